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

/// A family of moduli, with its way to find the multiple of p that cancels a low limb.
pub trait Form<L: ProductLanes>: Copy + Send + Sync + 'static {
    fn includes(p: u64) -> bool;

    /// The high limb of the multiple of `p` whose low limb is `low`.
    fn excess(lanes: L, low: L::Vector, p: u64, inverse: u64) -> L::Vector;

    /// The multiplier as [`Self::mul`] takes it. Both parts of its negative are p less its own.
    #[inline(always)]
    fn twiddle(_: Montgomery<L, Self>, seed: L::Vector) -> Twiddle<L::Vector> {
        Twiddle { value: seed, companion: Plain::ZERO }
    }

    #[inline(always)]
    fn mul(a: Montgomery<L, Self>, x: L::Vector, w: Twiddle<L::Vector>) -> L::Vector {
        a.product(x, w.value)
    }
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

/// p = φ² − φ + 1 for φ = 2^32. Its inverse modulo R = φ² is φ + 1, so both products of a reduction
/// are shifts. And 1/φ = 1 − φ modulo p.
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

    /// From the seed wφ² to −wφ² and −wφ.
    #[inline(always)]
    fn twiddle(a: Montgomery<L, Self>, seed: L::Vector) -> Twiddle<L::Vector> {
        let lanes = a.lanes;
        let value = a.lanes.sub(a.lanes.word(a.p), seed);
        let low = lanes.mul_halves(value, lanes.word(u32::MAX.into()));
        Twiddle { value, companion: a.difference(lanes.high_half(value), low) }
    }

    /// With x = x₀ + x₁φ, the sum −x₀·wφ − x₁·wφ² has only three limbs, so one division by φ reduces
    /// it. It is φ·(left + right) plus the low half of t, and left and right are below p.
    #[inline(always)]
    fn mul(a: Montgomery<L, Self>, x: L::Vector, w: Twiddle<L::Vector>) -> L::Vector {
        let lanes = a.lanes;
        let x1 = a.lanes.high_half(x);
        let first = lanes.mul_halves(x, w.companion);
        let t = lanes.add(lanes.mul_halves(x1, w.value), lanes.low_half(first));
        let left =
            lanes.add(lanes.mul_halves(x, lanes.high_half(w.companion)), lanes.high_half(first));
        let right = lanes.add(lanes.mul_halves(x1, lanes.high_half(w.value)), lanes.high_half(t));
        a.difference(a.difference(lanes.mul_halves(t, lanes.word(u32::MAX.into())), left), right)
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
        self.lanes.sub_modulo(x, y, self.p)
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
        F::twiddle(self, seed)
    }

    #[inline(always)]
    fn negative(self, w: Twiddle<L::Vector>) -> Twiddle<L::Vector> {
        let lanes = self.lanes;
        let p = self.lanes.word(self.p);
        Twiddle { value: lanes.sub(p, w.value), companion: lanes.sub(p, w.companion) }
    }

    #[inline(always)]
    fn mul(self, x: L::Vector, w: Twiddle<L::Vector>) -> L::Vector {
        F::mul(self, x, w)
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
            // The high limb of a product of residues is below p − 1, so it can take the carry.
            high = self.add(high, lanes.add_if_less(term[1], lanes.word(1), low, term[0]));
        }
        self.difference(high, F::excess(lanes, low, self.p, self.inverse))
    }
}
