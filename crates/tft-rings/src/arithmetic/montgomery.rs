//! Montgomery's multiplication, for moduli that fill the word.

use core::marker::PhantomData;

use super::{Arithmetic, Twiddle, word_inverse};
use crate::vector::{HalfLanes, Plain, ProductLanes};

/// Arithmetic modulo an odd p. There is no room to be lazy: every range is [0, p).
#[derive(Clone, Copy)]
pub struct Montgomery<L, F = AnyOdd> {
    lanes: L,
    p: u64,
    /// p⁻¹ mod 2^64
    inverse: u64,
    /// R mod p: the seed of 1.
    one: u64,
    form: PhantomData<F>,
}

/// A family of moduli, with its way to find the multiple of p that cancels a low digit.
pub trait Form<L: ProductLanes>: Copy + Send + Sync + 'static {
    fn includes(p: u64) -> bool;

    /// The high digit of the multiple of `p` whose low digit is `low`.
    fn excess(lanes: L, low: L::Vector, p: u64, inverse: u64) -> L::Vector;
}

#[derive(Clone, Copy)]
pub struct AnyOdd;

impl<L: ProductLanes> Form<L> for AnyOdd {
    fn includes(p: u64) -> bool {
        p % 2 == 1
    }

    #[inline(always)]
    fn excess(lanes: L, low: L::Vector, p: u64, inverse: u64) -> L::Vector {
        lanes.mul_high(lanes.mul_low(low, lanes.word(inverse)), lanes.word(p))
    }
}

/// p = 2^64 − 2^32 + 1, whose inverse is 2^32 + 1: both products are shifts.
#[allow(dead_code, reason = "some targets have the portable lanes only")]
#[derive(Clone, Copy)]
pub struct Goldilocks;

impl<L: ProductLanes + HalfLanes> Form<L> for Goldilocks {
    fn includes(p: u64) -> bool {
        p == 0xffff_ffff_0000_0001
    }

    #[inline(always)]
    fn excess(lanes: L, low: L::Vector, _p: u64, _inverse: u64) -> L::Vector {
        let factor = lanes.add(low, lanes.raise_half(low));
        let high = lanes.sub(factor, lanes.high_half(factor));
        lanes.add_if_less(high, lanes.word(u64::MAX), factor, low)
    }
}

impl<L: ProductLanes, F: Form<L>> Montgomery<L, F> {
    /// This arithmetic, if it can serve `p`.
    pub fn new(lanes: L, p: u64) -> Option<Self> {
        F::includes(p).then(|| {
            let one = ((1_u128 << L::BITS) % u128::from(p)) as u64;
            Self { lanes, p, inverse: word_inverse(p), one, form: PhantomData }
        })
    }

    /// x − y mod p, for x < p and y ≤ p.
    #[inline(always)]
    fn difference(self, x: L::Vector, y: L::Vector) -> L::Vector {
        debug_assert!(self.is_loose(x));
        self.lanes.add_if_less(self.lanes.sub(x, y), self.lanes.word(self.p), x, y)
    }

    /// x·y/R mod p, for any x and y < p.
    #[inline(always)]
    fn product(self, x: L::Vector, y: L::Vector) -> L::Vector {
        let [low, high] = self.lanes.mul_wide(x, y);
        self.difference(high, F::excess(self.lanes, low, self.p, self.inverse))
    }
}

impl<L: ProductLanes, F: Form<L>> Arithmetic for Montgomery<L, F> {
    type Lanes = L;

    const SHIFT: u32 = L::BITS;

    #[inline(always)]
    fn lanes(self) -> L {
        self.lanes
    }

    #[inline(always)]
    fn is_loose(self, x: L::Vector) -> bool {
        self.lanes.all_less(x, self.lanes.word(self.p))
    }

    #[inline(always)]
    fn convert(self, x: L::Vector) -> L::Vector {
        self.product(x, self.lanes.word(self.one))
    }

    #[inline(always)]
    fn narrow(self, x: L::Vector) -> L::Vector {
        x
    }

    #[inline(always)]
    fn tighten(self, x: L::Vector) -> L::Vector {
        x
    }

    #[inline(always)]
    fn add(self, x: L::Vector, y: L::Vector) -> L::Vector {
        debug_assert!(self.is_loose(y));
        self.difference(x, self.lanes.sub(self.lanes.word(self.p), y))
    }

    #[inline(always)]
    fn sub(self, x: L::Vector, y: L::Vector) -> L::Vector {
        debug_assert!(self.is_loose(y));
        self.difference(x, y)
    }

    #[inline(always)]
    fn twiddle(self, seed: L::Vector) -> Twiddle<L::Vector> {
        Twiddle { value: seed, companion: Plain::ZERO }
    }

    #[inline(always)]
    fn negative(self, w: Twiddle<L::Vector>) -> Twiddle<L::Vector> {
        self.twiddle(self.lanes.sub(self.lanes.word(self.p), w.value))
    }

    #[inline(always)]
    fn mul(self, x: L::Vector, w: Twiddle<L::Vector>) -> L::Vector {
        self.product(x, w.value)
    }

    #[inline(always)]
    fn halve(self, x: L::Vector, _: Twiddle<L::Vector>) -> L::Vector {
        self.lanes.halve_modulo(x, self.p)
    }

    /// Adds the double words modulo pR, and reduces once.
    #[inline(always)]
    fn dot<const N: usize>(self, x: &[L::Vector; N], y: &[L::Vector; N]) -> L::Vector {
        let lanes = self.lanes;
        let [mut low, mut high] = [Plain::ZERO; 2];
        for (&x, &y) in core::iter::zip(x, y) {
            let term = lanes.mul_wide(x, y);
            low = lanes.add(low, term[0]);
            // The high digit of a product of residues is below p − 1, so it can take the carry.
            high = self.add(high, lanes.add_if_less(term[1], lanes.word(1), low, term[0]));
        }
        self.difference(high, F::excess(lanes, low, self.p, self.inverse))
    }
}
