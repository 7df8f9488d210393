//! Products that are too long for the ring's roots, from blocks that are transformed once each.

use alloc::vec::Vec;

use tft_core::internal::{Operand, Point};

use super::layout::blocks;
use super::{KernelJob, Multiplier};

impl<E: Clone> Multiplier<'_, E> {
    /// `scratch` holds a node, and one or, unless the job is a square, two for each block of the
    /// short operand.
    pub(super) fn blocks(&self, out: &mut [E], job: KernelJob<E>, node: usize, scratch: &mut [E]) {
        let job = job.long_by_short();
        let half = node / 2;
        let counts = blocks(job.lengths(), node);
        let transform = |x: &mut [E], operand: Operand<E>, i: usize| {
            self.kernel.spectrum(x, Some(operand.part(i * half..(i + 1) * half)), 0);
        };
        let (x, scratch) = scratch.split_at_mut(node);
        // The long operand's blocks take turns: no sum needs more of them than the short one has.
        let (short, long) = scratch.split_at_mut(counts.b * node);
        short.chunks_mut(node).enumerate().for_each(|(j, x)| transform(x, job.b, j));
        let mut next = 0;
        let place = |i: usize| i % counts.b * node..(i % counts.b + 1) * node;

        out.fill(self.kernel.zero());
        for k in (counts.first..counts.first + counts.len).take_while(|_| !self.is_stopped()) {
            let reaching = (k + 1).saturating_sub(counts.b)..counts.a.min(k + 1);
            if !job.is_square {
                (next.max(reaching.start)..reaching.end)
                    .for_each(|i| transform(&mut long[place(i)], job.a, i));
                next = reaching.end;
            }
            let long = if job.is_square { &*short } else { &*long };
            let pairs: Vec<_> = reaching.map(|i| [&long[place(i)], &short[place(k - i)]]).collect();
            self.kernel.convolve_pairs(x, &pairs, 0);

            let start = job.first.max(k * half);
            let end = (job.first + job.len).min(k * half + node);
            let wanted = &mut x[start - k * half..end - k * half];
            self.finish(wanted, node);
            self.kernel.add_multiple(
                &mut out[start - job.first..end - job.first],
                wanted,
                Point::ONE,
            );
        }
    }
}
