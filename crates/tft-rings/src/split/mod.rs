//! Products of rows of reals modulo x^L + 1, with a proved bound on their error.
//!
//! A real residue modulo x^L + 1 is a complex one modulo x^(L/2) − i, whose real and imaginary parts
//! are its two halves. So a row is a node in *split* form as it stands, and no product needs a shuffle.
//! The rows of an operand are the coefficients of a polynomial in a second variable. They go down the
//! tree together, so that they share each twiddle and are multiplied while they are in cache. Nodes of
//! the complex kernel take the same walk, in `interleaved.rs`.

#![allow(missing_docs, reason = "only the hidden `internal` module shows these")]

mod butterflies;
#[cfg(all(feature = "complex", target_arch = "x86_64", target_feature = "sse2"))]
pub(crate) mod interleaved;
mod roots;
mod rows;
mod runs;
#[cfg(test)]
mod tests;
mod tree;

use core::cell::Cell;
use core::iter::zip;

use crate::InstructionSet;
use crate::vector::*;
use roots::{MADE_GROUPS, ROOT_ERROR, TABLE_ERROR, TABULATED};
use rows::{RowStore, RowWalk};
use tree::{Pass, TILE, Walk};

/// The shortest node.
pub const LEAST_REALS: usize = 32;

const MADE_REALS: usize = MADE_GROUPS * size_of::<roots::Twiddles>() / size_of::<f64>();

/// The most rows of an operand.
pub const MAX_ROWS: usize = 6;

/// What is done to the rows of a node.
#[derive(Clone, Copy)]
pub enum Visit<'a, E = f64> {
    /// The values become their spectrum.
    Spectrum,
    /// The first operand is multiplied by a spectrum, or else by the last operand, which may be itself.
    Product(Option<&'a [E]>),
    /// The values become the sum of the products of at most two pairs of spectra.
    Sum(&'a [[&'a [E]; 2]]),
}

/// Where a node lies, in the rows that are worked on and in those of each spectrum.
#[derive(Clone, Copy)]
pub struct Shape {
    /// How many rows an operand has. A product has twice as many, less one.
    pub rows: usize,
    /// How many lie in the rows, one after another.
    pub operands: usize,
    /// From each row to the next.
    pub stride: usize,
    /// The node's first place in its rows.
    pub start: usize,
    /// L, a power of two.
    pub len: usize,
}

/// A descendant of a node in the walk, or the node itself. It has `len` complex numbers from place `at`,
/// and is a residue modulo x^len − point(`index`).
#[derive(Clone, Copy)]
pub struct Branch {
    pub at: usize,
    pub len: usize,
    index: usize,
}

impl Branch {
    /// The whole of a node.
    #[inline]
    pub fn of(shape: Shape) -> Self {
        Self { at: 0, len: shape.len / 2, index: roots::RIGHT_ANGLE }
    }

    /// How many children it has. They lie one level down if that leaves an even number, and else two.
    #[inline(always)]
    fn ways(self) -> usize {
        if self.len.ilog2() % 2 == 1 { 2 } else { 4 }
    }

    #[inline(always)]
    pub fn children(self) -> impl Iterator<Item = Self> {
        let ways = self.ways();
        let len = self.len / ways;
        (0..ways).map(move |i| Self { at: self.at + i * len, len, index: ways * self.index + i })
    }
}

/// The real parts of a branch of one row, and the imaginary ones.
pub type BranchParts<'a> = [&'a mut [f64]; 2];

impl Shape {
    /// How many rows go down the tree in a visit, and how many come up.
    #[inline(always)]
    pub fn counts(self, visit: Visit) -> [usize; 2] {
        let up = if matches!(visit, Visit::Spectrum) { 0 } else { 2 * self.rows - 1 };
        [self.operands * self.rows, up]
    }
}

pub trait SplitKernel {
    /// `spare` has [`spare_reals`] values.
    fn visit(&self, visit: Visit, shape: Shape, rows: &mut [f64], spare: &mut [f64]);

    /// The part of a visit that lies within one branch. With [`Self::pass`], it lets threads share a visit.
    fn visit_branch(
        &self,
        visit: Visit,
        shape: Shape,
        branch: Branch,
        rows: &mut [BranchParts],
        spare: &mut [f64],
    );

    /// Takes one row of a branch that is longer than a tile down to its children, or else back up.
    fn pass(&self, branch: Branch, row: &mut BranchParts, is_up: bool);

    /// The sum of the squares of a node's values.
    fn energy(&self, x: &[f64]) -> f64;
}

/// The room for a tile's twiddles, and for that tile of each row.
pub const fn spare_reals(rows: usize, len: usize) -> usize {
    MADE_REALS + rows * if len < 2 * TILE { len } else { 2 * TILE }
}

