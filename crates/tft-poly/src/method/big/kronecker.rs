//! Kronecker substitution: a polynomial's value at a power of two shows its coefficients.

use alloc::vec::Vec;
use core::iter::zip;
use core::ops::Range;

use super::operand::{BigJob, Bigs, Emit, flip_and_add, slot_bits, to_magnitude, zero_limbs};
use crate::buffers::zeroed;
use crate::error::Result;
use crate::job::Job;
use crate::method::limbs::{self, LimbMethod};
use crate::method::primes;
use crate::method::requests::{Keeping, Product};
use crate::method::transform::Role;
use crate::method::words::Target;
use crate::plan::Planner;
use crate::processor::Processor;
use crate::spectra::WordSpectra;

/// How many limbs hold `len` slots, and the borrow of a negative sum.
pub fn packed_limbs(len: usize, slot: u64) -> usize {
    usize::try_from((len as u64).saturating_mul(slot) / 64 + 1).unwrap_or(usize::MAX / 8)
}

/// Offers the narrowest slot, and any wider one that `b` is known in, each with its best method.
pub fn offer(planner: &mut Planner<(u64, LimbMethod)>, big: &BigJob) {
    let job = big.job;
    let costs = &planner.costs.other;
    let least = slot_bits(big.job, big.bits);
    for slot in big.spectra.slot.filter(|&known| known > least).into_iter().chain([least]) {
        let limbs = job.map(|len| packed_limbs(len, slot));
        let packing = costs.packed_limb * (limbs.a + limbs.b) as f64
            + big.making(costs, slot) * job.len as f64;
        if planner.considers(packing) {
            let limbs = Job { first: 0, len: limbs.whole_len(), ..limbs };
            let product = planner.nested(|planner| {
                limbs::offer_for(planner, limbs, Target::Packed, big.spectra.in_slot(Some(slot)))
            });
            planner.offer((slot, product.choice()), packing + product.cost());
        }
    }
}

#[inline]
pub fn keep(
    slot: u64,
    method: LimbMethod,
    a_len: usize,
    b: Bigs,
    processor: Processor,
) -> Result<WordSpectra> {
    let LimbMethod::Primes(primes, _) = method else { return Ok(WordSpectra::default()) };
    let values = &pack(b, slot, processor)?.0[..];
    let other_len = packed_limbs(a_len, slot);
    let spectra =
        primes::keep(primes, Keeping { values, other_len, role: Role::Polynomial, processor })?;
    Ok(WordSpectra { slot: Some(slot), ..spectra })
}

pub fn multiply(
    job: Job<Bigs>,
    slot: u64,
    method: LimbMethod,
    spectra: &WordSpectra,
    processor: Processor,
    emit: Emit,
) -> Result<()> {
    let (product, is_negated) = {
        let a = &pack(job.a, slot, processor)?;
        let b = if job.is_square { a } else { &pack(job.b, slot, processor)? };
        // One limb more lets every slot be read in pairs of limbs.
        let len = a.0.len() + b.0.len();
        let job = Job::of(&a.0, &b.0);
        let mut product = zeroed(len + 1)?;
        limbs::multiply(method, Product { job, spectra, processor }, &mut product[..len])?;
        (product, a.1 != b.1)
    };
    unpack(&product, is_negated, slot, job.first..job.first + job.len, processor, emit)
}

/// Emits the coefficients of these `degrees`, from the magnitude of a polynomial's value at 2^slot. A limb must
/// follow the last of their slots.
pub fn unpack(
    product: &[u64],
    is_negated: bool,
    slot: u64,
    degrees: Range<usize>,
    processor: Processor,
    emit: Emit,
) -> Result<()> {
    let mut limbs = zero_limbs(slot)?;
    for (step, degree) in degrees.enumerate() {
        processor.poll_at(step)?;
        let start = degree as u64 * slot;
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
pub fn pack(values: Bigs, slot: u64, processor: Processor) -> Result<(Vec<u64>, bool)> {
    let len = packed_limbs(values.len, slot);
    let mut packed = zeroed(len + 1)?;
    let mut limbs = zero_limbs(slot)?;
    let mut borrow = false;
    for i in 0..values.len {
        processor.poll_at(i)?;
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
        let place = &mut packed[(start / 64) as usize..][..=limbs.len()];
        let mut pending = 0;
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
