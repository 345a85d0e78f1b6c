//! Finds the earliest arrival, by narrowing a trip's arcs down until few need exact times.
//!
//! 1. A sweep backward, on each arc's least time, bounds what remains from every vertex. The path
//!    that looks best by that gives a *deadline*, which the best one can't miss.
//! 2. A sweep forward, on the arcs' bands, gives each vertex a window for its earliest arrival. It
//!    drops the arcs that come after their head's window, or too late for the deadline.
//! 3. The arcs that are left know their least times within those windows. So a second sweep backward
//!    gives tight bounds, and a path that is nearly always the best. That is timed exactly.
//! 4. A last sweep forward times exactly whatever could still beat it.
//!
//! Some best path reaches each of its vertices at the earliest arrival there, since to be later is
//! never better. No sweep drops an arc of that path.

use alloc::vec::Vec;
use core::hint;

use super::gather::{Arc, Drives, GOAL, Graph, Passage, START, push};
use super::stopwatch::Stopwatch;
use super::{NEVER_MS, Timetable};
use crate::error::Read;
use crate::format::NodeId;
use crate::hierarchy::{Hierarchy, ROOM_RULE, Room, Seed};

/// The steps of unpacking that take about as long as a search on the roads of a city.
const SEARCH_STEPS: u32 = 1 << 19;

pub(crate) struct Corridor {
    graph: Graph,
}

/// The best trip.
pub(crate) struct Found {
    pub seeds: [Seed; 2],
    /// `u64::MAX` if it takes too long to tell.
    pub arrival_ms: u64,
}

impl Found {
    pub const NEVER: Self = Self { seeds: [Seed(0); 2], arrival_ms: NEVER_MS };
}

pub(crate) enum Outcome {
    NoRoute,
    Found(Found),
    /// So many ways tie that a search on the roads is quicker.
    Tangled,
}

impl Corridor {
    /// With room for the greatest of each amount.
    pub fn new(most: impl Fn(fn(&Room) -> usize) -> usize) -> Self {
        Self { graph: Graph::new(most) }
    }

    pub fn heap_bytes(&self) -> usize {
        self.graph.heap_bytes()
    }

    pub fn settled_nodes(&self) -> u32 {
        self.graph.vertices.len() as u32
    }

    pub fn clear(&mut self) {
        self.graph.vertices.clear();
    }

    /// Only if it finds a trip does it replace `nodes`, by those that the trip passes.
    pub fn search(
        &mut self,
        hierarchy: &Hierarchy<'_>,
        timetable: &Timetable<'_>,
        drives: &impl Drives,
        departure_ms: u64,
        nodes: &mut Vec<NodeId>,
    ) -> Read<Outcome> {
        let graph = &mut self.graph;
        graph.gather(hierarchy, drives)?;
        if !graph.bound_rests() {
            return Ok(Outcome::NoRoute);
        }
        let start = &mut graph.vertices[START as usize];
        (start.window_ms, start.reached_ms) = ([departure_ms; 2], departure_ms);
        let deadline_ms = graph.follow_best(departure_ms, |graph, arc, entry_ms| {
            Ok(entry_ms + graph.bounds_ms(timetable, &graph.arcs[arc], [entry_ms; 2])?[1])
        })?;
        graph.narrow(timetable, deadline_ms)?;
        if !graph.bound_rests() {
            return Err(hierarchy.damage(NodeId::default(), "an arc's bounds must hold its time"));
        }

        let mut steps_left = SEARCH_STEPS;
        let stopwatch = &mut Stopwatch::new(hierarchy, timetable, departure_ms, &mut steps_left);
        let arrival_ms = match graph.time_all(timetable, stopwatch) {
            Err(_) if steps_left == 0 => return Ok(Outcome::Tangled),
            Ok(NEVER_MS) => return Ok(Outcome::Found(Found::NEVER)),
            outcome => outcome?,
        };
        let seeds =
            graph.trace(nodes).ok_or_else(|| hierarchy.damage(NodeId::default(), ROOM_RULE))?;
        Ok(Outcome::Found(Found { seeds, arrival_ms }))
    }
}

impl Graph {
    /// Gives each vertex its rest, and for a parent the arc that leads on to that. Says whether the
    /// destination can be reached.
    fn bound_rests(&mut self) -> bool {
        self.vertices.iter_mut().for_each(|it| it.rest_ms = NEVER_MS);
        self.vertices[GOAL as usize].rest_ms = 0;
        for (index, arc) in self.arcs.iter().enumerate().rev() {
            let rest_ms =
                self.vertices[arc.head as usize].rest_ms.saturating_add(arc.least_ms.into());
            let tail = &mut self.vertices[arc.tail as usize];
            tail.onward =
                hint::select_unpredictable(rest_ms < tail.rest_ms, index as u32, tail.onward);
            tail.rest_ms = tail.rest_ms.min(rest_ms);
        }
        self.vertices[START as usize].rest_ms != NEVER_MS
    }

    /// When the path with the least rest arrives, if `exit_ms` says when one leaves each arc.
    fn follow_best(
        &mut self,
        mut time_ms: u64,
        mut exit_ms: impl FnMut(&mut Self, usize, u64) -> Read<u64>,
    ) -> Read<u64> {
        let mut vertex = START;
        while vertex != GOAL && time_ms != NEVER_MS {
            let arc = self.vertices[vertex as usize].onward as usize;
            (time_ms, vertex) = (exit_ms(self, arc, time_ms)?, self.arcs[arc].head);
        }
        Ok(time_ms)
    }

