//! The two ways to a long exact product of words, and from there to its residues.

use tft_rings::internal::WordModulus;

use super::digits::{self, Centred, Digits};
use super::primes::Unsigned;
use super::requests::{Keeping, Product, SumOfProducts};
use super::words::Target;
use crate::error::Result;
use crate::job::Lengths;
use crate::plan::Planner;
use crate::spectra::WordSpectra;

/// By digits on floating point, or through primes `P`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exact<P> {
    /// On floating point.
    Digits(Digits),
    /// Multi-modular (CRT).
    Primes(P),
}

pub type ExactFor<W> = Exact<<W as Unsigned>::Primes>;

/// For words of the `largest` magnitudes.
pub fn offer<W: Unsigned>(
    planner: &mut Planner<ExactFor<W>>,
    job: Lengths,
    target: Target,
    largest: [u64; 2],
    spectra: &WordSpectra,
) {
    planner.among(Exact::Digits, |planner| {
        digits::offer(planner, job, target, largest, spectra.digits())
    });
    planner.among(Exact::Primes, |planner| W::offer(planner, job, target, largest, spectra));
}

/// Writes the job's coefficients.
pub fn multiply<W: Unsigned + Centred>(
    method: ExactFor<W>,
    ring: WordModulus,
    product: Product<W, WordSpectra>,
    out: &mut [W],
) -> Result<()> {
    match method {
        Exact::Digits(method) => digits::multiply(method, ring.0, product, out),
        Exact::Primes(primes) => W::multiply(primes, ring, product, out),
    }
}

#[inline]
pub fn keep<W: Unsigned + Centred>(
    method: ExactFor<W>,
    ring: WordModulus,
    operand: Keeping<W>,
) -> Result<WordSpectra> {
    match method {
        Exact::Digits(method) => digits::keep(method, ring.0, operand),
        Exact::Primes(primes) => W::keep(primes, operand),
    }
}

/// Writes the wanted coefficients.
pub fn sum<V, W: Unsigned + Centred>(
    method: ExactFor<W>,
    ring: WordModulus,
    sum: SumOfProducts<V>,
    out: &mut [W],
) -> Result<()> {
    match method {
        Exact::Digits(method) => digits::sum(method, ring.0, sum, out),
        Exact::Primes(primes) => W::sum(primes, ring, sum, out),
    }
}
