//! The products that return a `Vec`, for every kind of coefficient.

use alloc::vec::Vec;
use core::ops::Range;

use super::plan::Multiplication;
use crate::Error;
use crate::buffers::with_capacity;
use crate::coefficients::Coefficients;
#[cfg(feature = "rayon")]
use crate::coefficients::Context;
use crate::job::Job;
use crate::plan::Call;
use crate::scalars::Scalars;

/// The product a·b: `a.len() + b.len() − 1` coefficients, lowest first, or none if either is empty.
///
/// It takes any length over any ring, however few roots of unity that has, by the method that is
/// estimated to be the fastest.
///
/// ```
/// let ring = tft_poly::Fp32::new(1_000_000_007)?;
/// assert_eq!(tft_poly::mul(&ring, &[1, 2, 3], &[4, 5])?, [4, 13, 22, 15]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::OutOfMemory`], or [`Error::Overflow`] over [`Int64`](crate::Int64). Like every call that takes a
/// [`Context`](crate::Context), it gives [`Error::Stopped`] if that is stopped.
pub fn mul<R: Coefficients + ?Sized>(
    ring: &R,
    a: &[R::Value],
    b: &[R::Value],
) -> Result<Vec<R::Value>, Error> {
    mul_range(ring, a, b, 0..Job::of(a, b).len)
}

/// The product a·a, with one forward transform where [`mul`] has two.
///
/// # Errors
/// As for [`mul`].
pub fn square<R: Coefficients + ?Sized>(ring: &R, a: &[R::Value]) -> Result<Vec<R::Value>, Error> {
    mul(ring, a, a)
}

/// The product modulo x^n: exactly `n` coefficients, with zeros past the product's end.
///
/// # Errors
/// As for [`mul`]. Only a coefficient that is returned can overflow.
pub fn mul_low<R: Coefficients + ?Sized>(
    ring: &R,
    a: &[R::Value],
    b: &[R::Value],
    n: usize,
) -> Result<Vec<R::Value>, Error> {
    mul_range(ring, a, b, 0..n)
}

/// The coefficients of a·b whose degrees lie in `range`, with zeros past the product's end.
///
/// Terms of the operands that cannot reach the range are never read. Over word-size and complex
/// coefficients, the middle n coefficients of a 2n × n product cost about as much as an n × n
/// product. Over `Reals`, `Integers`, `FpBig`, `Fermat` and a caller's ring they can cost as much
/// as the whole.
///
/// # Errors
/// [`Error::ReversedRange`], and as for [`mul`]. Only a coefficient that is returned can overflow.
pub fn mul_range<R: Coefficients + ?Sized>(
    ring: &R,
    a: &[R::Value],
    b: &[R::Value],
    range: Range<usize>,
) -> Result<Vec<R::Value>, Error> {
    let zero = ring.product_setting().kind.zero();
    window(zero, a, b, range, |job| Multiplication::new(ring, job).multiply())
}

/// [`mul`] on the current rayon pool, with the same result. Short input stays on this thread.
///
/// # Errors
/// As for [`mul`].
///
/// # Panics
/// If it needs rayon's global pool, and that cannot start its threads.
#[cfg(feature = "rayon")]
pub fn par_mul<R>(ring: &R, a: &[R::Value], b: &[R::Value]) -> Result<Vec<R::Value>, Error>
where
    R: Coefficients<Value: Send + Sync> + Sync + ?Sized,
{
    par_mul_range(ring, a, b, 0..Job::of(a, b).len)
}

/// [`mul_range`] on the current rayon pool, with the same result.
///
/// # Errors
/// As for [`mul_range`].
///
/// # Panics
/// If it needs rayon's global pool, and that cannot start its threads.
#[cfg(feature = "rayon")]
pub fn par_mul_range<R>(
    ring: &R,
    a: &[R::Value],
    b: &[R::Value],
    range: Range<usize>,
) -> Result<Vec<R::Value>, Error>
where
    R: Coefficients<Value: Send + Sync> + Sync + ?Sized,
{
    mul_range(&Context::new(ring).with_threads(), a, b, range)
}

/// Has `multiply` work out the part of `range` within the product, and pads it.
pub(super) fn window<V: Clone>(
    zero: V,
    a: &[V],
    b: &[V],
    range: Range<usize>,
    multiply: impl FnOnce(Job<&[V]>) -> Result<Vec<V>, Error>,
) -> Result<Vec<V>, Error> {
    let Range { start, end } = range;
    let len = end.checked_sub(start).ok_or(Error::ReversedRange { start, end })?;
    let job = Job::of(a, b).within(range);
    let multiply = || match job.len {
        0 => Ok(Vec::new()),
        _ => multiply(job).map_err(|error| error.counted_from(start)),
    };
    if job.len == len {
        return multiply();
    }
    // Allocating first refuses an absurd length promptly.
    let mut padded = with_capacity(len)?;
    padded.append(&mut multiply()?);
    padded.resize(len, zero);
    Ok(padded)
}
