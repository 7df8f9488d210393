//! Algorithm 1, in the division-free form of section 3.2.

use crate::index::{Edge, Point, edge_levels, halves, positions};
use crate::kernel::{ForwardKernel, Step};

/// Replaces plain coefficients by their canonical values at the first points. Each is a row of
/// `width` elements, and each column is a polynomial.
pub fn forward<E>(kernel: &(impl ForwardKernel<E> + ?Sized), x: &mut [E], width: usize) {
    kernel.admit(x);
    evaluate(kernel, x, width);
}

/// [`forward`], for values that are in the kernel's working form already.
pub fn evaluate<E>(kernel: &(impl ForwardKernel<E> + ?Sized), x: &mut [E], width: usize) {
    let len = positions(x.len(), width);
    if len > 2 && !len.is_power_of_two() {
        separate(kernel, x, width);
    }
    kernel.subtrees(x, 0, width);
}

/// The first three loops: leaves each complete subtree holding its own residue.
fn separate<E>(kernel: &(impl ForwardKernel<E> + ?Sized), x: &mut [E], width: usize) {
    let levels = edge_levels(positions(x.len(), width));
    let (low, high) = halves(x, width);
    kernel.step(Step::Butterfly, Point::ONE, &mut low[..high.len()], high);

    // Down the edge, borrowing the cells that the root's two children have in common.
    for k in levels.clone().rev() {
        let Edge { cut_on_right, twiddle, inner, outer } = Edge::new(low, high, k, width);
        let (first, second) =
            if cut_on_right { (Step::Butterfly, Step::Lend) } else { (Step::Add, Step::Add) };
        kernel.step(first, twiddle, inner.0, inner.1);
        kernel.step(second, twiddle, outer.0, outer.1);
    }

    // Up again, giving them back.
    for k in levels.skip(1) {
        let Edge { cut_on_right, twiddle, outer, .. } = Edge::new(low, high, k, width);
        let step = if cut_on_right { Step::Repay } else { Step::Sub };
        kernel.step(step, twiddle, outer.0, outer.1);
    }
}
