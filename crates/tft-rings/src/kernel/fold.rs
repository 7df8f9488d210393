//! Folding an operand into a node, by Horner's rule down its rows.

use tft_core::internal::{Fold, Point};

use super::Vectorised;
use super::passes::columns;
use super::tables::Subtree;
use crate::arithmetic::{Arithmetic, Elem};
use crate::vector::{Lanes, Plain};

/// A fold by itself takes this many columns at a time, so that its sums stay in L1.
const STRIP: usize = 1024;

/// A fold with more rows is done by itself: with a pass it would read too many streams at once.
const MAX_FUSED_ROWS: usize = 4;

impl<A: Arithmetic, S> Vectorised<A, S> {
    pub(super) fn fold_alone(&self, out: &mut [Elem<A>], Fold { plain, node }: Fold<Elem<A>>) {
        enter!(self.arithmetic, |a| {
            let w = self.points(false).point(a, node.index);
            for (i, sum) in out.chunks_mut(STRIP).enumerate() {
                let mut rows = plain.get(i * STRIP..).unwrap_or_default().chunks(node.len).rev();
                let top = rows.next().unwrap_or_default();
                let (covered, bare) = sum.split_at_mut(top.len().min(sum.len()));
                update!(a: A, [covered], top => {
                    let _ = covered;
                    [a.admit(top)]
                });
                bare.fill(Plain::ZERO);
                for row in rows {
                    if node.point() == Point::ONE {
                        update!(a: A, [sum], row => [a.add(a.narrow(a.admit(row)), a.narrow(sum))]);
                    } else {
                        update!(a: A, [sum], row => [a.add(a.narrow(a.admit(row)), a.mul(sum, w))]);
                    }
                }
            }
        });
    }

    /// Folds, and takes some columns of the node down to its `N` descendants, in one pass.
    pub(super) fn fold_pass<const N: usize>(
        &self,
        mut rows: [&mut [Elem<A>]; N],
        fold: Fold<Elem<A>>,
        twiddles: Subtree<Elem<A>>,
    ) {
        let Fold { plain, node } = fold;
        if plain.len() > MAX_FUSED_ROWS * node.len + STRIP {
            for (i, row) in rows.iter_mut().enumerate() {
                self.fold_alone(row, fold.skip(i * (node.len / N)));
            }
            return self.rows_pass::<N, false>(rows, twiddles);
        }
        let rows = rows.map(A::Lanes::vectors_mut);
        enter!(self.arithmetic, |a| {
            // Positions count vectors. The last of the operand's is partial, or else zeros.
            let (whole, stride) = (A::Lanes::vectors(plain), node.len / A::LANES);
            let (partial, top_row) =
                (a.admit(a.load(&plain[whole.len() * A::LANES..])), whole.len() & !(stride - 1));
            let (w, last_column) = (self.points(false).point(a, node.index), whole.len() - top_row);
            columns::<A, N, false>(
                a,
                rows,
                twiddles,
                #[inline(always)]
                |_, row, column| {
                    let column = row * (stride / N) + column;
                    let mut at = top_row + column;
                    let mut sum = if column < last_column {
                        a.admit(whole[at].0)
                    } else if column == last_column {
                        partial
                    } else if top_row == 0 {
                        Plain::ZERO
                    } else {
                        at -= stride;
                        a.admit(whole[at].0)
                    };
                    while at >= stride {
                        at -= stride;
                        sum = a.add(a.narrow(a.admit(whole[at].0)), a.mul(sum, w));
                    }
                    sum
                },
            );
        });
    }
}
