//! Overlap-save: a long operand in overlapping pieces, against one spectrum of the short one.

use tft_core::internal::{Node, Point};

use super::{KernelJob, Multiplier, aligned};
use crate::plan::Layout;
use crate::plan::kernel::LEAST_WINDOWED;

impl<E: Clone> Multiplier<'_, E> {
    /// Scratch or the stack must hold two nodes, or one if the spectrum is known.
    pub(super) fn windows(
        &self,
        out: &mut [E],
        job: KernelJob<E>,
        node: usize,
        step: usize,
        scratch: &mut [E],
    ) {
        let (multiplier, job) = self.long_by_short(job);
        multiplier.each_window(out, job, [node, step], scratch, &|out, found| {
            (self.watcher)(found);
            out.clone_from_slice(found);
        });
    }

    /// Has `write` put each window's coefficients in their place.
    fn each_window(
        &self,
        out: &mut [E],
        job: KernelJob<E>,
        [len, step]: [usize; 2],
        scratch: &mut [E],
        write: &dyn Fn(&mut [E], &[E]),
    ) {
        let (node, is_known) = (Node { len, index: 0 }, len <= self.known.len());
        self.with_scratch(scratch, if is_known { len } else { 2 * len }, |scratch| {
            let (spare, x) = scratch.split_at_mut(if is_known { 0 } else { scratch.len() / 2 });
            let (spectrum, x) = (self.spectrum(job.b, node, spare), aligned(x, len));
            for (i, out) in out.chunks_mut(step).enumerate() {
                let (piece, wanted) = job.piece(i * step, step);
                self.kernel.convolve(x, Some(piece), Some(spectrum), node.index);
                let unspoilt = &mut x[wanted];
                self.finish(unspoilt, len);
                write(out, unspoilt);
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
        let (fresh, job) = (self.knowing(&[]), job.long_by_short());
        let rest =
            |out: &[E], len: usize| job.within(job.len - out.len()..job.len - out.len() + len);
        while out.len() > LEAST_WINDOWED {
            if 2 * node <= scratch.len().max(self.limits.stack_len) {
                return fresh.windows_by_parts(out, rest(out, out.len()), node, scratch);
            }
            let now = rest(out, out.len() - 2 * node);
            let own;
            (own, out) = out.split_at_mut(now.len);
            fresh.windows_by_parts(own, now, node, out);
            node /= 2;
        }
        fresh.run(Layout::Direct, out, rest(out, out.len()), scratch);
    }

    /// Windows for a `b` of any length, which is taken half a node at a time.
    fn windows_by_parts(&self, out: &mut [E], job: KernelJob<E>, node: usize, scratch: &mut [E]) {
        let step = |part: KernelJob<E>| node - part.b.count() + 1;
        if job.b.count() <= node / 2 {
            return self.each_window(
                out,
                job,
                [node, step(job)],
                scratch,
                &<[E]>::clone_from_slice,
            );
        }
        out.fill(self.kernel.zero());
        for (offset, part) in job.by_parts_of_b(node / 2) {
            let out = &mut out[offset..offset + part.len];
            self.each_window(out, part, [node, step(part)], scratch, &|out, found| {
                self.kernel.add_multiple(out, found, Point::ONE);
            });
        }
    }
}
