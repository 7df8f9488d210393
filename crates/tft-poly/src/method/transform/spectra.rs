//! Sums of products, from spectra that are made once and kept.

use core::ops::Range;

use tft_core::internal::{Fold, Node, Operand, halves, interpolate, nodes};

use super::Multiplier;

/// What the first operand of each product is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A polynomial, whose whole product fits in the points.
    Polynomial,
    /// Terms that fit in the points themselves. Only a middle product can be had of them: the
    /// coefficients that every term of the other operand reaches.
    Sequence,
}

impl Role {
    /// How long a buffer a sum takes.
    pub(crate) fn buffer_len(self, points: usize, wanted: usize) -> usize {
        points + if self == Self::Sequence && !points.is_power_of_two() { wanted } else { 0 }
    }
}

impl<E: Clone> Multiplier<'_, E> {
    /// Writes the spectrum of an operand on the first `x.len()` points.
    pub fn write_spectrum(&self, x: &mut [E], plain: Operand<E>, role: Role) {
        let is_split = role == Role::Sequence && !x.len().is_power_of_two();
        if is_split {
            let node = Node { len: x.len().next_power_of_two(), index: 0 };
            self.kernel.fold(x, Fold { plain, node });
            self.split(x, 0);
        }
        for (x, node) in nodes(x, 0) {
            self.kernel.spectrum(x, (!is_split).then_some(plain), node.index);
        }
    }

    /// Works out the `wanted` coefficients of a sum of products, and tells where in `buffer` they are.
    pub fn write_sum(
        &self,
        buffer: &mut [E],
        pairs: &[[&[E]; 2]],
        role: Role,
        wanted: Range<usize>,
    ) -> Range<usize> {
        let points = pairs[0][0].len();
        let (x, out) = buffer.split_at_mut(points);
        let mut convolve =
            |x: &mut [E], node: Node| self.kernel.convolve_pairs(x, pairs, node.index);
        if points.is_power_of_two() {
            convolve(x, Node { len: points, index: 0 });
            self.finish(&mut x[wanted.clone()], points);
        } else if role == Role::Polynomial {
            nodes(x, 0).for_each(|(x, node)| convolve(x, node));
            let (low, high) = halves(x, 1);
            interpolate(self.kernel, low, high, self.limits.skipped_levels, 1);
        } else {
            self.filter(out, wanted, x, &mut convolve);
            return points..points + out.len();
        }
        wanted
    }
}
