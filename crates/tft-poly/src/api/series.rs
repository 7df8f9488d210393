//! Power series, to a given number of terms.
//!
//! Coefficients come lowest first. Each call gives exactly `n` of them, and an operand may be
//! shorter or longer than that. With n = 0 nothing can go wrong, and nothing is checked.
//!
//! The calls that return a `Vec` work over any `Algebra`, whatever roots of unity it has.
//!
//! Over floats, a call's error is within 10^−12 of the largest coefficient of the true result, or else
//! within 100 times the error of the textbook loop. Over `Integers`, a call answers whenever its result
//! is integral, and refuses early one that would outgrow the memory.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use tft_core::{HalvingRing, InvertingRing};

#[cfg(feature = "alloc")]
use super::{Algebra, algebra};
use crate::Error;
use crate::algebra::in_place::Divider;
#[cfg(feature = "alloc")]
use crate::algebra::{Calls, exponent::Exponent};
use crate::product::in_place::check_roots;
use crate::product::workspace::WorkspaceProducts;

/// 1/f.
///
/// ```
/// let ring = tft_poly::Modulo::new(1000)?;
/// assert_eq!(tft_poly::series::inv(&ring, &[1, 999, 999], 7)?, [1, 1, 2, 3, 5, 8, 13]);
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// [`Error::ConstantTermNotInvertible`] or [`Error::OutOfMemory`].
#[cfg(feature = "alloc")]
pub fn inv<R: Algebra + ?Sized>(
    ring: &R,
    f: &[R::Value],
    n: usize,
) -> Result<Vec<R::Value>, Error> {
    algebra(ring)?.inverse(f, n)
}

/// f/g.
///
/// ```
/// let ring = tft_poly::Modulo::new(1000)?;
/// assert_eq!(tft_poly::series::div(&ring, &[1, 2, 3], &[1, 999], 5)?, [1, 3, 6, 6, 6]);
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// [`Error::ConstantTermNotInvertible`] for `g`, or [`Error::OutOfMemory`].
#[cfg(feature = "alloc")]
pub fn div<R: Algebra + ?Sized>(
    ring: &R,
    f: &[R::Value],
    g: &[R::Value],
    n: usize,
) -> Result<Vec<R::Value>, Error> {
    algebra(ring)?.quotient(f, g, n)
}

/// The logarithm of a series that starts with 1.
///
/// ```
/// // x − x²/2 + x³/3
/// assert_eq!(tft_poly::series::log(&tft_poly::Fp32::new(7)?, &[1, 1], 4)?, [0, 1, 3, 5]);
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// [`Error::WrongConstantTerm`], [`Error::TooManyTerms`] if some integer from 1 to n − 1 has no
/// inverse and must be divided by, or [`Error::OutOfMemory`].
#[cfg(feature = "alloc")]
pub fn log<R: Algebra + ?Sized>(
    ring: &R,
    f: &[R::Value],
    n: usize,
) -> Result<Vec<R::Value>, Error> {
    algebra(ring)?.log(f, n)
}

/// The exponential of a series that starts with 0.
///
/// ```
/// // 1 + x + x²/2 + x³/6
/// assert_eq!(tft_poly::series::exp(&tft_poly::Fp32::new(7)?, &[0, 1], 4)?, [1, 1, 4, 6]);
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// As for [`log`].
#[cfg(feature = "alloc")]
pub fn exp<R: Algebra + ?Sized>(
    ring: &R,
    f: &[R::Value],
    n: usize,
) -> Result<Vec<R::Value>, Error> {
    algebra(ring)?.exp(f, n)
}

/// A series whose square is f, modulo x^n at least.
///
/// Of the two roots, this is the one whose first nonzero coefficient is the smaller residue, or is
/// positive, or is the principal root. If f has leading zeros, its terms past n count too, so
/// that the root of g² is ±g.
///
/// ```
/// let ring = tft_poly::Fp32::new(101)?;
/// assert_eq!(tft_poly::series::sqrt(&ring, &[0, 0, 9, 12, 4], 4)?, [0, 3, 2, 0]);
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// Unless f is 0 modulo x^n: [`Error::NoSquareRoots`] if the ring cannot take any, as modulo a number
/// that is not an odd prime, [`Error::NotASquare`], or over `Integers`, [`Error::RootNotIntegral`]. And
/// [`Error::OutOfMemory`].
#[cfg(feature = "alloc")]
pub fn sqrt<R: Algebra + ?Sized>(
    ring: &R,
    f: &[R::Value],
    n: usize,
) -> Result<Vec<R::Value>, Error> {
    algebra(ring)?.sqrt(f, n)
}

