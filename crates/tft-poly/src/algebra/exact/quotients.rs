//! Inverses and quotients of series, by Newton's iteration.
//!
//! Write T for a transform as long as the result. An inverse costs 10 T, and a quotient 13 T, where
//! a product of two such series costs 6 T.

use alloc::vec::Vec;
use core::iter::zip;

use super::{Borrowed, Outcome, Polynomials, part};
use crate::algebra::in_place::Divider;
use crate::algebra::{
    next_precision, reciprocal_of_constant, reciprocal_of_leading, recurring, trimmed,
};
use crate::buffers::{collected, copied, filled, reserve};
use crate::coefficients::Divisible;
use crate::error::Result;
use crate::job::Wrap;
use crate::product::workspace::WorkspaceProducts;
use crate::product::wrapped::wrapped;
use crate::scalars::elementwise::PADDING;
use crate::scalars::flat::Flat;
use crate::tuning::{FLAT_OVERHEAD_LIMBS, LEAST_BLOCK, QUOTIENT_TERM_PRODUCTS};

impl<R: Divisible + ?Sized> Polynomials<'_, R> {
    /// [`Self::newton_inverse`], within two outputs of memory where that takes little longer.
    pub fn inverse(&self, g: &[R::Value], n: usize) -> Outcome<R> {
        let products =
            WorkspaceProducts::if_quick(self.setting).filter(|_| !self.setting.processor.cuts(n));
        let Some(products) = products.filter(|products| (1..=products.max_len()).contains(&n))
        else {
            return self.newton_inverse(g, n);
        };
        let divider = Divider::of_series(self.scalars, &products, g, n)?;
        let known = recurring(n, self.crossovers.inverse);
        let mut h = filled(self.scalars.zero(), n)?;
        let each = self.each();
        h[0] = divider.unit().clone();
        let terms = trimmed(self.scalars, part(g, 1..known));
        products.with_scratch(&mut [], PADDING + terms.len(), |zeros| {
            let weights = &mut zeros[..PADDING + terms.len()];
            zip(weights.iter_mut().rev(), terms).for_each(|(weight, term)| weight.clone_from(term));
            each.reduce(weights);
            each.scale(weights, &self.negative(divider.unit()));
            each.recur_falling(&mut h[..known], weights, &[], &[]);
        });
        if known < n {
            let scratch = if 4 * n <= products.stack_len() { 0 } else { n };
            divider.extend_inverse(&mut h, known, &mut filled(self.scalars.zero(), scratch)?);
        }
        Ok(h)
    }

    pub fn newton_inverse(&self, g: &[R::Value], n: usize) -> Outcome<R> {
        if n == 0 {
            return Ok(Vec::new());
        }
        self.inverse_from(reciprocal_of_constant(self.scalars, g)?, g, n)
    }

    /// Grows `f` to `n` terms of f/g, each from those before it. `unit` is 1/g(0).
    fn divide_by_recurrence(
        &self,
        f: &mut Vec<R::Value>,
        unit: &R::Value,
        g: &[R::Value],
        n: usize,
    ) -> Result<()> {
        self.each().scale(f, unit);
        self.pad(f, n)?;
        self.each().recur(f, &self.weights(g, n, &self.negative(unit))?, &[], &[])?;
        Ok(())
    }

    /// The inverse that starts with `unit`.
    fn inverse_from(&self, unit: R::Value, g: &[R::Value], n: usize) -> Outcome<R> {
        let mut h = self.start(Some(self.scalars.one()), n)?;
        let g = trimmed(self.scalars, part(g, 0..n));
        self.divide_by_recurrence(&mut h, &unit, g, recurring(n, self.crossovers.inverse))?;
        while h.len() < n {
            let next = next_precision(h.len(), n);
            let excess =
                self.excess_of_inverse(g, &self.factor(&h, h.len().min(g.len()))?, next)?;
            self.append_negated(&mut h, &excess, next)?;
        }
        Ok(h)
    }

    /// The negatives of the next terms of h = 1/g, up to `n` ≤ 2k, from its first k.
    pub fn excess_of_inverse(&self, g: &[R::Value], h: &Borrowed<R>, n: usize) -> Outcome<R> {
        let known = h.coefficients().len();
        h.times(self.setting, &h.times(self.setting, g, known..n)?, 0..n - known)
    }

    /// Grows `f` to `n` terms, with the negatives of `terms` and then zeros.
    pub fn append_negated(
        &self,
        f: &mut Vec<R::Value>,
        terms: &[R::Value],
        n: usize,
    ) -> Result<()> {
        let known = f.len();
        self.pad(f, n)?;
        self.each().accumulate(&mut f[known..], terms, true);
        Ok(())
    }

    pub fn quotient(&self, f: &[R::Value], g: &[R::Value], n: usize) -> Outcome<R> {
        if n == 0 {
            return Ok(Vec::new());
        }
        self.quotient_from(reciprocal_of_constant(self.scalars, g)?, f, g, n)
    }

    /// `n` > 0 terms of f/g, given the `unit` 1/g(0).
    pub fn quotient_from(
        &self,
        unit: R::Value,
        f: &[R::Value],
        g: &[R::Value],
        n: usize,
    ) -> Outcome<R> {
        let mut quotient = self.start(None, n)?;
        let g = trimmed(self.scalars, part(g, 0..n));
        if recurring(n, self.crossovers.quotient) == n {
            quotient.append(&mut self.reduced(f, 0..n)?);
            self.divide_by_recurrence(&mut quotient, &unit, g, n)?;
            return Ok(quotient);
        }
        // Two blocks are Karp and Markstein's method. A short divisor takes more, of its own length.
        let block = n.div_ceil(2).min(g.len().max(LEAST_BLOCK).next_power_of_two());
        let h = self.inverse_from(unit, g, block)?;
        self.append_quotient(&mut quotient, f, g, &self.factor(&h, block)?, n)?;
        Ok(quotient)
    }

    /// The quotient and the remainder of a trimmed `a` by a trimmed `b` that is no longer.
    pub fn div_rem(&self, a: &[R::Value], b: &[R::Value]) -> Result<[Vec<R::Value>; 2]> {
        let unit = reciprocal_of_leading(self.scalars, b)?;
        let len = a.len() + 1 - b.len();
        if len.saturating_mul(b.len() + QUOTIENT_TERM_PRODUCTS) <= self.crossovers.long_division
            && let Some(reducers) = self.each().reducers()
        {
            let mut q = Vec::new();
            let mut r = self.reduced(a, 0..a.len())?;
            self.each().long_division(reducers, &mut r, &self.reduced(b, 0..b.len())?, &unit);
            self.subtract(&mut q, &r[b.len() - 1..])?;
            r.truncate(b.len() - 1);
            return Ok([q, r]);
        }
        if let Some(flat) = Flat::of(self.scalars)
            && len.min(b.len()).saturating_mul(flat.width() + FLAT_OVERHEAD_LIMBS)
                <= self.crossovers.flat_division
        {
            return flat.div_rem(self.setting.processor, a, b, &unit);
        }
        let reversed = |x: &[R::Value]| collected(x.iter().rev().take(len).cloned());
        let mut q = self.quotient_from(unit, &reversed(a)?, &reversed(b)?, len)?;
        q.reverse();
        self.remainder(a, b, &q).map(|r| [q, r])
    }

    pub fn monic(&self, f: &[R::Value]) -> Outcome<R> {
        let mut monic = copied(f)?;
        self.each().scale(&mut monic, &reciprocal_of_leading(self.scalars, f)?);
        Ok(monic)
    }

    /// a − q·b. It is shorter than b, so it is the same modulo some short x^period − 1.
    pub fn remainder(&self, a: &[R::Value], b: &[R::Value], q: &[R::Value]) -> Outcome<R> {
        let degree = b.len() - 1;
        let period = (b.len() - 1).next_power_of_two();
        let mut r = self.reduced(&self.each().folded(a, period, Wrap::Cyclic)?, 0..degree)?;
        if degree > 0 {
            self.subtract(&mut r, &wrapped(self.setting, q, b, period, Wrap::Cyclic)?[..degree])?;
        }
        Ok(r)
    }

    /// Appends `n` terms of f/g to `out`, in blocks as long as what is known of h = 1/g.
    pub fn append_quotient(
        &self,
        out: &mut Vec<R::Value>,
        f: &[R::Value],
        g: &[R::Value],
        h: &Borrowed<R>,
        n: usize,
    ) -> Result<()> {
        let start = out.len();
        reserve(out, start + n)?;
        for done in (0..n).step_by(h.coefficients().len()) {
            let block = done..n.min(done + h.coefficients().len());
            let mut rest = self.reduced(f, block.clone())?;
            self.subtract(&mut rest, &self.product(g, &out[start..], block.clone())?)?;
            out.append(&mut h.times(self.setting, &rest, 0..block.len())?);
            self.pad(out, start + block.end)?;
        }
        Ok(())
    }
}
