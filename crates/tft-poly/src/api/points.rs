//! Between coefficients, values and roots.

use alloc::vec::Vec;

use super::{Algebra, algebra};
use crate::Error;
use crate::algebra::Calls;
use crate::buffers::collected;

/// The value of `f` at each point. Any number of points works with any degree, and points may repeat.
///
/// Over floats this is Horner's rule, whose time is the product of the two lengths: the
/// fast method would lose all digits there.
///
/// ```
/// let ring = tft_poly::Modulo::new(100)?;
/// assert_eq!(tft_poly::evaluate(&ring, &[1, 0, 1], &[0, 3, 10])?, [1, 10, 1]);
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// [`Error::OutOfMemory`].
pub fn evaluate<R: Algebra + ?Sized>(
    ring: &R,
    f: &[R::Value],
    points: &[R::Value],
) -> Result<Vec<R::Value>, Error> {
    algebra(ring)?.evaluate(f, points)
}

/// The polynomial that takes these values at these points: exactly `points.len()` coefficients.
///
/// ```
/// let ring = tft_poly::Fp32::new(101)?;
/// assert_eq!(tft_poly::interpolate(&ring, &[0, 3, 10], &[1, 10, 0])?, [1, 0, 1]);
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// [`Error::UnequalLengths`], [`Error::RepeatedPoint`], [`Error::DifferenceNotInvertible`] unless the
/// ring is a field or the result is integral, [`Error::DenominatorOutOfRange`] over floats,
/// or [`Error::OutOfMemory`].
pub fn interpolate<R: Algebra + ?Sized>(
    ring: &R,
    points: &[R::Value],
    values: &[R::Value],
) -> Result<Vec<R::Value>, Error> {
    if points.len() != values.len() {
        return Err(Error::UnequalLengths { points: points.len(), values: values.len() });
    }
    algebra(ring)?.interpolate(points, values)
}

/// The product of x − r over all the roots r: exactly `roots.len() + 1` coefficients.
///
/// ```
/// let ring = tft_poly::Modulo::new(100)?;
/// assert_eq!(tft_poly::from_roots(&ring, &[2, 3])?, [6, 95, 1]);
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// [`Error::OutOfMemory`].
pub fn from_roots<R: Algebra + ?Sized>(
    ring: &R,
    roots: &[R::Value],
) -> Result<Vec<R::Value>, Error> {
    algebra(ring)?.with_roots(roots)
}

/// The product of all the factors, with as many coefficients as one [`mul`](crate::mul) after
/// another would give. No factors give 1.
///
/// Factors are paired by length, so very unequal ones cost no more than they must.
///
/// ```
/// let ring = tft_poly::Modulo::new(100)?;
/// assert_eq!(tft_poly::product(&ring, &[vec![1, 1], vec![2], vec![1, 1]])?, [2, 4, 2]);
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// [`Error::OutOfMemory`].
pub fn product<R: Algebra + ?Sized>(
    ring: &R,
    factors: &[impl AsRef<[R::Value]>],
) -> Result<Vec<R::Value>, Error> {
    let factors = collected(factors.iter().map(AsRef::as_ref))?;
    algebra(ring)?.product_of(factors)
}

/// f(x + c), with as many coefficients as `f`, at any length and in any characteristic.
///
/// ```
/// let ring = tft_poly::Modulo::new(100)?;
/// assert_eq!(tft_poly::taylor_shift(&ring, &[0, 0, 1], &3)?, [9, 6, 1]);
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// [`Error::OutOfMemory`].
pub fn taylor_shift<R: Algebra + ?Sized>(
    ring: &R,
    f: &[R::Value],
    c: &R::Value,
) -> Result<Vec<R::Value>, Error> {
    algebra(ring)?.taylor_shift(f, c)
}
