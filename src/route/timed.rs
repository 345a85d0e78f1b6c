//! Routes for a time of departure.

use super::approach::{Approach, Approaches};
use super::departure::When;
use super::router::refuse;
use super::{Route, Router};
use crate::error::Read;
use crate::format::timed::DS_MS;
use crate::format::travel::TurnRow;
use crate::format::{NodeId, Weight};
use crate::hierarchy::{Direction, Seed};
use crate::roads::{Network, State};
use crate::timed::{Drive, Drives, Timetable};
use crate::{End, Error, LocalTime, Workspace};

/// When a timed route starts and ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Times {
    pub departure: LocalTime,
    pub arrival: LocalTime,
}

impl Router<'_> {
    /// A router whose routes leave at `time`, and arrive as early as they can. The map must be
    /// [timed](crate::Map::is_timed).
    ///
    /// They minimise real time alone: driving, turns, and waits for roads to open. No penalty applies.
    pub fn departing_at(self, time: LocalTime) -> Result<Self, Error> {
        self.timed(When::Departing(time))
    }

    /// The same for routes that leave on the last whole second that lets them arrive by `time`.
    /// Each takes a few searches.
    pub fn arriving_by(self, time: LocalTime) -> Result<Self, Error> {
        self.timed(When::Arriving(time))
    }

    fn timed(self, when: When) -> Result<Self, Error> {
        let obstacles = [
            (!self.map.is_timed(), "a map that is not timed"),
            (self.changes.is_some(), "avoidance or closures"),
            (self.mix.is_some_and(|it| it.is_chosen), "a mix of criteria"),
        ];
        refuse(When::FEATURE, &obstacles)?;
        let profile = self.map.twin_of(self.profile);
        let (network, hierarchy) = (self.map.network(profile)?, self.map.hierarchy(profile)?);
        Ok(Self { profile, network, hierarchy, mix: None, when: Some(when), ..self })
    }

    /// Leaves the quickest route in the workspace, all but its places and its entry, and says when
    /// it arrives.
    pub(super) fn join_at(
        &self,
        workspace: &mut Workspace,
        ends: &TimedEnds<'_>,
        departure: LocalTime,
    ) -> Result<Option<LocalTime>, Error> {
        let Workspace { corridor, search, explorer, route, .. } = workspace;
        search.skip();
        explorer.clear();
        let (timetable, departure_ms) =
            (&Timetable::new(&self.map.file, self.profile)?, departure.in_week_ms());
        let path = &mut route.path;
        let found =
            corridor.search(&self.hierarchy, timetable, ends, departure_ms, &mut path.leaves)?;
        let Some(found) = found else { return Ok(None) };
        path.keep_leaves();
        path.passes_junction = found.passes_junction;

        let duration_ms = found.arrival_ms - departure_ms;
        self.finish(route, weight_of(duration_ms), ends.approaches(found.seeds)?)?;
        let arrival = departure.plus_ms(duration_ms as i64);
        route.times = Some(Times { departure, arrival });
        Ok(Some(arrival))
    }
}

impl Route {
    /// When it leaves, if its router had a [time](Router::departing_at).
    pub fn departure(&self) -> Option<LocalTime> {
        self.times.map(|it| it.departure)
    }

    /// When it arrives, to the millisecond. Its duration is rounded to a tenth of a second.
    pub fn arrival(&self) -> Option<LocalTime> {
        self.times.map(|it| it.arrival)
    }
}

pub(super) fn weight_of(duration_ms: u64) -> Weight {
    Weight::new((duration_ms.saturating_add(DS_MS / 2) / DS_MS).min(i32::MAX as u64) as u32, 0)
}

/// Where a timed search may start or end.
enum Terminal<'a> {
    /// Any approach of a trip's end.
    Place(&'a Approaches<'a>),
    /// One approach of a leg's end.
    Leg(Approach),
}

impl Terminal<'_> {
    fn for_each(&self, mut visit: impl FnMut(Seed, Approach) -> Read<()>) -> Read<()> {
        match self {
            Self::Place(approaches) => approaches.for_each(visit),
            Self::Leg(approach) => visit(Seed(0), *approach),
        }
    }

    fn get(&self, seed: Seed) -> Read<Option<Approach>> {
        match self {
            Self::Place(approaches) => approaches.get(seed),
            Self::Leg(approach) => Ok(Some(*approach)),
        }
    }
}

