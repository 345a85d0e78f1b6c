//! Remembers how some recent arcs turned out. Forgetting one costs time, never a wrong answer.

use crate::format::{Address, NodeId};

const SLOT_BITS: u32 = 8;

/// Times count from some base, within 32 bits.
#[derive(Clone, Copy, Default)]
struct Outcome {
    ends: [NodeId; 2],
    entry_ms: u32,
    exit_ms: u32,
}

pub(super) struct Outcomes {
    /// By arc and entry.
    exact: [Outcome; 1 << SLOT_BITS],
    /// By arc. No entry from this one on leaves before this exit.
    floors: [Outcome; 1 << SLOT_BITS],
}

impl Outcomes {
    pub fn new() -> Self {
        Self { exact: [Outcome::default(); _], floors: [Outcome::default(); _] }
    }

    #[inline]
    pub fn exit_ms(&self, ends: [NodeId; 2], entry_ms: u32) -> Option<u32> {
        let known = self.exact[slot(ends, entry_ms)];
        ((known.ends, known.entry_ms) == (ends, entry_ms)).then_some(known.exit_ms)
    }

    /// The exit is no earlier than this.
    pub fn floor_ms(&self, ends: [NodeId; 2], entry_ms: u32) -> u32 {
        let known = self.floors[slot(ends, 0)];
        if known.ends == ends && known.entry_ms <= entry_ms { known.exit_ms } else { 0 }
    }

    /// Unless it `is_exact`, the true exit may be later.
    pub fn add(&mut self, ends: [NodeId; 2], [entry_ms, exit_ms]: [u32; 2], is_exact: bool) {
        let outcome = Outcome { ends, entry_ms, exit_ms };
        if is_exact {
            self.exact[slot(ends, entry_ms)] = outcome;
        }
        if self.floor_ms(ends, entry_ms) < exit_ms {
            self.floors[slot(ends, 0)] = outcome;
        }
    }
}

#[inline]
fn slot([tail, head]: [NodeId; 2], entry_ms: u32) -> usize {
    const GOLDEN_RATIO: u32 = 0x9e37_79b9;
    let mix = |hash: u32, word: u32| (hash.rotate_left(13) ^ word).wrapping_mul(GOLDEN_RATIO);
    ([tail.bits(), head.bits(), entry_ms].into_iter().fold(0, mix) >> (32 - SLOT_BITS)) as usize
}
