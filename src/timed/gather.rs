//! Gathers all that a trip may use: the arcs that lead up from its sources, and those that lead
//! down to its targets. They form a small graph with no cycles, which is searched many times.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use super::hop::cost_ms;
use super::{Drive, NEVER_MS};
use crate::error::Read;
use crate::format::search::Top;
use crate::format::timed::Timing;
use crate::format::{NodeId, Weight};
use crate::hierarchy::{Direction, Hierarchy, Keyed, LabelTable, Node, ROOM_RULE, Room, Seed};
use crate::roads::State;

/// The vertex of the trip's start.
pub(super) const START: u32 = 0;
/// The vertex of its destination.
pub(super) const GOAL: u32 = 1;
/// No arc leads to the start, so this can stand for a node that has no vertex yet.
const NONE: u32 = START;

/// The drives at a trip's ends. Each has the seed of its approach, and the state at its other end.
pub(crate) trait Drives {
    /// `Up` from the start, or `Down` to the destination.
    fn for_each(
        &self,
        direction: Direction,
        visit: impl FnMut(State, Drive, Seed) -> Read<()>,
    ) -> Read<()>;
    /// Those that lead from the start to the destination on one segment, with both their seeds.
    fn for_each_direct(&self, visit: impl FnMut(Drive, [Seed; 2]) -> Read<()>) -> Read<()>;
}

/// A node of the hierarchy, on the way up or on the way down; or an end of the trip.
#[derive(Clone, Copy)]
pub(super) struct Vertex {
    pub node: NodeId,
    /// At least this long remains to the destination, by the arc `onward`.
    pub rest_ms: u64,
    pub onward: u32,
    /// The earliest arrival lies between these.
    pub window_ms: [u64; 2],
    /// The best exact arrival so far, by the arc `parent`.
    pub reached_ms: u64,
    pub parent: u32,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Arc {
    pub tail: u32,
    pub head: u32,
    /// It takes at least this long, at any time that matters.
    pub least_ms: u32,
    cost_ms: u32,
    /// The code of its [`Timing`] or, at an end of the trip, the place of its drive.
    timing: u32,
}

/// How to time an arc.
pub(super) enum Passage {
    Hop(u64, Timing),
    End(Drive),
}

pub(super) struct Graph {
    pub vertices: Vec<Vertex>,
    /// Each comes after all that lead to its tail.
    pub arcs: Vec<Arc>,
    /// Of the arcs from the start and to the goal.
    ends: Vec<(Drive, [Seed; 2])>,
    /// By [`Direction`].
    frontiers: [Frontier; 2],
}

impl Graph {
    /// With room for the greatest of each amount.
    pub fn new(most: impl Fn(fn(&Room) -> usize) -> usize) -> Self {
        let (slots, labels) = (most(Room::timed_top_slots), most(Room::timed_labels));
        let (nodes, ends) = (most(Room::climbed_nodes), most(Room::end_drives));
        Self {
            vertices: Vec::with_capacity(if nodes > 0 { nodes + 2 } else { 0 }),
            arcs: Vec::with_capacity(most(Room::climbed_arcs) + nodes / 2 + ends),
            ends: Vec::with_capacity(ends),
            frontiers: [(); 2].map(|()| Frontier::new(slots, labels)),
        }
    }

    pub fn heap_bytes(&self) -> usize {
        self.vertices.capacity() * size_of::<Vertex>()
            + self.arcs.capacity() * size_of::<Arc>()
            + self.ends.capacity() * size_of::<(Drive, [Seed; 2])>()
            + self
                .frontiers
                .iter()
                .map(|it| size_of_val(&*it.slots) + it.low.heap_bytes())
                .sum::<usize>()
    }

    #[inline(always)]
    pub fn passage(&self, arc: &Arc) -> Passage {
        if arc.tail == START || arc.head == GOAL {
            return Passage::End(self.ends[arc.timing as usize].0);
        }
        Passage::Hop(arc.cost_ms.into(), Timing::from_code(arc.timing))
    }

    /// Those of an arc from the start or to the goal.
    pub fn seeds(&self, arc: &Arc) -> [Seed; 2] {
        self.ends[arc.timing as usize].1
    }

    pub fn gather(&mut self, hierarchy: &Hierarchy<'_>, drives: &impl Drives) -> Read<()> {
        let full = || hierarchy.damage(NodeId::default(), ROOM_RULE);
        self.vertices.clear();
        self.arcs.clear();
        self.ends.clear();
        self.frontiers.iter_mut().for_each(|it| it.reset(hierarchy.room.top));
        for _ in [START, GOAL] {
            add_vertex(&mut self.vertices, NodeId::default()).ok_or_else(full)?;
        }
        self.climb(hierarchy, Direction::Up, drives)?;
        // The way down is found against the direction of travel.
        let up_count = self.arcs.len();
        drives.for_each_direct(|drive, seeds| {
            self.add_end([START, GOAL], drive, seeds).ok_or_else(full)
        })?;
        self.climb(hierarchy, Direction::Down, drives)?;
        self.arcs[up_count..].reverse();
        Ok(())
    }

