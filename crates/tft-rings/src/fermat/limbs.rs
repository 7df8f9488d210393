//! Wrapping arithmetic on little-endian limbs.

use core::iter::zip;

/// Carries stay in the processor's flag only within an unrolled run of limbs.
const RUN: usize = 8;

/// Adds `terms` to `x`, or subtracts them if `NEGATE`, carrying to the end of `x`.
#[inline]
pub fn accumulate<const NEGATE: bool>(x: &mut [u64], terms: &[u64]) {
    let (direct, rest) = x.split_at_mut(terms.len());
    let (runs, tail) = direct.as_chunks_mut::<RUN>();
    let (term_runs, term_tail) = terms.as_chunks::<RUN>();
    let carry = zip(runs, term_runs).fold(false, |carry, (x, y)| chain::<NEGATE>(x, *y, carry));
    let carry = chain::<NEGATE>(tail, term_tail.iter().copied(), carry);
    accumulate_limb(NEGATE, rest, carry.into());
}

/// [`accumulate`] limb by limb, from one carry to the next.
#[inline(always)]
fn chain<const NEGATE: bool>(
    x: &mut [u64],
    terms: impl IntoIterator<Item = u64>,
    mut carry: bool,
) -> bool {
    for (x, y) in zip(x, terms) {
        (*x, carry) = if NEGATE { x.borrowing_sub(y, carry) } else { x.carrying_add(y, carry) };
    }
    carry
}

/// Adds one limb to `x`, or subtracts it.
#[inline]
pub fn accumulate_limb(negate: bool, x: &mut [u64], mut limb: u64) {
    for x in x {
        let carry;
        (*x, carry) = if negate { x.overflowing_sub(limb) } else { x.overflowing_add(limb) };
        if !carry {
            break;
        }
        limb = 1;
    }
}

/// [`accumulate`] for terms that are made as they go. If `ONTO_ZEROS`, the limbs that they meet are
/// zero, and no carries need chaining.
#[inline]
pub fn deposit<const NEGATE: bool, const ONTO_ZEROS: bool>(
    x: &mut [u64],
    terms: impl ExactSizeIterator<Item = u64>,
) {
    let (direct, rest) = x.split_at_mut(terms.len());
    if ONTO_ZEROS {
        // The negative is the complement plus 1, with a borrow from above.
        zip(direct, terms).for_each(|(x, y)| *x = if NEGATE { !y } else { y });
        accumulate_limb(true, rest, NEGATE.into());
        accumulate_limb(false, x, NEGATE.into());
    } else {
        accumulate_limb(NEGATE, rest, chain::<NEGATE>(direct, terms, false).into());
    }
}

/// The limbs of ⌊x / 2^(shift mod 64)⌋, except the last.
#[inline]
pub fn shifted_down(x: &[u64], shift: usize) -> impl ExactSizeIterator<Item = u64> {
    neighbours(x).map(move |(low, high)| low >> (shift % 64) | high << 1 << (63 - shift % 64))
}

/// The limbs of x·2^(shift mod 64), except the first and the last.
#[inline]
pub fn shifted_up(x: &[u64], shift: usize) -> impl ExactSizeIterator<Item = u64> {
    neighbours(x).map(move |(low, high)| high << (shift % 64) | low >> 1 >> (63 - shift % 64))
}

#[inline]
fn neighbours(x: &[u64]) -> impl ExactSizeIterator<Item = (&u64, &u64)> {
    zip(x, x.get(1..).unwrap_or_default())
}
