//! Big integers times words, on flat limbs in two's complement.

use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::iter::zip;

use num_bigint::{BigInt, BigUint, Sign};
use tft_rings::internal::limbs::{accumulate, accumulate_limb, accumulate_multiple, scale};
use tft_rings::internal::{from_limbs, word_inverse};

use crate::buffers::{with_capacity, zeroed};
use crate::error::Result;

/// The integer with this sign and magnitude.
#[inline]
pub fn with_sign(is_negative: bool, magnitude: BigUint) -> BigInt {
    BigInt::from_biguint(select_unpredictable(is_negative, Sign::Minus, Sign::Plus), magnitude)
}

/// The integer itself, if it has at most 62 bits. Two such have a sum that fits too.
#[inline]
pub fn small(x: &BigInt) -> Option<i64> {
    let mut digits = x.iter_u64_digits();
    let magnitude = digits.next().unwrap_or(0);
    let value = select_unpredictable(x.sign() == Sign::Minus, magnitude.wrapping_neg(), magnitude);
    (digits.len() == 0 && magnitude >> 62 == 0).then_some(value.cast_signed())
}

/// The bits of the widest of some integers.
#[inline]
pub fn widest(values: &[BigInt]) -> u64 {
    values.iter().map(BigInt::bits).max().unwrap_or(0)
}

/// x + y, or else x − y.
#[inline]
pub fn sum(x: &BigInt, y: &BigInt, subtract: bool) -> BigInt {
    match small(x).zip(small(y)) {
        Some((x, y)) => {
            let sum = if subtract { x - y } else { x + y };
            with_sign(sum < 0, sum.unsigned_abs().into())
        }
        None if subtract => x - y,
        None => x + y,
    }
}

/// Adds factor·x to a sum that has at least as many limbs.
#[inline]
pub fn add_multiple(sum: &mut [u64], x: &BigInt, factor: i64) {
    if (x.sign() == Sign::Minus) == (factor < 0) {
        accumulate_multiple::<false>(sum, x.iter_u64_digits(), factor.unsigned_abs());
    } else {
        accumulate_multiple::<true>(sum, x.iter_u64_digits(), factor.unsigned_abs());
    }
}

/// All ones if the limbs are those of a negative integer, and else 0.
#[inline]
fn sign_limb(limbs: &[u64]) -> u64 {
    limbs.last().map_or(0, |top| (top.cast_signed() >> 63).cast_unsigned())
}

/// The integer with these limbs, or its negative. The limbs are left as its magnitude.
#[inline]
pub fn value(limbs: &mut [u64], is_negated: bool) -> BigInt {
    let sign = sign_limb(limbs);
    limbs.iter_mut().for_each(|limb| *limb ^= sign);
    accumulate_limb(false, limbs, sign & 1);
    with_sign((sign != 0) != is_negated, from_limbs(limbs))
}

/// Divides by a positive word that leaves no remainder, from the lowest limb up, by Hensel's method.
#[inline]
pub fn divide_exactly(limbs: &mut [u64], divisor: u64) {
    let twos = divisor.trailing_zeros();
    let odd = divisor >> twos;
    let inverse = word_inverse(odd);
    let sign = sign_limb(limbs);
    let mut owed = 0;
    for i in 0..limbs.len() {
        let above = limbs.get(i + 1).copied().unwrap_or(sign);
        let halved = ((u128::from(above) << 64 | u128::from(limbs[i])) >> twos) as u64;
        let (rest, borrow) = halved.overflowing_sub(owed);
        limbs[i] = rest.wrapping_mul(inverse);
        owed = limbs[i].carrying_mul(odd, 0).1 + u64::from(borrow);
    }
}

/// top·x^len + f(x), for an `f` of len terms and an x of at most 62 bits, by Horner's rule.
///
/// It takes as many terms at a time as have powers that fit in a word.
#[inline]
pub fn horner(top: &BigInt, f: &[BigInt], x: i64) -> Result<BigInt> {
    let base = x.unsigned_abs();
    let base_bits = (base | 1).ilog2() as usize + 1;
    let run = (62 / base_bits).max(1);
    let limbs = widest(f).max(top.bits()).div_ceil(64) as usize + 2;
    let mut sum = with_capacity(limbs + f.len().div_ceil(run))?;
    sum.resize(limbs, 0);
    // f(x) is g(|x|), where the terms of odd degree have the sign of x.
    let sign = |degree: usize| if x < 0 && degree % 2 == 1 { -1 } else { 1 };
    add_multiple(&mut sum, top, sign(f.len()));
    for (i, terms) in f.chunks(run).enumerate().rev() {
        let extension = sign_limb(&sum);
        if sum[sum.len() - 1] != extension || sign_limb(&sum[..sum.len() - 1]) != extension {
            sum.push(extension);
        }
        scale(&mut sum, base.pow(terms.len() as u32), 0);
        let mut power = sign(i * run);
        let mut words = 0_i128;
        for c in terms {
            match small(c) {
                Some(word) => words += i128::from(word) * i128::from(power),
                None => add_multiple(&mut sum, c, power),
            }
            power *= x;
        }
        let magnitude = [words.unsigned_abs() as u64, (words.unsigned_abs() >> 64) as u64];
        if words < 0 {
            accumulate::<true>(&mut sum, &magnitude)
        } else {
            accumulate::<false>(&mut sum, &magnitude)
        }
    }
    Ok(value(&mut sum, false))
}

/// Replaces f by f(x + c), for a c of at most 62 bits, by Horner's rule.
#[inline]
pub fn shift(f: &mut [BigInt], c: i64) -> Result<()> {
    let base = c.unsigned_abs();
    // No coefficient exceeds the sum of the magnitudes of the terms at 1 + |c|, which is at most 2^growth.
    let growth = u64::from((base | 1).ilog2() + 1);
    let bits = widest(f) + 1;
    let width_after = |degree: usize| ((bits + degree as u64 * growth) / 64 + 1) as usize;
    let width = width_after(f.len());
    let mut rows: Vec<u64> = zeroed(f.len().saturating_mul(width))?;
    // Negating the terms of odd degree, before and after, negates c.
    let is_negated = |degree: usize| c < 0 && degree % 2 == 1;
    for (degree, (row, x)) in zip(rows.chunks_mut(width), &*f).enumerate() {
        add_multiple(row, x, if is_negated(degree) { -1 } else { 1 });
    }
    let mut used = width_after(0);
    for start in (1..f.len()).rev() {
        let needed = width_after(f.len() - start);
        if needed > used {
            for row in rows[start * width..].chunks_mut(width) {
                let extension = sign_limb(&row[..used]);
                row[used..needed].fill(extension);
            }
            used = needed;
        }
        for i in start..f.len() {
            let (lower, upper) = rows[(i - 1) * width..].split_at_mut(width);
            let (sum, term) = (&mut lower[..used], &upper[..used]);
            match base {
                1 => accumulate::<false>(sum, term),
                _ => accumulate_multiple::<false>(sum, term.iter().copied(), base),
            }
        }
    }
    for (degree, (row, x)) in zip(rows.chunks_mut(width), f).enumerate() {
        *x = value(&mut row[..used], is_negated(degree));
    }
    Ok(())
}
