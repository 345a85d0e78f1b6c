//! Times that repeat every week.

use std::iter;
use std::ops::Range;

/// The minutes of a day.
pub const DAY_MINUTES: u16 = 24 * 60;
/// The minutes of a week.
pub const WEEK_MINUTES: u16 = 7 * DAY_MINUTES;

/// A set of the week's minutes, which count from Monday 00:00. The default is never.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Hours {
    /// The start and the end of each run. They rise strictly.
    edges: Vec<u16>,
}

impl Hours {
    /// No minute.
    pub const NEVER: Self = Self { edges: Vec::new() };

    /// Every minute.
    pub fn always() -> Self {
        Self { edges: vec![0, WEEK_MINUTES] }
    }

    /// Adds a run that starts no earlier than any before it.
    pub fn push(&mut self, Range { start, end }: Range<u16>) {
        match self.edges.last_mut() {
            _ if start >= end => {}
            Some(last) if start <= *last => *last = end.max(*last),
            _ => self.edges.extend([start, end]),
        }
    }

    /// Whether it has no minute.
    pub fn is_never(&self) -> bool {
        self.edges.is_empty()
    }

    /// Whether it has every minute.
    pub fn is_always(&self) -> bool {
        self.edges == [0, WEEK_MINUTES]
    }

    /// Whether it has this minute.
    pub fn contains(&self, minute: u16) -> bool {
        self.edges.partition_point(|&edge| edge <= minute) % 2 == 1
    }

    /// Its unbroken runs, in order.
    pub fn runs(&self) -> impl Iterator<Item = Range<u16>> + Clone {
        self.edges.as_chunks().0.iter().map(|&[start, end]| start..end)
    }

    /// The minutes in both.
    pub fn and(&self, other: &Self) -> Self {
        self.combine(other, |a, b| a && b)
    }

    /// The minutes in either.
    pub fn or(&self, other: &Self) -> Self {
        // Nearly every turn of a map asks this of two empty sets.
        if other.is_never() { self.clone() } else { self.combine(other, |a, b| a || b) }
    }

    /// The other minutes.
    pub fn complement(&self) -> Self {
        self.combine(&Self::NEVER, |own, _| !own)
    }

    fn combine(&self, other: &Self, holds: impl Fn(bool, bool) -> bool) -> Self {
        let runs = steady_runs([self, other]);
        runs.filter(|run| holds(self.contains(run.start), other.contains(run.start))).collect()
    }
}

/// From runs in the order of their starts.
impl FromIterator<Range<u16>> for Hours {
    fn from_iter<I: IntoIterator<Item = Range<u16>>>(runs: I) -> Self {
        let mut hours = Self::NEVER;
        runs.into_iter().for_each(|run| hours.push(run));
        hours
    }
}

/// Cuts the week wherever any of `all` starts or ends.
pub(crate) fn steady_runs<'a>(
    all: impl IntoIterator<Item = &'a Hours>,
) -> impl Iterator<Item = Range<u16>> {
    let mut cuts: Vec<_> = all.into_iter().flat_map(|it| &it.edges).copied().collect();
    cuts.sort();
    let ends = cuts.into_iter().chain(iter::once(WEEK_MINUTES));
    ends.scan(0, |start, end| Some(std::mem::replace(start, end)..end)).filter(|it| !it.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hours_combine_as_sets_do() {
        let a = Hours::from_iter([0..10, 10..20, 30..40, 35..38, 90..WEEK_MINUTES]);
        let b = Hours::from_iter([20..30, 39..100]);
        assert_eq!(Vec::from_iter(a.runs()), [0..20, 30..40, 90..WEEK_MINUTES]);
        assert_eq!(a.and(&b), Hours::from_iter([39..40, 90..100]));
        assert_eq!(a.complement(), Hours::from_iter([20..30, 40..90]));
        assert!(a.or(&b).is_always() && a.or(&b).complement().is_never());
        assert_eq!([19, 20, 29, 30].map(|it| a.contains(it)), [true, false, false, true]);
    }
}
