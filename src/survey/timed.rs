//! Lists a timed twin's network.

use alloc::vec::Vec;

use super::StateId;
use crate::format::travel::TurnRow;
use crate::format::{Address, JunctionId};
use crate::roads::State;
use crate::route::Approaches;
use crate::timed::{self, Timetable};
use crate::{End, Error, LocalTime, Router, Snap};

/// A turn, and all or part of the segment after it.
#[derive(Clone, Copy)]
pub struct Drive(timed::Drive);

impl Drive {
    /// What it takes, if that never changes.
    pub fn fixed_ms(&self) -> Option<u64> {
        (!self.0.has_schedule()).then(|| self.0.fixed_ms())
    }
}

/// The drives of a router that has a time. Times count from the Monday 00:00 before a departure.
pub struct Drives<'a> {
    router: &'a Router<'a>,
    timetable: Timetable<'a>,
}

impl<'a> Drives<'a> {
    /// Those of `router`.
    pub fn new(router: &'a Router<'a>) -> Result<Self, Error> {
        Ok(Self { router, timetable: Timetable::new(&router.map.file, router.profile)? })
    }

    /// The time of a departure.
    pub fn start_ms(departure: LocalTime) -> u64 {
        departure.in_week_ms()
    }

    /// When one ends a drive.
    pub fn exit_ms(&self, drive: Drive, start_ms: u64) -> Result<u64, Error> {
        Ok(self.timetable.exit_ms(drive.0, start_ms)?)
    }

    /// Visits the tail, the head and the drive of each arc between states.
    pub fn for_each(&self, mut visit: impl FnMut(StateId, StateId, Drive)) -> Result<(), Error> {
        let (network, roads) = (&self.router.network, &self.router.network.roads);
        for tile in 0..roads.tile_count() {
            for row in 0..roads.tile(tile)?.junction_count() {
                let junction = JunctionId::new(tile, row);
                for state in 0..network.crossing(junction)?.state_count {
                    timed::for_each_onward(network, junction, state, |_, head, drive| {
                        visit((junction, state as u16), id(head), Drive(drive));
                        Ok::<_, Error>(())
                    })?;
                }
            }
        }
        Ok(())
    }

    /// The states where a search from one end of a trip begins, each with its drive from there.
    pub fn at(&self, place: &Snap, end: End) -> Result<Vec<(StateId, Drive)>, Error> {
        let (network, mut drives) = (&self.router.network, Vec::new());
        Approaches::new(network, place, end).for_each(|_, approach| {
            approach.for_each_drive(network, end, TurnRow::default(), |state, _, drive| {
                drives.push((id(state), Drive(drive)));
                Ok(())
            })
        })?;
        Ok(drives)
    }
}

fn id(state: State) -> StateId {
    (state.junction, state.number)
}
