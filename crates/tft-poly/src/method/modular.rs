//! The methods for words modulo any word.

use alloc::vec::Vec;

use tft_rings::internal::WordModulus;

use super::orders::{Product, Request};
use super::primes::{self, Primes, Unsigned};
use super::words::{Target, offer_by_size};
use super::{direct, lanes};
use crate::buffers::filled;
use crate::error::Result;
use crate::plan::Planner;
use crate::spectra::PrimeSpectra;

/// A way to multiply words modulo a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModularMethod {
    /// By the definition.
    Direct,
    /// The same on vectors, for words of at most these sizes.
    Lanes([u32; 2]),
    /// Modulo several primes.
    Primes(Primes),
}

use ModularMethod::{Direct, Lanes};

pub fn offer(
    planner: &mut Planner<ModularMethod>,
    ring: WordModulus,
    request: &Request<u64, PrimeSpectra>,
) {
    let (job, target) = (request.job, ring.0.map_or(Target::Wrapping, |m| Target::Wide(m.get())));
    direct::offer(planner, Direct, job, target);
    let (is_likely, most) = (planner.best().is_some(), |_| ring.negative(1) as u64);
    offer_by_size(planner, request, is_likely, most, &|planner, largest| {
        planner.among(Lanes, |planner| lanes::offer(planner, job, target, largest));
        planner.among(ModularMethod::Primes, |planner| {
            primes::offer(planner, job, target, largest, request.spectra)
        });
    });
}

pub fn multiply(
    method: ModularMethod,
    ring: WordModulus,
    product: Product<u64, PrimeSpectra>,
) -> Result<Vec<u64>> {
    let (job, set) = (product.job, product.processor.set);
    match method {
        Direct => direct::modular(ring, job),
        Lanes(largest) => lanes::modular(set, ring, job, largest),
        ModularMethod::Primes(primes) => {
            if let Some(mut out) = primes::single_prime(primes, &product).transpose()? {
                ring.reduce_all(set, &mut out);
                return Ok(out);
            }
            let mut out = filled(0, job.len)?;
            u64::multiply(primes, ring, product, &mut out)?;
            Ok(out)
        }
    }
}
