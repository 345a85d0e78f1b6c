//! The cost from any node to a trip's targets, worked out when it is first asked for.
//!
//! A best path climbs and then descends. So a node's cost is the least of its label in the
//! backward search, and of each upward arc plus the cost of that arc's upper end. Neighbours climb
//! to the same nodes, and after the first few, each answer takes a handful of arcs. These are
//! Strasser and Zeitz's CH-potentials.

use alloc::vec::Vec;

use super::{Direction, Hierarchy, Search};
use crate::error::Grow;
use crate::format::{Address, Cost, NodeId, Weight};
use crate::memory::{Budget, Pages};

/// Marks a cell that holds only the backward search's label. A vacant cell has this bit too.
const UNFINISHED: u32 = 1 << 31;
const UNREACHABLE: u32 = !UNFINISHED;

/// A node that waits for the cost of one of its upper ends.
struct Climb {
    node: NodeId,
    /// The row of its arcs that is being scanned, and how many of those are done.
    row: NodeId,
    scanned: u32,
    best: u32,
}

#[derive(Default)]
pub(crate) struct Potentials {
    costs: Pages,
    waiting: Vec<Climb>,
}

impl Potentials {
    /// Starts over, for the targets that `search` was seeded with.
    pub fn aim(
        &mut self,
        hierarchy: &Hierarchy<'_>,
        search: &mut Search,
        budget: &mut Budget,
    ) -> Grow<()> {
        self.costs.clear();
        self.waiting.clear();
        search.explore(hierarchy, Weight::INFINITE, NodeId::default(), |node, [_, down]| {
            *self.costs.cell(node, budget)? = down.cost().0 | UNFINISHED;
            Ok(())
        })
    }

    /// `None` if no path leads from `node` to a target.
    #[inline(always)]
    pub fn of(
        &mut self,
        hierarchy: &Hierarchy<'_>,
        node: NodeId,
        budget: &mut Budget,
    ) -> Grow<Option<Cost>> {
        let cost = match self.costs.get(node) {
            cost @ ..UNFINISHED => cost,
            _ => self.climb(hierarchy, node, budget)?,
        };
        Ok((cost != UNREACHABLE).then_some(Cost(cost)))
    }

    fn begin(&self, node: NodeId) -> Climb {
        Climb { node, row: node, scanned: 0, best: self.costs.get(node) & !UNFINISHED }
    }

    fn climb(&mut self, hierarchy: &Hierarchy<'_>, from: NodeId, budget: &mut Budget) -> Grow<u32> {
        let mut at = self.begin(from);
        'nodes: loop {
            let row = hierarchy.node(at.row)?;
            for (upper, step) in row.arcs_after(Direction::Up, at.scanned) {
                match self.costs.get(upper) {
                    cost @ ..UNFINISHED => {
                        at.best = at.best.min(cost.saturating_add(step.cost().0))
                    }
                    _ if upper.bits() < at.node.bits() => {
                        budget.push(&mut self.waiting, at)?;
                        at = self.begin(upper);
                        continue 'nodes;
                    }
                    _ => return Err(hierarchy.damage(at.node, super::UPWARD_RULE).into()),
                }
                at.scanned += 1;
            }
            if let Some(row) = row.continuation() {
                at = Climb { row, scanned: 0, ..at };
                continue;
            }
            *self.costs.cell(at.node, budget)? = at.best;
            match self.waiting.pop() {
                Some(lower) => at = lower,
                None => return Ok(at.best),
            }
        }
    }
}
