//! Real coefficients, at half the cost of complex ones.
//!
//! A real residue modulo x^L + 1 is a complex one modulo x^(L/2) − i, with its two halves as the
//! real and imaginary parts. A product takes one such residue per set bit of its rounded length.

use alloc::vec::Vec;
use core::iter::zip;

use num_complex::Complex;
use tft_core::Ring;
use tft_core::internal::{Kernel, nodes, subtrees};
use tft_rings::ComplexField;

use super::{Coefficients, Sealed};
use crate::Error;
use crate::crossovers::real_terms;
use crate::driver::{Job, Lengths};
use crate::memory::{filled, truncated, with_capacity};
use crate::threads::Threads;

/// The real numbers, on `f64`.
///
/// Each coefficient of a·b is within about 10^−15·‖a‖·‖b‖ of the true one, in the L2 norms of the
/// operands, so one that is far smaller than that has few correct digits. A NaN or an infinity in
/// an operand, or a product of the norms near `f64::MAX`, can turn any coefficient into NaN.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Reals;

/// The node whose point is i.
const RIGHT_ANGLE: usize = 3;

/// No kernel's shortest node holds more reals than this.
const MIN_PERIOD: usize = 128;

/// A long operand is taken in pieces whose period is at least this many short ones.
const PIECE_RATIO: usize = 4;

/// The spectra of one factor, each modulo its own x^L + 1.
#[derive(Clone, Default)]
pub struct Spectra(Vec<Vec<Complex<f64>>>);

/// The sum of the periods L that a job takes, and how many coefficients they give at a time.
fn layout(lengths: Lengths) -> (usize, usize) {
    let period = |len: usize| len.next_power_of_two().max(MIN_PERIOD);
    let piece = period(PIECE_RATIO * lengths.short).max(8 * MIN_PERIOD);
    if lengths.period() > piece {
        return (piece, piece - lengths.short + 1);
    }
    let granule = period(lengths.product() / 16);
    (lengths.product().next_multiple_of(granule).min(period(lengths.period())), lengths.len)
}

fn with_kernel<T>(threads: Threads, work: impl FnOnce(&dyn Kernel<Complex<f64>>) -> T) -> T {
    threads.with_kernel(
        ComplexField::<f64>::new().kernel().expect("a complex field has a kernel"),
        work,
    )
}

impl Spectra {
    fn new(kernel: &dyn Kernel<Complex<f64>>, b: &[f64], cover: usize) -> Result<Self, Error> {
        subtrees(0, cover)
            .map(|node| spectrum(kernel, b, node.len))
            .collect::<Result<_, _>>()
            .map(Self)
    }

    fn get(&self, period: usize) -> Option<&[Complex<f64>]> {
        self.0.iter().map(Vec::as_slice).find(|spectrum| 2 * spectrum.len() == period)
    }
}

impl Sealed for Reals {}

impl Coefficients for Reals {
    type Value = f64;
    type Spectra = Spectra;

    fn zero_value(&self) -> f64 {
        0.0
    }

    fn prepare(&self, b: &[f64], max_a_len: usize) -> Result<Spectra, Error> {
        let lengths = Lengths::whole(max_a_len, b.len());
        let (cover, step) = layout(lengths);
        if step < lengths.len && max_a_len < b.len() {
            return Ok(Spectra::default());
        }
        with_kernel(Threads::One, |kernel| Spectra::new(kernel, b, cover))
    }

