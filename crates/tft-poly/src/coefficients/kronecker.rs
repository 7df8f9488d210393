//! Kronecker substitution: a polynomial's value at a power of two shows its coefficients.

use alloc::vec::Vec;

use num_bigint::{BigInt, BigUint, Sign};

use crate::Error;
use crate::driver::Job;
use crate::integer::limb_product;
use crate::memory::{filled, with_capacity};
use crate::threads::Threads;

/// The width that holds any coefficient of the product, with its sign.
pub fn slot_bits(a_bits: u64, b_bits: u64, terms: usize) -> u64 {
    a_bits + b_bits + u64::from(terms.next_power_of_two().ilog2()) + 1
}

pub fn kronecker(job: Job<BigInt>, slot: u64, threads: Threads) -> Result<Vec<BigInt>, Error> {
    let (a, a_is_negative) = pack(job.a, slot)?;
    let packed_b = if job.is_square() { None } else { Some(pack(job.b, slot)?) };
    let (b, b_is_negative) =
        packed_b.as_ref().map_or((&a, a_is_negative), |(b, is_negative)| (b, *is_negative));
    let product = limb_product(&a, b, threads)?;
    drop((a, packed_b));

    let (mut out, mut digits) = (with_capacity(job.len)?, Vec::new());
    for degree in job.first..job.first + job.len {
        let coefficient = unpack(&product, degree as u64 * slot, slot, &mut digits);
        out.push(if a_is_negative == b_is_negative { coefficient } else { -coefficient });
    }
    Ok(out)
}

/// The magnitude of Σ xᵢ·2^(i·slot), and whether the sum is negative.
fn pack(values: &[BigInt], slot: u64) -> Result<(Vec<u64>, bool), Error> {
    let bits = (values.len() as u64).saturating_mul(slot);
    let mut limbs = filled(0_u64, usize::try_from(bits / 64 + 2).unwrap_or(usize::MAX))?;
    let leading = values.iter().rev().map(BigInt::sign).find(|&sign| sign != Sign::NoSign);
    // From the top down the sum stays positive, so each borrow stops at the term before.
    for (i, x) in values.iter().enumerate().rev() {
        let start = i as u64 * slot;
        let (limbs, shift) = (&mut limbs[(start / 64) as usize..], start % 64);
        let (mut digits, mut pending, mut carry) = (x.iter_u64_digits(), 0_u128, false);
        let adds = Some(x.sign()) == leading;
        for limb in limbs {
            match digits.next() {
                Some(digit) => pending |= u128::from(digit) << shift,
                None if pending == 0 && !carry => break,
                None => {}
            }
            let term = pending as u64;
            (*limb, carry) =
                if adds { limb.carrying_add(term, carry) } else { limb.borrowing_sub(term, carry) };
            pending >>= 64;
        }
    }
    Ok((limbs, leading == Some(Sign::Minus)))
}

/// The signed coefficient in one slot. If all below it is negative, that has borrowed 1 from it.
fn unpack(limbs: &[u64], start: u64, slot: u64, digits: &mut Vec<[u32; 2]>) -> BigInt {
    let limb = |i: u64| limbs.get(i as usize).copied().unwrap_or(0);
    let bit = |i: u64| limb(i / 64) >> (i % 64) & 1 == 1;
    let (is_negative, borrowed) = (bit(start + slot - 1), start > 0 && bit(start - 1));
    // The magnitude is v + borrowed, or else !v + 1 − borrowed.
    let (flip, mut carry) = (if is_negative { u64::MAX } else { 0 }, is_negative != borrowed);
    digits.clear();
    digits.extend((0..slot.div_ceil(64)).map(|i| {
        let pair = u128::from(limb(start / 64 + i + 1)) << 64 | u128::from(limb(start / 64 + i));
        let mask = u64::MAX >> (64 * (i + 1)).saturating_sub(slot);
        let word;
        (word, carry) =
            (((pair >> (start % 64)) as u64 ^ flip) & mask).overflowing_add(carry.into());
        [word as u32, (word >> 32) as u32]
    }));
    let sign = if is_negative { Sign::Minus } else { Sign::Plus };
    BigInt::from_biguint(sign, BigUint::from_slice(digits.as_flattened()))
}
