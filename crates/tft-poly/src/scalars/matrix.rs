//! Products of matrices, with one reduction for each entry if they are of residues.

use core::iter::zip;

use tft_core::internal::Elements;
use tft_rings::internal::{Modulus, Row, Word, combine_rows};

use super::Scalars;
use super::elementwise::{Elementwise, on_words};
use super::flat::Flat;
use crate::buffers::{collected, filled, with_capacity};
use crate::error::Result;
use crate::processor::Processor;
use crate::sizes::MayBe;
use crate::tuning::MATRIX_TERMS_PER_WORD;

/// How many columns are taken at a time.
const PANEL: usize = size_of::<Row>() / 8;

impl<R: Scalars + ?Sized> Elementwise<'_, R> {
    /// Sets each row of `zeros` to the sum of the `rows` times its own run of `weights`. All are
    /// canonical, and each row has `width` values.
    pub fn combine(
        &self,
        zeros: &mut [R::Value],
        weights: &[R::Value],
        rows: &[R::Value],
        width: usize,
    ) -> Result<()> {
        on_words!(
            self.ring => R::Value,
            |m, cast| {
                let (weights, rows) = ((cast.view)(weights), (cast.view)(rows));
                combine_words(self.processor, Modulus::new(m), (cast.view_mut)(zeros), weights, rows, width)
            },
            if let Some(flat) = Flat::of(self.ring) {
                flat.combine(self.processor, zeros, weights, rows, width)
            } else {
                for (out, weights) in zip(zeros.chunks_mut(width), weights.chunks(rows.len() / width)) {
                    self.processor.poll()?;
                    zip(rows.chunks(width), weights).for_each(|(row, c)| self.add_multiple(out, row, c));
                }
                Ok(())
            }
        )
    }
}

/// A row is cut into *pieces* of up to 32 bits, each with the weight that its place gives it. Those
/// weights are cut into *chunks*, so narrow that a word holds the sum of all products by one chunk.
fn combine_words<W: Word>(
    processor: Processor,
    m: Modulus,
    out: &mut [W],
    weights: &[W],
    rows: &[W],
    width: usize,
) -> Result<()> {
    let bits = ((m.get() - 1) | 1).ilog2() + 1;
    let count = rows.len() / width;
    let pieces = bits.div_ceil(32);
    let piece_bits = bits.div_ceil(pieces);
    let terms = count * pieces as usize;
    let chunks = bits.div_ceil((64 - piece_bits - terms.next_power_of_two().ilog2()).min(32));
    let chunk_bits = bits.div_ceil(chunks);
    let field = |x: u64, bits: u32, i: u32| x >> (i * bits) & ((1 << bits) - 1);

    let sum_count = out.len() / width * chunks as usize;
    let mut table = with_capacity(sum_count * terms)?;
    let mut placed = with_capacity(terms)?;
    for weights in weights.chunks(count) {
        placed.clear();
        placed.extend(weights.iter().map(|&c| c.into()));
        if pieces > 1 {
            placed.extend(weights.iter().map(|&c| m.mul(c.into(), 1 << piece_bits)));
        }
        (0..chunks).for_each(|i| table.extend(placed.iter().map(|&c| field(c, chunk_bits, i))));
    }
    let words = out.len().saturating_mul(count) / MATRIX_TERMS_PER_WORD;
    let mut out = collected(out.chunks_mut(width))?;
    by_columns(processor, words, &mut out, 0, &|out, start| {
        let mut panel = filled([0; PANEL], terms)?;
        let mut sums = filled([0; PANEL], sum_count)?;
        for first in (0..out[0].len()).step_by(PANEL) {
            processor.poll()?;
            let columns = first..out[0].len().min(first + PANEL);
            for (i, panel) in zip(0.., panel.chunks_mut(count)) {
                for (cut, row) in zip(panel, rows.chunks(width)) {
                    zip(cut, &row[start..][columns.clone()])
                        .for_each(|(cut, &x)| *cut = field(x.into(), piece_bits, i));
                }
            }
            combine_rows(processor.set, &mut sums, &panel, &table, terms);
            for (out, sums) in zip(&mut *out, sums.chunks(chunks as usize)) {
                for (lane, out) in out[columns.clone()].iter_mut().enumerate() {
                    let falling = sums.iter().rev().map(|row| u128::from(row[lane]));
                    *out = W::truncate(
                        m.reduce(falling.fold(0, |high, sum| (high << chunk_bits) + sum)),
                    );
                }
            }
        }
        Ok(())
    })
}

/// Writes some columns of each row of a matrix, which start at the one that it is told.
type WriteColumns<'a, W> = &'a (dyn Fn(&mut [&mut [W]], usize) -> Result<()> + Sync);

/// Shares out the columns of `rows` among threads. They start at column `start`.
fn by_columns<W: Send>(
    processor: Processor,
    words: usize,
    rows: &mut [&mut [W]],
    start: usize,
    write: WriteColumns<W>,
) -> Result<()> {
    let middle = (rows[0].len() / 2).next_multiple_of(PANEL);
    if middle >= rows[0].len() || middle == 0 || !processor.shares(words) {
        return write(rows, start);
    }
    let left =
        &mut collected(rows.iter_mut().map(|row| row.split_off_mut(..middle).unwrap_or_default()))?;
    let half = |rows, start| by_columns(processor, words / 2, rows, start, write);
    let (left, right) = processor.join(words, || half(left, start), || half(rows, start + middle));
    left.and(right)
}
