//! Integer coefficients of any size.

use alloc::vec::Vec;
use core::iter::zip;

use num_bigint::{BigInt, Sign};

use super::kronecker::{kronecker, slot_bits};
use super::{Coefficients, Sealed};
use crate::Error;
use crate::crossovers::{BIGINT_TERM_COST, PACKED_LIMB_COST};
use crate::driver::Job;
use crate::integer::signed_product;
use crate::memory::filled;
use crate::threads::Threads;

/// The integers, on `BigInt`, of any and of mixed sizes.
///
/// Each operand is packed into one big integer, and those are multiplied. Sparse operands, and a
/// few large coefficients among many small ones, are multiplied without being packed to full width.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Integers;

impl Sealed for Integers {}

impl Coefficients for Integers {
    type Value = BigInt;
    type Spectra = ();

    fn zero_value(&self) -> BigInt {
        BigInt::ZERO
    }

    fn prepare(&self, _: &[BigInt], _: usize) -> Result<(), Error> {
        Ok(())
    }

    fn multiply(&self, job: Job<BigInt>, (): &(), threads: Threads) -> Result<Vec<BigInt>, Error> {
        let job = job.long_by_short();
        let (a, b) = (Sizes::of(job.a), Sizes::of(job.b));
        let slot = slot_bits(a.max_bits, b.max_bits, job.b.len());
        let packed_limbs = job.lengths().product() as f64 * slot as f64 / 64.0;

        // A product of large coefficients is itself by transforms.
        let arithmetic =
            (a.limbs * b.limbs).min(PACKED_LIMB_COST * (a.limbs * b.count + b.limbs * a.count));
        let share = job.len.min(job.a.len()) as f64 / job.a.len() as f64;
        if share * (BIGINT_TERM_COST * a.count * b.count + arithmetic)
            <= PACKED_LIMB_COST * packed_limbs
        {
            return direct(job, threads);
        }

        let needed_limbs = a.limbs + job.a.len() as f64 * (1.0 + b.max_bits as f64 / 64.0);
        if job.a.len() >= 4 * job.b.len() && packed_limbs > 4.0 * needed_limbs {
            return self.by_halves(job, threads);
        }
        kronecker(job, slot, threads)
    }
}

impl Integers {
    /// Each half of the coefficients by itself, so that it is packed only as wide as it needs.
    fn by_halves(&self, job: Job<BigInt>, threads: Threads) -> Result<Vec<BigInt>, Error> {
        let (mut out, half) = (filled(BigInt::ZERO, job.len)?, job.a.len() / 2);
        let swapped = Job { a: job.b, b: job.a, ..job };
        for (shift, part) in [(0, &job.a[..half]), (half, &job.a[half..])] {
            let (offset, part) = swapped.with_part_of_b(part, shift);
            if part.len > 0 {
                let part = self.multiply(part, &(), threads)?;
                zip(&mut out[offset..], part).for_each(|(sum, term)| add(sum, term));
            }
        }
        Ok(out)
    }
}

/// What the coefficients that are not 0 amount to.
#[derive(Default)]
struct Sizes {
    count: f64,
    limbs: f64,
    max_bits: u64,
}

impl Sizes {
    fn of(values: &[BigInt]) -> Self {
        nonzero(values).map(|(_, x)| x.bits()).fold(Self::default(), |sizes, bits| Self {
            count: sizes.count + 1.0,
            limbs: sizes.limbs + bits.div_ceil(64) as f64,
            max_bits: sizes.max_bits.max(bits),
        })
    }
}

fn nonzero(values: &[BigInt]) -> impl Iterator<Item = (usize, &BigInt)> {
    values.iter().enumerate().filter(|(_, x)| x.sign() != Sign::NoSign)
}

fn add(sum: &mut BigInt, term: BigInt) {
    if sum.sign() == Sign::NoSign { *sum = term } else { *sum += term }
}

fn direct(job: Job<BigInt>, threads: Threads) -> Result<Vec<BigInt>, Error> {
    let (mut out, b): (_, Vec<_>) = (filled(BigInt::ZERO, job.len)?, nonzero(job.b).collect());
    for (i, x) in nonzero(job.a) {
        let reaching = &b[b.partition_point(|&(j, _)| i + j < job.first)..];
        for &(j, y) in reaching.iter().take_while(|(j, _)| i + j < job.first + job.len) {
            add(&mut out[i + j - job.first], signed_product(x, y, threads));
        }
    }
    Ok(out)
}
