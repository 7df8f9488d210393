//! Products of polynomials whose coefficients are *pieces*: polynomials over GF(2) of 32 bits. Two of those multiply in
//! GF(2^64) without a reduction, so the additive transform over that field gives their exact sums.

use core::iter::zip;

use tft_core::internal::{
    ForwardKernel, InverseStep, Kernel, Node, Point, Step, forward, inverse, nodes,
};
use tft_rings::internal::{
    CarrylessKernel, LEAST_NODE, from_novel_basis, point_product, to_novel_basis, twiddle,
    with_carryless,
};

use crate::buffers::zeroed;
use crate::error::Result;
use crate::job::{Lengths, real};
use crate::plan::Planner;
use crate::processor::Processor;
use crate::scalars::forward;
use crate::tuning::{
    ADDITIVE_LEVEL, ADDITIVE_OVERHEAD, ADDITIVE_POINT, FREE_SCRATCH, ROUNDING_BITS, WINDOW_SIZES,
};

/// How many points each transform has. If the product has more terms, the long operand is taken in windows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Window(usize);

/// Writes pieces of the first operand or the second, from an even one on.
pub type Read<'a> = &'a (dyn Fn(usize, usize, &mut [u32]) + Sync);

/// Takes some terms to add to the product, from an even degree on.
pub type Add<'a> = &'a mut dyn FnMut(usize, &[u64]);

/// Offers the whole product of so many pieces, at once and in windows.
#[inline]
pub fn offer(planner: &mut Planner<Window>, job: Lengths) {
    if job.len == 0 || !planner.considers(ADDITIVE_OVERHEAD) {
        return;
    }
    let level = ADDITIVE_LEVEL * with_carryless(planner.set, |kernel| kernel.slowness());
    let transform = |points: usize| {
        ADDITIVE_OVERHEAD + real(points) * (ADDITIVE_POINT + level * f64::from(points.ilog2()))
    };
    let unit = (1 << job.len.ilog2().saturating_sub(ROUNDING_BITS + 1)).max(2 * LEAST_NODE);
    let whole = job.len.next_multiple_of(unit);
    planner.offer(Window(whole), if job.is_square { 2.0 } else { 3.0 } * transform(whole));
    let windows = (0..WINDOW_SIZES)
        .map(|doublings| (job.short() + 2 * LEAST_NODE).next_power_of_two() << doublings);
    for points in windows.take_while(|&points| points < job.len) {
        let count = job.long().div_ceil(step(points, job));
        planner.offer(Window(points), real(2 * count + 1) * transform(points));
    }
}

/// How many pieces of the long operand a window takes.
#[inline]
fn step(points: usize, job: Lengths) -> usize {
    (points + 1 - job.short()) / 2 * 2
}

/// Hands the terms of a whole product to `add`. The first operand is no shorter.
#[inline]
pub fn multiply(
    Window(points): Window,
    processor: Processor,
    job: Lengths,
    read: Read,
    add: Add,
) -> Result<()> {
    with_carryless(processor.set, |kernel| {
        let kernel = &Shared { kernel, processor };
        let in_novel_basis = |operand, first, len| {
            let mut pieces = zeroed(len)?;
            read(operand, first, &mut pieces);
            to_novel_basis(processor.set, &mut pieces);
            processor.poll().map(|()| pieces)
        };
        let write_values = |x: &mut [u64], pieces: &[u32]| {
            zip(&mut *x, pieces).for_each(|(x, &piece)| *x = piece.into());
            forward(kernel, x, 1);
        };
        let is_whole = points >= job.len;
        let mut x = zeroed(points)?;
        let mut spectrum = alloc::vec::Vec::new();
        if !is_whole || !job.is_square && 16 * points <= FREE_SCRATCH / 4 {
            spectrum = zeroed(points)?;
            write_values(&mut spectrum, &in_novel_basis(1, 0, job.b)?);
        }
        let step = if is_whole { job.a } else { step(points, job) };
        for first in (0..job.a).step_by(step) {
            let len = step.min(job.a - first);
            if first > 0 {
                x[len..].fill(0);
            }
            write_values(&mut x, &in_novel_basis(0, first, len)?);
            match &spectrum[..] {
                [] if job.is_square => kernel.kernel.multiply_values(&mut x, None),
                [] => kernel.multiply_by_nodes(&mut x, &in_novel_basis(1, 0, job.b)?)?,
                spectrum => kernel.kernel.multiply_values(&mut x, Some(spectrum)),
            }
            inverse(kernel, &mut x, 1);
            processor.poll()?;
            let terms = &mut x[..len + job.b - 1];
            from_novel_basis(processor.set, terms);
            add(first, terms);
        }
        Ok(())
    })
}

