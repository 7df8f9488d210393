//! Sums that wrap around.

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
pub fn chain<const NEGATE: bool>(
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
