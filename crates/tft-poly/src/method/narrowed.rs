//! Words modulo a prime of 32 bits that has roots of unity, on that prime's own kernel of half words.

use alloc::vec::Vec;

use tft_rings::Fp32;
use tft_rings::internal::Modulus;

use super::own::{self, with_kernel};
use super::primes::Source;
use super::requests::{Keeping, Product, SumOfProducts};
use super::transform::{KernelModel, Layout, Scratch};
use crate::buffers::collected;
use crate::error::Result;
use crate::job::Lengths;
use crate::plan::Planner;
use crate::spectra::Spectra;

/// Offers each layout, where so many points of the spectrum of `b` are `known`.
pub fn offer(planner: &mut Planner<Layout>, field: &Fp32, job: Lengths, known: usize) {
    // Each coefficient is widened in the end, which costs about what narrowing one does.
    let making = Some(2.0 * planner.costs.other.reading);
    let model = KernelModel { making, ..own::model(field, planner.costs) };
    model.knowing(known, planner.goal).offer(planner, job, Scratch::OWN);
}

#[inline]
pub fn multiply(field: &Fp32, layout: Layout, product: Product<u64, [u32]>) -> Result<Vec<u64>> {
    let Product { job, spectra, processor } = product;
    widened(with_kernel(field, processor, None, |own| {
        u64::with_residues(processor.set, modulus(field), [job.a, job.b], |[a, b]| {
            own.multiplier().knowing(spectra).product(layout, job.on(a, b), Scratch::OWN)
        })
    })?)
}

#[inline]
pub fn keep(field: &Fp32, layout: Layout, operand: Keeping<u64>) -> Result<Vec<u32>> {
    let Keeping { values, other_len, role, processor } = operand;
    with_kernel(field, processor, None, |own| {
        u64::with_residues(processor.set, modulus(field), [values; 2], |[values, _]| {
            own.multiplier().keep(layout, other_len, values, role)
        })
    })
}

pub fn sum<V>(field: &Fp32, sum: SumOfProducts<V>) -> Result<Vec<u64>> {
    widened(with_kernel(field, sum.processor, None, |own| {
        sum.with_pairs(Spectra::narrowed, |pairs| {
            own.multiplier().sum(pairs, sum.role, sum.wanted.clone())
        })
    })?)
}

fn modulus(field: &Fp32) -> Modulus {
    Modulus::new(field.modulus().into())
}

fn widened(halves: Vec<u32>) -> Result<Vec<u64>> {
    collected(halves.into_iter().map(u64::from))
}
