//! One bit for each item, which also says where the item lies among those of its kind. So two
//! kinds of item can each have a table of their own, with no gaps.

use super::table::{Table, record};

record! {
    /// The marks of [`MarkRow::ITEMS`] items.
    pub struct MarkRow {
        /// A bit for each, the first item's lowest.
        marks,
        /// How many items of the earlier rows are marked.
        marked_before,
    }
}

impl MarkRow {
    /// How many items a row has.
    pub const ITEMS: u32 = 32;
}

/// An item's kind, and how many of that kind come before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rank {
    /// Its bit is 1.
    Marked(u32),
    /// Its bit is 0.
    Unmarked(u32),
}

impl Table<'_, MarkRow> {
    /// The rank of `item`, or nonsense past the table's end.
    #[inline(always)]
    pub fn rank(&self, item: u32) -> Rank {
        let (row, bit) = (self.row(item / MarkRow::ITEMS), 1 << (item % MarkRow::ITEMS));
        let marked = row.marked_before.wrapping_add((row.marks & (bit - 1)).count_ones());
        match row.marks & bit {
            0 => Rank::Unmarked(item.wrapping_sub(marked)),
            _ => Rank::Marked(marked),
        }
    }
}
