//! The public calls on one polynomial, which is a matrix of one column.

use crate::columns::{check_len, check_power_of_two, itft_columns, tft_columns};
#[cfg(feature = "rayon")]
use crate::columns::{par_itft_columns, par_tft_columns};
use crate::error::Error;
use crate::index::reverse_order;
use crate::ring::{HalvingRing, Ring, max_len};

/// The i-th evaluation point: ω to the power of i with its bits reversed.
///
/// The points begin 1, −1, √−1, −√−1, and do not depend on the transform's length.
///
/// # Errors
/// [`Error::NoSuchPoint`] if `i` is not below [`max_len`].
pub fn point<R: Ring + ?Sized>(ring: &R, i: usize) -> Result<R::Elem, Error> {
    let count = max_len(ring);
    if i >= count {
        return Err(Error::NoSuchPoint { index: i, count });
    }
    // One root per bit, and no squaring, which would amplify a floating-point ring's errors.
    let roots = (0..usize::BITS).filter(|bit| i >> bit & 1 == 1).map(|bit| ring.root(bit + 1));
    let mut value = ring.one();
    if let Some(w) = roots.reduce(|v, w| ring.mul_twiddles(&v, &w)) {
        ring.twist(&mut value, &ring.one(), &w);
    }
    Ok(value)
}

/// The truncated Fourier transform, in place, at any length.
///
/// `x` holds the coefficients of f, lowest first. Afterwards `x[i]` is f([`point`]`(i)`).
///
/// # Errors
/// [`Error::TooLong`] if `x` is longer than [`max_len`].
pub fn tft<R: Ring + ?Sized>(ring: &R, x: &mut [R::Elem]) -> Result<(), Error> {
    tft_columns(ring, x, 1)
}

/// The inverse of [`tft`], in place: from values at the first `x.len()` points to coefficients.
///
/// # Errors
/// [`Error::TooLong`] if `x` is longer than [`max_len`].
pub fn itft<R: HalvingRing + ?Sized>(ring: &R, x: &mut [R::Elem]) -> Result<(), Error> {
    itft_columns(ring, x, 1)
}

/// [`tft`] on the current rayon pool, with the same result. Short input stays on this thread.
///
/// # Errors
/// [`Error::TooLong`] if `x` is longer than [`max_len`].
///
/// # Panics
/// If it needs rayon's global pool, and that cannot start its threads.
#[cfg(feature = "rayon")]
pub fn par_tft<R>(ring: &R, x: &mut [R::Elem]) -> Result<(), Error>
where
    R: Ring<Elem: Send + Sync> + Sync + ?Sized,
{
    par_tft_columns(ring, x, 1)
}

/// [`itft`] on the current rayon pool, with the same result. Short input stays on this thread.
///
/// # Errors
/// [`Error::TooLong`] if `x` is longer than [`max_len`].
///
/// # Panics
/// If it needs rayon's global pool, and that cannot start its threads.
#[cfg(feature = "rayon")]
pub fn par_itft<R>(ring: &R, x: &mut [R::Elem]) -> Result<(), Error>
where
    R: HalvingRing<Elem: Send + Sync> + Sync + ?Sized,
{
    par_itft_columns(ring, x, 1)
}

/// The discrete Fourier transform, in place and in natural order: `x[i]` becomes f(ω^i), where ω
/// is the ring's root of order `x.len()`.
///
/// # Errors
/// [`Error::NotPowerOfTwo`] for any other length, 0 included, and [`Error::TooLong`].
pub fn dft<R: Ring + ?Sized>(ring: &R, x: &mut [R::Elem]) -> Result<(), Error> {
    check_power_of_two(x.len())?;
    tft(ring, x)?;
    reverse_order(x);
    Ok(())
}

/// The inverse of [`dft`], with the division by the length.
///
/// # Errors
/// [`Error::NotPowerOfTwo`] for any other length, 0 included, and [`Error::TooLong`].
pub fn idft<R: HalvingRing + ?Sized>(ring: &R, x: &mut [R::Elem]) -> Result<(), Error> {
    check_power_of_two(x.len())?;
    check_len(ring, x.len())?;
    reverse_order(x);
    itft(ring, x)
}
