//! Writes a hierarchy as search blocks: see [`wayfold::format::search`].

use std::ops::Range;

use rayon::prelude::*;
use wayfold::format::block::Block;
use wayfold::format::search::{
    ARCS, ArcRow, EXITS, FAR_MIDDLES, FAR_UPPERS, HEADER_BYTES, KINDS, KindRow, MAX_ROW_ARCS,
    MAX_TOP_SLOTS, MIDDLES, NODES, NodeRow, OUTLIERS, OutlierRow, Preamble, TWO_WAY_EXIT_BITS, Top,
};
use wayfold::format::{Address, NodeId};
use zerocopy::FromZeros;

use super::order::file_order;
use super::outliers::Outliers;
use crate::blocks::{
    Addresses, BlockWriter, Codes, remove_trend, split_into_blocks, split_run, width_of,
};
use crate::contract::{Hierarchy, HierarchyArc, Via};
use crate::{Error, Lists};

/// The top holds at most one node in this many.
const TOP_RATIO: usize = 64;

/// How much the blocks keep. Each level has all of the one before.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Keep {
    /// Enough to bound costs.
    Weights,
    /// What each arc stands for, so that paths can be unpacked.
    Vias,
    /// The input's node numbers, which only a DIMACS graph needs.
    Numbers,
}

pub(crate) struct SearchBlocks {
    pub blocks: Vec<Block>,
    pub top: Top,
    /// The id of each node of the input.
    pub ids: Vec<NodeId>,
}

impl SearchBlocks {
    pub fn new(hierarchy: &Hierarchy, keep: Keep) -> Result<Self, Error> {
        let encoder = Encoder::new(hierarchy, keep);
        let measure =
            |rows, addresses: &Addresses| encoder.encode(rows, addresses, None).bit_count();
        let mut top = Top::default();
        let extents = split_into_blocks("nodes", encoder.rows.len(), &measure, |widest| {
            let extents;
            (top, extents) = encoder.split_top(widest)?;
            Ok(extents)
        })?;
        let addresses = Addresses::new(extents.iter().cloned());
        let slot = |row| top.slot(NodeId::from_bits(addresses.of(row)));
        let encode = |(block, rows): (usize, Range<usize>)| {
            let is_top = block < top.block_count as usize;
            encoder.encode(rows, &addresses, is_top.then_some(&slot)).finish()
        };
        Ok(Self {
            blocks: extents.into_par_iter().enumerate().map(encode).collect(),
            top,
            ids: encoder
                .first_rows
                .iter()
                .map(|&row| NodeId::from_bits(addresses.of(row as usize)))
                .collect(),
        })
    }

    pub fn id(&self, node: u32) -> NodeId {
        self.ids[node as usize]
    }
}

/// The directions in which a stored arc runs, in the order that a row keeps them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Runs {
    Up,
    BothWays,
    Down,
}

/// A node, or as many of its arcs as one row holds.
#[derive(Clone, Copy)]
struct Row {
    node: u32,
    /// How many rows of this node come before.
    part: u32,
}

struct Encoder<'a> {
    hierarchy: &'a Hierarchy,
    keep: Keep,
    rows: Vec<Row>,
    /// The first row of each node.
    first_rows: Vec<u32>,
}

impl<'a> Encoder<'a> {
    fn new(hierarchy: &'a Hierarchy, keep: Keep) -> Self {
        let order = file_order(hierarchy);
        let rows = Lists::from_fn(order.len(), |index, rows| {
            let (node, mut arcs) = (order[index], Vec::new());
            if hierarchy.uppers(node).count() > MAX_ROW_ARCS {
                stored_arcs(hierarchy, keep, node, &mut arcs);
            }
            rows.extend(
                (0..arcs.len().div_ceil(MAX_ROW_ARCS).max(1) as u32).map(|part| Row { node, part }),
            );
        });
        let mut first_rows = vec![0; order.len()];
        for (index, node) in order.into_iter().enumerate() {
            first_rows[node as usize] = rows.range(index).start as u32;
        }
        Self { hierarchy, keep, rows: rows.items().to_vec(), first_rows }
    }

