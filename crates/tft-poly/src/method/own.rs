//! Products on a ring's own kernel, or else on the paper's, kept within range if they are of floats.

use core::cell::Cell;

use tft_core::HalvingRing;
#[cfg(feature = "alloc")]
use tft_core::internal::Schedule;
use tft_core::internal::{Cast, Elements, Operand, Paper, ProductKernel};
use tft_rings::InstructionSet;

use super::scaling::{Float, Scaling, are_ordinary};
use super::transform::{KernelModel, Layout, Multiplier};
use crate::job::Job;
use crate::plan::costs::{Costs, KernelCosts};
use crate::processor::Processor;
use crate::sizes::MayBe;

#[inline]
pub fn model<R: HalvingRing + ?Sized>(ring: &R, costs: &Costs) -> KernelModel {
    KernelModel::new(costs.ring(&ring.internals().elements), Paper(ring).or_faster().limits())
}

/// Calls the last argument with the paper's kernel of some ring, run by a schedule.
#[cfg(feature = "alloc")]
pub type LendPaper<'a, E> = &'a dyn Fn(Schedule, &mut dyn FnMut(&dyn ProductKernel<E>));

/// Calls `work` with the paper's kernel of a ring that threads can share, run by a schedule.
#[cfg(feature = "alloc")]
pub fn schedule_paper<R>(
    ring: &R,
    schedule: Schedule,
    work: &mut dyn FnMut(&dyn ProductKernel<R::Elem>),
) where
    R: HalvingRing<Elem: Send + Sync> + Sync + ?Sized,
{
    schedule.with_kernel(&Paper(ring), work);
}

/// Calls `work` with the ring's kernel, as the processor would have it run. The paper's kernel can be run in
/// pieces only through `paper`, as its ring may not be `Sync`.
#[cfg(feature = "alloc")]
#[inline]
pub fn with_kernel<R: HalvingRing + ?Sized, T>(
    ring: &R,
    processor: Processor,
    paper: Option<LendPaper<R::Elem>>,
    work: impl FnOnce(&OwnKernel<R::Elem>) -> T,
) -> T {
    if processor.is_serial() {
        return work(&OwnKernel::new(ring, Paper(ring).or_faster(), processor));
    }
    let mut work = Some(work);
    let mut result = None;
    let run: &mut dyn FnMut(&dyn ProductKernel<R::Elem>) = &mut |kernel| {
        result = work.take().map(|work| work(&OwnKernel::new(ring, kernel, processor)));
    };
    let internals = ring.internals();
    match (internals.kernel.zip(internals.scheduler), paper) {
        (Some((kernel, scheduler)), _) => scheduler(*processor.schedule, kernel, run),
        (None, Some(paper)) => paper(*processor.schedule, run),
        (None, None) => run(Paper(ring).or_faster()),
    }
    result.expect("every ring has a kernel")
}

/// A ring's kernel, or one that runs its work in pieces, with what the ring tells besides.
pub struct OwnKernel<'a, E> {
    pub kernel: &'a dyn ProductKernel<E>,
    elements: Elements<'a, E>,
    costs: KernelCosts,
    processor: Processor<'a>,
}

impl<'a, E: Clone> OwnKernel<'a, E> {
    #[inline]
    pub fn new<R>(ring: &'a R, kernel: &'a dyn ProductKernel<E>, processor: Processor<'a>) -> Self
    where
        R: HalvingRing<Elem = E> + ?Sized,
    {
        let elements = ring.internals().elements;
        Self { kernel, costs: Costs::of(processor.set).ring(&elements), elements, processor }
    }

    #[inline]
    pub fn multiplier(&self) -> Multiplier<'_, E> {
        Multiplier::new(self.kernel, &self.costs).until(self.processor.schedule.stop)
    }

    /// [`Multiplier::run`], where so much of the spectrum of `b` is `known`. The definition needs
    /// no care for floats: none of its sums exceeds the product of the norms.
    #[inline]
    pub fn run(
        &self,
        layout: Layout,
        out: &mut [E],
        job: Job<&[E]>,
        known: &[E],
        scratch: &mut [E],
    ) {
        let multiplier = self.multiplier().knowing(known);
        let set = self.processor.set;
        match &self.elements {
            Elements::Singles(cast) if MayBe::<E>::SINGLES && layout != Layout::Direct => {
                within_range(multiplier, set, cast, layout, job, [out, scratch])
            }
            Elements::Doubles(cast) if MayBe::<E>::DOUBLES && layout != Layout::Direct => {
                within_range(multiplier, set, cast, layout, job, [out, scratch])
            }
            _ => multiplier.run(layout, out, job.stored(), scratch),
        }
    }
}

fn within_range<E: Clone, F: Float>(
    multiplier: Multiplier<E>,
    set: InstructionSet,
    &Cast { view, view_mut }: &Cast<E, F>,
    layout: Layout,
    job: Job<&[E]>,
    [out, scratch]: [&mut [E]; 2],
) {
    let floats = job.map(view);
    let is_finite = Cell::new(true);
    if are_ordinary(floats) {
        let watcher = |x: &[E]| is_finite.set(is_finite.get() && F::all_finite(set, view(x)));
        multiplier.watched(&watcher).run(layout, out, job.stored(), scratch);
        if is_finite.get() {
            return;
        }
    }
    let Some(scaling) = Scaling::of(floats) else {
        if is_finite.get() {
            multiplier.run(layout, out, job.stored(), scratch);
        }
        return;
    };
    let [a, b] = [(0, floats.a), (1, floats.b)].map(|(side, values)| {
        move |start: usize, out: &mut [E]| scaling.apply(side, &values[2 * start..], view_mut(out))
    });
    let scaled = job.on(
        Operand::Made { source: &a, start: 0, len: job.a.len() },
        Operand::Made { source: &b, start: 0, len: job.b.len() },
    );
    multiplier.knowing(&[]).run(layout, out, scaled, scratch);
    scaling.undo(view_mut(&mut out[..job.len]));
}
