//! The search under one mix.
//!
//! Below the core it is the plain hierarchy's sweep by falling id. The core's nodes, whose arcs lead
//! anywhere in it, then start Dijkstra's search in both directions.
//!
//! With a slack, each arc may weigh up to `s` times its best vector. Along the best path, every
//! label is then at most `s` times the true distance, provided that none of its nodes is stalled.
//! So a node is stalled only if its label exceeds `s` times the weight of some real path to it.

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::ops::Range;

use super::blend::Tagged;
use super::scale::{RowScale, Scale};
use super::{Blend, Mix, Row, VectorId};
use crate::error::Read;
use crate::format::{Epsilon, NodeId};
use crate::hierarchy::{Direction, Hierarchy, Keyed, Labels, ROOM_RULE, Seed};

/// How many arcs are tried for stalling. The small and light come first, and the others seldom stall.
const STALLING_ARCS: usize = 12;

#[derive(Clone, Copy)]
struct Label {
    /// By [`Direction`], the best known path, tagged with its parent or its seed.
    paths: [Tagged; 2],
    node: NodeId,
}

impl Keyed for Label {
    fn unreached(node: NodeId) -> Self {
        Self { paths: [Blend::INFINITE.tagged(NodeId::default()); 2], node }
    }

    fn node(&self) -> NodeId {
        self.node
    }
}

/// The work on one row of a node.
struct Visit<'a> {
    scale: &'a RowScale<'a>,
    direction: Direction,
    from: Tagged,
    /// The slack, if this row may stall its node.
    stalling: Option<Epsilon>,
}

type Queue = BinaryHeap<Reverse<Tagged>>;

pub(crate) struct MixedSearch {
    labels: Labels<Label>,
    /// The core's nodes, by direction. An entry is stale once its node's label has improved.
    queues: [Queue; 2],
    /// The best path so far, and a node on it that both directions have labelled.
    best: (Blend, Option<NodeId>),
    settled_nodes: u32,
}

impl MixedSearch {
    pub fn new(top_slots: usize, low_labels: usize, core_nodes: usize) -> Self {
        Self {
            labels: Labels::new(top_slots, low_labels),
            queues: [(); 2].map(|()| Queue::with_capacity(2 * core_nodes)),
            best: (Blend::INFINITE, None),
            settled_nodes: 0,
        }
    }

    pub fn heap_bytes(&self) -> usize {
        self.labels.heap_bytes() + 2 * self.queues[0].capacity() * size_of::<Tagged>()
    }

    pub fn settled_nodes(&self) -> u32 {
        self.settled_nodes
    }

    /// Starts a search for a path that weighs less than `bound`.
    pub fn reset(&mut self, hierarchy: &Hierarchy<'_>, bound: Blend) {
        self.labels.reset(hierarchy.room.top);
        self.queues.iter_mut().for_each(Queue::clear);
        (self.best, self.settled_nodes) = ((bound, None), 0);
    }

    /// Adds a source (`Up`) or a target (`Down`) that lies `offset` from the trip's end.
    pub fn seed(
        &mut self,
        hierarchy: &Hierarchy<'_>,
        direction: Direction,
        node: NodeId,
        offset: Blend,
        seed: Seed,
    ) -> Read<()> {
        let label = self.labels.reach(node).ok_or_else(|| hierarchy.damage(node, ROOM_RULE))?;
        let path = &mut label.paths[direction as usize];
        *path = offset.tagged(seed.as_parent()).min(*path);
        Ok(())
    }

    /// The weight of the best path, and the node to trace it from.
    pub fn run(&mut self, hierarchy: &Hierarchy<'_>, mix: &Mix) -> Read<Option<(Blend, NodeId)>> {
        let scale = &mut Scale::new(mix);
        while let Some(node) = self.labels.pop() {
            let Some(label) = self.labels.get(node) else { continue };
            let blends = label.paths.map(Tagged::blend);
            if blends[0] + blends[1] < self.best.0 {
                self.best = (blends[0] + blends[1], Some(node));
            }
            for direction in Direction::BOTH {
                let from = blends[direction as usize].tagged(node);
                if from.blend() >= self.best.0 {
                    continue;
                }
                match node < hierarchy.room.core_end {
                    true => self
                        .enqueue(direction, from)
                        .ok_or_else(|| hierarchy.damage(node, ROOM_RULE))?,
                    false => self.settle::<false>(hierarchy, scale, direction, from)?,
                }
            }
        }
        self.cross_core(hierarchy, scale)?;
        Ok(self.best.1.map(|node| (self.best.0, node)))
    }

    fn cross_core(&mut self, hierarchy: &Hierarchy<'_>, scale: &mut Scale) -> Read<()> {
        while let [Some(&Reverse(up)), Some(&Reverse(down))] =
            self.queues.each_ref().map(Queue::peek)
            && up.blend() + down.blend() < self.best.0
        {
            let (direction, from) = match self.queues[0].len() <= self.queues[1].len() {
                true => (Direction::Up, up),
                false => (Direction::Down, down),
            };
            self.queues[direction as usize].pop();
            if is_current(&self.labels, direction, from) {
                self.settle::<true>(hierarchy, scale, direction, from)?;
            }
        }
        Ok(())
    }

