//! The definition on flat limbs, where each coefficient is one sum that is made into a value once.

use alloc::vec::Vec;
use core::iter::zip;

use tft_rings::internal::limbs::{accumulate, add_product, by_width};

use super::operand::{BigJob, Bigs, Emit, slot_bits, to_magnitude};
use crate::buffers::{collected, zeroed};
use crate::error::Result;
use crate::job::{Job, real};
use crate::plan::Planner;
use crate::processor::Processor;
use crate::tuning::FLAT_PAIR_TERMS;

/// How many limbs each coefficient of an operand is given.
fn width(bits: u64) -> usize {
    bits.div_ceil(64).max(1) as usize
}

/// Offers this method as `method`.
pub fn offer<M: Copy>(planner: &mut Planner<M>, method: M, big: &BigJob) {
    let costs = &planner.costs.other;
    let [a, b] = big.bits.map(|bits| real(width(bits)));
    let pairs = costs.limb_term * (a * b + FLAT_PAIR_TERMS) * big.job.pair_count();
    let making = big.making(costs, slot_bits(big.job, big.bits)) * real(big.job.len);
    planner.offer(method, costs.direct + pairs + making);
}

/// The magnitudes of an operand's coefficients, and whether each is negative.
fn flattened(values: Bigs) -> Result<(Vec<u64>, Vec<bool>)> {
    let width = width(values.bits);
    let mut limbs = zeroed(values.len.saturating_mul(width))?;
    let signs = collected(limbs.chunks_mut(width).enumerate().map(|(i, x)| (values.read)(i, x)))?;
    Ok((limbs, signs))
}

pub fn multiply(job: Job<Bigs>, processor: Processor, emit: Emit) -> Result<()> {
    let (a, a_signs) = &flattened(job.a)?;
    let (b, b_signs) = &flattened(job.b)?;
    let widths = [job.a.bits, job.b.bits].map(width);
    let len = widths[0] + widths[1] + 1;
    // The positive terms and the negative ones are summed apart, which takes no branch on a sign.
    let mut sums = zeroed(2 * len)?;
    for degree in job.first..job.first + job.len {
        processor.poll_at(degree - job.first)?;
        let first = (degree + 1).saturating_sub(job.b.len);
        let end = degree + 1 - first;
        sums.fill(0);
        let mut add_terms = core::convert::identity(
            #[inline(always)]
            |[x_width, y_width]: [usize; 2]| {
                let len = x_width + y_width + 1;
                let rising = zip(a[first * x_width..].chunks_exact(x_width), &a_signs[first..]);
                let falling = zip(b[..end * y_width].chunks_exact(y_width), &b_signs[..end]).rev();
                for ((x, x_sign), (y, y_sign)) in zip(rising, falling) {
                    add_product(&mut sums[usize::from(x_sign != y_sign) * len..][..len], x, y);
                }
            },
        );
        if widths[0] == widths[1] {
            by_width(
                widths[0],
                #[inline(always)]
                |width| add_terms([width; 2]),
            );
        } else {
            add_terms(widths);
        }
        let (sum, negative) = sums.split_at_mut(len);
        accumulate::<true>(sum, negative);
        emit(to_magnitude(sum, 64 * len as u64, false), sum);
    }
    Ok(())
}
