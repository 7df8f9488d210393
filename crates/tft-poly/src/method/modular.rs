//! The methods for words modulo any word.

use alloc::vec::Vec;

use tft_rings::internal::WordModulus;

use super::exact::{self, Exact};
use super::primes::{self, Primes};
use super::requests::{Product, Request};
use super::words::{Target, offer_by_size};
use super::{direct, fused, lanes};
use crate::buffers::zeroed;
use crate::error::Result;
use crate::plan::Planner;
use crate::spectra::WordSpectra;

/// A way to multiply words modulo a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModularMethod {
    /// By the definition.
    Direct,
    /// By the definition on vectors, for words of at most these sizes.
    Lanes([u32; 2]),
    /// By the definition on vectors of doubles.
    Fused,
    /// By their exact product.
    Exact(Exact<Primes>),
}

use ModularMethod::{Direct, Fused, Lanes};

pub fn offer(
    planner: &mut Planner<ModularMethod>,
    ring: WordModulus,
    request: &Request<u64, WordSpectra>,
) {
    let job = request.job;
    let target = Target::modulo::<u64>(ring);
    direct::offer(planner, Direct, job, target);
    let is_likely = planner.best().is_some();
    let most = |_| ring.negative(1) as u64;
    offer_by_size(planner, request, is_likely, most, &|planner, largest| {
        planner.among(Lanes, |planner| lanes::offer(planner, job, target, largest));
        fused::offer(planner, Fused, job, largest);
        planner.among(ModularMethod::Exact, |planner| {
            exact::offer::<u64>(planner, job, target, largest, request.spectra)
        });
    });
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
        ModularMethod::Exact(method) => {
            if let Exact::Primes(primes) = method
                && let Some(mut out) = primes::single_prime(primes, &product).transpose()?
            {
                product.processor.poll()?;
                ring.reduce_all(set, &mut out);
                return Ok(out);
            }
            let mut out = zeroed(job.len)?;
            exact::multiply(method, ring, product, &mut out)?;
            Ok(out)
        }
    }
}
