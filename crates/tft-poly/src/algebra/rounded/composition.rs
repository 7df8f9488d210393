//! Composition and reversion of floats.

use alloc::vec::Vec;

use super::agreement::is_lost;
use super::runs::Products::{ByDefinition, Planned};
use super::runs::{Products, Rounded};
use crate::algebra::polynomials::{Outcome, part};
use crate::algebra::recurrence::sub_products;
use crate::algebra::trimmed;
use crate::buffers::filled;
use crate::coefficients::Algebra;
use crate::scalars::{Division, Scalars};
use crate::tuning::{FEW_MULTIPLICATIONS, SHORT_INNER};

/// The ways to try, where the textbook takes the product of these many multiplications.
pub(super) fn ways(counts: [usize; 3]) -> &'static [Products] {
    if counts.iter().map(|&count| count as f64).product::<f64>() > FEW_MULTIPLICATIONS {
        &[Planned, ByDefinition]
    } else {
        &[]
    }
}

impl<R: Algebra + ?Sized> Rounded<'_, R> {
    pub fn compose(&self, f: &[R::Value], g: &[R::Value], n: usize) -> Outcome<R> {
        let mut composed = self.exact.start(None, n)?;
        let g = &self.exact.reduced(trimmed(self.scalars, part(g, 0..n)), 0..n)?;
        let reach = if g.first().is_none_or(|constant| self.scalars.is_zero(constant)) {
            n
        } else {
            f.len()
        };
        let f = &self.exact.reduced(trimmed(self.scalars, part(f, 0..reach)), 0..reach)?;
        if n > 0 && !f.is_empty() {
            let len =
                n.min((f.len() - 1).saturating_mul(g.len().saturating_sub(1)).saturating_add(1));
            let fast = self
                .confirmed(ways([f.len(), g.len(), len]), f, &|run| run.substituted(f, g, len))?;
            composed.append(&mut fast.map_or_else(|| self.compose_by_steps(f, g, len, 1), Ok)?);
        }
        self.exact.pad(&mut composed, n);
        Ok(composed)
    }

    pub fn taylor_shift(&self, f: &[R::Value], c: &R::Value) -> Outcome<R> {
        self.compose(f, &[c.clone(), self.scalars.one()], f.len())
    }

    /// At most `n` terms of f(g), by the fewest products.
    fn substituted(&self, f: &[R::Value], g: &[R::Value], n: usize) -> Outcome<R> {
        if g.len() <= SHORT_INNER {
            return self.exact.compose_by_halves(f, g, n, &|a, b, range| self.product(a, b, range));
        }
        self.compose_by_steps(f, g, n, f.len().isqrt())
    }

    /// Horner's rule on blocks of `step` terms of `f`, after Brent and Kung.
    fn compose_by_steps(
        &self,
        f: &[R::Value],
        g: &[R::Value],
        n: usize,
        step: usize,
    ) -> Outcome<R> {
        let (mut powers, mut sum) = (alloc::vec![alloc::vec![self.scalars.one()]], Vec::new());
        for i in 0..step {
            powers.push(self.product(&powers[i], g, 0..n)?);
        }
        // If g starts with 0, the last terms of an early sum are shifted out of reach.
        let shift = usize::from(g.first().is_none_or(|constant| self.scalars.is_zero(constant)));
        for (j, block) in f.chunks(step).enumerate().rev() {
            let len = n.saturating_sub(shift * j * step);
            sum = self.product(&sum, &powers[step], 0..len)?;
            for (c, power) in block.iter().zip(&powers) {
                self.exact.pad(&mut sum, power.len().min(len));
                self.exact.each().add_multiple(&mut sum, power, c);
            }
        }
        Ok(sum)
    }

    pub fn revert(&self, f: &[R::Value], n: usize) -> Outcome<R> {
        self.exact.revert_by(f, n, |f, first| {
            let f = &self.exact.reduced(f, 0..n)?;
            let by_newton = |run: &Self| {
                let f_of = |g: &[_], n| run.substituted(part(f, 0..n), g, n);
                self.exact.revert_by_newton(first.clone(), n, &f_of, &|a, b, range| {
                    run.product(a, b, range)
                })
            };
            let fast = self.confirmed(ways([f.len() - 2, n, n / 2]), f, &by_newton)?;
            fast.map_or_else(|| self.revert_by_terms(f, first, n), Ok)
        })
    }

    /// Solves f(g) = x for one term after another. Row j has the known terms of g^(j + 2), from its first.
    fn revert_by_terms(&self, f: &[R::Value], mut g: Vec<R::Value>, n: usize) -> Outcome<R> {
        let mut powers = filled(Vec::new(), f.len() - 2)?;
        while g.len() < n && !is_lost(self.scalars, &g[g.len() - 1]) {
            let mut term = self.scalars.zero();
            for j in 0..powers.len().min(g.len() - 1) {
                let (len, mut negative) = (powers[j].len() + 1, self.scalars.zero());
                let lower = if j == 0 { &g[1..] } else { &powers[j - 1] };
                sub_products(self.scalars, &mut negative, &g[1..=len], &lower[..len]);
                let power = self.exact.negative(&negative);
                self.scalars.sub_product(&mut term, &f[j + 2], &power);
                powers[j].push(power);
            }
            self.divide(&mut term, &f[1]);
            g.push(term);
        }
        Ok(self.with_lost_terms(g, n))
    }
}
