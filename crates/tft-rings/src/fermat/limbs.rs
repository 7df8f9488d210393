//! Wrapping arithmetic on little-endian limbs.

/// Adds `terms` to `x`, or subtracts them if `NEGATE`, carrying to the end of `x`.
#[inline]
pub fn accumulate<const NEGATE: bool>(x: &mut [u64], terms: impl ExactSizeIterator<Item = u64>) {
    let (direct, rest) = x.split_at_mut(terms.len());
    let apply = |x: u64, y, carry| {
        if NEGATE { x.borrowing_sub(y, carry) } else { x.carrying_add(y, carry) }
    };
    let mut carry = false;
    for (x, y) in direct.iter_mut().zip(terms) {
        (*x, carry) = apply(*x, y, carry);
    }
    for x in rest {
        if !carry {
            break;
        }
        (*x, carry) = apply(*x, 0, carry);
    }
}

/// Adds one limb to `x`, or subtracts it if `NEGATE`.
#[inline]
pub fn accumulate_limb<const NEGATE: bool>(x: &mut [u64], limb: u64) {
    accumulate::<NEGATE>(x, core::iter::once(limb));
}

/// The limbs of ⌊x / 2^shift⌋, for a shift below 64, except the last.
#[inline]
pub fn shifted_down(x: &[u64], shift: usize) -> impl ExactSizeIterator<Item = u64> {
    x.windows(2)
        .map(move |pair| ((u128::from(pair[1]) << 64 | u128::from(pair[0])) >> (shift % 64)) as u64)
}

/// The limbs of x·2^shift, for a shift below 64, except the first and the last.
#[inline]
pub fn shifted_up(x: &[u64], shift: usize) -> impl ExactSizeIterator<Item = u64> {
    x.windows(2).map(move |pair| {
        ((u128::from(pair[1]) << 64 | u128::from(pair[0])) << (shift % 64) >> 64) as u64
    })
}
