//! Chinese remaindering in registers, where the residues of all the narrow primes are at hand.
//!
//! The numerator yᵢ is rᵢ·wᵢ less a multiple of pᵢ, for the residue rᵢ and wᵢ = (P/pᵢ)⁻¹ mod pᵢ. Those multiples
//! can join the excess, so the numerators need never be made:
//!
//! ```text
//! x = Σ rᵢ·wᵢ·(P/pᵢ) − K·P,   where   Σ rᵢ·wᵢ/pᵢ = K + x/P.
//! ```
//!
//! That sum is below 2^33 and meets some twenty roundings, so doubles give it to within 2^−15. The planner keeps x/P
//! further than that from the ends of its range.

use core::array::from_fn;
use core::iter::zip;

use tft_rings::InstructionSet;
use tft_rings::internal::{Barrett, HALF_WORD, NARROW_FOR_WORDS, Word, WordModulus, vectorised};

use super::combine::shortfall;
use super::family::Residue;
use crate::method::rows::ROUNDER;
use crate::tuning::REGISTER_BLOCK as BLOCK;

/// Modulo a half word, the terms of this many primes and of K fit in a word.
const FITTING_PRIMES: usize = 3;

/// What a residue, or K, counts for.
#[derive(Clone, Copy, Default)]
struct Weight {
    /// The weight modulo m.
    value: u64,
    /// The weight modulo m, over m.
    ratio: f64,
    /// wᵢ/pᵢ
    share: f64,
}

/// The constants that take residues to coefficients modulo m.
pub struct AtOnce {
    /// The modulus, where 0 stands for 2^64.
    m: u64,
    of_primes: [Weight; NARROW_FOR_WORDS],
    of_excess: Weight,
    /// Adding this leaves x/P within 1/2 of 0.
    offset: f64,
}

impl AtOnce {
    /// The constants for the `cofactors` P/pᵢ and for −P, all modulo m.
    pub fn new<W: Residue>(
        ring: WordModulus,
        cofactors: impl ExactSizeIterator<Item = u64>,
        minus_product: u64,
        is_signed: bool,
    ) -> Self {
        let count = cofactors.len();
        let m = ring.negative(0) as u64;
        let weight = |value: u64, share| Weight {
            value,
            ratio: if m == 0 { 0.0 } else { value as f64 / m as f64 },
            share,
        };
        let mut of_primes = [Weight::default(); _];
        for (i, (own, cofactor)) in zip(&mut of_primes, cofactors).enumerate() {
            let inverse: u64 = W::inverse(count, i).into();
            let value = ring.remainder(u128::from(inverse) * u128::from(cofactor));
            *own = weight(value, inverse as f64 / W::PRIMES[i].get() as f64);
        }
        let offset = if is_signed { 0.0 } else { (shortfall(count) - 1.0) / 2.0 };
        Self { m, of_primes, of_excess: weight(minus_product, 0.0), offset }
    }

    /// Writes at least a [`BLOCK`] of coefficients, from a row of canonical residues for each prime.
    pub fn write<W: Word, S: Word>(&self, set: InstructionSet, out: &mut [S], rows: &[&mut [W]]) {
        let m = self.m;
        let fits = (1..=HALF_WORD).contains(&m) && rows.len() <= FITTING_PRIMES;
        let barrett = fits.then(|| Barrett::new(m as u32));
        let last = out.len() - BLOCK;
        let starts = (0..out.len()).step_by(BLOCK).map(move |start| start.min(last));
        vectorised(
            set,
            #[inline(always)]
            move || match barrett {
                Some(barrett) => {
                    for start in starts {
                        let block = self.half_words(barrett, rows, start).map(S::truncate);
                        out[start..][..BLOCK].copy_from_slice(&block);
                    }
                }
                None => {
                    for start in starts {
                        let block = self.whole_words(rows, start).map(S::truncate);
                        out[start..][..BLOCK].copy_from_slice(&block);
                    }
                }
            },
        );
    }

    #[inline(always)]
    fn half_words<W: Word>(
        &self,
        barrett: Barrett,
        rows: &[&mut [W]],
        start: usize,
    ) -> [u64; BLOCK] {
        let times = |x: u64, y: u64| u64::from(x as u32) * u64::from(y as u32);
        let mut shares = [self.offset; BLOCK];
        let mut totals = [0; BLOCK];
        for (row, weight) in zip(rows, &self.of_primes) {
            let residues = &row[start..][..BLOCK];
            for lane in 0..BLOCK {
                let residue = residues[lane].into();
                shares[lane] += f64::from(residue as i32) * weight.share;
                totals[lane] += times(residue, weight.value);
            }
        }
        from_fn(
            #[inline(always)]
            |lane| {
                let excess = (shares[lane] + ROUNDER).to_bits();
                barrett.canonical(totals[lane] + times(excess, self.of_excess.value))
            },
        )
    }

    /// The terms are summed modulo 2^64, beside an estimate of their quotient by m. That is below 2^34, and errs by
    /// less than 2^−13.
    #[inline(always)]
    fn whole_words<W: Word>(&self, rows: &[&mut [W]], start: usize) -> [u64; BLOCK] {
        let mut shares = [self.offset; BLOCK];
        let mut quotients = [0.0; BLOCK];
        let mut totals = [0_u64; BLOCK];
        for (row, weight) in zip(rows, &self.of_primes) {
            let residues = &row[start..][..BLOCK];
            for lane in 0..BLOCK {
                let residue = residues[lane].into();
                shares[lane] += f64::from(residue as i32) * weight.share;
                quotients[lane] += f64::from(residue as i32) * weight.ratio;
                totals[lane] = totals[lane].wrapping_add(residue.wrapping_mul(weight.value));
            }
        }
        let mut out = [0; BLOCK];
        for lane in 0..BLOCK {
            let excess = shares[lane] + ROUNDER;
            let quotient = quotients[lane] + (excess - ROUNDER) * self.of_excess.ratio;
            let term = (excess.to_bits() - ROUNDER.to_bits()).wrapping_mul(self.of_excess.value);
            out[lane] = WordModulus::by_estimate(self.m, totals[lane].wrapping_add(term), quotient);
        }
        out
    }
}
