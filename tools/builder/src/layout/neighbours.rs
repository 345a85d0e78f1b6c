//! Codes the nodes that a search block names. Most lie a few rows from the node that names them.

use std::ops::Range;

use crate::blocks::width_of;
use crate::palette::Palette;

/// About what a row of a far table takes.
const ADDRESS_BITS: usize = 17;

/// A row that names another.
#[derive(Clone, Copy)]
pub(super) struct Mention {
    pub by: usize,
    pub of: usize,
}

pub(super) struct NeighbourCodes {
    /// For each mention.
    pub codes: Vec<u32>,
    /// The rows that the first codes stand for.
    pub far: Vec<usize>,
}

impl NeighbourCodes {
    /// The shortest codes for the mentions of a block with these rows.
    pub fn new(own: Range<usize>, mentions: &[Mention]) -> Self {
        let mut farthest = vec![0; own.len()];
        let mut far = Palette::default();
        let mut codes = Vec::with_capacity(mentions.len());
        for &Mention { by, of } in mentions {
            codes.push(if own.contains(&of) {
                farthest[of - own.start] = by.abs_diff(of).max(farthest[of - own.start]);
                0
            } else {
                far.number(of)
            });
        }
        let reach = best_reach(&farthest, far.count() as usize, mentions.len());
        far.extend(own.clone().filter(|row| farthest[row - own.start] > reach));
        for (code, &Mention { by, of }) in codes.iter_mut().zip(mentions) {
            match by.abs_diff(of) {
                _ if !own.contains(&of) => {}
                distance if distance <= reach => *code = far.count() + distance as u32 - 1,
                _ => *code = far.number(of),
            }
        }
        Self { codes, far: far.into_vec() }
    }
}

/// Up to what distance a block should code its own rows by distance. Listing the few that lie
/// further off among the far ones often saves a bit in every code.
fn best_reach(farthest: &[usize], outside_count: usize, mention_count: usize) -> usize {
    let mut counts = vec![0; farthest.len()];
    farthest.iter().for_each(|&distance| counts[distance] += 1);
    let mut far_count = outside_count + farthest.len();
    let bits = counts.iter().enumerate().map(|(reach, count)| {
        far_count -= count;
        let code_bits = width_of((far_count + reach).saturating_sub(1) as u32) as usize;
        (mention_count * code_bits + far_count * ADDRESS_BITS, reach)
    });
    bits.min().map_or(0, |(_, reach)| reach)
}
