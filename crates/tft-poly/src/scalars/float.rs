//! Complex numbers as pairs of `f64`: their division, and arithmetic in twice their precision.

use core::ops::{Add, Mul, Neg, Sub};

/// The larger magnitude of the parts, or NaN if either is.
#[inline]
pub fn size([re, im]: [f64; 2]) -> f64 {
    if re.abs() < im.abs() || im.is_nan() { im.abs() } else { re.abs() }
}

/// At least the modulus, and at most 8% more.
#[inline]
pub fn upper_modulus([re, im]: [f64; 2]) -> f64 {
    size([re, im]) + 0.4143 * re.abs().min(im.abs())
}

/// x/y, unless y is 0 or not finite. It is exact wherever the textbook formula is.
#[inline]
pub fn quotient([a, b]: [f64; 2], y: [f64; 2]) -> Option<[f64; 2]> {
    let size = Some(size(y)).filter(|&size| size > 0.0 && size.is_finite())?;
    if y[1] == 0.0 {
        return Some([a / y[0], b / y[0]]);
    }
    // Dividing by a power of two near y keeps its norm in range, and rounds nothing.
    let scale = f64::from_bits(size.to_bits() & 0x7ff << 52).max(f64::MIN_POSITIVE);
    let [a, b, c, d] = [a, b, y[0], y[1]].map(|part| part / scale);
    Some([a * c + b * d, b * c - a * d].map(|part| part / (c * c + d * d)))
}

/// A double-double: a real number as the sum of a double and of one far smaller, after Dekker.
#[derive(Clone, Copy, Default)]
pub struct Pair {
    pub high: f64,
    /// At most half of the last place of `high`.
    pub low: f64,
}

impl Pair {
    /// x + y, exactly unless it overflows.
    #[inline]
    pub fn sum(x: f64, y: f64) -> Self {
        let high = x + y;
        let of_y = high - x;
        let low = (x - (high - of_y)) + (y - of_y);
        Self { high, low: if high.is_finite() { low } else { 0.0 } }
    }

    #[inline]
    fn plus(self, other: Self) -> Self {
        let sum = Self::sum(self.high, other.high);
        Self::sum(sum.high, sum.low + (self.low + other.low))
    }

    #[inline]
    fn times(self, other: Self) -> Self {
        // Halves of 26 bits, rounded by a carry that cannot overflow short of the largest floats.
        let halves = |x: f64| {
            let high = f64::from_bits(x.to_bits().wrapping_add(1 << 26) >> 27 << 27);
            [high, x - high]
        };
        let product = self.high * other.high;
        let [a, b] = halves(self.high);
        let [c, d] = halves(other.high);
        let lost = (a * c - product) + a * d + b * c + b * d;
        let low = lost + (self.high * other.low + self.low * other.high);
        Self::sum(product, if low.is_finite() { low } else { 0.0 })
    }
}

impl From<f64> for Pair {
    #[inline]
    fn from(high: f64) -> Self {
        Self { high, low: 0.0 }
    }
}

impl Neg for Pair {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { high: -self.high, low: -self.low }
    }
}

/// A complex number with about 104 bits: its real and imaginary parts.
#[derive(Clone, Copy, Default)]
pub struct Precise(pub [Pair; 2]);

impl Precise {
    pub const ONE: Self = Self([Pair { high: 1.0, low: 0.0 }, Pair { high: 0.0, low: 0.0 }]);

    /// A sum or a product is off by at most this times the sum or the product of its operands' moduli.
    pub const ERROR: f64 = 8.0 * f64::EPSILON * f64::EPSILON;

    #[inline]
    pub fn new(z: [f64; 2]) -> Self {
        Self(z.map(Pair::from))
    }

    #[inline]
    pub fn rounded(self) -> [f64; 2] {
        self.0.map(|part| part.high)
    }

    #[inline]
    pub fn is_zero(self) -> bool {
        self.rounded() == [0.0; 2]
    }

    #[inline]
    pub fn is_finite(self) -> bool {
        size(self.rounded()).is_finite()
    }

    #[inline]
    pub fn over(self, y: Self) -> Option<Self> {
        let first = Self::new(quotient(self.rounded(), y.rounded())?);
        Some(first + Self::new(quotient((self - first * y).rounded(), y.rounded())?))
    }

    #[inline]
    fn are_real(self, other: Self) -> bool {
        self.0[1].high == 0.0 && other.0[1].high == 0.0
    }
}

impl Neg for Precise {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self(self.0.map(Neg::neg))
    }
}

impl Add for Precise {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let Self([a, b]) = self;
        let Self([c, d]) = other;
        Self([a.plus(c), if self.are_real(other) { b } else { b.plus(d) }])
    }
}

impl Sub for Precise {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Precise {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        let Self([a, b]) = self;
        let Self([c, d]) = other;
        if self.are_real(other) {
            return Self([a.times(c), b]);
        }
        Self([a.times(c).plus(-b.times(d)), a.times(d).plus(b.times(c))])
    }
}
