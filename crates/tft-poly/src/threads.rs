//! One code path for the serial and the `par_` calls.

use tft_core::internal::Kernel;

#[derive(Clone, Copy)]
pub enum Threads {
    One,
    /// The current rayon pool.
    #[cfg(feature = "rayon")]
    Pool,
}

impl Threads {
    /// Calls `work` with a kernel that shares out the work of this one.
    pub fn with_kernel<E: Send + Sync, T>(
        self,
        kernel: &(dyn Kernel<E> + Sync),
        work: impl FnOnce(&dyn Kernel<E>) -> T,
    ) -> T {
        match self {
            Self::One => work(kernel),
            #[cfg(feature = "rayon")]
            Self::Pool => work(&tft_core::internal::Parallel(kernel)),
        }
    }

    /// Runs two tasks on `words` words in all, at once if that is enough to repay waking a thread.
    pub fn join<A: Send, B: Send>(
        self,
        #[allow(unused_variables, reason = "without rayon there is no choice")] words: usize,
        left: impl FnOnce() -> A + Send,
        right: impl FnOnce() -> B + Send,
    ) -> (A, B) {
        match self {
            #[cfg(feature = "rayon")]
            Self::Pool if words >= 1 << 15 => rayon::join(left, right),
            _ => (left(), right()),
        }
    }
}
