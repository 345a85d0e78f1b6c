//! A short way over the roads, as the link by which it leaves each junction.

/// At most two exits. Iterating takes them off, in the order of travel.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Exits {
    /// Each plus one, or zero for none.
    codes: [u8; 2],
}

impl Exits {
    /// One exit.
    pub fn one(exit: u32) -> Self {
        Self::from_fields([exit, 0])
    }

    /// The first of these, and then the first of `next`.
    pub fn then(self, next: Self) -> Self {
        Self { codes: [self.codes[0], next.codes[0]] }
    }

    /// The exits that an arc stores as its first exit, and its second plus one or else zero.
    #[inline(always)]
    pub fn from_fields([first, second]: [u32; 2]) -> Self {
        Self { codes: [(first as u8).saturating_add(1), second as u8] }
    }

    /// The inverse of [`Exits::from_fields`].
    pub fn fields(self) -> [u32; 2] {
        [self.codes[0].saturating_sub(1), self.codes[1]].map(u32::from)
    }
}

impl Iterator for Exits {
    type Item = u32;

    #[inline(always)]
    fn next(&mut self) -> Option<u32> {
        let [first, second] = self.codes;
        self.codes = [second, 0];
        u32::from(first).checked_sub(1)
    }
}
