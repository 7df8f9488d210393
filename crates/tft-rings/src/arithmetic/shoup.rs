//! Shoup's multiplication, with Harvey's lazy ranges.

use super::{Arithmetic, Twiddle, word_inverse};
use crate::vector::{Plain, ProductLanes};

/// Arithmetic modulo p < R/4 if `LAZY`, else modulo p < R/2, where R = 2^`L::BITS`.
///
/// | | tight | narrow | loose |
/// |---|---|---|---|
/// | `LAZY` | [0, p) | [0, 2p) | [0, 4p) |
/// | otherwise | [0, p) | [0, p) | [0, 2p) |
#[derive(Clone, Copy)]
pub struct Shoup<L, const LAZY: bool> {
    lanes: L,
    p: u64,
    /// p⁻¹ mod 2^64
    inverse: u64,
    /// The largest word over p.
    reciprocal: u64,
}

impl<L: ProductLanes, const LAZY: bool> Shoup<L, LAZY> {
    const WORD_BITS: u32 = 8 * size_of::<L::Elem>() as u32;

    /// Whether words have room above R, so that a sum of products can be large. Only if `LAZY`.
    const SPARE_BITS: bool = L::BITS < Self::WORD_BITS;

    /// This arithmetic, if it can serve `p`.
    pub fn new(lanes: L, p: u64) -> Option<Self> {
        // `convert` ignores the bits that the multiplier cannot see, so they must be small beside p.
        let least = if Self::SPARE_BITS { 2 << (Self::WORD_BITS - L::BITS) } else { 1 };
        let range = least..1 << (L::BITS - 1 - u32::from(LAZY));
        range.contains(&p).then(|| {
            let reciprocal = (u64::MAX >> (64 - Self::WORD_BITS)) / p;
            Self { lanes, p, inverse: word_inverse(p), reciprocal }
        })
    }

    /// The end of the narrow range.
    #[inline(always)]
    fn bound(self) -> u64 {
        self.p << u32::from(LAZY)
    }

    #[inline(always)]
    fn is_below(self, x: L::Vector, end: u64) -> bool {
        self.lanes.all_less(x, self.lanes.word(end))
    }

    #[inline(always)]
    fn is_factor(self, x: L::Vector) -> bool {
        self.is_below(x, if Self::SPARE_BITS { 4 * self.p } else { self.p })
    }

    /// (x − quotient·p) mod R
    #[inline(always)]
    fn remainder(self, x: L::Vector, quotient: L::Vector) -> L::Vector {
        self.lanes.add_mul_low(x, quotient, self.lanes.word(self.p.wrapping_neg()))
    }

    /// Montgomery's reduction to a narrow value, from a sum below 2pR, or 33pR if `SPARE_BITS`.
    #[inline(always)]
    fn reduce(self, sum: [L::Vector; 2]) -> L::Vector {
        let lanes = self.lanes;
        let p = self.lanes.word(self.p);
        let high = lanes.low_and_high(sum)[1];
        debug_assert!(self.is_below(high, if Self::SPARE_BITS { 33 } else { 2 } * self.p));
        let signed = lanes.divide_by_radix(sum, p, lanes.word(self.inverse));
        if Self::SPARE_BITS {
            self.convert(lanes.add(signed, p))
        } else if LAZY {
            lanes.raise(signed, self.p)
        } else {
            // No bit is spare for the sign, but only a sum below pR can have gone negative.
            self.narrow(lanes.add_if_less(signed, p, high, p))
        }
    }
}

impl<L: ProductLanes, const LAZY: bool> Arithmetic for Shoup<L, LAZY> {
    type Lanes = L;

    const SHIFT: u32 = L::BITS;

    #[inline(always)]
    fn lanes(self) -> L {
        self.lanes
    }

    #[inline(always)]
    fn is_loose(self, x: L::Vector) -> bool {
        self.is_below(x, 2 * self.bound())
    }

    /// Barrett's reduction, to below 2p. If `SPARE_BITS`, that takes x < 2^56, and any x is left below 3p.
    #[inline(always)]
    fn convert(self, x: L::Vector) -> L::Vector {
        let lanes = self.lanes;
        self.remainder(x, lanes.mul_high(lanes.top_bits(x), lanes.word(self.reciprocal)))
    }

