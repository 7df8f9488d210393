//! Composition and reversion of series.

use alloc::vec::Vec;

use super::{Outcome, Polynomials, part, word_gcd};
use crate::Shown;
use crate::algebra::truncated::{Truncated, best_step};
use crate::algebra::{canonical, trimmed};
use crate::buffers::{collected, copied};
use crate::coefficients::Divisible;
use crate::error::{Error, Result};

/// The most terms that f(g) can have, or `usize::MAX` if that is more.
pub fn composed_len<V>(f: &[V], g: &[V]) -> usize {
    f.len().saturating_sub(1).saturating_mul(g.len().saturating_sub(1)).saturating_add(1)
}

impl<R: Divisible + ?Sized> Polynomials<'_, R> {
    pub fn compose(&self, f: &[R::Value], g: &[R::Value], n: usize) -> Outcome<R> {
        let mut composed = self.start(None, n)?;
        let g = trimmed(self.scalars, part(g, 0..n));
        let f = self.reaching(f, g, n);
        if n > 0 && !f.is_empty() {
            // If g is h(x^stride), then f(g) is f(h) in x^stride.
            let degrees = (1..g.len()).filter(|&degree| !self.is_zero(&g[degree]));
            let stride = degrees.fold(0, word_gcd).max(1);
            let mut h = collected(g.iter().step_by(stride).cloned())?;
            self.each().reduce(&mut h);
            let len = n.div_ceil(stride).min(composed_len(f, &h));
            for (i, term) in self.compose_dense(f, &h, len)?.into_iter().enumerate() {
                self.pad(&mut composed, i * stride)?;
                composed.push(term);
            }
        }
        self.pad(&mut composed, n)?;
        Ok(composed)
    }

    /// The terms of `f` that can reach the first `n` of f(g), without trailing zeros.
    pub fn reaching<'f>(&self, f: &'f [R::Value], g: &[R::Value], n: usize) -> &'f [R::Value] {
        let len = match g.iter().position(|x| !self.is_zero(x)) {
            Some(0) => f.len(),
            Some(lowest) => n.div_ceil(lowest),
            None => 1,
        };
        trimmed(self.scalars, part(f, 0..len))
    }

    /// At most `n` terms of f(g), where it has as many. `g` is canonical, and `f` is not empty.
    fn compose_dense(&self, f: &[R::Value], g: &[R::Value], n: usize) -> Outcome<R> {
        // All powers of an integer slope might take far more room than the result.
        let is_plain_line = g.len() <= 2 && g.get(1).is_none_or(|x| self.scalars.bits(x) <= 1);
        if !is_plain_line && composed_len(f, g) / self.crossovers.halves_ratio <= n {
            return self.compose_by_halves(f, copied(g)?, n);
        }
        // Only f(x + g(0)) has terms that cannot reach the result.
        let mut f = self.shifted(f, &canonical(self.scalars, g.first()))?;
        f.truncate(n);
        match g {
            [] | [_] => {}
            [_, slope] => self.each().multiply(&mut f, &self.powers_of(slope.clone(), n)?),
            [_, u @ ..] => return self.compose_from_zero(&f, u, n),
        }
        Ok(f)
    }

    /// f(x·u), for canonical operands. `f` has from 1 to `n` terms.
    fn compose_from_zero(&self, f: &[R::Value], u: &[R::Value], n: usize) -> Outcome<R> {
        if f.len() <= self.crossovers.baby_steps {
            return self.compose_by_steps(f, (1, &copied(u)?), best_step(f.len()), n);
        }
        self.combined_powers(f, u, n)
    }

    pub fn revert(&self, f: &[R::Value], n: usize) -> Outcome<R> {
        self.revert_by(f, n, |f, g| self.revert_from(f, g, n))
    }

    /// Has `finish(f, g)` go on from the first two terms g of the reverse of a trimmed series.
    pub fn revert_by(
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
            && let Some(inverses) = self.inverses_if_any(n)?
        {
            let unit = g.remove(1);
            g.append(&mut self.revert_by_lagrange(f, &inverses)?);
            self.each().scale(&mut g, &unit);
            return Ok(g);
        }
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
            let known = g.len();
            let next = next_reverted(known, n);
            let composed = self.compose(f, &g, next)?;
            let slope = self.derivative(&g, next - known)?;
            let excess = self.product(part(&composed, known..next), &slope, 0..next - known)?;
            self.append_negated(&mut g, &excess, next)?;
        }
        Ok(g)
    }
}

/// How many terms of a reversion Newton's iteration finds from `known` ones, on the way to `n`.
pub fn next_reverted(known: usize, mut n: usize) -> usize {
    while n / 2 + 1 > known {
        n = n / 2 + 1;
    }
    n
}

impl<R: Divisible + ?Sized> Truncated for Polynomials<'_, R> {
    type Scalar = R::Value;
    type Series = Vec<R::Value>;

    fn constant(&self, c: Option<&R::Value>) -> Outcome<R> {
        match c {
            Some(c) => self.normalised(core::slice::from_ref(c)),
            None => self.start(Some(self.scalars.one()), 1),
        }
    }

    fn truncated_product(&self, x: &Vec<R::Value>, y: &Vec<R::Value>, n: usize) -> Outcome<R> {
        self.product(x, y, 0..n)
    }

    fn multiplier<'y>(
        &'y self,
        y: &'y Vec<R::Value>,
        longest: usize,
    ) -> Result<impl Fn(&Vec<R::Value>, usize) -> Outcome<R>> {
        let factor = self.factor(y, longest)?;
        Ok(move |x: &Vec<R::Value>, n| factor.times(self.setting, x, 0..n))
    }

    fn add_shifted(
        &self,
        sum: &mut Vec<R::Value>,
        c: Option<&R::Value>,
        shift: usize,
        y: &Vec<R::Value>,
        n: usize,
    ) -> Result<()> {
        self.pad(sum, n.min(shift + y.len()))?;
        let sums = sum.get_mut(shift..).unwrap_or_default();
        match c {
            Some(c) => self.each().add_multiple(sums, y, c),
            None => self.each().accumulate(sums, y, false),
        }
        Ok(())
    }
}
