//! Products of floats by the definition, a row at a time.

use alloc::vec::Vec;
use core::iter::zip;

use tft_rings::internal::vectorised;

use crate::buffers::filled;
use crate::error::Result;
use crate::job::Job;
use crate::processor::Processor;
use crate::scalars::Scalars;
use crate::tuning::L1_STRIP;

/// Adds one multiple of the longer operand per term of the shorter, which vectorises, in strips that
/// stay in cache. Both are canonical.
pub fn multiply<S: Scalars + ?Sized>(
    scalars: &S,
    processor: Processor,
    job: Job<&[S::Value]>,
) -> Result<Vec<S::Value>> {
    let Job { a, b, first, len, .. } = job.long_by_short();
    let mut out = filled(scalars.zero(), len)?;
    vectorised(
        processor.set,
        #[inline(always)]
        move || {
            for (out, first) in zip(out.chunks_mut(L1_STRIP), (first..).step_by(L1_STRIP)) {
                for j in (first + 1).saturating_sub(a.len())..b.len().min(first + out.len()) {
                    processor.poll_at(j)?;
                    let factor = b[j].clone();
                    let row = &a[first.saturating_sub(j)..];
                    for (sum, x) in zip(&mut out[j.saturating_sub(first)..], row) {
                        let mut product = x.clone();
                        scalars.mul(&mut product, &factor);
                        scalars.add(sum, &product);
                    }
                }
            }
            Ok(out)
        },
    )
}
