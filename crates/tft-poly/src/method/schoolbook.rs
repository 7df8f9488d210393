//! Products by the definition, of values whose arithmetic vectorises.

use alloc::vec::Vec;
use core::array::from_fn;
use core::iter::zip;
use core::ops::Range;

use tft_rings::internal::vectorised;

use crate::buffers::{filled, with_capacity};
use crate::error::Result;
use crate::job::Job;
use crate::processor::Processor;
use crate::scalars::Scalars;
use crate::tuning::L1_STRIP;
pub use crate::tuning::LANE_BLOCK as BLOCK;

const _: () = assert!(L1_STRIP.is_multiple_of(BLOCK));

/// Adds one multiple of the longer operand per term of the shorter, which vectorises, in strips that
/// stay in cache, or for a short filter in registers. Both are canonical.
pub fn multiply<S: Scalars + ?Sized>(
    scalars: &S,
    processor: Processor,
    job: Job<&[S::Value]>,
) -> Result<Vec<S::Value>> {
    let Job { a, b, first, len, .. } = job.long_by_short();
    let mut out = filled(scalars.zero(), len)?;
    vectorised(
        processor.set,
        #[inline(always)]
        move || {
            if len < BLOCK && b.len() > 2 * BLOCK {
                return add_dots(scalars, processor, job.long_by_short(), &mut out).map(|()| out);
            }
            for (out, first) in zip(out.chunks_mut(L1_STRIP), (first..).step_by(L1_STRIP)) {
                let is_inside = first + 1 >= b.len() && first + L1_STRIP <= a.len();
                if is_inside && out.len() == L1_STRIP && b.len() <= BLOCK {
                    processor.poll_at(first / L1_STRIP)?;
                    for (out, first) in zip(out.as_chunks_mut().0, (first..).step_by(BLOCK)) {
                        *out = block_of_sums(scalars, a, b.iter().enumerate(), first);
                    }
                    continue;
                }
                for j in (first + 1).saturating_sub(a.len())..b.len().min(first + out.len()) {
                    processor.poll_at(j)?;
                    let factor = b[j].clone();
                    let row = &a[first.saturating_sub(j)..];
                    for (sum, x) in zip(&mut out[j.saturating_sub(first)..], row) {
                        add_product(scalars, sum, x, &factor);
                    }
                }
            }
            Ok(out)
        },
    )
}

/// A [`BLOCK`] of coefficients from `first` on, summed in registers. Each tap is a degree and a factor, and meets only
/// `terms` that exist.
#[inline(always)]
fn block_of_sums<'a, S: Scalars<Value: 'a> + ?Sized>(
    scalars: &S,
    terms: &[S::Value],
    taps: impl Iterator<Item = (usize, &'a S::Value)>,
    first: usize,
) -> [S::Value; BLOCK] {
    let mut sums: [_; BLOCK] = from_fn(|_| scalars.zero());
    for (degree, factor) in taps {
        let row = &terms[first - degree..][..BLOCK];
        (0..BLOCK).for_each(|lane| add_product(scalars, &mut sums[lane], &row[lane], factor));
    }
    sums
}

#[inline(always)]
pub fn add_product<S: Scalars + ?Sized>(
    scalars: &S,
    sum: &mut S::Value,
    x: &S::Value,
    y: &S::Value,
) {
    let mut product = x.clone();
    scalars.mul(&mut product, y);
    scalars.add(sum, &product);
}

/// Adds each of a few coefficients as a dot product, as rows would be too short for vectors. A strip of `b` serves all
/// while it is in cache.
#[inline(always)]
fn add_dots<S: Scalars + ?Sized>(
    scalars: &S,
    processor: Processor,
    job: Job<&[S::Value]>,
    out: &mut [S::Value],
) -> Result<()> {
    let mut falling = with_capacity(L1_STRIP)?;
    for (strip, start) in zip(job.b.chunks(L1_STRIP), (0..).step_by(L1_STRIP)) {
        processor.poll()?;
        falling.clear();
        falling.extend(strip.iter().rev().cloned());
        let top = start + strip.len() - 1;
        for (out, degree) in zip(&mut *out, job.first..).filter(|&(_, degree)| degree >= start) {
            let x = job.a.get(degree.saturating_sub(top)..).unwrap_or_default();
            let y = &falling[top.saturating_sub(degree)..];
            let len = x.len().min(y.len());
            let (x_blocks, x_rest) = x[..len].as_chunks::<BLOCK>();
            let (y_blocks, y_rest) = y[..len].as_chunks::<BLOCK>();
            let mut sums: [_; BLOCK] = from_fn(|_| scalars.zero());
            for (x, y) in zip(x_blocks, y_blocks) {
                (0..BLOCK)
                    .for_each(|lane| add_product(scalars, &mut sums[lane], &x[lane], &y[lane]));
            }
            zip(x_rest, y_rest).for_each(|(x, y)| add_product(scalars, out, x, y));
            sums.iter().for_each(|sum| scalars.add(out, sum));
        }
    }
    Ok(())
}

/// The `wanted` coefficients of the product of some `terms` by a sparse polynomial, whose `taps` are degrees with their
/// coefficients. No tap reaches before the first term, and a [`BLOCK`] of terms follows the last that is wanted.
pub fn filter<S: Scalars + ?Sized>(
    scalars: &S,
    processor: Processor,
    terms: &[S::Value],
    taps: &[(usize, S::Value)],
    wanted: Range<usize>,
) -> Result<Vec<S::Value>> {
    let mut out = with_capacity(wanted.len() + BLOCK)?;
    vectorised(
        processor.set,
        #[inline(always)]
        move || {
            for (step, first) in wanted.clone().step_by(BLOCK).enumerate() {
                processor.poll_at(step)?;
                let taps = taps.iter().map(|(degree, factor)| (*degree, factor));
                out.extend(block_of_sums(scalars, terms, taps, first));
            }
            out.truncate(wanted.len());
            Ok(out)
        },
    )
}
