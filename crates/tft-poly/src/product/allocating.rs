//! The products that return a `Vec`, for every kind of coefficient.

use alloc::vec::Vec;
use core::ops::Range;

use tft_rings::InstructionSet;

use crate::Error;
use crate::buffers::with_capacity;
use crate::coefficients::{Coefficients, Kind, MethodOf};
use crate::job::Job;
use crate::method::orders::{Product, Request};
use crate::plan::{Call, Planner};
use crate::scalars::Scalars;
use crate::spectra::Spectra;
use crate::threads::Processor;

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
/// [`Error::OutOfMemory`], or [`Error::Overflow`] over [`Int64`](crate::Int64).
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
    window(ring.product_kind().zero(), a, b, range, |job| Allocating::new(ring, job).multiply())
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
    window(ring.product_kind().zero(), a, b, range, |job| {
        ring.product_kind().trivial_product(job).unwrap_or_else(|| {
            let plan = Allocating::new(ring, job).plan();
            let processor = Processor { set: plan.set, threads: crate::threads::Threads::all() };
            ring.shared_product(plan.choice(), Product { job, spectra: &Spectra::None, processor })
        })
    })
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
    let multiply = || match (job.len > 0).then(|| multiply(job)) {
        Some(Err(Error::Overflow { degree })) => Err(Error::Overflow { degree: start + degree }),
        result => result.unwrap_or(Ok(Vec::new())),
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

/// A product that returns its coefficients, of which there is one at least.
pub struct Allocating<'a, R: Coefficients + ?Sized> {
    pub(super) ring: &'a R,
    /// The operands, and which coefficients are wanted.
    pub job: Job<&'a [R::Value]>,
    /// Of `job.b`.
    pub(super) spectra: &'a Spectra<R::Value>,
}

impl<'a, R: Coefficients + ?Sized> Allocating<'a, R> {
    /// The job, with nothing known of it.
    #[inline]
    pub fn new(ring: &'a R, job: Job<&'a [R::Value]>) -> Self {
        Self { ring, job, spectra: &Spectra::None }
    }
}

impl<'a, R: Coefficients + ?Sized> Call for Allocating<'a, R> {
    type Method = MethodOf<'a, R>;
    type Output = Vec<R::Value>;

    fn ceiling(&self) -> InstructionSet {
        self.ring.product_ceiling()
    }

    fn offer(&self, planner: &mut Planner<Self::Method>) {
        self.ring.product_kind().offer(planner, &Request::of(self.job, self.spectra));
    }

    fn run(&mut self, method: Self::Method) -> Result<Vec<R::Value>, Error> {
        let (Self { ring, job, spectra }, processor) = (&*self, Processor::serial(self.ceiling()));
        ring.product_kind().multiply(method, Product { job: *job, spectra, processor })
    }

    #[inline]
    fn multiply(&mut self) -> Result<Vec<R::Value>, Error> {
        let trivial = self.ring.product_kind().trivial_product(self.job);
        trivial.unwrap_or_else(|| self.run(self.plan().choice()))
    }
}
