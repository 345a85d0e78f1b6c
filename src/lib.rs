//! Offline routing on a memory-mapped contraction hierarchy.
//!
//! Open a [`Map`] that `wayfold build` wrote, make one [`Workspace`] for each thread, and ask a
//! [`Router`] for routes. Snapping, searching and expanding allocate nothing.
//!
//! ```no_run
//! use wayfold::{Coordinate, Map, RouteOptions, Workspace};
//!
//! # fn main() -> Result<(), wayfold::Error> {
//! let map = Map::open("helsinki.wayfold")?;
//! let mut workspace = Workspace::new(&map);
//! let (from, to) = (Coordinate::new(60.1655, 24.9385)?, Coordinate::new(60.1760, 24.9500)?);
//!
//! let route = map.router("car")?.route(&mut workspace, from, to, &RouteOptions::default())?;
//! println!("{:.0} s", route.duration_s());
//! for point in route.points(&map)? {
//!     println!("{}", point?.position);
//! }
//! # Ok(())
//! # }
//! ```

#![no_std]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod changes;
mod directions;
mod error;
mod explore;
mod file;
// What the builder and the tests share with the reader is no part of the API. To rustdoc it is
// private, so that the few types that the API takes from it are still listed.
#[cfg(doc)]
mod format;
#[cfg(not(doc))]
#[doc(hidden)]
pub mod format;
mod geo;
mod graph;
mod hierarchy;
mod local_time;
mod map;
mod memory;
mod ordinal;
mod osrm;
mod personal;
mod polyline;
mod reach;
mod roads;
mod route;
mod router;
mod snap;
#[doc(hidden)]
pub mod survey;
mod timed;
mod verify;
mod workspace;

pub use changes::{Changes, RoadKinds};
pub use directions::{Leg, Manoeuvre, Step, TurnDirection, Units};
pub use error::{End, Error};
pub use format::criteria::Criterion;
pub use format::{Cost, RoadClass, SegmentId};
pub use geo::{Bounds, Coordinate, Polygon};
pub use graph::{Graph, GraphCost, GraphNodes, GraphPath};
pub use local_time::LocalTime;
pub use map::Map;
#[doc(hidden)]
pub use map::SectionInfo;
pub use polyline::PolylineEncoder;
pub use reach::Reach;
pub use roads::{Along, Road, SpeedLimit};
pub use route::{Point, Points, Route, RouteSegment, Segments};
pub use router::{Departure, Departures, MatrixRows, RouteCost, RouteOptions, Router};
pub use snap::Snap;
pub use workspace::Workspace;
