//! The default kernel: the paper's loops, one ring operation at a time.

mod product;

use core::iter::zip;
use core::mem::swap;

use crate::index::{Node, Point, halves, positions};
use crate::kernel::{CosetKernel, ForwardKernel, InverseStep, Kernel, Powers, Step};
use crate::ring::{HalvingRing, Ring};
use crate::twiddles::{Pairs, twiddle};

/// So many operations of any ring outlast the handing over of a task.
const GRAIN: usize = 256;

/// The kernel of a ring that brings none. Its working form is the canonical one.
pub struct Paper<'a, R: ?Sized>(pub &'a R);

/// Pair arithmetic through one spare element, so that no pair allocates.
struct Workbench<'a, R: Ring + ?Sized> {
    ring: &'a R,
    spare: R::Elem,
}

impl<'a, R: Ring + ?Sized> Workbench<'a, R> {
    fn new(ring: &'a R) -> Self {
        Self { ring, spare: ring.zero() }
    }

    /// α·x, held in the spare element.
    #[inline(always)]
    fn twisted(&mut self, x: &R::Elem, alpha: Option<&R::Twiddle>) -> &mut R::Elem {
        match alpha {
            Some(alpha) => self.ring.twist(&mut self.spare, x, alpha),
            None => self.spare.clone_from(x),
        }
        &mut self.spare
    }

    /// The canonical form of a plain value, held in the spare element.
    fn reduced(&mut self, x: &R::Elem) -> &mut R::Elem {
        self.spare.clone_from(x);
        self.ring.reduce(&mut self.spare);
        &mut self.spare
    }

    /// (x + α·y, x − α·y)
    #[inline(always)]
    fn butterfly(&mut self, alpha: Option<&R::Twiddle>, x: &mut R::Elem, y: &mut R::Elem) {
        let ring = self.ring;
        let product = self.twisted(y, alpha);
        y.clone_from(x);
        ring.add(x, product);
        ring.sub(y, product);
    }

    #[inline]
    fn step(&mut self, step: Step, alpha: Option<&R::Twiddle>, x: &mut R::Elem, y: &mut R::Elem) {
        let ring = self.ring;
        match step {
            Step::Butterfly => self.butterfly(alpha, x, y),
            Step::Add => ring.add(x, self.twisted(y, alpha)),
            Step::Sub => ring.sub(x, self.twisted(y, alpha)),
            Step::Lend => {
                ring.sub(x, self.twisted(y, alpha));
                swap(x, y);
            }
            Step::Repay => {
                let product = self.twisted(x, alpha);
                ring.add(y, product);
                ring.add(y, product);
                swap(x, y);
            }
        }
    }

    /// (x + y, α·(x − y))
    #[inline]
    fn inverse_butterfly(&mut self, alpha: Option<&R::Twiddle>, x: &mut R::Elem, y: &mut R::Elem) {
        self.spare.clone_from(x);
        self.ring.sub(&mut self.spare, y);
        self.ring.add(x, y);
        match alpha {
            Some(alpha) => self.ring.twist(y, &self.spare, alpha),
            None => swap(y, &mut self.spare),
        }
    }
}

impl<R: Ring + ?Sized> Paper<'_, R> {
    /// Transforms the complete subtrees from position `start`, or inverts them.
    fn butterflies<const INVERSE: bool>(&self, x: &mut [R::Elem], start: usize, width: usize) {
        let len = positions(x.len(), width);
        if len < 2 {
            return;
        }
        if x.len() <= self.0.internals().tile {
            return self.levels::<INVERSE>(x, start, width);
        }
        let root = len.is_power_of_two().then(|| Node { len, index: start / len });
        let (low, high) = halves(x, width);
        if !INVERSE && let Some(root) = root {
            self.step(Step::Butterfly, root.twiddle(), low, high);
        }
        self.butterflies::<INVERSE>(low, start, width);
        self.butterflies::<INVERSE>(high, start + positions(low.len(), width), width);
        if INVERSE && let Some(root) = root {
            let alpha = twiddle(self.0, root.twiddle().inverse());
            let mut bench = Workbench::new(self.0);
            zip(low, high).for_each(|(x, y)| bench.inverse_butterfly(alpha.as_ref(), x, y));
        }
    }

    /// The last loop of Algorithm 1, or the first of Algorithm 3.
    fn levels<const INVERSE: bool>(&self, x: &mut [R::Elem], start: usize, width: usize) {
        let len = positions(x.len(), width);
        let pairs = Pairs::new(self.0, len, INVERSE);
        let mut bench = Workbench::new(self.0);
        let levels = len.ilog2();
        for level in 0..levels {
            let k = if INVERSE { level } else { levels - 1 - level };
            pairs.each(start >> (k + 1), len >> (k + 1), |i, alpha| {
                let (left, right) = x[(i * width) << (k + 1)..].split_at_mut(width << k);
                for (x, y) in zip(left, right) {
                    if INVERSE {
                        bench.inverse_butterfly(alpha, x, y);
                    } else {
                        bench.butterfly(alpha, x, y);
                    }
                }
            });
        }
    }
}

