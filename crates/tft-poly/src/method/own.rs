//! Products on a ring's own kernel, or else on the paper's, kept within range if they are of floats.

use core::cell::Cell;

use tft_core::HalvingRing;
use tft_core::internal::{Cast, Elements, Operand, Paper, ProductKernel};
use tft_rings::InstructionSet;

use super::scaling::{Float, Scaling, are_ordinary};
use super::transform::{KernelModel, Layout, Multiplier};
use crate::job::Job;
use crate::plan::costs::{Costs, KernelCosts};
use crate::sizes::MayBe;

#[inline]
pub fn model<R: HalvingRing + ?Sized>(ring: &R, costs: &Costs) -> KernelModel {
    KernelModel::new(costs.ring(&ring.internals().elements), Paper(ring).or_faster().limits())
}

/// A ring's kernel, or one that shares out its work, with what the ring tells besides.
pub struct OwnKernel<'a, E> {
    pub kernel: &'a dyn ProductKernel<E>,
    elements: Elements<'a, E>,
    costs: KernelCosts,
    set: InstructionSet,
}

impl<'a, E: Clone> OwnKernel<'a, E> {
    #[inline]
    pub fn new<R>(ring: &'a R, kernel: &'a dyn ProductKernel<E>, set: InstructionSet) -> Self
    where
        R: HalvingRing<Elem = E> + ?Sized,
    {
        let elements = ring.internals().elements;
        Self { kernel, costs: Costs::of(set).ring(&elements), elements, set }
    }

    #[inline]
    pub fn multiplier(&self) -> Multiplier<'_, E> {
        Multiplier::new(self.kernel, &self.costs)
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
        let (multiplier, set) = (self.multiplier().knowing(known), self.set);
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
    let (floats, is_finite) = (job.map(view), Cell::new(true));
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
