//! Decimal digits both ways, by halves. As 10^k is 5^k·2^k, only the power of 5 is multiplied or divided by.

use alloc::vec::Vec;

use num_bigint::BigUint;
use tft_rings::internal::from_limbs;
use tft_rings::internal::limbs::{Reciprocal, scale, trimmed};

use super::{Divisor, Naturals, limb_count, low_bits};
use crate::buffers::{filled, with_capacity};
use crate::error::Result;
use crate::tuning::DECIMAL_LIMBS;

/// How many digits a limb holds, whatever they are.
const LIMB_DIGITS: usize = 19;

const RADIX: u64 = 10_u64.pow(LIMB_DIGITS as u32);

/// Runs of digits are cut in two at `leaf`·2^level digits, from the top level down.
struct Levels {
    leaf: usize,
    /// 5^(leaf·2^level) for each level.
    powers: Vec<BigUint>,
}

impl Levels {
    /// Levels whose halves are as equal as can be, for so many digits.
    #[inline]
    fn new(naturals: Naturals, digits: usize) -> Result<Self> {
        let count = digits.div_ceil(LIMB_DIGITS * DECIMAL_LIMBS).next_power_of_two().ilog2();
        let leaf = digits.div_ceil(1 << count);
        let mut powers: Vec<BigUint> = with_capacity(count as usize)?;
        for _ in 0..count {
            let first = || Ok(BigUint::from(5_u8).pow(leaf as u32));
            powers.push(powers.last().map_or_else(first, |last| naturals.product(last, last))?);
        }
        Ok(Self { leaf, powers })
    }
}

impl Naturals<'_> {
    /// The ASCII digits of `x`, highest first, after at least one 0.
    #[inline]
    pub fn digits(self, x: &BigUint) -> Result<Vec<u8>> {
        // One digit more allows for the rounding.
        let len = (x.bits() as f64 * core::f64::consts::LOG10_2) as usize + 3;
        let mut digits = filled(b'0', len)?;
        let Levels { leaf, powers } = &Levels::new(self, len)?;
        let mut divisors = with_capacity(powers.len())?;
        for (level, power) in powers.iter().enumerate() {
            // A quotient has as many digits as the remainder. The top level has one quotient only, which is
            // soonest found in two blocks.
            let bits = power.bits() + (leaf << level) as u64;
            divisors.push(
                self.divisor(power, if level + 1 == powers.len() { bits / 2 + 1 } else { bits })?,
            );
        }
        self.write_digits(x, &mut digits, *leaf, &divisors)?;
        Ok(digits)
    }

    /// Writes `x` to zeros that hold it.
    #[inline]
    fn write_digits(
        self,
        x: &BigUint,
        zeros: &mut [u8],
        leaf: usize,
        divisors: &[Divisor],
    ) -> Result<()> {
        let Some((divisor, lower)) = divisors.split_last() else {
            write_short(x, zeros);
            return Ok(());
        };
        let count = leaf << lower.len();
        let (left, right) = zeros.split_at_mut(zeros.len().saturating_sub(count));
        let [high, rest] = self.divide(&(x >> count), divisor)?;
        let low = (rest << count) | low_bits(x, count as u64)?;
        let half = |x: BigUint, zeros| self.write_digits(&x, zeros, leaf, lower);
        let (left, right) = self.0.join(limb_count(x), || half(high, left), || half(low, right));
        left.and(right)
    }

    /// The integer with these ASCII digits, highest first.
    #[inline]
    pub fn of_digits(self, digits: &[u8]) -> Result<BigUint> {
        let Levels { leaf, powers } = &Levels::new(self, digits.len())?;
        self.read_digits(digits, *leaf, powers)
    }

    #[inline]
    fn read_digits(self, digits: &[u8], leaf: usize, powers: &[BigUint]) -> Result<BigUint> {
        let Some((power, lower)) = powers.split_last() else { return Ok(read_short(digits)) };
        let count = leaf << lower.len();
        let (left, right) = digits.split_at(digits.len().saturating_sub(count));
        let half = |digits| self.read_digits(digits, leaf, lower);
        let (high, low) = self.0.join(digits.len() / LIMB_DIGITS, || half(left), || half(right));
        Ok((self.product(&high?, power)? << count) + low?)
    }
}

/// Writes an `x` of at most [`DECIMAL_LIMBS`] limbs to zeros that hold it.
#[inline]
fn write_short(x: &BigUint, zeros: &mut [u8]) {
    let reciprocal = Reciprocal::of(&[RADIX]);
    let mut room = [[0; DECIMAL_LIMBS]; 2];
    let [mut limbs, mut quotient] = room.each_mut();
    limbs.iter_mut().zip(x.iter_u64_digits()).for_each(|(limb, digit)| *limb = digit);
    let mut len = limb_count(x);
    for run in zeros.rchunks_mut(LIMB_DIGITS) {
        let mut word =
            *reciprocal.divide(&mut limbs[..len], &[RADIX], quotient).first().unwrap_or(&0);
        for digit in run.iter_mut().rev() {
            *digit += (word % 10) as u8;
            word /= 10;
        }
        len = trimmed(&quotient[..len]).len();
        (limbs, quotient) = (quotient, limbs);
    }
}

/// The integer with some digits, which fill at most [`DECIMAL_LIMBS`] limbs.
#[inline]
fn read_short(digits: &[u8]) -> BigUint {
    let mut limbs = [0; DECIMAL_LIMBS];
    for (len, run) in digits.rchunks(LIMB_DIGITS).rev().enumerate() {
        let word = run.iter().fold(0, |word, digit| 10 * word + u64::from(digit - b'0'));
        limbs[len] = scale(&mut limbs[..len], RADIX, word);
    }
    from_limbs(&limbs)
}
