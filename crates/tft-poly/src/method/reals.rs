//! Real coefficients, at half the cost of complex ones.
//!
//! A real residue modulo x^L + 1 is a complex one modulo x^(L/2) − i, with its two halves as the
//! real and imaginary parts. A product takes one such residue per set bit of its rounded length.

use alloc::vec::Vec;
use core::iter::zip;

use num_complex::Complex;
use tft_core::internal::{ProductKernel, nodes, subtrees};
use tft_rings::InstructionSet;
use tft_rings::internal::{vectorised, with_complex_kernel};

use super::range::{Float, Scaling, are_ordinary};
use crate::Error;
use crate::buffers::{filled, truncated, with_capacity};
use crate::job::Job;
use crate::plan::reals::STRIP;
use crate::threads::Processor;

/// The node whose point is i.
const RIGHT_ANGLE: usize = 3;

/// The spectra of one factor, each modulo its own x^L + 1.
#[derive(Clone, Default)]
pub struct Spectra(Vec<Vec<Complex<f64>>>);

pub fn with_kernel<T>(
    processor: Processor,
    work: impl FnOnce(&dyn ProductKernel<Complex<f64>>) -> T,
) -> T {
    let (mut work, mut result) = (Some(work), None);
    with_complex_kernel(processor.set, &mut |kernel| {
        result = work.take().map(|work| processor.threads.with_kernel(kernel, work));
    });
    result.expect("every processor has a kernel")
}

impl Spectra {
    pub fn new(
        kernel: &dyn ProductKernel<Complex<f64>>,
        b: &[f64],
        period: usize,
    ) -> Result<Self, Error> {
        let spectra = subtrees(0, period).map(|node| spectrum(kernel, b, node.len));
        spectra.collect::<Result<_, _>>().map(Self)
    }

    pub fn get(&self, period: usize) -> Option<&[Complex<f64>]> {
        self.0.iter().map(Vec::as_slice).find(|spectrum| 2 * spectrum.len() == period)
    }
}

/// The job's coefficients, `step` at a time, from moduli whose lengths add up to `period`.
pub fn multiply(
    kernel: &dyn ProductKernel<Complex<f64>>,
    job: Job<&[f64]>,
    layout: [usize; 2],
    spectra: &Spectra,
    set: InstructionSet,
) -> Result<Vec<f64>, Error> {
    let run = |job: Job<&[f64]>, spectra: &Spectra| unscaled(kernel, job, layout, spectra, set);
    if are_ordinary(job)
        && let (product, true) = run(job, spectra)?
    {
        return Ok(product);
    }
    let Some(scaling) = Scaling::of(job) else { return Ok(run(job, spectra)?.0) };
    let (mut a, mut b) = (filled(0.0, job.a.len())?, filled(0.0, job.b.len())?);
    scaling.apply(0, job.a, &mut a);
    scaling.apply(1, job.b, &mut b);
    let (mut product, _) = run(job.on(&a, &b), &Spectra::default())?;
    scaling.undo(&mut product);
    Ok(product)
}

/// The coefficients, and whether all are finite.
fn unscaled(
    kernel: &dyn ProductKernel<Complex<f64>>,
    job: Job<&[f64]>,
    [period, step]: [usize; 2],
    spectra: &Spectra,
    set: InstructionSet,
) -> Result<(Vec<f64>, bool), Error> {
    let mut x = filled(0.0, period)?;
    if step == job.len {
        remainder(kernel, set, &mut x, job.a, (!job.is_square).then_some(job.b), spectra)?;
        x.drain(..job.first);
        let is_finite = f64::all_finite(set, &x[..job.len]);
        return Ok((truncated(x, job.len), is_finite));
    }
    let is_known = job.b.len() <= job.a.len() && spectra.get(period).is_some();
    let (job, mut out, mut is_finite) = (job.long_by_short(), with_capacity(job.len)?, true);
    let spectra = if is_known { spectra } else { &Spectra::new(kernel, job.b, period)? };
    for done in (0..job.len).step_by(step) {
        let (piece, wanted) = job.piece(done, step);
        remainder(kernel, set, &mut x, piece, Some(job.b), spectra)?;
        is_finite &= f64::all_finite(set, &x[wanted.clone()]);
        out.extend_from_slice(&x[wanted]);
    }
    Ok((out, is_finite))
}

