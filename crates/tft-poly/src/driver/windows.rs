//! Overlap-save: a long operand in overlapping pieces, against one spectrum of the short one.

use tft_core::internal::Node;

use super::{Driver, Job, aligned};

impl<E: Clone> Driver<'_, E> {
    /// Scratch or the stack must hold two nodes.
    pub(super) fn windows(
        &self,
        out: &mut [E],
        job: Job<E>,
        node_len: usize,
        step: usize,
        scratch: &mut [E],
    ) {
        let (job, node) = (job.long_by_short(), Node { len: node_len, index: 0 });
        self.with_scratch(scratch, 2 * node.len, |scratch| {
            let (spare, x) = scratch.split_at_mut(scratch.len() / 2);
            let (spectrum, x) = (self.spectrum(job, node, spare), aligned(x, node.len));
            for (i, out) in out.chunks_mut(step).enumerate() {
                let (piece, wanted) = job.piece(i * step, step);
                self.kernel.convolve(x, Some(piece), Some(spectrum), node.index);
                let unspoilt = &mut x[wanted];
                self.finish(unspoilt, node.len);
                out.clone_from_slice(unspoilt);
            }
        });
    }
}
