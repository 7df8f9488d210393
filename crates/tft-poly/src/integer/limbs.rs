//! An integer is a polynomial in 2^64: its limbs are multiplied exactly, and then carried.

use core::iter::zip;

use crate::Error;
use crate::crossovers::crt_terms;
use crate::crt::{Digits, PRIMES, Residues, Spectra, Task, primes_for};
use crate::driver::Job;
use crate::threads::Threads;

/// Writes x·y to `out`, all as little-endian limbs, for other big-integer types to use.
///
/// `out` has `x.len() + y.len()` limbs. Leading zeros are allowed, and no limbs at all mean 0.
///
/// ```
/// let mut out = [0; 3];
/// tft_poly::mul_limbs(&mut out, &[u64::MAX, 1], &[2])?;
/// assert_eq!(out, [u64::MAX - 1, 3, 0]);
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// [`Error::WrongOutputLength`], or [`Error::OutOfMemory`] if there is no room to work in.
pub fn mul_limbs(out: &mut [u64], x: &[u64], y: &[u64]) -> Result<(), Error> {
    let expected = x.len() + y.len();
    if out.len() != expected {
        return Err(Error::WrongOutputLength { len: out.len(), expected });
    }
    multiply(out, x, y, Threads::One)
}

pub(super) fn multiply(
    out: &mut [u64],
    x: &[u64],
    y: &[u64],
    threads: Threads,
) -> Result<(), Error> {
    let job = Job::whole(x, y).long_by_short();
    let primes = primes_for(job.b.len(), u64::MAX, u64::MAX);
    if job.lengths().terms() <= crt_terms(job.len, primes, 0) {
        schoolbook(out, job.a, job.b);
        return Ok(());
    }
    let task = Task { job, primes, fields: &[], spectra: &Spectra::default(), threads };
    let mut residues = Residues::new(task, |_| Ok(&mut *out))?;
    let carry =
        residues.recombine(threads, if primes == 3 { carry::<3> } else { carry::<4> }, add_carry);
    out[job.len] = carry[0];
    Ok(())
}

fn schoolbook(out: &mut [u64], long: &[u64], short: &[u64]) {
    out[..long.len()].fill(0);
    for (i, &factor) in short.iter().enumerate() {
        let mut carry = 0;
        for (sum, limb) in zip(&mut out[i..], long) {
            (*sum, carry) = limb.carrying_mul_add(factor, *sum, carry);
        }
        out[i + long.len()] = carry;
    }
}

/// What a run of limbs carries into the next.
type Carry = [u64; PRIMES.len()];

/// Replaces the first digits by limbs, given `N` primes.
fn carry<const N: usize>(digits: Digits) -> Carry {
    let mut sum = Carry::default();
    for i in 0..digits[0].len() {
        let mut value = [0; N];
        // Horner's rule: each prime lengthens the value by less than a limb.
        for (len, prime) in (0..N).rev().enumerate() {
            let mut high = digits[prime][i];
            for limb in &mut value[..len] {
                (*limb, high) = u64::carrying_mul(*limb, PRIMES[prime], high);
            }
            value[len] = high;
        }
        let mut carried = false;
        for (sum, limb) in zip(&mut sum, value) {
            (*sum, carried) = sum.carrying_add(limb, carried);
        }
        (digits[0][i], sum) = (sum[0], [sum[1], sum[2], sum[3], 0]);
    }
    sum
}

/// Adds `incoming` to a longer run of limbs, and what that carries out to `outgoing`.
fn add_carry(incoming: Carry, limbs: &mut [u64], mut outgoing: Carry) -> Carry {
    let mut carried = false;
    for (i, limb) in limbs.iter_mut().chain(&mut outgoing).enumerate() {
        if i >= incoming.len() && !carried {
            break;
        }
        (*limb, carried) = limb.carrying_add(incoming.get(i).copied().unwrap_or(0), carried);
    }
    outgoing
}
