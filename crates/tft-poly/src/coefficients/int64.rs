//! Exact products of machine integers.

use alloc::vec::Vec;

use tft_core::internal::terms;

use super::{Coefficients, Sealed};
use crate::Error;
use crate::crossovers::crt_terms;
use crate::crt::{Digits, PRIMES, Residues, Spectra, Task, primes_for};
use crate::driver::Job;
use crate::memory::{filled, truncated, with_capacity};
use crate::threads::Threads;

/// The integers, on `i64`. A product is exact, or else [`Error::Overflow`].
///
/// Only the coefficients of the result must fit: sums on the way to them may be of any size.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Int64;

/// Enough primes to tell each coefficient's sign too.
fn signed_primes(terms: usize, largest_of_a: u64, b: &[i64]) -> usize {
    primes_for(2 * terms, largest_of_a, largest(b))
}

fn largest(values: &[i64]) -> u64 {
    values.iter().map(|x| x.unsigned_abs()).max().unwrap_or(0)
}

impl Sealed for Int64 {}

impl Coefficients for Int64 {
    type Value = i64;
    type Spectra = Spectra;

    fn zero_value(&self) -> i64 {
        0
    }

    fn prepare(&self, b: &[i64], max_a_len: usize) -> Result<Spectra, Error> {
        Spectra::new(b, max_a_len, signed_primes(b.len().min(max_a_len), 1 << 63, b))
    }

    fn multiply(
        &self,
        job: Job<i64>,
        spectra: &Spectra,
        threads: Threads,
    ) -> Result<Vec<i64>, Error> {
        let lengths = job.lengths();
        let primes = signed_primes(lengths.short, largest(job.a), job.b);
        if lengths.terms() <= crt_terms(lengths.period(), primes, 0) {
            return direct(job);
        }
        let task = Task { job, primes, fields: &[], spectra, threads };
        let mut residues = Residues::new(task, |room| filled(0, room))?;
        let fitting = residues.recombine(threads, evaluate, |left, _, right| {
            left.and_then(|len| right.map(|rest| len + rest).map_err(|rest| len + rest))
        });
        fitting.map_err(|degree| Error::Overflow { degree })?;
        Ok(truncated(residues.first, job.len).into_iter().map(u64::cast_signed).collect())
    }
}

/// Replaces the first digits by the bits of the values. Gives how many fit, as an error unless all.
fn evaluate([values, second, higher @ ..]: Digits) -> Result<usize, usize> {
    let [p, q, ..] = PRIMES.map(i128::from);
    let range = if second.is_empty() { p } else { p * q };
    for (i, value) in values.iter_mut().enumerate() {
        let low = i128::from(*value) + p * i128::from(second.get(i).copied().unwrap_or(0));
        // The higher digits of a small value only extend its sign.
        let is_negative = low > range / 2;
        let extends = |(run, p): (&&mut [u64], &u64)| {
            run.get(i).is_none_or(|&digit| digit == u64::from(is_negative) * (p - 1))
        };
        match i64::try_from(if is_negative { low - range } else { low }) {
            Ok(exact) if higher.iter().zip(&PRIMES[2..]).all(extends) => {
                *value = exact.cast_unsigned()
            }
            _ => return Err(i),
        }
    }
    Ok(values.len())
}

fn direct(job: Job<i64>) -> Result<Vec<i64>, Error> {
    let mut out = with_capacity(job.len)?;
    for degree in 0..job.len {
        let (mut sum, mut wraps) = (0_i128, 0_isize);
        for (&x, &y) in terms(job.a, job.b, job.first + degree) {
            let wrapped;
            (sum, wrapped) = sum.overflowing_add(i128::from(x) * i128::from(y));
            if wrapped {
                wraps += if sum < 0 { 1 } else { -1 };
            }
        }
        out.push(i64::try_from(sum).ok().filter(|_| wraps == 0).ok_or(Error::Overflow { degree })?);
    }
    Ok(out)
}
