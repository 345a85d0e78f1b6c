//! A hierarchy whose travel times change over the week: see [`crate::format::timed`].
//!
//! A time here is in milliseconds, from the Monday 00:00 before a trip sets off.

mod corridor;
mod gather;
mod hop;
mod outcomes;
mod roads;
mod stopwatch;
mod timetable;
mod unpack;

pub(crate) use self::corridor::{Corridor, Outcome};
pub(crate) use self::gather::Drives;
pub(crate) use self::hop::Hop;
pub(crate) use self::roads::{for_each_onward, search_roads};
pub(crate) use self::timetable::{Drive, Timetable, Weeks};
pub(crate) use self::unpack::TimedUnpacker;

/// The time of what can't be reached.
const NEVER_MS: u64 = u64::MAX;
