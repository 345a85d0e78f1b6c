//! The way from the end of a route's first segment to the start of its last.

use alloc::vec::Vec;

use crate::format::{Exits, NodeId};
use crate::personal::VectorId;

/// It has nodes and walks, nodes and vectors, or exits, by the search that found it.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Path {
    /// False if the route stays on one segment.
    pub passes_junction: bool,
    /// Nodes of the hierarchy, with shortcuts between them.
    pub nodes: Vec<NodeId>,
    /// In a personal hierarchy, the vector that it takes from each node to the next.
    pub vectors: Vec<VectorId>,
    /// The walks to the first node and from the last. With no nodes, the first is the whole path.
    pub walks: [Exits; 2],
    /// The link by which it leaves each junction but the last.
    pub exits: Vec<u8>,
}

impl Path {
    pub fn clear(&mut self) {
        self.passes_junction = false;
        self.nodes.clear();
        self.vectors.clear();
        self.walks = Default::default();
        self.exits.clear();
    }
}
