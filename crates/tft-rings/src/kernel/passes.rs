//! The upper levels of a subtree, where whole vectors meet: up to three levels to a pass.

use super::Vectorised;
use super::tables::{Row, Subtree};
use crate::arithmetic::{Arithmetic, Elem, Twiddle, Vector};
use crate::vector::{Lanes, Plain, Unaligned};
use tft_core::internal::FAN;

/// Loose to loose if forward: (x + wy, x − wy). Narrow to narrow if inverse: (x + y, w(x − y)).
///
/// `times` multiplies by w, from loose to narrow.
#[inline(always)]
pub fn butterfly<A: Arithmetic, const INVERSE: bool>(
    a: A,
    x: Vector<A>,
    y: Vector<A>,
    times: impl Fn(Vector<A>) -> Vector<A>,
) -> [Vector<A>; 2] {
    if INVERSE {
        [a.narrow(a.add(x, y)), times(a.sub(x, y))]
    } else {
        let (x, y) = (a.narrow(x), times(y));
        [a.add(x, y), a.sub(x, y)]
    }
}

/// All the butterflies of a node of `N` vectors. `times(y, level, j)` multiplies by the twiddle
/// of node j of that level.
#[inline(always)]
pub fn network<A: Arithmetic, const N: usize, const INVERSE: bool>(
    a: A,
    v: &mut [Vector<A>; N],
    times: impl Fn(Vector<A>, usize, usize) -> Vector<A>,
) {
    unroll!(round < N.ilog2() as usize => {
        let level = if INVERSE { N.ilog2() as usize - 1 - round } else { round };
        let half = N >> (level + 1);
        unroll!(pair < N / 2 => {
            let j = pair / half;
            let i = pair + j * half;
            [v[i], v[i + half]] = butterfly::<A, INVERSE>(a, v[i], v[i + half], #[inline(always)] |y| times(y, level, j));
        });
    });
}

/// Runs the network down each column of the node whose twiddle is entry `top` of `row`.
#[inline(always)]
fn columns<A: Arithmetic, const N: usize, const INVERSE: bool>(
    a: A,
    rows: [&mut [Unaligned<Vector<A>>]; N],
    row: &Row<Elem<A>>,
    top: usize,
) {
    let mut twiddles = [Twiddle::BLANK; N];
    unroll!(i < N - 1 => {
        let level = (i + 1).ilog2();
        twiddles[i + 1] = row.splat(a.lanes(), (top << level) + (i + 1 - (1 << level)));
    });
    if top == 0 {
        each_column::<A, N, INVERSE, true>(a, rows, &twiddles);
    } else {
        each_column::<A, N, INVERSE, false>(a, rows, &twiddles);
    }
}

/// Along the tree's `LEFT` side the twiddles are 1.
#[inline(always)]
fn each_column<A: Arithmetic, const N: usize, const INVERSE: bool, const LEFT: bool>(
    a: A,
    rows: [&mut [Unaligned<Vector<A>>]; N],
    twiddles: &[Twiddle<Vector<A>>; N],
) {
    let width = rows[0].len();
    unroll!(i < N => assert!(rows[i].len() == width));
    #[allow(clippy::needless_range_loop, reason = "it indexes every row")]
    for column in 0..width {
        let mut v = [Vector::<A>::ZERO; N];
        unroll!(i < N => v[i] = rows[i][column].0);
        network::<A, N, INVERSE>(
            a,
            &mut v,
            #[inline(always)]
            |y, level, j| {
                if LEFT && j == 0 { a.narrow(y) } else { a.mul(y, twiddles[(1 << level) + j]) }
            },
        );
        unroll!(i < N => rows[i][column].0 = v[i]);
    }
}

/// Cuts a node into `N` equal rows.
#[inline(always)]
pub fn rows<T, const N: usize>(mut node: &mut [T]) -> [&mut [T]; N] {
    let width = node.len() / N;
    let mut rows: [&mut [T]; N] = core::array::from_fn(|_| Default::default());
    unroll!(i < N => rows[i] = node.split_off_mut(..width).expect("the rows fit"));
    rows
}

impl<A: Arithmetic, S> Vectorised<A, S> {
    /// The top `levels` levels of the node `x`.
    #[inline(never)]
    pub(super) fn upper_levels<const INVERSE: bool>(
        &self,
        x: &mut [Elem<A>],
        index: usize,
        levels: usize,
    ) {
        let mut spare = None;
        let twiddles = self.points(INVERSE).subtree(self.arithmetic, index, levels, &mut spare);
        self.passes::<INVERSE>(x, twiddles, 0, levels);
    }

    /// The levels `start..end` of the node `x`.
    pub(super) fn passes<const INVERSE: bool>(
        &self,
        x: &mut [Elem<A>],
        twiddles: Subtree<Elem<A>>,
        start: usize,
        end: usize,
    ) {
        let (pass, levels): (fn(&Self, &mut _, Subtree<_>, usize), _) = match end - start {
            0 => return,
            1 => (Self::pass::<2, INVERSE>, 1),
            2 | 4 | 5 | 7 => (Self::pass::<4, INVERSE>, 2),
            _ => (Self::pass::<8, INVERSE>, 3),
        };
        if !INVERSE {
            pass(self, x, twiddles, start);
        }
        self.passes::<INVERSE>(x, twiddles, start + levels, end);
        if INVERSE {
            pass(self, x, twiddles, start);
        }
    }

    /// Takes each node of one level to its `N` descendants, or back.
    fn pass<const N: usize, const INVERSE: bool>(
        &self,
        x: &mut [Elem<A>],
        twiddles: Subtree<Elem<A>>,
        level: usize,
    ) {
        enter!(self.arithmetic, |a| {
            let mut x = A::Lanes::vectors_mut(x);
            let (len, Subtree { row, top }) = (x.len() >> level, twiddles);
            for top in top << level..(top + 1) << level {
                let node = x.split_off_mut(..len).expect("the nodes fit");
                columns::<A, N, INVERSE>(a, rows(node), row, top);
            }
        });
    }

    /// Three levels, on some columns of node `index`.
    #[inline(never)]
    pub(super) fn fan<const INVERSE: bool>(&self, rows: [&mut [Elem<A>]; FAN], index: usize) {
        let (mut spare, levels) = (None, FAN.ilog2() as usize);
        let twiddles = self.points(INVERSE).subtree(self.arithmetic, index, levels, &mut spare);
        let rows = rows.map(A::Lanes::vectors_mut);
        enter!(self.arithmetic, |a| columns::<A, FAN, INVERSE>(
            a,
            rows,
            twiddles.row,
            twiddles.top
        ));
    }
}
