//! How far from the best a hierarchy's paths may be.

use super::Weight;

/// A path costs at most 1 + ε times the best. It is a whole number of millionths, from 0 to 1, so
/// that builder and search agree on it exactly.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Epsilon(u32);

impl Epsilon {
    /// That of an exact hierarchy.
    pub const ZERO: Self = Self(0);
    /// The millionths in 1.
    pub const ONE: u32 = 1_000_000;

    /// `None` if it is more than 1.
    pub fn from_millionths(millionths: u32) -> Option<Self> {
        (millionths <= Self::ONE).then_some(Self(millionths))
    }

    /// The greatest that does not exceed `value`, which must be 0 to 1.
    pub fn at_most(value: f64) -> Option<Self> {
        let nearest = Self(libm::round(value * f64::from(Self::ONE)) as u32);
        (0.0..=1.0).contains(&value).then(|| Self(nearest.0 - u32::from(nearest.value() > value)))
    }

    /// The stored form.
    pub fn millionths(self) -> u32 {
        self.0
    }

    /// ε.
    pub fn value(self) -> f64 {
        f64::from(self.0) / f64::from(Self::ONE)
    }

    /// 1 + ε.
    pub fn ratio(self) -> f64 {
        f64::from(Self::ONE + self.0) / f64::from(Self::ONE)
    }

    /// A whole cost above ε times that of `weight`; or nothing, if ε is zero.
    #[inline(always)]
    pub fn margin(self, weight: Weight) -> Weight {
        if self == Self::ZERO {
            return Weight::ZERO;
        }
        let share = u64::from(weight.cost().0) * u64::from(self.0) / u64::from(Self::ONE);
        let cost = (share as u32).saturating_add(1);
        Weight::new(cost, cost)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_is_rounded_down_and_no_further() {
        let millionths = |value| Epsilon::at_most(value).map(Epsilon::millionths);
        assert_eq!(
            [0.0, 0.000_001_9, 0.29, 1.0].map(millionths),
            [0, 1, 290_000, 1_000_000].map(Some)
        );
        assert_eq!([-0.1, 1.000_000_1, f64::NAN].map(millionths), [None; 3]);
    }
}