impl<R: Ring + ?Sized> ForwardKernel<R::Elem> for Paper<'_, R> {
    fn grain(&self) -> usize {
        GRAIN
    }

    fn admit(&self, x: &mut [R::Elem]) {
        x.iter_mut().for_each(|x| self.0.reduce(x));
    }

    fn step(&self, step: Step, point: Point, x: &mut [R::Elem], y: &mut [R::Elem]) {
        if !x.is_empty() {
            let alpha = twiddle(self.0, point);
            let mut bench = Workbench::new(self.0);
            zip(x, y).for_each(|(x, y)| bench.step(step, alpha.as_ref(), x, y));
        }
    }

    fn subtrees(&self, x: &mut [R::Elem], start: usize, width: usize) {
        self.butterflies::<false>(x, start, width);
    }
}

impl<R: HalvingRing + ?Sized> Kernel<R::Elem> for Paper<'_, R> {
    fn inverse_step(&self, step: InverseStep, point: Point, x: &mut [R::Elem], y: &mut [R::Elem]) {
        if x.is_empty() {
            return;
        }
        let ring = self.0;
        let point = if let InverseStep::Butterfly = step { point.inverse() } else { point };
        let alpha = twiddle(ring, point);
        let mut bench = Workbench::new(ring);
        let alpha = alpha.as_ref();
        for (x, y) in zip(&mut *x, y) {
            match step {
                InverseStep::Butterfly => bench.inverse_butterfly(alpha, x, y),
                InverseStep::Lend => {
                    let product = bench.twisted(y, alpha);
                    y.clone_from(x);
                    ring.sub(y, product);
                }
                InverseStep::HalfSum => bench.step(Step::Add, alpha, x, y),
                InverseStep::DoubleSub => {
                    let copy = bench.twisted(x, None);
                    ring.add(x, copy);
                    bench.step(Step::Sub, alpha, x, y);
                }
            }
        }
        if let InverseStep::HalfSum = step {
            ring.halve(x, 1);
        }
    }

    fn inverse_subtrees(&self, x: &mut [R::Elem], start: usize, width: usize) {
        self.admit(x);
        self.butterflies::<true>(x, start, width);
    }

    fn finish(&self, x: &mut [R::Elem], k: i32) {
        if k > 0 && !x.is_empty() {
            self.0.halve(x, k.unsigned_abs());
        }
    }

    fn finish_pairs(&self, x: &mut [R::Elem], y: &mut [R::Elem], k: i32) {
        self.step(Step::Butterfly, Point::ONE, x, y);
        self.finish(x, k);
        self.finish(y, k);
    }
}

impl<R: Ring + ?Sized> CosetKernel<R::Elem> for Paper<'_, R> {
    fn export(&self, _: &mut [R::Elem]) {}

    fn scale_rows(&self, x: &mut [R::Elem], start: usize, width: usize, powers: &Powers<R::Elem>) {
        let ring = self.0;
        let mut power = powers.first.clone();
        let mut square = powers.ratio.clone();
        for bit in 0..usize::BITS - start.leading_zeros() {
            if start >> bit & 1 == 1 {
                ring.mul(&mut power, &square);
            }
            let copy = square.clone();
            ring.mul(&mut square, &copy);
        }
        for row in x.chunks_mut(width) {
            row.iter_mut().for_each(|x| ring.mul(x, &power));
            ring.mul(&mut power, &powers.ratio);
        }
    }
}
