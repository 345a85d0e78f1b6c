//! Stands in for the fuzzer's mutations.

use fastrand::Rng;

/// What parsers trip over.
const WORDS: [&str; 12] = [
    "-",
    "0",
    "99999999999999999999",
    "4294967295",
    "1e999",
    "NaN",
    "é",
    "\"",
    "\n",
    "\0",
    ",",
    ":",
];

/// One of the seeds, with a few changes.
pub fn one_of(seeds: &[Vec<u8>], random: &mut Rng) -> Vec<u8> {
    let mut bytes = random.choice(seeds).unwrap().clone();
    for _ in 0..random.u8(1..4) {
        let start = random.usize(..=bytes.len());
        let end = bytes.len().min(start + random.usize(..4));
        let new = match random.u8(..5) {
            0 => Vec::new(),
            1 => random.choice(WORDS).unwrap().into(),
            2 => bytes[start..].iter().take(random.usize(..40)).copied().collect(),
            3 => (start..end).map(|_| random.digit(10) as u8).collect(),
            _ => (start..end).map(|_| random.u8(..)).collect(),
        };
        bytes.splice(start..end, new);
    }
    bytes
}
