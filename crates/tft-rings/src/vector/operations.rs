//! The arithmetic that an instruction set can offer on its lanes.

#![allow(dead_code, reason = "some targets have the portable lanes only")]

use super::{Lanes, Plain};

/// An unsigned machine word.
pub trait Word: Plain + Default + Into<u64> {
    /// The low bits of `x`.
    fn truncate(x: u64) -> Self;
}

impl Word for u32 {
    #[inline(always)]
    fn truncate(x: u64) -> Self {
        x as u32
    }
}

impl Word for u64 {
    #[inline(always)]
    fn truncate(x: u64) -> Self {
        x
    }
}

/// Wrapping sums and unsigned comparisons of words.
pub trait WordLanes: Lanes<Elem: Word> {
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// x + y where a < b, and x elsewhere.
    fn add_if_less(
        self,
        x: Self::Vector,
        y: Self::Vector,
        a: Self::Vector,
        b: Self::Vector,
    ) -> Self::Vector;

    /// ⌊x / 2⌋
    fn shift_down(self, x: Self::Vector) -> Self::Vector;

    fn all_less(self, a: Self::Vector, b: Self::Vector) -> bool;

    /// x − y, and m more where x < y.
    #[inline(always)]
    fn sub_modulo(self, x: Self::Vector, y: Self::Vector, m: u64) -> Self::Vector {
        self.add_if_less(self.sub(x, y), self.word(m), x, y)
    }

    /// x − m where x ≥ m, and x elsewhere.
    #[inline(always)]
    fn sub_if_fits(self, x: Self::Vector, m: Self::Vector) -> Self::Vector {
        self.add_if_less(self.sub(x, m), m, x, m)
    }

    /// [`Self::sub_if_fits`], where x − m has the sign of its top bit.
    #[inline(always)]
    fn lower(self, x: Self::Vector, m: u64) -> Self::Vector {
        self.sub_if_fits(x, self.word(m))
    }

    /// x + m where x is negative, and x elsewhere, for −m ≤ x and m with its top bit clear.
    #[inline(always)]
    fn raise(self, x: Self::Vector, m: u64) -> Self::Vector {
        // Taking away −m adds m to just the words that have wrapped.
        self.sub_if_fits(x, self.word(m.wrapping_neg()))
    }

    /// x/2 modulo an odd m: below m if x is, and otherwise at most x.
    #[inline(always)]
    fn halve_modulo(self, x: Self::Vector, m: u64) -> Self::Vector {
        let half = self.shift_down(x);
        self.add_if_less(half, self.word(m.div_ceil(2)), self.add(half, half), x)
    }

    /// The low bits of `x` in every lane.
    #[inline(always)]
    fn word(self, x: u64) -> Self::Vector {
        self.splat(Word::truncate(x))
    }
}

/// Products of the low [`Self::BITS`] bits of words. Write R for 2^BITS.
pub trait ProductLanes: WordLanes {
    const BITS: u32 = 8 * size_of::<Self::Elem>() as u32;

    /// Adds a·b to a sum below R², in a form that only [`Self::low_and_high`] reads. Zeros mean 0.
    fn accumulate(
        self,
        sum: [Self::Vector; 2],
        a: Self::Vector,
        b: Self::Vector,
    ) -> [Self::Vector; 2];

    /// The sum's low and high limbs in base R. The low one may have stray bits above R.
    fn low_and_high(self, sum: [Self::Vector; 2]) -> [Self::Vector; 2];

    /// The limbs of a·b.
    #[inline(always)]
    fn mul_wide(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2] {
        self.low_and_high(self.accumulate([Plain::ZERO; 2], a, b))
    }

    /// a·b mod R
    #[inline(always)]
    fn mul_low(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.mul_wide(a, b)[0]
    }

    /// ⌊a·b / R⌋
    #[inline(always)]
    fn mul_high(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.mul_wide(a, b)[1]
    }

    /// (x + a·b) mod R
    #[inline(always)]
    fn add_mul_low(self, x: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.add(x, self.mul_low(a, b))
    }

    /// (sum − q·m)/R, for the q < R that makes it whole. It wraps if it is negative. All lanes hold
    /// the same m, and its `inverse` modulo R.
    #[inline(always)]
    fn divide_by_radix(
        self,
        sum: [Self::Vector; 2],
        m: Self::Vector,
        inverse: Self::Vector,
    ) -> Self::Vector {
        let [low, high] = self.low_and_high(sum);
        self.sub(high, self.mul_high(self.mul_low(low, inverse), m))
    }

    /// The top [`Self::BITS`] bits of a word.
    #[inline(always)]
    fn top_bits(self, x: Self::Vector) -> Self::Vector {
        x
    }
}

/// The 32-bit halves of 64-bit words.
pub trait HalfLanes: WordLanes<Elem = u64> {
    /// x mod 2^32
    fn low_half(self, x: Self::Vector) -> Self::Vector;

    /// ⌊x / 2^32⌋
    fn high_half(self, x: Self::Vector) -> Self::Vector;

    /// x·2^32 mod 2^64
    fn raise_half(self, x: Self::Vector) -> Self::Vector;

    /// The product of the low halves.
    fn mul_halves(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// The low and high words of a·b, from four products of halves.
    #[inline(always)]
    fn mul_by_halves(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2] {
        let (a_high, b_high) = (self.high_half(a), self.high_half(b));
        let bottom = self.mul_halves(a, b);
        let left = self.add(self.mul_halves(a_high, b), self.high_half(bottom));
        let right = self.add(self.mul_halves(a, b_high), self.low_half(left));
        let carries = self.add(self.high_half(left), self.high_half(right));
        let low = self.add(self.raise_half(right), self.low_half(bottom));
        [low, self.add(self.mul_halves(a_high, b_high), carries)]
    }

    /// The sum of two double words, low word first.
    #[inline(always)]
    fn add_wide(self, a: [Self::Vector; 2], b: [Self::Vector; 2]) -> [Self::Vector; 2] {
        let low = self.add(a[0], b[0]);
        [low, self.add_if_less(self.add(a[1], b[1]), self.word(1), low, b[0])]
    }
}

/// Floating point, on every float in a vector.
pub trait FloatLanes: Lanes {
    fn fadd(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    fn fsub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    fn fmul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// a·b + c, rounded once on all but the portable lanes.
    fn fmul_add(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;

    /// a·b − c, rounded likewise.
    fn fmul_sub(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;

    /// (u, v) → (v, u), on each pair of floats.
    fn swap(self, x: Self::Vector) -> Self::Vector;

    /// (u, v) → (u, u)
    fn firsts(self, x: Self::Vector) -> Self::Vector;

    /// (u, v) → (v, v)
    fn seconds(self, x: Self::Vector) -> Self::Vector;
}

/// Elements whose floating-point operations act on `f64`.
pub trait Doubles: Plain {}

impl Doubles for u64 {}
impl Doubles for f64 {}
#[cfg(feature = "complex")]
impl Doubles for num_complex::Complex<f64> {}
