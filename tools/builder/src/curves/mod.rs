//! Piecewise linear bounds on travel times over the week: evaluation, chaining and minimum.
//!
//! A true travel time is a function on whole milliseconds, under which to leave later is never to
//! arrive earlier. Its exact form grows with every arc of a path. So a [`Band`] keeps two simple
//! curves that enclose it, and all rounding and simplifying moves them outward.

mod coarse;
mod curve;
mod day;
mod drive;

use wayfold_profile::Hours;

pub(crate) use self::curve::{Curve, Side};

/// A lower and an upper bound on one travel time.
#[derive(Clone, Debug)]
pub(crate) struct Band {
    pub lower: Curve,
    pub upper: Curve,
}

impl Band {
    pub fn flat(takes_ms: u32) -> Self {
        Self::from_sides(|side| Curve::flat(side, takes_ms))
    }

    pub fn from_sides(curve: impl Fn(Side) -> Curve) -> Self {
        Self { lower: curve(Side::Lower), upper: curve(Side::Upper) }
    }

    pub fn side(&self, side: Side) -> &Curve {
        match side {
            Side::Lower => &self.lower,
            Side::Upper => &self.upper,
        }
    }

    /// The band of the quicker of two, and when each of them may be that. Ties go to the first.
    pub fn quicker(&self, other: &Self) -> (Self, [Hours; 2]) {
        let hours =
            [other.upper.hours_above(&self.lower, -1), self.upper.hours_above(&other.lower, 0)];
        let band = match hours.each_ref().map(Hours::is_never) {
            [_, true] => self.clone(),
            [true, _] => other.clone(),
            _ => Self::from_sides(|side| self.side(side).min(other.side(side))),
        };
        (band, hours)
    }
}

#[cfg(test)]
mod tests;
