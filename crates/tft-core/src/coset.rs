//! Moving the columns of a matrix to a coset of the points.

use core::iter::zip;

use crate::forward::evaluate;
use crate::inverse::inverse;
use crate::kernel::{CosetKernel, Kernel, Powers, strips};
use crate::ring::{HalvingRing, Ring};

/// The powers of a plain `ratio`, times `first`.
pub fn powers<R: Ring + ?Sized>(ring: &R, first: R::Elem, ratio: &R::Elem) -> Powers<R::Elem> {
    let mut ratio = ratio.clone();
    ring.reduce(&mut ratio);
    Powers { first, ratio }
}

/// Plain to canonical.
pub fn dilate<E>(
    kernel: &(impl CosetKernel<E> + ?Sized),
    x: &mut [E],
    width: usize,
    powers: &Powers<E>,
) {
    for (start, x) in strips(x, width) {
        kernel.admit(x);
        kernel.scale_rows(x, start, width, powers);
        kernel.export(x);
    }
}

/// From plain values at the first `rows` points to canonical ones at `shift` times every point.
pub fn extend<R, K>(
    ring: &R,
    kernel: &K,
    x: &mut [R::Elem],
    width: usize,
    rows: usize,
    shift: &R::Elem,
) where
    R: HalvingRing + ?Sized,
    K: Kernel<R::Elem> + CosetKernel<R::Elem> + ?Sized,
{
    let len = rows * width;
    let mut scale = [ring.one()];
    if rows.is_power_of_two() && ring.internals().kernel.is_some() {
        // Where 2 is a unit, the powers can take on the inverse transform's division.
        kernel.inverse_subtrees(&mut x[..len], 0, width);
        ring.halve(&mut scale, rows.ilog2());
    } else {
        inverse(kernel, &mut x[..len], width);
        kernel.admit(&mut x[..len]);
    }
    let [scale] = scale;
    let node = rows.next_power_of_two();
    let powers = &powers(ring, scale, shift);
    let block = node.saturating_mul(width);
    if x.len() <= block || !x.len().is_multiple_of(block) {
        let (coefficients, padding) = x.split_at_mut(len);
        kernel.scale_and_copy(coefficients, &mut [], width, powers);
        padding.fill(ring.zero());
        return evaluate(kernel, x, width);
    }

    // A polynomial is its own residue on each node that holds it, so the levels above are copies.
    let (first, others) = x.split_at_mut(block);
    let (second, others) = others.split_at_mut(block);
    kernel.scale_and_copy(&mut first[..len], &mut second[..len], width, powers);
    first[len..].fill(ring.zero());
    second[len..].fill(ring.zero());
    for (i, x) in zip(2.., others.chunks_mut(block)) {
        kernel.copy(x, second);
        kernel.subtrees(x, i * node, width);
    }
    kernel.subtrees(second, node, width);
    kernel.subtrees(first, 0, width);
}
