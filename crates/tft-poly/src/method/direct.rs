//! Products of words by the definition, a term at a time.

use alloc::vec::Vec;
use core::iter::zip;

use tft_core::internal::terms;
use tft_rings::internal::WordModulus;
use tft_rings::internal::limbs::add_product;

use super::words::Target;
use crate::buffers::{unwritten, with_capacity};
use crate::error::{Error, Result};
use crate::job::{Job, Lengths};
use crate::plan::Planner;
use crate::tuning::TRIVIAL_PAIRS;

/// Offers the definition as `method`, which needs no look at the operands.
#[inline]
pub fn offer<M: Copy>(planner: &mut Planner<M>, method: M, job: Lengths, target: Target) {
    let costs = &planner.costs.other;
    let (term, output) = match target {
        // A sum of three words takes two reductions.
        Target::Wide(0x4000_0000_0000_0000..) if job.short() > 1 => {
            (costs.modular_term, 2.0 * costs.modular_output)
        }
        Target::Narrow(_) | Target::Wide(_) => (costs.modular_term, costs.modular_output),
        Target::Wrapping => (costs.wrapping_term, costs.modular_output / 2.0),
        Target::Signed => (costs.checked_term, costs.modular_output),
        Target::Limbs | Target::Packed => (costs.limb_term, costs.limb_term),
    };
    if planner.goal.is_plain() {
        planner.offer(method, costs.direct + term * job.pair_count() + output * job.len as f64);
    }
}

/// Whether the definition is done with words before any other method could be costed.
#[inline]
pub fn has_few_pairs(job: Lengths) -> bool {
    job.a.saturating_mul(job.b) <= TRIVIAL_PAIRS
}

pub fn modular(ring: WordModulus, job: Job<&[u64]>) -> Result<Vec<u64>> {
    let mut out = unwritten(job.len)?;
    if let Some(m) = ring.0 {
        m.direct(&mut out, job.a, job.b, job.first);
    } else {
        for (degree, out) in zip(job.first.., &mut out) {
            let products = terms(job.a, job.b, degree).map(|(&x, &y)| x.wrapping_mul(y));
            *out = products.fold(0, u64::wrapping_add);
        }
    }
    Ok(out)
}

pub fn checked(job: Job<&[i64]>) -> Result<Vec<i64>> {
    let mut out = with_capacity(job.len)?;
    for degree in 0..job.len {
        let mut sum = 0_i128;
        let mut wraps = 0_isize;
        for (&x, &y) in terms(job.a, job.b, job.first + degree) {
            let wrapped;
            (sum, wrapped) = sum.overflowing_add(i128::from(x) * i128::from(y));
            if wrapped {
                wraps += if sum < 0 { 1 } else { -1 };
            }
        }
        match i64::try_from(sum) {
            Ok(sum) if wraps == 0 => out.push(sum),
            _ => return Err(Error::Overflow { degree }),
        }
    }
    Ok(out)
}

/// Writes the product of two integers.
pub fn limbs(out: &mut [u64], job: Job<&[u64]>) {
    let Job { a: long, b: short, .. } = job.long_by_short();
    out.fill(0);
    add_product(out, short, long);
}
