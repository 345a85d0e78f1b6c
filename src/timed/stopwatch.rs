//! Times an arc exactly, by unpacking it as far as it varies, without recursion.
//!
//! Where the builder could not tell which of some ways is the quickest, each is timed in turn. Such
//! choices nest, and ways that all wait for one road tie at every level. Three things keep that
//! cheap: a way is given up once it is no quicker than the best, a choice ends once its best meets
//! a lower bound, and each outcome is such a bound for all later entries.

use core::ops::Range;

use super::hop::Ways;
use super::outcomes::Outcomes;
use super::{Drive, Hop, Timetable};
use crate::error::Read;
use crate::format::NodeId;
use crate::format::search::MAX_NESTING;
use crate::format::timed::{Timing, Way};
use crate::hierarchy::Hierarchy;

pub(super) const UNPACK_RULE: &str = "a shortcut must unpack to a path";

/// An arc with several ways that hold, of which some are still to be timed.
#[derive(Clone, Default)]
struct Choice {
    ends: [NodeId; 2],
    entry_ms: u32,
    /// No way leaves before this.
    floor_ms: u32,
    /// The best exit so far, or else the time from which on no exit is of any use.
    best_ms: u32,
    ways: Range<u32>,
    /// How many second halves were pending.
    depth: u32,
}

/// What comes next.
enum Task {
    Enter(Hop),
    Take(Way, [NodeId; 2]),
    Leave(NodeId),
}

/// Inside, times count from its base, and stop at `u32::MAX`. No trip is that long.
pub(super) struct Stopwatch<'a> {
    hierarchy: &'a Hierarchy<'a>,
    timetable: &'a Timetable<'a>,
    base_ms: u64,
    steps_left: &'a mut u32,
    /// The heads of the second halves of the shortcuts that are under way.
    pending: [NodeId; MAX_NESTING],
    choices: [Choice; MAX_NESTING],
    outcomes: Outcomes,
}

impl<'a> Stopwatch<'a> {
    /// For times from `base_ms` on.
    #[inline(always)]
    pub fn new(
        hierarchy: &'a Hierarchy<'a>,
        timetable: &'a Timetable<'a>,
        base_ms: u64,
        steps_left: &'a mut u32,
    ) -> Self {
        Self {
            hierarchy,
            timetable,
            base_ms,
            steps_left,
            pending: [NodeId::default(); MAX_NESTING],
            choices: core::array::from_fn(|_| Choice::default()),
            outcomes: Outcomes::new(),
        }
    }

    /// When one leaves the arc between two nodes, if that is before `limit_ms`.
    pub fn exit_ms(
        &mut self,
        ends: [NodeId; 2],
        entry_ms: u64,
        limit_ms: u64,
    ) -> Read<Option<u64>> {
        let [entry_ms, limit_ms] = [entry_ms, limit_ms].map(|it| self.since_base_ms(it));
        let exit_ms = match self.outcomes.exit_ms(ends, entry_ms) {
            Some(exit_ms) => exit_ms,
            None => {
                self.run(Task::Enter(Hop::between(self.hierarchy, ends)?), entry_ms, limit_ms)?
            }
        };
        if exit_ms >= limit_ms {
            return Ok(None);
        }
        self.outcomes.add(ends, [entry_ms, exit_ms], true);
        Ok(Some(self.base_ms + u64::from(exit_ms)))
    }

    /// Which of an arc's ways arrives first, for one who enters at the base.
    pub fn quickest(&mut self, hop: &Hop, first: Way, others: Range<u32>) -> Read<Way> {
        // The limit grows by degrees, so that ways with a long wait are never followed to their end.
        let [floor_ms, ceiling_ms] = self.bounds_ms(hop, 0)?;
        for slack_ms in (14..32).step_by(2).map(|bits| 1 << bits).chain([u32::MAX]) {
            let limit_ms = floor_ms.saturating_add(slack_ms).min(ceiling_ms).saturating_add(1);
            let (mut best, mut next, mut others) = ((limit_ms, None), Some(first), others.clone());
            while let Some(way) = next.filter(|_| best.0 > floor_ms) {
                let exit_ms = self.run(Task::Take(way, hop.ends), 0, best.0)?;
                if exit_ms < best.0 {
                    best = (exit_ms, Some(way));
                }
                next = self.timetable.next_way(&mut others, self.base_ms)?;
            }
            if let Some(way) = best.1 {
                return Ok(way);
            }
        }
        Err(self.hierarchy.damage(hop.ends[0], UNPACK_RULE))
    }

