//! The last four levels, inside the nodes of 16 elements that are called groups.
//!
//! A block is one group per lane. Transposed, it has element k of every group in vector k, so
//! these levels too are butterflies between whole vectors.

use core::iter::zip;

use super::passes::network;
use super::tables::{SEEDS, Subtree};
use super::{GROUP, GROUP_LEVELS, Vectorised};
use crate::arithmetic::{Arithmetic, Elem, TERMS, Twiddle, Vector};
use crate::vector::{Lanes, Plain, Unaligned};

type Block<A> = [Unaligned<Vector<A>>; GROUP];

/// A product stops at residues modulo x^LEAF − c, and multiplies those directly.
pub const LEAF: usize = TERMS;

#[inline(always)]
fn blocks<A: Arithmetic>(x: &mut [Elem<A>]) -> &mut [Block<A>] {
    A::Lanes::vectors_mut(x).as_chunks_mut().0
}

/// Transposes each square of `LANES` vectors.
#[inline(always)]
fn transpose<A: Arithmetic>(a: A, v: &mut [Vector<A>; GROUP]) {
    unroll!(round < A::LANES.ilog2() as usize => {
        let span = 1 << round;
        unroll!(pair < GROUP / 2 => {
            let i = pair + pair / span * span;
            [v[i], v[i + span]] = a.lanes().exchange(v[i], v[i + span], span);
        });
    });
}

/// Where in a block the vector lies that is number `i` before transposing.
#[inline(always)]
fn place<A: Arithmetic>(i: usize) -> usize {
    i % A::LANES * (GROUP / A::LANES) + i / A::LANES
}

#[inline(always)]
fn load_transposed<A: Arithmetic>(a: A, block: &Block<A>) -> [Vector<A>; GROUP] {
    let mut v = [Plain::ZERO; GROUP];
    unroll!(i < GROUP => v[i] = block[place::<A>(i)].0);
    transpose(a, &mut v);
    v
}

#[inline(always)]
fn store_transposed<A: Arithmetic>(a: A, block: &mut Block<A>, mut v: [Vector<A>; GROUP]) {
    transpose(a, &mut v);
    unroll!(i < GROUP => block[place::<A>(i)].0 = v[i]);
}

/// The residues modulo x^LEAF − w and x^LEAF + w of each group in a block, as factors.
#[inline(always)]
fn leaves<A: Arithmetic>(a: A, block: &Block<A>, w: Twiddle<Vector<A>>) -> [[Vector<A>; LEAF]; 2] {
    let (v, mut leaves) = (load_transposed(a, block), [[Plain::ZERO; LEAF]; 2]);
    unroll!(i < LEAF => {
        let (x, y) = (if A::ELASTIC { v[i] } else { a.narrow(v[i]) }, a.mul(v[i + LEAF], w));
        (leaves[0][i], leaves[1][i]) = (a.loose_factor(a.add(x, y)), a.loose_factor(a.sub(x, y)));
    });
    leaves
}

/// x·y/R modulo x^LEAF − w, or modulo x^LEAF + w if `NEGATED`. Factors to narrow.
#[inline(always)]
fn leaf_product<A: Arithmetic, const NEGATED: bool>(
    a: A,
    x: &[Vector<A>; LEAF],
    y: &[Vector<A>; LEAF],
    w: Twiddle<Vector<A>>,
) -> [Vector<A>; LEAF] {
    // x from its top coefficient down, then again times ±w: each run of LEAF meets y once.
    let (mut unrolled, mut product) = ([Plain::ZERO; 2 * LEAF], *x);
    unroll!(i < LEAF => unrolled[i] = x[LEAF - 1 - i]);
    unroll!(i < LEAF => {
        let wrapped = a.mul(unrolled[i], w);
        unrolled[LEAF + i] = if NEGATED { a.loose_factor(a.sub(Plain::ZERO, wrapped)) } else { a.factor(wrapped) };
        product[LEAF - 1 - i] = a.dot(unrolled[i..].first_chunk().expect("the run fits"), y);
    });
    product
}

