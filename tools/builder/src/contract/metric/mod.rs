//! What tells one kind of hierarchy from another: what an arc costs, and how a witness is found.

mod bounded;
mod exact;
mod kept;
mod personal;
mod timed;

pub(super) use self::bounded::Bounded;
pub(super) use self::exact::Exact;
pub(super) use self::kept::Remembering;
pub use self::kept::Witnesses;
pub(super) use self::personal::Personal;
pub(crate) use self::personal::{Vector, VectorSet};
pub(super) use self::timed::Timed;
pub(crate) use self::timed::TravelTime;
use crate::contract::InputArc;
use crate::contract::local_search::Searches;
use crate::contract::overlay::{ArcCost, Contraction, Overlay, Round};

/// The nodes that one witness search may settle. In an earlier order these searches are most of
/// the work, and shorter ones save a seventh of it for a few more arcs in a thousand.
fn settle_limit(round: &Round) -> u32 {
    if round.is_inherited { 200 } else { 1000 }
}

/// Decides the shortcuts of one kind of hierarchy.
pub(super) trait Metric: Sync {
    type Cost: ArcCost;

    /// Whether its arcs may weigh more at some times, so that each thread needs a second search.
    const HAS_WORST_WEIGHTS: bool = false;

    /// Whether it asks a search for paths, and not only for their weights.
    fn needs_paths(&self) -> bool;

    /// The cost of an original arc.
    fn cost(&self, arc: &InputArc) -> Self::Cost;

    /// Whether what remains should be left uncontracted.
    fn is_core(&self, _: &Overlay<Self::Cost>) -> bool {
        false
    }

    /// What contracting each of the round's nodes does, in their order. It may change the costs of
    /// the overlay's arcs, as long as their weights stay.
    fn contract(
        &mut self,
        overlay: &mut Overlay<Self::Cost>,
        round: &Round,
        searches: &Searches,
    ) -> Vec<Contraction<Self::Cost>>;
}
