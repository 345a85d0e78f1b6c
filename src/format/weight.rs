//! What a route minimises.

use core::fmt;
use core::ops::Add;

/// What a route minimises: its duration plus the profile's penalties, in tenths of a second.
/// On a DIMACS graph it is in the graph's own units. Under a mix of criteria it is their weighted
/// sum in tenths, rounded. A route that would cost 2³¹ - 1 or more is an error.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Cost(pub u32);

impl fmt::Display for Cost {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

/// A cost, and the duration that breaks its ties, in one word that adds and compares as a pair.
///
/// A duration never exceeds its cost, so it can't carry into the cost before that overflows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Weight(u64);

impl Weight {
    /// Nothing.
    pub const ZERO: Self = Self(0);
    /// The least amount by which two weights differ.
    pub const EPSILON: Self = Self(1);
    /// Arcs and routes weigh less than this. Two such weights add without overflow.
    pub const LIMIT: Self = Self((i32::MAX as u64) << 32);
    /// More than any path weighs.
    pub const INFINITE: Self = Self(u64::MAX);

    /// A cost, of which `penalty` is not time.
    #[inline(always)]
    pub fn new(cost: u32, penalty: u32) -> Self {
        Self(u64::from(cost) << 32 | u64::from(cost.wrapping_sub(penalty)))
    }

    /// What a personal route reports. Its cost need not include its duration.
    pub fn from_parts(Cost(cost): Cost, duration_ds: u32) -> Self {
        Self(u64::from(cost) << 32 | u64::from(duration_ds))
    }

    /// The least weight with this cost.
    #[inline(always)]
    pub fn timeless(Cost(cost): Cost) -> Self {
        Self::new(cost, cost)
    }

    /// The cost.
    pub fn cost(self) -> Cost {
        Cost((self.0 >> 32) as u32)
    }

    /// The duration, in tenths of a second.
    pub fn duration_ds(self) -> u32 {
        self.0 as u32
    }

    /// The duration, in seconds.
    pub fn duration_s(self) -> f64 {
        f64::from(self.duration_ds()) / 10.0
    }

    /// The part of the cost that is not time.
    pub fn penalty(self) -> u32 {
        self.cost().0.wrapping_sub(self.duration_ds())
    }

    /// Holds a finite weight at [`Weight::LIMIT`], so that too much never adds up to infinite.
    #[inline(always)]
    pub fn capped(self) -> Self {
        if self == Self::INFINITE { self } else { self.min(Self::LIMIT) }
    }

    /// A bound for comparisons only: `a + other <= self` exactly when `a <= self.less(other)`.
    pub fn less(self, other: Self) -> Option<Self> {
        self.0.checked_sub(other.0).map(Self)
    }

    /// The share of this weight that falls between `from` and `to` of `whole`.
    /// Shares that meet add up exactly.
    pub fn share(self, from: u32, to: u32, whole: u32) -> Self {
        let part = |amount| share(amount, from, to, whole);
        let penalty = part(self.penalty());
        Self::new(part(self.duration_ds()).saturating_add(penalty), penalty)
    }
}

pub(super) fn share(amount: u32, from: u32, to: u32, whole: u32) -> u32 {
    let up_to = |end: u32| u64::from(amount) * u64::from(end) / u64::from(whole.max(1));
    up_to(to).saturating_sub(up_to(from)) as u32
}

impl Add for Weight {
    type Output = Self;

    /// Saturates, so that [`Weight::INFINITE`] stays infinite.
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn duration_breaks_ties_in_cost() {
        assert!(Weight::new(10, 4) < Weight::new(10, 3));
        assert!(Weight::new(10, 0) < Weight::new(11, 11));
    }

    #[test]
    fn shares_add_up_to_the_whole() {
        let whole = Weight::new(1001, 334);
        for cut in 0..=77 {
            assert_eq!(whole.share(0, cut, 77) + whole.share(cut, 77, 77), whole);
        }
    }
}
