//! Matrices of several columns. A butterfly between two rows is a run with one twiddle, so every level
//! is a pass, and nothing is transposed.

use core::iter::zip;
use core::ops::Range;

use tft_core::internal::{Powers, subtrees};

use super::Direction::{self, Forward, Inverse};
use super::subtrees::{EachTile, Visit};
use super::tables::{SEEDS, Subtree};
use super::{Vectorised, with_stack};
use crate::arithmetic::{Arithmetic, Elem, Vector};
use crate::vector::{Lanes, Plain};

/// A node of about this size is taken level by level.
const TILE_BYTES: usize = 16 << 10;

/// From this many vectors on, a row has a multiplier of its own.
const WIDE_VECTORS: usize = 3;

/// The most elements whose multipliers are tabulated, where rows are shorter.
const TABLE: usize = WIDE_VECTORS * 16 * 16;

impl<A: Arithmetic, S> Vectorised<A, S> {
    /// Transforms the complete subtrees of rows from position `start`, or inverts them.
    #[inline(never)]
    pub(super) fn transform_columns(
        &self,
        direction: Direction,
        x: &mut [Elem<A>],
        start: usize,
        width: usize,
    ) {
        // From 16 rows on, every run above a tile is whole vectors.
        let fitting = (TILE_BYTES / size_of::<Elem<A>>() / width).clamp(16, 2 * SEEDS);
        let rows = x.len() / width;
        let tile = 1 << fitting.ilog2();
        let course = Visit::<Elem<A>>::Transform(direction).course(width.saturating_mul(tile));
        let mut work = |stage: &mut [Elem<A>]| {
            let each_tile: EachTile<_> =
                &mut |x, _, index| self.column_tile(direction, x, index, width, stage);
            for node in subtrees(start, rows) {
                let x = &mut x[(node.positions().start - start) * width..][..node.len * width];
                self.walk(course, x, None, node.index, each_tile);
            }
        };
        if width.is_multiple_of(A::LANES) {
            work(&mut [])
        } else {
            with_stack(tile.min(rows) * A::LANES, &mut work)
        }
    }

    // Inlined, it would be compiled once for each entry of a vtable.
    #[inline(never)]
    fn column_tile(
        &self,
        direction: Direction,
        x: &mut [Elem<A>],
        index: usize,
        width: usize,
        stage: &mut [Elem<A>],
    ) {
        let levels = (x.len() / width).ilog2() as usize;
        let mut spare = None;
        let twiddles = self.points(direction).subtree(self.arithmetic, index, levels, &mut spare);
        // Below these levels, runs are no longer whole vectors. Four such levels take two passes.
        let whole =
            levels.saturating_sub(A::LANES.ilog2().saturating_sub(width.trailing_zeros()) as usize);
        let middle = if levels - whole > 3 { whole + 2 } else { whole };
        if direction == Inverse {
            self.import_run(x);
            self.ragged_pass(Inverse, x, twiddles, middle..levels, stage);
            self.ragged_pass(Inverse, x, twiddles, whole..middle, stage);
            self.passes(Inverse, x, None, twiddles, 0..whole);
        } else {
            self.passes(Forward, x, None, twiddles, 0..whole);
            self.ragged_pass(Forward, x, twiddles, whole..middle, stage);
            self.ragged_pass(Forward, x, twiddles, middle..levels, stage);
            self.export_run(x);
        }
    }

    /// One pass, whose runs end in part of a vector. The last vector of each goes through the pass
    /// in `stage`. It overlaps the run's others, or if there are none, runs that are written after it.
    fn ragged_pass(
        &self,
        direction: Direction,
        x: &mut [Elem<A>],
        twiddles: Subtree<Elem<A>>,
        levels: Range<usize>,
        stage: &mut [Elem<A>],
    ) {
        if levels.is_empty() {
            return;
        }
        let run = x.len() >> levels.end;
        let stage = &mut stage[..A::LANES << levels.end];
        let starts = (run.saturating_sub(A::LANES)..).step_by(run);
        enter!(self.arithmetic, |a| {
            for (vector, start) in zip(stage.chunks_exact_mut(A::LANES), starts.clone()) {
                a.store(vector, a.load(&x[start..]));
            }
        });
        self.passes(direction, stage, None, twiddles, levels.clone());
        if run > A::LANES {
            self.passes(direction, x, None, twiddles, levels);
        }
        enter!(self.arithmetic, |a| {
            for (vector, start) in zip(stage.chunks_exact(A::LANES), starts) {
                a.store(&mut x[start..], a.load(vector));
            }
        });
    }

    /// Multipliers are factors times R, for `dot`: unlike twiddles, those may be 0.
    pub(super) fn multiply_rows(
        &self,
        x: &mut [Elem<A>],
        start: usize,
        width: usize,
        powers: &Powers<Elem<A>>,
    ) {
        enter!(self.arithmetic, |a| {
            let radix = self.tables().scale(a, -A::SHIFT.cast_signed());
            let ratio = a.factor(a.mul(a.admit(a.lanes().splat(powers.ratio)), radix));
            let first = a.factor(a.mul(a.admit(a.lanes().splat(powers.first)), radix));
            let mut power = raised(a, first, ratio, start);
            if width >= WIDE_VECTORS * A::LANES {
                for row in x.chunks_exact_mut(width) {
                    let last = a.dot(&[a.loose_factor(a.load(&row[width - A::LANES..]))], &[power]);
                    for vector in A::Lanes::vectors_mut(&mut row[..width - 1]) {
                        vector.0 = a.dot(&[a.loose_factor(vector.0)], &[power]);
                    }
                    a.store(&mut row[width - A::LANES..], last);
                    power = times(a, power, ratio);
                }
                return;
            }
            // Enough vectors of multipliers that none waits for its own last product.
            let rows = A::LANES * 6_usize.div_ceil(width);
            let mut table = [Plain::ZERO; TABLE];
            for row in 0..rows {
                for start in (row * width..(row + 1) * width).step_by(A::LANES) {
                    a.store(&mut table[start..], power);
                }
                power = times(a, power, ratio);
            }
            let step = raised(a, ratio, ratio, rows - 1);
            for x in x.chunks_mut(rows * width) {
                let table = &mut table[..];
                update!(a: A, [x, table] => [a.dot(&[a.loose_factor(x)], &[table]), times(a, table, step)]);
            }
        });
    }
}

#[inline(always)]
fn times<A: Arithmetic>(a: A, x: Vector<A>, y: Vector<A>) -> Vector<A> {
    a.factor(a.dot(&[x], &[y]))
}

/// x·base^exponent
#[inline(always)]
fn raised<A: Arithmetic>(
    a: A,
    mut x: Vector<A>,
    mut base: Vector<A>,
    mut exponent: usize,
) -> Vector<A> {
    while exponent > 0 {
        if exponent % 2 == 1 {
            x = times(a, x, base);
        }
        (base, exponent) = (times(a, base, base), exponent / 2);
    }
    x
}
