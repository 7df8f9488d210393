//! Coefficients in GF(2^k), as polynomials over GF(2) that are multiplied exactly and then reduced.

use alloc::vec::Vec;
use core::iter::zip;

use tft_rings::internal::{BinaryModulus, with_carryless};

use super::CarrylessMethod;
use super::additive::{self, Window};
use crate::buffers::zeroed;
use crate::error::Result;
use crate::job::{Job, Lengths, real};
use crate::plan::Planner;
use crate::processor::Processor;
use crate::tuning::{CARRYLESS_ELEMENT, CARRYLESS_OVERHEAD, L1_STRIP};

/// A way to multiply over a binary field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ElementMethod {
    /// By Kronecker substitution: each coefficient has a *slot* of one packed polynomial.
    Slots(CarrylessMethod),
    /// Each coefficient is one piece of the additive transform, or else two and a gap.
    Pieces(Window),
}

/// The bits of a slot, which holds a product of two elements.
#[inline]
fn slot(field: BinaryModulus) -> usize {
    2 * field.degree() as usize - 1
}

/// How many pieces apart the coefficients lie.
#[inline]
fn stride(field: BinaryModulus) -> usize {
    if field.degree() <= 32 { 1 } else { 3 }
}

#[inline]
fn whole(job: Lengths, len: impl Fn(usize) -> usize) -> Lengths {
    Job { is_square: job.is_square, ..Job::whole(len(job.a), len(job.b)) }
}

#[inline]
fn words(field: BinaryModulus, job: Lengths) -> Lengths {
    whole(job, |len| ((len as u64 * slot(field) as u64).div_ceil(64)) as usize)
}

#[inline]
fn pieces(field: BinaryModulus, job: Lengths) -> Lengths {
    whole(job, |len| len * stride(field))
}

#[inline]
pub fn offer(planner: &mut Planner<ElementMethod>, field: BinaryModulus, job: Lengths) {
    if planner.goal.is_plain() {
        let handling = CARRYLESS_OVERHEAD + CARRYLESS_ELEMENT * real(job.a + job.b + job.len);
        planner.after(handling, ElementMethod::Slots, |planner| {
            super::offer(planner, words(field, job))
        });
        planner.after(handling, ElementMethod::Pieces, |planner| {
            additive::offer(planner, pieces(field, job))
        });
    }
}

#[inline]
pub fn multiply(
    method: ElementMethod,
    field: BinaryModulus,
    processor: Processor,
    job: Job<&[u64]>,
) -> Result<Vec<u64>> {
    let job = job.long_by_short();
    match method {
        ElementMethod::Slots(method) => by_slots(method, field, processor, job),
        ElementMethod::Pieces(window) => by_pieces(window, field, processor, job),
    }
}

#[inline]
fn by_slots(
    method: CarrylessMethod,
    field: BinaryModulus,
    processor: Processor,
    job: Job<&[u64]>,
) -> Result<Vec<u64>> {
    let slot = slot(field) as u64;
    let lens = words(field, job.lengths());
    // Each part is followed by two more words, so that any slot can be reached through three.
    let mut all = zeroed(2 * (lens.a + lens.b) + 6)?;
    let (a, rest) = all.split_at_mut(lens.a + 2);
    let (b, product) = rest.split_at_mut(lens.b + 2);
    for (words, values) in [(&mut *a, job.a), (&mut *b, job.b)] {
        let mut pending = 0;
        for (&x, bit) in zip(values, (0..).map(|i: u64| i * slot)) {
            pending |= u128::from(field.reduce(x)) << (bit % 64);
            words[(bit / 64) as usize..][..2]
                .copy_from_slice(&[pending as u64, (pending >> 64) as u64]);
            pending = pending.unbounded_shr(((bit % 64 + slot) / 64 * 64) as u32);
        }
    }
    super::add_product(
        method,
        processor,
        job.on(&a[..lens.a], &b[..lens.b]),
        &mut product[..lens.a + lens.b],
    )?;
    let bits_from = |bit: u64| {
        let [low, high] = [0, 1].map(|i| u128::from(product[(bit / 64) as usize + i]));
        ((high << 64 | low) >> (bit % 64)) as u64
    };
    let degree = u64::from(field.degree());
    let mask = u64::MAX >> (64 - degree);
    reduced(field, processor, job, |k| {
        [bits_from(k as u64 * slot) & mask, bits_from(k as u64 * slot + degree) & mask >> 1]
    })
}

#[inline]
fn by_pieces(
    window: Window,
    field: BinaryModulus,
    processor: Processor,
    job: Job<&[u64]>,
) -> Result<Vec<u64>> {
    let lens = pieces(field, job.lengths());
    let is_wide = stride(field) > 1;
    let read = |operand: usize, first: usize, out: &mut [u32]| {
        let values = [job.a, job.b][operand];
        for (out, i) in zip(out, first..) {
            let (place, bit) = if is_wide { (i / 3, 32 * (i % 3) as u32) } else { (i, 0) };
            *out = field.reduce(values[place]).unbounded_shr(bit) as u32;
        }
    };
    let mut sums: Vec<u64> = zeroed(lens.len)?;
    let add = &mut |first, terms: &[u64]| {
        zip(&mut sums[first..], terms).for_each(|(sum, term)| *sum ^= term)
    };
    additive::multiply(window, processor, lens, &read, add)?;
    let degree = field.degree();
    reduced(field, processor, job, |k| {
        let sum = match is_wide {
            true => (0..3).fold(0, |sum, i| sum ^ u128::from(sums[3 * k + i]) << (32 * i)),
            false => sums[k].into(),
        };
        [sum as u64 & u64::MAX >> (64 - degree), (sum >> degree) as u64]
    })
}

/// The job's coefficients. `parts` gives the terms of each that are below the field's degree k, and the rest over t^k.
#[inline]
fn reduced(
    field: BinaryModulus,
    processor: Processor,
    job: Job<&[u64]>,
    parts: impl Fn(usize) -> [u64; 2],
) -> Result<Vec<u64>> {
    let mut out = zeroed(job.len)?;
    let mut highs = zeroed(job.len.min(L1_STRIP))?;
    let power = (field.bits() ^ 1 << field.degree()) as u64;
    with_carryless(processor.set, |kernel| {
        kernel.with_loops(field, &mut |loops| {
            for (out, first) in zip(out.chunks_mut(L1_STRIP), (job.first..).step_by(L1_STRIP)) {
                zip(zip(&mut *out, &mut highs), first..)
                    .for_each(|((low, high), k)| [*low, *high] = parts(k));
                loops.add_multiple(out, &highs, &power);
            }
        });
    });
    Ok(out)
}
