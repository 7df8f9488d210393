//! The methods for big integers. One is a polynomial in 2^64, whose coefficients are its limbs.

use super::direct;
use super::orders::Product;
use super::primes::{self, Primes};
use super::words::Target;
use crate::error::Result;
use crate::job::Lengths;
use crate::plan::Planner;
use crate::spectra::PrimeSpectra;

/// A way to multiply slices of limbs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LimbMethod {
    /// By the definition.
    Direct,
    /// Modulo several primes, with this much memory.
    Primes(Primes, Target),
}

/// Offers the methods for two integers.
pub fn offer(planner: &mut Planner<LimbMethod>, job: Lengths) {
    offer_for(planner, job, Target::Limbs, PrimeSpectra::NONE);
}

/// The same, for limbs that may be packed polynomials.
pub(super) fn offer_for(
    planner: &mut Planner<LimbMethod>,
    job: Lengths,
    target: Target,
    spectra: &PrimeSpectra,
) {
    direct::offer(planner, LimbMethod::Direct, job, target);
    if job.len > 0 && planner.considers(3.0 * planner.costs.other.prime) {
        planner.among(
            |primes| LimbMethod::Primes(primes, target),
            |planner| primes::offer(planner, job, target, [u64::MAX; 2], spectra),
        );
    }
}

/// `out` has as many limbs as both operands.
pub fn multiply(
    method: LimbMethod,
    product: Product<u64, PrimeSpectra>,
    out: &mut [u64],
) -> Result<()> {
    match method {
        LimbMethod::Direct => direct::limbs(out, product.job),
        LimbMethod::Primes(primes, target) => primes::limbs(primes, target, product, out)?,
    }
    Ok(())
}
