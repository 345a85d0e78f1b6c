//! Numbers distinct values, so that each is stored once.

use std::hash::Hash;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

/// Distinct values, in the order of their first use.
#[derive(Clone, Debug)]
pub(crate) struct Palette<T>(IndexSet<T, FxBuildHasher>);

impl<T> Default for Palette<T> {
    fn default() -> Self {
        Self(IndexSet::default())
    }
}

impl<T: Hash + Eq> Palette<T> {
    /// The number of `value`, which is added if it is new.
    pub fn number(&mut self, value: T) -> u32 {
        self.0.insert_full(value).0 as u32
    }

    /// Adds those of `values` that are new.
    pub fn extend(&mut self, values: impl IntoIterator<Item = T>) {
        self.0.extend(values);
    }

    pub fn count(&self) -> u32 {
        self.0.len() as u32
    }

    pub fn get(&self, number: u32) -> &T {
        &self.0[number as usize]
    }

    pub fn iter(&self) -> impl Iterator<Item = &T> + Clone {
        self.0.iter()
    }

    pub fn into_vec(self) -> Vec<T> {
        self.0.into_iter().collect()
    }
}
