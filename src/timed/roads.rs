//! Dijkstra's search on the roads themselves, for the rare trip whose ways tie in such numbers that
//! timing each would take longer.

use alloc::vec::Vec;

use super::corridor::Found;
use super::{Drive, Drives, Timetable};
use crate::error::{Damage, Grow};
use crate::explore::{Explorer, Origin, Tree};
use crate::format::timed::ALTERNATIVE_EXIT;
use crate::format::{JunctionId, Weight};
use crate::hierarchy::Direction;
use crate::memory::Budget;
use crate::roads::{Network, State};

/// Visits the exit, the head and the drive of each arc that leaves a state.
pub(crate) fn for_each_onward<E: From<Damage>>(
    network: &Network<'_>,
    junction: JunctionId,
    state: u32,
    mut visit: impl FnMut(u32, State, Drive) -> Result<(), E>,
) -> Result<(), E> {
    let crossing = network.crossing(junction)?;
    for exit in 0..crossing.junction.link_count {
        let turn = crossing.turn(state, exit)?.zip(crossing.junction.link(exit));
        let Some((turn, link)) = turn else { continue };
        let segment = network.roads.segment(link.id)?;
        let (tariff, length_dm) =
            (network.tariff(&segment, link.reversed)?.unwrap_or_default(), segment.length_dm);
        let other = network.alternative(turn)?.map(|turn| (exit + ALTERNATIVE_EXIT, turn));
        for (exit, turn) in [(exit, turn)].into_iter().chain(other) {
            let head = network.state_after(link, segment.head(link.reversed), turn.variant)?;
            visit(exit, head, Drive::new(turn, tariff, length_dm, [0, length_dm]))?;
        }
    }
    Ok(())
}

/// Replaces `exits` by those of the quickest trip, and says whether that passes any junction.
pub(crate) fn search_roads(
    Explorer { trees: [tree, _], budget, .. }: &mut Explorer,
    network: &Network<'_>,
    timetable: &Timetable<'_>,
    drives: &impl Drives,
    departure_ms: u64,
    exits: &mut Vec<u8>,
) -> Grow<(Found, bool)> {
    // A label weighs its milliseconds since the departure.
    let reach = |tree: &mut Tree, budget: &mut Budget, state, time_ms: u64, origin| {
        let weight = Weight::new((time_ms - departure_ms).min(i32::MAX as u64) as u32, 0);
        match tree.improve(&state, weight, origin, budget)? {
            Some(label) if weight < Weight::LIMIT => tree.enqueue(label, weight, budget),
            _ => Ok(()),
        }
    };
    let (mut best, mut last) = (Found::NEVER, None);
    drives.for_each_direct(|drive, seeds| {
        let arrival_ms = timetable.exit_ms(drive, departure_ms)?;
        if arrival_ms < best.arrival_ms {
            best = Found { seeds, arrival_ms };
        }
        Ok(())
    })?;
    let (mut sources, mut targets) = (Vec::new(), Vec::new());
    for (direction, ends) in Direction::BOTH.into_iter().zip([&mut sources, &mut targets]) {
        drives.for_each(direction, |state, drive, seed| {
            ends.push((state, drive, seed));
            Ok(())
        })?;
    }
    for (state, drive, seed) in sources {
        reach(tree, budget, state, timetable.exit_ms(drive, departure_ms)?, Origin::Seed(seed))?;
    }
    while let Some((weight, index)) = tree.settle_next()
        && let time_ms = departure_ms + u64::from(weight.cost().0)
        && time_ms < best.arrival_ms
    {
        let label = tree.label(index);
        for &(_, drive, seed) in targets
            .iter()
            .filter(|it| (it.0.junction, it.0.number) == (label.junction, label.state))
        {
            let arrival_ms = timetable.exit_ms(drive, time_ms)?;
            if arrival_ms < best.arrival_ms {
                (best, last) = (Found { seeds: [seed; 2], arrival_ms }, Some(index));
            }
        }
        for_each_onward(network, label.junction, label.state.into(), |exit, head, drive| {
            reach(
                tree,
                budget,
                head,
                timetable.exit_ms(drive, time_ms)?,
                Origin::Exit(index, exit as u8),
            )
        })?;
    }
    exits.clear();
    if let Some(last) = last {
        best.seeds[0] = tree.trace(last, exits);
        exits.reverse();
    }
    Ok((best, last.is_some()))
}
