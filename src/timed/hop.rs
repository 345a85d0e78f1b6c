//! One arc of a timed hierarchy, and the ways that it stands for.

use core::ops::Range;

use super::Timetable;
use crate::error::Read;
use crate::format::timed::{DS_MS, Timing, Way};
use crate::format::{NodeId, Weight};
use crate::hierarchy::{Direction, Hierarchy, Via};

/// An arc of a timed hierarchy.
#[derive(Clone, Copy)]
pub(crate) struct Hop {
    pub ends: [NodeId; 2],
    pub cost_ms: u64,
    pub timing: Timing,
    pub via: Via,
}

impl Hop {
    #[inline(always)]
    pub fn between(hierarchy: &Hierarchy<'_>, ends @ [tail, head]: [NodeId; 2]) -> Read<Self> {
        let lower = &hierarchy.node(tail.max(head))?;
        let direction = if head < tail { Direction::Up } else { Direction::Down };
        let (weight, via) = hierarchy.arc(lower, tail.min(head), direction)?;
        let (cost_ms, timing): (u64, _) =
            (cost_ms(weight).into(), Timing::from_code(weight.penalty()));
        Ok(Self { ends, cost_ms, timing, via })
    }
}

/// Only nonsense wraps. As no step takes more than 32 bits, no sum of them overflows.
#[inline(always)]
pub(super) fn cost_ms(weight: Weight) -> u32 {
    weight.cost().0.wrapping_mul(DS_MS as u32)
}

/// The ways of an arc that hold at one time.
pub(super) enum Ways {
    One(Way),
    /// The first, and the rows of the others.
    Several(Way, Range<u32>),
}

impl Ways {
    /// `None` if it has none, as an original arc that is fixed.
    #[inline(always)]
    pub fn of(timetable: &Timetable<'_>, hop: &Hop, entry_ms: u64) -> Read<Option<Self>> {
        let mut ways = match hop.timing {
            Timing::Drive(row) => return Ok(Some(Self::One(Way::Drive(row)))),
            Timing::Listed(arc) => timetable.ways_of(arc)?,
            Timing::Fixed | Timing::Spread(_) => 0..0,
        };
        if let (true, Via::Middle(middle)) = (ways.is_empty(), hop.via) {
            return Ok(Some(Self::One(Way::Middle(middle))));
        }
        let Some(first) = timetable.next_way(&mut ways, entry_ms)? else { return Ok(None) };

        Ok(Some(match timetable.next_way(&mut ways.clone(), entry_ms)? {
            None => Self::One(first),
            Some(_) => Self::Several(first, ways),
        }))
    }
}
