//! Greatest common divisors.

use alloc::vec::Vec;

use super::{Algebra, algebra};
use crate::Error;
use crate::algebra::Calls;

/// The monic greatest common divisor, without trailing zeros. It is empty if both are zero.
///
/// Over `Integers` it is the gcd in Z\[x\] instead: it has the gcd of all coefficients as its content,
/// and a positive leading coefficient. Over floats, a coefficient of a remainder counts as 0 only if it
/// is exactly 0, so rounding can hide a common factor.
///
/// ```
/// let ring = tft_poly::Fp32::new(7)?;
/// // x² − 1 and 2x + 2
/// assert_eq!(tft_poly::gcd(&ring, &[6, 0, 1], &[2, 2])?, [1, 1]);
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// [`Error::LeadingCoefficientNotInvertible`] if Euclid's algorithm meets one, which it cannot over
/// an exact field or `Integers`, or [`Error::OutOfMemory`].
pub fn gcd<R: Algebra + ?Sized>(
    ring: &R,
    a: &[R::Value],
    b: &[R::Value],
) -> Result<Vec<R::Value>, Error> {
    algebra(ring)?.gcd([a, b], false).map(|[g, _, _]| g)
}

/// The [`gcd`] g, and the s and t of least degree with s·a + t·b = g, all without trailing zeros.
///
/// ```
/// let ring = tft_poly::Fp32::new(7)?;
/// // 4·(x² + 1) + (3x + 4)(x + 1) = 1
/// assert_eq!(tft_poly::xgcd(&ring, &[1, 0, 1], &[1, 1])?, (vec![1], vec![4], vec![4, 3]));
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// As for [`gcd`], and over `Integers`, [`Error::CofactorsNotIntegral`].
#[allow(clippy::type_complexity, reason = "three polynomials")]
pub fn xgcd<R: Algebra + ?Sized>(
    ring: &R,
    a: &[R::Value],
    b: &[R::Value],
) -> Result<(Vec<R::Value>, Vec<R::Value>, Vec<R::Value>), Error> {
    algebra(ring)?.gcd([a, b], true).map(|[g, s, t]| (g, s, t))
}