/// f^e, for any f, at any length and in any characteristic. 0^0 is 1.
///
/// ```
/// let ring = tft_poly::Modulo::wrapping();
/// assert_eq!(tft_poly::series::pow(&ring, &[1, 1], 4, 6)?, [1, 4, 6, 4, 1, 0]);
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// [`Error::OutOfMemory`].
#[cfg(feature = "alloc")]
pub fn pow<R: Algebra + ?Sized>(
    ring: &R,
    f: &[R::Value],
    e: u64,
    n: usize,
) -> Result<Vec<R::Value>, Error> {
    pow_limbs(ring, f, &[e], n)
}

/// [`pow`] for an exponent of any size, given as its limbs, lowest first.
///
/// ```
/// let ring = tft_poly::Modulo::new(1000)?;
/// // (1 + x)^(2^64)
/// assert_eq!(tft_poly::series::pow_limbs(&ring, &[1, 1], &[0, 1], 2)?, [1, 616]);
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// [`Error::OutOfMemory`].
#[cfg(feature = "alloc")]
pub fn pow_limbs<R: Algebra + ?Sized>(
    ring: &R,
    f: &[R::Value],
    e: &[u64],
    n: usize,
) -> Result<Vec<R::Value>, Error> {
    algebra(ring)?.pow(f, Exponent::new(e), n)
}

/// f(g), at any length and in any characteristic.
///
/// If g(0) is not 0, then every term of `f` counts, however many there are.
///
/// ```
/// let ring = tft_poly::Modulo::new(100)?;
/// // 1 + g + g², for g = x + x²
/// assert_eq!(tft_poly::series::compose(&ring, &[1, 1, 1], &[0, 1, 1], 4)?, [1, 1, 2, 2]);
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// [`Error::OutOfMemory`].
#[cfg(feature = "alloc")]
pub fn compose<R: Algebra + ?Sized>(
    ring: &R,
    f: &[R::Value],
    g: &[R::Value],
    n: usize,
) -> Result<Vec<R::Value>, Error> {
    algebra(ring)?.compose(f, g, n)
}

/// The series g with f(g) = g(f) = x, at any length and in any characteristic.
///
/// ```
/// // The Catalan numbers, from x − x²
/// let ring = tft_poly::Modulo::new(1000)?;
/// assert_eq!(tft_poly::series::revert(&ring, &[0, 1, 999], 7)?, [0, 1, 1, 2, 5, 14, 42]);
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// [`Error::WrongConstantTerm`] unless f(0) = 0, [`Error::LinearTermNotInvertible`] if n > 1, or
/// [`Error::OutOfMemory`].
#[cfg(feature = "alloc")]
pub fn revert<R: Algebra + ?Sized>(
    ring: &R,
    f: &[R::Value],
    n: usize,
) -> Result<Vec<R::Value>, Error> {
    algebra(ring)?.revert(f, n)
}

/// Fills `out` with the first terms of 1/f, using no memory but `out`, `scratch` and a bounded stack.
///
/// `scratch` may have any length: more is faster, up to twice the length of `out`. What the two
/// hold beforehand does not matter.
///
/// ```
/// let (ring, mut out) = (tft_poly::Fp32::new(97)?, [0; 7]);
/// tft_poly::series::inv_into(&ring, &mut out, &[1, 96, 96], &mut [])?;
/// assert_eq!(out, [1, 1, 2, 3, 5, 8, 13]);
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// [`Error::ConstantTermNotInvertible`], or [`Error::TooLong`] if `out` is longer than
/// [`max_product_len`](crate::max_product_len).
pub fn inv_into<R: HalvingRing + InvertingRing + ?Sized>(
    ring: &R,
    out: &mut [R::Elem],
    f: &[R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    divide_into(ring, out, None, f, scratch)
}

/// Fills `out` with the first terms of f/g, and is otherwise like [`inv_into`].
///
/// ```
/// let (ring, mut out) = (tft_poly::Fp32::new(97)?, [0; 5]);
/// tft_poly::series::div_into(&ring, &mut out, &[1, 2, 3], &[1, 96], &mut [])?;
/// assert_eq!(out, [1, 3, 6, 6, 6]);
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// As for [`inv_into`] of `g`.
pub fn div_into<R: HalvingRing + InvertingRing + ?Sized>(
    ring: &R,
    out: &mut [R::Elem],
    f: &[R::Elem],
    g: &[R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    divide_into(ring, out, Some(f), g, scratch)
}

fn divide_into<R: HalvingRing + InvertingRing + ?Sized>(
    ring: &R,
    out: &mut [R::Elem],
    dividend: Option<&[R::Elem]>,
    divisor: &[R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    check_roots(ring, out.len())?;
    if out.is_empty() {
        return Ok(());
    }
    WorkspaceProducts::with(ring, |products| {
        let divider = Divider::of_series(ring, products, divisor, out.len())?;
        if ring.is_rounded() {
            divider.divide_rounded(ring, [out, &mut []], dividend, scratch);
        } else {
            divider.divide(out, dividend, scratch);
        }
        Ok(())
    })
}