/// Sets `x` to a·b, or else a², modulo the product of x^L + 1 over the set bits L of its length.
fn remainder(
    kernel: &dyn ProductKernel<Complex<f64>>,
    set: InstructionSet,
    x: &mut [f64],
    a: &[f64],
    b: Option<&[f64]>,
    spectra: &Spectra,
) -> Result<(), Error> {
    for (x, node) in nodes(x, 0) {
        let factor = match (spectra.get(node.len), b) {
            (None, Some(b)) => Some(&*spectrum(kernel, b, node.len)?),
            (known, _) => known,
        };
        let mut z = twisted(a, node.len)?;
        kernel.convolve(&mut z, None, factor, RIGHT_ANGLE);
        let scale = f64::from(1 << kernel.limits().skipped_levels) / z.len() as f64;
        let (low, high) = x.split_at_mut(z.len());
        vectorised(
            set,
            #[inline(always)]
            move || {
                zip(zip(low, high), &z)
                    .for_each(|((low, high), z)| (*low, *high) = (z.re * scale, z.im * scale))
            },
        );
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
    let (first, later) = reals.split_at(reals.len().min(period));
    let ((low, high), mut z) =
        (first.split_at(first.len().min(period / 2)), with_capacity(period / 2)?);
    z.extend(zip(low, high).map(|(&re, &im)| Complex::new(re, im)));
    z.extend(low[high.len()..].iter().map(|&re| Complex::from(re)));
    z.resize(period / 2, Complex::ZERO);
    for (row, sign) in zip(later.chunks(period), [-1.0, 1.0].into_iter().cycle()) {
        let (low, high) = row.split_at(row.len().min(period / 2));
        zip(&mut z, low).for_each(|(z, x)| z.re += sign * x);
        zip(&mut z, high).for_each(|(z, x)| z.im += sign * x);
    }
    Ok(z)
}

fn spectrum(
    kernel: &dyn ProductKernel<Complex<f64>>,
    reals: &[f64],
    period: usize,
) -> Result<Vec<Complex<f64>>, Error> {
    let mut z = twisted(reals, period)?;
    kernel.spectrum(&mut z, None, RIGHT_ANGLE);
    Ok(z)
}

/// Adds one multiple of `a` per term of `b`, which vectorises, in strips that stay in cache.
pub fn direct(set: InstructionSet, job: Job<&[f64]>) -> Result<Vec<f64>, Error> {
    let (Job { a, b, first, .. }, mut out) = (job.long_by_short(), filled(0.0, job.len)?);
    vectorised(
        set,
        #[inline(always)]
        || {
            for (out, first) in zip(out.chunks_mut(STRIP), (first..).step_by(STRIP)) {
                for j in (first + 1).saturating_sub(a.len())..b.len().min(first + out.len()) {
                    let row = &a[first.saturating_sub(j)..];
                    zip(&mut out[j.saturating_sub(first)..], row)
                        .for_each(|(sum, x)| *sum += b[j] * x);
                }
            }
        },
    );
    Ok(out)
}

/// Operands this short take [`short`] without any planning.
pub const SHORT: usize = 40;

/// The definition, four rows at a time: each short row would wait for the last one's stores.
#[inline]
pub fn short(job: Job<&[f64]>) -> Result<Vec<f64>, Error> {
    let Job { a, b, first, len, .. } = job.long_by_short();
    let (mut padded, mut out) = ([0.0; SHORT + 6], filled(0.0, len)?);
    padded[3..][..a.len()].copy_from_slice(a);
    for (j, factors) in zip((0..).step_by(4), b.chunks(4)) {
        let [f, g, h, k] = core::array::from_fn(|i| factors.get(i).copied().unwrap_or(0.0));
        let terms = padded[..a.len() + 6].get(first.saturating_sub(j)..).unwrap_or_default();
        let sums = out.get_mut(j.saturating_sub(first)..).unwrap_or_default();
        for (sum, [w, x, y, z]) in zip(sums, terms.array_windows()) {
            *sum += k * w + h * x + g * y + f * z;
        }
    }
    Ok(out)
}
