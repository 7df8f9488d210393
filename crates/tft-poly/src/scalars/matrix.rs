//! Products of matrices, with one reduction for each entry if they are of words.

use core::iter::zip;

use tft_core::internal::Elements;
use tft_rings::InstructionSet;
use tft_rings::internal::{Modulus, Row, Word, combine_rows};

use super::Scalars;
use super::elementwise::{Elementwise, on_words};
use crate::buffers::{filled, with_capacity};
use crate::error::Result;
use crate::sizes::MayBe;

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
                combine_words(self.set, Modulus::new(m), (cast.view_mut)(zeros), weights, rows, width)
            },
            {
                for (out, weights) in zip(zeros.chunks_mut(width), weights.chunks(rows.len() / width)) {
                    zip(rows.chunks(width), weights).for_each(|(row, c)| self.add_multiple(out, row, c));
                }
                Ok(())
            }
        )
    }
}

/// A row is cut into *pieces* of up to 32 bits, each with the weight that its place gives it. Those
/// weights are cut into *digits*, so narrow that a word holds the sum of all products by one digit.
fn combine_words<W: Word>(
    set: InstructionSet,
    m: Modulus,
    out: &mut [W],
    weights: &[W],
    rows: &[W],
    width: usize,
) -> Result<()> {
    let (bits, count) = (((m.get() - 1) | 1).ilog2() + 1, rows.len() / width);
    let pieces = bits.div_ceil(32);
    let (piece_bits, terms) = (bits.div_ceil(pieces), count * pieces as usize);
    let digits = bits.div_ceil((64 - piece_bits - terms.next_power_of_two().ilog2()).min(32));
    let digit_bits = bits.div_ceil(digits);
    let field = |x: u64, bits: u32, i: u32| x >> (i * bits) & ((1 << bits) - 1);

    let sum_count = out.len() / width * digits as usize;
    let (mut table, mut placed) = (with_capacity(sum_count * terms)?, with_capacity(terms)?);
    for weights in weights.chunks(count) {
        placed.clear();
        placed.extend(weights.iter().map(|&c| c.into()));
        if pieces > 1 {
            placed.extend(weights.iter().map(|&c| m.mul(c.into(), 1 << piece_bits)));
        }
        (0..digits).for_each(|i| table.extend(placed.iter().map(|&c| field(c, digit_bits, i))));
    }
    let (mut panel, mut sums) = (filled([0; PANEL], terms)?, filled([0; PANEL], sum_count)?);
    for first in (0..width).step_by(PANEL) {
        let columns = first..width.min(first + PANEL);
        for (i, panel) in zip(0.., panel.chunks_mut(count)) {
            for (cut, row) in zip(panel, rows.chunks(width)) {
                zip(cut, &row[columns.clone()])
                    .for_each(|(cut, &x)| *cut = field(x.into(), piece_bits, i));
            }
        }
        combine_rows(set, &mut sums, &panel, &table, terms);
        for (out, sums) in zip(out.chunks_mut(width), sums.chunks(digits as usize)) {
            for (lane, out) in out[columns.clone()].iter_mut().enumerate() {
                let total = sums
                    .iter()
                    .rev()
                    .fold(0, |high, row| (high << digit_bits) + u128::from(row[lane]));
                *out = W::truncate(m.reduce(total));
            }
        }
    }
    Ok(())
}