    /// `from` is a node, and the weight of its label.
    fn settle<const IN_CORE: bool>(
        &mut self,
        hierarchy: &Hierarchy<'_>,
        scale: &mut Scale,
        direction: Direction,
        from: Tagged,
    ) -> Read<()> {
        let mut row = Row::first_of(hierarchy, from.node())?;
        let mut stalling = (!IN_CORE).then_some(scale.slack);
        loop {
            let scale = scale.on(&row);
            let visit = Visit { scale: &scale, direction, from, stalling: stalling.take() };
            let is_stalled = match scale.narrow() {
                Some(weigh) => self.visit::<IN_CORE>(visit, weigh),
                None => self.visit::<IN_CORE>(visit, scale.any()),
            };
            if is_stalled.ok_or_else(|| hierarchy.damage(row.address, ROOM_RULE))? {
                return Ok(());
            }
            let Some(next) = row.continuation() else { break };
            row = Row::at(hierarchy, next)?;
        }
        self.settled_nodes += 1;
        Ok(())
    }

    /// Relaxes a row's arcs, unless its node is stalled, and says which. `None` if there is no room.
    #[inline(never)] // On its own, the loop has the registers that it needs.
    fn visit<const IN_CORE: bool>(
        &mut self,
        Visit { scale, direction, from, stalling }: Visit<'_>,
        weigh: impl Fn(u32) -> Blend,
    ) -> Option<bool> {
        let side = direction as usize;
        if let Some(slack) = stalling.filter(|_| !IN_CORE) {
            for set in scale.row.sets(direction.opposite()).take(STALLING_ARCS) {
                let Some(label) = self.labels.get(set.upper) else { continue };
                let from_above = label.paths[side].blend() + weigh(set.vectors().start);
                if from_above < from.blend() && from_above.stretched(slack) < from.blend() {
                    return Some(true);
                }
            }
        }
        for set in scale.row.sets(direction) {
            let paths = &mut self.labels.reach(set.upper)?.paths;
            if (IN_CORE || set.vectors().len() > 2) && paths[side] <= from {
                continue;
            }
            let Range { start, end } = scale.needed(&set);
            let mut least = weigh(start);
            for vector in start + 1..end {
                least = least.lesser(weigh(vector));
            }
            let onward = from.plus(least);
            if !IN_CORE {
                paths[side] = onward.lesser(paths[side]);
            } else if onward < paths[side] && onward.blend() < paths[side].blend() {
                paths[side] = onward;
                let through = paths[0].blend() + paths[1].blend();
                if through < self.best.0 {
                    self.best = (through, Some(set.upper));
                }
                self.enqueue(direction, onward.blend().tagged(set.upper))?;
            }
        }
        Some(false)
    }

    /// `None` if the queue has no room.
    fn enqueue(&mut self, direction: Direction, entry: Tagged) -> Option<()> {
        let queue = &mut self.queues[direction as usize];
        if queue.len() == queue.capacity() {
            // Each node of the core has one current entry at most, so this frees half the room.
            queue.retain(|entry| is_current(&self.labels, direction, entry.0));
            (2 * queue.len() < queue.capacity()).then_some(())?;
        }
        queue.push(Reverse(entry));
        Some(())
    }

    /// Writes the nodes of the path and the vectors between them, and says which seeds it joins.
    pub fn trace(
        &self,
        hierarchy: &Hierarchy<'_>,
        mix: &Mix,
        meeting: NodeId,
        nodes: &mut Vec<NodeId>,
        vectors: &mut Vec<VectorId>,
    ) -> Read<[Seed; 2]> {
        let mut scale = Scale::new(mix);
        let mut follow = |direction: Direction, nodes: &mut Vec<_>, vectors: &mut Vec<_>| {
            let mut node = meeting;
            while let Some(label) = self.labels.get(node) {
                let parent = label.paths[direction as usize].node();
                if let Some(seed) = Seed::from_parent(parent) {
                    return Ok(seed);
                }
                let vector = best_vector(hierarchy, &mut scale, direction, [parent, node])?;
                let Some(vector) = vector.filter(|_| nodes.len() < hierarchy.room.path_nodes())
                else {
                    break;
                };
                node = parent;
                nodes.push(parent);
                vectors.push(vector);
            }
            Err(hierarchy.damage(meeting, ROOM_RULE))
        };
        nodes.push(meeting);
        let source = follow(Direction::Up, nodes, vectors)?;
        nodes.reverse();
        vectors.reverse();
        Ok([source, follow(Direction::Down, nodes, vectors)?])
    }
}

fn is_current(labels: &Labels<Label>, direction: Direction, entry: Tagged) -> bool {
    let label = labels.get(entry.node());
    label.is_some_and(|it| it.paths[direction as usize].blend() == entry.blend())
}

/// The one by which the search went from `lower` to `upper`. Finding it again for the few arcs of a
/// path is cheaper than keeping one in every label.
fn best_vector(
    hierarchy: &Hierarchy<'_>,
    scale: &mut Scale,
    direction: Direction,
    [lower, upper]: [NodeId; 2],
) -> Read<Option<VectorId>> {
    let mut best = (Blend::INFINITE, None);
    Row::find_set(hierarchy, lower, direction, upper, |row, set| {
        let scale = scale.on(&row);
        let weigh = scale.any();
        for index in scale.needed(&set) {
            if weigh(index) < best.0 {
                best = (weigh(index), Some(VectorId { row: row.address, index }));
            }
        }
        Ok(None::<()>)
    })?;
    Ok(best.1)
}
