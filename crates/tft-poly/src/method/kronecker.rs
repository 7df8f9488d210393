//! Kronecker substitution: a polynomial's value at a power of two shows its coefficients.

use alloc::vec::Vec;
use core::iter::zip;

use super::big::{Bigs, Emit, flip_and_add, to_magnitude, zero_limbs};
use super::limbs::LimbProduct;
use super::primes::Spectra;
use crate::Error;
use crate::buffers::filled;
use crate::job::Job;
use crate::plan::Call;
use crate::plan::big::packed_limbs;
use crate::plan::words::Target;
use crate::threads::Processor;

pub fn multiply(
    job: Job<Bigs>,
    slot: u64,
    spectra: &Spectra,
    processor: Processor,
    emit: Emit,
) -> Result<(), Error> {
    let (product, is_negated) = {
        let a = &pack(job.a, slot)?;
        let b = if job.is_square { a } else { &pack(job.b, slot)? };
        // One limb more lets every slot be read in pairs of limbs.
        let (len, job) = (a.0.len() + b.0.len(), Job::of(&a.0, &b.0));
        let mut product = filled(0, len + 1)?;
        LimbProduct { out: &mut product[..len], job, target: Target::Packed, spectra, processor }
            .multiply()?;
        (product, a.1 != b.1)
    };
    let mut limbs = zero_limbs(slot)?;
    for start in (job.first..job.first + job.len).map(|degree| degree as u64 * slot) {
        for (limb, &[low, high]) in
            zip(&mut limbs, product[(start / 64) as usize..].array_windows())
        {
            *limb = ((u128::from(high) << 64 | u128::from(low)) >> (start % 64)) as u64;
        }
        // If all below a slot is negative, it has borrowed 1 from it.
        let has_lent = start
            .checked_sub(1)
            .is_some_and(|bit| product[(bit / 64) as usize] >> (bit % 64) & 1 == 1);
        emit(to_magnitude(&mut limbs, slot, has_lent) != is_negated, &mut limbs);
    }
    Ok(())
}

/// The magnitude of Σ xᵢ·2^(i·slot), and whether the sum is negative.
pub fn pack(values: Bigs, slot: u64) -> Result<(Vec<u64>, bool), Error> {
    let len = packed_limbs(values.len, slot);
    let (mut packed, mut limbs, mut borrow) = (filled(0, len + 1)?, zero_limbs(slot)?, false);
    for i in 0..values.len {
        limbs.fill(0);
        let is_negative = (values.read)(i, &mut limbs);
        if is_negative || borrow {
            // x − 1 is !(−x), and −x − borrow is !x + 1 − borrow.
            if !is_negative {
                flip_and_add(&mut limbs, true, true);
            }
            flip_and_add(&mut limbs, true, is_negative && !borrow);
            let top = limbs.last_mut().expect("a slot has bits");
            borrow = top.cast_signed() < 0;
            *top &= u64::MAX >> (slot.wrapping_neg() % 64);
        }
        let start = i as u64 * slot;
        let (place, mut pending) = (&mut packed[(start / 64) as usize..][..=limbs.len()], 0);
        for (packed, &limb) in zip(&mut *place, &limbs) {
            let shifted = u128::from(limb) << (start % 64);
            *packed |= shifted as u64 | pending;
            pending = (shifted >> 64) as u64;
        }
        place[limbs.len()] = pending;
    }
    packed.truncate(len);
    if borrow {
        packed[len - 1] |= u64::MAX << (values.len as u64 * slot % 64);
        flip_and_add(&mut packed, true, true);
    }
    Ok((packed, borrow))
}
