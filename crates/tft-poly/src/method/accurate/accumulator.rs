//! Kulisch's long accumulator: a fixed-point sum that holds any products of doubles exactly.

use super::dyadic::{Dyadic, LEAST_EXPONENT};
use crate::method::big::to_magnitude;

/// The lowest bit of a product.
const BOTTOM: i32 = 2 * LEAST_EXPONENT;

/// Enough limbs for 2^64 products below 2^2048, and for the zeros on top of what is added.
const LIMBS: usize = (2048 + 64 - BOTTOM) as usize / 64 + 7;

pub struct Accumulator {
    /// The sum of the signed limbs of each weight. Carries wait until the end.
    columns: [i128; LIMBS],
    /// The columns from `start` up to `end` are the only ones in use.
    start: usize,
    end: usize,
    /// Where the columns are carried into.
    limbs: [u64; LIMBS],
}

impl Accumulator {
    pub fn new() -> Self {
        Self { columns: [0; LIMBS], start: LIMBS, end: 0, limbs: [0; LIMBS] }
    }

    /// Adds ±limbs·2^exponent.
    #[inline]
    pub fn add(&mut self, is_negative: bool, limbs: &[u64], exponent: i32) {
        let place = (exponent - BOTTOM) as usize;
        let sign = -i128::from(is_negative);
        let columns = &mut self.columns[place / 64..][..=limbs.len()];
        let mut pending = 0;
        for (column, &limb) in columns.iter_mut().zip(limbs.iter().chain(&[0])) {
            let shifted = u128::from(limb) << (place % 64);
            *column += (i128::from(shifted as u64 | pending) ^ sign) - sign;
            pending = (shifted >> 64) as u64;
        }
        self.start = self.start.min(place / 64);
        self.end = self.end.max(place / 64 + columns.len());
    }

    #[inline]
    pub fn add_product(&mut self, x: Dyadic, y: Dyadic) {
        let is_negative = x.is_negative != y.is_negative;
        let limbs = |x: u128| [x as u64, (x >> 64) as u64];
        let exponent = x.exponent + y.exponent;
        let [x_low, x_high] = limbs(x.magnitude);
        let [y_low, y_high] = limbs(y.magnitude);
        let mut add = |x: u64, y: u64, shift: i32| {
            if x != 0 && y != 0 {
                self.add(is_negative, &limbs(u128::from(x) * u128::from(y)), exponent + shift);
            }
        };
        add(x_low, y_low, 0);
        add(x_low, y_high, 64);
        add(x_high, y_low, 64);
        add(x_high, y_high, 128);
    }

    /// The sum, as from [`Dyadic::of_limbs`]. It leaves 0.
    #[inline]
    pub fn take(&mut self) -> Dyadic {
        if self.start >= self.end {
            return Dyadic::default();
        }
        // One limb more takes the last carry, and the sign.
        let limbs = &mut self.limbs[self.start..=self.end];
        let mut carry = 0;
        for (limb, column) in limbs.iter_mut().zip(&mut self.columns[self.start..]) {
            carry += core::mem::take(column);
            *limb = carry as u64;
            carry >>= 64;
        }
        let exponent = BOTTOM + 64 * self.start as i32;
        (self.start, self.end) = (LIMBS, 0);
        let is_negative = to_magnitude(limbs, 64 * limbs.len() as u64, false);
        Dyadic::of_limbs(is_negative, limbs, exponent)
    }
}
