//! Floats as integers times powers of two, and the one rounding that takes those back.

use core::ops::Neg;

use tft_rings::internal::limbs::trimmed;

use crate::scalars::float::Pair;

/// No float has a lower bit than 2^this.
pub const LEAST_EXPONENT: i32 = DOUBLE.least_exponent;

/// The number ±magnitude·2^exponent.
#[derive(Clone, Copy, Default)]
pub struct Dyadic {
    pub is_negative: bool,
    pub magnitude: u128,
    pub exponent: i32,
}

/// A real float that can be multiplied exactly.
pub trait Real: Copy + Neg<Output = Self> {
    /// The float's value, with an odd magnitude. A NaN or an infinity counts as 0.
    fn dyadic(self) -> Dyadic;

    /// The float that is nearest to `x`.
    fn nearest(x: Dyadic) -> Self;

    /// A double that has its sign, and that is 0, NaN or infinite just if it is.
    fn leading(self) -> f64;

    /// The float for a double that is 0, NaN or infinite.
    fn special(x: f64) -> Self;
}

/// One of IEEE 754's binary formats.
struct Format {
    /// The bits of a significand, with the hidden one.
    precision: i32,
    /// The least subnormal number is 2^this.
    least_exponent: i32,
    /// How infinity is encoded.
    infinity: u64,
}

const SINGLE: Format =
    Format { precision: 24, least_exponent: -149, infinity: f32::INFINITY.to_bits() as u64 };
const DOUBLE: Format =
    Format { precision: 53, least_exponent: -1074, infinity: f64::INFINITY.to_bits() };

/// The bits of a [`Pair`] that are kept. Its low part can lie far below its high one.
const PAIR_BITS: i32 = 110;

impl Dyadic {
    /// The top 128 bits of an integer times 2^exponent. The last is set if any below it is, so that
    /// rounding these rounds the whole.
    #[inline]
    pub fn of_limbs(is_negative: bool, limbs: &[u64], exponent: i32) -> Self {
        let limbs = trimmed(limbs);
        let [lower @ .., low, middle, high] = limbs else {
            let magnitude = limbs.iter().rev().fold(0, |x, &limb| x << 64 | u128::from(limb));
            return Self { is_negative, magnitude, exponent };
        };
        let spare = high.leading_zeros();
        let top = u128::from(*high) << 64 | u128::from(*middle);
        let low = u128::from(*low) << spare;
        let is_inexact = low as u64 != 0 || lower.iter().any(|&limb| limb != 0);
        Self {
            is_negative,
            magnitude: top << spare | low >> 64 | u128::from(is_inexact),
            exponent: exponent + 64 * (limbs.len() as i32 - 2) - spare as i32,
        }
    }

    /// The magnitude is below 2^top, and at least half of that unless it is 0.
    #[inline]
    pub fn top(self) -> i32 {
        self.exponent + (u128::BITS - self.magnitude.leading_zeros()) as i32
    }

    /// The magnitude in units of 2^exponent, rounded down. It must fit.
    #[inline]
    fn in_units(self, exponent: i32) -> u128 {
        match u32::try_from(exponent - self.exponent) {
            Ok(dropped) => self.magnitude.unbounded_shr(dropped),
            Err(_) => self.magnitude << (self.exponent - exponent),
        }
    }

    /// This number with an odd magnitude, unless that is 0.
    #[inline]
    fn odd(self) -> Self {
        let zeros = self.magnitude.trailing_zeros() % u128::BITS;
        Self { magnitude: self.magnitude >> zeros, exponent: self.exponent + zeros as i32, ..self }
    }

    /// The encoding of the float that is nearest to the magnitude. A tie goes to the even one.
    #[inline]
    fn encoded(self, format: &Format) -> u64 {
        if self.magnitude == 0 {
            return 0;
        }
        let unit = (self.top() - format.precision).max(format.least_exponent);
        let halves = self.in_units(unit - 1) as u64;
        let is_past_half = self.exponent + (self.magnitude.trailing_zeros() as i32) < unit - 1;
        let significand = (halves + (u64::from(is_past_half) | halves >> 1 & 1)) >> 1;
        // The hidden bit adds 1 to the exponent's field, and so does a carry out of the significand.
        let fraction_bits = format.precision - 1;
        let field = ((unit - format.least_exponent) as u64).min(format.infinity >> fraction_bits);
        ((field << fraction_bits) + significand).min(format.infinity)
    }
}

impl Real for f64 {
    #[inline]
    fn dyadic(self) -> Dyadic {
        let bits = if self.is_finite() { self.to_bits() } else { 0 };
        let field = (bits >> 52 & 0x7ff) as i32;
        let significand = bits & ((1 << 52) - 1) | u64::from(field > 0) << 52;
        let zeros = significand.trailing_zeros() % u64::BITS;
        Dyadic {
            is_negative: bits >> 63 == 1,
            magnitude: (significand >> zeros).into(),
            exponent: LEAST_EXPONENT + (field - 1).max(0) + zeros as i32,
        }
    }

    #[inline]
    fn nearest(x: Dyadic) -> Self {
        Self::from_bits(x.encoded(&DOUBLE) | u64::from(x.is_negative && x.magnitude != 0) << 63)
    }

    #[inline]
    fn leading(self) -> f64 {
        self
    }

    #[inline]
    fn special(x: f64) -> Self {
        x
    }
}

impl Real for f32 {
    #[inline]
    fn dyadic(self) -> Dyadic {
        f64::from(self).dyadic()
    }

    #[inline]
    fn nearest(x: Dyadic) -> Self {
        let sign = u32::from(x.is_negative && x.magnitude != 0) << 31;
        Self::from_bits(x.encoded(&SINGLE) as u32 | sign)
    }

    #[inline]
    fn leading(self) -> f64 {
        self.into()
    }

    #[inline]
    fn special(x: f64) -> Self {
        x as f32
    }
}

/// Both ways are right to within 2^−105 of the value, but for underflow.
impl Real for Pair {
    #[inline]
    fn dyadic(self) -> Dyadic {
        let [high, low] = [self.high, self.low].map(f64::dyadic);
        if high.magnitude == 0 || low.magnitude == 0 {
            return high;
        }
        let exponent = high.top() - PAIR_BITS;
        let [x, y] = [high, low].map(|part| part.in_units(exponent));
        let magnitude = if high.is_negative == low.is_negative { x + y } else { x - y };
        Dyadic { magnitude, exponent, ..high }.odd()
    }

    #[inline]
    fn nearest(x: Dyadic) -> Self {
        let low_bits = (x.top() - x.exponent - DOUBLE.precision).max(0);
        let low = x.magnitude & ((1 << low_bits) - 1);
        let [high, low] =
            [x.magnitude - low, low].map(|magnitude| f64::nearest(Dyadic { magnitude, ..x }));
        Self::sum(high, low)
    }

    #[inline]
    fn leading(self) -> f64 {
        self.high
    }

    #[inline]
    fn special(x: f64) -> Self {
        x.into()
    }
}
