//! Greatest common divisors, and what else Euclid's algorithm gives.

use alloc::vec::Vec;

use super::{Algebra, algebra, polynomials};
use crate::Error;
use crate::algebra::Calls;
use crate::algebra::exact::part;
use crate::scalars::Scalars;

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
/// an exact field or `Integers`, or [`Error::OutOfMemory`]. [`zero_divisor`] gives that coefficient as a value.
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

/// The leading coefficient without an inverse that stops [`gcd`], if any does. It is not 0, so its gcd with the
/// modulus is a proper factor of that. The error of `gcd` shows only its first digits.
///
/// ```
/// let ring = tft_poly::Modulo::new(91)?;
/// assert_eq!(tft_poly::zero_divisor(&ring, &[1, 0, 1], &[1, 14])?, Some(14));
/// assert_eq!(tft_poly::zero_divisor(&ring, &[1, 0, 1], &[1, 1])?, None);
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// [`Error::OutOfMemory`].
pub fn zero_divisor<R: Algebra + ?Sized>(
    ring: &R,
    a: &[R::Value],
    b: &[R::Value],
) -> Result<Option<R::Value>, Error> {
    if algebra(ring)?.divides_by_inverses() {
        polynomials(ring)?.zero_divisor([a, b])
    } else {
        Ok(None)
    }
}

/// The Padé approximant p/q of a series: deg p ≤ m, deg q ≤ n and q·series = p modulo x^(m + n + 1).
///
/// Both have the least degrees that do, and no trailing zeros. The lowest term of q that is not 0 is 1, and that is its
/// constant term if p/q itself agrees with the series. Over `Integers` that term is positive instead, and the
/// coefficients of p and q have no common factor. Over a field it takes quasi-linear time.
///
/// ```
/// let ring = tft_poly::Fp32::new(101)?;
/// // The Fibonacci numbers are the terms of x/(1 − x − x²).
/// assert_eq!(tft_poly::pade(&ring, &[0, 1, 1, 2], 1, 2)?, (vec![0, 1], vec![1, 100, 100]));
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// As for [`gcd`].
#[allow(clippy::type_complexity, reason = "a pair of polynomials")]
pub fn pade<R: Algebra + ?Sized>(
    ring: &R,
    series: &[R::Value],
    m: usize,
    n: usize,
) -> Result<(Vec<R::Value>, Vec<R::Value>), Error> {
    let exact = polynomials(ring)?;
    let len = m.saturating_add(n).saturating_add(1);
    let series = exact.normalised(part(series, 0..len))?;
    let one = exact.normalised(&[exact.scalars.one()])?;
    if series.len().saturating_sub(1) <= m {
        return Ok((series, one));
    }
    let mut power = exact.zeros(len.saturating_add(1))?;
    power[len] = exact.scalars.one();
    algebra(ring)?.pade([power, series], m).map(Into::into)
}