    /// The top and its blocks: as many as fit in an array with half as many slots again as nodes.
    fn split_top(&self, widest: &Addresses) -> Result<(Top, Vec<Range<usize>>), Error> {
        let rows = (self.rows.len() / TOP_RATIO).min(MAX_TOP_SLOTS as usize);
        let slot_count = MAX_TOP_SLOTS.min((rows as u32 * 3 / 2).next_power_of_two());
        let mut extents = split_run(0..rows, |rows| {
            self.encode(rows, widest, Some(&|_| slot_count - 1)).bit_count()
        })?;
        let mut top = Top::default();
        for rows in &extents {
            let row_bits = top.row_bits.max(width_of(rows.len() as u32 - 1));
            let larger = Top { block_count: top.block_count + 1, row_bits };
            if larger.slot_count() > slot_count {
                break;
            }
            top = larger;
        }
        extents.truncate(top.block_count as usize);
        Ok((top, extents))
    }

    /// A block of the top has the `slot` of each row.
    fn encode(
        &self,
        rows: Range<usize>,
        addresses: &Addresses,
        slot: Option<&dyn Fn(usize) -> u32>,
    ) -> BlockWriter {
        let mut block = BlockWriter::new(HEADER_BYTES);
        let mut preamble = Preamble::new_zeroed();
        let arcs = self.put_nodes(&mut block, &mut preamble, &self.rows[rows.clone()]);
        let mut codes = Codes::new(rows.clone());
        self.put_arcs(&mut block, &mut preamble, &arcs, |row| {
            slot.map_or_else(|| codes.of(row), |it| it(row))
        });
        block.put_values(FAR_UPPERS, codes.far_items().map(|row| addresses.of(row)));
        self.put_vias(&mut block, &arcs, Codes::new(rows), addresses);
        block.put_at(0, &preamble);
        block
    }

    /// Returns the nodes' arcs.
    fn put_nodes(
        &self,
        block: &mut BlockWriter,
        preamble: &mut Preamble,
        rows: &[Row],
    ) -> Vec<HierarchyArc> {
        let number = |row: &Row| if self.keep == Keep::Numbers { row.node } else { 0 };
        let first_number = rows.iter().map(number).min().unwrap_or(0);
        let (mut nodes, mut arcs, mut all) = (Vec::new(), Vec::new(), Vec::new());
        for row in rows {
            stored_arcs(self.hierarchy, self.keep, row.node, &mut all);
            let rest = &all[row.part as usize * MAX_ROW_ARCS..];
            let part = &rest[..rest.len().min(MAX_ROW_ARCS)];
            let count = |runs| part.iter().filter(|arc| arc.0 == runs).count() as u32;
            let node = NodeRow {
                first_arc: arcs.len() as u32,
                up_only: count(Runs::Up),
                others: count(Runs::Down),
                continues: (part.len() < rest.len()).into(),
                number: number(row) - first_number,
            };
            nodes.push([node, NodeRow { others: count(Runs::BothWays), ..node }]);
            arcs.extend(part.iter().map(|arc| arc.1));
        }
        nodes.push([NodeRow { first_arc: arcs.len() as u32, ..NodeRow::default() }; 2]);
        let most_others = |form: usize| nodes.iter().map(|forms| forms[form].others).max();
        let counts_two_way = most_others(1) < most_others(0);
        let mut nodes: Vec<_> =
            nodes.iter().map(|forms| forms[usize::from(counts_two_way)]).collect();
        preamble.first_arc = remove_trend(&mut nodes, |node| &mut node.first_arc);
        block.put(NODES, nodes.iter().copied());
        (preamble.first_number, preamble.counts_two_way) =
            (first_number.into(), counts_two_way.into());
        arcs
    }

