//! The whole product, from its residues on the subtrees of a length near its own.

use tft_core::internal::{InverseStep, Node, Point, halves, interpolate, subtrees};

use super::layout::{best_points, rounding_unit};
use super::{KernelJob, Multiplier};
use crate::job::{Job, Wrap, longer};

impl<E: Clone> Multiplier<'_, E> {
    pub(super) fn whole(&self, out: &mut [E], job: KernelJob<E>, scratch: &mut [E]) {
        let len = job.whole_len();
        let mut points = best_points(&self.limits, len);
        if points > out.len() {
            if points == self.limits.min_node {
                return self.windows(
                    &mut out[..len],
                    Job { first: 0, len, ..job },
                    points,
                    len,
                    scratch,
                );
            }
            if points - points.next_power_of_two() / 2 <= scratch.len().max(self.limits.stack_len) {
                return self.with_scratch(scratch, points, |scratch| {
                    self.overhanging(out, job, points, scratch)
                });
            }
            points = len & !(rounding_unit(&self.limits, len) - 1);
        }

        let (x, rest) = out.split_at_mut(points);
        let top = &mut rest[..len.saturating_sub(points)];
        self.top_coefficients(top, job, x, scratch);
        let wanted = if self.needs_spectrum(job, points) {
            (points.next_power_of_two() / 2).max(self.limits.min_node)
        } else {
            0
        };
        self.with_scratch(scratch, wanted, |scratch| self.on_points(x, job, scratch));
        self.add_quotient(x, top);
    }

    /// The product modulo x^L ∓ 1, for the length L of `x`.
    pub(super) fn wrapped(&self, x: &mut [E], job: KernelJob<E>, wrap: Wrap, scratch: &mut [E]) {
        let node = Node { len: x.len(), index: (wrap == Wrap::Negacyclic).into() };
        let wanted = if self.needs_spectrum(job, node.positions().end) { node.len } else { 0 };
        self.with_scratch(scratch, wanted, |scratch| self.multiply_node(x, node, job, scratch));
        self.finish(x, node.len);
    }

    /// The product modulo the polynomial that vanishes at the first `x.len()` points.
    pub fn on_points(&self, x: &mut [E], job: KernelJob<E>, scratch: &mut [E]) {
        if x.len() == self.limits.min_node {
            self.multiply_nodes(x, 0, job, scratch);
            return self.finish(x, x.len());
        }
        let (low, high) = halves(x, 1);
        self.multiply_nodes(low, 0, job, longer(high, scratch));
        self.multiply_nodes(high, low.len(), job, scratch);
        interpolate(self.kernel, low, high, self.limits.skipped_levels, 1);
    }

    /// The product on more positions than `out` has: the root's high child goes in `scratch`.
    fn overhanging(&self, out: &mut [E], job: KernelJob<E>, points: usize, scratch: &mut [E]) {
        let (low, rest) = out.split_at_mut(points.next_power_of_two() / 2);
        self.multiply_nodes(low, 0, job, longer(rest, scratch));
        let (high, scratch) = scratch.split_at_mut(points - low.len());
        self.multiply_nodes(high, low.len(), job, longer(rest, scratch));
        interpolate(self.kernel, low, high, self.limits.skipped_levels, 1);
        rest.clone_from_slice(&high[..rest.len()]);
    }

    /// Fills the subtrees from position `start`. Those not yet written serve as scratch too.
    fn multiply_nodes(&self, mut x: &mut [E], start: usize, job: KernelJob<E>, scratch: &mut [E]) {
        for node in subtrees(start, x.len()) {
            let own;
            (own, x) = x.split_at_mut(node.len);
            self.multiply_node(own, node, job, longer(x, scratch));
        }
    }

    /// Multiplies on one node. If the second factor does not fit in `spare`, it is taken a half at a time.
    pub(super) fn multiply_node(
        &self,
        x: &mut [E],
        node: Node,
        job: KernelJob<E>,
        spare: &mut [E],
    ) {
        if self.is_stopped() {
            return;
        }
        if spare.len() < node.len && self.needs_spectrum(job, node.positions().end) {
            let (left, right) = x.split_at_mut(node.len / 2);
            let children = node.children();
            self.multiply_node(left, children[0], job, longer(right, spare));
            self.multiply_node(right, children[1], job, spare);
            return self.kernel.inverse_step(InverseStep::Butterfly, node.twiddle(), left, right);
        }
        let spectrum = (!job.is_square).then(|| self.spectrum(job.b, node, spare));
        self.kernel.convolve(x, Some(job.a), spectrum, node.index);
    }

    /// The last coefficients of the product, from the tops of the operands. `spare` is at least
    /// four times as long.
    fn top_coefficients(
        &self,
        top: &mut [E],
        job: KernelJob<E>,
        spare: &mut [E],
        scratch: &mut [E],
    ) {
        if top.is_empty() {
            return;
        }
        let tops = [job.a, job.b].map(|x| x.part(x.count().saturating_sub(top.len())..x.count()));
        let product = self.short_product(tops, spare, scratch);
        top.clone_from_slice(&product[product.len() - top.len()..]);
    }

    /// From the remainder r to r + q·M, where M = Π (x^L − c) over the subtrees. The top
    /// coefficients are the quotient q, as there are fewer of them than the shortest L.
    fn add_quotient(&self, x: &mut [E], quotient: &[E]) {
        let len = x.len();
        // Each term of M takes −c from the subtrees in a subset of the length's bits.
        let mut subset = if quotient.is_empty() { 0 } else { len };
        while subset != 0 {
            let chosen = subtrees(0, len).filter(|node| node.len & subset != 0);
            let c = chosen.fold(Point::ONE, |c, node| c * -node.point());
            self.kernel.add_multiple(&mut x[len - subset..][..quotient.len()], quotient, c);
            subset = (subset - 1) & len;
        }
    }
}
