//! The walk down a node and back, depth first and two levels at a time.

use core::iter::zip;

use super::Branch;
use super::butterflies::{Split, Z};
use super::roots::{MADE_GROUPS, TABLE, TABULATED, Twiddles, root};
use super::runs::{Run, columns};
use crate::vector::{FloatLanes, Plain};

/// The most complex numbers that are taken level by level: eight rows of them fill a small L1 cache.
pub const TILE: usize = 256;

/// The twiddles of a tile, and where those of each depth start.
pub type TileTwiddles<'a> = (&'a [Twiddles], [usize; 4]);

/// The level or two below a node, which has `len` complex numbers from place `at`.
#[derive(Clone, Copy)]
pub struct Pass {
    pub at: usize,
    pub len: usize,
    ways: usize,
    twiddles: [[f64; 2]; 3],
}

pub trait Walk: Sized {
    type Lanes: FloatLanes<Elem = f64>;

    fn lanes(&self) -> Self::Lanes;

    fn pass<const INVERSE: bool>(&self, pass: &Pass);

    fn tile(&mut self, at: usize, len: usize, tile_twiddles: TileTwiddles);

    /// Visits node `index`, of 32 complex numbers or more, with one pass at least.
    fn node(&mut self, at: usize, len: usize, index: usize, made: &mut [Twiddles; MADE_GROUPS]) {
        let branch = Branch { at, len, index };
        let pass = &Pass::below(branch);
        self.pass::<false>(pass);
        for child in branch.children() {
            self.node_or_tile(child.at, child.len, child.index, made);
        }
        self.pass::<true>(pass);
    }

    fn node_or_tile(
        &mut self,
        at: usize,
        len: usize,
        index: usize,
        made: &mut [Twiddles; MADE_GROUPS],
    ) {
        if len <= TILE && len.ilog2().is_multiple_of(2) {
            self.tile(at, len, tile_twiddles(self.lanes(), len, index, made));
        } else {
            self.node(at, len, index, made);
        }
    }
}

/// The twiddle of node j of a depth is that of the depth's first node times that of node j itself.
fn tile_twiddles<L: FloatLanes<Elem = f64>>(
    lanes: L,
    len: usize,
    index: usize,
    made: &mut [Twiddles; MADE_GROUPS],
) -> TileTwiddles<'_> {
    if (index + 1) * (len / 4) <= TABULATED {
        return (&TABLE, [index, index << 2, index << 4, index << 6]);
    }
    let firsts = [0, 4, 8, 24];
    let angle = (index as u64).reverse_bits();
    enter!(Split(lanes), |a| {
        let mut angles = [0; 12];
        let mut bases = [[0.0; 12]; 2];
        unroll!(i < 12 => angles[i] = (angle >> (i / 3 * 2 + 2)).wrapping_mul(i as u64 % 3 + 1));
        for (i, angle) in angles.into_iter().enumerate() {
            [bases[0][i], bases[1][i]] = root(angle);
        }
        for (depth, first) in zip(0..len.ilog2() as usize / 2, firsts) {
            let groups = &mut made[first / 4..][..(1_usize << (2 * depth)).div_ceil(4)];
            let mut base: [Z<L>; 3] = Plain::ZERO;
            unroll!(i < 3 => base[i] = a.splat([bases[0][3 * depth + i], bases[1][3 * depth + i]]));
            for (group, entry) in zip(groups, &TABLE) {
                unroll!(power < 3 => {
                    let w = a.mul(a.load(&entry[power]), base[power]);
                    unroll!(part < 2 => a.0.store(&mut group[power][part], w[part]));
                });
            }
        }
    });
    (made, firsts)
}

impl Pass {
    /// The levels between a branch and its children.
    #[inline(always)]
    pub fn below(branch: Branch) -> Self {
        let ways = branch.ways();
        let angle = ((ways * branch.index) as u64).reverse_bits();
        let mut twiddles = [[0.0; 2]; 3];
        for (w, power) in zip(&mut twiddles, 1..ways as u64) {
            *w = root(angle.wrapping_mul(power));
        }
        Self { at: branch.at, len: branch.len, ways, twiddles }
    }

