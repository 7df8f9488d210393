//! The methods for big integers. One is a polynomial in 2^64, whose coefficients are its limbs.

use super::digits::{LimbDigits, offer_limbs, try_limbs};
use super::direct;
use super::primes::{self, Primes};
use super::requests::Product;
use super::words::Target;
use crate::error::Result;
use crate::job::Lengths;
use crate::plan::{Goal, Planner};
use crate::spectra::WordSpectra;

/// A way to multiply slices of limbs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LimbMethod {
    /// By the definition.
    Direct,
    /// By digits. If the bound fails, primes take over, with this much memory.
    Digits(LimbDigits, Target),
    /// Modulo several primes, with this much memory.
    Primes(Primes, Target),
}

/// Offers the methods for two integers.
pub fn offer(planner: &mut Planner<LimbMethod>, job: Lengths) {
    offer_for(planner, job, Target::Limbs, WordSpectra::NONE);
}

/// Offers the methods for limbs that may be packed polynomials.
pub(super) fn offer_for(
    planner: &mut Planner<LimbMethod>,
    job: Lengths,
    target: Target,
    spectra: &WordSpectra,
) {
    direct::offer(planner, LimbMethod::Direct, job, target);
    if job.len > 0 {
        planner.among(
            |digits| LimbMethod::Digits(digits, target),
            |planner| offer_limbs(planner, job),
        );
    }
    offer_primes(planner, job, target, spectra);
}

fn offer_primes(
    planner: &mut Planner<LimbMethod>,
    job: Lengths,
    target: Target,
    spectra: &WordSpectra,
) {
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
    product: Product<u64, WordSpectra>,
    out: &mut [u64],
) -> Result<()> {
    match method {
        LimbMethod::Direct => direct::limbs(out, product.job),
        LimbMethod::Digits(digits, target) => {
            let job = product.job;
            let set = product.processor.set;
            if !try_limbs(digits, product.processor, job, out)? {
                let mut planner = Planner::new(set, Goal::Product);
                direct::offer(&mut planner, LimbMethod::Direct, job.lengths(), target);
                offer_primes(&mut planner, job.lengths(), target, product.spectra);
                multiply(planner.choice(), product, out)?;
            }
        }
        LimbMethod::Primes(primes, target) => primes::limbs(primes, target, product, out)?,
    }
    Ok(())
}
