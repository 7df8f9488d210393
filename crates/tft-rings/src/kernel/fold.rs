//! Folding an operand into a node, by Horner's rule down its rows.

use core::iter::zip;
use core::ptr::from_ref;

use tft_core::internal::{FOLD_FAN, Fold};

use super::Vectorised;
use super::passes::columns;
use super::tables::Subtree;
use crate::arithmetic::{Arithmetic, Elem};
use crate::vector::{Lanes, Plain};

/// A fold by itself takes this many columns at a time, so that its sums stay in L1.
const STRIP: usize = 1024;

/// How many bytes ahead an operand is fetched: the processor does not foresee so many streams.
const PREFETCH_BYTES: usize = 512;

impl<A: Arithmetic, S> Vectorised<A, S> {
    pub(super) fn fold_alone(&self, out: &mut [Elem<A>], Fold { plain, node }: Fold<Elem<A>>) {
        enter!(self.arithmetic, |a| {
            let w = self.points(false).point(a, node.index);
            for (i, sum) in out.chunks_mut(STRIP).enumerate() {
                let mut rows = plain.get(i * STRIP..).unwrap_or_default().chunks(node.len).rev();
                let top = rows.next().unwrap_or_default();
                let (covered, bare) = sum.split_at_mut(top.len().min(sum.len()));
                if let Some(row) = rows.next() {
                    let (under, beside) = row.split_at(covered.len());
                    update!(a: A, covered = top, under => a.add(a.narrow(a.admit(under)), a.mul(a.admit(top), w)));
                    update!(a: A, bare = beside => a.admit(beside));
                } else {
                    update!(a: A, covered = top => a.admit(top));
                    bare.fill(Plain::ZERO);
                }
                for row in rows {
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
        let mut sources = [&[][..]; FOLD_FAN];
        for (i, (row, source)) in zip(&mut rows, &mut sources).enumerate() {
            let fold = fold.skip(i * (fold.node.len / FOLD_FAN));
            if (row.len()..=fold.node.len).contains(&fold.plain.len()) {
                *source = A::Lanes::vectors(&fold.plain[..row.len()]);
            } else {
                self.fold_alone(row, fold);
            }
        }
        if sources.iter().all(|source| source.is_empty()) {
            return self.rows_pass::<FOLD_FAN, false>(rows, twiddles);
        }
        let rows = rows.map(A::Lanes::vectors_mut);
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
                    None => held.0,
                },
            );
        });
    }
}
