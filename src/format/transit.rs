//! Transit nodes: a table of the weights between the highest nodes of a hierarchy.
//!
//! A far trip leaves its surroundings through one of a few of them, its start's *access nodes*, and
//! arrives through one of its destination's. Only a path that peaks below them is missed. So each
//! lower node has a *region*, and lists the regions that it can climb to. If the lists of two ends
//! have none in common, there is no such path.

use super::Weight;
use super::table::record;

/// The most transit nodes in one hierarchy. There are as many regions.
pub const MAX_TRANSIT_NODES: u32 = 1 << 13;

record! {
    /// Where the lists of one node lie, for the paths that lead up from it or down to it.
    pub struct ListsRow {
        /// Its first [`AccessRow`].
        first_access,
        /// How many it has. They rise by transit node.
        access_count,
        /// Its first region.
        first_region,
        /// How many it has. They rise too.
        region_count,
    }
}

record! {
    /// An access node.
    pub struct AccessRow {
        /// Its number among the transit nodes.
        transit,
        /// The cost of getting there, or of coming from there.
        cost,
        /// The part of that cost that is not time.
        penalty,
    }
}

record! {
    /// The best path from one transit node to another.
    pub struct CellRow {
        /// Its cost plus one, or 0 if there is no path.
        cost,
        /// The part of its cost that is not time.
        penalty,
    }
}

impl CellRow {
    /// The cell for a weight that is [capped](Weight::capped).
    pub fn new(weight: Weight) -> Self {
        match weight {
            Weight::INFINITE => Self::default(),
            _ => Self { cost: weight.cost().0 + 1, penalty: weight.penalty() },
        }
    }

    /// Infinite if there is no path.
    #[inline(always)]
    pub fn weight(self) -> Weight {
        self.cost.checked_sub(1).map_or(Weight::INFINITE, |cost| Weight::new(cost, self.penalty))
    }
}
