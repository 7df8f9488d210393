//! Composition and reversion of series.

use alloc::vec::Vec;

use super::polynomials::{Multiply, Outcome, Polynomials, part};
use super::{canonical, trimmed};
use crate::buffers::collected;
use crate::coefficients::Algebra;
use crate::scalars::{Division, Scalars};
use crate::{Error, Shown};

impl<R: Algebra + ?Sized> Polynomials<'_, R> {
    pub fn compose(&self, f: &[R::Value], g: &[R::Value], n: usize) -> Outcome<R> {
        let mut composed = self.start(None, n)?;
        let (f, g) = (trimmed(self.scalars, f), trimmed(self.scalars, part(g, 0..n)));
        if n > 0 && !f.is_empty() {
            // Only f(x + g(0)) has terms that cannot reach the result.
            let f = match g.first().filter(|constant| !self.is_zero(constant)) {
                Some(constant) => self.shifted(f, constant)?,
                None => self.reduced(f, 0..n)?,
            };
            let degree = (f.len() - 1).saturating_mul(g.len().saturating_sub(1));
            let len = n.min(degree.saturating_add(1));
            composed.append(&mut self.compose_from_zero(
                part(&f, 0..len),
                &self.reduced(g, 1..len)?,
                len,
            )?);
        }
        self.pad(&mut composed, n);
        Ok(composed)
    }

    /// f(x·u), for canonical operands. `f` has from 1 to `n` terms.
    fn compose_from_zero(&self, f: &[R::Value], u: &[R::Value], n: usize) -> Outcome<R> {
        if f.len() <= self.crossovers.baby_steps {
            return self.compose_by_steps(f, u, n);
        }
        self.combined_powers(f, u, n)
    }

    /// Brent and Kung's method: Horner's rule on blocks of √len terms of `f`.
    fn compose_by_steps(&self, f: &[R::Value], u: &[R::Value], n: usize) -> Outcome<R> {
        let (step, factor) = ((f.len() / 2).isqrt().max(1), self.factor(u, n)?);
        let mut powers = alloc::vec![self.start(Some(self.scalars.one()), 1)?];
        for i in 1..=step {
            powers.push(factor.times(self.ring, &powers[i - 1], 0..n - i)?);
        }
        let (giant, mut later) = (self.factor(&powers[step], n)?, Vec::new());
        for (j, block) in f.chunks(step).enumerate().rev() {
            let len = n - j * step;
            let mut sum = self.start(None, len)?;
            self.pad(&mut sum, step.min(len));
            sum.append(&mut giant.times(self.ring, &later, 0..len.saturating_sub(step))?);
            self.pad(&mut sum, len);
            for (i, (c, power)) in block.iter().zip(&powers).enumerate() {
                self.each().add_multiple(&mut sum[i..], power, c);
            }
            later = sum;
        }
        Ok(later)
    }

    /// f(g) to at most `n` terms, as low(g) + g^h·high(g) for the halves of `f`. Both are canonical,
    /// and g(0) may be anything.
    pub(super) fn compose_by_halves(
        &self,
        f: &[R::Value],
        g: &[R::Value],
        n: usize,
        multiply: Multiply<R::Value>,
    ) -> Outcome<R> {
        let (mut parts, mut power) = (collected(f.chunks(1).map(<[_]>::to_vec))?, g.to_vec());
        while parts.len() > 1 {
            let mut halves = core::mem::take(&mut parts).into_iter();
            while let Some(mut low) = halves.next() {
                let high = multiply(&halves.next().unwrap_or_default(), &power, 0..n)?;
                self.pad(&mut low, high.len());
                self.each().accumulate(&mut low, &high, false);
                parts.push(low);
            }
            if parts.len() > 1 {
                power = multiply(&power, &power, 0..n)?;
            }
        }
        Ok(parts.pop().unwrap_or_default())
    }

    pub fn revert(&self, f: &[R::Value], n: usize) -> Outcome<R> {
        self.revert_by(f, n, |f, g| self.revert_from(f, g, n))
    }

    /// Has `finish(f, g)` go on from the first two terms g of the reverse of a trimmed series.
    pub(super) fn revert_by(
        &self,
        f: &[R::Value],
        n: usize,
        finish: impl FnOnce(&[R::Value], Vec<R::Value>) -> Outcome<R>,
    ) -> Outcome<R> {
        self.check_constant(f, n, 0)?;
        let mut g = self.start(Some(self.scalars.zero()), n)?;
        if n < 2 {
            return Ok(g);
        }
        let value = canonical(self.scalars, f.get(1));
        let refusal = || Error::LinearTermNotInvertible { value: Shown::of(&value) };
        g.push(self.scalars.reciprocal(&value).ok_or_else(refusal)?);
        finish(trimmed(self.scalars, part(f, 0..n)), g)
    }

    fn revert_from(&self, f: &[R::Value], mut g: Vec<R::Value>, n: usize) -> Outcome<R> {
        if f.len() > self.crossovers.reversion
            && let Ok(inverses) = self.inverses(n)
        {
            let unit = g.remove(1);
            g.append(&mut self.revert_by_lagrange(f, &inverses)?);
            self.each().scale(&mut g, &unit);
            return Ok(g);
        }
        self.revert_by_newton(g, n, &|g, n| self.compose(f, g, n), &|a, b, range| {
            self.product(a, b, range)
        })
    }

    /// g/x, scaled to start with 1. For m = n − 1, term m − k of (x/g)^m is m/k times term m of f^k.
    fn revert_by_lagrange(&self, f: &[R::Value], inverses: &[R::Value]) -> Outcome<R> {
        let m = inverses.len() - 1;
        let mut power = self.projected_powers(&self.reduced(f, 1..m + 1)?, m + 1)?;
        self.each().multiply(&mut power, inverses);
        power.reverse();
        let mut slope = self.quotient(&self.derivative(&power, m - 1)?, &power, m - 1)?;
        self.each().scale(&mut slope, &self.negative(&inverses[m]));
        self.exp_of_integral(&slope, &inverses[..m])
    }

    /// If f(g) is x to k terms, then 1/f′(g) is g′ to k − 1, so nothing is divided.
    pub(super) fn revert_by_newton(
        &self,
        mut g: Vec<R::Value>,
        n: usize,
        f_of: &impl Fn(&[R::Value], usize) -> Outcome<R>,
        multiply: Multiply<R::Value>,
    ) -> Outcome<R> {
        while g.len() < n {
            let (known, mut next) = (g.len(), n);
            while next / 2 + 1 > known {
                next = next / 2 + 1;
            }
            let (composed, slope) = (f_of(&g, next)?, self.derivative(&g, next - known)?);
            let excess = multiply(part(&composed, known..next), &slope, 0..next - known)?;
            self.append_negated(&mut g, &excess, next);
        }
        Ok(g)
    }
}
