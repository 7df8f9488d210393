//! Products of reals by the definition.

use alloc::vec::Vec;
use core::iter::zip;

use crate::buffers::zeroed;
use crate::error::Result;
use crate::job::{Job, Lengths};
use crate::plan::Planner;
use crate::tuning::{L1_STRIP, LANE_BLOCK, TRIVIAL_TERMS};

/// Offers `schoolbook::multiply` as `method`.
pub fn offer<M: Copy>(planner: &mut Planner<M>, method: M, job: Lengths) {
    let costs = &planner.costs.other;
    let has_rows = job.len >= LANE_BLOCK || job.short() <= 2 * LANE_BLOCK;
    let rows = f64::from(has_rows)
        * job.short() as f64
        * job.len.min(job.long()).div_ceil(L1_STRIP) as f64;
    let writing = costs.direct + costs.real_pass * job.len as f64;
    planner.offer(method, writing + costs.real_term * job.pair_count() + costs.real_row * rows);
}

/// A trivial product, four rows at a time: each short row would wait for the last one's stores.
#[inline]
pub fn short(job: Job<&[f64]>) -> Result<Vec<f64>> {
    let Job { a, b, first, len, .. } = job.long_by_short();
    let mut padded = [0.0; TRIVIAL_TERMS + 6];
    let mut out = zeroed(len)?;
    padded[3..][..a.len()].copy_from_slice(a);
    for (j, factors) in zip((0..).step_by(4), b.chunks(4)) {
        let [f, g, h, k] = core::array::from_fn(|i| factors.get(i).copied().unwrap_or(0.0));
        let terms = padded[..a.len() + 6].get(first.saturating_sub(j)..).unwrap_or_default();
        let sums = out.get_mut(j.saturating_sub(first)..).unwrap_or_default();
        for (sum, [w, x, y, z]) in zip(sums, terms.array_windows()) {
            *sum += k * w + h * x + g * y + f * z;
        }
    }
    Ok(out)
}
