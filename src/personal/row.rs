//! Decodes the blocks of a personal hierarchy.

use core::ops::Range;

use super::{Blend, Mix};
use crate::Criterion;
use crate::error::Read;
use crate::format::block::{Block, header_at};
use crate::format::criteria::{Amounts, CRITERION_COUNT};
use crate::format::marks::Rank;
use crate::format::personal::{
    ARCS, BOUNDS, Bound, EXITS, FAR_MIDDLES, FAR_UPPERS, LISTS, MAX_ROW_VECTORS, MIDDLES, Preamble,
    SHORTCUTS, VECTORS,
};
use crate::format::{Address, Exits, NodeId};
use crate::hierarchy::{Direction, Hierarchy, Via, decode_neighbour};

/// One vector of one arc, and so one path.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct VectorId {
    pub row: NodeId,
    /// Its place in that row's block.
    pub index: u32,
}

/// An arc, or as much of it as one row holds.
#[derive(Clone, Copy)]
pub(crate) struct Set {
    pub upper: NodeId,
    first_vector: u32,
    first_extra: u32,
    extras: u32,
}

impl Set {
    #[inline(always)]
    pub fn vectors(&self) -> Range<u32> {
        self.first_vector..self.first_vector.wrapping_add(self.extras + 1)
    }
}

/// One row of a node's arcs. A node with many vectors has several.
#[derive(Clone, Copy)]
pub(crate) struct Row<'a> {
    bytes: &'a Block,
    pub id: NodeId,
}

impl<'a> Row<'a> {
    pub fn count_in(hierarchy: &Hierarchy<'_>, block: u32) -> Read<u32> {
        Ok(LISTS.read(hierarchy.bytes(block)?).row_count() / 2)
    }

    #[inline(always)]
    pub fn new(hierarchy: &Hierarchy<'a>, id: NodeId) -> Read<Self> {
        let bytes = hierarchy.bytes(id.block())?;
        match id.row() < LISTS.read(bytes).row_count() / 2 {
            true => Ok(Self { bytes, id }),
            false => Err(hierarchy.damage(id, "a node must lie within its block")),
        }
    }

    /// Visits each row of `node` until one gives a result.
    #[inline(always)]
    pub fn find_in<T>(
        hierarchy: &Hierarchy<'a>,
        node: NodeId,
        mut visit: impl FnMut(Self) -> Read<Option<T>>,
    ) -> Read<Option<T>> {
        let mut next = Some(node);
        while let Some(id) = next {
            let row = Self::new(hierarchy, id)?;
            if let Some(found) = visit(row)? {
                return Ok(Some(found));
            }
            next = row.continuation();
        }
        Ok(None)
    }

    /// The row that holds more of this node's arcs.
    #[inline(always)]
    pub fn continuation(&self) -> Option<NodeId> {
        let (lists, id) = (LISTS.read(self.bytes), self.id);
        (lists.row(2 * id.row()).continues != 0).then(|| match id.row() + 1 {
            row if row < (lists.row_count() / 2).min(NodeId::MAX_ROWS) => {
                NodeId::new(id.block(), row)
            }
            _ => NodeId::new(id.block() + 1, 0),
        })
    }

    #[inline(always)]
    pub fn sets(&self, direction: Direction) -> impl Iterator<Item = Set> + use<'a> {
        let (lists, list) = (LISTS.read(self.bytes), 2 * self.id.row() + direction as u32);
        let (own, trend) = (lists.row(list), self.preamble().first_arc);
        let start = trend.restore(list, own.first_arc);
        let count = trend.restore(list + 1, lists.row(list + 1).first_arc).wrapping_sub(start);
        let arcs = start..start.saturating_add(count.min(MAX_ROW_VECTORS));
        let mut next_extra = self.preamble().first_extra.restore(list, own.first_extra);
        let (far_uppers, address) = (FAR_UPPERS.read(self.bytes), self.id.bits());
        ARCS.read(self.bytes).narrow_rows(arcs.clone()).zip(arcs).map(
            #[inline(always)]
            move |(arc, index)| {
                let (first_extra, extras) = (next_extra, arc.extras % MAX_ROW_VECTORS);
                next_extra = next_extra.wrapping_add(extras);
                Set {
                    upper: decode_neighbour(arc.upper, &far_uppers, |it| address.wrapping_sub(it)),
                    first_vector: index.wrapping_add(first_extra),
                    first_extra,
                    extras,
                }
            },
        )
    }

    /// The bound of each of the set's prefixes but the whole.
    #[inline(always)]
    pub fn bounds(&self, set: &Set) -> impl Iterator<Item = Bound> + use<'a> {
        let extras = set.first_extra..set.first_extra.wrapping_add(set.extras);
        BOUNDS.read(self.bytes).narrow_rows(extras).map(|row| Bound(row.value as u8))
    }

    #[inline(always)]
    pub fn duration_ds(&self, vector: u32) -> u32 {
        self.amount(vector, Criterion::Time as usize)
    }

    pub fn amounts(&self, vector: u32) -> Amounts {
        Amounts(core::array::from_fn(|column| self.amount(vector, column)))
    }

    /// The best of as many of the set's vectors as the mix's slack needs.
    #[inline(always)]
    pub fn best(&self, set: &Set, scale: &Scale) -> (Blend, VectorId) {
        let mut best = (self.blend(set.first_vector, scale), set.first_vector);
        let needed = self.bounds(set).take_while(|&bound| bound > scale.enough);
        for (_, vector) in needed.zip(set.vectors().skip(1)) {
            best = best.min((self.blend(vector, scale), vector));
        }
        (best.0, VectorId { row: self.id, index: best.1 })
    }

    #[inline(always)]
    fn blend(&self, vector: u32, scale: &Scale) -> Blend {
        let weighted = |&(column, weight): &(u8, u32)| {
            u64::from(weight) * u64::from(self.amount(vector, column.into()))
        };
        Blend::new(scale.terms[..scale.count].iter().map(weighted).sum(), self.duration_ds(vector))
    }

    /// What a vector stands for.
    pub fn via(&self, vector: u32) -> Via {
        match SHORTCUTS.read(self.bytes).rank(vector) {
            Rank::Marked(row) => {
                let code = MIDDLES.read(self.bytes).row(row).value;
                let after = |distance| self.id.bits().wrapping_add(distance);
                Via::Middle(decode_neighbour(code, &FAR_MIDDLES.read(self.bytes), after))
            }
            Rank::Unmarked(row) => Via::Exits(Exits::one(EXITS.read(self.bytes).row(row).value)),
        }
    }

    #[inline(always)]
    fn amount(&self, vector: u32, column: usize) -> u32 {
        let bit = |column: usize| u32::from(self.preamble().columns[column].get());
        let start = vector.wrapping_mul(bit(CRITERION_COUNT)).wrapping_add(bit(column));
        VECTORS.read(self.bytes).bits(start, bit(column + 1).wrapping_sub(bit(column)))
    }

    #[inline(always)]
    fn preamble(&self) -> &'a Preamble {
        header_at(self.bytes, 0)
    }
}

/// Weighs vectors under one mix, and reads no criterion that weighs nothing.
pub(crate) struct Scale {
    terms: [(u8, u32); CRITERION_COUNT],
    count: usize,
    enough: Bound,
}

impl Scale {
    pub fn new(mix: &Mix) -> Self {
        let mut terms = [(0, 0); CRITERION_COUNT];
        for (term, (column, weight)) in terms.iter_mut().zip(mix.terms()) {
            *term = (column as u8, weight as u32);
        }
        Self { terms, count: mix.terms().count(), enough: mix.enough }
    }
}
