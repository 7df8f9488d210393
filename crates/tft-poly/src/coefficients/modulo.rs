//! Coefficients modulo any word.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;
use core::iter::zip;

use tft_core::Ring;
use tft_core::internal::{Kernel, terms};
use tft_rings::Fp64;
use tft_rings::internal::{Modulus, combine};

use super::rings::Spectra;
use super::{Coefficients, Sealed};
use crate::Error;
use crate::crossovers::crt_terms;
use crate::crt::{self, Digits, PRIMES, Residues, Task, primes_for};
use crate::driver::{Driver, Job};
use crate::memory::{filled, truncated};
use crate::threads::Threads;

/// Z/mZ for any m from 1 to 2^64, on `u64`.
///
/// Inputs at or above m are taken modulo m, and outputs are below it. A product is found modulo as
/// few 50-bit primes as the operands' largest values allow, or directly if m is itself a prime
/// with enough roots of unity.
#[derive(Clone)]
pub struct Modulo {
    /// `None` stands for 2^64.
    modulus: Option<Modulus>,
    /// Z/mZ itself, if it has roots of unity.
    field: Option<Box<Fp64>>,
    /// Otherwise, the primes that short products take, where making them would show.
    primes: Vec<Fp64>,
}

impl Modulo {
    /// The integers modulo `m`.
    ///
    /// # Errors
    /// [`Error::ZeroModulus`] if `m` is 0.
    pub fn new(m: u64) -> Result<Self, Error> {
        // With fewer roots than this, a prime has no transform that a product could use.
        const MIN_TWO_ADICITY: u32 = 5;
        let has_roots =
            m.checked_sub(1).ok_or(Error::ZeroModulus)?.trailing_zeros() >= MIN_TWO_ADICITY;
        let field = has_roots.then(|| Fp64::new(m).ok()).flatten().map(Box::new);
        let primes = if field.is_some() { 0 } else { primes_for(1 << 16, m - 1, m - 1) };
        Ok(Self { field, primes: crt::fields(primes), ..Self::through_primes(m) })
    }

    /// The integers modulo 2^64, as in `wrapping_mul`.
    pub fn wrapping() -> Self {
        Self { modulus: None, field: None, primes: crt::fields(3) }
    }

    /// The modulus m.
    pub fn modulus(&self) -> u128 {
        self.modulus.map_or(1 << 64, |m| m.get().into())
    }

    pub(super) fn through_primes(m: u64) -> Self {
        Self { modulus: Some(Modulus::new(m)), field: None, primes: Vec::new() }
    }

    fn kernel(&self) -> Option<&(dyn Kernel<u64> + Sync)> {
        self.field.as_ref()?.kernel()
    }

    pub(super) fn spectra(&self, b: &[u64], max_a_len: usize) -> Result<crt::Spectra, Error> {
        let primes = primes_for(b.len().min(max_a_len), (self.modulus() - 1) as u64, largest(b));
        crt::Spectra::new(b, max_a_len, primes)
    }

    pub(super) fn by_primes(
        &self,
        job: Job<u64>,
        spectra: &crt::Spectra,
        threads: Threads,
    ) -> Result<Vec<u64>, Error> {
        let lengths = job.lengths();
        let primes = fewest_primes(job, threads);
        if lengths.terms() <= crt_terms(lengths.period(), primes, self.primes.len()) {
            return self.direct(job);
        }
        let task = Task { job, primes, fields: &self.primes, spectra, threads };
        let mut residues = Residues::new(task, |room| filled(0, room))?;
        let weights = self.weights();
        residues.recombine(threads, |digits| self.evaluate(digits, weights), |(), _, ()| ());
        Ok(truncated(residues.first, job.len))
    }

    /// What each digit counts, modulo m.
    fn weights(&self) -> [u64; PRIMES.len()] {
        let reduce = |x: u128| self.modulus.map_or(x as u64, |m| m.reduce(x));
        let mut weights = [reduce(1); _];
        for i in 1..weights.len() {
            weights[i] = reduce(u128::from(weights[i - 1]) * u128::from(PRIMES[i - 1]));
        }
        weights
    }

    /// Replaces the first digits by the values modulo m.
    fn evaluate(&self, [values, higher @ ..]: Digits, weights: [u64; PRIMES.len()]) {
        let terms: [_; PRIMES.len() - 1] = core::array::from_fn(|i| (weights[i + 1], &*higher[i]));
        let terms = &terms[..higher.iter().filter(|run| !run.is_empty()).count()];
        if let Some(m) = self.modulus {
            return combine(m, weights[0], values, terms);
        }
        for &(weight, digits) in terms {
            zip(&mut *values, digits)
                .for_each(|(x, digit)| *x = x.wrapping_add(weight.wrapping_mul(*digit)));
        }
    }

    fn direct(&self, Job { a, b, first, len, .. }: Job<u64>) -> Result<Vec<u64>, Error> {
        let mut out = filled(0, len)?;
        if let Some(m) = self.modulus {
            m.direct(&mut out, a, b, first);
        } else {
            for (degree, out) in zip(first.., &mut out) {
                *out =
                    terms(a, b, degree).fold(0, |sum, (x, y)| sum.wrapping_add(x.wrapping_mul(*y)));
            }
        }
        Ok(out)
    }
}

fn fewest_primes(Job { a, b, .. }: Job<u64>, threads: Threads) -> usize {
    // The bits in use are quicker to find than the largest value, and seldom tell less.
    let bits = |values: &[u64]| values.iter().fold(0, |bits, value| bits | value);
    let (terms, (x, y)) =
        (a.len().min(b.len()), threads.join(a.len() + b.len(), || bits(a), || bits(b)));
    let primes = primes_for(terms, x, y);
    if primes == primes_for(terms, x / 2, y / 2) {
        primes
    } else {
        primes_for(terms, largest(a), largest(b))
    }
}

fn largest(values: &[u64]) -> u64 {
    values.iter().copied().max().unwrap_or(0)
}

impl Sealed for Modulo {}

impl Coefficients for Modulo {
    type Value = u64;
    type Spectra = Spectra<u64>;

    fn zero_value(&self) -> u64 {
        0
    }

    fn prepare(&self, b: &[u64], max_a_len: usize) -> Result<Spectra<u64>, Error> {
        match &self.field {
            Some(field) => field.prepare(b, max_a_len),
            None => Ok(Spectra { own: Vec::new(), crt: self.spectra(b, max_a_len)? }),
        }
    }

    fn multiply(
        &self,
        job: Job<u64>,
        spectra: &Spectra<u64>,
        threads: Threads,
    ) -> Result<Vec<u64>, Error> {
        let directly = |kernel: &dyn Kernel<u64>| {
            let (driver, job) = (Driver::new(kernel), Job { spectrum: &spectra.own, ..job });
            Some(driver.allocate_and_follow(driver.plan(job)?, job))
        };
        let product = self.kernel().and_then(|kernel| threads.with_kernel(kernel, directly));
        product.unwrap_or_else(|| self.by_primes(job, &spectra.crt, threads))
    }
}

impl fmt::Debug for Modulo {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Modulo").field(&self.modulus()).finish()
    }
}
