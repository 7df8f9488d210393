//! The bulk arithmetic of products. The transforms use none of it.

use super::coset::CosetKernel;
use super::operand::{Fold, Operand};
use super::transform::Kernel;
use crate::index::Point;

/// How many rows a pass that reads an operand has. More would crowd the same cache sets.
pub const FOLD_FAN: usize = 4;

/// What products need beyond the transforms' arithmetic.
pub trait ProductKernel<E>: Kernel<E> + CosetKernel<E> {
    /// The sizes that products must respect.
    fn limits(&self) -> Limits;

    /// The element 0.
    fn zero(&self) -> E;

    /// Writes the first columns of a fold.
    fn fold(&self, out: &mut [E], fold: Fold<E>);

    /// Folds the first columns of each of a node's [`FOLD_FAN`] rows, and fans them out.
    fn fold_and_fan_out(&self, rows: &mut [&mut [E]], fold: Fold<E>) {
        for (i, row) in rows.iter_mut().enumerate() {
            self.fold(row, fold.skip(i * (fold.node.len / FOLD_FAN)));
        }
        self.fan_out(rows, fold.node.index);
    }

    /// Turns node `index` into a factor for [`Self::convolve`]. The node is the residue of `plain`,
    /// or else what `x` holds. Its spectrum is that of its left child followed by that of its right.
    fn spectrum(&self, x: &mut [E], plain: Option<Operand<E>>, index: usize);

    /// Multiplies such a node by a spectrum, or else by itself, and by its length over
    /// 2^[`Limits::skipped_levels`].
    fn convolve(&self, x: &mut [E], plain: Option<Operand<E>>, factor: Option<&[E]>, index: usize);

    /// Sets node `index` to the sum of what [`Self::convolve`] makes of each pair of spectra. They
    /// start at position 0, wherever the node lies.
    fn convolve_pairs(&self, x: &mut [E], pairs: &[[&[E]; 2]], index: usize);

    /// Writes the coefficients of a·b from number `first` on, by the definition. They must lie
    /// within the product. Plain to canonical.
    fn direct(&self, out: &mut [E], a: &[E], b: &[E], first: usize);

    /// Adds c·y to x. Plain to canonical.
    fn add_multiple(&self, x: &mut [E], y: &[E], c: Point);

    /// Multiplies by a canonical unit. Plain to canonical.
    fn scale(&self, x: &mut [E], unit: &E);

    /// Lends `work` at least `len` elements of stack, for `len` up to [`Limits::stack_len`].
    fn with_stack(&self, len: usize, work: &mut dyn FnMut(&mut [E]));
}

/// The sizes that a kernel's products respect.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// How many factors of 2 [`ProductKernel::convolve`] leaves out, against an inverse transform.
    pub skipped_levels: u32,
    /// Whether any element can be halved.
    pub two_is_unit: bool,
    /// The shortest node that [`ProductKernel::convolve`] takes.
    pub min_node: usize,
    /// The longest product that the roots allow.
    pub max_product: usize,
    /// The most that [`ProductKernel::with_stack`] lends; two nodes, unless `min_node` is 1.
    pub stack_len: usize,
}
