//! Rows of reals, which go down the tree together.

use core::cell::Cell;
use core::iter::zip;

use super::butterflies::{Split, Z};
use super::tree::{Pass, Plan, Walk, ascend, descend};
use super::{MAX_ROWS, Shape, Task};
use crate::vector::{FloatLanes, Lanes, Plain, Unaligned};

type Vector<L> = Unaligned<<L as Lanes>::Vector>;

/// The real parts of some node of one row, and the imaginary ones.
type Parts<'a, L> = [&'a [Cell<Vector<L>>]; 2];

/// The same for a spectrum, in blocks.
type Factor<'a, L> = [&'a [[Vector<L>; 4]]; 2];

pub struct Rows<'a, L> {
    pub lanes: L,
    pub task: Task<'a>,
    pub shape: Shape,
    pub rows: &'a [Cell<f64>],
    pub spare: &'a mut [f64],
}

impl<'a, L: FloatLanes<Elem = f64>> Rows<'a, L> {
    /// How many rows go down the tree, and how many come up.
    #[inline(always)]
    fn counts(&self) -> [usize; 2] {
        let Shape { rows, operands, .. } = self.shape;
        [operands * rows, if matches!(self.task, Task::Spectrum) { 0 } else { 2 * rows - 1 }]
    }

    #[inline(always)]
    fn places<'x, T>(&self, x: &'x [T], row: usize, at: usize, len: usize) -> [&'x [T]; 2] {
        let x = &x[row * self.shape.stride + self.shape.start + at..];
        [&x[..len], &x[self.shape.len / 2..][..len]]
    }

    #[inline(always)]
    fn parts(&self, row: usize, at: usize, len: usize) -> Parts<'a, L> {
        let [re, im] = self.places(self.rows, row, at, len);
        [L::shared_vectors(re), L::shared_vectors(im)]
    }

    /// Sets a tile to one `row` of the sum of the products of spectra, taken back up.
    fn multiply(&self, x: Parts<L>, pairs: &[[[Factor<L>; MAX_ROWS]; 2]], row: usize, plan: Plan) {
        enter!(Split(self.lanes), |a| {
            let meeting = (row + 1).saturating_sub(self.shape.rows)..self.shape.rows.min(row + 1);
            // A power of two, so it rounds nothing.
            let scale = a.0.splat(2.0 / self.shape.len as f64);
            ascend(
                a,
                x,
                plan,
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

impl<L: FloatLanes<Elem = f64>> Walk for Rows<'_, L> {
    type Lanes = L;

    fn lanes(&self) -> L {
        self.lanes
    }

    fn pass<const INVERSE: bool>(&self, pass: &Pass) {
        enter!(Split(self.lanes), |a| {
            for row in 0..self.counts()[usize::from(INVERSE)] {
                pass.run::<L, INVERSE>(a, self.parts(row, pass.at, pass.len), |z| z);
            }
        });
    }

    fn tile(&mut self, at: usize, len: usize, plan: Plan) {
        let [down, up] = self.counts();
        for row in 0..down {
            let x = self.parts(row, at, len);
            let spare = Cell::from_mut(&mut self.spare[2 * len * row..][..2 * len]);
            let (re, im) = L::shared_vectors(spare.as_slice_of_cells()).split_at(len / 4);
            // A product overwrites its rows while it still needs their spectra.
            let out = if up == 0 { x } else { [re, im] };
            enter!(Split(self.lanes), |a| descend(a, x, out, plan));
        }
        let mut factors = [[[[&[][..]; 2]; MAX_ROWS]; 2]; 2];
        let blocks =
            |[re, im]: [_; 2]| [L::vectors(re).as_chunks().0, L::vectors(im).as_chunks().0];
        let kept = |spectrum, row| blocks(self.places(spectrum, row, at, len));
        let own = |row: usize| blocks(self.spare[2 * len * row..][..2 * len].split_at(len).into());
        let pairs = match self.task {
            Task::Spectrum => return,
            Task::Product(spectrum) => {
                for (row, other) in (down - self.shape.rows..down).enumerate() {
                    factors[0][0][row] = own(row);
                    factors[0][1][row] = spectrum.map_or_else(|| own(other), |b| kept(b, row));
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
        (0..up)
            .for_each(|row| self.multiply(self.parts(row, at, len), &factors[..pairs], row, plan));
    }
}
