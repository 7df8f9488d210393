//! Quotients in Z\[x\] that are no wider than their dividends, as exact ones mostly are, and divisions by integers.

use alloc::vec::Vec;

use num_bigint::{BigInt, Sign};

use super::growth::Size;
use super::{IntegerKind, Integral};
use crate::algebra::trimmed;
use crate::buffers::room_for;
use crate::error::{Error, Result};
use crate::method::integers::Sizes;
use crate::method::integers::substitution::{coefficients, substituted};
use crate::scalars::signed::widest;
use crate::tuning::{BY_PRODUCTS, SUBSTITUTED_TERMS};

/// A slot has this many bits to spare, for a dividend whose terms are smaller than those that add up to them.
const SPARE_BITS: u64 = 6;

impl<R: IntegerKind> Integral<'_, R> {
    /// The quotient and the remainder of trimmed operands, from those of their values at a power of two, unless they are
    /// too wide for that to show them.
    ///
    /// They are proved: a − q·b − r is 0 at 2^slot and has no coefficient as large as that, so it is 0.
    pub(super) fn by_substitution(
        &self,
        a: &[BigInt],
        b: &[BigInt],
    ) -> Result<Option<[Vec<BigInt>; 2]>> {
        let processor = self.exact.setting.processor;
        let len = a.len() + 1 - b.len();
        let overlap = len.min(b.len());
        let sizes = [a, b].map(Sizes::of);
        let sum_bits = u64::from(overlap.next_power_of_two().ilog2());
        let slot = sizes[0].bits.max(sizes[1].bits) + sum_bits + SPARE_BITS;
        if overlap < SUBSTITUTED_TERMS
            || sizes[0].bits.max(sizes[1].bits) as f64
                > 64.0 + 4.0 * Size::of(a).bits / a.len() as f64
            || room_for(BY_PRODUCTS.working_room * slot as f64 * a.len() as f64).is_err()
        {
            return Ok(None);
        }
        let dividend = substituted(a, slot, processor)?;
        let divisor = substituted(b, slot, processor)?;
        let [mut quotient, rest] =
            self.naturals().div_rem(dividend.magnitude(), divisor.magnitude())?;
        let mut rest = BigInt::from(rest);
        if rest.magnitude() << 1 > *divisor.magnitude() {
            quotient += 1_u8;
            rest -= BigInt::from(divisor.magnitude().clone());
        }
        let quotient = BigInt::from_biguint(dividend.sign() * divisor.sign(), quotient);
        let rest = if dividend.sign() == Sign::Minus { -rest } else { rest };

        // The coefficients of r take at most half of a slot's range, and those of a and q·b less than a quarter each.
        let is_narrow = |q: &Vec<BigInt>| widest(q) + sizes[1].bits + sum_bits + 2 <= slot;
        let Some(q) = coefficients(&quotient, slot, len, processor)?.filter(is_narrow) else {
            return Ok(None);
        };
        let remainder_len = if rest.bits() == 0 { 0 } else { b.len() - 1 };
        Ok(coefficients(&rest, slot, remainder_len, processor)?.map(|r| [q, r]))
    }

    /// a/b, if a trimmed `b` that is not 0 divides a.
    pub(super) fn exact_quotient(&self, a: &[BigInt], b: &[BigInt]) -> Result<Option<Vec<BigInt>>> {
        let a = trimmed(self.scalars, a);
        if a.len() < b.len() {
            return Ok(a.is_empty().then(Vec::new));
        }
        match self.div_rem(a, b) {
            Ok([q, r]) => Ok(trimmed(self.scalars, &r).is_empty().then_some(q)),
            Err(Error::LeadingCoefficientNotInvertible { .. }) => Ok(None),
            Err(error) => Err(error),
        }
    }

    /// Divides some polynomials by the gcd of all their coefficients, taken with this sign.
    pub(super) fn make_primitive(
        &self,
        polynomials: &mut [&mut Vec<BigInt>],
        sign: Sign,
    ) -> Result<()> {
        let naturals = self.naturals();
        let content = &naturals.gcd(polynomials.iter().flat_map(|f| f.iter()))?;
        if content.bits() <= 1 && sign == Sign::Plus {
            return Ok(());
        }
        for x in polynomials.iter_mut().flat_map(|f| f.iter_mut()) {
            let [quotient, _] = naturals.div_rem(x.magnitude(), content)?;
            *x = BigInt::from_biguint(x.sign() * sign, quotient);
        }
        Ok(())
    }

    /// Euclid's algorithm on multiples of the remainders that are integral, and as small as can be.
    pub fn pade(&self, [a, b]: [Vec<BigInt>; 2], m: usize) -> Result<[Vec<BigInt>; 2]> {
        let exact = &self.exact;
        // Each row has a remainder and its cofactor.
        let mut earlier = [a, Vec::new()];
        let mut later = [b, alloc::vec![self.scalars.one()]];
        while later[0].len() > m + 1 {
            while let Some(shift) = earlier[0].len().checked_sub(later[0].len()) {
                exact.poll()?;
                let factor = -&earlier[0][earlier[0].len() - 1];
                for (own, other) in earlier.iter_mut().zip(&later) {
                    exact.each().scale(own, &later[0][later[0].len() - 1]);
                    exact.pad(own, shift + other.len())?;
                    exact.each().add_multiple(&mut own[shift..], other, &factor);
                    own.truncate(trimmed(self.scalars, own).len());
                }
            }
            let lowest = earlier[1].iter().map(BigInt::sign).find(|&sign| sign != Sign::NoSign);
            self.make_primitive(&mut earlier.each_mut(), lowest.unwrap_or(Sign::Plus))?;
            core::mem::swap(&mut earlier, &mut later);
        }
        Ok(later)
    }
}
