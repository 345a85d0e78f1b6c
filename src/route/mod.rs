//! Routes between coordinates: choosing their ends, finding them, and expanding them.

mod alternatives;
mod approach;
mod cost;
mod departure;
mod join;
mod legs;
mod matrix;
mod outskirts;
mod pairing;
mod path;
mod personal;
mod points;
mod price;
mod router;
mod seeding;
mod segments;
mod stretches;
mod surcharges;
mod timed;
mod via;

use alloc::vec::Vec;

use self::approach::Approach;
pub(crate) use self::approach::Approaches;
pub use self::cost::RouteCost;
pub(crate) use self::departure::When;
pub use self::departure::{Departure, Departures};
pub use self::matrix::MatrixRows;
pub(crate) use self::pairing::{Around, Candidates, Filter};
use self::path::Path;
pub use self::points::{Point, Points};
pub(crate) use self::price::Price;
pub use self::router::{RouteOptions, Router};
pub(crate) use self::segments::{PassedLinks, Priced};
pub use self::segments::{RouteSegment, Segments};
use self::stretches::Stretches;
use self::timed::Times;
use crate::format::travel::TurnRow;
use crate::format::{Epsilon, Weight};
use crate::hierarchy::Room;
use crate::personal::Mix;
use crate::{Cost, Error, Map, RoadKinds, Snap};

/// A route that has been found and not yet expanded.
///
/// A [`Router`] lends it from the workspace. A clone takes little memory, and can be
/// expanded at any later time, on any thread.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Route {
    file_id: u32,
    pub(crate) profile: u16,
    weight: Weight,
    epsilon: Epsilon,
    /// What it minimises, if its map has criteria.
    mix: Option<Mix>,
    times: Option<Times>,
    start: Snap,
    destination: Snap,
    /// The turn into the first segment. Only a leg after a via point has one.
    entry: TurnRow,
    first: Approach,
    last: Approach,
    pub(crate) path: Path,
    /// What the query's changes add to some of its stretches, by their rising numbers.
    surcharges: Vec<(u32, Weight)>,
    unavoided: RoadKinds,
}

impl Route {
    /// With room for the greatest of each amount.
    pub(crate) fn new(most: impl Fn(fn(&Room) -> usize) -> usize) -> Self {
        Self { path: Path::new(most), ..Self::default() }
    }

    pub(crate) fn heap_bytes(&self) -> usize {
        self.path.heap_bytes() + self.surcharges.capacity() * size_of::<(u32, Weight)>()
    }

    /// What the route minimises: its duration plus the penalties of the profile and of avoidance.
    /// On a map with criteria, it is their [weighted sum](Router::preferring). A timed route's is
    /// its duration alone.
    pub fn cost(&self) -> Cost {
        self.weight.cost()
    }

    /// It costs at most this many times the best: 1, unless the map has an [epsilon](Map::epsilon)
    /// or the router a [slack](Router::with_slack).
    pub fn max_cost_ratio(&self) -> f64 {
        self.epsilon.ratio()
    }

    /// How long it takes.
    pub fn duration_s(&self) -> f64 {
        self.weight.duration_s()
    }

    /// Where it starts, and how far that is from the point that was asked for.
    pub fn start(&self) -> &Snap {
        &self.start
    }

    /// Where it ends, and how far that is from the point that was asked for.
    pub fn destination(&self) -> &Snap {
        &self.destination
    }

    /// The kinds of road that it was asked to avoid, and uses all the same.
    pub fn unavoided(&self) -> RoadKinds {
        self.unavoided
    }

    /// Whether it sets off against the heading, as the query's changes leave no way forward.
    pub fn starts_by_turning_round(&self) -> bool {
        self.start.has_turned
    }

    /// How long it is. This unpacks the whole route; [`Points::distance_m`] comes for free.
    pub fn distance_m(&self, map: &Map<'_>) -> Result<f64, Error> {
        let (mut stretches, mut distance_dm) = (Stretches::new(self, map)?, 0);
        while let Some(stretch) = stretches.next()? {
            distance_dm += u64::from(stretch.length_dm());
        }
        Ok(distance_dm as f64 / 10.0)
    }

    /// Its segments, one by one.
    pub fn segments<'a>(&'a self, map: &'a Map<'_>) -> Result<Segments<'a>, Error> {
        Ok(Segments::new(Stretches::new(self, map)?))
    }

    /// Its line, point by point. There are at least two.
    pub fn points<'a>(&'a self, map: &'a Map<'_>) -> Result<Points<'a>, Error> {
        Ok(Points::new(Stretches::new(self, map)?, map.has_heights()))
    }
}
