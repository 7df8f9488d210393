//! Folding an operand into a node, by Horner's rule down its rows.

use core::iter::zip;
use core::ptr::from_ref;

use tft_core::internal::{FOLD_FAN, Fold, Operand};

use super::Direction::Forward;
use super::Vectorised;
use super::passes::{Fan, columns};
use super::tables::Subtree;
use crate::arithmetic::{Arithmetic, Elem};
use crate::vector::{Lanes, Plain};

/// A fold by itself takes this many columns at a time, so that its sums stay in L1.
const STRIP: usize = 1024;

/// The strip of a pass that makes its operand as it reads it, which stays in L2.
const MADE_STRIP: usize = 4 * STRIP;

/// How many bytes ahead an operand is fetched: the processor does not foresee so many streams.
const PREFETCH_BYTES: usize = 512;

impl<A: Arithmetic, S> Vectorised<A, S> {
    pub(super) fn fold_alone(&self, out: &mut [Elem<A>], fold: Fold<Elem<A>>) {
        match fold.plain {
            Operand::Stored(_) => self.fold_strips(out, fold, &mut []),
            Operand::Made { .. } => self.fold_made(out, fold),
        }
    }

    // Inlined, its buffer would be on the stack of every fold.
    #[inline(never)]
    fn fold_made(&self, out: &mut [Elem<A>], fold: Fold<Elem<A>>) {
        if fold.plain.count() <= fold.node.len {
            return self.fold_strips(out, fold, &mut []);
        }
        self.fold_strips(out, fold, &mut [Plain::ZERO; STRIP]);
    }

    /// `spare` holds a strip, if there are several rows to be made.
    #[inline(never)]
    fn fold_strips(&self, out: &mut [Elem<A>], fold: Fold<Elem<A>>, spare: &mut [Elem<A>]) {
        enter!(self.arithmetic, |a| {
            let w = self.points(Forward).point(a, fold.node.index);
            let horner = core::convert::identity(
                #[inline(always)]
                |upper, lower| a.add(a.narrow(a.admit(lower)), a.mul(a.admit(upper), w)),
            );
            for (i, sum) in out.chunks_mut(STRIP).enumerate() {
                let mut rows = fold.skip(i * STRIP).rows(sum.len());
                let top = rows.next().unwrap_or(Operand::Stored(&[]));
                let (covered, bare) = sum.split_at_mut(top.count());
                let (copy, source) = match (top, rows.next().map(|row| row.read(spare))) {
                    (Operand::Stored(top), Some(row)) => {
                        let (under, beside) = row.split_at(top.len());
                        update!(a: A, covered = top, under => horner(top, under));
                        (bare, beside)
                    }
                    (Operand::Stored(top), None) => {
                        bare.fill(Plain::ZERO);
                        (covered, top)
                    }
                    (made, row) => {
                        made.read(covered);
                        bare.fill(Plain::ZERO);
                        match row {
                            Some(row) => update!(a: A, [sum], row => [horner(sum, row)]),
                            None => self.admit_run(covered),
                        }
                        Default::default()
                    }
                };
                update!(a: A, copy = source => a.admit(source));
                for row in rows {
                    let row = row.read(spare);
                    update!(a: A, [sum], row => [a.add(a.narrow(a.admit(row)), a.mul(sum, w))]);
                }
            }
        });
    }

    /// Folds, and takes some columns of the node down to its descendants. A row that would be
    /// a mere copy is read straight from the operand.
    pub(super) fn fold_pass(
        &self,
        mut rows: [&mut [Elem<A>]; FOLD_FAN],
        fold: Fold<Elem<A>>,
        twiddles: Subtree<Elem<A>>,
    ) {
        if matches!(fold.plain, Operand::Made { .. }) && rows[0].len() > MADE_STRIP {
            // What is made goes down the levels while it is still in cache.
            for column in (0..rows[0].len()).step_by(MADE_STRIP) {
                let strips = rows.each_mut().map(|row| &mut row[column..column + MADE_STRIP]);
                self.fold_pass(strips, fold.skip(column), twiddles);
            }
            return;
        }
        let mut sources = [&[][..]; FOLD_FAN];
        for (i, (row, source)) in zip(&mut rows, &mut sources).enumerate() {
            let fold = fold.skip(i * (fold.node.len / FOLD_FAN));
            if let Operand::Stored(plain) = fold.plain
                && (row.len()..=fold.node.len).contains(&plain.len())
            {
                *source = A::Lanes::vectors(&plain[..row.len()]);
            } else {
                self.fold_alone(row, fold);
            }
        }
        let rows = Fan::apart(rows);
        if sources.iter().all(|source| source.is_empty()) {
            return self.pass(Forward, rows, twiddles);
        }
        enter!(self.arithmetic, |a| {
            columns::<A, FOLD_FAN, false>(
                a,
                rows,
                twiddles,
                #[inline(always)]
                |held, row, column| match sources[row].get(column) {
                    Some(plain) => {
                        a.lanes().prefetch(from_ref(plain).wrapping_byte_add(PREFETCH_BYTES));
                        a.lanes().prefetch(from_ref(held).wrapping_byte_add(PREFETCH_BYTES));
                        a.admit(plain.0)
                    }
                    None => held.get().0,
                },
            );
        });
    }
}