/// No value of a product is further from the true one than this times Σ ‖a‖₂·‖b‖₂, summed over the
/// `terms` pairs of rows that meet in it.
///
/// Let u = 2^−53. A complex sum is off by at most u times its size, and a product by √5·u, or less
/// with fused multiply-adds (Brent, Percival and Zimmermann; Jeannerod and others). A stage of the tree
/// is a multiple of a unitary map, so if its roundings and twiddles have relative errors of δ in all,
/// it adds δ to the relative error of a spectrum in the L2 norm. A sum of t products is off by at most
/// 2√2·t·u times the sum of their sizes. By Cauchy and Schwarz, the N values of the product's spectrum
/// then have a mean size of at most Σ ‖a‖·‖b‖, and a mean error of that times the errors so far. Each
/// result is the mean of those values times roots of unity, and each reaches it by one path, on which
/// a stage again multiplies it by something within δ of 1. The argument is Percival's.
pub fn error_bound(len: usize, terms: usize) -> f64 {
    const PRODUCT: f64 = 2.237;
    let levels = (len / 2).ilog2();
    // Each stage has one twiddle, and one sum for each of its one or two levels.
    let stages = f64::from(levels) + f64::from(levels.div_ceil(2)) * (PRODUCT + ROOT_ERROR);
    // In a tile past the table, a twiddle is a root times an entry of it.
    let made = if 3 * len / 8 > TABULATED { TILE.ilog2() / 2 } else { 0 };
    let transform = stages + f64::from(made) * (PRODUCT + TABLE_ERROR);
    // A hundredth more covers the products of errors, underflow, and the rounding of the norms.
    1.01 * (3.0 * transform + 2.829 * terms as f64) * f64::EPSILON / 2.0
}

/// Calls `work` with the best kernel that needs no more than `ceiling`.
#[allow(unused_variables, reason = "some targets have the portable lanes only")]
pub fn with_split_kernel(ceiling: InstructionSet, work: &mut dyn FnMut(&dyn SplitKernel)) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if let Some(lanes) = Avx2::<f64>::within(ceiling) {
        return work(&lanes);
    }
    work(&Quads);
}

fn cells(x: &mut [f64]) -> &[Cell<f64>] {
    Cell::from_mut(x).as_slice_of_cells()
}

fn walk<'a, L: FloatLanes<Elem = f64>>(
    lanes: L,
    visit: Visit<'a>,
    shape: Shape,
    branch: Branch,
    rows: RowStore<'a>,
    spare: &'a mut [f64],
) {
    const { assert!(L::LANES == 4) };
    assert!(shape.len.is_power_of_two() && shape.len >= LEAST_REALS && shape.rows <= MAX_ROWS);
    let (made, spare) = spare.split_at_mut(MADE_REALS);
    let groups = made.as_chunks_mut().0.as_chunks_mut().0.as_chunks_mut().0;
    let made = groups.as_mut_array().expect("it is cut to size");
    RowWalk { lanes, visit, shape, rows, spare }.node_or_tile(
        branch.at,
        branch.len,
        branch.index,
        made,
    );
}

impl<L: FloatLanes<Elem = f64>> SplitKernel for L {
    fn visit(&self, visit: Visit, shape: Shape, rows: &mut [f64], spare: &mut [f64]) {
        walk(*self, visit, shape, Branch::of(shape), RowStore::Strided(cells(rows)), spare);
    }

    fn visit_branch(
        &self,
        visit: Visit,
        shape: Shape,
        branch: Branch,
        rows: &mut [BranchParts],
        spare: &mut [f64],
    ) {
        let mut parts = [[&[][..]; 2]; 2 * MAX_ROWS];
        zip(&mut parts, rows).for_each(|(parts, [re, im])| *parts = [cells(re), cells(im)]);
        walk(*self, visit, shape, branch, RowStore::Apart { at: branch.at, parts: &parts }, spare);
    }

    fn pass(&self, branch: Branch, [re, im]: &mut BranchParts, is_up: bool) {
        let shape = Shape { rows: 1, operands: 1, stride: 0, start: 0, len: 2 * branch.len };
        let rows = RowStore::Apart { at: branch.at, parts: &[[cells(re), cells(im)]] };
        let walk =
            RowWalk { lanes: *self, visit: Visit::Product(None), shape, rows, spare: &mut [] };
        let pass = &Pass::below(branch);
        if is_up { walk.pass::<true>(pass) } else { walk.pass::<false>(pass) }
    }

    fn energy(&self, x: &[f64]) -> f64 {
        let lanes = *self;
        lanes.enter(
            #[inline(always)]
            move || {
                let mut sums = [L::Vector::ZERO; 8];
                let mut parts = [0.0; 32];
                for run in L::vectors(x).as_chunks::<8>().0 {
                    unroll!(i < 8 => sums[i] = lanes.fmul_add(run[i].0, run[i].0, sums[i]));
                }
                unroll!(i < 8 => lanes.store(&mut parts[4 * i..], sums[i]));
                let pairs =
                    |x: [f64; 8]| (x[0] + x[4]) + (x[1] + x[5]) + ((x[2] + x[6]) + (x[3] + x[7]));
                parts.as_chunks().0.iter().map(|&run| pairs(run)).sum()
            },
        )
    }
}
