//! Threads and stopping, as a kernel that runs another kernel's work in pieces.
//!
//! The algorithms do not know of it, and every element meets the same operations in the same
//! order, so results are those of one thread.

mod product;
mod schedule;

use crate::index::{Point, positions};
use crate::kernel::{CosetKernel, FAN, ForwardKernel, InverseStep, Kernel, Powers, STRIP, Step};
pub use schedule::{Pool, Schedule, Scheduler, Stop};

/// Runs a kernel by a [`Schedule`]. Short work stays whole, on the calling thread.
pub struct Parallel<'a, K: ?Sized> {
    kernel: &'a K,
    schedule: Schedule<'a>,
}

/// A node is shared out only if it has this many rows, so that each descendant is whole vectors.
const LEAST_ROWS: usize = 16 * FAN;

/// Pieces that only let a stop be polled are this many times as long as those for threads: a few
/// milliseconds' work.
const POLLED_GRAINS: usize = 16;

impl<K: Sync + ?Sized> Parallel<'_, K> {
    fn is_short<E: Send + Sync>(&self, x: &[E]) -> bool
    where
        K: ForwardKernel<E>,
    {
        x.len() < FAN * self.grain()
    }
}

impl<E: Send + Sync, K: ForwardKernel<E> + Sync + ?Sized> ForwardKernel<E> for Parallel<'_, K> {
    fn grain(&self) -> usize {
        self.kernel.grain() * if self.schedule.pool.is_some() { 1 } else { POLLED_GRAINS }
    }

    fn admit(&self, x: &mut [E]) {
        self.schedule.share(self.grain(), x, |x, _| self.kernel.admit(x));
    }

    fn step(&self, step: Step, twiddle: Point, x: &mut [E], y: &mut [E]) {
        self.schedule.share_pairs(self.grain(), x, y, |x, y| self.kernel.step(step, twiddle, x, y));
    }

    fn subtrees(&self, x: &mut [E], start: usize, width: usize) {
        if self.schedule.is_stopped() {
            return;
        }
        let len = positions(x.len(), width);
        if self.is_short(x) || len < LEAST_ROWS {
            self.kernel.subtrees(x, start, width);
        } else if len.is_power_of_two() {
            self.schedule.share_columns(self.grain(), x, FAN, |rows, _| {
                self.kernel.fan_out(rows, start / len)
            });
            self.schedule.share_descendants(x, start / len, FAN, |x, index| {
                self.subtrees(x, index * (len / FAN), width)
            });
        } else {
            self.schedule
                .share_subtrees(x, start, width, |x, start| self.subtrees(x, start, width));
        }
    }
}

impl<E: Send + Sync, K: Kernel<E> + Sync + ?Sized> Kernel<E> for Parallel<'_, K> {
    fn inverse_step(&self, step: InverseStep, twiddle: Point, x: &mut [E], y: &mut [E]) {
        self.schedule
            .share_pairs(self.grain(), x, y, |x, y| self.kernel.inverse_step(step, twiddle, x, y));
    }

    fn inverse_subtrees(&self, x: &mut [E], start: usize, width: usize) {
        if self.schedule.is_stopped() {
            return;
        }
        let len = positions(x.len(), width);
        if self.is_short(x) || len < LEAST_ROWS {
            self.kernel.inverse_subtrees(x, start, width);
        } else if len.is_power_of_two() {
            self.schedule.share_descendants(x, start / len, FAN, |x, index| {
                self.inverse_subtrees(x, index * (len / FAN), width)
            });
            self.schedule.share_columns(self.grain(), x, FAN, |rows, _| {
                self.kernel.fan_in(rows, start / len)
            });
        } else {
            self.schedule
                .share_subtrees(x, start, width, |x, start| self.inverse_subtrees(x, start, width));
        }
    }

    fn finish(&self, x: &mut [E], k: i32) {
        self.schedule.share(self.grain(), x, |x, _| self.kernel.finish(x, k));
    }

    fn finish_pairs(&self, x: &mut [E], y: &mut [E], k: i32) {
        self.schedule.share_pairs(self.grain(), x, y, |x, y| self.kernel.finish_pairs(x, y, k));
    }
}

impl<E: Send + Sync, K: CosetKernel<E> + Sync + ?Sized> CosetKernel<E> for Parallel<'_, K> {
    fn export(&self, x: &mut [E]) {
        self.schedule.share(self.grain(), x, |x, _| self.kernel.export(x));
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
        self.schedule.each_piece(STRIP.next_multiple_of(width), [x, copy], |[x, copy], offset| {
            self.scale_rows(x, offset / width, width, powers);
            copy.clone_from_slice(&x[..copy.len()]);
        });
    }

    fn copy(&self, out: &mut [E], x: &mut [E])
    where
        E: Clone,
    {
        self.schedule.share_pairs(self.grain(), out, x, |out, x| out.clone_from_slice(x));
    }
}
