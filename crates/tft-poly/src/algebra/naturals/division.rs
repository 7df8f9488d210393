//! Barrett's division, by a reciprocal from Newton's iteration. Each quotient is an estimate until its remainder is
//! seen to lie in range, so no result rests on the bounds of the errors.

use num_bigint::{BigInt, BigUint, Sign};
use tft_rings::internal::from_limbs;
use tft_rings::internal::limbs::Reciprocal;

use super::{Naturals, limb_count, limbs_of, low_bits};
use crate::buffers::zeroed;
use crate::error::Result;
use crate::tuning::{LONG_DIVISION_LIMBS, SHARED_DIVISION_LIMBS};

/// Each value is cut to this many bits more than its result needs, which keeps errors to a few units.
const GUARD_BITS: u64 = 32;

/// A positive integer, ready for quotients.
pub struct Divisor<'a> {
    value: &'a BigUint,
    /// How many bits of a quotient are found at a time.
    block: u64,
    /// About 2^(bits + block) over the value, which has so many bits. With none, long division is quicker.
    reciprocal: Option<BigUint>,
}

impl Naturals<'_> {
    /// The quotient and the remainder of `x` by a `y` that is not 0.
    #[inline]
    pub fn div_rem(self, x: &BigUint, y: &BigUint) -> Result<[BigUint; 2]> {
        let quotient_bits = (x.bits() + 1).saturating_sub(y.bits());
        if quotient_bits.min(y.bits()) <= 64 * LONG_DIVISION_LIMBS as u64 {
            return self.long_division(x, y);
        }
        // Two blocks halve the reciprocal's precision, which repays unless the divisor is far longer than they are.
        let least_blocks = if 3 * quotient_bits > y.bits() { 2 } else { 1 };
        let block = quotient_bits.div_ceil(quotient_bits.div_ceil(y.bits()).max(least_blocks));
        self.divide(x, &Divisor { value: y, block, reciprocal: Some(self.reciprocal(y, block)?) })
    }

    /// Prepares a `value` that is not 0 for several quotients of about so many bits.
    #[inline]
    pub fn divisor(self, value: &BigUint, quotient_bits: u64) -> Result<Divisor<'_>> {
        let block = quotient_bits.div_ceil(quotient_bits.div_ceil(2 * value.bits()).max(1));
        let is_long = block.min(value.bits()) > 64 * SHARED_DIVISION_LIMBS as u64;
        let reciprocal = is_long.then(|| self.reciprocal(value, block)).transpose()?;
        Ok(Divisor { value, block, reciprocal })
    }

    /// The quotient and the remainder of any `x`.
    #[inline]
    pub fn divide(self, x: &BigUint, divisor: &Divisor) -> Result<[BigUint; 2]> {
        let &Divisor { value, block, ref reciprocal } = divisor;
        let Some(reciprocal) = reciprocal else { return self.long_division(x, value) };
        let blocks = x.bits().saturating_sub(value.bits()).div_ceil(block);
        if blocks > 1 {
            let lower = blocks / 2 * block;
            let [high, rest] = self.divide(&(x >> lower), divisor)?;
            let [low, rest] = self.divide(&((rest << lower) | low_bits(x, lower)?), divisor)?;
            return Ok([(high << lower) + low, rest]);
        }
        let top = x >> (value.bits() - GUARD_BITS);
        let mut quotient = self.product(&top, reciprocal)? >> (block + GUARD_BITS);
        let mut taken = self.product(&quotient, value)?;
        while taken > *x {
            quotient -= 1_u8;
            taken -= value;
        }
        let mut rest = x - taken;
        while rest >= *value {
            quotient += 1_u8;
            rest -= value;
        }
        Ok([quotient, rest])
    }

    #[inline]
    fn long_division(self, x: &BigUint, y: &BigUint) -> Result<[BigUint; 2]> {
        self.0.poll()?;
        let divisor = &limbs_of(y)?;
        let mut quotient = zeroed((limb_count(x) + 1).saturating_sub(divisor.len()))?;
        let rest =
            from_limbs(Reciprocal::of(divisor).divide(&mut limbs_of(x)?, divisor, &mut quotient));
        Ok([from_limbs(&quotient), rest])
    }

    /// 2^(bits + precision)/y to within a few units, where `y` has so many bits.
    #[inline]
    fn reciprocal(self, y: &BigUint, precision: u64) -> Result<BigUint> {
        let bits = y.bits().min(precision + GUARD_BITS);
        let top = y >> (y.bits() - bits);
        let power = |exponent: u64| BigUint::from(1_u8) << exponent;
        if precision <= 64 * SHARED_DIVISION_LIMBS as u64 {
            return self
                .long_division(&power(bits + precision), &top)
                .map(|[quotient, _]| quotient);
        }
        // If top·v = 2^(bits + known)·(1 − ε), then v·(1 + ε) has twice as many right bits as v.
        let known = precision / 2 + GUARD_BITS;
        let rough = self.reciprocal(&top, known)?;
        let error = BigInt::from(power(bits + known)) - BigInt::from(self.product(&top, &rough)?);
        let dropped = bits.saturating_sub(precision - known + GUARD_BITS);
        let step = self.product(&rough, &(error.magnitude() >> dropped))?
            >> (bits + 2 * known - precision - dropped);
        let raised = rough << (precision - known);
        Ok(if error.sign() == Sign::Minus { raised - step } else { raised + step })
    }
}
