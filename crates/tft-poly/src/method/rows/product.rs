//! Folding rows onto nodes, proving the bound, multiplying, and joining the nodes.

use alloc::vec::Vec;
use core::iter::zip;
use core::ops::Range;

use tft_core::internal::{nodes, subtrees};
use tft_rings::InstructionSet;
use tft_rings::internal::{
    MAX_ROWS, Shape, Visit, error_bound, spare_reals, vectorised, with_split_kernel,
};

use super::visit::NodeVisit;
use crate::buffers::aligned_parts;
use crate::error::Result;
use crate::job::{Job, Sliceable};
use crate::processor::Processor;
use crate::spectra::{Energies, RowSpectra};
use crate::tuning::{DIGIT_STRIP, ROW_GAP};

/// Adding this to a double below 2^51 rounds it to an integer, which is then in its low bits.
pub const ROUNDER: f64 = (3_u64 << 51) as f64;

#[inline(always)]
pub fn round(x: f64) -> f64 {
    (x + ROUNDER) - ROUNDER
}

/// Some terms of an operand. `write(row, first, out)` gives a strip of one of their rows, from term
/// `first` on.
#[derive(Clone, Copy)]
pub struct Terms<'a> {
    pub write: &'a (dyn Fn(usize, usize, &mut [f64]) + Sync),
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

/// Takes the next coefficients of a product, in each of its rows. Those of digits are the sums of each weight,
/// within 1/2 of integers below 2^51.
pub type Gather<'a> = &'a mut (dyn FnMut(&[&[f64]]) + Send);

/// What rows hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Entries {
    /// Integers, whose product is proved to be exact once it is rounded.
    Digits,
    /// Any reals, whose product is not rounded.
    #[cfg_attr(not(feature = "complex"), allow(dead_code, reason = "`Reals` needs that feature"))]
    Reals,
}

/// The rows of an operand or a product, on the nodes of one period.
#[derive(Clone, Copy)]
pub struct Rows<'a> {
    pub entries: Entries,
    /// How many rows an operand has.
    pub count: usize,
    pub period: usize,
    pub processor: Processor<'a>,
}

