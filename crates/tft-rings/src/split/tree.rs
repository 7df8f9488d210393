//! The walk down a node and back, depth first and two levels at a time.

use core::cell::Cell;
use core::iter::zip;

use super::butterflies::{Split, Z};
use super::roots::{MADE_REALS, TABLE, TABULATED, Twiddles, twiddle};
use super::{MAX_ROWS, Shape, Task};
use crate::vector::{FloatLanes, Lanes, Plain, Unaligned};

/// The most complex numbers that are taken level by level: eight rows of them fill a small L1 cache.
pub const TILE: usize = 256;

/// The complex numbers of four vectors, whose last four levels stay in registers.
const BLOCK: usize = 16;

type Vector<L> = Unaligned<<L as Lanes>::Vector>;

/// The real parts of some node of one row, and the imaginary ones.
type Parts<'a, L> = [&'a [Cell<Vector<L>>]; 2];

/// The same for a spectrum, in blocks.
type Factor<'a, L> = [&'a [[Vector<L>; 4]]; 2];

/// The twiddles of a tile, and where those of each depth start.
type Plan<'a> = (&'a [Twiddles], [usize; 4]);

pub struct Walk<'a, L> {
    pub lanes: L,
    pub task: Task<'a>,
    pub shape: Shape,
    pub rows: &'a [Cell<f64>],
}

