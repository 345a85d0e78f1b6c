//! Replaces the shortcuts of a path by the original arcs that are the quickest at their times.

use core::ops::Range;
use core::slice;

use super::hop::Ways;
use super::stopwatch::{Stopwatch, UNPACK_RULE};
use super::{Drive, Hop, Timetable};
use crate::error::Read;
use crate::format::search::MAX_NESTING;
use crate::format::timed::{Timing, Way};
use crate::format::{Exits, NodeId};
use crate::hierarchy::{Hierarchy, Via};

/// Hundreds of times what the search may take. A crafted file could nest 2²⁵⁶ of them.
const MAX_STEPS: u32 = 1 << 28;

pub(crate) struct TimedUnpacker<'a> {
    hierarchy: Hierarchy<'a>,
    pub timetable: Timetable<'a>,
    at: NodeId,
    now_ms: u64,
    /// The rest of the packed path.
    path: slice::Iter<'a, NodeId>,
    /// The heads of the second halves of the shortcuts that are under way.
    pending: [NodeId; MAX_NESTING],
    depth: usize,
    /// A sound path has far fewer hops. A crafted file could nest 2²⁵⁶ of them.
    hops_left: u64,
    steps_left: u32,
}

impl<'a> TimedUnpacker<'a> {
    /// For one who is at the path's first node at `start_ms`.
    pub fn new(
        hierarchy: Hierarchy<'a>,
        timetable: Timetable<'a>,
        path: &'a [NodeId],
        start_ms: u64,
    ) -> Self {
        let mut path = path.iter();
        Self {
            hierarchy,
            timetable,
            at: path.next().copied().unwrap_or_default(),
            now_ms: start_ms,
            path,
            pending: [NodeId::default(); MAX_NESTING],
            depth: 0,
            hops_left: 4 * u64::from(hierarchy.room.node_count),
            steps_left: MAX_STEPS,
        }
    }

    /// The exit of the next original arc, or `None` at the path's end.
    #[inline(never)]
    pub fn next(&mut self) -> Read<Option<Exits>> {
        let mut head = if let Some(depth) = self.depth.checked_sub(1) {
            self.depth = depth;
            self.pending[depth]
        } else if let Some(&head) = self.path.next() {
            head
        } else {
            return Ok(None);
        };
        let damage = self.hierarchy.damage(self.at, UNPACK_RULE);
        self.hops_left = self.hops_left.checked_sub(1).ok_or(damage)?;
        let (exits, exit_ms) = loop {
            let hop = Hop::between(&self.hierarchy, [self.at, head])?;
            if let (Timing::Fixed, Via::Exits(exits)) = (hop.timing, hop.via) {
                break (exits, self.now_ms + hop.cost_ms);
            }
            let way = match Ways::of(&self.timetable, &hop, self.now_ms)?.ok_or(damage)? {
                Ways::One(way) => way,
                Ways::Several(first, others) => self.quickest(&hop, first, others)?,
            };
            match way {
                Way::Middle(middle) => {
                    *self.pending.get_mut(self.depth).ok_or(damage)? = head;
                    (head, self.depth) = (middle, self.depth + 1);
                }
                Way::Drive(row) => {
                    let drive = self.timetable.drives.get(row)?;
                    break (
                        Exits::one(drive.exit),
                        self.timetable.exit_ms(Drive::whole(drive), self.now_ms)?,
                    );
                }
            }
        };
        (self.at, self.now_ms) = (head, exit_ms);
        Ok(Some(exits))
    }

    #[inline(never)] // A stopwatch takes much of the stack.
    fn quickest(&mut self, hop: &Hop, first: Way, others: Range<u32>) -> Read<Way> {
        let mut stopwatch =
            Stopwatch::new(&self.hierarchy, &self.timetable, self.now_ms, &mut self.steps_left);
        stopwatch.quickest(hop, first, others)
    }
}
