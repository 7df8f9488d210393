//! Which threads run the pieces of some work, and until when.

use core::mem::take;

use super::Parallel;
use crate::index::positions;
use crate::kernel::{FAN, ProductKernel};

/// A run is shared out only if it has this many grains: fewer do not repay waking a thread.
const MIN_GRAINS: usize = 8;

type Runnable<'a> = &'a mut (dyn FnMut() + Send);

/// Tells whether the caller wants the work to end early.
pub type Stop<'a> = &'a (dyn Fn() -> bool + Sync);

/// [`Schedule::with_kernel`] for one type of element, which a caller then need not know to be `Send`.
pub type Scheduler<E> =
    fn(Schedule, &(dyn ProductKernel<E> + Sync), &mut dyn FnMut(&dyn ProductKernel<E>));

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
/// and reach it through pointers, so that it is linked only into a program that asks for threads.
#[derive(Clone, Copy)]
pub struct Pool {
    join: fn(Runnable, Runnable),
    /// How many threads the pool has.
    pub threads: fn() -> usize,
    /// Whether the calling thread is one of the pool's. If not, each join has to wake them.
    pub has_caller: fn() -> bool,
}

#[cfg(feature = "rayon")]
impl Pool {
    /// Whichever rayon pool is current when a task is run.
    #[inline(never)]
    pub fn current() -> Self {
        Self {
            join: |left, right| _ = rayon_core::join(left, right),
            threads: rayon_core::current_num_threads,
            has_caller: || rayon_core::current_thread_index().is_some(),
        }
    }
}

/// How the pieces of some work are run.
#[derive(Clone, Copy)]
pub struct Schedule<'a> {
    /// With none, they all run on the calling thread.
    pub pool: Option<Pool>,
    /// A kernel skips every piece for which this gives true, and so leaves meaningless values.
    pub stop: Option<Stop<'a>>,
}

impl<'a> Schedule<'a> {
    /// On the calling thread, and to the end.
    pub const SERIAL: Self = Self { pool: None, stop: None };

    /// On the current rayon pool, and to the end.
    #[cfg(feature = "rayon")]
    pub fn on_threads() -> Self {
        Self { pool: Some(Pool::current()), stop: None }
    }

    /// Polls the stop.
    #[inline]
    pub fn is_stopped(&self) -> bool {
        self.stop.is_some_and(|stop| stop())
    }

    /// The kernel that runs the work of `kernel` in pieces.
    pub fn parallel<K: ?Sized>(self, kernel: &'a K) -> Parallel<'a, K> {
        Parallel { kernel, schedule: self }
    }

    /// Calls `work` with the kernel that runs the products of `kernel` in pieces.
    pub fn with_kernel<E: Send + Sync>(
        self,
        kernel: &(dyn ProductKernel<E> + Sync),
        work: &mut dyn FnMut(&dyn ProductKernel<E>),
    ) {
        work(&self.parallel(kernel));
    }

    /// Runs two tasks, at once if a thread is free.
    pub fn join(&self, left: Runnable, right: Runnable) {
        if let Some(pool) = self.pool {
            return (pool.join)(left, right);
        }
        left();
        right();
    }

    /// Calls `work` on each `piece` of the first run and on the same part of the others, with its offset.
    pub(super) fn each_piece<E: Send, const N: usize>(
        &self,
        piece: usize,
        runs: [&mut [E]; N],
        work: impl Fn([&mut [E]; N], usize) + Sync,
    ) {
        self.halve(piece, runs, 0, &work);
    }

    #[inline(never)]
    fn halve<E: Send, const N: usize>(
        &self,
        piece: usize,
        mut runs: [&mut [E]; N],
        offset: usize,
        work: &dyn Work<E, N>,
    ) {
        if self.is_stopped() {
            return;
        }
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
    pub(super) fn share<E: Send>(
        &self,
        grain: usize,
        x: &mut [E],
        work: impl Fn(&mut [E], usize) + Sync,
    ) {
        let piece = if x.len() < MIN_GRAINS * grain { usize::MAX } else { grain };
        self.each_piece(piece, [x], |[x], offset| work(x, offset));
    }

    /// Calls `work` on matching pieces of two runs.
    pub(super) fn share_pairs<E: Send>(
        &self,
        grain: usize,
        x: &mut [E],
        y: &mut [E],
        work: impl Fn(&mut [E], &mut [E]) + Sync,
    ) {
        let piece = if x.len() < MIN_GRAINS * grain { usize::MAX } else { grain };
        self.each_piece(piece, [x, y], |[x, y], _| work(x, y));
    }

    /// Calls `work` on groups of columns of a node, seen as `count` rows, each with its offset.
    pub(super) fn share_columns<E: Send>(
        &self,
        grain: usize,
        node: &mut [E],
        count: usize,
        work: impl Fn(&mut [&mut [E]], usize) + Sync,
    ) {
        let rows = rows(node, count);
        self.each_piece(grain / 2, rows, |mut rows, offset| work(&mut rows[..count], offset));
    }

    /// Calls `work` on the `count` descendants of node `index`, each with its own index.
    pub(super) fn share_descendants<E: Send>(
        &self,
        node: &mut [E],
        index: usize,
        count: usize,
        work: impl Fn(&mut [E], usize) + Sync,
    ) {
        let len = node.len() / count;
        self.each_piece(len, [node], |[x], offset| work(x, index * count + offset / len));
    }

    /// Calls `work` on the first subtree of `x` and on the others, each with its position.
    pub(super) fn share_subtrees<E: Send>(
        &self,
        x: &mut [E],
        start: usize,
        width: usize,
        work: impl Fn(&mut [E], usize) + Sync,
    ) {
        let len = 1 << positions(x.len(), width).ilog2();
        let (head, tail) = x.split_at_mut(len * width);
        let middle = start + len;
        self.join(&mut || work(head, start), &mut || work(tail, middle));
    }
}

/// A node as `count` rows, and then empty ones.
fn rows<E>(node: &mut [E], count: usize) -> [&mut [E]; FAN] {
    let mut rows = node.chunks_exact_mut(node.len() / count);
    core::array::from_fn(|_| rows.next().unwrap_or_default())
}
