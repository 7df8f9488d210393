//! Integers of at most so many bits, as words. Any larger ones count as 0.

use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::iter::zip;

use num_bigint::{BigInt, Sign};
use tft_rings::internal::from_limbs;

use crate::buffers::{collected, room_for, with_capacity};
use crate::error::Result;
use crate::job::{Job, Lengths};
use crate::method::big::{self, BigJob, Bigs, Made, Output, Packing};
use crate::method::requests::{Keeping, Product};
use crate::method::signed::{self, SignedMethod};
use crate::plan::Planner;
use crate::scalars::signed::with_sign;
use crate::spectra::{Spectra, WordSpectra};

/// A way to multiply the coefficients of at most these numbers of bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Packed {
    /// Each is an `i64`, and so is each of the product's.
    Int64([u64; 2], SignedMethod),
    /// Each takes several words.
    Big([u64; 2], Packing),
}

impl Packed {
    pub(super) fn bits(self) -> [u64; 2] {
        let (Self::Int64(bits, _) | Self::Big(bits, _)) = self;
        bits
    }
}

pub fn offer(planner: &mut Planner<Packed>, job: Lengths, bits: [u64; 2], spectra: &WordSpectra) {
    let job = Job { is_square: job.is_square && bits[0] == bits[1], ..job };
    let largest = bits.map(|bits| u64::MAX >> 64_u64.saturating_sub(bits.max(1)));
    let handling = planner.costs.other.coefficient * (job.a + job.b + job.len) as f64 / 2.0;
    planner.after(
        handling,
        |method| Packed::Int64(bits, method),
        |planner| signed::offer_fitting(planner, job, largest, spectra.in_slot(None)),
    );
    let big = BigJob { job, bits, made: Made::Integers, spectra };
    planner.among(|packing| Packed::Big(bits, packing), |planner| big::offer(planner, &big));
}

pub fn multiply(method: Packed, product: Product<BigInt>) -> Result<Vec<BigInt>> {
    let Product { job, processor, .. } = product;
    let spectra = product.spectra.words();
    let job = Job { is_square: job.is_square && method.bits()[0] == method.bits()[1], ..job };
    match method {
        Packed::Int64(bits, method) => {
            let a = &words(job.a, bits[0])?[..];
            let spectra = spectra.in_slot(None);
            let b = if job.is_square { a } else { &words(job.b, bits[1])? };
            let product =
                signed::multiply(method, Product { job: job.on(a, b), spectra, processor })?;
            collected(product.into_iter().map(|x| with_sign(x < 0, x.unsigned_abs().into())))
        }
        Packed::Big(bits, packing) => {
            let a = Bigs { len: job.a.len(), bits: bits[0], read: &reader(job.a, bits[0]) };
            let b = Bigs { len: job.b.len(), bits: bits[1], read: &reader(job.b, bits[1]) };
            let mut out = with_capacity(job.len)?;
            // The method's own buffers must leave this much for the integers that it emits.
            let mut room = Some(room_for(job.len as f64 * (bits[0] + bits[1]) as f64)?);
            let emit = &mut |is_negative, limbs: &mut [u64]| {
                drop(room.take());
                out.push(with_sign(is_negative, from_limbs(limbs)));
            };
            big::multiply(
                packing,
                job.on(a, b),
                spectra,
                processor,
                Output { emit, modulus: None },
            )?;
            Ok(out)
        }
    }
}

#[inline]
pub fn keep(method: Packed, operand: Keeping<BigInt>) -> Result<Spectra<BigInt>> {
    let Keeping { values, other_len, processor, .. } = operand;
    match method {
        Packed::Int64([_, bits], method) => signed::keep(method, operand.on(&words(values, bits)?)),
        Packed::Big([_, bits], packing) => {
            let b = Bigs { len: values.len(), bits, read: &reader(values, bits) };
            big::keep(packing, other_len, b, processor).map(Spectra::Words)
        }
    }
}

/// Reads the values of at most `bits` bits, and the others as 0.
pub(super) fn reader(values: &[BigInt], bits: u64) -> impl Fn(usize, &mut [u64]) -> bool {
    move |i, limbs| {
        values[i].bits() <= bits && {
            zip(limbs, values[i].iter_u64_digits()).for_each(|(limb, digit)| *limb = digit);
            values[i].sign() == Sign::Minus
        }
    }
}

/// The values of at most `bits` < 64 bits as words, and the others as 0.
fn words(values: &[BigInt], bits: u64) -> Result<Vec<i64>> {
    collected(values.iter().map(|x| {
        let magnitude = if x.bits() <= bits { x.iter_u64_digits().next().unwrap_or(0) } else { 0 };
        select_unpredictable(x.sign() == Sign::Minus, magnitude.wrapping_neg(), magnitude)
            .cast_signed()
    }))
}
