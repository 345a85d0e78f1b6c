//! A* on the roads, guided by the hierarchy's costs. Those are lower bounds, since they lack the
//! query's changes and, in a compact file, the turns.
//!
//! The hierarchy has no cost for a minor state. Such a state takes the key of the one before it,
//! so it is scanned at once, and again if its label improves.
//!
//! A* scans all that lies within the bounds' error of the best route. It never learns of an error
//! that lies ahead, so a destination behind a closure or a toll would make it scan the whole map.
//! Hence a long search now and then gives a few steps to a plain search from the destination. Every
//! route must cross that one's frontier, and the bounds' least error there holds for them all
//! (Kaindl and Kainz).

use alloc::vec::Vec;

use super::{Arcs, Ceiling, Explorer, Label, LabelIndex, Origin, for_each_walk};
use crate::error::Grow;
use crate::format::Weight;
use crate::hierarchy::{Direction, Hierarchy, Search, Seed};
use crate::roads::State;

/// The backward search first moves after the forward one has settled this many states.
const FIRST_BACKWARD_TURN: u32 = 256;
/// It settles one state for this many of the forward search's.
const FORWARD_RATIO: u32 = 12;

/// The best path so far.
#[derive(Clone, Copy)]
struct Best {
    weight: Weight,
    /// The labels of one of its states, forward and backward.
    labels: Option<[LabelIndex; 2]>,
}

pub(crate) struct GuidedSearch<'a> {
    explorer: &'a mut Explorer,
    arcs: Arcs<'a>,
    hierarchy: &'a Hierarchy<'a>,
    search: &'a mut Search,
}

impl<'a> GuidedSearch<'a> {
    pub fn new(
        explorer: &'a mut Explorer,
        search: &'a mut Search,
        arcs: Arcs<'a>,
        hierarchy: &'a Hierarchy<'a>,
    ) -> Self {
        search.reset(hierarchy);
        Self { explorer, arcs, hierarchy, search }
    }

    /// Adds a state that lies `offset` before the trip's end.
    pub fn add_target(&mut self, state: State, offset: Weight, seed: Seed) -> Grow<()> {
        for_each_walk(self.arcs.network, state, Direction::Down, offset, |from, walk| {
            let Some(node) = from.node else { return Ok(()) };
            Ok(self.search.seed(self.hierarchy, Direction::Down, node, walk.weight, seed)?)
        })?;
        self.reach_backward(&state, offset, Origin::Seed(seed))
    }

    /// Comes after the last target, and before the first source.
    pub fn aim(&mut self) -> Grow<()> {
        let Explorer { potentials, budget, .. } = self.explorer;
        potentials.aim(self.hierarchy, self.search, budget)
    }

    /// Adds a state that lies `offset` after the trip's start.
    pub fn add_source(&mut self, state: State, offset: Weight, seed: Seed) -> Grow<()> {
        self.reach_forward(&state, offset.capped(), Weight::ZERO, Origin::Seed(seed))
    }

    /// Finds the best path that weighs less than `bound`. Writes its exits, and gives its weight
    /// and the seeds that it joins.
    pub fn run(mut self, bound: Weight, exits: &mut Vec<u8>) -> Grow<Option<(Weight, [Seed; 2])>> {
        let mut best = Best { weight: bound, labels: None };
        let (mut least_error, mut next_backward_turn) = (Weight::ZERO, FIRST_BACKWARD_TURN);
        while let Some((key, index)) = self.explorer.forward.settle_next() {
            self.meet(Direction::Up, index, &mut best);
            if key + least_error >= best.weight {
                break;
            }
            self.scan_forward(index, key)?;
            if self.explorer.forward.settled_count() == next_backward_turn {
                least_error = self.step_back(next_backward_turn / FORWARD_RATIO, &mut best)?;
                next_backward_turn = next_backward_turn.saturating_mul(2);
            }
        }
        let Some([forward, backward]) = best.labels else { return Ok(None) };
        exits.clear();
        let source = self.explorer.forward.trace(forward, exits);
        exits.reverse();
        Ok(Some((best.weight, [source, self.explorer.backward.trace(backward, exits)])))
    }

