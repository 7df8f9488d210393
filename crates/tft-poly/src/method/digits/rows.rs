//! Rows of digits: folding them onto nodes, proving the bound, multiplying, and joining the nodes.

use alloc::vec::Vec;
use core::iter::zip;
use core::ops::Range;

use tft_core::internal::{nodes, subtrees};
use tft_rings::InstructionSet;
use tft_rings::internal::{
    MAX_ROWS, Shape, SplitKernel, Task, error_bound, spare_reals, vectorised, with_split_kernel,
};

use super::cost::Nodes;
use crate::buffers::aligned_parts;
use crate::error::Result;
use crate::job::{Job, Sliceable};
use crate::spectra::{Cut, DigitSpectra, Energies};
use crate::tuning::{DIGIT_STRIP, ROW_GAP};

/// Adding this to a double below 2^51 rounds it to an integer, which is then in its low bits.
pub const ROUNDER: f64 = (3_u64 << 51) as f64;

#[inline(always)]
pub fn round(x: f64) -> f64 {
    (x + ROUNDER) - ROUNDER
}

/// Some terms of an operand. `write(row, first, out)` gives a strip of their digits, from term
/// `first` on.
#[derive(Clone, Copy)]
pub struct Terms<'a> {
    pub write: &'a dyn Fn(usize, usize, &mut [f64]),
    pub first: usize,
    pub len: usize,
}

impl Sliceable for Terms<'_> {
    fn count(self) -> usize {
        self.len
    }

    fn part(self, range: Range<usize>) -> Self {
        Self { first: self.first + range.start, len: range.len(), ..self }
    }
}

/// Takes the next coefficients of a product: the sums of each weight, within 1/2 of integers below 2^51.
pub type Gather<'a> = &'a mut dyn FnMut(&[&[f64]]);

/// The rows of an operand or a product, on the nodes of one period.
#[derive(Clone, Copy)]
pub struct Rows {
    pub count: usize,
    pub period: usize,
    pub set: InstructionSet,
}

impl Rows {
    fn stride(self) -> usize {
        self.period + ROW_GAP
    }

    fn shapes(self, operands: usize) -> impl Iterator<Item = Shape> {
        subtrees(0, self.period).map(move |node| Shape {
            rows: self.count,
            operands,
            stride: self.stride(),
            start: node.positions().start,
            len: node.len,
        })
    }

    /// The lengths of the rows that so many `operands` are multiplied in, and of the spare room.
    fn lens(self, operands: usize) -> [usize; 2] {
        let spare = spare_reals(operands * self.count, self.period);
        let rows = (operands * self.count).max(2 * self.count - 1);
        [rows * self.stride(), spare.max(DIGIT_STRIP.min(self.period))]
    }

    fn visit(self, task: Task, operands: usize, x: &mut [f64], spare: &mut [f64]) {
        with_split_kernel(self.set, &mut |kernel| {
            self.shapes(operands).for_each(|shape| kernel.visit(task, shape, x, spare))
        });
    }

    /// Writes the operand's residues, which are exact, and measures them. `x` may hold zeros already.
    fn fold(self, x: &mut [f64], terms: Terms, is_zero: bool, spare: &mut [f64]) -> Energies {
        let mut energies = Energies::default();
        let strip = DIGIT_STRIP.min(1 << self.period.ilog2());
        for done in (0..terms.len).step_by(strip) {
            for (row, x) in x.chunks_mut(self.stride()).take(self.count).enumerate() {
                let (own, rest) = x[..self.period].split_at_mut(1 << self.period.ilog2());
                let (len, is_first) = (strip.min(terms.len - done), done < own.len());
                let digits = if is_first { &mut own[done..done + len] } else { &mut spare[..len] };
                (terms.write)(row, terms.first + done, digits);
                for (residue, _) in nodes(rest, 0) {
                    add_folded(self.set, residue, digits, done);
                }
                if !is_first {
                    add_folded(self.set, own, &spare[..len], done);
                }
            }
        }
        with_split_kernel(self.set, &mut |kernel: &dyn SplitKernel| {
            for (row, x) in x.chunks_mut(self.stride()).take(self.count).enumerate() {
                for ((x, _), energies) in zip(nodes(&mut x[..self.period], 0), &mut energies) {
                    let filled = x.len().min(terms.len);
                    if !is_zero {
                        x[filled..].fill(0.0);
                    }
                    energies[row] = kernel.energy(&x[..filled.next_multiple_of(32)]);
                }
            }
        });
        energies
    }

