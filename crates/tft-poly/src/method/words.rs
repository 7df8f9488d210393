//! What the methods for machine words share: how large the words are, and what they become.

use tft_rings::InstructionSet;
use tft_rings::internal::{HALF_WORD, WordModulus, vectorised};

use super::requests::Request;
use crate::job::Lengths;
use crate::plan::costs::OtherCosts;
use crate::plan::{Goal, Planner};
use crate::spectra::WordSpectra;
use crate::tuning::ALWAYS_SEARCHED;

/// What becomes of the exact coefficients.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// `u32`, modulo this.
    Narrow(u32),
    /// `u64`, modulo this.
    Wide(u64),
    /// `u64`, modulo 2^64.
    Wrapping,
    /// `i64`, which they must fit.
    Signed,
    /// The limbs of one integer.
    Limbs,
    /// The limbs of an integer that is a product of packed polynomials, beside which residues are small.
    Packed,
}

impl Target {
    /// Residues in a `ring`, held in words `W`.
    #[inline]
    pub(super) fn modulo<W>(ring: WordModulus) -> Self {
        match ring.0 {
            None => Self::Wrapping,
            Some(m) if size_of::<W>() == size_of::<u32>() => Self::Narrow(m.get() as u32),
            Some(m) => Self::Wide(m.get()),
        }
    }

    /// The largest magnitude of words up to `largest`, once those past half the modulus have had it
    /// taken away. It is none if that may not be an `i64`.
    pub(super) fn centred(self, largest: u64) -> Option<u64> {
        match self {
            Self::Narrow(m) => Self::Wide(m.into()).centred(largest),
            Self::Wide(m) if largest < m => Some(largest.min(m / 2)),
            Self::Wide(_) => (largest < 1 << 63).then_some(largest),
            Self::Wrapping | Self::Signed | Self::Limbs | Self::Packed => {
                Some(largest.min(1 << 63))
            }
        }
    }

    /// Whether they are taken modulo something up to `most`.
    pub(super) fn is_at_most(self, most: u64) -> bool {
        match self {
            Self::Narrow(m) => u64::from(m) <= most,
            Self::Wide(m) => m <= most,
            Self::Wrapping | Self::Signed | Self::Limbs | Self::Packed => false,
        }
    }

    /// Adding one chunk of 30 bits to a coefficient.
    pub(super) fn sum_cost(self, costs: &OtherCosts) -> f64 {
        match self {
            _ if self.is_at_most(HALF_WORD) => costs.half_word_sum,
            Self::Narrow(_) | Self::Wide(_) => costs.word_sum,
            Self::Wrapping | Self::Signed => costs.wrapping_sum,
            Self::Limbs | Self::Packed => costs.limb_sum,
        }
    }
}

/// No coefficient of the product is larger, if none of the operands' is larger than `largest`.
pub fn bound(job: Lengths, largest: [u64; 2]) -> f64 {
    job.short() as f64 * largest[0] as f64 * largest[1] as f64
}

/// Whether every coefficient surely fits in an `i64`.
pub fn fits_i64(job: Lengths, largest: [u64; 2]) -> bool {
    bound(job, largest) < 0.999_999 * i64::MAX as f64
}

/// A word, signed or not.
pub trait Magnitude: Copy {
    fn magnitude(self) -> u64;

    /// The largest magnitude, or at most twice that if it is near the largest there is.
    fn largest(set: InstructionSet, values: &[Self]) -> u64;
}

macro_rules! magnitude {
    ($word:ty, $magnitude:expr) => {
        impl Magnitude for $word {
            #[inline]
            fn magnitude(self) -> u64 {
                ($magnitude)(self).into()
            }

            fn largest(set: InstructionSet, values: &[Self]) -> u64 {
                if values.len() > ALWAYS_SEARCHED
                    && values[..16].iter().any(|x| x.magnitude() >> 63 == 1)
                {
                    return u64::MAX;
                }
                vectorised(
                    set,
                    #[inline(always)]
                    || values.iter().copied().map($magnitude).fold(0, Ord::max),
                )
                .into()
            }
        }
    };
}

magnitude!(u32, |x: u32| x);
magnitude!(u64, |x: u64| x);
magnitude!(i64, i64::unsigned_abs);

/// Has `offer` offer what depends on the largest magnitude in each operand. They are searched for
/// only if a few values show that such a method can be the cheapest, or if that `is_likely` anyway.
///
/// An operand that is yet to come is taken to be as large as `most` says, given the largest in `b`.
pub fn offer_by_size<V: Magnitude, M: Copy>(
    planner: &mut Planner<M>,
    request: &Request<V, WordSpectra>,
    is_likely: bool,
    most: impl Fn(u64) -> u64,
    offer: &dyn Fn(&mut Planner<M>, [u64; 2]),
) {
    let job = request.job;
    let [a, b] = request.values;
    let set = planner.set;
    let sampled = |x: &[V]| x[0].magnitude().max(x[x.len() / 2].magnitude());
    let largest = match planner.goal {
        _ if !planner.considers(planner.costs.other.lanes) => return,
        Goal::Factor | Goal::Sums(_) => {
            let own = V::largest(set, b);
            [most(own), own]
        }
        Goal::Product | Goal::Wrapped(_) => {
            let is_promising = is_likely && job.whole_len() < ALWAYS_SEARCHED
                || planner.considers_any(|planner| offer(planner, [sampled(a), sampled(b)]));
            if !is_promising {
                return;
            }
            let own = V::largest(set, a);
            [own, if job.is_square { own } else { V::largest(set, b) }]
        }
    };
    offer(planner, largest);
}
