//! The upper levels of a subtree, where whole vectors meet: up to three levels to a pass.

use core::array::from_fn;
use core::cell::Cell;
use core::ops::Range;

use tft_core::internal::{FAN, FOLD_FAN, Fold};

use super::Direction::{self, Forward, Inverse};
use super::Vectorised;
use super::tables::Subtree;
use crate::arithmetic::{Arithmetic, Elem, Twiddle, Vector};
use crate::vector::{Lanes, Plain, Unaligned};

/// All the butterflies of a node of `N` vectors.
///
/// Forward they are (x + wy, x − wy), from loose to loose. Inverse they are (x + y, w(x − y)), from
/// narrow to narrow. `times(y, level, j)` multiplies by the w of node j of that level.
#[inline(always)]
pub fn network<A: Arithmetic, const N: usize, const INVERSE: bool>(
    a: A,
    v: &mut [Vector<A>; N],
    times: impl Fn(Vector<A>, usize, usize) -> Vector<A>,
) {
    // A level's products stand together, so that the processor overlaps their long latencies.
    unroll!(long step < N * N.ilog2() as usize => {
        let round = step / N;
        let is_product = (step % N < N / 2) != INVERSE;
        let pair = step % (N / 2);
        let remaining = const { N.ilog2() as usize - 1 } - round;
        let level = if INVERSE { remaining } else { round };
        let period = if !A::HAS_HEADROOM { 1 } else if INVERSE { 2 } else { 3 };
        let half = N >> (level + 1);
        let narrows = remaining.is_multiple_of(period);
        let j = pair / half;
        let i = pair + pair / half * half;
        let x = v[i];
        let y = v[i + half];
        (v[i], v[i + half]) = if is_product {
            (x, times(y, level, j))
        } else if INVERSE {
            let sum = a.add(x, y);
            (if narrows { a.narrow(sum) } else { sum }, a.sub(x, y))
        } else {
            // The next level's x is narrowed as it is made, where that costs less.
            let x = if round == 0 && narrows { a.narrow(x) } else { x };
            if pair % half < half / 2 && (remaining - 1).is_multiple_of(period) {
                (a.narrow(a.add(x, y)), a.narrow_sub(x, y))
            } else {
                (a.add(x, y), a.sub(x, y))
            }
        };
    });
}

/// The rows of some nodes, which lie `stride` elements apart. Each slice starts at a row of the first
/// node, and the last ends with the last node. They overlap, so that one index serves them all.
#[derive(Clone, Copy)]
pub struct Fan<'a, E, const N: usize> {
    starts: [&'a [Cell<E>]; N],
    width: usize,
    stride: usize,
}

impl<'a, E, const N: usize> Fan<'a, E, N> {
    /// The rows of consecutive nodes of `len` elements.
    #[inline(always)]
    fn of_nodes(x: &'a mut [E], len: usize) -> Self {
        let cells = Cell::from_mut(x).as_slice_of_cells();
        let width = len / N;
        Self { starts: from_fn(|i| &cells[i * width..]), width, stride: len }
    }

    /// The rows of one node, or of some of its columns.
    #[inline(always)]
    pub fn apart(rows: [&'a mut [E]; N]) -> Self {
        let width = rows[0].len();
        let starts = rows.map(|row| Cell::from_mut(row).as_slice_of_cells());
        Self { starts, width, stride: width }
    }
}

type Slot<A> = Cell<Unaligned<Vector<A>>>;

/// Runs the network down each whole column of vectors. `input(held, row, column)` gives its input there.
#[inline(always)]
pub fn columns<A: Arithmetic, const N: usize, const INVERSE: bool>(
    a: A,
    Fan { mut starts, width, stride }: Fan<Elem<A>, N>,
    Subtree { row, mut top }: Subtree<Elem<A>>,
    input: impl Fn(&Slot<A>, usize, usize) -> Vector<A>,
) {
    let len = starts[N - 1].len();
    let mut start = 0;
    unroll!(i < N => starts[i] = &starts[i][..len]);
    while start < len {
        let mut twiddles = [Twiddle::BLANK; N];
        let mut rows = [&[][..]; N];
        unroll!(i < N => rows[i] = A::Lanes::shared_vectors(&starts[i][start..][..width]));
        unroll!(i < N - 1 => {
            let level = (i + 1).ilog2();
            twiddles[i + 1] = row.splat(a.lanes(), (top << level) + (i + 1 - (1 << level)));
        });
        if top == 0 {
            each_column::<A, N, INVERSE, true>(a, rows, &twiddles, &input);
        } else {
            each_column::<A, N, INVERSE, false>(a, rows, &twiddles, &input);
        }
        (top, start) = (top + 1, start + stride);
    }
}

/// Along the tree's `LEFT` side the twiddles are 1.
#[inline(always)]
fn each_column<A: Arithmetic, const N: usize, const INVERSE: bool, const LEFT: bool>(
    a: A,
    rows: [&[Slot<A>]; N],
    twiddles: &[Twiddle<Vector<A>>; N],
    input: &impl Fn(&Slot<A>, usize, usize) -> Vector<A>,
) {
    #[allow(clippy::needless_range_loop, reason = "it indexes every row")]
    for column in 0..rows[0].len() {
        let mut v = [Vector::<A>::ZERO; N];
        unroll!(i < N => v[i] = (*input)(&rows[i][column], i, column));
        network::<A, N, INVERSE>(
            a,
            &mut v,
            #[inline(always)]
            |y, level, j| {
                if LEFT && j == 0 { a.narrow(y) } else { a.mul(y, twiddles[(1 << level) + j]) }
            },
        );
        unroll!(i < N => rows[i][column].set(Unaligned(v[i])));
    }
}

/// The input of a pass that works in place.
#[inline(always)]
fn held<V: Copy>(vector: &Cell<Unaligned<V>>, _row: usize, _column: usize) -> V {
    vector.get().0
}

/// Cuts a node into `N` equal rows.
#[inline(always)]
fn rows<T, const N: usize>(mut node: &mut [T]) -> [&mut [T]; N] {
    let width = node.len() / N;
    let mut rows: [&mut [T]; N] = from_fn(|_| Default::default());
    unroll!(i < N => rows[i] = node.split_off_mut(..width).expect("the rows fit"));
    rows
}

fn taken<'a, T, const N: usize>(rows: &'a mut [&mut [T]]) -> [&'a mut [T]; N] {
    rows.as_mut_array().expect("there are N rows").each_mut().map(|row| &mut **row)
}