/// A kernel whose long nodes are shared among threads, and are skipped once the call is stopped.
struct Shared<'a> {
    kernel: &'a dyn CarrylessKernel,
    processor: Processor<'a>,
}

impl Shared<'_> {
    /// Multiplies values by those of a polynomial in the novel basis, which are made at most a fifth at a time.
    /// That keeps a product within three outputs of scratch.
    #[inline]
    fn multiply_by_nodes(&self, x: &mut [u64], pieces: &[u32]) -> Result<()> {
        let mut values = zeroed(1 << (x.len() / 5).ilog2())?;
        let longest = values.len();
        for (x, start) in zip(x.chunks_mut(longest), (0..).step_by(longest)) {
            for (x, node) in nodes(x, start) {
                self.processor.poll()?;
                let values = &mut values[..node.len];
                values.fill(0);
                self.fold(values, pieces, node, 1);
                self.walk(values, node, false);
                self.kernel.multiply_values(x, Some(values));
            }
        }
        Ok(())
    }

    /// Adds `factor` times the residue of a polynomial on a node. There, the element of the novel basis that has 2^k
    /// times the node's length as its degree is the point of the node's index over 2^k.
    #[inline]
    fn fold(&self, sums: &mut [u64], pieces: &[u32], node: Node, factor: u64) {
        if factor == 0 {
            return;
        }
        let Some(k) = ((pieces.len() - 1) / node.len).checked_ilog2() else {
            return self.kernel.add_multiple(sums, pieces, factor);
        };
        let (low, high) = pieces.split_at(node.len << k);
        self.fold(sums, low, node, factor);
        self.fold(sums, high, node, point_product(factor, twiddle(Point(node.index >> k))));
    }

    #[inline]
    fn walk(&self, x: &mut [u64], node: Node, is_inverse: bool) {
        let Self { kernel, processor } = *self;
        let start = node.positions().start;
        if processor.schedule.is_stopped() {
            return;
        }
        if !processor.cuts(2 * node.len) {
            return if is_inverse {
                kernel.inverse_subtrees(x, start, 1)
            } else {
                kernel.subtrees(x, start, 1)
            };
        }
        let (left, right) = x.split_at_mut(node.len / 2);
        let children = node.children();
        if !is_inverse {
            kernel.step(Step::Butterfly, node.twiddle(), left, right);
        }
        let half = |x: &mut [u64], child| self.walk(x, child, is_inverse);
        processor.join(2 * node.len, || half(left, children[0]), || half(right, children[1]));
        if is_inverse {
            kernel.inverse_step(InverseStep::Butterfly, node.twiddle(), left, right);
        }
    }
}

impl ForwardKernel<u64> for Shared<'_> {
    forward!(ForwardKernel, |own| own.kernel;
        fn grain() -> usize;
        fn admit(x: &mut [u64]);
        fn step(step: Step, twiddle: Point, x: &mut [u64], y: &mut [u64]);
    );

    #[inline]
    fn subtrees(&self, x: &mut [u64], start: usize, _width: usize) {
        nodes(x, start).for_each(|(x, node)| self.walk(x, node, false));
    }
}

impl Kernel<u64> for Shared<'_> {
    forward!(Kernel, |own| own.kernel;
        fn inverse_step(step: InverseStep, twiddle: Point, x: &mut [u64], y: &mut [u64]);
        fn finish(x: &mut [u64], k: i32);
        fn finish_pairs(x: &mut [u64], y: &mut [u64], k: i32);
    );

    #[inline]
    fn inverse_subtrees(&self, x: &mut [u64], start: usize, _width: usize) {
        nodes(x, start).for_each(|(x, node)| self.walk(x, node, true));
    }
}
