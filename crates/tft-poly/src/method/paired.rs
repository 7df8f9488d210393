//! Residues of a few bits, two to a word, so that one row of digits carries twice as many.
//!
//! With X = 2^slot, (a₀ + a₁·X)(b₀ + b₁·X) has three slots. The lower two are two coefficients of the product,
//! but for the third slot of the word before.

use alloc::vec::Vec;
use core::iter::zip;
use core::ops::Range;

use tft_rings::internal::{WordModulus, vectorised};

use super::digits::{self, Digits};
use super::requests::Product;
use super::words::{Target, bound};
use crate::buffers::zeroed;
use crate::error::Result;
use crate::job::{Job, Lengths, real};
use crate::plan::{Goal, Planner};
use crate::processor::Processor;
use crate::spectra::WordSpectra;
use crate::tuning::{PAIRING_PASSES, WIDEST_PAIRED_SLOT};

/// A way to multiply pairs of residues.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pairs {
    /// How many bits hold any coefficient of the product.
    slot: u32,
    digits: Digits,
}

/// The words of the product of the pairs that have part of a job's coefficients.
fn wanted_words<T>(job: Job<T>) -> Range<usize> {
    (job.first / 2).saturating_sub(1)..(job.first + job.len).div_ceil(2)
}

/// Offers this method for words of the `largest` magnitudes.
pub fn offer(planner: &mut Planner<Pairs>, job: Lengths, largest: [u64; 2]) {
    let largest = largest.map(|x| x.max(1));
    let bound = bound(job, largest);
    if planner.goal != Goal::Product || bound >= f64::from(1 << WIDEST_PAIRED_SLOT) {
        return;
    }
    let slot = (bound as u32).ilog2() + 1;
    let passes = PAIRING_PASSES * planner.costs.other.reading * real(job.len);
    let largest = largest.map(|x| x << slot | x);
    let halved = job.map(|len| len.div_ceil(2)).within(wanted_words(job));
    planner.after(
        passes,
        |digits| Pairs { slot, digits },
        |planner| digits::offer(planner, halved, Target::Signed, largest, None),
    );
}

pub fn multiply(
    Pairs { slot, digits }: Pairs,
    ring: WordModulus,
    job: Job<&[u64]>,
    processor: Processor,
) -> Result<Vec<u64>> {
    let lens = job.map(|x| x.len().div_ceil(2));
    let wanted = wanted_words(job);
    let mut words = zeroed(lens.a + lens.b + wanted.len() + 1)?;
    let (a, rest) = words.split_at_mut(lens.a);
    // The product starts with a zero, for the word before its first.
    let (b, product) = rest.split_at_mut(lens.b);
    for (pairs, values) in [(&mut *a, job.a), (&mut *b, job.b)] {
        let (whole, last) = values.as_chunks();
        vectorised(
            processor.set,
            #[inline(always)]
            || zip(&mut *pairs, whole).for_each(|(pair, [low, high])| *pair = low | high << slot),
        );
        pairs[whole.len()..].copy_from_slice(last);
    }
    let halved = job.on(&*a, &*b).within(wanted);
    let pairs = Product { job: halved, spectra: WordSpectra::NONE, processor };
    digits::multiply(digits, None, pairs, &mut product[1..=halved.len])?;

    let product = &product[usize::from(job.first >= 2)..];
    let mut out = zeroed(2 * (product.len() - 1))?;
    let mask = (1 << slot) - 1;
    let coefficients = out.as_chunks_mut().0;
    vectorised(
        processor.set,
        #[inline(always)]
        move || {
            for (out, (before, own)) in zip(coefficients, zip(product, &product[1..])) {
                *out = [(own & mask) + (before >> (2 * slot)), own >> slot & mask];
            }
        },
    );
    out.drain(..job.first % 2);
    out.truncate(job.len);
    ring.reduce_all(processor.set, &mut out);
    Ok(out)
}
