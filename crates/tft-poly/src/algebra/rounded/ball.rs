//! Ball arithmetic on polynomials: twice the precision of a double, and a proved bound on the error.
//!
//! The bound is on the sum of the errors' moduli, so it is crude. The spare digits pay for that.

use alloc::vec::Vec;
use core::iter::zip;

use super::{PROMISED_ERROR, precise};
use crate::algebra::truncated::Truncated;
use crate::buffers::pad;
use crate::error::Result;
use crate::job::real;
use crate::processor::Processor;
use crate::scalars::float::{Precise, size, upper_modulus};

/// A polynomial that is known to within a distance.
#[derive(Default)]
pub struct Ball {
    pub centre: Vec<Precise>,
    /// At least the L1 norm of the centre's error. It is NaN or infinite if a term has overflowed.
    pub radius: f64,
}

/// At least the sum of the moduli.
#[inline]
pub fn norm(f: impl IntoIterator<Item = Precise>) -> f64 {
    f.into_iter().map(|x| upper_modulus(x.rounded())).sum()
}

/// The greatest [`size`] of a term.
#[inline]
pub fn largest<'a>(f: impl IntoIterator<Item = &'a Precise>) -> f64 {
    f.into_iter().map(|x| size(x.rounded())).fold(0.0, f64::max)
}

impl Ball {
    #[inline]
    pub fn exact(centre: Vec<Precise>) -> Self {
        Self { centre, radius: 0.0 }
    }

    #[inline]
    pub fn norm(&self) -> f64 {
        norm(self.centre.iter().copied())
    }

    /// Whether the centre is as near to the true polynomial as the algebra promises.
    #[inline]
    pub fn is_accurate(&self) -> bool {
        self.radius.is_finite() && self.radius <= PROMISED_ERROR * largest(&self.centre)
    }

    /// The first `n` terms of the product, as far as there are any.
    #[inline]
    pub fn times(&self, processor: Processor, other: &Self, n: usize) -> Result<Self> {
        let centre = precise::product(processor, &self.centre, &other.centre, 0..n)?;
        let (own_norm, other_norm) = (self.norm(), other.norm());
        let inherited = self.radius * (other_norm + other.radius) + own_norm * other.radius;
        let pairs = real(self.centre.len().min(other.centre.len()));
        let rounding = pairs * (Precise::ERROR * own_norm * other_norm + underflow(centre.len()));
        Ok(Self { centre, radius: inherited + rounding })
    }

    /// Adds the first `n` terms of c·x^shift·`other`, for an exact c.
    #[inline]
    pub fn add_multiple(&mut self, c: Precise, shift: usize, other: &Self, n: usize) -> Result<()> {
        pad(&mut self.centre, n.min(shift + other.centre.len()), Precise::default())?;
        // The moduli of the products, and of what they are added to, bound the roundings.
        let mut rounded = 0.0;
        for (sum, &x) in zip(self.centre.iter_mut().skip(shift), &other.centre) {
            let product = x * c;
            rounded += norm([*sum]) + 2.0 * norm([product]);
            *sum = *sum + product;
        }
        let rounding = Precise::ERROR * rounded + underflow(other.centre.len());
        self.radius += norm([c]) * other.radius + rounding;
        Ok(())
    }
}

/// The arithmetic of series that are balls.
pub struct Balls<'a>(pub Processor<'a>);

impl Truncated for Balls<'_> {
    type Scalar = Precise;
    type Series = Ball;

    #[inline]
    fn constant(&self, c: Option<&Precise>) -> Result<Ball> {
        Ok(Ball::exact(alloc::vec![c.copied().unwrap_or(Precise::ONE)]))
    }

    #[inline]
    fn truncated_product(&self, x: &Ball, y: &Ball, n: usize) -> Result<Ball> {
        x.times(self.0, y, n)
    }

    #[inline]
    fn add_shifted(
        &self,
        sum: &mut Ball,
        c: Option<&Precise>,
        shift: usize,
        y: &Ball,
        n: usize,
    ) -> Result<()> {
        self.0.poll()?;
        sum.add_multiple(c.copied().unwrap_or(Precise::ONE), shift, y, n)
    }
}

/// The most that this many products lose below the least subnormal number. Each is 16 products of doubles.
#[inline]
fn underflow(count: usize) -> f64 {
    real(count) * f64::from_bits(16)
}
