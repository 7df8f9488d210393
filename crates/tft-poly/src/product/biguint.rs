//! Products of num-bigint's integers.

use num_bigint::{BigInt, BigUint};

use crate::method::biguint::{product, signed_product};

/// x·y, by the fastest method for their sizes.
///
/// ```
/// use tft_poly::num_bigint::BigUint;
///
/// let x = BigUint::from(3_u8).pow(100_000);
/// assert_eq!(tft_poly::mul_biguint(&x, &x), BigUint::from(9_u8).pow(100_000));
/// ```
#[inline]
pub fn mul_biguint(x: &BigUint, y: &BigUint) -> BigUint {
    product(x, y)
}

/// [`mul_biguint`] with signs.
#[inline]
pub fn mul_bigint(x: &BigInt, y: &BigInt) -> BigInt {
    signed_product(x, y)
}

/// [`mul_biguint`] on the current rayon pool. Short input stays on this thread.
///
/// # Panics
/// If it needs rayon's global pool, and that cannot start its threads.
#[cfg(feature = "rayon")]
pub fn par_mul_biguint(x: &BigUint, y: &BigUint) -> BigUint {
    let schedule = &tft_core::internal::Schedule::on_threads();
    let processor =
        || crate::processor::Processor { set: tft_rings::InstructionSet::best(), schedule };
    crate::method::biguint::try_product(x, y, processor).unwrap_or_else(|_| x * y)
}
