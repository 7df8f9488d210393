//! The middle product at any length.
//!
//! Multiplying modulo x^L − c filters a sequence that repeats every L terms, times 1/c. Any n
//! terms are a sum of such sequences, one per subtree of n. So the long operand is split that way,
//! each part is filtered by the short one, and the results are added up.

use tft_core::internal::{Fold, InverseStep, Node, Point, Step, nodes, subtrees};

use super::{Driver, Job};

impl<E: Clone> Driver<'_, E> {
    /// `scratch` holds `cover` elements and then their largest subtree. 2 must be a unit.
    pub(super) fn middle(&self, out: &mut [E], job: Job<E>, cover: usize, scratch: &mut [E]) {
        // The few terms of b that `cover` has no room for are multiplied directly.
        let job = job.long_by_short();
        let (most, few) = job.b.split_at(job.b.len().min(cover + 1 - job.len));
        let (offset, rest) = job.with_part_of_b(few, most.len());
        out.fill(self.kernel.zero());
        self.kernel.direct(&mut out[offset..][..rest.len], rest.a, rest.b, rest.first);
        let (_, main) = job.with_part_of_b(most, 0);
        if main.len > 0 {
            self.add_middle(&mut out[..main.len], main.long_by_short(), cover, scratch);
        }
    }

    fn add_middle(&self, out: &mut [E], job: Job<E>, cover: usize, scratch: &mut [E]) {
        let (x, spare) = scratch.split_at_mut(cover);
        // Zeros in front put the first wanted coefficient where the whole of b first fits.
        let start = job.b.len() - 1;
        let (padding, sequence) = x.split_at_mut(start - job.first);
        padding.fill(self.kernel.zero());
        self.kernel.fold(
            sequence,
            Fold { plain: job.a, node: Node { len: cover.next_power_of_two(), index: 0 } },
        );
        self.split(x, 0);

        let mut scale = Point::ONE;
        for (part, node) in nodes(x, 0) {
            self.kernel.convolve(part, None, Some(self.spectrum(job, node, spare)), node.index);
            self.finish(part, node.len);
            for (period, factor) in
                periods(node, scale).take((start + out.len()).div_ceil(node.len))
            {
                let wanted = period.max(start)..(period + node.len).min(start + out.len());
                if !wanted.is_empty() {
                    let out = &mut out[wanted.start - start..wanted.end - start];
                    self.kernel.add_multiple(
                        out,
                        &part[wanted.start - period..wanted.end - period],
                        factor,
                    );
                }
            }
            scale = scale * -node.point();
        }
    }

    /// Leaves in each subtree one period of its part, divided by the product of −c over the
    /// subtrees before it.
    fn split(&self, x: &mut [E], start: usize) {
        let Some(own) = subtrees(start, x.len()).next().filter(|node| node.len < x.len()) else {
            return;
        };
        let (x, rest) = x.split_at_mut(own.len);
        // The other parts lie under this node's sibling, so over L terms they repeat times −1/c.
        let twiddle = -own.point().inverse();
        self.kernel.inverse_step(InverseStep::HalfSum, twiddle, rest, &mut x[..rest.len()]);
        self.split(rest, start + own.len);

        let mut scale = -own.point();
        for (part, node) in nodes(rest, start + own.len) {
            for (x, (_, factor)) in x.chunks_mut(node.len).zip(periods(node, scale)) {
                self.kernel.step(Step::Sub, factor, x, part);
            }
            scale = scale * -node.point();
        }
    }
}

/// Where each period of a node's sequence starts, and its multiplier if the first has `scale`.
fn periods(node: Node, scale: Point) -> impl Iterator<Item = (usize, Point)> {
    let next = move |&(start, factor): &(usize, Point)| {
        Some((start + node.len, factor * node.point().inverse()))
    };
    core::iter::successors(Some((0, scale)), next)
}
