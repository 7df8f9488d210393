//! A distant term of a recurrence of floats.

use alloc::vec::Vec;
use core::iter::zip;

use super::ball::largest;
use super::textbook::is_lost;
use super::{Rounded, precise};
use crate::algebra::recurrence::sub_products;
use crate::buffers::{collected, copied};
use crate::coefficients::Divisible;
use crate::error::{Error, Result};
use crate::processor::Processor;
use crate::scalars::float::{Precise, size};
use crate::tuning::{STEPPED_PRODUCTS, TRIAL_PRODUCTS};

/// The numbers on the way to a term may be this many times as large as it is. Their products then cancel
/// fewer digits than twice the precision adds.
const MOST_EXCESS: f64 = (1 << 24) as f64;

impl<R: Divisible + ?Sized> Rounded<'_, R> {
    /// Term `n` of the sequence with the polynomial `f`, where it is not one of the `first`.
    pub fn distant_term(&self, f: &[R::Value], first: &[R::Value], n: u64) -> Result<R::Value> {
        let degree = first.len() as u64;
        let max = degree + self.exact.crossovers.stepped_terms.max(STEPPED_PRODUCTS / degree);
        if !self.is_measurable() && n > max {
            return self.exact.distant_term(&self.monic(f)?, first, n);
        }
        if self.is_measurable()
            && n > degree + self.exact.crossovers.stepped_terms
            && let Some(term) =
                leap(self.exact.setting.processor, &self.precise(f)?, &self.precise(first)?, n)?
        {
            return Ok(self.rounded(&[term])?.swap_remove(0));
        }
        let steps = if n <= max { n } else { TRIAL_PRODUCTS / degree };
        self.term_by_steps(f, first, n, steps)?.ok_or(Error::TermOutOfReach { n, max })
    }

    /// The textbook loop, if it needs at most so many `steps`. It stops at an overflow, and skips the
    /// periods of a sequence that repeats, which Brent's method finds.
    fn term_by_steps(
        &self,
        f: &[R::Value],
        first: &[R::Value],
        n: u64,
        steps: u64,
    ) -> Result<Option<R::Value>> {
        let degree = first.len();
        let weights = collected(f[..degree].iter().rev().cloned())?;
        // The latest terms, after some that are no longer needed.
        let mut terms = self.exact.start(None, 2 * degree + 64)?;
        terms.append(&mut self.exact.reduced(first, 0..degree)?);
        let mut left = n - (degree as u64 - 1);
        let mut saved = copied(&terms)?;
        let mut saved_at = 0;
        for step in 1..=steps {
            self.exact.setting.processor.poll_at(step as usize)?;
            let mut term = self.scalars.zero();
            sub_products(self.scalars, &mut term, &weights, &terms);
            self.divide(&mut term, &f[degree]);
            left -= 1;
            if left == 0 {
                return Ok(Some(term));
            }
            if is_lost(self.scalars, &term) {
                return Ok(Some(self.exact.times(self.scalars.zero(), &term)));
            }
            if terms.len() == terms.capacity() {
                terms.drain(..terms.len() - degree);
            }
            terms.push(term);

            let latest = &terms[terms.len() - degree..];
            let is_same = |(x, y)| self.position(x) == self.position(y);
            if self.is_measurable() && zip(latest, &saved).all(is_same) {
                left = (left - 1) % (step - saved_at) + 1;
            }
            if step.is_power_of_two() {
                saved.clone_from_slice(latest);
                saved_at = step;
            }
        }
        Ok(None)
    }
}

/// Bostan and Mori's method in twice the precision, unless the numbers on the way dwarf the term. They do
/// if the sequence lacks the fastest growing of the recurrence's solutions, or if many roots are of unity.
#[inline]
fn leap(
    processor: Processor,
    f: &[Precise],
    first: &[Precise],
    mut n: u64,
) -> Result<Option<Precise>> {
    let leading = f[first.len()];
    let mut q = collected(f.iter().rev().map(|x| x.over(leading).unwrap_or_default()))?;
    let mut p = precise::product(processor, first, &q, 0..first.len())?;
    let scale = largest(first);
    let mut peak: f64 = 0.0;
    while n > 0 {
        peak = peak.max(largest(&p)).max(scale * largest(&q));
        let mirrored =
            collected(q.iter().enumerate().map(|(i, &x)| if i % 2 == 0 { x } else { -x }))?;
        // Every other term of the product by Q(−x), as far as term n.
        let halved = |f: &[Precise], parity: usize| -> Result<Vec<Precise>> {
            let end = usize::try_from(n).map_or(usize::MAX, |n| n.saturating_add(1));
            collected(
                precise::product(processor, f, &mirrored, parity..end)?.into_iter().step_by(2),
            )
        };
        (p, q) = (halved(&p, (n % 2) as usize)?, halved(&q, 0)?);
        if !p.iter().chain(&q).all(|x| x.is_finite()) {
            return Ok(None);
        }
        n /= 2;
    }
    let term = p.first().copied().unwrap_or_default();
    Ok((peak <= MOST_EXCESS * scale.max(size(term.rounded()))).then_some(term))
}
