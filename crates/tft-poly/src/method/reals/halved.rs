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

use crate::buffers::{filled, scratch, truncated, with_capacity};
use crate::error::Result;
use crate::job::{Job, Lengths};
use crate::method::orders::{Keeping, Product};
use crate::method::scaling::{Float, Scaling, are_ordinary};
use crate::plan::costs::Class;
use crate::plan::{Goal, Planner};
use crate::spectra::Spectra;
use crate::threads::Processor;
use crate::tuning::{ROUNDING_BITS, WINDOW_SIZES};

/// The node whose point is i.
const RIGHT_ANGLE: usize = 3;

/// No kernel's shortest node holds more reals than this.
const MIN_PERIOD: usize = 128;

/// Which moduli x^L + 1 a product takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Halved {
    /// The sum of their lengths.
    period: usize,
    /// How many coefficients they give at a time.
    step: usize,
}

pub fn offer(planner: &mut Planner<Halved>, job: Lengths, known: &[Complex<f64>]) {
    let (costs, kernel, goal) =
        (&planner.costs.other, planner.costs.kernel(Class::Doubles), planner.goal);
    if !planner.considers(costs.reals) {
        return;
    }
    let is_known = |period| goal == Goal::Factor || find(known, period).is_some();
    let writing = costs.direct + costs.real_pass * job.len as f64;
    let reading = |terms: usize, period: usize| costs.real_pass * terms.max(period) as f64;
    let spectrum = |terms, period| kernel.transform(period / 2) + reading(terms, period);
    let residue = |terms, period| {
        kernel.convolution(period / 2) + reading(terms, period) + reading(0, period)
    };
    let power = |len: usize| len.next_power_of_two().max(MIN_PERIOD);
    let (rounded, cyclic) = (
        job.whole_len().next_multiple_of(power(job.whole_len() >> ROUNDING_BITS)),
        power(job.period()),
    );
    for period in [cyclic].into_iter().chain((rounded < cyclic).then_some(rounded)) {
        let residues = subtrees(0, period).map(|node| {
            let is_free = job.is_square || is_known(node.len);
            residue(job.a, node.len) + if is_free { 0.0 } else { spectrum(job.b, node.len) }
        });
        let joining = reading(0, period) * f64::from(period.count_ones() - 1) / 2.0;
        let cost = costs.reals + writing + joining + residues.sum::<f64>();
        planner.offer(Halved { period, step: job.len }, cost);
    }
    let periods =
        (0..WINDOW_SIZES).map_while(|doublings| power(job.short() + 1).checked_mul(1 << doublings));
    for period in periods.take_while(|&period| period < job.period()) {
        let (step, is_free) = (period - job.short() + 1, job.b <= job.a && is_known(period));
        let pieces = job.len.div_ceil(step) as f64 * (costs.allocation + residue(0, period));
        let cost = costs.reals + writing + pieces + if is_free { 0.0 } else { spectrum(0, period) };
        if step < job.len {
            planner.offer(Halved { period, step }, cost);
        }
    }
}

fn with_kernel<T>(
    processor: Processor,
    work: impl FnOnce(&dyn ProductKernel<Complex<f64>>) -> T,
) -> T {
    let (mut work, mut result) = (Some(work), None);
    with_complex_kernel(processor.set, &mut |kernel| {
        result = work.take().map(|work| processor.threads.with_kernel(kernel, work));
    });
    result.expect("every processor has a kernel")
}

/// The spectra of `b` modulo x^L + 1 for each set bit L of `period`, largest first.
fn spectra(
    kernel: &dyn ProductKernel<Complex<f64>>,
    b: &[f64],
    period: usize,
) -> Result<Vec<Complex<f64>>> {
    let mut all = with_capacity(period / 2)?;
    subtrees(0, period).for_each(|node| append_spectrum(kernel, &mut all, b, node.len));
    Ok(all)
}

fn append_spectrum(
    kernel: &dyn ProductKernel<Complex<f64>>,
    z: &mut Vec<Complex<f64>>,
    b: &[f64],
    period: usize,
) {
    append_twisted(z, b, period);
    let start = z.len() - period / 2;
    kernel.spectrum(&mut z[start..], None, RIGHT_ANGLE);
}

/// The one among those that is modulo x^period + 1.
fn find(spectra: &[Complex<f64>], period: usize) -> Option<&[Complex<f64>]> {
    let start = spectra.len() & !(period - 1);
    spectra.get(start..start + period / 2)
}

#[inline]
pub fn keep(Halved { period, step }: Halved, operand: Keeping<f64>) -> Result<Spectra<f64>> {
    let job = operand.job();
    if step < job.len && job.b > job.a {
        return Ok(Spectra::None);
    }
    with_kernel(Processor::serial(operand.set), |kernel| {
        spectra(kernel, operand.values, period).map(Spectra::Halved)
    })
}

