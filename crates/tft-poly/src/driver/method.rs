//! Choosing how to multiply, from the lengths alone.

use tft_core::internal::Shape;

use super::Lengths;
use crate::crossovers::direct_terms;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// By the definition.
    Direct,
    /// From the product's residues on the first nodes of the tree.
    Whole,
    /// `step` coefficients at a time, each from one cyclic product of length `node`.
    Windows { node: usize, step: usize },
    /// The transpose of [`Self::Whole`], on `cover` elements.
    Middle { cover: usize },
}

/// Lengths are rounded to multiples of this. Each node costs a pass over both operands, so a
/// product has five at most.
#[inline]
pub fn granule(shape: &Shape, len: usize) -> usize {
    shape.min_node.max(1 << (len | 1).ilog2() >> 4)
}

/// The least rounded length that is at least `len`.
#[inline]
pub fn round_up(shape: &Shape, len: usize) -> usize {
    let mask = granule(shape, len) - 1;
    len.saturating_add(mask) & !mask
}

/// How many positions of the tree would best serve `len` terms. A few may be left over, for a
/// short product to take care of.
pub fn best_cover(shape: &Shape, len: usize) -> usize {
    let granule = granule(shape, len);
    let excess = len & (granule - 1);
    if excess <= granule / 4 && excess < len { len - excess } else { round_up(shape, len) }
}

/// The relative time of `count` transforms of length `len`, with `passes` more levels each.
fn cost(count: usize, len: usize, passes: u32) -> u128 {
    count as u128 * len as u128 * u128::from(len.ilog2() + passes)
}

impl Method {
    /// The fastest method that the roots allow. Only `Whole` may exceed `scratch`, as it can do
    /// without.
    #[inline]
    pub fn choose(shape: &Shape, lengths: Lengths, scratch: usize) -> Option<Self> {
        let is_direct = |cover| lengths.terms() < direct_terms(shape, cover);
        if is_direct(0) || is_direct(round_up(shape, lengths.period())) {
            return Some(Self::Direct);
        }
        Self::choose_transform(shape, lengths, scratch.max(shape.stack_len))
    }

    fn choose_transform(shape: &Shape, lengths: Lengths, scratch: usize) -> Option<Self> {
        let Lengths { short, len, .. } = lengths;
        let mut best = None;
        let mut offer = |method: Self, size: usize, cost: u128| {
            if size <= shape.max_product && best.is_none_or(|(_, least)| cost < least) {
                best = Some((method, cost));
            }
        };

        let whole = round_up(shape, lengths.product());
        offer(Self::Whole, whole, cost(3, best_cover(shape, lengths.product()), 1));
        if len < lengths.product() && shape.two_is_unit {
            let cover = best_cover(shape, lengths.span());
            offer(Self::Middle { cover }, cover, cost(3, cover, 1 + cover.count_ones()));
        }
        let mut node = (short + 1).next_power_of_two().max(shape.min_node);
        while node < whole && node <= scratch / 2 && node <= shape.max_product {
            let step = if node >= lengths.period() { len } else { node - short + 1 };
            offer(Self::Windows { node, step }, node, cost(1 + 2 * len.div_ceil(step), node, 2));
            node *= 2;
        }

        // A ring may have too few roots for the shortest node, and so only short products.
        let is_tiny = lengths.product() <= shape.min_node;
        best.map(|(method, _)| method).or(is_tiny.then_some(Self::Direct))
    }
}
