//! Long division, with each limb of the quotient from Möller and Granlund's reciprocal.

use super::products::chain_multiple;
use super::{accumulate, by_width};

/// What division by one integer takes in the place of a division instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reciprocal {
    /// How far the divisor is shifted up to set its top bit.
    shift: u32,
    /// The top two limbs of the shifted divisor.
    top: u128,
    /// ⌊(2^192 − 1)/top⌋ − 2^64
    inverse: u64,
}

/// The limb that `high` becomes when it is shifted up, with `low` below it.
#[inline(always)]
fn shifted(high: u64, low: u64, shift: u32) -> u64 {
    ((joined(high, low) << (shift % 64)) >> 64) as u64
}

#[inline(always)]
fn joined(high: u64, low: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

/// The top three limbs, highest first, with zeros for any that are missing.
#[inline(always)]
fn top_limbs(x: &[u64]) -> [u64; 3] {
    [1, 2, 3].map(|depth| x.len().checked_sub(depth).map_or(0, |i| x[i]))
}

impl Reciprocal {
    /// The reciprocal of a divisor whose top limb is not 0.
    #[inline]
    pub fn of(divisor: &[u64]) -> Self {
        let [first, second, third] = top_limbs(divisor);
        let shift = first.leading_zeros();
        let high = shifted(first, second, shift);
        let top = joined(high, shifted(second, third, shift));
        // The inverse of the top limb alone is a little too large, if (2^64 + inverse)·top reaches 2^192.
        let mut inverse = (u128::MAX / u128::from(high)) as u64;
        while top.checked_add(top.carrying_mul(u128::from(inverse) << 64, 0).1).is_none() {
            inverse -= 1;
        }
        Self { shift, top, inverse }
    }

    /// The quotient of three limbs by the divisor's top two, or the largest limb if it is more.
    #[inline(always)]
    fn estimate(&self, high: u64, middle: u64, low: u64) -> u64 {
        if joined(high, middle) >= self.top {
            return u64::MAX;
        }
        let guess =
            (u128::from(self.inverse) * u128::from(high)).wrapping_add(joined(high, middle));
        let quotient = ((guess >> 64) as u64).wrapping_add(1);
        let rest = joined(middle, low)
            .wrapping_sub(self.top.wrapping_mul(guess >> 64))
            .wrapping_sub(self.top);
        let is_over = (rest >> 64) as u64 >= guess as u64;
        let rest = rest.wrapping_add(core::hint::select_unpredictable(is_over, self.top, 0));
        quotient.wrapping_sub(is_over.into()).wrapping_add((rest >= self.top).into())
    }

    /// Divides `x` by this reciprocal's `divisor`, and gives the remainder, which is left at the start of `x`. As many
    /// limbs of the `quotient` are written as it has room for, up to `x.len() + 1 − divisor.len()`.
    #[inline]
    pub fn divide<'x>(&self, x: &'x mut [u64], divisor: &[u64], quotient: &mut [u64]) -> &'x [u64] {
        by_width(
            divisor.len(),
            #[inline(always)]
            |len| self.long_division(x, &divisor[..len], quotient),
        );
        &x[..x.len().min(divisor.len())]
    }

    #[inline(always)]
    fn long_division(&self, x: &mut [u64], divisor: &[u64], quotient: &mut [u64]) {
        let len = divisor.len();
        let mut above = 0;
        for start in (0..(x.len() + 1).saturating_sub(len)).rev() {
            let window = &mut x[start..start + len];
            let [first, second, third] = top_limbs(window);
            let mut digit = 0;
            // A sum has room to spare, so its first limbs of quotient are often 0.
            if above != 0 || first >= divisor[len - 1] {
                let shift = self.shift;
                // This is at most 1 too large (Knuth, 4.3.1, exercises 19 to 21).
                digit = self.estimate(
                    shifted(above, first, shift),
                    shifted(first, second, shift),
                    shifted(second, third, shift),
                );
                if chain_multiple::<true>(window, divisor.iter().copied(), digit) != above {
                    core::hint::cold_path();
                    accumulate::<false>(window, divisor);
                    digit -= 1;
                }
            }
            above = window[len - 1];
            if let Some(place) = quotient.get_mut(start) {
                *place = digit;
            }
        }
    }

    /// The remainder of [`Self::divide`].
    #[inline]
    pub fn remainder<'x>(&self, x: &'x mut [u64], divisor: &[u64]) -> &'x [u64] {
        self.divide(x, divisor, &mut [])
    }
}