    fn put_arcs(
        &self,
        block: &mut BlockWriter,
        preamble: &mut Preamble,
        arcs: &[HierarchyArc],
        mut code: impl FnMut(usize) -> u32,
    ) {
        let choice = Outliers::choose(arcs.iter().map(|arc| arc.weight));
        let mut outliers = Vec::new();
        let row = |arc: &HierarchyArc| {
            let (upper, cost, penalty) =
                (code(self.row_of(arc.upper)), arc.weight.cost().0, arc.weight.penalty());
            if !choice.includes(arc.weight) {
                return ArcRow { upper, cost, penalty };
            }
            outliers.push(OutlierRow { cost, penalty });
            ArcRow { upper, cost: choice.first_code + outliers.len() as u32 - 1, penalty: 0 }
        };
        block.put(ARCS, arcs.iter().map(row).collect::<Vec<_>>().iter().copied());
        block.put(OUTLIERS, outliers.iter().copied());
        preamble.first_outlier = choice.first_code.into();
    }

    fn put_vias(
        &self,
        block: &mut BlockWriter,
        arcs: &[HierarchyArc],
        mut codes: Codes,
        addresses: &Addresses,
    ) {
        let (mut kinds, mut middles, mut exits) = (Vec::new(), Vec::new(), Vec::new());
        for arcs in arcs.chunks(32) {
            let mut row = KindRow { shortcuts: 0, shortcuts_before: middles.len() as u32 };
            for (bit, arc) in arcs.iter().enumerate() {
                match arc.via.middle() {
                    Ok(middle) => {
                        row.shortcuts |= 1 << bit;
                        middles.push(codes.of(self.row_of(middle)));
                    }
                    Err(exit) => exits.push(exit),
                }
            }
            kinds.push(row);
        }
        block.put(KINDS, kinds.iter().copied());
        block.put_values(MIDDLES, middles.iter().copied());
        block.put_values(FAR_MIDDLES, codes.far_items().map(|row| addresses.of(row)));
        block.put_values(EXITS, exits.iter().copied());
    }

    fn row_of(&self, node: u32) -> usize {
        self.first_rows[node as usize] as usize
    }
}

/// The node's arcs, with those that agree in both directions made one.
fn stored_arcs(hierarchy: &Hierarchy, keep: Keep, node: u32, arcs: &mut Vec<(Runs, HierarchyArc)>) {
    let kept = move |arc: &HierarchyArc| match keep {
        Keep::Weights => HierarchyArc { via: Via::from_exit(0), ..*arc },
        _ => *arc,
    };
    let [up, down] = hierarchy.arcs(node).map(|arcs| arcs.iter().map(kept));
    let mut down = down.peekable();
    arcs.clear();
    for arc in up {
        while let Some(other) = down.next_if(|other| other.upper < arc.upper) {
            arcs.push((Runs::Down, other));
        }
        match down.peek().and_then(|other| merged(&arc, other)) {
            Some(both) => {
                down.next();
                arcs.push((Runs::BothWays, both));
            }
            None => arcs.push((Runs::Up, arc)),
        }
    }
    arcs.extend(down.map(|arc| (Runs::Down, arc)));
    arcs.sort_unstable_by_key(|(runs, arc)| (*runs, arc.weight, arc.upper));
}

fn merged(up: &HierarchyArc, down: &HierarchyArc) -> Option<HierarchyArc> {
    let via = match (up.via.middle(), down.via.middle()) {
        (Ok(a), Ok(b)) if a == b => up.via,
        (Err(a), Err(b)) if (a | b) >> TWO_WAY_EXIT_BITS == 0 => {
            Via::from_exit(a | b << TWO_WAY_EXIT_BITS)
        }
        _ => return None,
    };
    ((up.upper, up.weight) == (down.upper, down.weight)).then_some(HierarchyArc { via, ..*up })
}
