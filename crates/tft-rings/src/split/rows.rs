//! Rows of reals, which go down the tree together.

use core::cell::Cell;
use core::iter::zip;

use super::butterflies::{Split, Z};
use super::tree::{Pass, TileTwiddles, Walk, ascend, descend};
use super::{MAX_ROWS, Shape, Visit};
use crate::vector::{FloatLanes, Lanes, Plain, Unaligned};

type Vector<L> = Unaligned<<L as Lanes>::Vector>;

/// The real parts of some node of one row, and the imaginary ones.
type Parts<'a, L> = [&'a [Cell<Vector<L>>]; 2];

/// The real and the imaginary parts of a tile of a spectrum, in blocks of four vectors.
type SpectrumParts<'a, L> = [&'a [[Vector<L>; 4]]; 2];

/// Where the rows that are worked on lie.
#[derive(Clone, Copy)]
pub enum RowStore<'a> {
    /// In one slice, as their [`Shape`] says.
    Strided(&'a [Cell<f64>]),
    /// Each in two slices of its own, for the real and the imaginary parts from place `at` on.
    Apart { at: usize, parts: &'a [[&'a [Cell<f64>]; 2]] },
}

pub struct RowWalk<'a, L> {
    pub lanes: L,
    pub visit: Visit<'a>,
    pub shape: Shape,
    pub rows: RowStore<'a>,
    pub spare: &'a mut [f64],
}

impl<'a, L: FloatLanes<Elem = f64>> RowWalk<'a, L> {
    #[inline(always)]
    fn places<'x, T>(&self, x: &'x [T], row: usize, at: usize, len: usize) -> [&'x [T]; 2] {
        let x = &x[row * self.shape.stride + self.shape.start + at..];
        [&x[..len], &x[self.shape.len / 2..][..len]]
    }

    #[inline(always)]
    fn parts(&self, row: usize, at: usize, len: usize) -> Parts<'a, L> {
        let [re, im] = match self.rows {
            RowStore::Strided(rows) => self.places(rows, row, at, len),
            RowStore::Apart { at: first, parts } => {
                let [re, im] = parts[row];
                [&re[at - first..][..len], &im[at - first..][..len]]
            }
        };
        [L::shared_vectors(re), L::shared_vectors(im)]
    }

    /// Sets a tile to one `row` of the sum of the products of spectra, taken back up.
    fn multiply(
        &self,
        x: Parts<L>,
        pairs: &[[[SpectrumParts<L>; MAX_ROWS]; 2]],
        row: usize,
        tile_twiddles: TileTwiddles,
    ) {
        enter!(Split(self.lanes), |a| {
            let meeting = (row + 1).saturating_sub(self.shape.rows)..self.shape.rows.min(row + 1);
            // A power of two, so it rounds nothing.
            let scale = a.0.splat(2.0 / self.shape.len as f64);
            ascend(
                a,
                x,
                tile_twiddles,
                #[inline(always)]
                |i| {
                    let mut z: [Z<L>; 4] = Plain::ZERO;
                    for [f, g] in pairs {
                        for (f, g) in zip(&f[meeting.clone()], g[meeting.clone()].iter().rev()) {
                            let [p, q, r, s] = [&f[0][i], &f[1][i], &g[0][i], &g[1][i]];
                            unroll!(k < 4 => z[k] = a.mul_add([p[k].0, q[k].0], [r[k].0, s[k].0], z[k]));
                        }
                    }
                    unroll!(k < 8 => z[k / 2][k % 2] = a.0.fmul(z[k / 2][k % 2], scale));
                    z
                },
            );
        });
    }
}

impl<L: FloatLanes<Elem = f64>> Walk for RowWalk<'_, L> {
    type Lanes = L;

    fn lanes(&self) -> L {
        self.lanes
    }

    fn pass<const INVERSE: bool>(&self, pass: &Pass) {
        enter!(Split(self.lanes), |a| {
            for row in 0..self.shape.counts(self.visit)[usize::from(INVERSE)] {
                pass.run::<L, INVERSE>(a, self.parts(row, pass.at, pass.len), |z| z);
            }
        });
    }

    fn tile(&mut self, at: usize, len: usize, tile_twiddles: TileTwiddles) {
        let [down, up] = self.shape.counts(self.visit);
        for row in 0..down {
            let x = self.parts(row, at, len);
            let spare = Cell::from_mut(&mut self.spare[2 * len * row..][..2 * len]);
            let (re, im) = L::shared_vectors(spare.as_slice_of_cells()).split_at(len / 4);
            // A product overwrites its rows while it still needs their spectra.
            let out = if up == 0 { x } else { [re, im] };
            enter!(Split(self.lanes), |a| descend(a, x, out, tile_twiddles));
        }
        let mut factors = [[[[&[][..]; 2]; MAX_ROWS]; 2]; 2];
        let blocks =
            |[re, im]: [_; 2]| [L::vectors(re).as_chunks().0, L::vectors(im).as_chunks().0];
        let kept = |spectrum, row| blocks(self.places(spectrum, row, at, len));
        let own = |row: usize| blocks(self.spare[2 * len * row..][..2 * len].split_at(len).into());
        let pairs = match self.visit {
            Visit::Spectrum => return,
            Visit::Product(spectrum) => {
                for (row, other) in (down - self.shape.rows..down).enumerate() {
                    factors[0][0][row] = own(row);
                    factors[0][1][row] = spectrum.map_or_else(|| own(other), |b| kept(b, row));
                }
                1
            }
            Visit::Sum(pairs) => {
                for (rows, spectrum) in zip(factors.as_flattened_mut(), pairs.as_flattened()) {
                    (0..self.shape.rows).for_each(|row| rows[row] = kept(spectrum, row));
                }
                pairs.len()
            }
        };
        (0..up).for_each(|row| {
            self.multiply(self.parts(row, at, len), &factors[..pairs], row, tile_twiddles)
        });
    }
}
