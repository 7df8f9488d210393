//! Products of words of up to 51 bits by the definition, on vectors of doubles.

use alloc::vec::Vec;

use tft_rings::InstructionSet;
use tft_rings::internal::{FUSED_BITS, FUSED_TERMS, WordModulus, fused_product};

use crate::buffers::unwritten;
use crate::error::Result;
use crate::job::{Job, Lengths, real};
use crate::plan::Planner;
use crate::tuning::{FUSED_IDLE_LANES, FUSED_OUTPUT_RATIO, FUSED_TERM_RATIO};

/// Offers the method as `method`, for words of the `largest` magnitudes.
#[inline]
pub fn offer<M: Copy>(planner: &mut Planner<M>, method: M, job: Lengths, largest: [u64; 2]) {
    let applies = planner.goal.is_plain()
        && planner.set != InstructionSet::Portable
        && job.short() <= FUSED_TERMS
        && largest.iter().all(|x| x >> FUSED_BITS == 0);
    if applies {
        let costs = &planner.costs.other;
        let terms = job.pair_count() + FUSED_IDLE_LANES * real(job.short());
        let term = FUSED_TERM_RATIO * costs.lane_term_64;
        let output = FUSED_OUTPUT_RATIO * costs.modular_output;
        planner.offer(method, costs.lanes + term * terms + output * real(job.len));
    }
}

pub fn multiply(set: InstructionSet, ring: WordModulus, job: Job<&[u64]>) -> Result<Vec<u64>> {
    let Job { a, b, first, len, .. } = job.long_by_short();
    let mut out = unwritten(len)?;
    fused_product(set, ring, &mut out, [a, b], first);
    Ok(out)
}
