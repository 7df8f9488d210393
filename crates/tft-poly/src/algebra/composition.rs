//! Composition and reversion of series.

use alloc::vec::Vec;

use super::polynomials::{Outcome, Polynomials, part};
use super::{canonical, trimmed};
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
        // Squaring roots, as the fast method does, would lose all digits of floats.
        if self.is_rounded || f.len() <= self.crossovers.baby_steps {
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

    pub fn revert(&self, f: &[R::Value], n: usize) -> Outcome<R> {
        self.check_constant(f, n, 0)?;
        let mut g = self.start(Some(self.scalars.zero()), n)?;
        if n < 2 {
            return Ok(g);
        }
        let value = canonical(self.scalars, f.get(1));
        let refusal = || Error::LinearTermNotInvertible { value: Shown::of(&value) };
        let unit = self.scalars.reciprocal(&value).ok_or_else(refusal)?;
        let f = trimmed(self.scalars, part(f, 0..n));
        if !self.is_rounded
            && f.len() > self.crossovers.reversion
            && let Ok(inverses) = self.inverses(n)
        {
            g.append(&mut self.revert_by_lagrange(f, &inverses)?);
            self.each().scale(&mut g, &unit);
            return Ok(g);
        }
        g.push(unit);
        self.revert_by_newton(f, g, n)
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
    fn revert_by_newton(&self, f: &[R::Value], mut g: Vec<R::Value>, n: usize) -> Outcome<R> {
        while g.len() < n {
            let (known, mut next) = (g.len(), n);
            while next / 2 + 1 > known {
                next = next / 2 + 1;
            }
            let composed = self.compose(f, &g, next)?;
            let slope = self.derivative(&g, next - known)?;
            let excess = self.product(&composed[known..], &slope, 0..next - known)?;
            self.append_negated(&mut g, &excess, next);
        }
        Ok(g)
    }
}
