//! Threads, as a kernel that shares out another kernel's work.
//!
//! The algorithms do not know of it, and every element meets the same operations in the same
//! order, so results are those of one thread.

use rayon::prelude::*;

use crate::index::Point;
use crate::kernel::{FAN, ForwardKernel, InverseStep, Kernel, Shape, Step};

/// Runs the kernel `K` on the current rayon pool. Short work stays on the calling thread.
pub struct Parallel<'a, K: ?Sized>(pub &'a K);

/// A run is shared out only if it has this many grains: fewer do not repay waking a thread.
const MIN_GRAINS: usize = 8;

/// Calls `work` on pieces of `x`, each with its offset.
fn share<E: Send>(grain: usize, x: &mut [E], work: impl Fn(&mut [E], usize) + Sync) {
    if x.len() < MIN_GRAINS * grain {
        return work(x, 0);
    }
    x.par_chunks_mut(grain).enumerate().for_each(|(i, x)| work(x, i * grain));
}

/// Calls `work` on matching pieces of two runs.
fn share_pairs<E: Send>(
    grain: usize,
    x: &mut [E],
    y: &mut [E],
    work: impl Fn(&mut [E], &mut [E]) + Sync,
) {
    if x.len() < MIN_GRAINS * grain {
        return work(x, y);
    }
    x.par_chunks_mut(grain).zip(y.par_chunks_mut(grain)).for_each(|(x, y)| work(x, y));
}

/// Calls `work` on groups of columns of a node, seen as [`FAN`] rows.
fn share_columns<E: Send>(grain: usize, node: &mut [E], work: impl Fn([&mut [E]; FAN]) + Sync) {
    fn halve<E: Send>(
        width: usize,
        rows: [&mut [E]; FAN],
        work: &(impl Fn([&mut [E]; FAN]) + Sync),
    ) {
        if rows[0].len() <= width {
            return work(rows);
        }
        let mut right = rows;
        let left = right.each_mut().map(|row| {
            let half = row.len() / 2;
            row.split_off_mut(..half).expect("half a row is within it")
        });
        rayon::join(|| halve(width, left, work), || halve(width, right, work));
    }
    let mut rows = node.chunks_exact_mut(node.len() / FAN);
    halve(grain / 2, core::array::from_fn(|_| rows.next().expect("there are FAN rows")), &work);
}

impl<K: Sync + ?Sized> Parallel<'_, K> {
    /// Calls `work` in parallel on descendants of the node at position `start`, with their own
    /// positions. `down` takes a node's columns to its descendants, and `up` brings them back.
    fn walk<E: Send>(
        &self,
        x: &mut [E],
        start: usize,
        down: Option<Fan<K, E>>,
        up: Option<Fan<K, E>>,
        work: &(impl Fn(&mut [E], usize) + Sync),
    ) where
        K: ForwardKernel<E>,
    {
        let grain = self.0.grain();
        if x.len() < FAN * grain {
            return work(x, start);
        }
        if !x.len().is_power_of_two() {
            let (head, tail) = x.split_at_mut(1 << x.len().ilog2());
            let middle = start + head.len();
            rayon::join(
                || self.walk(head, start, down, up, work),
                || self.walk(tail, middle, down, up, work),
            );
            return;
        }
        let (index, child) = (start / x.len(), x.len() / FAN);
        if let Some(fan) = down {
            share_columns(grain, x, |rows| fan(self.0, rows, index));
        }
        let children = x.par_chunks_mut(child).enumerate();
        children.for_each(|(i, x)| self.walk(x, start + i * child, down, up, work));
        if let Some(fan) = up {
            share_columns(grain, x, |rows| fan(self.0, rows, index));
        }
    }
}

type Fan<K, E> = fn(&K, [&mut [E]; FAN], usize);

impl<E: Send + Sync, K: ForwardKernel<E> + Sync + ?Sized> ForwardKernel<E> for Parallel<'_, K> {
    fn grain(&self) -> usize {
        self.0.grain()
    }

    fn admit(&self, x: &mut [E]) {
        share(self.grain(), x, |x, _| self.0.admit(x));
    }

    fn step(&self, step: Step, twiddle: Point, x: &mut [E], y: &mut [E]) {
        share_pairs(self.grain(), x, y, |x, y| self.0.step(step, twiddle, x, y));
    }

    fn subtrees(&self, x: &mut [E], start: usize) {
        self.walk(x, start, Some(K::fan_out), None, &|x, start| self.0.subtrees(x, start));
    }
}

impl<E: Send + Sync, K: Kernel<E> + Sync + ?Sized> Kernel<E> for Parallel<'_, K> {
    fn inverse_step(&self, step: InverseStep, twiddle: Point, x: &mut [E], y: &mut [E]) {
        share_pairs(self.grain(), x, y, |x, y| self.0.inverse_step(step, twiddle, x, y));
    }

    fn inverse_subtrees(&self, x: &mut [E], start: usize) {
        self.walk(x, start, None, Some(K::fan_in), &|x, start| self.0.inverse_subtrees(x, start));
    }

    fn finish(&self, x: &mut [E], k: i32) {
        share(self.grain(), x, |x, _| self.0.finish(x, k));
    }

    fn finish_pairs(&self, x: &mut [E], y: &mut [E], k: i32) {
        share_pairs(self.grain(), x, y, |x, y| self.0.finish_pairs(x, y, k));
    }

    fn shape(&self) -> Shape {
        self.0.shape()
    }

    fn zero(&self) -> E {
        self.0.zero()
    }

    fn fold(&self, out: &mut [E], plain: &[E], stride: usize, c: Point) {
        share(self.grain(), out, |out, column| {
            self.0.fold(out, plain.get(column..).unwrap_or_default(), stride, c);
        });
    }

    fn spectrum(&self, x: &mut [E], index: usize) {
        self.walk(x, index * x.len(), Some(K::fan_out), None, &|x, start| {
            self.0.spectrum(x, start / x.len());
        });
    }

    fn convolve(&self, x: &mut [E], spectrum: Option<&[E]>, index: usize) {
        let origin = index * x.len();
        self.walk(x, origin, Some(K::fan_out), Some(K::fan_in), &|x, start| {
            let spectrum = spectrum.map(|y| &y[start - origin..][..x.len()]);
            self.0.convolve(x, spectrum, start / x.len());
        });
    }

    fn direct(&self, out: &mut [E], a: &[E], b: &[E], first: usize) {
        share(self.grain(), out, |out, offset| self.0.direct(out, a, b, first + offset));
    }

    fn add_multiple(&self, x: &mut [E], y: &[E], c: Point) {
        share(self.grain(), x, |x, offset| self.0.add_multiple(x, &y[offset..][..x.len()], c));
    }

    fn with_stack(&self, len: usize, work: &mut dyn FnMut(&mut [E])) {
        self.0.with_stack(len, work);
    }
}
