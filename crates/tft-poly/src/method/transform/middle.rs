//! The middle product at any length.
//!
//! Multiplying modulo x^L − c filters a sequence that repeats every L terms, times 1/c. Any n
//! terms are a sum of such sequences, one per subtree of n. So the long operand is split that way,
//! each part is filtered by the short one, and the results are added up. A few terms past n
//! cost no further subtree: what the parts miss them by is filtered alone, in a short product.

use core::ops::Range;

use tft_core::internal::{Fold, InverseStep, Node, Operand, Point, Step, nodes, subtrees};

use super::{KernelJob, Multiplier};

impl<E: Clone> Multiplier<'_, E> {
    /// `scratch` holds `points` elements, or the job's span if that is more, and then their largest
    /// subtree. 2 must be a unit.
    pub(super) fn middle(
        &self,
        out: &mut [E],
        job: KernelJob<E>,
        points: usize,
        scratch: &mut [E],
    ) {
        let span = job.span();
        let (multiplier, job) = self.long_by_short(job);
        let (x, spare) = scratch.split_at_mut(points.max(span));
        // Zeros in front put the first wanted coefficient where the whole of b first fits.
        let wanted = job.b.count() - 1..span;
        let (padding, sequence) = x.split_at_mut(wanted.start - job.first);
        padding.fill(self.kernel.zero());
        let node = Node { len: sequence.len().next_power_of_two(), index: 0 };
        self.kernel.fold(sequence, Fold { plain: job.a, node });

        let (x, excess) = x.split_at_mut(points);
        self.split(x, 0);
        self.subtract_parts(excess, points, x, 0, Point::ONE);
        self.filter(out, wanted, x, &mut |part, node| {
            self.kernel.convolve(
                part,
                None,
                Some(multiplier.spectrum(job.b, node, spare)),
                node.index,
            );
        });
        self.filter_excess(out, excess, job.b, x, spare);
    }

    /// Has `convolve` filter the parts in `x`, and writes the `wanted` terms of their sum.
    pub(super) fn filter(
        &self,
        out: &mut [E],
        wanted: Range<usize>,
        x: &mut [E],
        convolve: &mut dyn FnMut(&mut [E], Node),
    ) {
        for (part, node, scale) in parts(x, 0, Point::ONE) {
            convolve(part, node);
            let periods = periods(node, scale, wanted.clone());
            if node.index == 0 {
                // This part repeats unchanged, and is often longer than the output.
                periods.for_each(|(to, from, _)| out[to].clone_from_slice(&part[from]));
                self.finish(out, node.len);
            } else {
                self.finish(part, node.len);
                periods.for_each(|(to, from, c)| {
                    self.kernel.add_multiple(&mut out[to], &part[from], c)
                });
            }
        }
    }

    /// Adds what the last terms' `excess` over the parts contributes. It reaches the last outputs only.
    fn filter_excess(
        &self,
        out: &mut [E],
        excess: &mut [E],
        b: Operand<E>,
        spare: &mut [E],
        scratch: &mut [E],
    ) {
        if excess.is_empty() {
            return;
        }
        self.kernel.finish(excess, 0);
        let operands = [Operand::Stored(excess), b.part(0..excess.len())];
        let product = self.short_product(operands, spare, scratch);
        let len = out.len();
        let reach = out.len().min(excess.len());
        let terms = &product[excess.len() - reach..][..reach];
        self.kernel.add_multiple(&mut out[len - reach..], terms, Point::ONE);
    }

    /// Leaves in each subtree one period of its part, divided by the product of −c over the
    /// subtrees before it.
    pub(super) fn split(&self, x: &mut [E], start: usize) {
        let Some(own) = subtrees(start, x.len()).next().filter(|node| node.len < x.len()) else {
            return;
        };
        let (x, rest) = x.split_at_mut(own.len);
        // The other parts lie under this node's sibling, so over L terms they repeat times −1/c.
        let twiddle = -own.point().inverse();
        self.kernel.inverse_step(InverseStep::HalfSum, twiddle, rest, &mut x[..rest.len()]);
        self.split(rest, start + own.len);
        self.subtract_parts(x, 0, rest, start + own.len, -own.point());
    }

    /// Takes [`parts`] away from `terms`, which are a sequence's from number `first` on.
    fn subtract_parts(
        &self,
        terms: &mut [E],
        first: usize,
        x: &mut [E],
        start: usize,
        scale: Point,
    ) {
        for (part, node, scale) in parts(x, start, scale) {
            for (to, from, c) in periods(node, scale, first..first + terms.len()) {
                self.kernel.step(Step::Sub, c, &mut terms[to], &mut part[from]);
            }
        }
    }
}

/// The subtrees from position `start`, each with the multiplier of its first period.
fn parts<E>(
    x: &mut [E],
    start: usize,
    scale: Point,
) -> impl Iterator<Item = (&mut [E], Node, Point)> {
    nodes(x, start).scan(scale, |scale, (part, node)| {
        Some((part, node, core::mem::replace(scale, *scale * -node.point())))
    })
}

/// Each period of a node's sequence that meets the `wanted` terms: where among those, where in the
/// period, and its multiplier if the first has `scale`.
fn periods(
    node: Node,
    scale: Point,
    wanted: Range<usize>,
) -> impl Iterator<Item = (Range<usize>, Range<usize>, Point)> {
    let multipliers =
        core::iter::successors(Some(scale), move |&c| Some(c * node.point().inverse()));
    (0..wanted.end).step_by(node.len).zip(multipliers).filter_map(move |(period, c)| {
        let start = period.max(wanted.start);
        let end = (period + node.len).min(wanted.end);
        (start < end)
            .then(|| (start - wanted.start..end - wanted.start, start - period..end - period, c))
    })
}
