//! Paths in a map that was built from a DIMACS graph.

use core::iter::FusedIterator;

use crate::error::Read;
use crate::file::Rows;
use crate::format::table::Value;
use crate::format::{Address, NodeId, Weight};
use crate::hierarchy::{Direction, Hierarchy, Seed, Unpacker};
use crate::{Cost, Error, Map, Workspace};

/// Finds paths between the numbered nodes of a DIMACS graph.
#[derive(Clone, Copy)]
pub struct Graph<'a> {
    map: &'a Map<'a>,
    hierarchy: Hierarchy<'a>,
    blocks_by_number: Rows<'a, Value>,
}

impl Map<'_> {
    /// The DIMACS graph that the map was built from.
    pub fn graph(&self) -> Result<Graph<'_>, Error> {
        Ok(Graph { map: self, blocks_by_number: self.numbers()?, hierarchy: self.hierarchy(0)? })
    }
}

impl<'a> Graph<'a> {
    /// The cheapest path between two nodes, in the graph's own numbering, which starts at 1.
    pub fn path<'w>(
        &self,
        workspace: &'w mut Workspace,
        from: u64,
        to: u64,
    ) -> Result<GraphPath<'w>, Error>
    where
        'a: 'w,
    {
        workspace.check_map(self.map)?;
        let (hierarchy, search) = (&self.hierarchy, &mut workspace.search);
        search.reset(hierarchy);
        for (direction, number) in [(Direction::Up, from), (Direction::Down, to)] {
            search.seed(hierarchy, direction, self.node(number)?, Weight::ZERO, Seed(0))?;
        }
        let meeting = search.run(hierarchy, Weight::INFINITE)?.ok_or(Error::NoRoute)?;
        let packed = &mut workspace.route.path.nodes;
        search.trace(hierarchy, meeting, packed)?;
        Ok(GraphPath { hierarchy: self.hierarchy, cost: meeting.weight.cost(), packed })
    }

    /// Storing only a node's block halves the index, and scanning that block is quick.
    pub(crate) fn node(&self, number: u64) -> Result<NodeId, Error> {
        let node_count = self.blocks_by_number.count();
        if !(1..=node_count.into()).contains(&number) {
            return Err(Error::UnknownNode { number, node_count });
        }
        let index = (number - 1) as u32;
        let block_index = self.blocks_by_number.get(index)?.value;
        let block = self.hierarchy.block(block_index)?;
        let row = (0..block.node_count()).find(|&row| block.number(row) == index);
        let rule = "a node must lie in the block that the index names";
        Ok(NodeId::new(block_index, row.ok_or_else(|| self.blocks_by_number.damage(index, rule))?))
    }
}

/// A path in a DIMACS graph.
#[derive(Clone, Copy)]
pub struct GraphPath<'a> {
    hierarchy: Hierarchy<'a>,
    cost: Cost,
    packed: &'a [NodeId],
}

impl<'a> GraphPath<'a> {
    /// The sum of its arcs' weights.
    pub fn cost(&self) -> Cost {
        self.cost
    }

    /// The numbers of its nodes, both ends included.
    pub fn nodes(&self) -> GraphNodes<'a> {
        GraphNodes {
            hierarchy: self.hierarchy,
            first: self.packed.first().copied(),
            rest: Some(Unpacker::new(self.hierarchy, self.packed)),
        }
    }
}

/// The nodes of a [`GraphPath`]. It ends after an error.
pub struct GraphNodes<'a> {
    hierarchy: Hierarchy<'a>,
    first: Option<NodeId>,
    rest: Option<Unpacker<'a>>,
}

impl GraphNodes<'_> {
    #[inline]
    fn advance(&mut self) -> Read<Option<u32>> {
        let index = match (self.first.take(), &mut self.rest) {
            (Some(first), _) => Some(self.hierarchy.node(first)?.number),
            (None, Some(rest)) => rest.next()?.map(|hop| hop.head_number),
            (None, None) => None,
        };
        Ok(index.map(|index| index.wrapping_add(1)))
    }
}

impl Iterator for GraphNodes<'_> {
    type Item = Result<u32, Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.advance().inspect_err(|_| self.rest = None).map_err(Error::from).transpose()
    }
}

impl FusedIterator for GraphNodes<'_> {}
