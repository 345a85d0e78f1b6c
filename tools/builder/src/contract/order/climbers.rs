//! Follows a sample of nodes up the hierarchy, to see how many searches can reach each node.
//!
//! A contracted node hands those searches on to all its neighbours. So this counts what the bound
//! on search depth only hints at: summed over all nodes, it is the size of all search spaces.

use crate::contract::overlay::{ArcCost, Overlay, Round};

const SAMPLES: usize = 8192;

/// A bit for each node of the sample.
type Set = [u64; SAMPLES / 64];

/// For each node of the overlay, the sampled nodes that can climb to it. Most have none.
pub(super) struct Climbers(Vec<Option<Box<Set>>>);

impl Climbers {
    pub fn new(node_count: usize) -> Self {
        let (mut climbers, mut random) =
            (Self(vec![None; node_count]), fastrand::Rng::with_seed(SAMPLES as u64));
        for sample in (0..SAMPLES).filter(|_| node_count > 0) {
            climbers.set(random.u32(..node_count as u32) as usize)[sample / 64] |=
                1 << (sample % 64);
        }
        climbers
    }

    /// The share of all searches that can reach `node`.
    pub fn share(&self, node: usize) -> f32 {
        let words = self.0[node].iter().flat_map(|set| set.iter());
        words.map(|word| word.count_ones()).sum::<u32>() as f32 / SAMPLES as f32
    }

    pub fn retire(&mut self, overlay: &Overlay<impl ArcCost>, round: &Round) {
        for &node in &round.nodes {
            let Some(own) = self.0[node].take() else { continue };
            for neighbour in overlay.neighbours(node) {
                self.set(neighbour).iter_mut().zip(own.iter()).for_each(|(word, own)| *word |= own);
            }
        }
        round.keep_survivors(&mut self.0);
    }

    fn set(&mut self, node: usize) -> &mut Set {
        self.0[node].get_or_insert_with(|| Box::new([0; _]))
    }
}