impl<L: FloatLanes<Elem = f64>> Walk<'_, L> {
    /// How many rows go down the tree, and how many come up.
    #[inline(always)]
    fn counts(&self) -> [usize; 2] {
        match self.task {
            Task::Spectrum => [self.shape.rows, 0],
            Task::Product(_) => [self.shape.rows, 2 * self.shape.rows - 1],
            Task::Sum(_) => [0, 2 * self.shape.rows - 1],
        }
    }

    #[inline(always)]
    fn places<'x, T>(&self, x: &'x [T], row: usize, at: usize, len: usize) -> [&'x [T]; 2] {
        let x = &x[row * self.shape.stride + self.shape.start + at..];
        [&x[..len], &x[self.shape.len / 2..][..len]]
    }

    #[inline(always)]
    fn parts(&self, row: usize, at: usize, len: usize) -> Parts<'_, L> {
        let [re, im] = self.places(self.rows, row, at, len);
        [L::shared_vectors(re), L::shared_vectors(im)]
    }

    /// Visits node `index`, which has `len` complex numbers from place `at`.
    pub fn node(&self, at: usize, len: usize, index: usize, spare: &mut [f64]) {
        let ways = if len.ilog2() % 2 == 1 { 2 } else { 4 };
        if len <= TILE && ways == 4 {
            return self.tile(at, len, index, spare);
        }
        let ([down, up], mut w) = (self.counts(), [[0.0; 2]; 3]);
        (0..ways - 1).for_each(|power| w[power] = twiddle(ways * index, power));
        (0..down).for_each(|row| self.pass::<false>(self.parts(row, at, len), ways, &w));
        for child in 0..ways {
            self.node(at + child * (len / ways), len / ways, ways * index + child, spare);
        }
        (0..up).for_each(|row| self.pass::<true>(self.parts(row, at, len), ways, &w));
    }

    fn pass<const INVERSE: bool>(&self, x: Parts<L>, ways: usize, w: &[[f64; 2]; 3]) {
        enter!(Split(self.lanes), |a| {
            let w = [a.splat(w[0]), a.splat(w[1]), a.splat(w[2])];
            if ways == 2 {
                columns::<L, 2>(
                    x,
                    #[inline(always)]
                    |z| a.one_level::<INVERSE>(z, w[0]),
                );
            } else {
                columns::<L, 4>(
                    x,
                    #[inline(always)]
                    |z| a.two_levels::<INVERSE>(z, w),
                );
            }
        });
    }

    fn tile(&self, at: usize, len: usize, index: usize, spare: &mut [f64]) {
        let ((made, spare), [down, up]) = (spare.split_at_mut(MADE_REALS), self.counts());
        let plan =
            self.plan(len, index, made.as_chunks_mut().0.as_chunks_mut().0.as_chunks_mut().0);
        for (row, spare) in zip(0..down, spare.chunks_mut(2 * len)) {
            let (x, cells) = (self.parts(row, at, len), Cell::from_mut(spare).as_slice_of_cells());
            let (re, im) = L::shared_vectors(cells).split_at(len / 4);
            // A product overwrites its rows while it still needs their spectra.
            self.descend(x, if up == 0 { x } else { [re, im] }, plan);
        }
        let mut factors = [[[[&[][..]; 2]; MAX_ROWS]; 2]; 2];
        let blocks =
            |[re, im]: [_; 2]| [L::vectors(re).as_chunks().0, L::vectors(im).as_chunks().0];
        let kept = |spectrum, row| blocks(self.places(spectrum, row, at, len));
        let pairs = match self.task {
            Task::Spectrum => return,
            Task::Product(spectrum) => {
                for (row, own) in zip(0..down, spare.chunks(2 * len)) {
                    let own = blocks(own.split_at(len).into());
                    (factors[0][0][row], factors[0][1][row]) =
                        (own, spectrum.map_or(own, |b| kept(b, row)));
                }
                1
            }
            Task::Sum(pairs) => {
                for (rows, spectrum) in zip(factors.as_flattened_mut(), pairs.as_flattened()) {
                    (0..self.shape.rows).for_each(|row| rows[row] = kept(spectrum, row));
                }
                pairs.len()
            }
        };
        (0..up).for_each(|row| self.ascend(self.parts(row, at, len), &factors[..pairs], row, plan));
    }

    /// The twiddle of node j of a depth is that of the depth's first node times that of node j itself.
    fn plan<'p>(&self, len: usize, index: usize, made: &'p mut [Twiddles]) -> Plan<'p> {
        if (index + 1) * (len / 4) <= TABULATED {
            return (&TABLE, [index, index << 2, index << 4, index << 6]);
        }
        let firsts = [0, 4, 8, 24];
        enter!(Split(self.lanes), |a| {
            for (depth, first) in zip(0..len.ilog2() / 2, firsts) {
                let groups = &mut made[first / 4..][..(1_usize << (2 * depth)).div_ceil(4)];
                for power in 0..3 {
                    let base = a.splat(twiddle(index << (2 * depth + 2), power));
                    for (group, entry) in zip(&mut *groups, &TABLE) {
                        let w = a.mul(a.load(&entry[power]), base);
                        unroll!(part < 2 => a.0.store(&mut group[power][part], w[part]));
                    }
                }
            }
        });
        (made, firsts)
    }

    /// Writes the spectrum of a tile to `out`, each block of it transposed.
    fn descend(&self, x: Parts<L>, out: Parts<L>, plan @ (table, firsts): Plan) {
        enter!(Split(self.lanes), |a| {
            let depth = (x[0].len() / 4).ilog2() as usize / 2;
            (0..depth).for_each(
                #[inline(always)]
                |depth| level::<L, false>(a, x, depth, plan),
            );
            let last = &table[firsts[depth + 1] / 4..];
            for (i, ((x, out), w)) in zip(zip(blocks::<L>(x), blocks::<L>(out)), last).enumerate() {
                let mut z = [Plain::ZERO; 4];
                unroll!(k < 4 => z[k] = [x.0[k].get().0, x.1[k].get().0]);
                let z =
                    a.transposed(a.two_levels::<false>(z, a.twiddles(table, firsts[depth] + i)));
                set::<L>(out, a.two_levels::<false>(z, a.lane_twiddles(w)));
            }
        });
    }

    /// Sets a tile to one `row` of the sum of the products of spectra, taken back up.
    fn ascend(
        &self,
        x: Parts<L>,
        pairs: &[[[Factor<L>; MAX_ROWS]; 2]],
        row: usize,
        plan @ (table, firsts): Plan,
    ) {
        enter!(Split(self.lanes), |a| {
            let depth = (x[0].len() / 4).ilog2() as usize / 2;
            let meeting = (row + 1).saturating_sub(self.shape.rows)..self.shape.rows.min(row + 1);
            // A power of two, so it rounds nothing.
            let scale = a.0.splat(2.0 / self.shape.len as f64);
            for (i, (x, w)) in zip(blocks::<L>(x), &table[firsts[depth + 1] / 4..]).enumerate() {
                let mut z: [Z<L>; 4] = [Plain::ZERO; 4];
                for [f, g] in pairs {
                    for (f, g) in zip(&f[meeting.clone()], g[meeting.clone()].iter().rev()) {
                        let [p, q, r, s] = [&f[0][i], &f[1][i], &g[0][i], &g[1][i]];
                        unroll!(k < 4 => z[k] = a.mul_add([p[k].0, q[k].0], [r[k].0, s[k].0], z[k]));
                    }
                }
                unroll!(k < 8 => z[k / 2][k % 2] = a.0.fmul(z[k / 2][k % 2], scale));
                let z = a.transposed(a.two_levels::<true>(z, a.lane_twiddles(w)));
                set::<L>(x, a.two_levels::<true>(z, a.twiddles(table, firsts[depth] + i)));
            }
            (0..depth).rev().for_each(
                #[inline(always)]
                |depth| level::<L, true>(a, x, depth, plan),
            );
        });
    }
}

