//! Van der Hoeven's truncated transform, on a padded array.
//!
//! The forward one follows section 2.4. The paper gives only the relations behind the inverse, so
//! that is derived here, with all its halvings put off to the end where they can be.

use tft_core::internal::{ForwardKernel, InverseStep, Kernel, Node, Pairs, Paper, Point, Step};
use tft_core::{HalvingRing, Ring};

pub fn forward<R: Ring>(ring: &R, x: &mut [R::Elem]) {
    let len = x.len();
    let half = x.len().next_power_of_two() / 2;
    // Where the partner is padding, the root's butterfly is a copy.
    let mut array = [x, &x[len - half..half]].concat();
    (half..len).for_each(|j| super::butterfly(ring, &mut array, j - half, j, None));

    let pairs = Pairs::new(ring, len, false);
    for k in (0..half.ilog2()).rev() {
        let child = 1 << k;
        let wanted = len.div_ceil(1 << k);
        pairs.each(0, wanted.div_ceil(2), |i, w| {
            for j in 2 * i * child..(2 * i + 1) * child {
                if 2 * i + 1 < wanted {
                    super::butterfly(ring, &mut array, j, j + child, w);
                } else {
                    let product = super::times(ring, &array[j + child], w);
                    ring.add(&mut array[j], &product);
                }
            }
        });
    }
    x.clone_from_slice(&array[..len]);
}

pub fn inverse<R: HalvingRing>(ring: &R, x: &mut [R::Elem]) {
    let root = Node { len: x.len().next_power_of_two(), index: 0 };
    let mut array = x.to_vec();
    array.resize(root.len, ring.zero());
    Paper(ring).inverse_subtrees(&mut array[..x.len()], 0, 1);
    join(&Paper(ring), &mut array, root, x.len());
    x.clone_from_slice(&array[..x.len()]);
    ring.halve(x, root.len.ilog2());
}

/// The first `known` entries hold complete subtrees, and the rest this node's own coefficients.
/// Leaves coefficients in the first `known`. Coefficients are all times their node's length.
fn join<R: HalvingRing>(kernel: &Paper<R>, x: &mut [R::Elem], node: Node, known: usize) {
    if known == 0 || known == node.len {
        return;
    }
    let half = node.len / 2;
    let w = node.twiddle();
    let children = node.children();
    let (left, right) = x.split_at_mut(half);
    if let Some(both) = known.checked_sub(half) {
        kernel.inverse_step(InverseStep::Lend, w, &mut left[both..], &mut right[both..]);
        kernel.step(Step::Add, Point::ONE, &mut left[both..], &mut right[both..]);
        join(kernel, right, children[1], both);
        kernel.inverse_step(InverseStep::Butterfly, w, &mut left[..both], &mut right[..both]);
    } else {
        kernel.inverse_step(InverseStep::HalfSum, w, &mut left[known..], &mut right[known..]);
        join(kernel, left, children[0], known);
        kernel.inverse_step(InverseStep::DoubleSub, w, &mut left[..known], &mut right[..known]);
    }
}
