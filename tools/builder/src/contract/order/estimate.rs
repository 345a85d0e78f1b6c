//! Estimates how many shortcuts contracting a node would add. This is most of a build's work.
//!
//! A true witness search must avoid the node in question, so it serves that node alone. But a path
//! `u -> v -> w` needs a shortcut just if it is the best from `u` to `w`, ties aside. So one plain
//! search from `u` serves all the nodes `v` that it has an arc to.

use wayfold::format::Weight;

use crate::Lists;
use crate::contract::local_search::{LocalSearch, Searches};
use crate::contract::overlay::{Arc, ArcCost, Overlay};

/// A node with more pairs of neighbours than this is a hub. It comes late whatever a search says.
const MAX_PAIRS: usize = 1 << 14;

/// A count of arcs.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    pub arcs: f32,
    pub originals: f32,
}

impl Tally {
    fn of(arc: &Arc<impl ArcCost>, chance: f32) -> Self {
        Self { arcs: chance * arc.cost.bulk(), originals: chance * arc.originals as f32 }
    }

    fn sum(tallies: impl Iterator<Item = Self>) -> Self {
        tallies.fold(Self::default(), |sum, it| Self {
            arcs: sum.arcs + it.arcs,
            originals: sum.originals + it.originals,
        })
    }
}

/// What contracting a node would do.
pub(super) struct Estimate {
    pub added: Tally,
    pub removed: Tally,
    /// By the searches from its neighbours.
    pub settled_nodes: f32,
}

/// For each arc into a wanted node, the shortcuts that would start with it, and the nodes that were
/// settled to find that out.
pub(super) struct Estimates(Lists<(Tally, f32)>);

impl Estimates {
    pub fn new<C: ArcCost>(
        overlay: &Overlay<C>,
        is_wanted: &[bool],
        settle_limit: u32,
        searches: &Searches,
    ) -> Self {
        let is_wanted = |node: usize| is_wanted[node] && pairs(overlay, node) <= MAX_PAIRS;
        Self(Lists::from_fn(overlay.node_count(), |source, tallies| {
            let firsts = &overlay.arcs[source];
            let paths =
                |first| paths(overlay, first).filter(|(path, _)| path.head as usize != source);
            let wanted = firsts.iter().filter(|first| is_wanted(first.head as usize));
            let radii = wanted.flat_map(paths).filter_map(|(path, middle)| {
                overlay.witness_radius(middle, path.head, path.weight())
            });
            let (radius, mut search) = (radii.max(), searches.own());
            search.run(
                overlay,
                source,
                settle_limit,
                |_| Some(Weight::ZERO),
                |_: &LocalSearch| radius,
            );
            tallies.extend(firsts.iter().map(|first| {
                if !is_wanted(first.head as usize) {
                    return Default::default();
                }
                let needed = paths(first)
                    .map(|(it, _)| Tally::of(&it, it.cost.chance(search.weight(it.head))));
                (Tally::sum(needed), search.settled_nodes as f32)
            }));
        }))
    }

    /// The estimate for a node that was wanted.
    pub fn of(&self, overlay: &Overlay<impl ArcCost>, node: usize) -> Estimate {
        let arcs = overlay.entries(node).map(|it| it.1).chain(&overlay.arcs[node]);
        let shares = overlay.entries(node).map(|it| self.0.items()[it.0.index as usize]);
        let added = match pairs(overlay, node) {
            ..=MAX_PAIRS => Tally::sum(shares.clone().map(|it| it.0)),
            pairs => Tally { arcs: pairs as f32, originals: pairs as f32 },
        };
        let settled_nodes = shares.map(|it| it.1).sum();
        Estimate { added, removed: Tally::sum(arcs.map(|it| Tally::of(it, 1.0))), settled_nodes }
    }
}

fn pairs(overlay: &Overlay<impl ArcCost>, node: usize) -> usize {
    overlay.entries(node).len() * overlay.arcs[node].len()
}

/// The paths of two arcs that start with `first`, each with its middle.
fn paths<C: ArcCost>(
    overlay: &Overlay<C>,
    first: &Arc<C>,
) -> impl Iterator<Item = (Arc<C>, usize)> {
    let middle = first.head as usize;
    overlay.arcs[middle].iter().map(move |second| (Arc::joined(first, first.head, second), middle))
}
