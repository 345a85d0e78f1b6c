//! Finds the earliest arrival, by narrowing a trip's arcs down until few need exact times.
//!
//! 1. A sweep backward, on each arc's least time, bounds what remains from every vertex. The path
//!    that looks best by that gives a *deadline*, which the best one can't miss.
//! 2. A sweep forward, on the arcs' bands, gives each vertex a window for its earliest arrival. It
//!    drops the arcs that come after their head's window, or too late for the deadline.
//! 3. The arcs that are left know their least times within those windows. So a second sweep backward
//!    gives tight bounds, and a path that is nearly always the best.
//! 4. A [race](super::race) times that exactly, and whatever could still beat it.
//!
//! Some best path reaches each of its vertices at the earliest arrival there, since to be later is
//! never better. No sweep drops an arc of that path.

use alloc::vec::Vec;

use super::bounds::Bounds;
use super::race::{Found, Race};
use super::{Drives, Leaf, Timetable};
use crate::error::Read;
use crate::format::NodeId;
use crate::hierarchy::{Hierarchy, Room};

pub(crate) struct Corridor {
    bounds: Bounds,
    race: Race,
}

impl Corridor {
    /// With room for the greatest of each amount.
    pub fn new(most: impl Fn(fn(&Room) -> usize) -> usize) -> Self {
        let race = Race::new(most(Room::climbed_vertices), most(Room::unfolded_arcs));
        Self { bounds: Bounds::new(most), race }
    }

    pub fn heap_bytes(&self) -> usize {
        self.bounds.heap_bytes() + self.race.heap_bytes()
    }

    pub fn settled_nodes(&self) -> u32 {
        self.bounds.vertex_count()
    }

    pub fn clear(&mut self) {
        self.bounds.forget();
    }

    /// Runs the sweeps, and says whether there is a trip.
    pub fn mark_out(
        &mut self,
        hierarchy: &Hierarchy<'_>,
        timetable: &Timetable<'_>,
        drives: &impl Drives,
        departure_ms: u64,
    ) -> Read<bool> {
        let Self { bounds, race } = self;
        bounds.graph.gather(hierarchy, drives)?;
        bounds.reset(departure_ms);
        race.reset(&bounds.graph, departure_ms);
        if !bounds.bound_rests() {
            return Ok(false);
        }
        let deadline_ms = bounds.best_steps().try_fold(departure_ms, |entry_ms, step| {
            Read::Ok(entry_ms + bounds.graph.ends.bounds_ms(timetable, step, [entry_ms; 2])?[1])
        })?;
        bounds.narrow(timetable, deadline_ms)?;
        if !bounds.bound_rests() {
            return Err(hierarchy.damage(NodeId::default(), "an arc's bounds must hold its time"));
        }
        Ok(true)
    }

    /// Finds the best trip that was marked out, and writes its leaves.
    pub fn race(
        &mut self,
        hierarchy: &Hierarchy<'_>,
        timetable: &Timetable<'_>,
        leaves: &mut Vec<Leaf>,
    ) -> Read<Found> {
        self.race.run(hierarchy, timetable, &self.bounds, leaves)
    }
}
