//! Products of floats in which each coefficient is its exact sum, rounded once.
//!
//! Floats of like magnitudes are integers times one power of two, and their product is one of integers.
//! So each operand is cut into such a *band* and its *outliers*, which are too large or too small to be
//! worth widening the integers for, and are multiplied by the definition.

mod accumulator;
mod band;
mod dyadic;
mod finite;

use alloc::vec::Vec;
use core::iter::zip;

use super::signed;
use crate::buffers::{collected, with_capacity};
use crate::error::Result;
use crate::job::Job;
use crate::processor::Processor;
pub use dyadic::Real;
use finite::Banding;

/// The job's coefficients, unless their estimated time is over the `budget`.
pub fn real<T: Real>(processor: Processor, job: Job<&[T]>, budget: f64) -> Result<Option<Vec<T>>> {
    let (offset, core) = job.without_zeros(|x| x.dyadic().magnitude == 0);
    let banding = (core.len > 0).then(|| Banding::new(processor.set, core));
    if banding.as_ref().is_some_and(|banding| banding.cost > budget) {
        return Ok(None);
    }
    let mut out = with_capacity(job.len)?;
    out.resize(offset, T::special(0.0));
    processor.latched(|processor| {
        if let Some(banding) = banding {
            banding.multiply(processor, &mut out)?;
        }
        out.resize(job.len, T::special(0.0));
        mark_non_finite(processor, job, &mut out)?;
        Ok(Some(out))
    })
}

/// [`real`] for complex numbers, which have these `parts`. Each part of a coefficient is rounded once.
pub fn complex<Z, T: Real>(
    processor: Processor,
    job: Job<&[Z]>,
    budget: f64,
    parts: impl Fn(&Z) -> [T; 2],
    number: impl Fn([T; 2]) -> Z,
) -> Result<Option<Vec<Z>>> {
    let a = collected(job.a.iter().map(&parts))?;
    // With parts in turn, term 2k + 1 of a real product sums re(a)·y + im(a)·x over b's pairs x, y.
    let odd_terms = |pair: &dyn Fn([T; 2]) -> [T; 2], budget| {
        let b = collected(job.b.iter().map(|z| pair(parts(z))))?;
        let whole = Job::whole(a.as_flattened(), b.as_flattened());
        real(processor, whole.within(2 * job.first + 1..2 * (job.first + job.len)), budget)
    };
    let Some(re) = odd_terms(&|[re, im]| [-im, re], budget / 2.0)? else { return Ok(None) };
    let Some(im) = odd_terms(&|pair| pair, f64::INFINITY)? else { return Ok(None) };
    collected(zip(re, im).step_by(2).map(|(re, im)| number([re, im]))).map(Some)
}

/// [`complex`] for numbers that may all be real, which then take a quarter of the time.
pub fn real_or_complex<Z, T: Real>(
    processor: Processor,
    job: Job<&[Z]>,
    budget: f64,
    parts: impl Fn(&Z) -> [T; 2],
    number: impl Fn([T; 2]) -> Z,
) -> Result<Option<Vec<Z>>> {
    if job.a.iter().chain(job.b).any(|z| parts(z)[1].leading() != 0.0) {
        return complex(processor, job, budget, parts, number);
    }
    let a = &collected(job.a.iter().map(|z| parts(z)[0]))?[..];
    let b = if job.is_square { a } else { &collected(job.b.iter().map(|z| parts(z)[0]))? };
    let Some(product) = real(processor, job.on(a, b), budget)? else { return Ok(None) };
    collected(product.into_iter().map(|re| number([re, T::special(0.0)]))).map(Some)
}

/// Sets each coefficient that a NaN or an infinity is part of. Its products of those add up to an
/// infinity only if they are all that infinity, which exact products of their signs tell.
fn mark_non_finite<T: Real>(processor: Processor, job: Job<&[T]>, out: &mut [T]) -> Result<()> {
    let is_finite = |f: &[T]| f.iter().fold(true, |all, x| all & x.leading().is_finite());
    if is_finite(job.a) && is_finite(job.b) {
        return Ok(());
    }
    // The sum over all pairs x, y that meet, of own(x)·other(y) + own(y)·other(x).
    let both_ways = |own: &dyn Fn(f64) -> i64, other: &dyn Fn(f64) -> i64| -> Result<_> {
        let one_way = |job: Job<&[T]>| {
            let a = collected(job.a.iter().map(|x| own(x.leading())))?;
            let b = collected(job.b.iter().map(|y| other(y.leading())))?;
            signed::product(processor, Job { is_square: false, ..job.on(&a[..], &b[..]) })
        };
        Ok(zip(one_way(job)?, one_way(job.swapped())?).map(|(x, y)| x + y))
    };
    let sign = |x: f64| i64::from(x > 0.0) - i64::from(x < 0.0);
    let counts = both_ways(&|x| i64::from(!x.is_finite()), &|_| 1)?;
    let signs = both_ways(&|x| if x.is_infinite() { sign(x) } else { 0 }, &sign)?;
    for (term, (count, signs)) in zip(out, zip(counts, signs)) {
        if count > 0 {
            let is_infinite = signs.abs() == count;
            *term = T::special(if is_infinite { signs as f64 * f64::INFINITY } else { f64::NAN });
        }
    }
    Ok(())
}
