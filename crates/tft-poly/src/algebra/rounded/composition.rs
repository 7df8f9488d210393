//! Composition and reversion of floats.
//!
//! The fast methods form high powers of the inner series, which may be huge where the sums of Horner's
//! rule stay small. So they work on balls.

use alloc::vec::Vec;

use tft_rings::InstructionSet;

use super::ball::{Ball, norm};
use super::textbook::is_lost;
use super::{Rounded, precise};
use crate::algebra::composition::{composed_len, next_reverted};
use crate::algebra::halves::Halves;
use crate::algebra::polynomials::{Outcome, part};
use crate::algebra::recurrence::sub_products;
use crate::buffers::{collected, copied, filled, pad, push, with_capacity};
use crate::coefficients::Algebra;
use crate::error::Result;
use crate::scalars::Scalars;
use crate::scalars::float::Precise;
use crate::tuning::FEW_MULTIPLICATIONS;

impl<R: Algebra + ?Sized> Rounded<'_, R> {
    pub fn compose(&self, f: &[R::Value], g: &[R::Value], n: usize) -> Outcome<R> {
        let mut composed = self.exact.start(None, n)?;
        let g = &self.exact.normalised(part(g, 0..n))?;
        let f = &self.exact.normalised(self.exact.reaching(f, g, n))?;
        if n > 0 && !f.is_empty() {
            let len = n.min(composed_len(f, g));
            let ball = || compose(self.exact.set, &self.precise(f)?, &self.precise(g)?, len);
            composed.append(&mut match self.if_accurate([f.len(), g.len(), len], ball)? {
                Some(terms) => terms,
                None => self.compose_by_horner(f, g, len)?,
            });
        }
        self.exact.pad(&mut composed, n)?;
        Ok(composed)
    }

    pub fn taylor_shift(&self, f: &[R::Value], c: &R::Value) -> Outcome<R> {
        self.compose(f, &[c.clone(), self.scalars.one()], f.len())
    }

    pub fn revert(&self, f: &[R::Value], n: usize) -> Outcome<R> {
        self.exact.revert_by(f, n, |f, first| {
            let f = &self.exact.reduced(f, 0..n)?;
            let ball = || revert(self.exact.set, &self.precise(f)?, n);
            // The textbook loop takes its multiplications one at a time, which counts for eight each.
            match self.if_accurate([f.len() - 2, n, 4 * n], ball)? {
                Some(terms) => Ok(terms),
                None => self.revert_by_terms(f, first, n),
            }
        })
    }

    /// The centre of a `ball`, if it is accurate. It is not tried if the textbook loop is quicker, which
    /// takes the product of these `counts` of multiplications.
    fn if_accurate(
        &self,
        counts: [usize; 3],
        ball: impl FnOnce() -> Result<Ball>,
    ) -> Result<Option<Vec<R::Value>>> {
        let multiplications: f64 = counts.iter().map(|&count| count as f64).product();
        if multiplications <= FEW_MULTIPLICATIONS || !self.is_measurable() {
            return Ok(None);
        }
        let ball = ball()?;
        ball.is_accurate().then(|| self.rounded(&ball.centre)).transpose()
    }

    /// At most `n` terms of f(g).
    fn compose_by_horner(&self, f: &[R::Value], g: &[R::Value], n: usize) -> Outcome<R> {
        // If g starts with 0, the last terms of an early sum are shifted out of reach.
        let shift = usize::from(g.first().is_none_or(|constant| self.exact.is_zero(constant)));
        let mut sum = Vec::new();
        for (degree, c) in f.iter().enumerate().rev() {
            sum = self.product(&sum, g, 0..n.saturating_sub(shift * degree))?;
            self.exact.add(&mut sum, core::slice::from_ref(c))?;
        }
        Ok(sum)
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
                push(&mut powers[j], power)?;
            }
            self.divide(&mut term, &f[1]);
            g.push(term);
        }
        self.with_lost_terms(g, n)
    }
}

/// Brent and Kung's blocks of an outer series. Each is a combination of the first powers of the inner one.
struct Blocks<'a> {
    set: InstructionSet,
    f: &'a [Precise],
    /// From 1 on, and as many as a block has terms.
    powers: Vec<Ball>,
    /// How many terms are wanted.
    n: usize,
}

impl Halves for Blocks<'_> {
    type Value = Ball;

    #[inline]
    fn count(&self) -> usize {
        self.f.len().div_ceil(self.powers.len())
    }

    #[inline]
    fn coefficient(&self, i: usize) -> Result<Ball> {
        let mut sum = Ball::default();
        for (&c, power) in self.f[i * self.powers.len()..].iter().zip(&self.powers) {
            sum.add_multiple(power, c)?;
        }
        Ok(sum)
    }

    #[inline]
    fn product(&self, x: &Ball, y: &Ball) -> Result<Ball> {
        x.times(self.set, y, self.n)
    }

    #[inline]
    fn sum(&self, mut x: Ball, y: Ball) -> Result<Ball> {
        x.add_multiple(&y, Precise::ONE)?;
        Ok(x)
    }
}

/// At most `n` terms of f(g), for an `f` that is not empty.
#[inline]
fn compose(set: InstructionSet, f: &[Precise], g: &[Precise], n: usize) -> Result<Ball> {
    // The powers of a short g are short too, and are better joined by halves than combined one by one.
    let block = f.len().isqrt().min(4 * g.len()).max(1);
    let g = Ball::exact(copied(g)?);
    let mut powers = with_capacity(block)?;
    let mut power = Ball::exact(alloc::vec![Precise::ONE]);
    for _ in 0..block {
        let next = power.times(set, &g, n)?;
        powers.push(core::mem::replace(&mut power, next));
    }
    Blocks { set, f, powers, n }.value_at(power)
}

/// `n` terms of the g with f(g) = x, by Newton's iteration. `f` starts with 0 and a unit.
///
/// If the series h that it finds has f(h) = x + e, then h is g(x + e). So its error is at most the norm
/// of e times that of g′, to first order. Twice that covers the rest wherever the bound is of use, as
/// n times the norm of e is then far below 1.
#[inline]
fn revert(set: InstructionSet, f: &[Precise], n: usize) -> Result<Ball> {
    let slope = |g: &[Precise]| {
        collected((1..g.len()).map(|degree| g[degree] * Precise::new([degree as f64, 0.0])))
    };
    let mut g = with_capacity(n)?;
    g.extend([Precise::default(), Precise::ONE.over(f[1]).unwrap_or_default()]);
    while g.len() < n {
        let known = g.len();
        let next = next_reverted(known, n);
        let composed = compose(set, part(f, 0..next), &g, next)?.centre;
        let excess =
            precise::product(set, part(&composed, known..next), &slope(&g)?, 0..next - known)?;
        g.extend(excess.into_iter().map(|x| -x));
        pad(&mut g, next, Precise::default())?;
        if !g.iter().all(|x| x.is_finite()) {
            return Ok(Ball { centre: g, radius: f64::INFINITY });
        }
    }
    let mut error = compose(set, f, &g, n)?;
    error
        .add_multiple(&Ball::exact(alloc::vec![Precise::default(), Precise::ONE]), -Precise::ONE)?;
    let radius = 2.0 * (error.norm() + error.radius) * norm(slope(&g)?);
    Ok(Ball { centre: g, radius })
}
