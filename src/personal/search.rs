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

use super::row::Scale;
use super::{Blend, Mix, Row, VectorId};
use crate::error::Read;
use crate::format::{Epsilon, NodeId};
use crate::hierarchy::{Direction, Hierarchy, Keyed, LabelTable, ROOM_RULE, Seed};

/// The last arc of the best known path to a node.
#[derive(Clone, Copy)]
enum Parent {
    Seed(Seed),
    Node(NodeId, VectorId),
}

/// By [`Direction`].
#[derive(Clone, Copy)]
struct Label {
    blends: [Blend; 2],
    parents: [Parent; 2],
    node: NodeId,
}

impl Keyed for Label {
    fn unreached(node: NodeId) -> Self {
        Self { blends: [Blend::INFINITE; 2], parents: [Parent::Seed(Seed(0)); 2], node }
    }

    fn node(&self) -> NodeId {
        self.node
    }
}

type Queue = BinaryHeap<Reverse<(Blend, NodeId)>>;

pub(crate) struct MixedSearch {
    labels: LabelTable<Label>,
    /// Of the core, by direction. An entry is stale once its node's label has improved.
    queues: [Queue; 2],
    /// The best path so far, and a node on it that both directions have labelled.
    best: (Blend, Option<NodeId>),
    settled_nodes: u32,
}

impl MixedSearch {
    pub fn new(labels: usize, core_nodes: usize) -> Self {
        Self {
            labels: LabelTable::new(labels),
            queues: [(); 2].map(|()| Queue::with_capacity(2 * core_nodes)),
            best: (Blend::INFINITE, None),
            settled_nodes: 0,
        }
    }

    pub fn heap_bytes(&self) -> usize {
        self.labels.heap_bytes() + 2 * self.queues[0].capacity() * size_of::<(Blend, NodeId)>()
    }

    pub fn settled_nodes(&self) -> u32 {
        self.settled_nodes
    }

    /// Starts a search for a path that weighs less than `bound`.
    pub fn reset(&mut self, bound: Blend) {
        self.labels.reset();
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
        let side = direction as usize;
        if offset < label.blends[side] {
            (label.blends[side], label.parents[side]) = (offset, Parent::Seed(seed));
        }
        Ok(())
    }

    /// The weight of the best path, and the node to trace it from.
    pub fn run(&mut self, hierarchy: &Hierarchy<'_>, mix: &Mix) -> Read<Option<(Blend, NodeId)>> {
        let scale = Scale::new(mix);
        while let Some(node) = self.labels.pop() {
            let Some(&Label { blends, .. }) = self.labels.get(node) else { continue };
            if blends[0] + blends[1] < self.best.0 {
                self.best = (blends[0] + blends[1], Some(node));
            }
            for (direction, blend) in Direction::BOTH.into_iter().zip(blends) {
                if blend >= self.best.0 {
                } else if node < hierarchy.room.core_end {
                    self.enqueue(hierarchy, direction, node, blend)?;
                } else if !self.is_stalled(hierarchy, &scale, mix.slack, direction, node, blend)? {
                    self.relax::<false>(hierarchy, &scale, direction, node, blend)?;
                }
            }
        }
        self.cross_core(hierarchy, &scale)?;
        Ok(self.best.1.map(|node| (self.best.0, node)))
    }

    fn cross_core(&mut self, hierarchy: &Hierarchy<'_>, scale: &Scale) -> Read<()> {
        while let [Some(&Reverse(up)), Some(&Reverse(down))] =
            self.queues.each_ref().map(Queue::peek)
            && up.0 + down.0 < self.best.0
        {
            let (direction, (blend, node)) = match self.queues[0].len() <= self.queues[1].len() {
                true => (Direction::Up, up),
                false => (Direction::Down, down),
            };
            self.queues[direction as usize].pop();
            if is_current(&self.labels, direction, (blend, node)) {
                self.relax::<true>(hierarchy, scale, direction, node, blend)?;
            }
        }
        Ok(())
    }

    fn is_stalled(
        &self,
        hierarchy: &Hierarchy<'_>,
        scale: &Scale,
        slack: Epsilon,
        direction: Direction,
        node: NodeId,
        blend: Blend,
    ) -> Read<bool> {
        // Later rows hold the heavier arcs, which seldom stall.
        let row = Row::new(hierarchy, node)?;
        Ok(row.sets(direction.opposite()).any(|set| {
            let above = self.labels.get(set.upper).map(|it| it.blends[direction as usize]);
            above.is_some_and(|it| {
                it < blend && (it + row.best(&set, scale).0).stretched(slack) < blend
            })
        }))
    }

    fn relax<const IN_CORE: bool>(
        &mut self,
        hierarchy: &Hierarchy<'_>,
        scale: &Scale,
        direction: Direction,
        node: NodeId,
        blend: Blend,
    ) -> Read<()> {
        self.settled_nodes += 1;
        let side = direction as usize;
        Row::find_in(hierarchy, node, |row| {
            for set in row.sets(direction) {
                let label = self.labels.reach(set.upper);
                let label = label.ok_or_else(|| hierarchy.damage(node, ROOM_RULE))?;
                if label.blends[side] <= blend {
                    continue;
                }
                let (step, vector) = row.best(&set, scale);
                let onward = blend + step;
                if onward < label.blends[side] {
                    (label.blends[side], label.parents[side]) =
                        (onward, Parent::Node(node, vector));
                    if IN_CORE {
                        let through = label.blends[0] + label.blends[1];
                        if through < self.best.0 {
                            self.best = (through, Some(set.upper));
                        }
                        self.enqueue(hierarchy, direction, set.upper, onward)?;
                    }
                }
            }
            Ok(None::<()>)
        })
        .map(drop)
    }

    fn enqueue(
        &mut self,
        hierarchy: &Hierarchy<'_>,
        direction: Direction,
        node: NodeId,
        blend: Blend,
    ) -> Read<()> {
        let queue = &mut self.queues[direction as usize];
        if queue.len() == queue.capacity() {
            // Each node of the core has one current entry at most, so this frees half the room.
            queue.retain(|entry| is_current(&self.labels, direction, entry.0));
            if 2 * queue.len() >= queue.capacity() {
                return Err(hierarchy.damage(node, ROOM_RULE));
            }
        }
        queue.push(Reverse((blend, node)));
        Ok(())
    }

    /// Writes the nodes of the path and the vectors between them, and says which seeds it joins.
    pub fn trace(
        &self,
        hierarchy: &Hierarchy<'_>,
        meeting: NodeId,
        nodes: &mut Vec<NodeId>,
        vectors: &mut Vec<VectorId>,
    ) -> Read<[Seed; 2]> {
        let follow = |direction: Direction, nodes: &mut Vec<_>, vectors: &mut Vec<_>| {
            let mut node = meeting;
            while let Some(label) = self.labels.get(node) {
                match label.parents[direction as usize] {
                    Parent::Seed(seed) => return Ok(seed),
                    Parent::Node(..) if nodes.len() >= hierarchy.room.path_nodes() => break,
                    Parent::Node(parent, vector) => {
                        node = parent;
                        nodes.push(parent);
                        vectors.push(vector);
                    }
                }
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

fn is_current(labels: &LabelTable<Label>, direction: Direction, entry: (Blend, NodeId)) -> bool {
    labels.get(entry.1).is_some_and(|label| label.blends[direction as usize] == entry.0)
}
