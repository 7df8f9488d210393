//! The circumstances of a call, in the place of its ring.

use core::fmt;

use tft_core::internal::Schedule;
use tft_rings::InstructionSet;

use super::traits::{Coefficients, Sealed};
use crate::processor::Processor;
use crate::setting::{Setting, ThreadSafety};
use crate::tuning::Crossovers;

/// A ring, with threads for its calls to use, or a way to stop them.
///
/// It goes wherever a ring does, in every call that allocates. Results are the same as over the ring itself.
///
/// ```
/// use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
///
/// use tft_poly::{Context, Error, Modulo, series};
///
/// let ring = Modulo::new(998_244_353)?;
/// let is_cancelled = AtomicBool::new(false);
/// let stop = || is_cancelled.load(Relaxed);
/// let context = Context::new(&ring).with_threads().with_stop(&stop);
/// assert_eq!(series::exp(&context, &[0, 2], 3)?, [1, 2, 2]);
///
/// is_cancelled.store(true, Relaxed);
/// assert_eq!(series::exp(&context, &[0, 2], 3), Err(Error::Stopped));
/// # Ok::<(), Error>(())
/// ```
pub struct Context<'a, R: Coefficients + ?Sized> {
    ring: &'a R,
    schedule: Schedule<'a>,
    safety: Option<&'a ThreadSafety<R::ProductKind>>,
    crossovers: Option<&'a Crossovers>,
}

copied!([R: Coefficients + ?Sized] Context<'_, R>);

impl<'a, R: Coefficients + ?Sized> Context<'a, R> {
    /// The context that `ring` has by itself: its own instruction set, one thread and no stop.
    pub fn new(ring: &'a R) -> Self {
        let Setting { processor, safety, crossovers, .. } = ring.product_setting();
        Self { ring, schedule: *processor.schedule, safety, crossovers }
    }

    /// Lets calls share their work among the threads of whichever rayon pool is current when they are made.
    /// Short work stays on the calling thread. Calls that are made from within a pool share the most.
    ///
    /// A call panics if it needs rayon's global pool, and that cannot start its threads.
    #[cfg(feature = "rayon")]
    #[must_use]
    pub fn with_threads(self) -> Self
    where
        R: Sync,
        R::Value: Send + Sync,
    {
        let schedule = Schedule { stop: self.schedule.stop, ..Schedule::on_threads() };
        Self { schedule, safety: self.ring.product_safety(), ..self }
    }

    /// Has calls give [`Error::Stopped`](crate::Error::Stopped) once `stop` gives true, in place of any earlier stop.
    ///
    /// It is polled between products, and every few milliseconds within a long one, from any of the call's
    /// threads. So it should be quick. Over a ring of your own, a long transform is interrupted only if the
    /// context has threads too. What returns no `Result`, such as an operator, is never stopped.
    #[must_use]
    pub fn with_stop(self, stop: &'a (dyn Fn() -> bool + Sync)) -> Self {
        Self { schedule: Schedule { stop: Some(stop), ..self.schedule }, ..self }
    }

    /// The ring that this stands for.
    pub fn ring(&self) -> &'a R {
        self.ring
    }

    /// The most that products use, which is the ring's own choice.
    pub fn instruction_set(&self) -> InstructionSet {
        self.ring.product_setting().processor.set
    }

    /// Forces the algebra's choices between methods, for tests.
    #[doc(hidden)]
    #[must_use]
    pub fn with_crossovers(self, crossovers: &'a Crossovers) -> Self {
        Self { crossovers: Some(crossovers), ..self }
    }

    pub(crate) fn without_stop(self) -> Self {
        Self { schedule: Schedule { stop: None, ..self.schedule }, ..self }
    }
}

impl<R: Coefficients + ?Sized> Sealed for Context<'_, R> {}

impl<R: Coefficients + ?Sized> Coefficients for Context<'_, R> {
    type Value = R::Value;
    type ProductKind = R::ProductKind;

    #[inline]
    fn product_setting(&self) -> Setting<'_, R::ProductKind> {
        let Setting { kind, processor, .. } = self.ring.product_setting();
        let processor = Processor { schedule: &self.schedule, ..processor };
        Setting { kind, processor, safety: self.safety, crossovers: self.crossovers }
    }
}

impl<R: Coefficients + fmt::Debug + ?Sized> fmt::Debug for Context<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Context")
            .field("ring", &self.ring)
            .field("has_threads", &self.schedule.pool.is_some())
            .field("has_stop", &self.schedule.stop.is_some())
            .finish()
    }
}