    #[inline(always)]
    fn narrow(self, x: L::Vector) -> L::Vector {
        debug_assert!(self.is_loose(x));
        self.lanes.lower(x, self.bound())
    }

    #[inline(always)]
    fn tighten(self, x: L::Vector) -> L::Vector {
        debug_assert!(self.is_below(x, self.bound()));
        if LAZY { self.lanes.lower(x, self.p) } else { x }
    }

    #[inline(always)]
    fn add(self, x: L::Vector, y: L::Vector) -> L::Vector {
        debug_assert!(self.is_below(x, self.bound()) & self.is_below(y, self.bound()));
        self.lanes.add(x, y)
    }

    #[inline(always)]
    fn sub(self, x: L::Vector, y: L::Vector) -> L::Vector {
        debug_assert!(self.is_below(x, self.bound()) & self.is_below(y, self.bound()));
        self.lanes.sub(self.lanes.add(x, self.lanes.word(self.bound())), y)
    }

    #[inline(always)]
    fn narrow_sub(self, x: L::Vector, y: L::Vector) -> L::Vector {
        debug_assert!(self.is_below(x, self.bound()) & self.is_below(y, self.bound()));
        self.lanes.raise(self.lanes.sub(x, y), self.bound())
    }

    /// The companion is ⌊wR/p⌋, and wR = companion·p + seed gives both without a division.
    #[inline(always)]
    fn twiddle(self, seed: L::Vector) -> Twiddle<L::Vector> {
        debug_assert!(self.is_below(seed, self.p));
        let lanes = self.lanes;
        let companion = lanes.mul_low(seed, lanes.word(self.inverse.wrapping_neg()));
        let value = lanes.add(lanes.mul_high(companion, lanes.word(self.p)), lanes.word(1));
        Twiddle { value, companion }
    }

    /// wR/p is not whole, so the two companions add up to R − 1.
    #[inline(always)]
    fn negative(self, w: Twiddle<L::Vector>) -> Twiddle<L::Vector> {
        let lanes = self.lanes;
        let largest = self.lanes.word(u64::MAX >> (64 - L::BITS));
        Twiddle {
            value: lanes.sub(lanes.word(self.p), w.value),
            companion: lanes.sub(largest, w.companion),
        }
    }

    #[inline(always)]
    fn mul(self, x: L::Vector, w: Twiddle<L::Vector>) -> L::Vector {
        debug_assert!(self.is_loose(x));
        let lanes = self.lanes;
        let product = self.remainder(lanes.mul_low(x, w.value), lanes.mul_high(x, w.companion));
        if LAZY { product } else { self.narrow(product) }
    }

    #[inline(always)]
    fn halve(self, x: L::Vector, _: Twiddle<L::Vector>) -> L::Vector {
        self.lanes.halve_modulo(x, self.p)
    }

    /// Factors are loose if `SPARE_BITS`, and otherwise tight.
    #[inline(always)]
    fn factor(self, x: L::Vector) -> L::Vector {
        if Self::SPARE_BITS { x } else { self.tighten(x) }
    }

    #[inline(always)]
    fn loose_factor(self, x: L::Vector) -> L::Vector {
        if Self::SPARE_BITS { x } else { self.tighten(self.narrow(x)) }
    }

    #[inline(always)]
    fn double_factor(self, x: L::Vector) -> L::Vector {
        let lanes = self.lanes;
        if Self::SPARE_BITS {
            self.add(self.narrow(x), self.narrow(x))
        } else {
            lanes.lower(lanes.add(x, x), self.p)
        }
    }

    /// A sum has room for eight products if `LAZY`, and otherwise for four.
    #[inline(always)]
    fn dot<const N: usize>(self, x: &[L::Vector; N], y: &[L::Vector; N]) -> L::Vector {
        let mut sums = [[L::Vector::ZERO; 2]; 2];
        unroll!(i < N => {
            debug_assert!(self.is_factor(x[i]) & self.is_factor(y[i]));
            let sum = &mut sums[if LAZY { 0 } else { i / 4 }];
            *sum = self.lanes.accumulate(*sum, x[i], y[i]);
        });
        let first = self.reduce(sums[0]);
        if LAZY || N <= 4 { first } else { self.narrow(self.add(first, self.reduce(sums[1]))) }
    }
}
