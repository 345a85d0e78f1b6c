//! Views of one section.

use core::marker::PhantomData;

use super::File;
use crate::error::{Damage, Read};
use crate::format::block::Block;
use crate::format::header::SectionEntry;
use crate::format::table::{Record, Slot, Table};

/// A run of blocks.
#[derive(Clone, Copy)]
pub(crate) struct Section<'a> {
    file: &'a File<'a>,
    first_block: u32,
    blocks: &'a [Block],
}

impl<'a> Section<'a> {
    pub(super) fn new(file: &'a File<'a>, first_block: u32, blocks: &'a [Block]) -> Self {
        Self { file, first_block, blocks }
    }

    pub fn block_count(&self) -> u32 {
        self.blocks.len() as u32
    }

    /// The block at `index`, checked.
    #[inline(always)]
    pub fn block(&self, index: u32) -> Read<&'a Block> {
        let Some(block) = self.blocks.get(index as usize) else {
            return Err(self.damage(0, "an address must lie within its section"));
        };
        self.file.check(block, self.first_block + index)?;
        Ok(block)
    }

    /// Checks each block in turn, also those that have passed before.
    pub fn check_again(self) -> impl Iterator<Item = Read<()>> {
        let blocks = self.blocks.iter().zip(self.first_block..);
        blocks.map(move |(block, index)| self.file.check_again(block, index))
    }

    /// Says that the block at `index` breaks `rule`.
    #[cold]
    pub fn damage(&self, index: u32, rule: &'static str) -> Damage {
        Damage { block: self.first_block.saturating_add(index), rule }
    }
}

/// A section that is one long table, with the same number of rows in each block but the last.
#[derive(Clone, Copy)]
pub(crate) struct Rows<'a, R> {
    section: Section<'a>,
    count: u32,
    per_block: u32,
    record: PhantomData<R>,
}

impl<'a, R: Record> Rows<'a, R> {
    pub fn new(file: &'a File<'a>, entry: &SectionEntry) -> Self {
        Self {
            section: file.section(entry),
            count: entry.row_count.get(),
            per_block: entry.rows_per_block.get().max(1),
            record: PhantomData,
        }
    }

    pub fn count(&self) -> u32 {
        self.count
    }

    #[inline]
    pub fn get(&self, index: u32) -> Read<R> {
        let (table, row) = self.locate(index)?;
        Ok(table.row(row))
    }

    /// Visits `count` rows from `first` on.
    #[inline]
    pub fn for_each(
        &self,
        first: u32,
        count: u32,
        mut visit: impl FnMut(R) -> Read<()>,
    ) -> Read<()> {
        self.for_each_of(first..first.saturating_add(count), |_, row| visit(row))
    }

    /// Visits some rows, each with its place in `indices`. A run of them in one block is quicker
    /// than as many calls of [`Rows::get`].
    #[inline]
    pub fn for_each_of(
        &self,
        mut indices: impl Iterator<Item = u32>,
        mut visit: impl FnMut(usize, R) -> Read<()>,
    ) -> Read<()> {
        let (mut next, mut place) = (indices.next(), 0);
        while let Some(index) = next {
            let (table, row) = self.locate(index)?;
            let first = index - row;
            let count = self.per_block.min(self.count - first);
            while let Some(row) = next.map(|it| it.wrapping_sub(first)).filter(|&it| it < count) {
                visit(place, table.row(row))?;
                (next, place) = (indices.next(), place + 1);
            }
        }
        Ok(())
    }

    /// The table that holds a row, and its place there.
    #[inline(always)]
    fn locate(&self, index: u32) -> Read<(Table<'a, R>, u32)> {
        if index >= self.count {
            return Err(self.damage(0, "a row must lie within its table"));
        }
        let block = self.section.block(index / self.per_block)?;
        Ok((Slot::at(0).read(block), index % self.per_block))
    }

    /// Says that the row at `index` breaks `rule`.
    pub fn damage(&self, index: u32, rule: &'static str) -> Damage {
        self.section.damage(index / self.per_block, rule)
    }
}
