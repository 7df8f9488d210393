//! Shifted sums of little-endian limbs, which wrap around.

use core::iter::zip;

use crate::limbs::sums::chain;
pub use crate::limbs::{accumulate, accumulate_limb};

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
