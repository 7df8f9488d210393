//! Division, square roots and decimals of big integers, in quasi-linear time.

mod decimal;
mod division;
mod root;

use alloc::vec::Vec;

use num_bigint::{BigInt, BigUint};
use tft_rings::internal::{from_limbs, limbs};

use crate::buffers::collected;
use crate::error::Result;
use crate::method::biguint::try_product;
use crate::processor::Processor;
pub use division::Divisor;

/// Arithmetic on big integers, with one call's threads and stop.
#[derive(Clone, Copy)]
pub struct Naturals<'a>(pub Processor<'a>);

impl Naturals<'_> {
    /// x·y
    #[inline]
    pub fn product(self, x: &BigUint, y: &BigUint) -> Result<BigUint> {
        self.0.latched(|processor| try_product(x, y, || processor))
    }

    /// The gcd of some integers. It takes time quadratic in the size of the smallest.
    #[inline]
    pub fn gcd<'v>(self, values: impl IntoIterator<Item = &'v BigInt>) -> Result<BigUint> {
        let mut common = BigUint::ZERO;
        for x in values {
            common = match common.bits() {
                0 => x.magnitude().clone(),
                1 => break,
                _ => match self.div_rem(x.magnitude(), &common)? {
                    [_, rest] if rest.bits() == 0 => common,
                    [_, rest] => from_limbs(&limbs::gcd(&limbs_of(&common)?, &limbs_of(&rest)?)),
                },
            };
        }
        Ok(common)
    }
}

/// How many limbs `x` has.
#[inline]
pub fn limb_count(x: &BigUint) -> usize {
    x.iter_u64_digits().len()
}

#[inline]
pub fn limbs_of(x: &BigUint) -> Result<Vec<u64>> {
    collected(x.iter_u64_digits())
}

/// x mod 2^bits
#[inline]
fn low_bits(x: &BigUint, bits: u64) -> Result<BigUint> {
    let whole = (bits / 64) as usize;
    let mut limbs = collected(x.iter_u64_digits().take(whole + 1))?;
    if let Some(top) = limbs.get_mut(whole) {
        *top &= (1 << (bits % 64)) - 1;
    }
    Ok(from_limbs(&limbs))
}
