//! The last four levels, inside the nodes of 16 elements that are called groups.
//!
//! A block is one group per lane. Transposed, it has element k of every group in vector k, so
//! these levels too are butterflies between whole vectors.

use core::iter::zip;
use core::ptr::from_ref;

use super::leaves::{self, LEAF, Leaf, StoredLeaf};
use super::passes::network;
use super::tables::{Points, SEEDS, Subtree};
use super::{Direction, GROUP, GROUP_LEVELS, Vectorised};
use crate::arithmetic::{Arithmetic, Elem, Twiddle, Vector};
use crate::vector::{Lanes, Plain, Unaligned};

type Block<A> = [Unaligned<Vector<A>>; GROUP];

#[inline(always)]
fn blocks<A: Arithmetic>(x: &mut [Elem<A>]) -> &mut [Block<A>] {
    A::Lanes::vectors_mut(x).as_chunks_mut().0
}

/// The leaf at the start of part of a spectrum.
#[inline(always)]
fn stored_leaf<A: Arithmetic>(spectrum: &[Elem<A>]) -> &StoredLeaf<A> {
    A::Lanes::vectors(spectrum).first_chunk().expect("the spectrum covers the node")
}

/// Transposes each square of `LANES` vectors.
#[inline(always)]
fn transpose<A: Arithmetic>(a: A, v: &mut [Vector<A>; GROUP]) {
    unroll!(long k < GROUP / 2 * A::LANES.ilog2() as usize => {
        let span = 1 << (k / (GROUP / 2));
        let pair = k % (GROUP / 2);
        let i = pair + pair / span * span;
        [v[i], v[i + span]] = a.lanes().exchange(v[i], v[i + span], span);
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

impl<A: Arithmetic, S> Vectorised<A, S> {
    /// Transforms whole blocks within one tile, the first of whose groups is node `first`.
    /// Forward it goes from loose to canonical, and inverse from plain to narrow.
    pub(super) fn groups(&self, direction: Direction, x: &mut [Elem<A>], first: usize) {
        match direction {
            Direction::Forward => self.lower_levels::<false>(x, self.points(direction), first),
            Direction::Inverse => self.lower_levels::<true>(x, self.points(direction), first),
        }
    }

    fn lower_levels<const INVERSE: bool>(
        &self,
        x: &mut [Elem<A>],
        points: &Points<Elem<A>>,
        first: usize,
    ) {
        let bases = (first >= SEEDS)
            .then(|| points.leftmost(self.arithmetic, first - first % SEEDS, GROUP_LEVELS));
        enter!(self.arithmetic, |a| {
            for (block, group) in zip(blocks::<A>(x), (first % SEEDS..).step_by(A::LANES)) {
                let mut seeds = [Plain::ZERO; GROUP_LEVELS];
                let mut leftmost = [Twiddle::BLANK; GROUP_LEVELS];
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
                let w = twiddles.row.load(a.lanes(), first + i * A::LANES);
                let leaves = leaves::split(a, load_transposed(a, block), w);
                unroll!(i < GROUP => block[i].0 = leaves[i / LEAF][i % LEAF]);
            }
        });
    }

    /// Multiplies each group of a tile by 2/R, and by kept leaves or else by itself.
    pub(super) fn multiply_leaves(
        &self,
        x: &mut [Elem<A>],
        kept: Option<&[Elem<A>]>,
        twiddles: [Subtree<Elem<A>>; 2],
    ) {
        let Some(kept) = kept else {
            return self.map_leaves(
                x,
                twiddles,
                #[inline(always)]
                |a, _, x, w| {
                    for (side, x) in x.iter_mut().enumerate() {
                        *x = leaves::square(a, x, if side == 0 { w } else { a.negative(w) });
                    }
                },
            );
        };
        let tile_size = size_of_val(kept);
        let kept: &[[[_; LEAF]; 2]] = A::Lanes::vectors(kept).as_chunks().0.as_chunks().0;
        self.map_leaves(
            x,
            twiddles,
            #[inline(always)]
            |a, i, x, w| {
                // Unrolled, this is so much code that short products are slower with AVX2.
                for (side, (x, kept)) in zip(x, &kept[i]).enumerate() {
                    // The next tile's leaves: a long spectrum has left the cache by now.
                    for line in (0..size_of_val(kept)).step_by(64) {
                        a.lanes().prefetch(from_ref(kept).wrapping_byte_add(tile_size + line));
                    }
                    leaves::multiply(a, x, kept, if side == 0 { w } else { a.negative(w) });
                }
            },
        );
    }

    /// Sets each group of the tile at `start` to 2/R times the sum of the products of kept leaves.
    pub(super) fn sum_leaves(
        &self,
        x: &mut [Elem<A>],
        pairs: &[[&[Elem<A>]; 2]],
        start: usize,
        [forward, inverse]: [Subtree<Elem<A>>; 2],
    ) {
        let first = forward.top * (x.len() / GROUP);
        enter!(self.arithmetic, |a| {
            for (i, block) in blocks::<A>(x).iter_mut().enumerate() {
                let w = forward.row.load(a.lanes(), first + i * A::LANES);
                let mut sums = [[Plain::ZERO; LEAF]; 2];
                for (side, sum) in sums.iter_mut().enumerate() {
                    let at = start + i * Self::BLOCK + side * LEAF * A::LANES;
                    for [x, y] in pairs {
                        let x = stored_leaf::<A>(&x[at..]);
                        let mut term = [Plain::ZERO; LEAF];
                        unroll!(k < LEAF => term[k] = x[k].0);
                        leaves::multiply(
                            a,
                            &mut term,
                            stored_leaf::<A>(&y[at..]),
                            if side == 0 { w } else { a.negative(w) },
                        );
                        unroll!(k < LEAF => sum[k] = a.narrow(a.add(sum[k], term[k])));
                    }
                }
                let w = inverse.row.load(a.lanes(), first + i * A::LANES);
                store_transposed(a, block, leaves::join(a, sums, w));
            }
        });
    }

    /// Takes block `i` down to its `leaves`, has `map(a, i, leaves, w)` change them, and comes back up.
    fn map_leaves(
        &self,
        x: &mut [Elem<A>],
        [forward, inverse]: [Subtree<Elem<A>>; 2],
        map: impl Fn(A, usize, &mut [Leaf<A>; 2], Twiddle<Vector<A>>),
    ) {
        let first = forward.top * (x.len() / GROUP);
        enter!(self.arithmetic, |a| {
            for (i, block) in blocks::<A>(x).iter_mut().enumerate() {
                let w = forward.row.load(a.lanes(), first + i * A::LANES);
                let mut mapped = leaves::split(a, load_transposed(a, block), w);
                map(a, i, &mut mapped, w);
                let w = inverse.row.load(a.lanes(), first + i * A::LANES);
                store_transposed(a, block, leaves::join(a, mapped, w));
            }
        });
    }
}
