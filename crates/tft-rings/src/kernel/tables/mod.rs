//! Twiddles from tables of a fixed size.
//!
//! point(i + j) = point(i)·point(j) when i and j share no bit. So a twiddle is a table entry for
//! its low bits, times one root for each high bit: few factors, which keeps rounding errors small.

mod known;

use core::iter::zip;

pub use known::Encoding;

use super::{GROUP_LEVELS, ScalarSide};
use crate::arithmetic::{Arithmetic, Elem, Twiddle, Vector};
use crate::vector::{Lanes, Plain};

/// How many nodes of one level are tabulated, and so how many groups a tile can have.
pub const SEEDS: usize = 128;

/// The most levels that one [`Subtree`] covers.
const LEVELS: usize = SEEDS.ilog2() as usize + 1;

/// The most lanes in a vector: tables that are read from any offset have this much slack.
const SLACK: usize = 16;

/// One root per bit of an index.
pub const ROOTS: usize = 64 + SLACK;

/// An array of twiddles, laid out so that a run of them is a vector.
#[derive(Clone, PartialEq)]
pub struct Row<E, const N: usize = { 2 * SEEDS }> {
    values: [E; N],
    companions: [E; N],
}

impl<E: Plain, const N: usize> Row<E, N> {
    const BLANK: Self = Self { values: [E::ZERO; N], companions: [E::ZERO; N] };

    /// Twiddle `i`, in every lane.
    #[inline(always)]
    pub fn splat<L: Lanes<Elem = E>>(&self, lanes: L, i: usize) -> Twiddle<L::Vector> {
        debug_assert!(i < N);
        // The remainder only spares a bounds check.
        Twiddle {
            value: lanes.splat(self.values[i % N]),
            companion: lanes.splat(self.companions[i % N]),
        }
    }

    /// The twiddles from `i` on, one to a lane.
    #[inline(always)]
    pub fn load<L: Lanes<Elem = E>>(&self, lanes: L, i: usize) -> Twiddle<L::Vector> {
        let run = i..i + L::LANES;
        Twiddle {
            value: lanes.load(&self.values[run.clone()]),
            companion: lanes.load(&self.companions[run]),
        }
    }

    #[inline(always)]
    fn store<L: Lanes<Elem = E>>(&mut self, lanes: L, i: usize, w: Twiddle<L::Vector>) {
        lanes.store(&mut self.values[i..i + L::LANES], w.value);
        lanes.store(&mut self.companions[i..i + L::LANES], w.companion);
    }
}

/// The twiddles of the top levels of a subtree: node j of a level has entry `(top << level) + j`.
#[derive(Clone, Copy)]
pub struct Subtree<'a, E> {
    pub row: &'a Row<E>,
    pub top: usize,
}

/// The points of the ring, or their inverses.
#[derive(Clone, PartialEq)]
pub struct Points<E> {
    /// Entry k is point(2^k).
    roots: Row<E, ROOTS>,
    /// `seeds[level][i]` belongs to the twiddle of node i·2^level.
    pub seeds: [[E; SEEDS]; GROUP_LEVELS],
    /// Entry i is the twiddle of node i.
    pub first: Row<E>,
}

/// Everything that a ring keeps for its kernel.
#[derive(Clone, PartialEq)]
pub struct Tables<E> {
    /// Forward, then inverse.
    pub points: [Points<E>; 2],
    /// Entry k is the seed of 2^(SHIFT − k).
    scales: [E; 128 + SLACK],
}

impl<E: Plain> Tables<E> {
    pub const BLANK: Self = {
        let points = Points {
            roots: Row::BLANK,
            seeds: [[E::ZERO; SEEDS]; GROUP_LEVELS],
            first: Row::BLANK,
        };
        let inverses = Points { roots: Row::BLANK, seeds: points.seeds, first: Row::BLANK };
        Self { points: [points, inverses], scales: [E::ZERO; _] }
    };

    pub fn fill<A: Arithmetic<Lanes: Lanes<Elem = E>>>(
        &mut self,
        arithmetic: A,
        scalars: &impl ScalarSide<Elem = E>,
    ) {
        scalars.halvings(2 * A::SHIFT, &mut self.scales);
        let roots = scalars.roots();
        enter!(arithmetic, |a| {
            for scales in A::Lanes::vectors_mut(&mut self.scales) {
                scales.0 = a.tighten(a.narrow(a.admit(scales.0)));
            }
            let radix = self.scale(a, -A::SHIFT.cast_signed());
            let one = self.scales[A::SHIFT as usize];
            for (points, roots) in zip(&mut self.points, &roots) {
                for i in (0..ROOTS).step_by(A::LANES) {
                    let seed = a.tighten(a.mul(a.import(&roots[i..][..A::LANES]), radix));
                    points.roots.store(a.lanes(), i, a.twiddle(seed));
                }
                points.fill(a, one);
            }
        });
    }

