//! Composition and reversion of floats.
//!
//! The fast methods form high powers of the inner series, which may be huge where the sums of Horner's
//! rule stay small. So they work on balls.

use alloc::vec::Vec;

use super::ball::{Ball, Balls, norm};
use super::textbook::is_lost;
use super::{Rounded, precise};
use crate::algebra::exact::composition::{composed_len, next_reverted};
use crate::algebra::exact::{Outcome, part};
use crate::algebra::recurrence::sub_products;
use crate::algebra::truncated::{Truncated, best_step};
use crate::buffers::{collected, copied, filled, pad, push, with_capacity};
use crate::coefficients::Divisible;
use crate::error::Result;
use crate::processor::Processor;
use crate::scalars::float::Precise;

impl<R: Divisible + ?Sized> Rounded<'_, R> {
    pub fn compose(&self, f: &[R::Value], g: &[R::Value], n: usize) -> Outcome<R> {
        let mut composed = self.exact.start(None, n)?;
        let g = &self.exact.normalised(part(g, 0..n))?;
        let f = &self.exact.normalised(self.exact.reaching(f, g, n))?;
        if n > 0 && !f.is_empty() {
            let len = n.min(composed_len(f, g));
            composed.append(&mut match self.is_measurable() {
                true => self.rounded(&self.compose_precisely(
                    &self.precise(f)?,
                    &self.precise(g)?,
                    len,
                )?)?,
                false => self.compose_by_horner(f, g, len)?,
            });
        }
        self.exact.pad(&mut composed, n)?;
        Ok(composed)
    }

    /// At most `n` terms of f(g): by a fast method if its ball is small enough, and else by Horner's rule. With
    /// twice the digits, that errs less than the textbook loop does, in whichever order that sums.
    fn compose_precisely(&self, f: &[Precise], g: &[Precise], n: usize) -> Result<Vec<Precise>> {
        let processor = self.exact.setting.processor;
        if self.is_long([f.len(), g.len(), n]) {
            let ball = compose(processor, f, g, n)?;
            if ball.is_accurate() {
                return Ok(ball.centre);
            }
        }
        Ok(by_steps(processor, f, g, 1, n)?.centre)
    }

    pub fn taylor_shift(&self, f: &[R::Value], c: &R::Value) -> Outcome<R> {
        self.compose(f, &[c.clone(), self.scalars.one()], f.len())
    }

    pub fn revert(&self, f: &[R::Value], n: usize) -> Outcome<R> {
        self.exact.revert_by(f, n, |f, first| {
            let f = &self.exact.reduced(f, 0..n)?;
            if self.is_measurable() && self.is_long([f.len() - 2, n, n]) {
                let ball = revert(self.exact.setting.processor, &self.precise(f)?, n)?;
                if ball.is_accurate() {
                    return self.rounded(&ball.centre);
                }
            }
            self.revert_by_terms(f, first, n)
        })
    }

    /// Whether a fast method is worth trying, where the textbook loop takes the product of these `counts` of
    /// multiplications.
    fn is_long(&self, counts: [usize; 3]) -> bool {
        counts.iter().map(|&count| count as f64).product::<f64>()
            > self.exact.crossovers.float_composition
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
                self.exact.setting.processor.poll_at(j)?;
                let len = powers[j].len() + 1;
                let mut negative = self.scalars.zero();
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

/// At most `n` terms of f(g), for an `f` that is not empty, and whose every term reaches the result.
#[inline]
fn compose(processor: Processor, f: &[Precise], g: &[Precise], n: usize) -> Result<Ball> {
    // The powers of a short g are short too, and are better joined by halves than combined one by one.
    if 4 * g.len() <= f.len().isqrt() {
        return Balls(processor).compose_by_halves(f, Ball::exact(copied(g)?), n);
    }
    by_steps(processor, f, g, best_step(f.len()), n)
}

/// [`compose`] in blocks of `step` terms of `f`. With one term each, that is Horner's rule.
#[inline]
fn by_steps(
    processor: Processor,
    f: &[Precise],
    g: &[Precise],
    step: usize,
    n: usize,
) -> Result<Ball> {
    let shift = usize::from(g.first().is_some_and(|constant| constant.is_zero()));
    Balls(processor).compose_by_steps(f, (shift, &Ball::exact(copied(&g[shift..])?)), step, n)
}

/// `n` terms of the g with f(g) = x, by Newton's iteration. `f` starts with 0 and a unit.
///
/// If the series h that it finds has f(h) = x + e, then h is g(x + e). So its error is at most the norm
/// of e times that of g′, to first order. Twice that covers the rest wherever the bound is of use, as
/// n times the norm of e is then far below 1.
#[inline]
fn revert(processor: Processor, f: &[Precise], n: usize) -> Result<Ball> {
    let slope = |g: &[Precise]| {
        collected((1..g.len()).map(|degree| g[degree] * Precise::new([degree as f64, 0.0])))
    };
    let mut g = with_capacity(n)?;
    g.extend([Precise::default(), Precise::ONE.over(f[1]).unwrap_or_default()]);
    while g.len() < n {
        let known = g.len();
        let next = next_reverted(known, n);
        let composed = compose(processor, part(f, 0..next), &g, next)?.centre;
        let excess = precise::product(
            processor,
            part(&composed, known..next),
            &slope(&g)?,
            0..next - known,
        )?;
        g.extend(excess.into_iter().map(|x| -x));
        pad(&mut g, next, Precise::default())?;
        if !g.iter().all(|x| x.is_finite()) {
            return Ok(Ball { centre: g, radius: f64::INFINITY });
        }
    }
    let mut error = compose(processor, f, &g, n)?;
    error.add_multiple(-Precise::ONE, 1, &Ball::exact(alloc::vec![Precise::ONE]), n)?;
    let radius = 2.0 * (error.norm() + error.radius) * norm(slope(&g)?);
    Ok(Ball { centre: g, radius })
}
