//! Decides which paths `u -> v -> w` some mix prefers to every path that avoids `v`.
//!
//! There are too many such *witnesses* to list, so it learns only those that matter. A linear
//! program proposes a mix under which a candidate beats all that is known between `u` and `w`.
//! A search under that mix then either confirms a candidate, or finds one more witness. A candidate
//! is dropped only once integers prove that no mix is left.

use super::search::{Bypass, Goal, MixSearch};
use super::{Vector, VectorSet};
use crate::contract::Via;
use crate::contract::overlay::{Arc, Entry, Overlay, Round};
use crate::vectors::{Mix, dominates, favouring, prune};

use wayfold::format::criteria::Amounts;

/// A candidate is kept once so many mixes have been tried for it.
const MAX_ROUNDS: usize = 100;

/// Serves one node that is being contracted.
pub(super) struct Oracle<'a> {
    pub overlay: &'a Overlay<VectorSet>,
    pub round: &'a Round,
    pub middle: usize,
    pub balanced: &'a Mix,
    pub search: &'a mut MixSearch,
}

impl Oracle<'_> {
    /// The shortcuts that start with `entry`, each with its tail.
    pub fn shortcuts(&mut self, entry: Entry) -> Vec<(u32, Arc<VectorSet>)> {
        let Self { overlay, round, middle, balanced, .. } = *self;
        let (first, number) = (overlay.arc(entry.index), overlay.numbers[middle]);
        let (is_chosen, source) = (&round.is_chosen[..], entry.tail);
        let bypass = Bypass { overlay, is_chosen, source, middle: middle as u32 };
        let seconds = overlay.arcs[middle].iter().filter(|it| it.head != source);
        let case = |second: &Arc<VectorSet>| {
            let direct = overlay.arcs[source as usize].iter().find(|it| it.head == second.head);
            Case::new(first, number, second, direct)
        };
        let mut cases: Vec<_> = seconds.clone().map(case).collect();

        // One search settles most cases, and every later one serves them all as far as it goes.
        self.try_mix(bypass, balanced, &mut cases, |_| true);
        for index in 0..cases.len() {
            while let Some(&candidate) = cases[index].open.last() {
                self.decide(bypass, candidate, &mut cases[index..]);
            }
        }
        let needed = seconds.zip(cases).filter(|it| !it.1.kept.is_empty());
        let shortcut = |(second, Case { mut kept, .. })| {
            prune(&mut kept, |it: &Vector| &it.amounts);
            (source, Arc::joined(first, number, second).with_cost(VectorSet::new(&kept, balanced)))
        };
        needed.map(shortcut).collect()
    }

    /// Keeps or drops the last open candidate of the first case.
    fn decide(&mut self, bypass: Bypass<'_>, candidate: Vector, cases: &mut [Case]) {
        for _ in 0..MAX_ROUNDS {
            let known = cases[0].rivals.len();
            let Some(mix) = favouring(&candidate.amounts, &cases[0].rivals, self.balanced) else {
                cases[0].open.pop();
                return;
            };
            self.try_mix(bypass, &mix, cases, |index| index == 0);
            if cases[0].open.last() != Some(&candidate) {
                return;
            } else if cases[0].rivals.len() == known {
                // The lead is too small to tell.
                break;
            }
        }
        cases[0].keep(cases[0].open.len() - 1);
    }

    /// Searches under `mix`, as far as the cases need that are goals, and lets all learn from it.
    fn try_mix(
        &mut self,
        bypass: Bypass<'_>,
        mix: &Mix,
        cases: &mut [Case],
        is_goal: impl Fn(usize) -> bool,
    ) {
        let goals = cases.iter().enumerate().filter(|it| is_goal(it.0));
        let goals: Vec<Goal> =
            goals.filter_map(|(_, case)| Some((case.head, case.favourite(mix)?.1))).collect();
        if goals.is_empty() {
            return;
        }
        let seen_below = self.search.run(bypass, mix, &goals);
        for (index, case) in cases.iter_mut().enumerate().filter(|it| !it.1.open.is_empty()) {
            // A search that gave up on its goal leaves a doubt, and that keeps the candidate.
            let seen_below = if is_goal(index) { f64::INFINITY } else { seen_below };
            case.learn(mix, self.search.path_to(bypass, case.head), seen_below);
        }
    }
}

/// The paths between one pair of the middle's neighbours.
struct Case {
    head: u32,
    /// Through the middle, and not yet decided.
    open: Vec<Vector>,
    kept: Vec<Vector>,
    /// Those that are kept, and witnesses.
    rivals: Vec<Amounts>,
}

impl Case {
    fn new(
        first: &Arc<VectorSet>,
        middle: u32,
        second: &Arc<VectorSet>,
        direct: Option<&Arc<VectorSet>>,
    ) -> Self {
        let sums = first.cost.vectors().iter().flat_map(|first| {
            second.cost.vectors().iter().map(|second| Vector {
                amounts: first.amounts + second.amounts,
                nesting: first.nesting.max(second.nesting) + 1,
                via: Via::from_middle(middle),
            })
        });
        let mut case =
            Self { head: second.head, open: sums.collect(), kept: Vec::new(), rivals: Vec::new() };
        direct.iter().flat_map(|it| it.cost.vectors()).for_each(|it| case.add_rival(it.amounts));
        case
    }

    /// The place and the cost of the best open candidate.
    fn favourite(&self, mix: &Mix) -> Option<(usize, f64)> {
        let costs = self.open.iter().map(|it| mix.cost(&it.amounts)).enumerate();
        costs.min_by(|a, b| a.1.total_cmp(&b.1))
    }

    fn learn(&mut self, mix: &Mix, witness: Option<Amounts>, seen_below: f64) {
        let mut to_beat = self.rivals.iter().map(|it| mix.cost(it)).fold(f64::INFINITY, f64::min);
        if let Some(witness) = witness.filter(|it| mix.cost(it) < to_beat) {
            to_beat = mix.cost(&witness);
            self.add_rival(witness);
        }
        if let Some((place, _)) = self.favourite(mix).filter(|it| it.1 < to_beat.min(seen_below)) {
            self.keep(place);
        }
    }

    fn keep(&mut self, place: usize) {
        let vector = self.open.remove(place);
        self.kept.push(vector);
        self.add_rival(vector.amounts);
    }

    fn add_rival(&mut self, rival: Amounts) {
        self.open.retain(|candidate| !dominates(&rival, &candidate.amounts));
        self.rivals.push(rival);
    }
}