    #[inline(always)]
    fn meet(&self, direction: Direction, index: LabelIndex, best: &mut Best) {
        let trees = [&self.explorer.forward, &self.explorer.backward];
        let (own, other) = (trees[direction as usize], trees[direction.opposite() as usize]);
        let label = own.label(index);
        let Some(twin) = other.find(label.junction, label.state) else { return };
        let weight = label.weight + other.label(twin).weight;
        if weight < best.weight {
            let labels = if direction == Direction::Up { [index, twin] } else { [twin, index] };
            *best = Best { weight, labels: Some(labels) };
        }
    }

    fn scan_forward(&mut self, index: LabelIndex, key: Weight) -> Grow<()> {
        let Label { weight, junction, state, .. } = self.explorer.forward.label(index);
        if self.explorer.ceilings.exclude(junction, weight.cost()) {
            return Ok(());
        }
        let (arcs, network) = (self.arcs, self.arcs.network);
        let (crossing, mut ceiling) = (network.crossing(junction)?, Ceiling::new(junction));
        for exit in 0..crossing.junction.link_count {
            let Some(link) = crossing.junction.link(exit) else { continue };
            let segment = network.roads.segment(link.id)?;
            let head = segment.head(link.reversed);
            let turn = crossing.turn(state.into(), exit)?;
            match turn {
                Some(turn) if crossing.is_freest(turn, exit)? => {
                    ceiling.cover((weight + turn.weight()).cost())
                }
                _ if network.is_open(&segment, link.reversed) => {
                    self.explorer.ceilings.defer(&mut ceiling, head)
                }
                _ => {}
            }
            if let Some(turn) = turn
                && let Some(step) = arcs.weight(&segment, link.reversed)?
                && let weight = (weight + turn.weight() + step).capped()
                && !self.explorer.ceilings.exclude(head, weight.cost())
            {
                let state = network.state_after(link, head, turn.variant)?;
                self.reach_forward(&state, weight, key, Origin::Exit(index, exit as u8))?;
            }
        }
        // Next to the destination, each state counts.
        let Explorer { backward, ceilings, budget, .. } = self.explorer;
        if backward.find(junction, state).is_none() {
            ceilings.keep(ceiling, budget)
        } else {
            Ok(())
        }
    }

    #[inline(always)]
    fn reach_forward(
        &mut self,
        state: &State,
        weight: Weight,
        last_key: Weight,
        origin: Origin,
    ) -> Grow<()> {
        let Explorer { forward, potentials, budget, .. } = self.explorer;
        let Some(index) = forward.improve(state, weight, origin, budget)? else { return Ok(()) };
        let key = match state.node {
            Some(node) => potentials
                .of(self.hierarchy, node, budget)?
                .map(|ahead| weight + Weight::timeless(ahead)),
            None => Some(weight.max(last_key)),
        };
        key.map_or(Ok(()), |key| forward.enqueue(index, key, budget))
    }

    fn reach_backward(&mut self, state: &State, weight: Weight, origin: Origin) -> Grow<()> {
        let Explorer { backward, budget, .. } = self.explorer;
        let index = backward.improve(state, weight, origin, budget)?;
        index.map_or(Ok(()), |index| backward.enqueue(index, weight, budget))
    }

    /// Runs the backward search until it has settled `count` states. Gives the least amount by
    /// which the bounds fall short on its frontier: infinite if it has none.
    fn step_back(&mut self, count: u32, best: &mut Best) -> Grow<Weight> {
        while self.explorer.backward.settled_count() < count {
            let Some((weight, index)) = self.explorer.backward.settle_next() else { break };
            self.meet(Direction::Down, index, best);
            let (arcs, label) = (self.arcs, self.explorer.backward.label(index));
            arcs.for_each_into(label.junction, label.state, |tail, exit, step| {
                self.reach_backward(&tail, (weight + step).capped(), Origin::Exit(index, exit))
            })?;
        }
        let Explorer { backward, potentials, budget, .. } = self.explorer;
        let network = self.arcs.network;
        backward.frontier().try_fold(Weight::INFINITE, |least, label| {
            let state = network.crossing(label.junction)?.state(label.state.into());
            // For a minor state this may be more than its cost, which only understates the error.
            let mut bound = label.weight;
            for_each_walk(network, state, Direction::Up, Weight::ZERO, |to, walk| {
                if let Some(node) = to.node
                    && let Some(ahead) = potentials.of(self.hierarchy, node, budget)?
                {
                    bound = bound.min(walk.weight + Weight::timeless(ahead));
                }
                Ok(())
            })?;
            Ok(least.min(label.weight.less(bound).unwrap_or(Weight::ZERO)))
        })
    }
}
