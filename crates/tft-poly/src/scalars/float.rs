//! Complex numbers as pairs of `f64`: their division, and arithmetic in twice their precision.

use core::ops::{Add, Mul, Neg, Sub};

/// The larger magnitude of the parts, or NaN if either is.
#[inline]
pub fn size([re, im]: [f64; 2]) -> f64 {
    if re.abs() < im.abs() || im.is_nan() { im.abs() } else { re.abs() }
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

/// A real number as the sum of a float and of one far smaller, after Dekker.
#[derive(Clone, Copy, Default)]
struct Pair(f64, f64);

impl Pair {
    /// x + y, exactly.
    #[inline]
    fn sum(x: f64, y: f64) -> Self {
        let sum = x + y;
        let of_y = sum - x;
        Self(sum, (x - (sum - of_y)) + (y - of_y))
    }

    #[inline]
    fn plus(self, other: Self) -> Self {
        let high = Self::sum(self.0, other.0);
        Self::sum(high.0, high.1 + (self.1 + other.1))
    }

    #[inline]
    fn times(self, other: Self) -> Self {
        // Halves of 26 bits, rounded by a carry that cannot overflow short of the largest floats.
        let halves = |x: f64| {
            let high = f64::from_bits(x.to_bits().wrapping_add(1 << 26) >> 27 << 27);
            [high, x - high]
        };
        let (product, [a, b], [c, d]) = (self.0 * other.0, halves(self.0), halves(other.0));
        let lost = (a * c - product) + a * d + b * c + b * d;
        Self::sum(product, lost + (self.0 * other.1 + self.1 * other.0))
    }
}

impl Neg for Pair {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self(-self.0, -self.1)
    }
}

/// A complex number with about 104 bits.
#[derive(Clone, Copy, Default)]
pub struct Precise([Pair; 2]);

impl Precise {
    #[inline]
    pub fn new(z: [f64; 2]) -> Self {
        Self(z.map(|part| Pair(part, 0.0)))
    }

    #[inline]
    pub fn rounded(self) -> [f64; 2] {
        self.0.map(|part| part.0)
    }

    #[inline]
    pub fn over(self, y: Self) -> Option<Self> {
        let first = Self::new(quotient(self.rounded(), y.rounded())?);
        Some(first + Self::new(quotient((self - first * y).rounded(), y.rounded())?))
    }

    #[inline]
    pub fn pow(self, exponent: u64) -> Self {
        let step = |x: Self, bit| if exponent >> bit & 1 == 1 { x * x * self } else { x * x };
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(Self::new([1.0, 0.0]), step)
    }
}

impl Add for Precise {
    type Output = Self;

    #[inline]
    fn add(self, Self([c, d]): Self) -> Self {
        Self([self.0[0].plus(c), self.0[1].plus(d)])
    }
}

impl Sub for Precise {
    type Output = Self;

    #[inline]
    fn sub(self, Self([c, d]): Self) -> Self {
        self.add(Self([-c, -d]))
    }
}

impl Mul for Precise {
    type Output = Self;

    #[inline]
    fn mul(self, Self([c, d]): Self) -> Self {
        let [a, b] = self.0;
        Self([a.times(c).plus(-b.times(d)), a.times(d).plus(b.times(c))])
    }
}