pub(super) struct TimedEnds<'a> {
    network: &'a Network<'a>,
    start: Terminal<'a>,
    destination: Terminal<'a>,
    /// The turn into the first segment.
    entry: TurnRow,
    /// The variant in which the last segment must be travelled, if that matters.
    variant: Option<u32>,
}

impl<'a> TimedEnds<'a> {
    pub fn of_trip(
        network: &'a Network<'a>,
        sources: &'a Approaches<'a>,
        targets: &'a Approaches<'a>,
    ) -> Self {
        let (start, destination) = (Terminal::Place(sources), Terminal::Place(targets));
        Self { network, start, destination, entry: TurnRow::default(), variant: None }
    }

    pub fn of_leg(
        network: &'a Network<'a>,
        entry: TurnRow,
        [first, last]: [Approach; 2],
        variant: u32,
    ) -> Self {
        let (start, destination) = (Terminal::Leg(first), Terminal::Leg(last));
        Self { network, start, destination, entry, variant: Some(variant) }
    }

    fn approaches(&self, [source, target]: [Seed; 2]) -> Read<[Approach; 2]> {
        let both = self.start.get(source)?.zip(self.destination.get(target)?);
        let rule = "a path must end at the nodes where its search began";
        Ok(both.ok_or_else(|| self.network.roads.damage(NodeId::default(), rule))?.into())
    }

    fn admits(&self, turn: TurnRow) -> bool {
        self.variant.is_none_or(|variant| variant == turn.variant)
    }
}

impl Drives for TimedEnds<'_> {
    fn for_each(
        &self,
        direction: Direction,
        mut visit: impl FnMut(State, Drive, Seed) -> Read<()>,
    ) -> Read<()> {
        let (terminal, end) = match direction {
            Direction::Up => (&self.start, End::Start),
            Direction::Down => (&self.destination, End::Destination),
        };
        terminal.for_each(|seed, approach| {
            approach.for_each_drive(self.network, end, self.entry, |state, turn, drive| {
                if end == End::Start || self.admits(turn) {
                    visit(state, drive, seed)
                } else {
                    Ok(())
                }
            })
        })
    }

    fn for_each_direct(&self, mut visit: impl FnMut(Drive, [Seed; 2]) -> Read<()>) -> Read<()> {
        self.start.for_each(|source, first| {
            self.destination.for_each(|target, last| {
                let part_dm = [first.offset_dm, last.offset_dm];
                match first.segment == last.segment
                    && part_dm.is_sorted()
                    && self.admits(self.entry)
                {
                    true => {
                        visit(first.drive(self.network, self.entry, part_dm)?, [source, target])
                    }
                    false => Ok(()),
                }
            })
        })
    }
}

impl Approach {
    /// Visits the state where a trip that starts by `entry` leaves this approach's segment, or each
    /// from which a trip may end on it. Each has its turn and its drive.
    pub(crate) fn for_each_drive(
        &self,
        network: &Network<'_>,
        end: End,
        entry: TurnRow,
        mut visit: impl FnMut(State, TurnRow, Drive) -> Read<()>,
    ) -> Read<()> {
        if end == End::Start {
            let state = network.state_after(self.segment, self.head, entry.variant)?;
            return visit(
                state,
                entry,
                self.drive(network, entry, [self.offset_dm, self.length_dm])?,
            );
        }
        network.for_each_turn_into(self.tail, self.segment, |state, _, turn| {
            visit(state, turn, self.drive(network, turn, [0, self.offset_dm])?)
        })
    }

    /// A turn, and a part of this approach's segment.
    pub(super) fn drive(
        &self,
        network: &Network<'_>,
        turn: TurnRow,
        part_dm: [u32; 2],
    ) -> Read<Drive> {
        let tariff =
            network.tariff(&network.roads.segment(self.segment.id)?, self.segment.reversed)?;
        Ok(Drive::new(turn, tariff.unwrap_or_default(), self.length_dm, part_dm))
    }
}
