//! One code path for the serial and the `par_` calls.

#[cfg(feature = "rayon")]
use tft_core::internal::Pool;
use tft_core::internal::ProductKernel;
use tft_rings::InstructionSet;

use crate::tuning::SHARED_WORDS;

type Task<'a> = &'a mut (dyn FnMut() + Send);

/// What a product may run on.
#[derive(Clone, Copy)]
pub struct Processor {
    /// The most instructions that it may use. The processor has them.
    pub set: InstructionSet,
    pub threads: Threads,
}

impl Processor {
    #[inline]
    pub fn serial(set: InstructionSet) -> Self {
        Self { set, threads: Threads::One }
    }
}

#[derive(Clone, Copy)]
pub enum Threads {
    One,
    #[cfg(feature = "rayon")]
    Many(Pool),
}

impl Threads {
    /// Those of the current rayon pool.
    #[cfg(feature = "rayon")]
    pub fn all() -> Self {
        Self::Many(Pool::current())
    }

    /// Calls `work` with a kernel that shares out the work of this one.
    pub fn with_kernel<E: Send + Sync, T>(
        self,
        kernel: &(dyn ProductKernel<E> + Sync),
        work: impl FnOnce(&dyn ProductKernel<E>) -> T,
    ) -> T {
        let kernel: &dyn ProductKernel<E> = match self {
            Self::One => kernel,
            #[cfg(feature = "rayon")]
            Self::Many(pool) => &pool.parallel(kernel),
        };
        work(kernel)
    }

    /// Whether work on this many words repays waking a thread.
    pub fn share(self, words: usize) -> bool {
        !matches!(self, Self::One) && words >= SHARED_WORDS
    }

    /// Runs two tasks on `words` words in all, at once if they are worth sharing.
    pub fn join<A: Send, B: Send>(
        self,
        words: usize,
        left: impl FnOnce() -> A + Send,
        right: impl FnOnce() -> B + Send,
    ) -> (A, B) {
        let (mut left, mut right, mut results) = (Some(left), Some(right), (None, None));
        self.run_both(words, &mut || results.0 = left.take().map(|task| task()), &mut || {
            results.1 = right.take().map(|task| task())
        });
        results.0.zip(results.1).expect("both tasks have run")
    }

    // Inlined, it would have each task compiled twice.
    #[inline(never)]
    fn run_both(self, words: usize, left: Task, right: Task) {
        match (self, self.share(words)) {
            #[cfg(feature = "rayon")]
            (Self::Many(pool), true) => pool.join(left, right),
            _ => {
                left();
                right();
            }
        }
    }
}