    fn multiply(
        &self,
        job: Job<f64>,
        spectra: &Spectra,
        threads: Threads,
    ) -> Result<Vec<f64>, Error> {
        let lengths = job.lengths();
        if lengths.terms() <= real_terms(lengths.period()) {
            return direct(job.long_by_short());
        }
        let (cover, step) = layout(lengths);
        with_kernel(threads, |kernel| {
            let mut x = filled(0.0, cover)?;
            if step == job.len {
                remainder(kernel, &mut x, job.a, job.b, spectra)?;
                x.drain(..job.first);
                return Ok(truncated(x, job.len));
            }
            let is_known = job.b.len() <= job.a.len() && spectra.get(cover).is_some();
            let (job, mut out) = (job.long_by_short(), with_capacity(job.len)?);
            let spectra = if is_known { spectra } else { &Spectra::new(kernel, job.b, cover)? };
            for done in (0..job.len).step_by(step) {
                let (piece, wanted) = job.piece(done, step);
                remainder(kernel, &mut x, piece, job.b, spectra)?;
                out.extend_from_slice(&x[wanted]);
            }
            Ok(out)
        })
    }
}

/// Sets `x` to a·b modulo the product of x^L + 1 over the set bits L of its length.
fn remainder(
    kernel: &dyn Kernel<Complex<f64>>,
    x: &mut [f64],
    a: &[f64],
    b: &[f64],
    spectra: &Spectra,
) -> Result<(), Error> {
    for (x, node) in nodes(x, 0) {
        let factor = match spectra.get(node.len) {
            None if !core::ptr::eq(a, b) => Some(&*spectrum(kernel, b, node.len)?),
            known => known,
        };
        let mut z = twisted(a, node.len)?;
        kernel.convolve(&mut z, None, factor, RIGHT_ANGLE);
        let scale = f64::from(1 << kernel.shape().deficit) / z.len() as f64;
        let (low, high) = x.split_at_mut(z.len());
        zip(zip(low, high), z)
            .for_each(|((low, high), z)| (*low, *high) = (z.re * scale, z.im * scale));
    }
    join(x);
    Ok(())
}

/// From residues to coefficients: f = r + (x^L + 1)·g, and x^L + 1 is 2 modulo each later factor.
fn join(x: &mut [f64]) {
    let (own, rest) = x.split_at_mut(1 << x.len().ilog2());
    if rest.is_empty() {
        return;
    }
    for (residue, node) in nodes(rest, 0) {
        for (row, sign) in zip(own.chunks(node.len), [1.0, -1.0].into_iter().cycle()) {
            zip(&mut *residue, row).for_each(|(x, y)| *x -= sign * y);
        }
        residue.iter_mut().for_each(|x| *x /= 2.0);
    }
    join(rest);
    zip(own, rest).for_each(|(x, y)| *x += *y);
}

/// The residue modulo x^(period/2) − i.
fn twisted(reals: &[f64], period: usize) -> Result<Vec<Complex<f64>>, Error> {
    let mut z = filled(Complex::ZERO, period / 2)?;
    for (row, sign) in zip(reals.chunks(period), [1.0, -1.0].into_iter().cycle()) {
        let (low, high) = row.split_at(row.len().min(period / 2));
        zip(&mut z, low).for_each(|(z, x)| z.re += sign * x);
        zip(&mut z, high).for_each(|(z, x)| z.im += sign * x);
    }
    Ok(z)
}

fn spectrum(
    kernel: &dyn Kernel<Complex<f64>>,
    reals: &[f64],
    period: usize,
) -> Result<Vec<Complex<f64>>, Error> {
    let mut z = twisted(reals, period)?;
    kernel.spectrum(&mut z, None, RIGHT_ANGLE);
    Ok(z)
}

/// Adds one multiple of `a` per term of `b`, which vectorises, in strips that stay in cache.
fn direct(job: Job<f64>) -> Result<Vec<f64>, Error> {
    const STRIP: usize = 1024;
    let mut out = filled(0.0, job.len)?;
    for (out, first) in zip(out.chunks_mut(STRIP), (job.first..).step_by(STRIP)) {
        for (j, factor) in job.b.iter().enumerate() {
            let out = out.get_mut(j.saturating_sub(first)..).unwrap_or_default();
            let row = job.a.get(first.saturating_sub(j)..).unwrap_or_default();
            zip(out, row).for_each(|(sum, x)| *sum += factor * x);
        }
    }
    Ok(out)
}