    /// Whether every error in the sum of the products of these operands is under 1/2.
    fn is_proved(self, pairs: &[[&Energies; 2]]) -> bool {
        self.shapes(1).enumerate().all(|(node, shape)| {
            let mut sums = [0.0; 2 * MAX_ROWS];
            for [a, b] in pairs {
                let [a, b] = [a, b].map(|x| x[node].map(upper_root));
                for (i, x) in a[..self.count].iter().enumerate() {
                    zip(&mut sums[i..], &b[..self.count]).for_each(|(sum, y)| *sum += x * y);
                }
            }
            let bound = error_bound(shape.len, pairs.len() * self.count);
            sums.iter().all(|sum| sum * bound < 0.5)
        })
    }

    /// Joins the nodes of a product, and hands over the `wanted` coefficients.
    fn finish(self, x: &mut [f64], wanted: Range<usize>, gather: Gather) {
        let mut rows = [&[][..]; 2 * MAX_ROWS - 1];
        for (row, x) in zip(&mut rows, x.chunks_mut(self.stride())) {
            if !self.period.is_power_of_two() {
                join(self.set, &mut x[..self.period]);
            }
            *row = &x[wanted.clone()];
        }
        gather(&rows[..2 * self.count - 1]);
    }

    /// Tells whether the job was proved exact. If not, some coefficients may have been gathered.
    pub fn multiply(
        self,
        job: Job<Terms>,
        step: usize,
        known: Option<&DigitSpectra>,
        gather: Gather,
    ) -> Result<bool> {
        if step < job.len {
            return self.by_windows(job, step, known, gather);
        }
        let operands = if known.is_none() && !job.is_square { 2 } else { 1 };
        let (known, mut buffer) = (known.filter(|_| !job.is_square), Vec::new());
        let [x, spare] = aligned_parts(&mut buffer, self.lens(operands), 8 * job.len)?;
        let own = self.fold(x, job.a, true, spare);
        let other = match known {
            Some(known) => known.energies,
            None if job.is_square => own,
            None => self.fold(&mut x[self.count * self.stride()..], job.b, true, spare),
        };
        let is_proved = self.is_proved(&[[&own, &other]]);
        if is_proved {
            self.visit(Task::Product(known.map(DigitSpectra::rows)), operands, x, spare);
            self.finish(x, job.first..job.first + job.len, gather);
        }
        Ok(is_proved)
    }

    fn by_windows(
        self,
        job: Job<Terms>,
        step: usize,
        known: Option<&DigitSpectra>,
        gather: Gather,
    ) -> Result<bool> {
        let (known, job) = (known.filter(|_| job.b.len <= job.a.len), job.long_by_short());
        let ([len, spare], mut buffer) = (self.lens(1), Vec::new());
        let own = if known.is_none() { self.count * self.stride() } else { 0 };
        let [x, y, spare] = aligned_parts(&mut buffer, [len, own, spare], 8 * job.len)?;
        let (spectrum, other) = match known {
            Some(known) => (known.rows(), known.energies),
            None => {
                let energies = self.transform(y, job.b, spare);
                (&*y, energies)
            }
        };
        for done in (0..job.len).step_by(step) {
            let (piece, wanted) = job.piece(done, step);
            if !self.is_proved(&[[&self.fold(x, piece, done == 0, spare), &other]]) {
                return Ok(false);
            }
            self.visit(Task::Product(Some(spectrum)), 1, x, spare);
            self.finish(x, wanted, gather);
        }
        Ok(true)
    }

