//! A search block: some nodes of a hierarchy, each with its arcs to earlier nodes.
//!
//! An arc names another node by a *code*. The first codes count through a table of far nodes, and
//! the next ones stand for the rows 1, 2, ... before the arc's own node (an upper end) or after it
//! (a middle). Only in the [`Top`] are upper ends coded otherwise.

use zerocopy::little_endian::U32;
use zerocopy::{FromBytes, Immutable, IntoBytes, KnownLayout, Unaligned};

use super::marks::MarkRow;
use super::table::{Slot, Value, record};
use super::{Address, NodeId, Trend};

/// The most arcs in one row, which is as many as always fit in a block.
pub const MAX_ROW_ARCS: usize = 160;
/// How deep shortcuts may nest, so that unpacking can keep its stack in a fixed array.
pub const MAX_NESTING: usize = 256;
/// A sound path has far fewer hops than this, for each node of its hierarchy.
pub const MAX_HOPS_PER_NODE: u32 = 4;
/// The most labels that a search keeps in its plain array for the top.
pub const MAX_TOP_SLOTS: u32 = 1 << 13;
/// The most bits that a cost and a penalty take in an arc's row. The rest of a window is for its code.
pub const MAX_WEIGHT_BITS: u32 = 45;

/// The first blocks of a hierarchy, where a search does most of its work. It keeps their nodes'
/// labels in a plain array, and there an arc's upper end is simply its *slot* in that array.
#[derive(Clone, Copy, Debug, Default)]
pub struct Top {
    /// How many blocks there are.
    pub block_count: u32,
    /// None has more than `1 << row_bits` rows.
    pub row_bits: u32,
}

impl Top {
    /// Whether `node` lies in the top.
    #[inline(always)]
    pub fn holds(self, node: NodeId) -> bool {
        node.block() < self.block_count
    }

    /// The length of the array.
    pub fn slot_count(self) -> u32 {
        self.block_count << self.row_bits
    }

    /// The slot of a node of the top.
    #[inline(always)]
    pub fn slot(self, node: NodeId) -> u32 {
        node.block() << self.row_bits | node.row()
    }

    /// The inverse of [`Top::slot`].
    #[inline(always)]
    pub fn node(self, slot: u32) -> NodeId {
        NodeId::new(slot >> self.row_bits, slot & ((1 << self.row_bits) - 1))
    }
}

/// The first bytes of a search block.
#[derive(Clone, Copy, Debug, FromBytes, IntoBytes, Immutable, KnownLayout, Unaligned)]
#[repr(C)]
pub struct Preamble {
    /// Of [`NodeRow::first_arc`].
    pub first_arc: Trend,
    /// What to add to each [`NodeRow::number`].
    pub first_number: U32,
    /// From here on, an [`ArcRow::cost`] counts through [`OUTLIERS`].
    pub first_outlier: U32,
    /// 1 if [`NodeRow::others`] counts two-way arcs, 0 if it counts those that only lead down.
    /// A block has few of one kind or of the other.
    pub counts_two_way: u8,
}

/// The nodes, and one more row that ends the last node's arcs.
pub const NODES: Slot<NodeRow> = Slot::at(size_of::<Preamble>());
/// The arcs of each node: first those that only lead up, then two-way ones, then the rest, and the
/// lightest first within each kind. A row fits in one [`super::block::window`].
pub const ARCS: Slot<ArcRow> = NODES.then();
/// The addresses of the arcs' far upper ends.
pub const FAR_UPPERS: Slot<Value> = ARCS.then();
/// The few weights that would make every arc's row wider.
pub const OUTLIERS: Slot<OutlierRow> = FAR_UPPERS.then();
/// Marks the arcs that have a middle. This table and those after it serve unpacking alone.
pub const SHORTCUTS: Slot<MarkRow> = OUTLIERS.then();
/// The code of each shortcut's middle.
pub const MIDDLES: Slot<Value> = SHORTCUTS.then();
/// The addresses of the far middles.
pub const FAR_MIDDLES: Slot<Value> = MIDDLES.then();
/// A row for each arc that has no middle.
pub const EXITS: Slot<ExitRow> = FAR_MIDDLES.then();
/// The bytes of a search block's preamble and table headers.
pub const HEADER_BYTES: usize = EXITS.end();

record! {
    /// A node of the hierarchy.
    pub struct NodeRow {
        /// Its first row in [`ARCS`].
        first_arc,
        /// How many of its arcs only lead up.
        up_only,
        /// See [`Preamble::counts_two_way`].
        others,
        /// 1 if the next row, here or in the next block, holds more of its arcs.
        continues,
        /// In a DIMACS graph, its number there, counted from zero.
        number,
    }
}

record! {
    /// An arc, stored at its lower end.
    pub struct ArcRow {
        /// The code of its upper end, or in the top its slot.
        upper,
        /// Its cost, unless it is an outlier.
        cost,
        /// The part of its cost that is not time.
        penalty,
    }
}

record! {
    /// The weight of an arc that is an outlier.
    pub struct OutlierRow {
        /// Its cost.
        cost,
        /// The part of its cost that is not time.
        penalty,
    }
}

record! {
    /// The links by which an arc leaves its junctions. It has two if it passes a minor state.
    pub struct ExitRow {
        /// The first. A two-way arc takes it on its way up.
        first,
        /// The second plus one, or zero.
        second,
        /// The first of a two-way arc on its way down.
        first_back,
        /// Its second plus one, or zero.
        second_back,
    }
}
