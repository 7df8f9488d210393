//! Sums of products of words that are reduced once, at the end.

use super::Modulus;

/// A sum of products of words, in one word, two or three.
pub trait DelayedSum: Copy + Default {
    /// The sum with x·y added, which must fit.
    fn plus(self, x: u64, y: u64) -> Self;

    /// The sum modulo `m`.
    fn reduced(self, m: Modulus) -> u64;
}

/// The factors must be below 2^32.
impl DelayedSum for u64 {
    #[inline(always)]
    fn plus(self, x: u64, y: u64) -> Self {
        self + u64::from(x as u32) * u64::from(y as u32)
    }

    #[inline(always)]
    fn reduced(self, m: Modulus) -> u64 {
        m.reduce_word(self)
    }
}

impl DelayedSum for u128 {
    #[inline(always)]
    fn plus(self, x: u64, y: u64) -> Self {
        self + u128::from(x) * u128::from(y)
    }

    #[inline(always)]
    fn reduced(self, m: Modulus) -> u64 {
        u64::try_from(self).map_or_else(|_| m.reduce(self), |word| m.reduce_word(word))
    }
}

/// Three words, which hold any number of any products.
#[derive(Clone, Copy, Default)]
pub struct TripleWord {
    low: u128,
    carries: u64,
}

impl TripleWord {
    /// The dot product of some pairs of words, modulo `m`.
    #[inline(always)]
    pub(crate) fn dot<'a, W: Copy + Into<u64> + 'a>(
        m: Modulus,
        pairs: impl Iterator<Item = (&'a W, &'a W)>,
    ) -> u64 {
        let mut sum = Self::default();
        for (&x, &y) in pairs {
            sum = sum.plus(x.into(), y.into());
        }
        sum.reduced(m)
    }
}

impl DelayedSum for TripleWord {
    #[inline(always)]
    fn plus(self, x: u64, y: u64) -> Self {
        let (low, carry) = self.low.overflowing_add(0_u128.plus(x, y));
        Self { low, carries: self.carries + u64::from(carry) }
    }

    #[inline(always)]
    fn reduced(self, m: Modulus) -> u64 {
        let high = m.reduce(u128::from(self.carries) << 64 | self.low >> 64);
        m.reduce_pair(high, self.low as u64)
    }
}
