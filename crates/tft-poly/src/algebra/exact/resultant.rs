//! The resultant, from the degrees and the leading coefficients of Euclid's remainders.
//!
//! If r = u·a − q·b, then Res(a, b) = ±lc(b)^(deg a − deg r)·Res(b, r)/u^(deg b). The half-gcd sees only the tops of
//! the remainders, and so only the *gaps* between their degrees. Each exponent is a sum of gaps, so a division
//! contributes powers by its own gap alone.

use super::Polynomials;
use crate::algebra::exponent::Exponent;
use crate::algebra::reciprocal_of_leading;
use crate::coefficients::Divisible;
use crate::error::{Error, Result};

/// What the divisions so far contribute to a resultant.
pub struct Tally<V> {
    /// The degree of the last divisor, or else of the first dividend.
    degree: usize,
    /// The leading coefficient of the last divisor.
    pub(super) top: V,
    /// The product of the factors u.
    scale: V,
    numerator: V,
    denominator: V,
}

impl<R: Divisible + ?Sized> Polynomials<'_, R> {
    /// The tally before a dividend of this degree is divided.
    pub fn tally(&self, degree: usize) -> Tally<R::Value> {
        let [top, scale, numerator, denominator] = [(); 4].map(|()| self.scalars.one());
        Tally { degree, top, scale, numerator, denominator }
    }

    /// Takes note of a division by a polynomial with this `top`, whose degree is lower by the `gap`.
    pub fn note_division(&self, tally: &mut Option<Tally<R::Value>>, gap: usize, top: &R::Value) {
        let Some(tally) = tally else { return };
        if gap > 0 {
            let power = |x| self.scalar_power(x, Exponent::new(&[gap as u64]));
            let tops = self.times(top.clone(), &tally.top);
            self.scalars.mul(&mut tally.numerator, &power(&tops));
            self.scalars.mul(&mut tally.denominator, &power(&tally.scale));
        }
        if tally.degree % 2 == 1 && gap.is_multiple_of(2) {
            tally.numerator = self.negative(&tally.numerator);
        }
        tally.degree -= gap;
        tally.top.clone_from(top);
    }

    /// Takes note that the last dividend has been multiplied by `factor`.
    pub(super) fn note_factor(&self, tally: &mut Option<Tally<R::Value>>, factor: &R::Value) {
        if let Some(tally) = tally {
            self.scalars.mul(&mut tally.scale, factor);
        }
    }

    /// The resultant, once the remainder is 0.
    pub fn total(&self, tally: Option<Tally<R::Value>>) -> Result<R::Value> {
        let Some(Tally { degree: 0, numerator, denominator, .. }) = tally else {
            return Ok(self.scalars.zero());
        };
        Ok(self.times(numerator, &reciprocal_of_leading(self.scalars, &[denominator])?))
    }

    pub fn resultant(&self, a: &[R::Value], b: &[R::Value]) -> Result<R::Value> {
        let mut tally = Some(self.tally(a.len() - 1));
        if let [constant] = b {
            self.note_division(&mut tally, a.len() - 1, constant);
        } else {
            self.euclid([a, b], None, &mut tally)?;
        }
        self.total(tally)
    }

    /// The leading coefficient that stops Euclid's algorithm, if any does.
    pub fn zero_divisor(&self, [a, b]: [&[R::Value]; 2]) -> Result<Option<R::Value>> {
        let [a, b] = &[self.normalised(a)?, self.normalised(b)?];
        let [a, b] = if a.len() < b.len() { [b, a] } else { [a, b] };
        let Some(top) = a.last() else { return Ok(None) };
        let mut tally = Some(Tally { top: top.clone(), ..self.tally(a.len() - 1) });
        match self.euclid([a, b], None, &mut tally) {
            Err(Error::LeadingCoefficientNotInvertible { .. }) => Ok(tally.map(|tally| tally.top)),
            outcome => outcome.map(|_| None),
        }
    }
}
