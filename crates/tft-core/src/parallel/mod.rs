//! Threads, as a kernel that shares out another kernel's work.
//!
//! The algorithms do not know of it, and every element meets the same operations in the same
//! order, so results are those of one thread.

mod product;

use core::mem::take;

use crate::index::{Point, positions};
use crate::kernel::{CosetKernel, FAN, ForwardKernel, InverseStep, Kernel, Powers, STRIP, Step};

/// Runs a kernel on several threads. Short work stays on the calling one.
pub struct Parallel<'a, K: ?Sized> {
    kernel: &'a K,
    pool: Pool,
}

/// A run is shared out only if it has this many grains: fewer do not repay waking a thread.
const MIN_GRAINS: usize = 8;

/// A node is shared out only if it has this many rows, so that each descendant is whole vectors.
const LEAST_ROWS: usize = 16 * FAN;

type Task<'a> = &'a mut (dyn FnMut() + Send);

/// A closure on pieces of runs. As a `dyn Fn`, each would be compiled three times.
trait Work<E, const N: usize>: Sync {
    fn run(&self, pieces: [&mut [E]; N], offset: usize);
}

impl<E, const N: usize, F: Fn([&mut [E]; N], usize) + Sync> Work<E, N> for F {
    fn run(&self, pieces: [&mut [E]; N], offset: usize) {
        self(pieces, offset);
    }
}

/// Threads to run tasks on. Tasks have their types erased, so that rayon's code is compiled once,
/// and reach it through a pointer, so that it is linked only into a program that asks for threads.
#[derive(Clone, Copy)]
pub struct Pool(fn(Task, Task));

impl Pool {
    /// The current rayon pool.
    #[inline(never)]
    pub fn current() -> Self {
        Self(|left, right| {
            rayon_core::join(left, right);
        })
    }

    /// The kernel that shares out the work of this one.
    pub fn parallel<K: ?Sized>(self, kernel: &K) -> Parallel<'_, K> {
        Parallel { kernel, pool: self }
    }

    /// Runs two tasks, at once if a thread is free.
    pub fn join(self, left: Task, right: Task) {
        self.0(left, right);
    }

    /// Calls `work` on each `piece` of the first run and on the same part of the others, with its offset.
    fn each_piece<E: Send, const N: usize>(
        self,
        piece: usize,
        runs: [&mut [E]; N],
        work: impl Fn([&mut [E]; N], usize) + Sync,
    ) {
        self.halve(piece, runs, 0, &work);
    }

    #[inline(never)]
    fn halve<E: Send, const N: usize>(
        self,
        piece: usize,
        mut runs: [&mut [E]; N],
        offset: usize,
        work: &dyn Work<E, N>,
    ) {
        if runs[0].len() <= piece {
            return work.run(runs, offset);
        }
        let half = (runs[0].len() / 2).next_multiple_of(piece);
        let mut left =
            runs.each_mut().map(|run| run.split_off_mut(..half).unwrap_or_else(|| take(run)));
        self.join(&mut || self.halve(piece, left.each_mut().map(take), offset, work), &mut || {
            self.halve(piece, runs.each_mut().map(take), offset + half, work)
        });
    }

    /// Calls `work` on pieces of `x`, each with its offset.
    fn share<E: Send>(self, grain: usize, x: &mut [E], work: impl Fn(&mut [E], usize) + Sync) {
        let piece = if x.len() < MIN_GRAINS * grain { usize::MAX } else { grain };
        self.each_piece(piece, [x], |[x], offset| work(x, offset));
    }

    /// Calls `work` on matching pieces of two runs.
    fn share_pairs<E: Send>(
        self,
        grain: usize,
        x: &mut [E],
        y: &mut [E],
        work: impl Fn(&mut [E], &mut [E]) + Sync,
    ) {
        let piece = if x.len() < MIN_GRAINS * grain { usize::MAX } else { grain };
        self.each_piece(piece, [x, y], |[x, y], _| work(x, y));
    }

    /// Calls `work` on groups of columns of a node, seen as `count` rows, each with its offset.
    fn share_columns<E: Send>(
        self,
        grain: usize,
        node: &mut [E],
        count: usize,
        work: impl Fn(&mut [&mut [E]], usize) + Sync,
    ) {
        let rows = rows(node, count);
        self.each_piece(grain / 2, rows, |mut rows, offset| work(&mut rows[..count], offset));
    }

    /// Calls `work` on the `count` descendants of node `index`, each with its own index.
    fn share_descendants<E: Send>(
        self,
        node: &mut [E],
        index: usize,
        count: usize,
        work: impl Fn(&mut [E], usize) + Sync,
    ) {
        let len = node.len() / count;
        self.each_piece(len, [node], |[x], offset| work(x, index * count + offset / len));
    }

    /// Calls `work` on the first subtree of `x` and on the others, each with its position.
    fn share_subtrees<E: Send>(
        self,
        x: &mut [E],
        start: usize,
        width: usize,
        work: impl Fn(&mut [E], usize) + Sync,
    ) {
        let len = 1 << positions(x.len(), width).ilog2();
        let ((head, tail), middle) = (x.split_at_mut(len * width), start + len);
        self.join(&mut || work(head, start), &mut || work(tail, middle));
    }
}

