//! Integers of which a few are far larger than the rest.

use alloc::vec::Vec;
use core::iter::zip;

use num_bigint::BigInt;

use super::packed::{self, Packed};
use super::room::check_room;
use super::sizes::Sizes;
use super::sparse::{self, add, add_terms};
use crate::buffers::filled;
use crate::error::Result;
use crate::job::Job;
use crate::method::requests::Product;
use crate::plan::Planner;
use crate::processor::Processor;
use crate::spectra::{Spectra, WordSpectra};
use crate::tuning::{LEAST_MIXED_PIECE, MIXED_PIECE_RATIO};

/// Offers each way to leave the largest classes of coefficients to the definition, and pack the rest.
pub fn offer_outliers(planner: &mut Planner<Packed>, job: Job<&[BigInt]>) {
    let classes = [job.a, job.b].map(Sizes::by_class);
    let job = job.lengths();
    let splits = |side: usize| {
        let total = |classes: &[Sizes]| classes.iter().copied().fold(Sizes::default(), Sizes::and);
        let classes = &classes[side];
        (1..=classes.len()).map(move |small| (total(&classes[..small]), total(&classes[small..])))
    };
    for ((a, large_a), (b, large_b)) in splits(0).flat_map(|a| splits(1).map(move |b| (a, b))) {
        let apart = [[large_a, b], [a, large_b], [large_a, large_b]];
        let extra = apart.into_iter().map(|sizes| sparse::cost(planner, job, sizes)).sum::<f64>()
            + planner.costs.other.coefficient * (job.a + job.b) as f64;
        if large_a.count + large_b.count > 0 {
            planner.after(
                extra,
                |rest| rest,
                |planner| packed::offer(planner, job, [a.bits, b.bits], WordSpectra::NONE),
            );
        }
    }
}

pub fn with_outliers(
    rest: Packed,
    job: Job<&[BigInt]>,
    processor: Processor,
) -> Result<Vec<BigInt>> {
    check_room(processor, job)?;
    let mut out = packed::multiply(rest, Product { job, spectra: &Spectra::None, processor })?;
    let [a, b] = rest.bits();
    add_terms(&mut out, job, [&|x| x.bits() > a, &|_| true], processor)?;
    add_terms(&mut out, job, [&|x| x.bits() <= a, &|y| y.bits() > b], processor)?;
    Ok(out)
}

/// Offers a length of pieces for the longer operand. Those that miss its large coefficients are
/// packed narrower, and each has the `cost` of its own cheapest method.
pub fn offer_pieces(
    planner: &mut Planner<usize>,
    job: Job<&[BigInt]>,
    cost: impl Fn(&Planner<usize>, Job<&[BigInt]>) -> f64,
) {
    let len = (MIXED_PIECE_RATIO * job.short()).max(LEAST_MIXED_PIECE);
    if job.long() >= 2 * len {
        let adding = planner.costs.other.coefficient;
        let costs =
            pieces(job, len).map(|(_, part)| cost(planner, part) + adding * part.len as f64);
        planner.offer(len, costs.sum());
    }
}

pub fn by_pieces(
    processor: Processor,
    len: usize,
    job: Job<&[BigInt]>,
    multiply: impl Fn(Job<&[BigInt]>) -> Result<Vec<BigInt>>,
) -> Result<Vec<BigInt>> {
    check_room(processor, job)?;
    let mut out = filled(BigInt::ZERO, job.len)?;
    for (offset, part) in pieces(job, len) {
        zip(&mut out[offset..], multiply(part)?).for_each(|(sum, term)| add(sum, term));
    }
    Ok(out)
}

fn pieces(job: Job<&[BigInt]>, len: usize) -> impl Iterator<Item = (usize, Job<&[BigInt]>)> {
    job.long_by_short().swapped().by_parts_of_b(len)
}