    fn narrow(&mut self, timetable: &Timetable<'_>, deadline_ms: u64) -> Read<()> {
        let mut kept = 0;
        for index in 0..self.arcs.len() {
            let arc = self.arcs[index];
            let entry_ms @ [early_ms, late_ms] = self.vertices[arc.tail as usize].window_ms;
            let head = &self.vertices[arc.head as usize];
            // One test that nearly all arcs fail is easier to predict than two.
            let soonest_ms = early_ms.saturating_add(arc.least_ms.into());
            if (soonest_ms.saturating_add(head.rest_ms) > deadline_ms)
                | (soonest_ms > head.window_ms[1])
            {
                continue;
            }
            let limit_ms = head.window_ms[1].min(deadline_ms - head.rest_ms);
            let [least_ms, most_ms] = self.bounds_ms(timetable, &arc, entry_ms)?;
            if early_ms + least_ms <= limit_ms {
                let [earliest_ms, latest_ms] = &mut self.vertices[arc.head as usize].window_ms;
                *earliest_ms = (early_ms + least_ms).min(*earliest_ms);
                *latest_ms = (late_ms + most_ms).min(*latest_ms);
                self.arcs[kept] = arc;
                self.arcs[kept].least_ms = least_ms as u32;
                kept += 1;
            }
        }
        self.arcs.truncate(kept);
        let Self { arcs, vertices, .. } = self;
        let window_ms = |vertex: u32| vertices[vertex as usize].window_ms;
        arcs.retain(|arc| {
            window_ms(arc.tail)[0] + u64::from(arc.least_ms) <= window_ms(arc.head)[1]
        });
        Ok(())
    }

    #[inline(always)]
    fn bounds_ms(
        &self,
        timetable: &Timetable<'_>,
        arc: &Arc,
        entry_ms: [u64; 2],
    ) -> Read<[u64; 2]> {
        match self.passage(arc) {
            Passage::Hop(cost_ms, timing) => timetable.bounds_ms(cost_ms, timing, entry_ms),
            Passage::End(drive) => timetable.drive_bounds_ms(drive, drive.fixed_ms(), entry_ms),
        }
    }

    /// The exact arrival.
    fn time_all(&mut self, timetable: &Timetable<'_>, stopwatch: &mut Stopwatch<'_>) -> Read<u64> {
        self.follow_best(0, |graph, arc, _| graph.time(timetable, stopwatch, arc, NEVER_MS))?;
        for arc in 0..self.arcs.len() {
            if let Some(limit_ms) = self.limit_ms(&self.arcs[arc]) {
                self.time(timetable, stopwatch, arc, limit_ms)?;
            }
        }
        Ok(self.vertices[GOAL as usize].reached_ms)
    }

    /// The time before which an arc must end to be of use, unless it can't.
    fn limit_ms(&self, arc: &Arc) -> Option<u64> {
        let [tail, head, goal] = [arc.tail, arc.head, GOAL].map(|it| &self.vertices[it as usize]);
        let in_time_ms = goal.reached_ms.saturating_sub(head.rest_ms);
        let limit_ms = in_time_ms.min(head.reached_ms).min(head.window_ms[1].saturating_add(1));
        let may_improve = tail.reached_ms <= tail.window_ms[1]
            && tail.reached_ms.saturating_add(arc.least_ms.into()) < limit_ms;
        may_improve.then_some(limit_ms)
    }

    /// Relaxes an arc by its exact time, if it ends before `limit_ms`. Gives the time of its head.
    fn time(
        &mut self,
        timetable: &Timetable<'_>,
        stopwatch: &mut Stopwatch<'_>,
        index: usize,
        limit_ms: u64,
    ) -> Read<u64> {
        let arc = self.arcs[index];
        let [tail, head] = [arc.tail, arc.head].map(|it| self.vertices[it as usize]);
        let entry_ms = tail.reached_ms;
        let exit_ms = match self.bounds_ms(timetable, &arc, [entry_ms; 2])?.map(|it| entry_ms + it)
        {
            [earliest_ms, _] if earliest_ms >= limit_ms => None,
            [earliest_ms, latest_ms] if earliest_ms >= latest_ms => Some(latest_ms),
            _ => stopwatch.exit_ms([tail.node, head.node], entry_ms, limit_ms)?,
        };
        let head = &mut self.vertices[arc.head as usize];
        if let Some(exit_ms) = exit_ms {
            (head.reached_ms, head.parent) = (exit_ms, index as u32);
        }
        Ok(head.reached_ms)
    }

    /// `None` if `nodes` has no room.
    fn trace(&self, nodes: &mut Vec<NodeId>) -> Option<[Seed; 2]> {
        nodes.clear();
        let last = self.arcs[self.vertices[GOAL as usize].parent as usize];
        let mut first = last;
        while first.tail != START {
            let vertex = &self.vertices[first.tail as usize];
            // The path's highest node has a vertex for each direction.
            if nodes.last() != Some(&vertex.node) {
                push(nodes, vertex.node)?;
            }
            first = self.arcs[vertex.parent as usize];
        }
        nodes.reverse();
        Some([self.seeds(&first)[0], self.seeds(&last)[1]])
    }
}
