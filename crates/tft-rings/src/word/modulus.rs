//! Scalar arithmetic modulo any word, without a division instruction.

use core::iter::zip;

use tft_core::internal::terms;

use super::{DelayedSum, TripleWord};
use crate::square_root::square_root;
use crate::vector::{Word, with_mulx};

/// A modulus from 1 to 2^64 − 1, with the reciprocal that Möller and Granlund divide by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Modulus {
    value: u64,
    /// ⌊(2^128 − 1)/d⌋ − 2^64, where d is the value shifted up until its top bit is set.
    reciprocal: u64,
    shift: u32,
    /// ⌊(2^64 − 1)/m⌋, which reduces a single word sooner.
    word_reciprocal: u64,
}

impl Modulus {
    /// Panics if `value` is 0.
    pub const fn new(value: u64) -> Self {
        let shift = value.leading_zeros();
        let reciprocal = (u128::MAX / (value << shift) as u128) as u64;
        Self { value, reciprocal, shift, word_reciprocal: u64::MAX / value }
    }

    /// The modulus itself.
    pub const fn get(self) -> u64 {
        self.value
    }

    /// (high·2^64 + low) mod m, for high < m.
    #[inline]
    pub(super) const fn reduce_pair(self, high: u64, low: u64) -> u64 {
        debug_assert!(high < self.value);
        let x = ((high as u128) << 64 | low as u128) << (self.shift % 64);
        let divisor = self.value << self.shift;
        let estimate = (self.reciprocal as u128 * (x >> 64)).wrapping_add(x);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (x as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let rest = rest.wrapping_add(divisor * (rest > estimate as u64) as u64);
        (if rest >= divisor { rest - divisor } else { rest }) >> self.shift
    }

    /// x mod m, by Barrett's method.
    #[inline]
    pub const fn reduce_word(self, x: u64) -> u64 {
        let rest = x - ((x as u128 * self.word_reciprocal as u128) >> 64) as u64 * self.value;
        if rest >= self.value { rest - self.value } else { rest }
    }

    /// x mod m
    #[inline]
    pub const fn reduce(self, x: u128) -> u64 {
        let high = (x >> 64) as u64;
        self.reduce_pair(if high < self.value { high } else { self.reduce_word(high) }, x as u64)
    }

    /// x·y mod m
    #[inline]
    pub const fn mul(self, x: u64, y: u64) -> u64 {
        self.reduce(x as u128 * y as u128)
    }

    /// x^exponent mod m
    pub const fn pow(self, mut x: u64, mut exponent: u64) -> u64 {
        let mut power = self.reduce(1);
        while exponent > 0 {
            if exponent % 2 == 1 {
                power = self.mul(power, x);
            }
            (x, exponent) = (self.mul(x, x), exponent / 2);
        }
        power
    }

    /// 1/x mod m, for a canonical x, by Euclid's algorithm.
    pub fn inverse(self, x: u64) -> Option<u64> {
        // The cofactors alternate in sign, so only their magnitudes are kept.
        let mut rests = [self.value, x];
        let mut cofactors = [0, 1_u64];
        let mut is_negative = true;
        while rests[1] != 0 {
            let quotient = rests[0] / rests[1];
            rests = [rests[1], rests[0] - quotient * rests[1]];
            cofactors = [cofactors[1], cofactors[0] + quotient * cofactors[1]];
            is_negative = !is_negative;
        }
        (rests[0] == 1).then(|| {
            if is_negative { (self.value - cofactors[0]) % self.value } else { cofactors[0] }
        })
    }

    /// x − y mod m, for canonical values.
    #[inline]
    pub const fn sub(self, x: u64, y: u64) -> u64 {
        x.wrapping_sub(y).wrapping_add(if x < y { self.value } else { 0 })
    }

    /// The smaller root of a canonical `x` ≠ 0, if m is an odd prime.
    pub fn square_root(self, x: u64) -> Option<u64> {
        let (minus, times) = (|x: &_, y: &_| self.sub(*x, *y), |x: &_, y: &_| self.mul(*x, *y));
        square_root(&x, &[self.value / 2], &|k| k % self.value, [&minus, &times])
    }

    /// Writes coefficients of a·b from number `first` on, with one reduction each. They all lie within the product.
    #[inline]
    pub fn direct<W: Word>(&self, out: &mut [W], a: &[W], b: &[W], first: usize) {
        let direct = match a.len().max(b.len()) {
            _ if const { size_of::<W>() > 4 } => Self::looped,
            ..=2 => Self::unrolled::<W, 2, 4>,
            3 => Self::unrolled::<W, 3, 6>,
            4 => Self::unrolled::<W, 4, 8>,
            5..=6 => Self::unrolled::<W, 6, 12>,
            7..=8 => Self::unrolled::<W, 8, 16>,
            9..=10 => Self::unrolled::<W, 10, 20>,
            _ => Self::looped,
        };
        direct(self, out, a, b, first);
    }

    #[inline(never)]
    fn looped<W: Word>(&self, out: &mut [W], a: &[W], b: &[W], first: usize) {
        let spare_bits =
            |x: &[W]| x.iter().fold(0, |bits: u64, &x| bits | x.into()).leading_zeros();
        // Looking at the operands repays only if each term is used several times.
        let short = a.len().min(b.len());
        let m = *self;
        if short <= 1 || out.len() > 2 && short.ilog2() < spare_bits(a) + spare_bits(b) {
            with_mulx(
                #[inline(always)]
                move || m.by_pairs::<W, u128>(out, a, b, first),
            );
        } else {
            with_mulx(
                #[inline(always)]
                move || m.by_pairs::<W, TripleWord>(out, a, b, first),
            );
        }
    }

    /// Sums two coefficients at a time, which share one loop and its loads. More would not stay in registers.
    #[inline(always)]
    fn by_pairs<W: Word, S: DelayedSum>(&self, out: &mut [W], a: &[W], b: &[W], first: usize) {
        let plus = |sum: S, x: W, y: W| sum.plus(x.into(), y.into());
        let (pairs, last) = out.as_chunks_mut::<2>();
        let mut degree = first;
        for pair in pairs {
            // The terms of b that reach both. One before them may reach the lower, and one after them the upper.
            let shared = (degree + 2).saturating_sub(a.len())..b.len().min(degree + 1);
            let mut sums = [S::default(); 2];
            if let Some(&y) = b.get(shared.start.wrapping_sub(1)) {
                sums[0] = plus(sums[0], a[a.len() - 1], y);
            }
            if let Some(&y) = b.get(degree + 1) {
                sums[1] = plus(sums[1], a[0], y);
            }
            let runs = a[degree + 1 - shared.end..].array_windows();
            for (&y, &[lower, upper]) in zip(b[shared].iter().rev(), runs) {
                sums = [plus(sums[0], lower, y), plus(sums[1], upper, y)];
            }
            *pair = [W::truncate(sums[0].reduced(*self)), W::truncate(sums[1].reduced(*self))];
            degree += 2;
        }
        if let [out] = last {
            let sum = terms(a, b, degree).fold(S::default(), |sum, (&x, &y)| plus(sum, x, y));
            *out = W::truncate(sum.reduced(*self));
        }
    }

    /// For up to `N` half words each, where finding the terms would take longer than summing them.
    fn unrolled<W: Word, const N: usize, const TWICE: usize>(
        &self,
        out: &mut [W],
        a: &[W],
        b: &[W],
        first: usize,
    ) {
        let padded =
            |x: &[W]| core::array::from_fn::<u64, N, _>(|i| x.get(i).map_or(0, |&x| x.into()));
        let x = padded(a);
        let y = padded(b);
        let mut sums = [0; TWICE];
        // Sixteen products of 30 bits by 30 fit in a word.
        if x.iter().chain(&y).fold(0, |bits, x| bits | x) >> 30 != 0 {
            return self.looped(out, a, b, first);
        }
        unroll!(i < N => unroll!(j < N => sums[i + j] += x[i] * y[j]));
        for (out, &sum) in zip(out, &sums[first..]) {
            *out = W::truncate(self.reduce_word(sum));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reductions_agree_with_division() {
        let edges =
            || (0..64).flat_map(|bit| [(1_u64 << bit) - 1, 1 << bit, (1 << bit) + 1, !0 << bit]);
        for m in edges().filter(|&m| m > 0) {
            for (high, low) in
                edges().chain([m - 1, m]).flat_map(|x| [0, 1, m - 1, m, !0, x].map(|y| (x, y)))
            {
                let x = u128::from(high) << 64 | u128::from(low);
                assert_eq!(u128::from(Modulus::new(m).reduce(x)), x % u128::from(m), "{x} mod {m}");
                assert_eq!(Modulus::new(m).reduce_word(high), high % m);
            }
        }
    }
}