/// A node as `count` rows, and then empty ones.
fn rows<E>(node: &mut [E], count: usize) -> [&mut [E]; FAN] {
    let mut rows = node.chunks_exact_mut(node.len() / count);
    core::array::from_fn(|_| rows.next().unwrap_or_default())
}

impl<K: Sync + ?Sized> Parallel<'_, K> {
    fn is_short<E>(&self, x: &[E]) -> bool
    where
        K: ForwardKernel<E>,
    {
        x.len() < FAN * self.kernel.grain()
    }
}

impl<E: Send + Sync, K: ForwardKernel<E> + Sync + ?Sized> ForwardKernel<E> for Parallel<'_, K> {
    fn grain(&self) -> usize {
        self.kernel.grain()
    }

    fn admit(&self, x: &mut [E]) {
        self.pool.share(self.grain(), x, |x, _| self.kernel.admit(x));
    }

    fn step(&self, step: Step, twiddle: Point, x: &mut [E], y: &mut [E]) {
        self.pool.share_pairs(self.grain(), x, y, |x, y| self.kernel.step(step, twiddle, x, y));
    }

    fn subtrees(&self, x: &mut [E], start: usize, width: usize) {
        let len = positions(x.len(), width);
        if self.is_short(x) || len < LEAST_ROWS {
            self.kernel.subtrees(x, start, width);
        } else if len.is_power_of_two() {
            self.pool.share_columns(self.grain(), x, FAN, |rows, _| {
                self.kernel.fan_out(rows, start / len)
            });
            self.pool.share_descendants(x, start / len, FAN, |x, index| {
                self.subtrees(x, index * (len / FAN), width)
            });
        } else {
            self.pool.share_subtrees(x, start, width, |x, start| self.subtrees(x, start, width));
        }
    }
}

impl<E: Send + Sync, K: Kernel<E> + Sync + ?Sized> Kernel<E> for Parallel<'_, K> {
    fn inverse_step(&self, step: InverseStep, twiddle: Point, x: &mut [E], y: &mut [E]) {
        self.pool
            .share_pairs(self.grain(), x, y, |x, y| self.kernel.inverse_step(step, twiddle, x, y));
    }

    fn inverse_subtrees(&self, x: &mut [E], start: usize, width: usize) {
        let len = positions(x.len(), width);
        if self.is_short(x) || len < LEAST_ROWS {
            self.kernel.inverse_subtrees(x, start, width);
        } else if len.is_power_of_two() {
            self.pool.share_descendants(x, start / len, FAN, |x, index| {
                self.inverse_subtrees(x, index * (len / FAN), width)
            });
            self.pool.share_columns(self.grain(), x, FAN, |rows, _| {
                self.kernel.fan_in(rows, start / len)
            });
        } else {
            self.pool
                .share_subtrees(x, start, width, |x, start| self.inverse_subtrees(x, start, width));
        }
    }

    fn finish(&self, x: &mut [E], k: i32) {
        self.pool.share(self.grain(), x, |x, _| self.kernel.finish(x, k));
    }

    fn finish_pairs(&self, x: &mut [E], y: &mut [E], k: i32) {
        self.pool.share_pairs(self.grain(), x, y, |x, y| self.kernel.finish_pairs(x, y, k));
    }
}

impl<E: Send + Sync, K: CosetKernel<E> + Sync + ?Sized> CosetKernel<E> for Parallel<'_, K> {
    fn export(&self, x: &mut [E]) {
        self.pool.share(self.grain(), x, |x, _| self.kernel.export(x));
    }

    fn scale_rows(&self, x: &mut [E], start: usize, width: usize, powers: &Powers<E>) {
        self.kernel.scale_rows(x, start, width, powers);
    }

    fn scale_and_copy(&self, x: &mut [E], copy: &mut [E], width: usize, powers: &Powers<E>)
    where
        E: Clone,
    {
        if self.is_short(x) {
            return self.kernel.scale_and_copy(x, copy, width, powers);
        }
        self.pool.each_piece(STRIP.next_multiple_of(width), [x, copy], |[x, copy], offset| {
            self.scale_rows(x, offset / width, width, powers);
            copy.clone_from_slice(&x[..copy.len()]);
        });
    }

    fn copy(&self, out: &mut [E], x: &mut [E])
    where
        E: Clone,
    {
        self.pool.share_pairs(self.grain(), out, x, |out, x| out.clone_from_slice(x));
    }
}
