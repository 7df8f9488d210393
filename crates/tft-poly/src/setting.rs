//! A kind of coefficient with the circumstances of one call, and how generic code reaches threads.
//!
//! A caller's ring need not be `Sync`, so code that is generic over rings can send nothing to another
//! thread. `Context::with_threads` does know that its ring is, and leaves a [`ThreadSafety`] as proof.
//! With that, a [`Task`] is run through a method that may assume it.

use tft_core::internal::{ProductKernel, Schedule};

use crate::error::Result;
use crate::processor::Processor;
use crate::scalars::Scalars;
use crate::tuning::Crossovers;

/// All that the products and the algebra are told of a call.
pub struct Setting<'a, K: Scalars + ?Sized> {
    pub kind: &'a K,
    pub processor: Processor<'a>,
    /// With none, only work on plain words is shared among threads.
    pub safety: Option<&'a ThreadSafety<K>>,
    /// The crossovers that a test forces, in place of the kind's own.
    pub crossovers: Option<&'a Crossovers>,
}

copied!([K: Scalars + ?Sized] Setting<'_, K>);

/// Calls its last argument with the paper's kernel of a ring, run by a schedule.
pub type PaperScheduler<K> =
    fn(&K, Schedule, &mut dyn FnMut(&dyn ProductKernel<<K as Scalars>::Value>));

/// A proof that a kind and its values can be shared among threads.
pub struct ThreadSafety<K: Scalars + ?Sized> {
    run: fn(&mut dyn Shareable<K>),
    /// None if the kind has no roots of unity.
    pub paper: Option<PaperScheduler<K>>,
}

impl<K: Scalars<Value: Send + Sync> + Sync + ?Sized> ThreadSafety<K> {
    pub const fn new(paper: Option<PaperScheduler<K>>) -> Self {
        Self { run: |tasks| tasks.run_shared(), paper }
    }
}

/// Work over a kind `K` that can go to another thread, if `K` and its values can.
pub trait Task<K: Scalars + ?Sized>: Sized {
    type Output;

    fn run(self) -> Result<Self::Output>;

    /// Runs two tasks on threads. Each implementation is `sendable!()`, and so has the compiler check that
    /// its own fields can be sent.
    fn run_on_threads(pair: [Self; 2], processor: Processor) -> [Result<Self::Output>; 2]
    where
        K: Sync,
        K::Value: Send + Sync;
}

/// Defines [`Task::run_on_threads`], for the kind that is named.
macro_rules! sendable {
    ($kind:ident) => {
        fn run_on_threads(
            [left, right]: [Self; 2],
            processor: $crate::processor::Processor,
        ) -> [$crate::error::Result<Self::Output>; 2]
        where
            $kind: Sync,
            $kind::Value: Send + Sync,
        {
            processor.join(usize::MAX, || left.run(), || right.run()).into()
        }
    };
}
pub(crate) use sendable;

/// A pair of tasks, with their types erased.
trait Shareable<K: Scalars + ?Sized> {
    fn run_shared(&mut self)
    where
        K: Sync,
        K::Value: Send + Sync;
}

struct TaskPair<'a, T, Output> {
    tasks: Option<[T; 2]>,
    outcomes: Option<[Result<Output>; 2]>,
    processor: Processor<'a>,
}

impl<K: Scalars + ?Sized, T: Task<K>> Shareable<K> for TaskPair<'_, T, T::Output> {
    fn run_shared(&mut self)
    where
        K: Sync,
        K::Value: Send + Sync,
    {
        self.outcomes = self.tasks.take().map(|tasks| T::run_on_threads(tasks, self.processor));
    }
}

impl<'a, K: Scalars + ?Sized> Setting<'a, K> {
    /// On the calling thread, with no stop.
    #[inline]
    pub fn serial(kind: &'a K, set: tft_rings::InstructionSet) -> Self {
        Self { kind, processor: Processor::serial(set), safety: None, crossovers: None }
    }

    /// Runs two tasks on `words` words in all, at once if they are worth sharing.
    #[inline]
    pub fn both<T: Task<K>>(self, words: usize, tasks: [T; 2]) -> Result<[T::Output; 2]> {
        let Some(safety) = self.safety.filter(|_| self.processor.shares(words)) else {
            let [left, right] = tasks;
            return Ok([left.run()?, right.run()?]);
        };
        // Both tasks start even if one is stopped, so without this a whole recursion would.
        self.processor.poll()?;
        let mut pair = TaskPair { tasks: Some(tasks), outcomes: None, processor: self.processor };
        (safety.run)(&mut pair);
        let [left, right] = pair.outcomes.expect("both tasks have run");
        Ok([left?, right?])
    }
}
