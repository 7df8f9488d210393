//! How many integers there are, and how large.

use alloc::vec::Vec;

use num_bigint::BigInt;

use crate::tuning::MIXED_WASTE;

/// What some coefficients amount to. Zeros do not count.
#[derive(Clone, Copy, Default)]
pub struct Sizes {
    pub(super) count: u64,
    pub(super) limbs: u64,
    /// The bits of the largest.
    pub bits: u64,
}

impl Sizes {
    pub fn of(values: &[BigInt]) -> Self {
        values.iter().map(|x| Self::one(x.bits())).fold(Self::default(), Self::and)
    }

    /// The sizes of each class of coefficients within a factor of 2 in bits, smallest first.
    pub fn by_class(values: &[BigInt]) -> Vec<Self> {
        let mut classes = [Self::default(); 64];
        for bits in values.iter().map(BigInt::bits) {
            let class = &mut classes[(bits | 31).ilog2() as usize];
            *class = class.and(Self::one(bits));
        }
        classes.into_iter().filter(|class| class.count > 0).collect()
    }

    /// Whether `len` such coefficients would take far more room if all were as wide as the largest.
    pub fn are_mixed(self, len: usize) -> bool {
        self.bits.div_ceil(64) as f64 * len as f64
            > MIXED_WASTE * (self.limbs as f64 + len as f64 / 2.0)
    }

    fn one(bits: u64) -> Self {
        Self { count: (bits > 0).into(), limbs: bits.div_ceil(64), bits }
    }

    pub(super) fn and(self, other: Self) -> Self {
        Self {
            count: self.count + other.count,
            limbs: self.limbs + other.limbs,
            bits: self.bits.max(other.bits),
        }
    }
}
