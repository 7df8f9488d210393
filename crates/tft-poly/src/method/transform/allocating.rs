//! The buffers that each layout is given when the caller brings none.

use alloc::vec::Vec;
use core::ops::Range;

use tft_core::internal::Operand;

use super::layout::{best_points, blocks, middle_scratch};
use super::{KernelJob, Layout, Multiplier, Role, Scratch};
use crate::buffers::{filled, scratch_capacity, truncated, with_capacity};
use crate::error::Result;
use crate::job::{Job, Lengths, Wrap};

impl<E: Clone> Multiplier<'_, E> {
    /// The lengths of the output, with room to work in, and of the scratch.
    pub fn buffer_lens(&self, layout: Layout, job: Lengths, allowed: Scratch) -> [usize; 2] {
        match layout {
            Layout::Direct | Layout::ShrinkingWindows(_) => [job.len, 0],
            Layout::Wrapped(wrap) => {
                let is_known = wrap == Wrap::Cyclic && job.len <= self.known.len();
                [job.len, if job.is_square || is_known { 0 } else { job.len }]
            }
            Layout::Windows { node, .. } => {
                let is_known = job.b <= job.a && node <= self.known.len();
                [job.len, if is_known { node } else { 2 * node }]
            }
            Layout::Middle(points) => [job.len, middle_scratch(job, points)],
            Layout::Blocks(node) => {
                let kept = blocks(job, node).short() * if job.is_square { 1 } else { 2 };
                [job.len, (kept + 1).saturating_mul(node)]
            }
            Layout::Whole | Layout::Sums(_) => {
                let points = best_points(&self.limits, job.whole_len());
                let low = points.next_power_of_two() / 2;
                let most = self.model().spare(job, allowed);
                let is_needed = !job.is_square && self.known.len() < points;
                let scratch = if is_needed {
                    low.max(self.limits.min_node).min(1 << most.ilog2())
                } else {
                    0
                };
                [points.max(job.whole_len()), scratch]
            }
        }
    }

    /// [`Self::buffer_lens`], without any scratch that the layout can borrow from the stack.
    pub fn heap_lens(&self, layout: Layout, job: Lengths, allowed: Scratch) -> [usize; 2] {
        let [out_len, scratch_len] = self.buffer_lens(layout, job, allowed);
        let can_borrow =
            matches!(layout, Layout::Whole | Layout::Windows { .. } | Layout::Wrapped(_));
        [out_len, if can_borrow && scratch_len <= self.limits.stack_len { 0 } else { scratch_len }]
    }

    /// Makes the buffers for a layout, in which `run` multiplies.
    pub fn allocating(
        &self,
        layout: Layout,
        job: Lengths,
        allowed: Scratch,
        run: impl FnOnce(&mut [E], &mut [E]),
    ) -> Result<Vec<E>> {
        let [out_len, scratch_len] = self.heap_lens(layout, job, allowed);
        let mut out = filled(self.kernel.zero(), out_len)?;
        let mut spare = with_capacity(scratch_capacity::<E>(scratch_len, size_of_val(&out[..])))?;
        spare.resize(scratch_len, self.kernel.zero());
        run(&mut out, &mut spare);
        drop(spare);
        truncated(out, job.len)
    }

    /// The job's coefficients, in a new vector.
    pub fn product(&self, layout: Layout, job: KernelJob<E>, allowed: Scratch) -> Result<Vec<E>> {
        self.allocating(layout, job.lengths(), allowed, |out, scratch| {
            self.run(layout, out, job, scratch);
        })
    }

    /// As much of the spectrum of `b` as can serve, for jobs whose `a` has up to `a_len` terms.
    pub fn keep(&self, layout: Layout, a_len: usize, b: Operand<E>, role: Role) -> Result<Vec<E>> {
        let points = layout.kept_points(&self.limits, Job::whole(a_len, b.count()));
        let mut spectrum = filled(self.kernel.zero(), points)?;
        self.write_spectrum(&mut spectrum, b, role);
        Ok(spectrum)
    }

    /// The `wanted` coefficients of a sum of products of such spectra.
    pub fn sum(&self, pairs: &[[&[E]; 2]], role: Role, wanted: Range<usize>) -> Result<Vec<E>> {
        let mut x = filled(self.kernel.zero(), role.buffer_len(pairs[0][0].len(), wanted.len()))?;
        let found = self.write_sum(&mut x, pairs, role, wanted);
        x.drain(..found.start);
        truncated(x, found.len())
    }
}
