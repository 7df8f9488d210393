//! The methods for machine integers, whose products are exact or else refused.

use alloc::vec::Vec;

use tft_rings::InstructionSet;
use tft_rings::internal::{Modulus, WordModulus};

use super::digits::{self, Digits};
use super::primes::{self, Primes};
use super::requests::{Keeping, Product, Request};
use super::words::{Magnitude, Target, fits_i64, offer_by_size};
use super::{direct, lanes, modular};
use crate::buffers::{collected, unwritten, zeroed};
use crate::error::{Error, Result};
use crate::job::{Job, Lengths, Wrap};
use crate::plan::{Goal, Planner};
use crate::processor::Processor;
use crate::scalars::WordScalars;
use crate::scalars::elementwise::Elementwise;
use crate::spectra::{Spectra, WordSpectra};

/// A way to multiply `i64`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SignedMethod {
    /// By the definition.
    Direct,
    /// By the definition on vectors, for words of at most these magnitudes.
    Lanes([u32; 2]),
    /// By digits, where every coefficient fits.
    Digits(Digits),
    /// Modulo several primes.
    Primes(Primes),
    /// Modulo several primes, where some coefficient may not fit.
    CheckedPrimes(Primes),
}

use SignedMethod::{CheckedPrimes, Direct, Lanes};

pub fn offer(planner: &mut Planner<SignedMethod>, request: &Request<i64, WordSpectra>) {
    if planner.goal.is_plain() {
        direct::offer(planner, Direct, request.job, Target::Signed);
        // Any larger values would overflow at the product's end.
        let most = |largest: u64| (1 << 63) / largest.max(1);
        offer_by_size(planner, request, true, most, &|planner, largest| {
            offer_sized(planner, request.job, largest, request.spectra)
        });
    }
}

/// Offers the methods for words of the `largest` magnitudes, if no coefficient can overflow.
#[cfg(feature = "bigint")]
pub fn offer_fitting(
    planner: &mut Planner<SignedMethod>,
    job: Lengths,
    largest: [u64; 2],
    spectra: &WordSpectra,
) {
    if fits_i64(job, largest) {
        direct::offer(planner, Direct, job, Target::Signed);
        offer_sized(planner, job, largest, spectra);
    }
}

fn offer_sized(
    planner: &mut Planner<SignedMethod>,
    job: Lengths,
    largest: [u64; 2],
    spectra: &WordSpectra,
) {
    let method = if fits_i64(job, largest) { SignedMethod::Primes } else { CheckedPrimes };
    planner.among(Lanes, |planner| lanes::offer(planner, job, Target::Signed, largest));
    if fits_i64(job, largest) {
        planner.among(SignedMethod::Digits, |planner| {
            digits::offer(planner, job, Target::Signed, largest, spectra.digits())
        });
    }
    planner.among(method, |planner| primes::offer(planner, job, Target::Signed, largest, spectra));
}

/// Plans and runs a product that is part of another method.
pub fn product(processor: Processor, job: Job<&[i64]>) -> Result<Vec<i64>> {
    let spectra = WordSpectra::NONE;
    let mut planner = Planner::new(processor.set, Goal::Product);
    offer(&mut planner, &Request { job: job.lengths(), values: [job.a, job.b], spectra });
    multiply(planner.choice(), Product { job, spectra, processor })
}

/// Runs a method. An overflow's degree counts from the job's first coefficient.
pub fn multiply(method: SignedMethod, product: Product<i64, WordSpectra>) -> Result<Vec<i64>> {
    match method {
        Direct => direct::checked(product.job),
        Lanes(largest) => lanes::signed(product.processor.set, product.job, largest),
        SignedMethod::Digits(method) => {
            let mut out = unwritten(product.job.len)?;
            digits::multiply(method, None, product, &mut out).map(|()| out)
        }
        SignedMethod::Primes(primes) => primes::signed(primes, product, true),
        CheckedPrimes(primes) => primes::signed(primes, product, false),
    }
}

