//! Words modulo a prime of 32 bits that has roots of unity, on that prime's own kernel of half words.

use alloc::vec::Vec;
use core::iter::zip;

use tft_rings::Fp32;
use tft_rings::internal::{Modulus, vectorised};

use super::own::{self, with_kernel};
use super::primes::Source;
use super::requests::{Keeping, Product, SumOfProducts};
use super::transform::{KernelModel, Layout, Multiplier, Scratch};
use crate::buffers::{aligned_parts, unwritten, zeroed};
use crate::error::Result;
use crate::job::Lengths;
use crate::plan::Planner;
use crate::processor::Processor;
use crate::spectra::Spectra;
use crate::tuning::HALF_WIDTH_TENTHS;

/// The result has room for this much beside its half words.
const SCRATCH: Scratch = Scratch::Tenths(HALF_WIDTH_TENTHS);

/// Offers each layout, where so many points of the spectrum of `b` are `known`.
pub fn offer(planner: &mut Planner<Layout>, field: &Fp32, job: Lengths, known: usize) {
    // Each coefficient is widened in the end, which costs about what narrowing one does.
    let making = Some(2.0 * planner.costs.other.reading);
    let model = KernelModel { making, ..own::model(field, planner.costs) };
    model.knowing(known, planner.goal).offer(planner, job, SCRATCH);
}

#[inline]
pub fn multiply(field: &Fp32, layout: Layout, product: Product<u64, [u32]>) -> Result<Vec<u64>> {
    let Product { job, spectra, processor } = product;
    let p = modulus(field);
    on_kernel(field, processor, job.len, |multiplier| {
        let multiplier = multiplier.knowing(spectra);
        let lens = multiplier.heap_lens(layout, job.lengths(), SCRATCH);
        widened(processor, job.len, lens, &mut |out, scratch| {
            u64::with_residues(processor.set, p, [job.a, job.b], |[a, b]| {
                multiplier.run(layout, out, job.on(a, b), scratch);
            });
        })
    })
}

#[inline]
pub fn keep(field: &Fp32, layout: Layout, operand: Keeping<u64>) -> Result<Vec<u32>> {
    let Keeping { values, role, processor, .. } = operand;
    on_kernel(field, processor, operand.job().len, |multiplier| {
        let mut spectrum = zeroed(layout.kept_points(&multiplier.model().limits, operand.job()))?;
        u64::with_residues(processor.set, modulus(field), [values; 2], |[values, _]| {
            multiplier.write_spectrum(&mut spectrum, values, role);
        });
        Ok(spectrum)
    })
}

pub fn sum<V>(field: &Fp32, sum: SumOfProducts<V>) -> Result<Vec<u64>> {
    let SumOfProducts { role, ref wanted, processor, .. } = sum;
    sum.with_pairs(Spectra::narrowed, |pairs| {
        let len = role.buffer_len(pairs[0][0].len(), wanted.len());
        on_kernel(field, processor, len, |multiplier| {
            widened(processor, wanted.len(), [len, 0], &mut |buffer, _| {
                let found = multiplier.write_sum(buffer, pairs, role, wanted.clone());
                buffer.copy_within(found, 0);
            })
        })
    })
}

fn modulus(field: &Fp32) -> Modulus {
    Modulus::new(field.modulus().into())
}

/// Calls `work`, on so many `words`, with the field's multiplier.
#[inline]
fn on_kernel<T: Send>(
    field: &Fp32,
    processor: Processor,
    words: usize,
    work: impl FnOnce(Multiplier<u32>) -> T + Send,
) -> T {
    processor.enter(words, || with_kernel(field, processor, None, |own| work(own.multiplier())))
}

/// The first `len` half words that `write` leaves, as words. It is given an output and scratch of these lengths,
/// which lie within the result's own memory as far as they fit.
fn widened(
    processor: Processor,
    len: usize,
    [out_len, scratch_len]: [usize; 2],
    write: &mut dyn FnMut(&mut [u32], &mut [u32]),
) -> Result<Vec<u64>> {
    let mut words = unwritten(len)?;
    let halves: &mut [u32] = bytemuck::cast_slice_mut(&mut words);
    let mut spare = Vec::new();
    let Some((out, rest)) = halves.split_at_mut_checked(out_len) else {
        let [out, scratch] = aligned_parts(&mut spare, [out_len, scratch_len], 8 * len)?;
        write(out, scratch);
        widen(processor, &mut words, out);
        return Ok(words);
    };
    if rest.len() >= scratch_len {
        write(out, rest);
    } else {
        write(out, aligned_parts(&mut spare, [scratch_len], 8 * len)?[0]);
    }
    // The half words that are left all lie within the lower half of their words.
    let mut left = &mut words[..];
    while left.len() > LAST_WORDS {
        let middle = left.len().div_ceil(2);
        let upper;
        (left, upper) = left.split_at_mut(middle);
        widen(processor, upper, &bytemuck::cast_slice(left)[middle..]);
    }
    let last = &mut [0; LAST_WORDS][..left.len()];
    last.copy_from_slice(&bytemuck::cast_slice(left)[..left.len()]);
    widen(processor, left, last);
    Ok(words)
}

/// This many words are widened from a copy, as halving them further would take longer.
const LAST_WORDS: usize = 256;

fn widen(processor: Processor, words: &mut [u64], halves: &[u32]) {
    processor.pass(words, &|words, start| {
        vectorised(
            processor.set,
            #[inline(always)]
            || zip(words, &halves[start..]).for_each(|(word, &half)| *word = half.into()),
        );
    });
}