impl<A: Arithmetic, S> Vectorised<A, S> {
    /// The top `levels` levels of the node `x`, which is first made from `fold` if there is one.
    // Inlined, its twiddles would take stack at every depth of a walk.
    #[inline(never)]
    pub(super) fn upper_levels(
        &self,
        direction: Direction,
        x: &mut [Elem<A>],
        fold: Option<Fold<Elem<A>>>,
        index: usize,
        levels: usize,
    ) {
        let mut spare = None;
        let twiddles = self.points(direction).subtree(self.arithmetic, index, levels, &mut spare);
        self.passes(direction, x, fold, twiddles, 0..levels);
    }

    pub(super) fn passes(
        &self,
        direction: Direction,
        x: &mut [Elem<A>],
        fold: Option<Fold<Elem<A>>>,
        twiddles: Subtree<Elem<A>>,
        mut levels: Range<usize>,
    ) {
        if let Some(fold) = fold {
            let fused = FOLD_FAN.ilog2() as usize;
            if levels.end >= fused {
                self.fold_pass(rows(x), fold, twiddles);
                levels.start = fused;
            } else {
                self.fold_alone(x, fold);
            }
        }
        let count = match levels.len() {
            0 => return,
            1 => 1,
            2 | 4 | 5 | 7 => 2,
            _ => 3,
        };
        let below = levels.start + count..levels.end;
        if direction == Inverse && !below.is_empty() {
            self.passes(direction, x, None, twiddles, below.clone());
        }
        // Each node of the level goes to its descendants, or back, as far as those are whole vectors.
        let len = x.len() >> levels.start;
        let top = twiddles.top << levels.start;
        let own = Subtree { top, ..twiddles };
        match count {
            1 => self.pass::<2>(direction, Fan::of_nodes(x, len), own),
            2 => self.pass::<4>(direction, Fan::of_nodes(x, len), own),
            _ => self.pass::<8>(direction, Fan::of_nodes(x, len), own),
        }
        if direction == Forward && !below.is_empty() {
            self.passes(direction, x, None, twiddles, below);
        }
    }

    /// One thread's share of the top pass of node `index`.
    #[inline(never)]
    pub(super) fn fan(
        &self,
        direction: Direction,
        rows: &mut [&mut [Elem<A>]],
        fold: Option<Fold<Elem<A>>>,
        index: usize,
    ) {
        let mut spare = None;
        let levels = rows.len().ilog2() as usize;
        let twiddles = self.points(direction).subtree(self.arithmetic, index, levels, &mut spare);
        match (fold, rows.len()) {
            (Some(fold), _) => self.fold_pass(taken(rows), fold, twiddles),
            (None, FOLD_FAN) => self.pass::<FOLD_FAN>(direction, Fan::apart(taken(rows)), twiddles),
            (None, _) => self.pass::<FAN>(direction, Fan::apart(taken(rows)), twiddles),
        }
    }

    /// One pass over any rows, with the twiddles of their first node.
    #[inline]
    pub(super) fn pass<const N: usize>(
        &self,
        direction: Direction,
        rows: Fan<Elem<A>, N>,
        twiddles: Subtree<Elem<A>>,
    ) {
        match direction {
            Forward => enter!(self.arithmetic, |a| columns::<A, N, false>(a, rows, twiddles, held)),
            Inverse => enter!(self.arithmetic, |a| columns::<A, N, true>(a, rows, twiddles, held)),
        }
    }
}