    fn transform(self, zeros: &mut [f64], terms: Terms, spare: &mut [f64]) -> Energies {
        let energies = self.fold(zeros, terms, true, spare);
        self.visit(Task::Spectrum, 1, zeros, spare);
        energies
    }

    pub fn keep(self, terms: Terms, cut: Cut) -> Result<DigitSpectra> {
        let (mut values, mut buffer) = (Vec::new(), Vec::new());
        let [x] = aligned_parts(&mut values, [self.count * self.stride()], 0)?;
        let [spare] = aligned_parts(&mut buffer, [self.lens(1)[1]], 0)?;
        let (energies, address) = (self.transform(x, terms, spare), x.as_ptr().addr());
        let skip = (address - values.as_ptr().addr()) / size_of::<f64>();
        Ok(DigitSpectra { cut, period: self.period, values, skip, energies })
    }

    /// The planner has made sure of the bound, for any canonical operands.
    pub fn sum(
        self,
        pairs: &[[&DigitSpectra; 2]],
        wanted: Range<usize>,
        gather: Gather,
    ) -> Result<()> {
        let both = [pairs[0], pairs[pairs.len() - 1]];
        assert!(self.is_proved(&both.map(|pair| pair.map(|x| &x.energies))[..pairs.len()]));
        let (spectra, mut buffer) = (both.map(|pair| pair.map(DigitSpectra::rows)), Vec::new());
        let [x, spare] = aligned_parts(&mut buffer, self.lens(0), 0)?;
        self.visit(Task::Sum(&spectra[..pairs.len()]), 0, x, spare);
        self.finish(x, wanted, gather);
        Ok(())
    }
}

impl Nodes {
    pub(super) fn rows(self, count: usize, set: InstructionSet) -> Rows {
        Rows { count, period: self.period, set }
    }
}

/// At least √x, and at most 0.2% more: one step of Heron's method, from half the exponent.
fn upper_root(x: f64) -> f64 {
    let guess = f64::from_bits((x.to_bits() + 1_f64.to_bits()) / 2);
    (guess + x / guess) / 2.0
}

/// Adds terms from number `first` on to a residue modulo x^L + 1. The first L replace what was there.
fn add_folded(set: InstructionSet, residue: &mut [f64], terms: &[f64], first: usize) {
    let len = residue.len();
    vectorised(
        set,
        #[inline(always)]
        move || {
            for (run, first) in zip(terms.chunks(len), (first..).step_by(len)) {
                let sums = &mut residue[first & (len - 1)..][..run.len()];
                let sign = if first & len == 0 { 1.0 } else { -1.0 };
                if first < len {
                    sums.copy_from_slice(run);
                } else {
                    zip(sums, run).for_each(|(sum, x)| *sum += sign * x);
                }
            }
        },
    );
}

/// From residues to coefficients: f = r + (x^L + 1)·g, and x^L + 1 is 2 modulo each later factor.
///
/// The residues are rounded first. The bound keeps them below 2^47 and the longest is at most 8 times
/// the shortest, so all that follows is exact.
fn join(set: InstructionSet, x: &mut [f64]) {
    let (own, rest) = x.split_at_mut(1 << x.len().ilog2());
    if rest.is_empty() {
        return;
    }
    vectorised(
        set,
        #[inline(always)]
        || {
            for (residue, node) in nodes(rest, 0) {
                let mut runs = own.chunks_exact(node.len);
                // The last of the pairs of runs halves the sum.
                while let (Some(even), Some(odd)) = (runs.next(), runs.next()) {
                    let scale = if runs.len() == 0 { 0.5 } else { 1.0 };
                    for (x, (&y, &z)) in zip(&mut *residue, zip(even, odd)) {
                        *x = (round(*x) - round(y) + round(z)) * scale;
                    }
                }
            }
        },
    );
    join(set, rest);
    vectorised(
        set,
        #[inline(always)]
        || zip(own, rest).for_each(|(x, y)| *x = round(*x) + *y),
    );
}
