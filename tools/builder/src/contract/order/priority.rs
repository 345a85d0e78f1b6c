//! The terms of a node's priority, and what each counts.

use super::estimate::Estimate;

/// How to choose the order of contraction, with the terms of Geisberger's thesis "Contraction
/// Hierarchies", section 3.2. A node's priority is the weighted sum of its terms, and the least
/// goes first. A term of weight zero costs no time.
///
/// Start from [`Priorities::FAST`] or [`Priorities::THOROUGH`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Priorities {
    /// Weighs the shortcuts added for each arc removed. As a quotient, it keeps its scale from the
    /// sparse bottom of a hierarchy to its dense top.
    pub edge_difference: f32,
    /// Weighs the original arcs in those shortcuts, for each one in the arcs removed.
    pub original_edges: f32,
    /// Weighs the nodes that the searches for those shortcuts settle.
    pub contraction_cost: f32,
    /// Weighs the arcs to neighbours that are already contracted, which spreads contraction evenly.
    pub contracted_neighbours: f32,
    /// Weighs the square root of the number of nodes that are nearer to this remaining node than to
    /// any other.
    pub voronoi_region: f32,
    /// Weighs the square of the longest chain of arcs that leads up to the node. So the bottom,
    /// which has most of the arcs, is ordered for size, and the top for speed.
    pub search_depth: f32,
    /// Weighs the square root of the share of all searches that can climb to the node, by a
    /// sample. This term is not the thesis's.
    pub search_spaces: f32,
    /// Weighs the share of the node's neighbours that fewer best paths need. It counts only among
    /// the last 4096 nodes.
    pub betweenness: f32,
    /// Weighs the line segments of the shortcuts' travel times, for each one in the arcs removed.
    /// With it, a timed build also expects the shortcuts that only the worst of times need.
    pub segment_difference: f32,
    /// Weighs the most line segments on any chain of arcs that leads up to the node.
    pub segment_depth: f32,
    /// How many trees of best paths are sampled for the betweenness. Each takes 64 KiB.
    pub betweenness_samples: u32,
    /// When a priority is worked out again.
    pub updates: Updates,
    /// How many nodes a search may settle when it only estimates the shortcuts.
    pub estimate_settle_limit: u32,
    /// Of the nodes that go before all their neighbours, the share that one round takes, above 0
    /// and up to 1. Less comes nearer to contracting one node at a time.
    pub round_share: f32,
}

/// When a node's priority is worked out again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Updates {
    /// When it has lost a neighbour.
    Neighbours,
    /// When it is about to be contracted. It waits if it then no longer goes first.
    Lazy,
    /// At both times.
    Both,
}

impl Priorities {
    /// The default: a quick build and a small file.
    pub const FAST: Self = Self {
        edge_difference: 5.0,
        original_edges: 1.5,
        contraction_cost: 0.0,
        contracted_neighbours: 0.02,
        voronoi_region: 0.0,
        search_depth: 0.02,
        search_spaces: 0.0,
        betweenness: 0.0,
        segment_difference: 0.0,
        segment_depth: 0.0,
        betweenness_samples: 4096,
        updates: Updates::Neighbours,
        estimate_settle_limit: 100,
        round_share: 1.0,
    };

    /// A slower build, for searches that settle fewer nodes.
    pub const THOROUGH: Self =
        Self { search_depth: 0.01, search_spaces: 135.0, round_share: 0.5, ..Self::FAST };

    /// For a timed twin, with the terms of Batz and others' "Time-Dependent Contraction
    /// Hierarchies", section 5.1.
    pub const TIMED: Self =
        Self { segment_difference: 1.0, segment_depth: 0.0002, ..Self::THOROUGH };

    /// Each term's weight, by name.
    pub(crate) fn weights(&self) -> [(&'static str, f32); 10] {
        [
            ("edge_difference", self.edge_difference),
            ("original_edges", self.original_edges),
            ("contraction_cost", self.contraction_cost),
            ("contracted_neighbours", self.contracted_neighbours),
            ("voronoi_region", self.voronoi_region),
            ("search_depth", self.search_depth),
            ("search_spaces", self.search_spaces),
            ("betweenness", self.betweenness),
            ("segment_difference", self.segment_difference),
            ("segment_depth", self.segment_depth),
        ]
    }

    pub(super) fn of(&self, terms: &Terms) -> f32 {
        let Estimate { added, removed, settled_nodes } = terms.estimate;
        let quotient = |added: f32, removed: f32| added / removed.max(1.0);
        self.edge_difference * quotient(added.arcs, removed.arcs)
            + self.original_edges * quotient(added.originals, removed.originals)
            + self.contracted_neighbours * terms.contracted_neighbours as f32
            + self.search_depth * (terms.depth as f32 * terms.depth as f32)
            + self.contraction_cost * settled_nodes
            + self.voronoi_region * (terms.region_nodes as f32).sqrt()
            + self.search_spaces * terms.search_share.sqrt()
            + self.betweenness * terms.less_central_share
            + self.segment_difference * quotient(added.pieces, removed.pieces)
            + self.segment_depth * terms.segment_depth as f32
    }
}

/// What is known of a node.
pub(super) struct Terms {
    pub estimate: Estimate,
    pub contracted_neighbours: u32,
    pub depth: u32,
    pub segment_depth: u32,
    pub region_nodes: u32,
    pub search_share: f32,
    pub less_central_share: f32,
}