    #[inline(always)]
    fn climb(
        &mut self,
        hierarchy: &Hierarchy<'_>,
        direction: Direction,
        drives: &impl Drives,
    ) -> Read<()> {
        let (side, is_up) = (direction as usize, direction == Direction::Up);
        let full = |node| hierarchy.damage(node, ROOM_RULE);
        drives.for_each(direction, |state, drive, seed| {
            let node = state
                .node
                .ok_or_else(|| hierarchy.damage(NodeId::default(), "a state must have a node"))?;
            let vertex =
                self.frontiers[side].reach(node, &mut self.vertices).ok_or_else(|| full(node))?;
            let ends = if is_up { [START, vertex] } else { [vertex, GOAL] };
            self.add_end(ends, drive, [seed; 2]).ok_or_else(|| full(node))
        })?;
        while let Some((node, lower)) = self.frontiers[side].pop() {
            // A path may turn down wherever both climbs have been.
            if let Some(tail) = self.frontiers[Direction::Up as usize].get(node).filter(|_| !is_up)
            {
                push(&mut self.arcs, Arc { tail, head: lower, ..Arc::default() })
                    .ok_or_else(|| full(node))?;
            }
            let mut row = Some(node);
            while let Some(id) = row {
                let arcs = hierarchy.node(id)?;
                self.add_arcs(&arcs, direction, node, lower).ok_or_else(|| full(node))?;
                row = arcs.continuation();
            }
        }
        Ok(())
    }

    /// Adds one row of a node's arcs. `None` if there is no room, or if one doesn't lead up.
    #[inline(always)]
    fn add_arcs(
        &mut self,
        row: &Node<'_>,
        direction: Direction,
        node: NodeId,
        lower: u32,
    ) -> Option<()> {
        let (frontier, vertices) = (&mut self.frontiers[direction as usize], &mut self.vertices);
        let mut add = |upper: u32, weight: Weight| {
            let (tail, head) =
                if direction == Direction::Up { (lower, upper) } else { (upper, lower) };
            let (cost_ms, timing) = (cost_ms(weight), weight.penalty());
            push(&mut self.arcs, Arc { tail, head, least_ms: cost_ms, cost_ms, timing })
        };
        // Most arcs lie in the top, where they name their slots, and only earlier ones will do.
        let top = frontier.top;
        if top.holds(node) {
            let slots = frontier.slots.get_mut(..top.slot(node) as usize)?;
            for (slot, weight) in row.coded_arcs(direction) {
                add(or_add(slots.get_mut(slot as usize)?, vertices, || top.node(slot))?, weight)?;
            }
        } else {
            for (upper, weight) in row.arcs(direction) {
                add(frontier.reach(Some(upper).filter(|&it| it < node)?, vertices)?, weight)?;
            }
        }
        Some(())
    }

    fn add_end(&mut self, [tail, head]: [u32; 2], drive: Drive, seeds: [Seed; 2]) -> Option<()> {
        let (cost_ms, timing) = (drive.fixed_ms() as u32, self.ends.len() as u32);
        push(&mut self.ends, (drive, seeds))?;
        push(&mut self.arcs, Arc { tail, head, least_ms: cost_ms, cost_ms, timing })
    }
}

/// `None` if it would have to grow.
#[inline(always)]
pub(super) fn push<T>(items: &mut Vec<T>, item: T) -> Option<()> {
    (items.len() < items.capacity()).then(|| items.push(item))
}

/// Gives `vertex` a new one if it has none.
#[inline(always)]
fn or_add(
    vertex: &mut u32,
    vertices: &mut Vec<Vertex>,
    node: impl FnOnce() -> NodeId,
) -> Option<u32> {
    if *vertex == NONE {
        *vertex = add_vertex(vertices, node())?;
    }
    Some(*vertex)
}

fn add_vertex(vertices: &mut Vec<Vertex>, node: NodeId) -> Option<u32> {
    let (rest_ms, window_ms, reached_ms) = (NEVER_MS, [NEVER_MS; 2], NEVER_MS);
    push(vertices, Vertex { node, parent: 0, onward: 0, rest_ms, window_ms, reached_ms })?;
    Some(vertices.len() as u32 - 1)
}

/// The vertices of one direction, by their nodes. It gives them back by falling id.
struct Frontier {
    top: Top,
    slots: Box<[u32]>,
    /// The slots from here on have been given back.
    swept_from: usize,
    low: LabelTable<(NodeId, u32)>,
}

impl Keyed for (NodeId, u32) {
    fn unreached(node: NodeId) -> Self {
        (node, NONE)
    }

    fn node(&self) -> NodeId {
        self.0
    }
}

impl Frontier {
    fn new(slots: usize, labels: usize) -> Self {
        Self {
            top: Top::default(),
            slots: vec![NONE; slots].into(),
            swept_from: 0,
            low: LabelTable::new(labels),
        }
    }

    fn reset(&mut self, top: Top) {
        (self.top, self.swept_from) = (top, self.slots.len());
        self.slots.fill(NONE);
        self.low.reset();
    }

    fn get(&self, node: NodeId) -> Option<u32> {
        match self.top.holds(node) {
            true => self.slots.get(self.top.slot(node) as usize).copied().filter(|&it| it != NONE),
            false => self.low.get(node).map(|it| it.1),
        }
    }

    /// `None` if there is no room.
    #[inline(always)]
    fn reach(&mut self, node: NodeId, vertices: &mut Vec<Vertex>) -> Option<u32> {
        let vertex = match self.top.holds(node) {
            true => self.slots.get_mut(self.top.slot(node) as usize)?,
            false => &mut self.low.reach(node)?.1,
        };
        or_add(vertex, vertices, || node)
    }

    fn pop(&mut self) -> Option<(NodeId, u32)> {
        if let Some(node) = self.low.pop() {
            return self.low.get(node).copied();
        }
        self.swept_from = self.slots[..self.swept_from].iter().rposition(|&it| it != NONE)?;
        Some((self.top.node(self.swept_from as u32), self.slots[self.swept_from]))
    }
}
