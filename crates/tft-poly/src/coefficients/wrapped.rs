//! Products modulo x^n ∓ 1, for every kind of coefficient.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use tft_rings::InstructionSet;

use super::Coefficients;
use crate::Error;
use crate::buffers::{filled, truncated, with_capacity};
use crate::job::{Job, Wrap};
use crate::plan::Planner;
use crate::threads::Processor;

/// The job's operands may have any lengths.
pub fn wrapped<R: Coefficients + ?Sized>(
    ring: &R,
    set: InstructionSet,
    job: Job<&[R::Value]>,
) -> Result<Vec<R::Value>, Error> {
    let (n, wrap) = (job.len, job.wrap.unwrap_or(Wrap::Cyclic));
    if n == 0 || job.short() == 0 {
        return filled(ring.zero_value(), n);
    }
    // Allocating first refuses an absurd length promptly.
    let padded = (job.product() < n).then(|| with_capacity(n)).transpose()?;
    if let Some(product) = ring.wrapped_with_care(set, job) {
        return product;
    }
    let a = &*folded(ring, set, job.a, n, wrap)?;
    let b = if job.is_square { a } else { &*folded(ring, set, job.b, n, wrap)? };
    let (job, whole, spectra) = (job.on(a, b), Job::of(a, b), &R::Spectra::default());

    let mut wrapping = Planner::new(set);
    if whole.len > n {
        ring.offer_wrapping_methods(&mut wrapping, job);
    }
    // Nothing but a method that costs less than that needs to be looked at.
    let mut plain = wrapping.bounded();
    ring.offer_methods(&mut plain, whole, spectra);
    if plain.best().is_none() {
        return ring.multiply_by_method(wrapping.choice(), job, spectra, Processor::serial(set));
    }
    let mut product =
        ring.multiply_by_method(plain.choice(), whole, spectra, Processor::serial(set))?;
    if let Some(mut padded) = padded {
        padded.append(&mut product);
        padded.resize(n, ring.zero_value());
        return Ok(padded);
    }
    let (low, high) = product.split_at_mut(n);
    ring.accumulate_terms(set, low, high, wrap == Wrap::Negacyclic);
    Ok(truncated(product, n))
}

/// `values` modulo x^n ∓ 1, and no longer than they were.
pub fn folded<'a, R: Coefficients + ?Sized>(
    ring: &R,
    set: InstructionSet,
    values: &'a [R::Value],
    n: usize,
    wrap: Wrap,
) -> Result<Cow<'a, [R::Value]>, Error> {
    if values.len() <= n {
        return Ok(values.into());
    }
    let mut sums = filled(ring.zero_value(), n)?;
    for (i, row) in values.chunks(n).enumerate() {
        ring.accumulate_terms(set, &mut sums, row, wrap == Wrap::Negacyclic && i % 2 == 1);
    }
    Ok(sums.into())
}
