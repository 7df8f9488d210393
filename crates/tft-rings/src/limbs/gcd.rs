//! Lehmer's gcd: Euclid's algorithm runs on the top two limbs, and its steps are then applied to all at once.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::zip;

use super::{Reciprocal, accumulate, add_product, trimmed};

/// Factors stay below 2^this, so that a sum of two of their products by limbs fits in an `i128`.
const FACTOR_BITS: usize = 62;

/// So many top bits are looked at. They are enough to be sure of such factors.
const TOP_BITS: usize = 2 * FACTOR_BITS;

/// The quotient and the remainder. A small quotient nearly always follows from the top words, which is quicker.
#[inline]
fn div_rem(x: u128, y: u128) -> (u128, u128) {
    let dropped = 65_u32.saturating_sub(x.leading_zeros());
    let low_estimate = u128::from((x >> dropped) as u64 / ((y >> dropped) as u64 + 1));
    let rest = x - low_estimate * y;
    if rest < y { (low_estimate, rest) } else { (x / y, x % y) }
}

/// Some steps of Euclid's algorithm on (a, b). Each row has the magnitudes [u, v] of a remainder ±(u·a − v·b).
struct Steps {
    rows: [[u64; 2]; 2],
    /// Whether there is an odd number of them. The sign of the earlier remainder is then −.
    is_odd: bool,
}

impl Steps {
    /// The steps that are sure to be right for all integers with these top bits, by Jebelean's condition.
    #[inline]
    fn of(mut earlier: u128, mut later: u128, is_exact: bool) -> Option<Self> {
        let mut rows = [[1, 0], [0, 1_u64]];
        let mut count = 0;
        while later > 0 {
            let (quotient, rest) = div_rem(earlier, later);
            let [u, v] = [0, 1].map(|i| u128::from(rows[0][i]) + quotient * u128::from(rows[1][i]));
            let is_sure = rest >= v && later - rest >= v + u128::from(rows[1][1]);
            if v >> FACTOR_BITS != 0 || !is_sure && !is_exact {
                break;
            }
            rows = [rows[1], [u as u64, v as u64]];
            (earlier, later) = (later, rest);
            count += 1;
        }
        (count > 0).then_some(Self { rows, is_odd: count % 2 == 1 })
    }

    /// Replaces two integers of one length by their sums with these factors.
    #[inline]
    fn apply(factors: [[i64; 2]; 2], [earlier, later]: &mut [Vec<u64>; 2]) {
        let mut carries = [0_i128; 2];
        for (x, y) in zip(earlier, later) {
            for (carry, [u, v]) in zip(&mut carries, factors) {
                *carry = (*carry >> 64)
                    + i128::from(u) * i128::from(*x)
                    + i128::from(v) * i128::from(*y);
            }
            [*x, *y] = carries.map(|sum| sum as u64);
        }
    }
}

/// Two successive remainders of one length, and the magnitudes of their cofactors of the first divisor.
struct Euclid {
    remainders: [Vec<u64>; 2],
    /// They have no limbs if they are not wanted.
    cofactors: [Vec<u64>; 2],
    is_odd: bool,
}

impl Euclid {
    /// Runs to the end, from a dividend that is no smaller than the divisor.
    #[inline]
    fn run(dividend: &[u64], divisor: &[u64], has_cofactors: bool) -> Self {
        let padded =
            |x: &[u64], len: usize| Vec::from_iter((0..len).map(|i| *x.get(i).unwrap_or(&0)));
        let len = dividend.len();
        let cofactor_len = if has_cofactors { len + 1 } else { 0 };
        let mut euclid = Self {
            remainders: [padded(dividend, len), padded(divisor, len)],
            cofactors: [padded(&[], cofactor_len), padded(&[1], cofactor_len)],
            is_odd: false,
        };
        while !trimmed(&euclid.remainders[1]).is_empty() {
            euclid.advance();
        }
        euclid
    }

    #[inline]
    fn advance(&mut self) {
        let len = trimmed(&self.remainders[0]).len();
        self.remainders.iter_mut().for_each(|x| x.truncate(len));
        let bits = 64 * len - self.remainders[0][len - 1].leading_zeros() as usize;
        let dropped = bits.saturating_sub(TOP_BITS);
        let [earlier, later] = self.remainders.each_ref().map(|x| {
            let limb = |i: usize| u128::from(*x.get(dropped / 64 + i).unwrap_or(&0));
            (limb(2) << 64 | limb(1)) << (64 - dropped % 64) | limb(0) >> (dropped % 64)
        });
        let Some(Steps { rows, is_odd }) = Steps::of(earlier, later, dropped == 0) else {
            return self.divide();
        };
        let magnitudes @ [[a, b], [c, d]] = rows.map(|row| row.map(u64::cast_signed));
        Steps::apply(
            if is_odd { [[-a, b], [c, -d]] } else { [[a, -b], [-c, d]] },
            &mut self.remainders,
        );
        // The cofactors alternate in sign, so their magnitudes add up.
        Steps::apply(magnitudes, &mut self.cofactors);
        self.is_odd ^= is_odd;
    }

    /// One step, whose quotient may have any size.
    #[inline]
    fn divide(&mut self) {
        let [dividend, divisor] = &mut self.remainders;
        let divisor = trimmed(divisor);
        let mut quotient = vec![0; dividend.len()];
        Reciprocal::of(divisor).divide(dividend, divisor, &mut quotient);
        dividend[divisor.len()..].fill(0);
        if let [earlier, later] = &mut self.cofactors
            && !later.is_empty()
        {
            add_product(earlier, trimmed(&quotient), trimmed(later));
        }
        self.remainders.reverse();
        self.cofactors.reverse();
        self.is_odd ^= true;
    }
}

/// The gcd of two integers, the first of which is no smaller. It takes quadratic time.
#[inline]
pub fn gcd(larger: &[u64], smaller: &[u64]) -> Vec<u64> {
    let [gcd, _] = Euclid::run(larger, smaller, false).remainders;
    gcd
}

/// 1/x modulo m, for x < m.
#[inline]
pub fn inverse(x: &[u64], m: &[u64]) -> Option<Vec<u64>> {
    let Euclid { remainders: [gcd, _], cofactors: [cofactor, _], is_odd } = Euclid::run(m, x, true);
    (trimmed(&gcd) == [1]).then(|| {
        if is_odd || trimmed(&cofactor).is_empty() {
            return cofactor;
        }
        let mut negative = m.to_vec();
        accumulate::<true>(&mut negative, trimmed(&cofactor));
        negative
    })
}