#[inline]
pub fn multiply(method: Halved, product: Product<f64>) -> Result<Vec<f64>> {
    let Product { job, spectra, processor } = product;
    with_kernel(processor, |kernel| {
        within_range(kernel, job, method, spectra.halved(), processor.set)
    })
}

fn within_range(
    kernel: &dyn ProductKernel<Complex<f64>>,
    job: Job<&[f64]>,
    method: Halved,
    known: &[Complex<f64>],
    set: InstructionSet,
) -> Result<Vec<f64>> {
    let run = |job: Job<&[f64]>, known: &[Complex<f64>]| unscaled(kernel, job, method, known, set);
    if are_ordinary(job)
        && let (product, true) = run(job, known)?
    {
        return Ok(product);
    }
    let Some(scaling) = Scaling::of(job) else { return Ok(run(job, known)?.0) };
    let (mut a, mut b) = (filled(0.0, job.a.len())?, filled(0.0, job.b.len())?);
    scaling.apply(0, job.a, &mut a);
    scaling.apply(1, job.b, &mut b);
    let (mut product, _) = run(job.on(&a, &b), &[])?;
    scaling.undo(&mut product);
    Ok(product)
}

/// The coefficients, and whether all are finite.
fn unscaled(
    kernel: &dyn ProductKernel<Complex<f64>>,
    job: Job<&[f64]>,
    Halved { period, step }: Halved,
    known: &[Complex<f64>],
    set: InstructionSet,
) -> Result<(Vec<f64>, bool)> {
    // A node and its factor take as many numbers as the longest node has reals.
    let (mut x, longest) = (filled(0.0, period)?, 1 << period.ilog2());
    let z = &mut scratch(longest, 8 * period.max(job.len))?;
    if step == job.len {
        remainder(kernel, set, &mut x, z, [job.a, job.b], job.is_square, known);
        x.drain(..job.first);
        let is_finite = f64::all_finite(set, &x[..job.len]);
        return Ok((truncated(x, job.len)?, is_finite));
    }
    let is_known = job.b.len() <= job.a.len() && find(known, period).is_some();
    let (job, mut out, mut is_finite) = (job.long_by_short(), with_capacity(job.len)?, true);
    let known = if is_known { known } else { &spectra(kernel, job.b, period)? };
    for done in (0..job.len).step_by(step) {
        let (piece, wanted) = job.piece(done, step);
        remainder(kernel, set, &mut x, z, [piece, job.b], false, known);
        is_finite &= f64::all_finite(set, &x[wanted.clone()]);
        out.extend_from_slice(&x[wanted]);
    }
    Ok((out, is_finite))
}

/// Sets `x` to a·b modulo the product of x^L + 1 over the set bits L of its length. It works in `z`.
fn remainder(
    kernel: &dyn ProductKernel<Complex<f64>>,
    set: InstructionSet,
    x: &mut [f64],
    z: &mut Vec<Complex<f64>>,
    [a, b]: [&[f64]; 2],
    is_square: bool,
    known: &[Complex<f64>],
) {
    for (x, node) in nodes(x, 0) {
        let known = find(known, node.len);
        z.clear();
        if known.is_none() && !is_square {
            append_spectrum(kernel, z, b, node.len);
        }
        let made = z.len();
        append_twisted(z, a, node.len);
        let (made, z) = z.split_at_mut(made);
        kernel.convolve(z, None, known.or((!is_square).then_some(made)), RIGHT_ANGLE);
        let scale = f64::from(1 << kernel.limits().skipped_levels) / z.len() as f64;
        let (low, high) = x.split_at_mut(z.len());
        vectorised(
            set,
            #[inline(always)]
            move || {
                zip(zip(low, high), &*z)
                    .for_each(|((low, high), z)| (*low, *high) = (z.re * scale, z.im * scale))
            },
        );
    }
    join(x);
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

/// Appends the residue modulo x^(period/2) − i.
fn append_twisted(z: &mut Vec<Complex<f64>>, reals: &[f64], period: usize) {
    let (start, (first, later)) = (z.len(), reals.split_at(reals.len().min(period)));
    let (low, high) = first.split_at(first.len().min(period / 2));
    z.extend(zip(low, high).map(|(&re, &im)| Complex::new(re, im)));
    z.extend(low[high.len()..].iter().map(|&re| Complex::from(re)));
    z.resize(start + period / 2, Complex::ZERO);
    for (row, sign) in zip(later.chunks(period), [-1.0, 1.0].into_iter().cycle()) {
        let (low, high) = row.split_at(row.len().min(period / 2));
        zip(&mut z[start..], low).for_each(|(z, x)| z.re += sign * x);
        zip(&mut z[start..], high).for_each(|(z, x)| z.im += sign * x);
    }
}
