//! What a call may run on, and until when.

#![allow(clippy::missing_errors_doc, reason = "only the hidden `internal` module shows these")]
#![cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "in-place calls are serial"))]

use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

use tft_core::internal::{ProductKernel, Schedule};
use tft_rings::InstructionSet;

use crate::error::{Error, Result};
use crate::tuning::{PASS_RATIO, POLLED_STEPS, POLLED_WORDS, SHARED_WORDS, WAKING_RATIO};

/// The instruction set, the threads and the caller's stop.
///
/// Amounts of work are in *words*: as much as a transform of so many takes.
#[derive(Clone, Copy)]
pub struct Processor<'a> {
    /// The most instructions that the call may use. The processor has them.
    pub set: InstructionSet,
    /// The threads and the stop.
    pub schedule: &'a Schedule<'a>,
}

impl Processor<'_> {
    /// On the calling thread, with no stop.
    #[inline]
    pub fn serial(set: InstructionSet) -> Self {
        Self { set, schedule: &Schedule::SERIAL }
    }

    /// Whether there are neither threads nor a stop.
    #[inline]
    pub fn is_serial(self) -> bool {
        self.schedule.pool.is_none() && self.schedule.stop.is_none()
    }

    /// Gives [`Error::Stopped`] if the caller's stop says so.
    #[inline]
    pub fn poll(self) -> Result<()> {
        if self.schedule.is_stopped() { Err(Error::Stopped) } else { Ok(()) }
    }

    /// Polls at the first of a loop's short `step`s, and at every so many after it.
    #[inline]
    pub fn poll_at(self, step: usize) -> Result<()> {
        if step.is_multiple_of(POLLED_STEPS) { self.poll() } else { Ok(()) }
    }

    /// Runs `work` with a stop that stays true once it has been, and then gives [`Error::Stopped`] whatever
    /// `work` does. A method can so skip what is left of it, and need not pass an error up.
    #[inline]
    pub fn latched<T>(self, work: impl FnOnce(Processor) -> Result<T>) -> Result<T> {
        self.poll()?;
        let has_stopped = AtomicBool::new(false);
        let latch = || {
            if !has_stopped.load(Relaxed) && self.schedule.is_stopped() {
                has_stopped.store(true, Relaxed);
            }
            has_stopped.load(Relaxed)
        };
        let schedule =
            &Schedule { stop: self.schedule.stop.map(|_| &latch as _), ..*self.schedule };
        let outcome = work(Processor { set: self.set, schedule });
        if has_stopped.load(Relaxed) { Err(Error::Stopped) } else { outcome }
    }

    /// Calls `work` with a kernel that runs this one's work on the threads, and polls the stop.
    pub fn with_kernel<E: Send + Sync, T>(
        self,
        kernel: &(dyn ProductKernel<E> + Sync),
        work: impl FnOnce(&dyn ProductKernel<E>) -> T,
    ) -> T {
        let in_pieces = self.schedule.parallel(kernel);
        work(if self.is_serial() { kernel } else { &in_pieces })
    }

    /// Whether work on this many words repays sharing it among threads.
    #[inline]
    pub fn shares(self, words: usize) -> bool {
        self.schedule.pool.is_some_and(|pool| {
            words >= SHARED_WORDS
                && (words >= WAKING_RATIO * SHARED_WORDS || (pool.has_caller)())
                && (pool.threads)() > 1
        })
    }

    /// Whether work on this many words is best cut up, for threads or to poll the stop between its pieces.
    #[inline]
    pub fn cuts(self, words: usize) -> bool {
        self.shares(words) || self.schedule.stop.is_some() && words >= POLLED_WORDS
    }

    /// Runs two tasks on `words` words in all, at once if they are worth sharing.
    pub fn join<A: Send, B: Send>(
        self,
        words: usize,
        left: impl FnOnce() -> A + Send,
        right: impl FnOnce() -> B + Send,
    ) -> (A, B) {
        let mut tasks = (Some(left), Some(right));
        let mut results = (None, None);
        let left = &mut || results.0 = tasks.0.take().map(|task| task());
        let right = &mut || results.1 = tasks.1.take().map(|task| task());
        self.run_both(words, left, right);
        results.0.zip(results.1).expect("both tasks have run")
    }

    // Inlined, it would have each task compiled twice.
    #[inline(never)]
    fn run_both(
        self,
        words: usize,
        left: &mut (dyn FnMut() + Send),
        right: &mut (dyn FnMut() + Send),
    ) {
        if self.shares(words) { self.schedule } else { &Schedule::SERIAL }.join(left, right);
    }

    /// Runs `work` within the pool if it is worth sharing, so that its own joins need not wake the threads.
    pub fn enter<T: Send>(self, words: usize, work: impl FnOnce() -> T + Send) -> T {
        self.join(words, work, || ()).0
    }

    /// Makes one pass over some words, in as many pieces as threads can share. `work` is told where each starts.
    #[inline]
    pub fn pass<T: Send>(self, values: &mut [T], work: &(dyn Fn(&mut [T], usize) + Sync)) {
        match self.schedule.pool {
            Some(_) => self.pass_in_units(values, 1, work),
            None => work(values, 0),
        }
    }

    /// [`Self::pass`], where each value is a `unit` of so many words.
    pub fn pass_in_units<T: Send>(
        self,
        values: &mut [T],
        unit: usize,
        work: &(dyn Fn(&mut [T], usize) + Sync),
    ) {
        let words = values.len() * unit / PASS_RATIO;
        if !self.shares(words) {
            return work(values, 0);
        }
        let middle = values.len() / 2;
        let (left, right) = values.split_at_mut(middle);
        let later = |piece: &mut [T], start| work(piece, middle + start);
        self.run_both(words, &mut || self.pass_in_units(left, unit, work), &mut || {
            self.pass_in_units(right, unit, &later)
        });
    }

    /// Calls `work` on each of some items, which take `words` words in all.
    pub fn for_each<T: Send>(
        self,
        words: usize,
        items: &mut [T],
        work: &(dyn Fn(&mut T) -> Result<()> + Sync),
    ) -> Result<()> {
        if items.len() < 2 || !self.shares(words) {
            return items.iter_mut().try_for_each(work);
        }
        let (left, right) = items.split_at_mut(items.len() / 2);
        let of_half = |half| self.for_each(words / 2, half, work);
        let (left, right) = self.join(words, || of_half(left), || of_half(right));
        left.and(right)
    }
}
