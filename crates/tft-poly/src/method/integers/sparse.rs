//! Big integers by the definition, which pays only for the terms that are not 0, and for the limbs
//! that each has.

use alloc::vec::Vec;

use num_bigint::{BigInt, Sign};

use super::room::check_room;
use super::sizes::Sizes;
use crate::buffers::{filled, gathered};
use crate::error::Result;
use crate::job::{Job, Lengths};
use crate::method::biguint::{self, try_product};
use crate::plan::{Goal, Planner};
use crate::processor::Processor;

/// Offers the definition as `method`.
pub fn offer<M: Copy>(planner: &mut Planner<M>, method: M, job: Lengths, sizes: [Sizes; 2]) {
    if planner.goal == Goal::Product {
        let costs = &planner.costs.other;
        let passes = costs.direct + costs.coefficient * (job.a + job.b + job.len) as f64 / 2.0;
        planner.offer(method, passes + cost(planner, job, sizes));
    }
}

/// The cost of the definition, on these coefficients of each operand.
pub(super) fn cost<M: Copy>(planner: &Planner<M>, job: Lengths, [a, b]: [Sizes; 2]) -> f64 {
    if a.count == 0 || b.count == 0 {
        return 0.0;
    }
    let costs = &planner.costs.other;
    let [x, y] = [a, b].map(|sizes| sizes.limbs as f64 / sizes.count as f64);
    let limbs = Job::whole((x + 0.5) as usize, (y + 0.5) as usize);
    let product = planner.nested(|planner| biguint::offer(planner, limbs));
    let on_heap = if x + y > 2.5 || a.bits + b.bits > 64 { costs.allocation } else { 0.0 };
    let each =
        product.cost() - costs.bigint + costs.sparse_term + on_heap + costs.bigint_limb * (x + y);
    let share = job.pair_count() / (job.a as f64 * job.b as f64);
    share * a.count as f64 * b.count as f64 * each.max(costs.sparse_term)
}

pub fn multiply(job: Job<&[BigInt]>, processor: Processor) -> Result<Vec<BigInt>> {
    check_room(processor, job)?;
    let mut out = filled(BigInt::ZERO, job.len)?;
    add_terms(&mut out, job, [&|_| true, &|_| true], processor)?;
    Ok(out)
}

/// Adds to `out` the products of those terms of each operand that its filter keeps.
pub(super) fn add_terms(
    out: &mut [BigInt],
    job: Job<&[BigInt]>,
    [keeps_a, keeps_b]: [&dyn Fn(&BigInt) -> bool; 2],
    processor: Processor,
) -> Result<()> {
    let b = gathered(nonzero(job.b).filter(|(_, y)| keeps_b(y)))?;
    for (i, x) in nonzero(job.a).filter(|(_, x)| keeps_a(x)) {
        let reaching = &b[b.partition_point(|&(j, _)| i + j < job.first)..];
        let reaching = reaching.iter().take_while(|(j, _)| i + j < job.first + job.len);
        for (step, &(j, y)) in reaching.enumerate() {
            processor.poll_at(step)?;
            let magnitude = try_product(x.magnitude(), y.magnitude(), || processor)?;
            add(&mut out[i + j - job.first], BigInt::from_biguint(x.sign() * y.sign(), magnitude));
        }
    }
    Ok(())
}

fn nonzero(values: &[BigInt]) -> impl Iterator<Item = (usize, &BigInt)> {
    values.iter().enumerate().filter(|(_, x)| x.sign() != Sign::NoSign)
}

/// Adds in the storage of the longer of the two.
pub(super) fn add(sum: &mut BigInt, mut term: BigInt) {
    if sum.iter_u64_digits().len() < term.iter_u64_digits().len() {
        core::mem::swap(sum, &mut term);
    }
    *sum += term;
}
