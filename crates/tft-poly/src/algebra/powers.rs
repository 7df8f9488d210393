//! Logarithms, exponentials, square roots and powers of series.

use alloc::vec::Vec;

use tft_core::internal::Elements;
use tft_core::{InvertingRing, Ring, SquareRoot};

use super::polynomials::{Factor, Outcome, Polynomials, part};
use super::{canonical, next_precision, reciprocal_of_constant, trimmed};
use crate::{Algebra, Error, Shown};

/// What a logarithm and an exponential cost together, in products.
const LOG_AND_EXP: f64 = 5.5;

/// An exponential of a series with this few terms is quicker by its recurrence, at any length.
const SHORT_SLOPE: usize = 8;

impl<R: Algebra + ?Sized> Polynomials<'_, R> {
    pub fn log(&self, f: &[R::Value], n: usize) -> Outcome<R> {
        self.check_constant(f, n, 1)?;
        self.log_with(f, &self.inverses(n)?)
    }

    pub fn exp(&self, f: &[R::Value], n: usize) -> Outcome<R> {
        self.check_constant(f, n, 0)?;
        let inverses = self.inverses(n)?;
        let f = trimmed(self.scalars, part(f, 0..n));
        self.exp_of_integral(&self.derivative(f, n.saturating_sub(1))?, &inverses)
    }

    fn check_constant(&self, f: &[R::Value], n: usize, expected: u8) -> Result<(), Error> {
        let value = canonical(self.scalars, f.first());
        let mut difference = self.integer(expected.into());
        self.scalars.sub(&mut difference, &value);
        if n == 0 || self.scalars.is_zero(&difference) {
            return Ok(());
        }
        Err(Error::WrongConstantTerm { value: Shown::of(&value), expected })
    }

    /// ∫ f′/f, to as many terms as there are `inverses`.
    fn log_with(&self, f: &[R::Value], inverses: &[R::Value]) -> Outcome<R> {
        let mut log = self.start(Some(self.scalars.zero()), inverses.len())?;
        if let Some(n) = inverses.len().checked_sub(1) {
            log.append(&mut self.quotient(&self.derivative(f, n)?, f, n)?);
            self.each().multiply(&mut log, inverses);
        }
        Ok(log)
    }

    /// The g with g′ = d·g and g(0) = 1, to as many terms as there are `inverses`.
    fn exp_of_integral(&self, d: &[R::Value], inverses: &[R::Value]) -> Outcome<R> {
        let (n, mut g) = (inverses.len(), self.start(Some(self.scalars.one()), inverses.len())?);
        let recurring = if d.len() <= SHORT_SLOPE { n } else { self.recurring(n) };
        self.each().recur(&mut g, recurring, |g, dot| self.times(dot(d, g), &inverses[g.len()]));
        self.newton(g, n, |g, h, n| {
            // Below x^(k − 1), g′ cancels d·g. The rest, over g, is the derivative of ∫d − log g.
            let (k, factor, mut step) = (g.len(), self.factor(g, g.len())?, Vec::new());
            self.append_quotient(&mut step, &self.product(d, &factor, k - 1..n - 1)?, g, h, n - k)?;
            self.each().multiply(&mut step, &inverses[k..]);
            self.product(&step, &factor, 0..n - k)
        })
    }

    /// Doubles the terms of a series g until there are `n`. `next_terms(g, h, m)` gives those from
    /// the known ones up to m, where h is 1/g to as many terms as g, or to half as many.
    fn newton(
        &self,
        mut g: Vec<R::Value>,
        n: usize,
        next_terms: impl Fn(&[R::Value], &Factor<R>, usize) -> Outcome<R>,
    ) -> Outcome<R> {
        let mut h = self.inverse(&g, if g.len() < n { g.len() } else { 0 })?;
        while g.len() < n {
            let (next, factor) = (next_precision(g.len(), n), self.factor(&h, h.len())?);
            let mut terms = next_terms(&g, &factor, next)?;
            g.append(&mut terms);
            self.pad(&mut g, next);
            // In the last step, a quotient in two blocks costs less than a longer inverse.
            if next < n.div_ceil(2) {
                let excess = self.excess_of_inverse(&g, &factor, next)?;
                drop(factor);
                self.append_negated(&mut h, &excess, next);
            }
        }
        Ok(g)
    }

    pub fn sqrt(&self, f: &[R::Value], n: usize) -> Outcome<R> {
        let mut root = self.start(None, n)?;
        if let Some(degree) = part(f, 0..n.saturating_mul(2)).iter().position(|x| !self.is_zero(x))
        {
            match self.root_of_first_term(&f[degree], degree) {
                Ok(constant) => {
                    self.pad(&mut root, degree / 2);
                    root.append(&mut self.sqrt_from(constant, &f[degree..], n - degree / 2)?);
                }
                // Modulo x^n, such a series is 0.
                Err(_) if degree >= n => {}
                Err(error) => return Err(error),
            }
        }
        self.pad(&mut root, n);
        Ok(root)
    }

    fn root_of_first_term(&self, plain: &R::Value, degree: usize) -> Result<R::Value, Error> {
        let value = canonical(self.scalars, Some(plain));
        match (self.scalars.square_root(&value), self.scalars.reciprocal(&self.integer(2))) {
            (SquareRoot::Unable, _) | (_, None) => Err(Error::NoSquareRoots),
            (SquareRoot::Found(root), _) if degree.is_multiple_of(2) => Ok(root),
            _ => Err(Error::NotASquare { value: Shown::of(&value), degree }),
        }
    }

    /// The root of `f` that starts with `constant`.
    fn sqrt_from(&self, constant: R::Value, f: &[R::Value], n: usize) -> Outcome<R> {
        let half = reciprocal_of_constant(self.scalars, &[self.integer(2)])?;
        let (recurring, mut root) = (self.recurring(n), self.start(Some(constant), n)?);
        let (first, scale) = (
            self.terms(f, 0..recurring)?,
            self.times(reciprocal_of_constant(self.scalars, &root)?, &half),
        );
        self.each().recur(&mut root, recurring, |g, dot| {
            let mut rest = first.get(g.len()).map_or_else(|| self.scalars.zero(), Clone::clone);
            self.scalars.sub(&mut rest, &dot(&g[1..], &g[1..]));
            self.times(rest, &scale)
        });
        self.newton(root, n, |g, h, n| {
            // The square may wrap around onto its first terms, as those are known to be f's.
            let (k, period) = (g.len(), g.len().next_power_of_two());
            let mut square = self.cyclic(g, g, period)?;
            self.each().accumulate(&mut square[..k], f, true);
            square.rotate_left(k);
            let (mut rest, mut step) = (self.terms(f, k..n)?, Vec::new());
            self.subtract(&mut rest, &square[..n - k]);
            self.each().scale(&mut rest, &half);
            self.append_quotient(&mut step, &rest, g, h, n - k)?;
            Ok(step)
        })
    }

    pub fn pow(&self, f: &[R::Value], exponent: u64, n: usize) -> Outcome<R> {
        let mut power = self.start((exponent == 0).then(|| self.scalars.one()), n)?;
        let times_exponent = |degree: usize| {
            usize::try_from(degree as u128 * u128::from(exponent)).unwrap_or(usize::MAX)
        };
        let first = part(f, 0..n).iter().position(|x| !self.is_zero(x));
        if let Some(first) = first.filter(|&first| exponent > 0 && times_exponent(first) < n) {
            let left = n - times_exponent(first);
            let f = trimmed(self.scalars, part(&f[first..], 0..left));
            let len = left.min(times_exponent(f.len() - 1).saturating_add(1));
            self.ring.check_power_fits(&f[0], exponent)?;
            let mut terms = match self.pow_by_logarithm(f, exponent, len) {
                Some(terms) => terms?,
                None => self.pow_by_squaring(f, exponent, len)?,
            };
            self.pad(&mut power, times_exponent(first));
            power.append(&mut terms);
        }
        self.pad(&mut power, n);
        Ok(power)
    }

    fn pow_by_squaring(&self, f: &[R::Value], exponent: u64, n: usize) -> Outcome<R> {
        let factor = if exponent.count_ones() > 2 { self.factor(f, n)? } else { Factor::once(f) };
        let mut power = self.terms(f, 0..n)?;
        for bit in (0..exponent.ilog2()).rev() {
            power = self.product(&power, &Factor::once(&power), 0..n)?;
            if exponent >> bit & 1 == 1 {
                power = self.product(&power, &factor, 0..n)?;
            }
        }
        Ok(power)
    }

    /// f(0)^e·exp(e·∫ f′/f), if that is cheaper than squaring, and its divisions can be done.
    fn pow_by_logarithm(&self, f: &[R::Value], exponent: u64, n: usize) -> Option<Outcome<R>> {
        // A product costs about as much as its length, and a square or a kept factor 2/3 of that.
        let steps = (0..exponent.ilog2()).map(|bit| {
            let len = (f.len() as f64 * (exponent >> (bit + 1)) as f64).min(n as f64);
            (2.0 * len + (exponent >> bit & 1) as f64 * (len + f.len() as f64)) / 3.0 / n as f64
        });
        // Where values may be rounded, a logarithm that diverges would lose all digits.
        let is_exact = matches!(
            self.scalars.internals().elements,
            Elements::Narrow(..) | Elements::Wide(..) | Elements::Limbs(_)
        );
        if steps.sum::<f64>() <= LOG_AND_EXP * if is_exact { 1.0 } else { 4.0 } {
            return None;
        }
        reciprocal_of_constant(self.scalars, f).ok()?;
        let inverses = self.inverses(n).ok()?;
        let power = || {
            let mut slope = self.quotient(&self.derivative(f, n - 1)?, f, n - 1)?;
            self.each().scale(&mut slope, &self.integer(exponent));
            let mut power = self.exp_of_integral(&slope, &inverses)?;
            self.each().scale(&mut power, &self.scalar_power(&f[0], exponent));
            Ok(power)
        };
        Some(power())
    }

    fn scalar_power(&self, plain: &R::Value, exponent: u64) -> R::Value {
        let (base, mut power) = (canonical(self.scalars, Some(plain)), self.scalars.one());
        for bit in (0..=exponent.ilog2()).rev() {
            let copy = power.clone();
            self.scalars.mul(&mut power, &copy);
            if exponent >> bit & 1 == 1 {
                self.scalars.mul(&mut power, &base);
            }
        }
        power
    }
}
