//! The methods for words modulo any word.

use alloc::vec::Vec;

use tft_rings::InstructionSet;
use tft_rings::internal::{CHUNK_BITS, FUSED_BITS, WordModulus};

use super::carryless::{CarrylessMethod, bits};
use super::exact::{self, Exact};
use super::paired::{self, Pairs};
use super::primes::{self, Primes};
use super::requests::{Product, Request};
use super::words::{Target, offer_by_size};
use super::{direct, fused, lanes};
use crate::buffers::unwritten;
use crate::error::Result;
use crate::job::Job;
use crate::plan::Planner;
use crate::processor::Processor;
use crate::spectra::WordSpectra;
use crate::tuning::{
    CARRYLESS_BASE_WORDS, LEAST_LANE_TERMS, TRIVIAL_LANE_PAIRS, TRIVIAL_PAIRS, TRIVIAL_WIDE_PAIRS,
};

/// A way to multiply words modulo a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModularMethod {
    /// By the definition.
    Direct,
    /// By the definition on vectors, for words of at most these sizes.
    Lanes([u32; 2]),
    /// By the definition on vectors of doubles.
    Fused,
    /// By digits, with two residues to each word.
    Paired(Pairs),
    /// Modulo 2, as packed bits.
    Bits(CarrylessMethod),
    /// By their exact product.
    Exact(Exact<Primes>),
}

use ModularMethod::{Direct, Fused, Lanes, Paired};

pub fn offer(
    planner: &mut Planner<ModularMethod>,
    ring: WordModulus,
    request: &Request<u64, WordSpectra>,
) {
    let job = request.job;
    let target = Target::modulo::<u64>(ring);
    direct::offer(planner, Direct, job, target);
    if target == Target::Wide(2) {
        planner.among(ModularMethod::Bits, |planner| bits::offer(planner, job));
    }
    let is_likely = planner.best().is_some();
    let most = |_| ring.negative(1) as u64;
    offer_by_size(planner, request, is_likely, most, &|planner, largest| {
        planner.among(Lanes, |planner| lanes::offer(planner, job, target, largest));
        fused::offer(planner, Fused, job, largest);
        planner.among(Paired, |planner| paired::offer(planner, job, largest));
        planner.among(ModularMethod::Exact, |planner| {
            exact::offer::<u64>(planner, job, target, largest, request.spectra)
        });
    });
}

/// The product by the definition, if that is done before the other methods could be costed.
#[inline]
pub fn short_product(
    set: InstructionSet,
    ring: WordModulus,
    job: Job<&[u64]>,
) -> Option<Result<Vec<u64>>> {
    let pairs = job.a.len().saturating_mul(job.b.len());
    if pairs <= TRIVIAL_PAIRS {
        return Some(direct::modular(ring, job));
    }
    if ring.negative(0) == 2 && job.long() <= 64 * CARRYLESS_BASE_WORDS {
        return Some(bits::multiply(CarrylessMethod::Karatsuba, Processor::serial(set), job));
    }
    (pairs <= TRIVIAL_LANE_PAIRS).then(|| on_vectors(set, ring, job, pairs))?
}

/// [`short_product`], for so many `pairs` of terms.
fn on_vectors(
    set: InstructionSet,
    ring: WordModulus,
    job: Job<&[u64]>,
    pairs: usize,
) -> Option<Result<Vec<u64>>> {
    if set == InstructionSet::Portable || job.short() < LEAST_LANE_TERMS || !job.is_whole() {
        return None;
    }
    // Unlike the largest value, this bound takes no comparisons.
    let bounds = [job.a, job.b].map(|x| x.iter().fold(0, |bits, x| bits | x));
    let bits = u64::BITS - (bounds[0] | bounds[1]).leading_zeros();
    if bits <= CHUNK_BITS {
        return Some(lanes::modular(set, ring, job, bounds.map(|bound| bound as u32)));
    }
    (pairs <= TRIVIAL_WIDE_PAIRS).then(|| {
        if bits <= FUSED_BITS {
            fused::multiply(set, ring, job)
        } else {
            direct::modular(ring, job)
        }
    })
}

pub fn multiply(
    method: ModularMethod,
    ring: WordModulus,
    product: Product<u64, WordSpectra>,
) -> Result<Vec<u64>> {
    let job = product.job;
    let set = product.processor.set;
    match method {
        Direct => direct::modular(ring, job),
        Lanes(largest) => lanes::modular(set, ring, job, largest),
        Fused => fused::multiply(set, ring, job),
        ModularMethod::Bits(method) => bits::multiply(method, product.processor, job),
        Paired(pairs) => paired::multiply(pairs, ring, job, product.processor),
        ModularMethod::Exact(method) => {
            if let Exact::Primes(primes) = method
                && let Some(mut out) = primes::single_prime(primes, &product).transpose()?
            {
                product.processor.poll()?;
                ring.reduce_all(set, &mut out);
                return Ok(out);
            }
            let mut out = unwritten(job.len)?;
            exact::multiply(method, ring, product, &mut out)?;
            Ok(out)
        }
    }
}
