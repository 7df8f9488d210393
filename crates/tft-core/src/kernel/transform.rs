//! The arithmetic of the transforms.

use crate::index::{Node, Point};

/// How many rows a pass over a long node has: three levels of the tree.
pub const FAN: usize = 8;

/// A map of the pairs (x, y) of two runs in Algorithm 1, with a twiddle α.
#[derive(Clone, Copy, Debug)]
pub enum Step {
    /// (x + αy, x − αy)
    Butterfly,
    /// (x + αy, y)
    Add,
    /// (x − αy, y)
    Sub,
    /// (y, x − αy): the matrix A of section 3.2.
    Lend,
    /// (2αx + y, x): the matrix B of section 3.2.
    Repay,
}

/// A map of the pairs (x, y) of two runs in Algorithm 3, with a twiddle α.
#[derive(Clone, Copy, Debug)]
pub enum InverseStep {
    /// (x + y, (x − y)/α)
    Butterfly,
    /// (x, x − αy)
    Lend,
    /// ((x + αy)/2, y)
    HalfSum,
    /// (2x − αy, y)
    DoubleSub,
}

/// The arithmetic of Algorithm 1.
pub trait ForwardKernel<E> {
    /// The shortest run worth a thread.
    fn grain(&self) -> usize;

    /// Takes plain values to the working form.
    fn admit(&self, x: &mut [E]);

    /// Applies `step` to two runs of one length.
    fn step(&self, step: Step, twiddle: Point, x: &mut [E], y: &mut [E]);

    /// Transforms the complete subtrees that lie from position `start`, to canonical values. Each
    /// position is a row of `width` elements.
    fn subtrees(&self, x: &mut [E], start: usize, width: usize);

    /// Takes some columns of node `index` down to one descendant per row. There are [`FAN`] rows
    /// or half as many, and only whole-node methods may follow.
    fn fan_out(&self, rows: &mut [&mut [E]], index: usize) {
        for depth in 0..rows.len().ilog2() {
            each_pair(rows, index, depth, |w, x, y| self.step(Step::Butterfly, w, x, y));
        }
    }
}

/// The arithmetic of Algorithm 3.
pub trait Kernel<E>: ForwardKernel<E> {
    /// Applies `step` to two runs of one length.
    fn inverse_step(&self, step: InverseStep, twiddle: Point, x: &mut [E], y: &mut [E]);

    /// Undoes [`ForwardKernel::subtrees`] on plain values, but leaves each node times its length.
    fn inverse_subtrees(&self, x: &mut [E], start: usize, width: usize);

    /// Undoes [`ForwardKernel::fan_out`], times the number of rows.
    fn fan_in(&self, rows: &mut [&mut [E]], index: usize) {
        for depth in (0..rows.len().ilog2()).rev() {
            each_pair(rows, index, depth, |w, x, y| {
                self.inverse_step(InverseStep::Butterfly, w, x, y)
            });
        }
    }

    /// Divides by 2^k, to canonical values. Only products make k negative.
    fn finish(&self, x: &mut [E], k: i32);

    /// Maps each pair to (x + y, x − y)/2^k, as canonical values.
    fn finish_pairs(&self, x: &mut [E], y: &mut [E], k: i32);
}

/// Visits the pairs of rows that meet `depth` levels below node `index`.
fn each_pair<E>(
    rows: &mut [&mut [E]],
    index: usize,
    depth: u32,
    mut visit: impl FnMut(Point, &mut [E], &mut [E]),
) {
    let len = rows.len() >> depth;
    for (i, rows) in rows.chunks_mut(len).enumerate() {
        let node = Node { len, index: (index << depth) + i };
        let (left, right) = rows.split_at_mut(node.len / 2);
        for (x, y) in left.iter_mut().zip(right) {
            visit(node.twiddle(), x, y);
        }
    }
}