impl Rows<'_> {
    fn stride(self) -> usize {
        self.period + ROW_GAP
    }

    /// The work of a product, as the processor counts it.
    fn words(self) -> usize {
        2 * self.count * self.period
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
        let rows = (operands * self.count).max(2 * self.count - 1);
        [rows.saturating_mul(self.stride()), spare_reals(operands * self.count, self.period)]
    }

    fn visit(self, visit: Visit, operands: usize, x: &mut [f64], spare: &mut [f64]) -> Result<()> {
        let processor = self.processor;
        self.shapes(operands)
            .try_for_each(|shape| NodeVisit { visit, shape, processor }.run(x, spare))
    }

    /// Writes the operand's residues, which are exact for digits, and measures those.
    fn fold(self, x: &mut [f64], terms: Terms) -> Energies {
        let set = self.processor.set;
        let strip = DIGIT_STRIP.min(1 << self.period.ilog2());
        let mut spare = None;
        for done in (0..terms.len).step_by(strip) {
            for (row, x) in x.chunks_mut(self.stride()).take(self.count).enumerate() {
                let (own, rest) = x[..self.period].split_at_mut(1 << self.period.ilog2());
                let len = strip.min(terms.len - done);
                let (entries, wrapped) = match done < own.len() {
                    true => (&mut own[done..done + len], None),
                    false => (&mut spare.get_or_insert_with(empty_strip)[..len], Some(own)),
                };
                (terms.write)(row, terms.first + done, entries);
                for residue in nodes(rest, 0).map(|(residue, _)| residue).chain(wrapped) {
                    add_folded(set, residue, entries, done);
                }
            }
        }
        let mut energies = Energies::default();
        with_split_kernel(set, &mut |kernel| {
            for (row, x) in x.chunks_mut(self.stride()).take(self.count).enumerate() {
                for ((x, _), energies) in zip(nodes(&mut x[..self.period], 0), &mut energies) {
                    let filled = x.len().min(terms.len);
                    x[filled..].fill(0.0);
                    if self.entries == Entries::Digits {
                        energies[row] = kernel.energy(&x[..filled.next_multiple_of(32)]);
                    }
                }
            }
        });
        energies
    }

    /// Whether the sum of the products of these operands can be used. For digits, every error must be under 1/2.
    fn is_sound(self, pairs: &[[&Energies; 2]]) -> bool {
        self.entries == Entries::Reals
            || self.shapes(1).enumerate().all(|(node, shape)| {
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
    fn finish(self, x: &mut [f64], wanted: Range<usize>, gather: Gather) -> Result<()> {
        let mut rows: [&mut [f64]; 2 * MAX_ROWS - 1] = Default::default();
        zip(&mut rows, x.chunks_mut(self.stride())).for_each(|(row, x)| *row = x);
        let count = 2 * self.count - 1;
        if !self.period.is_power_of_two() {
            self.processor.for_each(self.words(), &mut rows[..count], &|row| {
                let set = self.processor.set;
                let row = &mut row[..self.period];
                match self.entries {
                    Entries::Digits => join(set, row, round),
                    Entries::Reals => join(set, row, core::convert::identity),
                }
                Ok(())
            })?;
        }
        gather(&rows.map(|row| row.get(wanted.clone()).unwrap_or_default())[..count]);
        Ok(())
    }

    /// Multiplies `step` coefficients at a time, and tells whether the product is sound. If it is not, some
    /// coefficients may have been gathered. `known` has the spectra of `job.b`.
    pub fn multiply(
        self,
        job: Job<Terms>,
        step: usize,
        known: Option<&RowSpectra>,
        gather: Gather,
    ) -> Result<bool> {
        let known = known.filter(|known| known.period == self.period);
        self.processor.enter(self.words(), || match step < job.len {
            true => self.by_windows(job, step, known, gather),
            false => self.at_once(job, known.filter(|_| !job.is_square), gather),
        })
    }

    fn at_once(self, job: Job<Terms>, known: Option<&RowSpectra>, gather: Gather) -> Result<bool> {
        let operands = if known.is_none() && !job.is_square { 2 } else { 1 };
        let mut buffer = Vec::new();
        let [x, spare] = aligned_parts(&mut buffer, self.lens(operands), 8 * job.len)?;
        let (of_a, of_b) = if operands == 2 {
            let (a, b) = x.split_at_mut(self.count * self.stride());
            self.processor.join(self.words(), || self.fold(a, job.a), || self.fold(b, job.b))
        } else {
            let of_a = self.fold(x, job.a);
            (of_a, known.map_or(of_a, |known| known.energies))
        };
        let is_sound = self.is_sound(&[[&of_a, &of_b]]);
        if is_sound {
            self.visit(Visit::Product(known.map(RowSpectra::rows)), operands, x, spare)?;
            self.finish(x, job.first..job.first + job.len, gather)?;
        }
        Ok(is_sound)
    }

    fn by_windows(
        self,
        job: Job<Terms>,
        step: usize,
        known: Option<&RowSpectra>,
        gather: Gather,
    ) -> Result<bool> {
        let known = known.filter(|_| job.b.len <= job.a.len);
        let job = job.long_by_short();
        let [len, spare] = self.lens(1);
        let own = if known.is_none() { self.count * self.stride() } else { 0 };
        let mut buffer = Vec::new();
        let [x, y, spare] = aligned_parts(&mut buffer, [len, own, spare], 8 * job.len)?;
        let (spectrum, of_b) = match known {
            Some(known) => (known.rows(), known.energies),
            None => {
                let energies = self.transform(y, job.b, spare)?;
                (&*y, energies)
            }
        };
        for done in (0..job.len).step_by(step) {
            self.processor.poll()?;
            let (piece, wanted) = job.piece(done, step);
            if !self.is_sound(&[[&self.fold(x, piece), &of_b]]) {
                return Ok(false);
            }
            self.visit(Visit::Product(Some(spectrum)), 1, x, spare)?;
            self.finish(x, wanted, gather)?;
        }
        Ok(true)
    }

    fn transform(self, x: &mut [f64], terms: Terms, spare: &mut [f64]) -> Result<Energies> {
        let energies = self.fold(x, terms);
        self.visit(Visit::Spectrum, 1, x, spare)?;
        Ok(energies)
    }

    pub fn keep(self, terms: Terms) -> Result<RowSpectra> {
        let [mut values, mut buffer] = [Vec::new(), Vec::new()];
        let [x] = aligned_parts(&mut values, [self.count * self.stride()], 0)?;
        let [spare] = aligned_parts(&mut buffer, [self.lens(1)[1]], 0)?;
        let energies = self.transform(x, terms, spare)?;
        let skip = (x.as_ptr().addr() - values.as_ptr().addr()) / size_of::<f64>();
        Ok(RowSpectra { period: self.period, values, skip, energies })
    }

    /// Gathers a sum of products. The planner has made sure of the bound, for any canonical operands.
    pub fn sum(
        self,
        pairs: &[[&RowSpectra; 2]],
        wanted: Range<usize>,
        gather: Gather,
    ) -> Result<()> {
        let both = [pairs[0], pairs[pairs.len() - 1]];
        assert!(self.is_sound(&both.map(|pair| pair.map(|x| &x.energies))[..pairs.len()]));
        let spectra = both.map(|pair| pair.map(RowSpectra::rows));
        let mut buffer = Vec::new();
        let [x, spare] = aligned_parts(&mut buffer, self.lens(0), 0)?;
        self.visit(Visit::Sum(&spectra[..pairs.len()]), 0, x, spare)?;
        self.finish(x, wanted, gather)
    }
}

fn empty_strip() -> [f64; DIGIT_STRIP] {
    [0.0; _]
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
/// Residues of digits are first `snapped` to integers. The bound keeps them below 2^47 and the longest node
/// is at most 8 times the shortest, so all that follows is exact.
fn join(set: InstructionSet, x: &mut [f64], snapped: impl Fn(f64) -> f64 + Copy) {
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
                        *x = (snapped(*x) - snapped(y) + snapped(z)) * scale;
                    }
                }
            }
        },
    );
    join(set, rest, snapped);
    vectorised(
        set,
        #[inline(always)]
        || zip(own, rest).for_each(|(x, y)| *x = snapped(*x) + *y),
    );
}
