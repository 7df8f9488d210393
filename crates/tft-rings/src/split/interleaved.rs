//! Nodes of interleaved `Complex<f64>`, which the first pass splits and the last puts back.
//!
//! Their points are the conjugates of ours. Exchanging the real and imaginary parts makes up for that,
//! everywhere but in the products of values.

use core::cell::Cell;

use super::Visit;
use super::butterflies::{Split, Z};
use super::roots::MADE_GROUPS;
use super::tree::{Pass, TileTwiddles, Walk, ascend, descend};
use crate::vector::{FloatLanes, Plain, Unaligned, shared_unaligned, unaligned};

/// Visits node `index`, of at least 32 numbers. A product comes out times their count. The spectra
/// of the visit hold the node from place `start` on.
pub fn visit<L: FloatLanes<Elem = f64>, E: Plain>(
    lanes: L,
    visit: Visit<E>,
    x: &mut [E],
    start: usize,
    index: usize,
) {
    let len = x.len();
    let x = shared_unaligned(Cell::from_mut(x).as_slice_of_cells());
    Node { lanes, visit, x, start }.node(0, len, index, &mut [Plain::ZERO; MADE_GROUPS]);
}

struct Node<'a, L: FloatLanes, E> {
    lanes: L,
    visit: Visit<'a, E>,
    x: &'a [Cell<Unaligned<Z<L>>>],
    start: usize,
}

impl<L: FloatLanes<Elem = f64>, E: Plain> Walk for Node<'_, L, E> {
    type Lanes = L;

    fn lanes(&self) -> L {
        self.lanes
    }

    fn pass<const INVERSE: bool>(&self, pass: &Pass) {
        if matches!((self.visit, INVERSE), (Visit::Spectrum, true) | (Visit::Sum(_), false)) {
            return;
        }
        let x = &self.x[pass.at / 4..][..pass.len / 4];
        enter!(Split(self.lanes), |a| {
            if x.len() < self.x.len() {
                return pass.run::<L, INVERSE>(a, x, |z| z);
            }
            pass.run::<L, INVERSE>(
                a,
                x,
                #[inline(always)]
                |[x, y]| {
                    if INVERSE { a.0.exchange(y, x, 1) } else { flipped(a.0.exchange(x, y, 1)) }
                },
            );
        });
    }

    fn tile(&mut self, at: usize, len: usize, tile_twiddles: TileTwiddles) {
        let x = &self.x[at / 4..][..len / 4];
        let start = self.start + at;
        enter!(Split(self.lanes), |a| {
            if !matches!(self.visit, Visit::Sum(_)) {
                descend(a, x, x, tile_twiddles);
            }
            if !matches!(self.visit, Visit::Spectrum) {
                ascend(
                    a,
                    x,
                    tile_twiddles,
                    #[inline(always)]
                    |i| self.products(a, &x[4 * i..][..4], start + 16 * i),
                );
            }
        });
    }
}

impl<L: FloatLanes<Elem = f64>, E: Plain> Node<'_, L, E> {
    /// The block of the product's spectrum at place `at`, where the node's `own` is.
    #[inline(always)]
    fn products(&self, a: Split<L>, own: &[Cell<Unaligned<Z<L>>>], at: usize) -> [Z<L>; 4] {
        let mut z: [Z<L>; 4] = Plain::ZERO;
        match self.visit {
            Visit::Sum(pairs) => {
                for [f, g] in pairs {
                    let (f, g) = (unaligned(&f[at..][..16]), unaligned(&g[at..][..16]));
                    unroll!(k < 4 => z[k] = a.mul_add(flipped(f[k].0), flipped(g[k].0), z[k]));
                }
            }
            Visit::Product(Some(g)) => {
                let g = unaligned(&g[at..][..16]);
                unroll!(k < 4 => z[k] = a.mul(flipped(own[k].get().0), flipped(g[k].0)));
            }
            _ => {
                unroll!(k < 4 => z[k] = flipped(own[k].get().0));
                unroll!(k < 4 => z[k] = a.mul(z[k], z[k]));
            }
        }
        unroll!(k < 4 => z[k] = flipped(z[k]));
        z
    }
}

#[inline(always)]
fn flipped<V>([x, y]: [V; 2]) -> [V; 2] {
    [y, x]
}
