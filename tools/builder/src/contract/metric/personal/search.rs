//! Dijkstra's search under one mix: the oracle's way to find a path that refutes it.
//!
//! Its costs are rough, and may be, since the amounts of the path that it gives are exact.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use wayfold::Criterion;
use wayfold::format::criteria::{Amounts, CRITERION_COUNT};

use super::VectorSet;
use crate::contract::overlay::{Entry, Overlay};
use crate::vectors::Mix;

/// A search gives up after so many nodes, which keeps its candidate.
const SETTLE_LIMIT: u32 = 1000;
/// Lets a search find a path that ties with its goal, whatever the rounding.
const LEEWAY: f32 = 1.000_01;

/// A node, and the most that a path to it may cost to be of use.
pub(super) type Goal = (u32, f64);

/// The arcs that a witness may take.
#[derive(Clone, Copy)]
pub(super) struct Bypass<'a> {
    pub overlay: &'a Overlay<VectorSet>,
    pub is_chosen: &'a [bool],
    pub source: u32,
    pub middle: u32,
}

impl Bypass<'_> {
    /// Two nodes of one round must not each be the other's witness. So a path through an earlier
    /// one takes a moment longer.
    fn delay_ds(&self, node: u32) -> u32 {
        u32::from(node < self.middle && self.is_chosen[node as usize])
    }
}

#[derive(Default)]
#[repr(align(128))] // Two threads' searches must not share a cache line.
pub(super) struct MixSearch {
    weights: [f32; CRITERION_COUNT],
    costs: Vec<f32>,
    /// The last arc to each node that has a cost, and which of its vectors.
    steps: Vec<(Entry, u32)>,
    reached: Vec<u32>,
    /// A cost's bits above a node's index. They compare as costs do, since none is negative.
    queue: BinaryHeap<Reverse<u64>>,
}

impl MixSearch {
    /// Searches until it has served all goals, or gives up. Every path that costs less than the
    /// result has been seen.
    pub fn run(&mut self, bypass: Bypass<'_>, mix: &Mix, goals: &[Goal]) -> f64 {
        let Bypass { overlay, source, middle, .. } = bypass;
        self.reached.drain(..).for_each(|node| self.costs[node as usize] = f32::INFINITY);
        self.costs.resize(overlay.node_count(), f32::INFINITY);
        self.steps.resize(overlay.node_count(), Default::default());
        self.queue.clear();
        self.weights = mix.0.map(|weight| weight as f32);
        // A path's last arc has a cost too, so the search can stop that much sooner.
        let with_last_arc = |&(node, limit): &Goal| {
            let lasts = overlay.entries(node as usize).filter(|it| it.0.tail != middle);
            let last = lasts.map(|it| self.best(&it.1.cost).0).fold(f32::INFINITY, f32::min);
            (node as usize, limit as f32, last)
        };
        let goals: Vec<_> = goals.iter().map(with_last_arc).collect();
        self.improve(source, 0.0);
        let mut cost = 0.0;
        for _ in 0..SETTLE_LIMIT {
            let Some(node) = self.pop() else { return f64::INFINITY };
            cost = self.costs[node as usize];
            let is_open = |&(goal, limit, last): &(usize, f32, f32)| {
                cost + last <= (limit * LEEWAY).min(self.costs[goal])
            };
            if !goals.iter().any(is_open) {
                break;
            }
            let departure = cost + self.weights[0] * bypass.delay_ds(node) as f32;
            for (index, arc) in overlay.exits(node as usize) {
                if arc.head != middle && departure < self.costs[arc.head as usize] {
                    let (step, vector) = self.best(&arc.cost);
                    if departure + step < self.costs[arc.head as usize] {
                        self.improve(arc.head, departure + step);
                        self.steps[arc.head as usize] = (Entry { tail: node, index }, vector);
                    }
                }
            }
        }
        cost.into()
    }

    /// The amounts of the best path to `node` that the last search found.
    pub fn path_to(&self, bypass: Bypass<'_>, mut node: u32) -> Option<Amounts> {
        let mut amounts = self.costs[node as usize].is_finite().then(Amounts::default)?;
        while node != bypass.source {
            let (Entry { tail, index }, vector) = self.steps[node as usize];
            let mut step = bypass.overlay.arc(index).cost.vectors()[vector as usize].amounts;
            step[Criterion::Time] = step[Criterion::Time].saturating_add(bypass.delay_ds(tail));
            (amounts, node) = (amounts + step, tail);
        }
        Some(amounts)
    }

    fn improve(&mut self, node: u32, cost: f32) {
        if std::mem::replace(&mut self.costs[node as usize], cost).is_infinite() {
            self.reached.push(node);
        }
        self.queue.push(Reverse(u64::from(cost.to_bits()) << 32 | u64::from(node)));
    }

    fn pop(&mut self) -> Option<u32> {
        let mut keys = std::iter::from_fn(|| self.queue.pop()).map(|it| it.0);
        let is_current =
            |&key: &u64| self.costs[key as u32 as usize].to_bits() == (key >> 32) as u32;
        keys.find(is_current).map(|key| key as u32)
    }

    #[inline]
    fn best(&self, set: &VectorSet) -> (f32, u32) {
        let mut best = (f32::INFINITY, 0);
        for (vector, index) in set.vectors().iter().zip(0..) {
            // Four sums side by side, of signed amounts, make three vector instructions each.
            let term = |column: usize| {
                self.weights[column] * (vector.amounts.0[column] & i32::MAX as u32) as i32 as f32
            };
            let [a, b, c, d] = [0, 1, 2, 3].map(|it| term(it) + term(it + 4) + term(it + 8));
            let cost = (a + c) + (b + d);
            if cost < best.0 {
                best = (cost, index);
            }
        }
        best
    }
}