type Block<'a, L> = (&'a [Cell<Vector<L>>; BLOCK / 4], &'a [Cell<Vector<L>>; BLOCK / 4]);

#[inline(always)]
fn blocks<'a, L: Lanes>([re, im]: Parts<'a, L>) -> impl Iterator<Item = Block<'a, L>> {
    zip(re.as_chunks().0, im.as_chunks().0)
}

#[inline(always)]
fn set<L: Lanes>((re, im): Block<L>, z: [Z<L>; 4]) {
    unroll!(k < 4 => {
        re[k].set(Unaligned(z[k][0]));
        im[k].set(Unaligned(z[k][1]));
    });
}

/// The butterflies of all nodes of a tile at one depth.
#[inline(always)]
fn level<L: FloatLanes<Elem = f64>, const INVERSE: bool>(
    a: Split<L>,
    [re, im]: Parts<L>,
    depth: usize,
    (table, firsts): Plan,
) {
    let len = re.len() >> (2 * depth);
    for j in 0..1 << (2 * depth) {
        let (w, x) =
            (a.twiddles(table, firsts[depth] + j), [&re[j * len..][..len], &im[j * len..][..len]]);
        columns::<L, 4>(
            x,
            #[inline(always)]
            |z| a.two_levels::<INVERSE>(z, w),
        );
    }
}

/// Cuts a node into `N` equal runs, and replaces each column of them.
#[inline(always)]
fn columns<L: Lanes, const N: usize>(x: Parts<L>, butterfly: impl Fn([Z<L>; N]) -> [Z<L>; N]) {
    let (width, mut runs) = (x[0].len() / N, [[&[][..]; 2]; N]);
    unroll!(i < 2 * N => runs[i / 2][i % 2] = &x[i % 2][i / 2 * width..][..width]);
    #[allow(clippy::needless_range_loop, reason = "it indexes every run")]
    for column in 0..width {
        let mut z = [Plain::ZERO; N];
        unroll!(i < N => z[i] = [runs[i][0][column].get().0, runs[i][1][column].get().0]);
        let z = butterfly(z);
        unroll!(i < 2 * N => runs[i / 2][i % 2][column].set(Unaligned(z[i / 2][i % 2])));
    }
}
