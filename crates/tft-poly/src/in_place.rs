//! Products into the caller's own memory.

use tft_core::HalvingRing;
use tft_core::internal::{Kernel, Paper};

use crate::Error;
use crate::driver::{Driver, Job};

/// The longest product that [`mul_into`] takes over this ring.
///
/// It is 8 times [`max_len`](crate::max_len) for `Fp32`, `Fp64` and `ComplexField`, which multiply
/// residues of degree 7 directly, and equal to it for any other ring.
pub fn max_product_len<R: HalvingRing + ?Sized>(ring: &R) -> usize {
    ring.kernel().map_or_else(|| Paper(ring).shape(), |kernel| kernel.shape()).max_product
}

/// Writes a·b to `out`, using no memory but `out`, `scratch` and a bounded stack.
///
/// `out` has `a.len() + b.len() − 1` values, or none if either operand is empty. `scratch` may
/// have any length: more is faster, up to the length of `out`, and with none the time is still
/// O(n log n). What `out` and `scratch` hold beforehand does not matter.
///
/// ```
/// let ring = tft_poly::Fp32::new(998_244_353)?;
/// let mut out = [0; 4];
/// tft_poly::mul_into(&ring, &mut out, &[1, 2, 3], &[4, 5], &mut [])?;
/// assert_eq!(out, [4, 13, 22, 15]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::WrongOutputLength`], or [`Error::TooLong`] if the product is longer than
/// [`max_product_len`], however short one operand is.
#[inline]
pub fn mul_into<R: HalvingRing + ?Sized>(
    ring: &R,
    out: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    match ring.kernel() {
        Some(kernel) => multiply(kernel, out, a, b, scratch),
        None => multiply(&Paper(ring), out, a, b, scratch),
    }
}

/// [`mul_into`] on the current rayon pool, with the same result. Short input stays on this thread.
///
/// # Errors
/// As for [`mul_into`].
#[cfg(feature = "rayon")]
pub fn par_mul_into<R>(
    ring: &R,
    out: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error>
where
    R: HalvingRing<Elem: Send + Sync> + Sync + ?Sized,
{
    let kernel = ring.kernel();
    crate::threads::Threads::Pool
        .with_kernel(kernel.unwrap_or(&Paper(ring)), |kernel| multiply(kernel, out, a, b, scratch))
}

#[inline]
fn multiply<E: Clone>(
    kernel: &dyn Kernel<E>,
    out: &mut [E],
    a: &[E],
    b: &[E],
    scratch: &mut [E],
) -> Result<(), Error> {
    let (job, driver) = (Job::whole(a, b), Driver::new(kernel));
    if out.len() != job.len {
        return Err(Error::WrongOutputLength { len: out.len(), expected: job.len });
    }
    if job.len > driver.shape.max_product {
        return Err(Error::TooLong { len: job.len, max: driver.shape.max_product });
    }
    driver.product(out, job, scratch);
    Ok(())
}
