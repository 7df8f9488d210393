//! A polynomial of integers as its value at a power of two, and back.

use alloc::vec::Vec;

use num_bigint::{BigInt, Sign};
use tft_rings::internal::from_limbs;

use super::packed::reader;
use crate::buffers::{with_capacity, zeroed};
use crate::error::Result;
use crate::method::big::{Bigs, kronecker};
use crate::processor::Processor;
use crate::scalars::signed::with_sign;

/// f(2^slot), where each coefficient has fewer bits than a slot.
#[inline]
pub fn substituted(f: &[BigInt], slot: u64, processor: Processor) -> Result<BigInt> {
    let bits = slot - 1;
    let (limbs, is_negative) =
        kronecker::pack(Bigs { len: f.len(), bits, read: &reader(f, bits) }, slot, processor)?;
    Ok(with_sign(is_negative, from_limbs(&limbs)))
}

/// The `len` coefficients of least magnitude that have this value at 2^slot, if so many are enough.
#[inline]
pub fn coefficients(
    value: &BigInt,
    slot: u64,
    len: usize,
    processor: Processor,
) -> Result<Option<Vec<BigInt>>> {
    if value.bits() >= (slot * len as u64).max(1) {
        return Ok(None);
    }
    let mut limbs = zeroed(kronecker::packed_limbs(len, slot) + 2)?;
    limbs.iter_mut().zip(value.iter_u64_digits()).for_each(|(limb, digit)| *limb = digit);
    let mut f = with_capacity(len)?;
    let emit =
        &mut |is_negative, limbs: &mut [u64]| f.push(with_sign(is_negative, from_limbs(limbs)));
    kronecker::unpack(&limbs, value.sign() == Sign::Minus, slot, 0..len, processor, emit)?;
    Ok(Some(f))
}
