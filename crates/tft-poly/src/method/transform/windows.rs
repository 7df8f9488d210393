//! Overlap-save: a long operand in overlapping pieces, against one spectrum of the short one.

use tft_core::internal::Node;

use super::{KernelJob, Layout, Multiplier, aligned};
use crate::tuning::LEAST_WINDOWED;

impl<E: Clone> Multiplier<'_, E> {
    /// Scratch or the stack must hold two nodes, or one if the spectrum is known.
    pub(super) fn windows(
        &self,
        out: &mut [E],
        job: KernelJob<E>,
        len: usize,
        step: usize,
        scratch: &mut [E],
    ) {
        let (multiplier, job) = self.long_by_short(job);
        let node = Node { len, index: 0 };
        let is_known = len <= multiplier.known.len();
        self.with_scratch(scratch, if is_known { len } else { 2 * len }, |scratch| {
            let (spare, x) = scratch.split_at_mut(if is_known { 0 } else { scratch.len() / 2 });
            let spectrum = multiplier.spectrum(job.b, node, spare);
            let x = aligned(x, len);
            for (i, out) in out.chunks_mut(step).enumerate().take_while(|_| !self.is_stopped()) {
                let (piece, wanted) = job.piece(i * step, step);
                self.kernel.convolve(x, Some(piece), Some(spectrum), node.index);
                let unspoilt = &mut x[wanted];
                self.finish(unspoilt, len);
                (self.watcher)(unspoilt);
                out.clone_from_slice(unspoilt);
            }
        });
    }

    /// A whole product whose windows lie in its last coefficients, and are halved as those get
    /// their turn. Ever less of b reaches them, so the later rounds cost O(short·log short) in all.
    pub(super) fn shrinking_windows(
        &self,
        mut out: &mut [E],
        job: KernelJob<E>,
        mut node: usize,
        scratch: &mut [E],
    ) {
        let fresh = Self::new(self.kernel, self.costs);
        let job = job.long_by_short();
        let rest =
            |out: &[E], len: usize| job.within(job.len - out.len()..job.len - out.len() + len);
        while out.len() > LEAST_WINDOWED {
            if 2 * node <= scratch.len().max(self.limits.stack_len) {
                return fresh.round(out, rest(out, out.len()), node, scratch);
            }
            let now = rest(out, out.len() - 2 * node);
            let own;
            (own, out) = out.split_at_mut(now.len);
            fresh.round(own, now, node, out);
            node /= 2;
        }
        fresh.run(Layout::Direct, out, rest(out, out.len()), scratch);
    }

    /// One round of shrinking windows, in two nodes of scratch or stack.
    fn round(&self, out: &mut [E], job: KernelJob<E>, node: usize, scratch: &mut [E]) {
        if job.short() <= node / 2 {
            return self.windows(out, job, node, node - job.short() + 1, scratch);
        }
        self.with_scratch(scratch, 2 * node, |scratch| {
            let (x, spare) = scratch.split_at_mut(node);
            self.parts(out, job, x, spare);
        });
    }
}