pub fn keep<V>(method: SignedMethod, operand: Keeping<i64>) -> Result<Spectra<V>> {
    match method {
        Direct | Lanes(_) => Ok(Spectra::None),
        SignedMethod::Digits(method) => digits::keep(method, None, operand).map(Spectra::Words),
        SignedMethod::Primes(primes) | CheckedPrimes(primes) => {
            primes::keep(primes, operand).map(Spectra::Words)
        }
    }
}

/// A product that wraps around, if sums on the way to it could overflow.
#[inline]
pub fn wrapped_with_care(
    processor: Processor,
    job: Job<&[i64]>,
    wrap: Wrap,
) -> Option<Result<Vec<i64>>> {
    // A folded operand's sums are within this bound too, even if the other operand is 0.
    let [x, y] = [job.a, job.b].map(|x| x.len().div_ceil(job.len) as f64);
    let bound =
        job.short().min(job.len) as f64 * x * y * largest_product(processor.set, [job.a, job.b]);
    with_care(bound, [job.a, job.b], |m, residues| {
        wrapped_modulo(m, processor, residues, job.len, wrap)
    })
}

/// The product of the operands' largest magnitudes, each taken to be at least 1.
#[inline]
pub fn largest_product(set: InstructionSet, operands: [&[i64]; 2]) -> f64 {
    operands.map(|x| i64::largest(set, x).max(1) as f64).iter().product()
}

/// Some product of the `operands` whose sums are within a `bound`, unless that shows them all to fit. Its coefficients
/// modulo 2^64 are the true ones if they are right modulo enough else. `modulo` gives them, where 0 stands for 2^64.
#[inline]
pub fn with_care(
    bound: f64,
    operands: [&[i64]; 2],
    modulo: impl Fn(u64, [&[u64]; 2]) -> Result<Vec<u64>>,
) -> Option<Result<Vec<i64>>> {
    const COPRIME: [u64; 3] = [u64::MAX, u64::MAX - 2, u64::MAX - 58];
    let product = |m| {
        let [a, b] = operands.map(|x| collected(x.iter().map(|&x| residue(x, m))));
        modulo(m, [&a?, &b?])
    };
    (bound >= 0.999_999 * i64::MAX as f64).then(|| {
        let values: Vec<_> = product(0)?.into_iter().map(u64::cast_signed).collect();
        let mut wrong = values.len();
        let mut told_apart = u64::MAX as f64;
        for m in COPRIME {
            if told_apart <= 2.01 * bound {
                let residues = product(m)?;
                wrong = (0..wrong).find(|&i| residue(values[i], m) != residues[i]).unwrap_or(wrong);
                told_apart *= m as f64;
            }
        }
        if wrong < values.len() { Err(Error::Overflow { degree: wrong }) } else { Ok(values) }
    })
}

/// Modulo an `m` above 2^63, where 0 stands for 2^64.
fn residue(x: i64, m: u64) -> u64 {
    (if x < 0 { m } else { 0 }).wrapping_add_signed(x)
}

#[inline]
fn wrapped_modulo(
    m: u64,
    processor: Processor,
    [a, b]: [&[u64]; 2],
    n: usize,
    wrap: Wrap,
) -> Result<Vec<u64>> {
    let ring = WordModulus((m > 0).then(|| Modulus::new(m)));
    let each = Elementwise { ring: &WordScalars(ring), processor };
    let mut out = zeroed(n)?;
    let values = [&*each.folded(a, n, wrap)?, &*each.folded(b, n, wrap)?];
    let whole = Job::of(values[0], values[1]);
    let spectra = WordSpectra::NONE;
    let mut planner = Planner::new(processor.set, Goal::Product);
    modular::offer(&mut planner, ring, &Request { job: whole.lengths(), values, spectra });
    let product = Product { job: whole, spectra, processor };
    let product = modular::multiply(planner.choice(), ring, product)?;
    processor.poll()?;
    each.accumulate(&mut out, &each.folded(&product, n, wrap)?, false);
    Ok(out)
}
