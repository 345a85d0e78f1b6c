//! Levels by coin toss, as in a skip list, after Funke and Storandt's "Provable Efficiency of
//! Contraction Hierarchies with Randomized Preprocessing".

use fastrand::Rng;

/// Draws each node's level by tossing a coin until it shows tails.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct RandomLevels {
    /// Chooses the tosses.
    pub seed: u64,
    /// The chance of rising one more level: above 0, and at most 0.99. The default is a half.
    pub probability: f64,
}

impl Default for RandomLevels {
    fn default() -> Self {
        Self { seed: 1, probability: 0.5 }
    }
}

impl RandomLevels {
    /// The level of each of so many nodes, from 1.
    pub fn levels(&self, node_count: usize) -> Vec<u32> {
        let mut coin = Rng::with_seed(self.seed);
        let level = |_| (1..u32::MAX).find(|_| coin.f64() >= self.probability).unwrap_or(u32::MAX);
        (0..node_count).map(level).collect()
    }

    /// The place of each node when they are sorted by level, and at random within a level.
    pub(super) fn ranks(&self, node_count: usize) -> Vec<u32> {
        let (levels, mut random) = (self.levels(node_count), Rng::with_seed(!self.seed));
        // Drawn as `u64`, since `usize` would give other orders on other platforms.
        let mut keys: Vec<_> =
            levels.iter().zip(0..).map(|(&it, node)| (it, random.u64(..), node)).collect();
        keys.sort_unstable();
        let mut ranks = vec![0; node_count];
        keys.iter()
            .zip(0..)
            .for_each(|(&(_, _, node), rank): (&(_, _, usize), _)| ranks[node] = rank);
        ranks
    }
}