    /// The multiplier 2^−k, for −SHIFT ≤ k ≤ 64.
    #[inline(always)]
    pub fn scale<A: Arithmetic<Lanes: Lanes<Elem = E>>>(&self, a: A, k: i32) -> Twiddle<Vector<A>> {
        a.twiddle(a.lanes().splat(self.scales[(A::SHIFT.cast_signed() + k) as usize]))
    }
}

impl<E: Plain> Points<E> {
    #[inline(always)]
    fn fill<A: Arithmetic<Lanes: Lanes<Elem = E>>>(&mut self, a: A, one: E) {
        self.seeds.iter_mut().for_each(|seeds| seeds[0] = one);
        for bit in 0..SEEDS.ilog2() as usize {
            for (level, seeds) in self.seeds.iter_mut().enumerate() {
                let root = self.roots.splat(a.lanes(), bit + level + 1);
                for i in (0..1 << bit).step_by(A::LANES) {
                    let product = a.tighten(a.mul(a.load(&seeds[i..][..A::LANES]), root));
                    a.store(&mut seeds[(1 << bit) + i..][..A::LANES], product);
                }
            }
        }
        let root = self.roots.splat(a.lanes(), LEVELS);
        for i in (0..SEEDS).step_by(A::LANES) {
            let seed = a.load(&self.seeds[0][i..][..A::LANES]);
            self.first.store(a.lanes(), i, a.twiddle(seed));
            self.first.store(a.lanes(), SEEDS + i, a.twiddle(a.tighten(a.mul(seed, root))));
        }
    }

    /// Point `index`, in every lane.
    #[inline(always)]
    pub fn point<A: Arithmetic<Lanes: Lanes<Elem = E>>>(
        &self,
        a: A,
        index: usize,
    ) -> Twiddle<Vector<A>> {
        let mut seed = a.lanes().splat(self.seeds[0][index / 2 % SEEDS]);
        for bit in set_bits(index & !(2 * SEEDS - 2)) {
            seed = a.mul(seed, self.roots.splat(a.lanes(), bit));
        }
        a.twiddle(a.tighten(seed))
    }

    /// Entry `level` is the twiddle of the first node that far below node `index`.
    #[inline(never)]
    pub fn leftmost<A: Arithmetic<Lanes: Lanes<Elem = E>>>(
        &self,
        arithmetic: A,
        index: usize,
        levels: usize,
    ) -> Row<E, SLACK> {
        enter!(arithmetic, |a| {
            let mut row = Row::BLANK;
            for level in (0..levels).step_by(A::LANES) {
                let mut seed = a.lanes().splat(self.seeds[0][0]);
                for bit in set_bits(index) {
                    seed = a.mul(seed, self.roots.load(a.lanes(), level + bit + 1));
                }
                row.store(a.lanes(), level, a.twiddle(a.tighten(seed)));
            }
            row
        })
    }

    /// The twiddles of `levels` levels from node `index` down, worked out in `spare` if need be.
    #[inline]
    pub fn subtree<'a, A: Arithmetic<Lanes: Lanes<Elem = E>>>(
        &'a self,
        arithmetic: A,
        index: usize,
        levels: usize,
        spare: &'a mut Option<Row<Elem<A>>>,
    ) -> Subtree<'a, E> {
        debug_assert!(levels <= LEVELS);
        if levels == 0 || index < (4 * SEEDS) >> levels {
            return Subtree { row: &self.first, top: index };
        }
        enter!(arithmetic, |a| {
            let row = spare.get_or_insert_with(|| Row::BLANK);
            let leftmost = self.leftmost(a, index, levels);
            // A short level spills into the place of the next, which then overwrites it.
            for level in 0..levels {
                let base = leftmost.splat(a.lanes(), level);
                for j in (0..1 << level).step_by(A::LANES) {
                    let seed = a.tighten(a.mul(a.load(&self.seeds[0][j..][..A::LANES]), base));
                    row.store(a.lanes(), (1 << level) + j, a.twiddle(seed));
                }
            }
            Subtree { row, top: 1 }
        })
    }
}

#[inline(always)]
fn set_bits(mut word: usize) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let bit = (word != 0).then_some(word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        bit
    })
}
