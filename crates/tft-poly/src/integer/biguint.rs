//! Products of num-bigint's integers.

use alloc::vec::Vec;

use num_bigint::{BigInt, BigUint};
use tft_rings::internal::from_limbs;

use super::limbs::multiply;
use crate::Error;
use crate::crossovers::suits_num_bigint;
use crate::memory::filled;
use crate::threads::Threads;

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
    product(x, y, Threads::One)
}

/// [`mul_biguint`] with signs.
#[inline]
pub fn mul_bigint(x: &BigInt, y: &BigInt) -> BigInt {
    signed_product(x, y, Threads::One)
}

/// [`mul_biguint`] on the current rayon pool. Short input stays on this thread.
#[cfg(feature = "rayon")]
pub fn par_mul_biguint(x: &BigUint, y: &BigUint) -> BigUint {
    product(x, y, Threads::Pool)
}

#[inline]
pub fn signed_product(x: &BigInt, y: &BigInt, threads: Threads) -> BigInt {
    BigInt::from_biguint(x.sign() * y.sign(), product(x.magnitude(), y.magnitude(), threads))
}

#[inline]
fn product(x: &BigUint, y: &BigUint, threads: Threads) -> BigUint {
    let [m, n] = [x, y].map(|x| x.iter_u64_digits().len());
    if suits_num_bigint(m.min(n), m.max(n)) { x * y } else { by_transforms(x, y, threads) }
}

fn by_transforms(x: &BigUint, y: &BigUint, threads: Threads) -> BigUint {
    let product = {
        let x_limbs = x.to_u64_digits();
        let y_limbs = if x == y { &x_limbs } else { &y.to_u64_digits() };
        limb_product(&x_limbs, y_limbs, threads)
    };
    // These calls have no error to return, and num-bigint may yet manage in the memory there is.
    product.map_or_else(|_| x * y, |limbs| from_limbs(&limbs))
}

/// The limbs of x·y. Zero limbs at either end of an operand cost nothing.
pub fn limb_product(x: &[u64], y: &[u64], threads: Threads) -> Result<Vec<u64>, Error> {
    let mut out = filled(0, x.len() + y.len())?;
    let [(x_start, x), (y_start, y)] = [x, y].map(|limbs| {
        let start = limbs.iter().position(|&limb| limb != 0).unwrap_or(0);
        (start, &limbs[start..limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)])
    });
    multiply(&mut out[x_start + y_start..][..x.len() + y.len()], x, y, threads)?;
    Ok(out)
}
