//! The way from the end of a route's first segment to the start of its last.

use alloc::vec::Vec;

use crate::error::Read;
use crate::format::NodeId;
use crate::hierarchy::{Hierarchy, Meeting, Search, Seed};

/// It has nodes or exits, by the search that found it.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Path {
    /// False if the route stays on one segment.
    pub passes_junction: bool,
    /// Nodes of the hierarchy, with shortcuts between them.
    pub nodes: Vec<NodeId>,
    /// The link by which it leaves each junction but the last.
    pub exits: Vec<u8>,
}

impl Path {
    pub fn clear(&mut self) {
        self.passes_junction = false;
        self.nodes.clear();
        self.exits.clear();
    }

    /// Becomes the hierarchy's path through `meeting`, and says which seeds that joins.
    pub fn trace(
        &mut self,
        search: &Search,
        hierarchy: &Hierarchy<'_>,
        meeting: Meeting,
    ) -> Read<[Seed; 2]> {
        self.passes_junction = true;
        self.exits.clear();
        search.trace(hierarchy, meeting, &mut self.nodes)
    }
}