impl<A: Arithmetic, S> Vectorised<A, S> {
    /// Transforms whole blocks within one tile, the first of whose groups is node `first`.
    /// Forward it goes from loose to canonical, and inverse from plain to narrow.
    pub(super) fn lower_levels<const INVERSE: bool>(&self, x: &mut [Elem<A>], first: usize) {
        let points = self.points(INVERSE);
        enter!(self.arithmetic, |a| {
            let bases = (first >= SEEDS).then(
                #[inline(always)]
                || points.leftmost(a, first - first % SEEDS, GROUP_LEVELS),
            );
            for (block, group) in zip(blocks::<A>(x), (first % SEEDS..).step_by(A::LANES)) {
                let (mut seeds, mut leftmost) =
                    ([Plain::ZERO; GROUP_LEVELS], [Twiddle::BLANK; GROUP_LEVELS]);
                unroll!(level < GROUP_LEVELS => {
                    seeds[level] = a.load(&points.seeds[level][group..][..A::LANES]);
                    if let Some(bases) = &bases {
                        seeds[level] = a.tighten(a.mul(seeds[level], bases.splat(a.lanes(), level)));
                    }
                    leftmost[level] = a.twiddle(seeds[level]);
                });
                let second =
                    a.twiddle(a.tighten(a.mul(seeds[1], points.first.splat(a.lanes(), 1))));
                let mut v = load_transposed(a, block);
                if INVERSE {
                    unroll!(i < GROUP => v[i] = a.narrow(a.admit(v[i])));
                }
                network::<A, GROUP, INVERSE>(
                    a,
                    &mut v,
                    #[inline(always)]
                    |y, level, j| match (level, j) {
                        (_, 0) => a.mul(y, leftmost[level]),
                        (1, _) => a.mul(y, second),
                        // A second product costs less than making a twiddle for so few uses.
                        _ => a.mul(a.mul(y, leftmost[level]), points.first.splat(a.lanes(), j)),
                    },
                );
                if !INVERSE {
                    unroll!(i < GROUP => v[i] = a.export(a.narrow(v[i])));
                }
                store_transposed(a, block, v);
            }
        });
    }

    /// Replaces each block of a tile by its leaves, still transposed.
    pub(super) fn keep_leaves(&self, x: &mut [Elem<A>], twiddles: Subtree<Elem<A>>) {
        let first = twiddles.top * (x.len() / GROUP);
        enter!(self.arithmetic, |a| {
            for (i, block) in blocks::<A>(x).iter_mut().enumerate() {
                let leaves = leaves(a, block, twiddles.row.load(a.lanes(), first + i * A::LANES));
                unroll!(i < GROUP => block[i].0 = leaves[i / LEAF][i % LEAF]);
            }
        });
    }

    /// Multiplies each group of a tile by 2/R, and by kept leaves or else by itself.
    pub(super) fn multiply_leaves(
        &self,
        x: &mut [Elem<A>],
        kept: Option<&[Elem<A>]>,
        [forward, inverse]: [Subtree<Elem<A>>; 2],
    ) {
        let first = forward.top * (x.len() / GROUP);
        let kept: Option<&[Block<A>]> = kept.map(|y| A::Lanes::vectors(y).as_chunks().0);
        enter!(self.arithmetic, |a| {
            for (i, block) in blocks::<A>(x).iter_mut().enumerate() {
                let w = forward.row.load(a.lanes(), first + i * A::LANES);
                let x = leaves(a, block, w);
                let other = match kept {
                    Some(kept) => &kept[i],
                    None => {
                        unroll!(k < GROUP => block[k].0 = x[k / LEAF][k % LEAF]);
                        &*block
                    }
                };
                let mut y = x;
                unroll!(k < GROUP => y[k / LEAF][k % LEAF] = other[k].0);
                let left = leaf_product::<A, false>(a, &x[0], &y[0], w);
                let right = leaf_product::<A, true>(a, &x[1], &y[1], w);

                let w = inverse.row.load(a.lanes(), first + i * A::LANES);
                let mut v = [Plain::ZERO; GROUP];
                unroll!(k < LEAF => {
                    v[k] = a.narrow(a.add(left[k], right[k]));
                    v[k + LEAF] = a.mul(a.sub(left[k], right[k]), w);
                });
                store_transposed(a, block, v);
            }
        });
    }
}