    /// `outer` converts what the node itself holds: before a forward pass, and after an inverse one.
    #[inline(always)]
    pub fn run<L: FloatLanes<Elem = f64>, const INVERSE: bool>(
        &self,
        a: Split<L>,
        x: impl Run<L>,
        outer: impl Fn(Z<L>) -> Z<L>,
    ) {
        #[inline(always)]
        fn converted<T: Copy, const N: usize, const INVERSE: bool>(
            mut z: [T; N],
            outer: impl Fn(T) -> T,
            butterfly: impl Fn([T; N]) -> [T; N],
        ) -> [T; N] {
            unroll!(i < N => if !INVERSE { z[i] = outer(z[i]) });
            z = butterfly(z);
            unroll!(i < N => if INVERSE { z[i] = outer(z[i]) });
            z
        }
        let w = [a.splat(self.twiddles[0]), a.splat(self.twiddles[1]), a.splat(self.twiddles[2])];
        if self.ways == 2 {
            columns(
                x,
                #[inline(always)]
                |z| {
                    converted::<_, 2, INVERSE>(
                        z,
                        &outer,
                        #[inline(always)]
                        |z| a.one_level::<INVERSE>(z, w[0]),
                    )
                },
            );
        } else {
            columns(
                x,
                #[inline(always)]
                |z| {
                    converted::<_, 4, INVERSE>(
                        z,
                        &outer,
                        #[inline(always)]
                        |z| a.two_levels::<INVERSE>(z, w),
                    )
                },
            );
        }
    }
}

/// Writes the spectrum of a tile to `out`. Each block of sixteen takes its last four levels in
/// registers, and is left transposed.
#[inline(always)]
pub fn descend<L: FloatLanes<Elem = f64>, R: Run<L>>(
    a: Split<L>,
    x: R,
    out: R,
    tile_twiddles @ (table, firsts): TileTwiddles,
) {
    let depth = (x.len() / 4).ilog2() as usize / 2;
    (0..depth).for_each(
        #[inline(always)]
        |depth| level::<L, false>(a, x, depth, tile_twiddles),
    );
    for (i, w) in zip(0..x.len() / 4, &table[firsts[depth + 1] / 4..]) {
        let x = x.part(4 * i, 4);
        let out = out.part(4 * i, 4);
        let mut z = [Plain::ZERO; 4];
        unroll!(k < 4 => z[k] = x.get(k));
        let z = a.transposed(a.two_levels::<false>(z, a.twiddles(table, firsts[depth] + i)));
        let z = a.two_levels::<false>(in_order::<L, R>(z), a.lane_twiddles(w));
        unroll!(k < 4 => out.set(k, z[k]));
    }
}

/// Undoes [`descend`], times the length, for the spectrum whose block i is `block(i)`.
#[inline(always)]
pub fn ascend<L: FloatLanes<Elem = f64>, R: Run<L>>(
    a: Split<L>,
    x: R,
    tile_twiddles @ (table, firsts): TileTwiddles,
    block: impl Fn(usize) -> [Z<L>; 4],
) {
    let depth = (x.len() / 4).ilog2() as usize / 2;
    for (i, w) in zip(0..x.len() / 4, &table[firsts[depth + 1] / 4..]) {
        let x = x.part(4 * i, 4);
        let z = a.two_levels::<true>(block(i), a.lane_twiddles(w));
        let z = a.transposed(in_order::<L, R>(z));
        let z = a.two_levels::<true>(z, a.twiddles(table, firsts[depth] + i));
        unroll!(k < 4 => x.set(k, z[k]));
    }
    (0..depth).rev().for_each(
        #[inline(always)]
        |depth| level::<L, true>(a, x, depth, tile_twiddles),
    );
}

#[inline(always)]
fn in_order<L: FloatLanes, R: Run<L>>([a, b, c, d]: [Z<L>; 4]) -> [Z<L>; 4] {
    if R::IS_SHUFFLED { [a, c, b, d] } else { [a, b, c, d] }
}

/// The butterflies of all nodes of a tile at one depth.
#[inline(always)]
fn level<L: FloatLanes<Elem = f64>, const INVERSE: bool>(
    a: Split<L>,
    x: impl Run<L>,
    depth: usize,
    (table, firsts): TileTwiddles,
) {
    let len = x.len() >> (2 * depth);
    for j in 0..1 << (2 * depth) {
        let w = a.twiddles(table, firsts[depth] + j);
        columns(
            x.part(j * len, len),
            #[inline(always)]
            |z| a.two_levels::<INVERSE>(z, w),
        );
    }
}
