//! Logarithms, exponentials and square roots of series.

use alloc::vec::Vec;

use tft_core::SquareRoot;

use super::{Borrowed, Outcome, Polynomials, part};
use crate::Shown;
use crate::algebra::{canonical, next_precision, reciprocal_of_constant, recurring, trimmed};
use crate::coefficients::Divisible;
use crate::error::{Error, Result};
use crate::job::Wrap;
use crate::product::wrapped::wrapped;

impl<R: Divisible + ?Sized> Polynomials<'_, R> {
    pub fn log(&self, f: &[R::Value], n: usize) -> Outcome<R> {
        self.check_constant(f, n, 1)?;
        let inverses = self.inverses(n)?;
        let mut log = self.start(Some(self.scalars.zero()), n)?;
        if n > 1 {
            log.append(&mut self.quotient_from(
                self.scalars.one(),
                &self.derivative(f, n - 1)?,
                f,
                n - 1,
            )?);
            self.each().multiply(&mut log, &inverses);
        }
        Ok(log)
    }

    pub fn exp(&self, f: &[R::Value], n: usize) -> Outcome<R> {
        self.check_constant(f, n, 0)?;
        let inverses = self.inverses(n)?;
        let f = trimmed(self.scalars, part(f, 0..n));
        self.exp_of_integral(&self.derivative(f, n.saturating_sub(1))?, &inverses)
    }

    pub fn integral(&self, f: &[R::Value]) -> Outcome<R> {
        let scalars = self.scalars;
        let mut terms = self.start(Some(scalars.zero()), f.len() + 1)?;
        terms.append(&mut self.normalised(f)?);
        if !scalars.is_rounded()
            && let Some(inverses) = self.inverses_if_any(terms.len())?
        {
            self.each().multiply(&mut terms, &inverses);
            return Ok(terms);
        }
        for (degree, x) in terms.iter_mut().enumerate().filter(|(_, x)| !scalars.is_zero(x)) {
            *x = scalars
                .quotient(x, &self.integer(degree as u64))
                .ok_or(Error::NoIntegral { degree })?;
        }
        Ok(terms)
    }

    pub fn check_constant(&self, f: &[R::Value], n: usize, expected: u8) -> Result<()> {
        let value = canonical(self.scalars, f.first());
        let mut difference = self.integer(expected.into());
        self.scalars.sub(&mut difference, &value);
        if n == 0 || self.scalars.is_zero(&difference) {
            return Ok(());
        }
        Err(Error::WrongConstantTerm { value: Shown::of(&value), expected })
    }

    /// The g with g′ = d·g and g(0) = 1, to as many terms as there are `inverses`.
    pub fn exp_of_integral(&self, d: &[R::Value], inverses: &[R::Value]) -> Outcome<R> {
        let n = inverses.len();
        let mut g = self.start(Some(self.scalars.one()), inverses.len())?;
        self.pad(
            &mut g,
            if d.len() < self.crossovers.sparse_series {
                n
            } else {
                recurring(n, self.crossovers.exp)
            },
        )?;
        let weights = part(d, 0..g.len());
        self.each().recur(&mut g, &[], weights, inverses)?;
        self.newton(g, n, |g, h, n| {
            // Below x^(k − 1), g′ cancels d·g. The rest, over g, is the derivative of ∫d − log g.
            let k = g.len();
            let factor = self.factor(g, g.len())?;
            let mut step = Vec::new();
            self.append_quotient(
                &mut step,
                &factor.times(self.setting, d, k - 1..n - 1)?,
                g,
                h,
                n - k,
            )?;
            self.each().multiply(&mut step, &inverses[k..]);
            factor.times(self.setting, &step, 0..n - k)
        })
    }

    /// Doubles the terms of a series g until there are `n`. `next_terms(g, h, m)` gives those from
    /// the known ones up to m, where h is 1/g to as many terms as g, or to half as many.
    fn newton(
        &self,
        mut g: Vec<R::Value>,
        n: usize,
        next_terms: impl Fn(&[R::Value], &Borrowed<R>, usize) -> Outcome<R>,
    ) -> Outcome<R> {
        // In the last step, a quotient in two blocks costs less than a longer inverse.
        let mut h = self.newton_inverse(&g, g.len().min(n.saturating_sub(g.len()).div_ceil(2)))?;
        while g.len() < n {
            let next = next_precision(g.len(), n);
            let factor = self.factor(&h, h.len())?;
            let mut terms = next_terms(&g, &factor, next)?;
            g.append(&mut terms);
            self.pad(&mut g, next)?;
            if next < n.div_ceil(2) {
                let excess = self.excess_of_inverse(&g, &factor, next)?;
                drop(factor);
                self.append_negated(&mut h, &excess, next)?;
            }
        }
        Ok(g)
    }

    pub fn sqrt(&self, f: &[R::Value], n: usize) -> Outcome<R> {
        self.sqrt_by(f, n, |constant, f, n| self.sqrt_from(constant, f, n))
    }

    /// Has `root_from(constant, f, n)` work out the root of a trimmed series that starts with a square.
    pub fn sqrt_by(
        &self,
        f: &[R::Value],
        n: usize,
        root_from: impl FnOnce(R::Value, &[R::Value], usize) -> Outcome<R>,
    ) -> Outcome<R> {
        let mut root = self.start(None, n)?;
        if let Some(degree) = part(f, 0..n.saturating_mul(2)).iter().position(|x| !self.is_zero(x))
        {
            let zeros = degree / 2;
            let f = &f[degree..];
            let terms = self.root_of_first_term(&f[0], degree).and_then(|constant| {
                root_from(constant, trimmed(self.scalars, part(f, 0..n - zeros)), n - zeros)
            });
            match terms {
                Ok(mut terms) => {
                    self.pad(&mut root, zeros)?;
                    root.append(&mut terms);
                }
                Err(error) if error.is_circumstantial() => return Err(error),
                // Modulo x^n, such a series is 0.
                Err(_) if degree >= n => {}
                Err(Error::RootNotIntegral { degree }) => {
                    return Err(Error::RootNotIntegral { degree: zeros + degree });
                }
                Err(error) => return Err(error),
            }
        }
        self.pad(&mut root, n)?;
        Ok(root)
    }

    fn root_of_first_term(&self, plain: &R::Value, degree: usize) -> Result<R::Value> {
        let value = canonical(self.scalars, Some(plain));
        let two = self.integer(2);
        match (self.scalars.square_root(&value), self.scalars.quotient(&two, &two)) {
            (SquareRoot::Unable, _) | (_, None) => Err(Error::NoSquareRoots),
            (SquareRoot::Found(root), _) if degree.is_multiple_of(2) => Ok(root),
            _ => Err(Error::NotASquare { value: Shown::of(&value), degree }),
        }
    }

    /// The root of `f` that starts with `constant`.
    fn sqrt_from(&self, constant: R::Value, f: &[R::Value], n: usize) -> Outcome<R> {
        let half = reciprocal_of_constant(self.scalars, &[self.integer(2)])?;
        let mut root = self.start(Some(constant), n)?;
        let known = recurring(n, self.crossovers.sqrt);
        if f.len() <= self.crossovers.sparse_series
            && known < n
            && let Some(inverses) = self.inverses_if_any(n)?
        {
            return self.pow_by_recurrence(root, f, &half, &inverses);
        }
        let scale = self.times(reciprocal_of_constant(self.scalars, &root)?, &half);
        root.append(&mut self.reduced(f, 1..known)?);
        self.each().scale(&mut root[1..], &scale);
        self.pad(&mut root, known)?;
        self.each().recur_squares(&mut root, &self.negative(&scale))?;
        self.newton(root, n, |g, h, n| {
            // The square may wrap around onto its first terms, as those are known to be f's.
            let k = g.len();
            let period = g.len().next_power_of_two();
            let mut square = wrapped(self.setting, g, g, period, Wrap::Cyclic)?;
            self.each().accumulate(&mut square[..k], f, true);
            square.rotate_left(k);
            let mut rest = self.reduced(f, k..n)?;
            let mut step = Vec::new();
            self.subtract(&mut rest, &square[..n - k])?;
            self.each().scale(&mut rest, &half);
            self.append_quotient(&mut step, &rest, g, h, n - k)?;
            Ok(step)
        })
    }
}
