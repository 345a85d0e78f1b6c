//! Finds the shortcuts that keep the best path for every mix of some criteria.
//!
//! An arc has a set of vectors, one for each path between its ends that some mix prefers.

mod oracle;
mod search;

use std::sync::{self, Mutex};

use rayon::prelude::*;
use wayfold::format::Weight;
use wayfold::format::criteria::Amounts;

use self::oracle::Oracle;
use self::search::MixSearch;
use super::Metric;
use crate::contract::local_search::Searches;
use crate::contract::overlay::{ArcCost, Contraction, Overlay, Round};
use crate::contract::{InputArc, Via};
use crate::vectors::{Mix, prune};

/// One path between an arc's ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Vector {
    pub amounts: Amounts,
    /// How deep its shortcuts nest.
    pub nesting: u32,
    pub via: Via,
}

/// What an arc costs. Each round copies every arc, so they share their vectors.
#[derive(Clone, Debug, Default)]
pub(crate) struct VectorSet {
    /// That of its best vector under the balanced mix. It guides the order alone.
    weight: Weight,
    vectors: Option<sync::Arc<[Vector]>>,
}

impl VectorSet {
    fn new(vectors: &[Vector], balanced: &Mix) -> Self {
        let costs = vectors.iter().map(|it| balanced.cost(&it.amounts).ceil() as u32);
        Self { weight: Weight::new(costs.min().unwrap_or(0), 0), vectors: Some(vectors.into()) }
    }

    /// About how heavy it is.
    pub fn balanced_weight(&self) -> Weight {
        self.weight
    }

    #[inline]
    pub fn vectors(&self) -> &[Vector] {
        self.vectors.as_deref().unwrap_or_default()
    }
}

impl ArcCost for VectorSet {
    type Stored = Self;

    fn weight(&self) -> Weight {
        self.weight
    }

    /// Only the weight: few of the sums of two sets are needed, and the oracle picks those.
    fn then(&self, next: &Self) -> Self {
        Self { weight: self.weight + next.weight, vectors: None }
    }

    fn absorb(&mut self, parallel: &Self) {
        let mut vectors = [self.vectors(), parallel.vectors()].concat();
        vectors.sort_unstable();
        prune(&mut vectors, |it| &it.amounts);
        self.vectors = Some(vectors.into());
    }

    fn stored(&self) -> Self {
        self.clone()
    }
}

pub(in crate::contract) struct Personal {
    /// An input arc's `exit` is its place here.
    originals: Vec<Vector>,
    balanced: Mix,
    core_vectors_per_node: f32,
    /// One for each thread.
    searches: Vec<Mutex<MixSearch>>,
}

impl Personal {
    /// Takes the amounts of each arc, and makes the arcs' exits lead to them.
    pub fn new(arcs: &mut [InputArc], amounts: &[Amounts], core_vectors_per_node: f32) -> Self {
        let balanced = Mix::balanced(amounts);
        let originals = arcs.iter_mut().zip(amounts).zip(0..).map(|((arc, &amounts), index)| {
            let via = Via::from_exit(std::mem::replace(&mut arc.exit, index));
            Vector { amounts, nesting: 0, via }
        });
        let searches = (0..rayon::current_num_threads()).map(|_| Mutex::default()).collect();
        Self { originals: originals.collect(), balanced, core_vectors_per_node, searches }
    }
}

impl Metric for Personal {
    type Cost = VectorSet;

    fn needs_paths(&self) -> bool {
        false
    }

    fn cost(&self, arc: &InputArc) -> VectorSet {
        VectorSet::new(&[self.originals[arc.exit as usize]], &self.balanced)
    }

    fn is_core(&self, overlay: &Overlay<VectorSet>) -> bool {
        let vectors: usize = overlay.arcs.items().iter().map(|it| it.cost.vectors().len()).sum();
        vectors as f32 > self.core_vectors_per_node * overlay.node_count() as f32
    }

    fn contract(
        &mut self,
        overlay: &mut Overlay<VectorSet>,
        round: &Round,
        _: &Searches,
    ) -> Vec<Contraction<VectorSet>> {
        let contract = |&middle: &usize| {
            let search = &self.searches[rayon::current_thread_index().unwrap_or(0)];
            let search = &mut search.lock().expect("no search panics");
            let mut oracle = Oracle { overlay, round, middle, balanced: &self.balanced, search };
            let shortcuts = overlay.entries(middle).flat_map(|it| oracle.shortcuts(it.0));
            Contraction { shortcuts: shortcuts.collect(), detours: Vec::new() }
        };
        round.nodes.par_iter().map(contract).collect()
    }
}
