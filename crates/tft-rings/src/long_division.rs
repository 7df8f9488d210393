//! Remainders of integers in little-endian limbs.

use core::iter::zip;

/// x mod m, worked out in `x` by long division. The top limb of `m` is not 0.
#[inline]
pub fn remainder<'a>(x: &'a mut [u64], m: &[u64]) -> &'a [u64] {
    let len = m.len();
    let shift = m[m.len() - 1].leading_zeros();
    let shifted = |high: u64, low: u64| (u128::from(high) << 64 | u128::from(low)) << shift >> 64;
    let top = |x: &[u64]| shifted(x[len - 1], if len > 1 { x[len - 2] } else { 0 });
    let divisor = top(m);
    let mut high = 0;
    for start in (0..(x.len() + 1).saturating_sub(len)).rev() {
        let window = &mut x[start..start + len];
        // With the divisor's top bit set, this is at most 2 too large (Knuth, 4.3.1, theorem B).
        let estimate = (shifted(high, window[len - 1]) << 64 | top(window)) / divisor;
        let quotient = u64::try_from(estimate).unwrap_or(u64::MAX);
        let mut owed = 0;
        for (x, m) in zip(&mut *window, m) {
            let (low, carry) = m.carrying_mul(quotient, owed);
            owed = carry + u64::from(*x < low);
            *x = x.wrapping_sub(low);
        }
        while owed != high {
            let mut carry = false;
            zip(&mut *window, m).for_each(|(x, m)| (*x, carry) = x.carrying_add(*m, carry));
            owed -= u64::from(carry);
        }
        high = window[len - 1];
    }
    &x[..x.len().min(len)]
}

#[cfg(all(test, feature = "bigint"))]
mod tests {
    use alloc::vec::Vec;

    use num_bigint::BigUint;

    use super::*;

    fn from_limbs(limbs: &[u64]) -> BigUint {
        limbs.iter().rev().fold(BigUint::ZERO, |high, &limb| (high << 64) + limb)
    }

    #[test]
    fn remainders_agree_with_num_bigint() {
        const EDGES: [u64; 5] = [0, 1, 1 << 63, !0 >> 1, !0];
        let numbers = |len: u32| {
            let limb = |i: usize, place| EDGES[i / EDGES.len().pow(place) % EDGES.len()];
            (0..EDGES.len().pow(len)).map(move |i| (0..len).map(|place| limb(i, place)).collect())
        };
        for m in (1..=3).flat_map(numbers).filter(|m: &Vec<u64>| m.last() != Some(&0)) {
            for mut x in [0, 2, 5].into_iter().flat_map(numbers) {
                let expected = from_limbs(&x) % from_limbs(&m);
                assert_eq!(from_limbs(remainder(&mut x, &m)), expected);
            }
        }
    }
}
