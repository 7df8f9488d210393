//! Exponents of any size.

use tft_rings::internal::limbs::trimmed;

/// A natural number, as its limbs, lowest first. The last is not 0.
#[derive(Clone, Copy)]
pub struct Exponent<'a>(&'a [u64]);

impl<'a> Exponent<'a> {
    pub fn new(limbs: &'a [u64]) -> Self {
        Self(trimmed(limbs))
    }

    pub fn limbs(self) -> &'a [u64] {
        self.0
    }

    /// The number itself, or `u64::MAX` if it is larger.
    pub fn saturated(self) -> u64 {
        match *self.0 {
            [] => 0,
            [limb] => limb,
            _ => u64::MAX,
        }
    }

    /// The degree of this power of x^`degree`, or `usize::MAX` if it is larger.
    pub fn times(self, degree: usize) -> usize {
        usize::try_from(self.saturated()).unwrap_or(usize::MAX).saturating_mul(degree)
    }

    /// The most terms that this power of a polynomial of `len` terms has, or `usize::MAX` if that is more.
    pub fn power_len(self, len: usize) -> usize {
        self.times(len.saturating_sub(1)).saturating_add(1)
    }

    /// How many bits it has.
    pub fn bits(self) -> usize {
        self.0.last().map_or(0, |top| 64 * self.0.len() - top.leading_zeros() as usize)
    }

    pub fn bit(self, i: usize) -> bool {
        self.0[i / 64] >> (i % 64) & 1 == 1
    }

    /// The bits after the highest, in the order in which binary powering takes them.
    pub fn lower_bits(self) -> impl Iterator<Item = bool> {
        (0..self.bits().saturating_sub(1)).rev().map(move |i| self.bit(i))
    }

    /// A positive power, by left-to-right sliding windows of up to `width` bits.
    ///
    /// `odd(k)` gives base^(2k + 1), and `times(x, k)` the product by that. `square` is also told how many
    /// squarings are left after its own.
    pub fn raise<T, E>(
        self,
        width: usize,
        odd: impl FnOnce(usize) -> Result<T, E>,
        mut square: impl FnMut(T, usize) -> Result<T, E>,
        mut times: impl FnMut(T, usize) -> Result<T, E>,
    ) -> Result<T, E> {
        // The window that starts at the set bit `high`: its lowest bit, and the number of its odd power.
        let window = |high: usize| {
            let low =
                ((high + 1).saturating_sub(width)..high).find(|&i| self.bit(i)).unwrap_or(high);
            (low, (low + 1..=high).rev().fold(0, |k, i| 2 * k + usize::from(self.bit(i))))
        };
        let (mut left, first) = window(self.bits() - 1);
        let mut power = odd(first)?;
        while let Some(high) = left.checked_sub(1) {
            let next = self.bit(high).then(|| window(high));
            left = next.map_or(high, |(low, _)| low);
            power = (left..=high).rev().try_fold(power, &mut square)?;
            if let Some((_, k)) = next {
                power = times(power, k)?;
            }
        }
        Ok(power)
    }

    /// [`Self::raise`] a bit at a time. `times` multiplies by the `base`.
    pub fn raise_by_bits<T, E>(
        self,
        base: T,
        mut square: impl FnMut(T) -> Result<T, E>,
        mut times: impl FnMut(T) -> Result<T, E>,
    ) -> Result<T, E> {
        self.raise(1, |_| Ok(base), |x, _| square(x), |x, _| times(x))
    }

    /// The remainder by an `m` of at most 2^127.
    pub fn modulo(self, m: u128) -> u128 {
        (0..self.bits()).rev().fold(0, |rest, i| (2 * rest + u128::from(self.bit(i))) % m)
    }
}
