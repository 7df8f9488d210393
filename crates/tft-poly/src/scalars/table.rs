//! Products of words modulo a polynomial of low degree, by a table of remainders.

use alloc::vec::Vec;
use core::iter::zip;

use tft_core::internal::Elements;
use tft_rings::InstructionSet;
use tft_rings::internal::{DelayedSum, TripleWord, Word, vectorised};

use super::Scalars;
use super::delayed::{Reducers, eliminate, with_sum};
use super::elementwise::{Elementwise, on_words};
use crate::buffers::filled;
use crate::error::Result;
use crate::sizes::MayBe;
use crate::tuning::Crossovers;

/// This many sums are worked on side by side, if each is one word.
const BLOCK: usize = 8;

/// x^n, x^(n + 1) and so on, modulo a polynomial of a low degree n. Each row is padded to whole blocks.
pub struct Table {
    reducers: Reducers,
    degree: usize,
    rows: Vec<u64>,
}

impl<R: Scalars + ?Sized> Elementwise<'_, R> {
    /// The table of a canonical monic `f`, if the values are words and a table is the quickest way.
    pub fn table(&self, f: &[R::Value], crossovers: &Crossovers) -> Option<Result<Table>> {
        let reducers = self.reducers()?;
        let fits_lanes = reducers.0.get() <= 1 << 28;
        let reach = if fits_lanes { crossovers.lane_table } else { crossovers.table };
        (2..=reach + 1).contains(&f.len()).then(|| {
            on_words!(
                self.ring => R::Value,
                |_m, cast| Table::new(self.processor.set, reducers, (cast.view)(f)),
                unreachable!("only words have these constants")
            )
        })
    }

    /// The n terms of a·b modulo a table's polynomial. Both are canonical, and a·b has from 1 to 2n terms.
    pub fn by_table(&self, table: &Table, a: &[R::Value], b: &[R::Value]) -> Result<Vec<R::Value>> {
        let mut out = filled(self.ring.zero(), table.degree)?;
        let [a, b] = if a.len() < b.len() { [a, b] } else { [b, a] };
        on_words!(
            self.ring => R::Value,
            |_m, cast| {
                let out = (cast.view_mut)(&mut out);
                let [a, b] = [a, b].map(cast.view);
                with_sum!(table.reducers.0, 2 * table.degree, |S| table.multiply::<_, S>(self.processor.set, out, a, b))
            },
            unreachable!("only words have tables")
        );
        Ok(out)
    }
}

impl Table {
    fn new<W: Word>(set: InstructionSet, reducers: Reducers, f: &[W]) -> Result<Self> {
        let degree = f.len() - 1;
        let width = (f.len() - 1).next_multiple_of(BLOCK);
        let mut rows = filled(0, degree * width)?;
        zip(&mut rows[..degree], f).for_each(|(x, &y)| *x = reducers.0.sub(0, y.into()));
        // Each row is x times the last, whose top term comes back as a multiple of the first.
        for start in (width..rows.len()).step_by(width) {
            let (earlier, row) = rows.split_at_mut(start);
            let row = &mut row[..degree];
            let last = &earlier[start - width..];
            row.copy_from_slice(&earlier[..degree]);
            eliminate(set, reducers, row, last, [last[degree - 1], 0, 1]);
        }
        Ok(Self { reducers, degree, rows })
    }

    fn multiply<W: Word, S: DelayedSum>(
        &self,
        set: InstructionSet,
        out: &mut [W],
        a: &[W],
        b: &[W],
    ) {
        let Reducers(m, barrett) = self.reducers;
        if size_of::<S>() > 8 {
            return self.by_blocks::<W, S, 2>(out, a, b, |sum| sum.reduced(m));
        }
        vectorised(
            set,
            #[inline(always)]
            move || {
                self.by_blocks::<W, u64, BLOCK>(
                    out,
                    a,
                    b,
                    #[inline(always)]
                    |sum| barrett.canonical(sum),
                )
            },
        );
    }

    /// The product's high terms are reduced first. Their rows then join the sums of its low terms.
    #[inline(always)]
    fn by_blocks<W: Word, S: DelayedSum, const B: usize>(
        &self,
        out: &mut [W],
        short: &[W],
        long: &[W],
        reduced: impl Fn(S) -> u64,
    ) {
        let n = self.degree;
        let mut words = alloc::vec![0; long.len() + 2 * B + self.degree + B];
        let (padded, high) = words.split_at_mut(long.len() + 2 * B);
        zip(&mut padded[B..], long).for_each(|(word, &x)| *word = x.into());
        let count = (short.len() + long.len() - 1).saturating_sub(n);
        for (high, first) in
            zip(high[..count.next_multiple_of(B)].as_chunks_mut::<B>().0, (n..).step_by(B))
        {
            let sums = product_block::<W, S, B>(short, padded, first);
            zip(high, sums).for_each(|(high, sum)| *high = reduced(sum));
        }
        for (out, first) in zip(out.chunks_mut(B), (0..).step_by(B)) {
            let mut sums = product_block::<W, S, B>(short, padded, first);
            for (&x, row) in zip(&high[..count], self.rows.chunks_exact(n.next_multiple_of(BLOCK)))
            {
                zip(&mut sums, &row[first..first + B]).for_each(|(sum, &y)| *sum = sum.plus(x, y));
            }
            zip(out, sums).for_each(|(out, sum)| *out = W::truncate(reduced(sum)));
        }
    }
}

/// The sums from degree `first` on, of a product by an operand with `B` zeros on each side.
#[inline(always)]
fn product_block<W: Word, S: DelayedSum, const B: usize>(
    short: &[W],
    padded: &[u64],
    first: usize,
) -> [S; B] {
    let mut sums = [S::default(); B];
    let end = short.len().min(first + B);
    let windows = padded.get(first + B + 1 - end..).unwrap_or_default().array_windows::<B>();
    for (&x, window) in zip(short[..end].iter().rev(), windows) {
        zip(&mut sums, window).for_each(|(sum, &y)| *sum = sum.plus(x.into(), y));
    }
    sums
}