    /// The exit, or `limit_ms` if that is less.
    fn run(&mut self, mut task: Task, mut now_ms: u32, limit_ms: u32) -> Read<u32> {
        let Self { hierarchy, timetable, base_ms, .. } = *self;
        let damage = || hierarchy.damage(NodeId::default(), UNPACK_RULE);
        let (mut depth, mut choice_count) = (0, 0);
        let limit_in = |choices: &[Choice]| choices.last().map_or(limit_ms, |it| it.best_ms);
        while let Some(steps_left) = self.steps_left.checked_sub(1) {
            *self.steps_left = steps_left;
            let time_ms = base_ms + u64::from(now_ms);
            task = match task {
                Task::Enter(Hop { timing: Timing::Fixed, cost_ms, ends, .. }) => {
                    now_ms = self.since_base_ms(time_ms + cost_ms);
                    Task::Leave(ends[1])
                }
                Task::Enter(hop @ Hop { ends, .. }) => match Ways::of(timetable, &hop, time_ms)?
                    .ok_or_else(damage)?
                {
                    Ways::One(way) => Task::Take(way, ends),
                    Ways::Several(first, ways) => {
                        let best_ms = limit_in(&self.choices[..choice_count]);
                        let [floor_ms, ceiling_ms] = self.bounds_ms(&hop, now_ms)?;
                        if floor_ms >= best_ms.min(ceiling_ms) {
                            now_ms = floor_ms;
                            Task::Leave(ends[1])
                        } else {
                            *self.choices.get_mut(choice_count).ok_or_else(damage)? =
                                Choice { ends, entry_ms: now_ms, floor_ms, best_ms, ways, depth };
                            choice_count += 1;
                            Task::Take(first, ends)
                        }
                    }
                },
                Task::Take(Way::Drive(row), [_, head]) => {
                    let drive = Drive::whole(timetable.drives.get(row)?);
                    now_ms = self.since_base_ms(timetable.exit_ms(drive, time_ms)?);
                    Task::Leave(head)
                }
                Task::Take(Way::Middle(middle), [tail, head]) => {
                    *self.pending.get_mut(depth as usize).ok_or_else(damage)? = head;
                    depth += 1;
                    Task::Enter(Hop::between(hierarchy, [tail, middle])?)
                }
                Task::Leave(at) => {
                    let choices = &mut self.choices[..choice_count];
                    if depth > choices.last().map_or(0, |it| it.depth) && now_ms < limit_in(choices)
                    {
                        depth -= 1;
                        task = Task::Enter(Hop::between(
                            hierarchy,
                            [at, self.pending[depth as usize]],
                        )?);
                        continue;
                    }
                    // The innermost way has ended, or is given up.
                    let Some((choice, outer)) = choices.split_last_mut() else {
                        return Ok(now_ms.min(limit_ms));
                    };
                    (choice.best_ms, depth) = (choice.best_ms.min(now_ms), choice.depth);
                    let Choice { ends, entry_ms, floor_ms, best_ms, .. } = *choice;
                    let way =
                        timetable.next_way(&mut choice.ways, base_ms + u64::from(entry_ms))?;
                    if let Some(way) = way.filter(|_| best_ms > floor_ms) {
                        now_ms = entry_ms;
                        Task::Take(way, ends)
                    } else {
                        self.outcomes.add(ends, [entry_ms, best_ms], best_ms < limit_in(outer));
                        (now_ms, choice_count) = (best_ms, choice_count - 1);
                        Task::Leave(ends[1])
                    }
                }
            };
        }
        Err(damage())
    }

    /// The earliest and the latest exit that its leeway and the outcomes so far allow.
    fn bounds_ms(&self, hop: &Hop, entry_ms: u32) -> Read<[u32; 2]> {
        if let Some(exit_ms) = self.outcomes.exit_ms(hop.ends, entry_ms) {
            return Ok([exit_ms; 2]);
        }
        let time_ms = self.base_ms + u64::from(entry_ms);
        let bounds_ms = self.timetable.bounds_ms(hop.cost_ms, hop.timing, [time_ms; 2])?;
        let [floor_ms, ceiling_ms] = bounds_ms.map(|it| self.since_base_ms(time_ms + it));
        Ok([floor_ms.max(self.outcomes.floor_ms(hop.ends, entry_ms)), ceiling_ms])
    }

    #[inline(always)]
    fn since_base_ms(&self, time_ms: u64) -> u32 {
        time_ms.saturating_sub(self.base_ms).try_into().unwrap_or(u32::MAX)
    }
}
