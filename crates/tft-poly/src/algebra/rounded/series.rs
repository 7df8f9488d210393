//! Quotients, logarithms, exponentials, roots and powers of floats.

use alloc::vec::Vec;
use core::ops::Range;

use super::textbook::{self, is_lost};
use super::{Rounded, precise};
use crate::algebra::exact::relaxed::Course;
use crate::algebra::exact::{Outcome, part};
use crate::algebra::exponent::Exponent;
use crate::algebra::recurrence::{Order, Recurrence, sub_products};
use crate::algebra::{next_precision, reciprocal_of_constant, reciprocal_of_leading, trimmed};
use crate::buffers::{copied, filled};
use crate::coefficients::Divisible;
use crate::error::{Error, Result};
use crate::tuning::{LARGE_EXPONENT, RELAXED_FLOATS};

impl<R: Divisible + ?Sized> Rounded<'_, R> {
    /// Whether a recurrence with so many weights is best relaxed.
    fn is_relaxed(&self, weights: usize) -> bool {
        weights > self.exact.crossovers.relaxed_floats && self.is_measurable()
    }

    /// Has `solve` run a recurrence of `n` terms with so many `weights`, as far as its terms are finite.
    fn on_course<T>(
        &self,
        n: usize,
        weights: usize,
        solve: impl FnOnce(Course<R::Value>) -> T,
    ) -> T {
        let multiply = |a: &[_], b: &[_], range| self.product(a, b, range);
        solve(Course {
            relaxed: self.is_relaxed(weights).then_some((RELAXED_FLOATS, &multiply)),
            refusal: &|max| Error::TooManyTerms { n, max },
            watch: &mut |_, term| Ok(!is_lost(self.scalars, term)),
        })
    }

    /// `n` terms of f/g, and the lowest `low` of the remainder.
    pub(super) fn divided(
        &self,
        order: Order,
        [f, g]: [&[R::Value]; 2],
        n: usize,
        low: usize,
    ) -> Result<[Vec<R::Value>; 2]> {
        let mut q = filled(self.scalars.zero(), n)?;
        let mut r = self.exact.reduced(f, 0..low)?;
        if self.is_relaxed(g.len().min(n)) {
            let terms = order.part(f, 0..n);
            order.split(&mut q, terms.len()).0.clone_from_slice(terms);
            let recurrence = &Recurrence::of_quotient(order, g);
            self.on_course(n, g.len(), |course| self.exact.run(recurrence, &mut q, course))?;
            self.exact.subtract(&mut r, &self.product(&q, g, 0..low)?)?;
        } else {
            self.exact.setting.processor.latched(|processor| {
                textbook::divide(self.scalars, processor, order, [&mut q, &mut r], [f, g]);
                Ok(())
            })?;
        }
        Ok([q, r])
    }

    pub fn inverse(&self, g: &[R::Value], n: usize) -> Outcome<R> {
        self.quotient(&[self.scalars.one()], g, n)
    }

    pub fn quotient(&self, f: &[R::Value], g: &[R::Value], n: usize) -> Outcome<R> {
        if n == 0 {
            return Ok(Vec::new());
        }
        reciprocal_of_constant(self.scalars, g)?;
        let g = trimmed(self.scalars, part(g, 0..n));
        let [q, _] = self.divided(Order::Rising, [f, g], n, 0)?;
        Ok(q)
    }

    pub fn div_rem(&self, a: &[R::Value], b: &[R::Value]) -> Result<[Vec<R::Value>; 2]> {
        reciprocal_of_leading(self.scalars, b)?;
        self.divided(Order::Falling, [a, b], a.len() + 1 - b.len(), b.len() - 1)
    }

    pub fn log(&self, f: &[R::Value], n: usize) -> Outcome<R> {
        self.exact.check_constant(f, n, 1)?;
        let f = &self.exact.normalised(part(f, 0..n))?;
        self.exact.over_degrees(self.quotient(&self.exact.by_degrees(f, 0)?, f, n)?, n)
    }

    pub fn exp(&self, f: &[R::Value], n: usize) -> Outcome<R> {
        self.exact.check_constant(f, n, 0)?;
        let f = trimmed(self.scalars, part(f, 0..n));
        self.on_course(n, f.len(), |course| self.exact.solve_exp(f, self.scalars.one(), n, course))
    }

    pub fn sqrt(&self, f: &[R::Value], n: usize) -> Outcome<R> {
        self.exact.sqrt_by(f, n, |first, f, n| {
            let mut root = self.exact.start(Some(first), n)?;
            let by_terms =
                if self.is_measurable() { n.min(self.exact.crossovers.relaxed_floats) } else { n };
            self.extend_root_by_terms(&mut root, f, by_terms)?;
            while root.len() < n && !is_lost(self.scalars, &root[root.len() - 1]) {
                let next = next_precision(root.len(), n);
                self.extend_root_by_quotient(&mut root, f, next)?;
            }
            self.with_lost_terms(root, n)
        })
    }

    /// Grows the first term of √f to `n`, each from all before it, or until one overflows.
    fn extend_root_by_terms(
        &self,
        root: &mut Vec<R::Value>,
        f: &[R::Value],
        n: usize,
    ) -> Result<()> {
        let twice = self.exact.times(self.scalars.integer(2), &root[0]);
        root.append(&mut self.exact.reduced(f, 1..n)?);
        self.exact.pad(root, n)?;
        // The terms after number `top` are 0, as they are in the root of a square.
        let mut top = 0;
        for k in 1..n {
            self.exact.setting.processor.poll_at(k)?;
            let (earlier, later) = root.split_at_mut(k);
            let meeting = earlier.get(k - top..=top).unwrap_or_default();
            sub_products(self.scalars, &mut later[0], meeting, meeting);
            self.divide(&mut later[0], &twice);
            top = if self.scalars.is_zero(&later[0]) { top } else { k };
            if is_lost(self.scalars, &later[0]) {
                root.truncate(k + 1);
                break;
            }
        }
        Ok(())
    }

    /// Grows the known part g of √f to `n` terms, which is at most twice as many. No two new terms meet in
    /// the textbook's sums, so those are the sums of the quotient (f − g²)/2g.
    fn extend_root_by_quotient(
        &self,
        root: &mut Vec<R::Value>,
        f: &[R::Value],
        n: usize,
    ) -> Result<()> {
        let known = root.len();
        let mut rest = self.exact.reduced(f, known..n)?;
        self.exact.subtract(&mut rest, &self.product(root, root, known..n)?)?;
        let mut twice = self.exact.normalised(&root[..n - known])?;
        self.exact.each().scale(&mut twice, &self.scalars.integer(2));
        let [mut terms, _] = self.divided(Order::Rising, [&rest, &twice], n - known, 0)?;
        root.append(&mut terms);
        Ok(())
    }

    /// By squaring. That multiplies the first errors by the exponent, so a large one takes more digits.
    pub fn pow(&self, f: &[R::Value], exponent: Exponent, n: usize) -> Outcome<R> {
        self.exact.pow_by(f, exponent, n, |f, n| {
            let f = &self.exact.reduced(f, 0..n)?;
            let power = if exponent.saturated() >= LARGE_EXPONENT && self.is_measurable() {
                let product = |a: &[_], b: &[_], range| {
                    precise::product(self.exact.setting.processor, a, b, range)
                };
                let f = &self.precise(f)?;
                self.rounded(&power_by_squaring(f, exponent, n, product, |x| !x.is_finite())?)?
            } else {
                let product = |a: &[_], b: &[_], range| self.product(a, b, range);
                power_by_squaring(f, exponent, n, product, |x| is_lost(self.scalars, x))?
            };
            self.with_lost_terms(power, n)
        })
    }

    pub fn whole_pow(&self, f: &[R::Value], exponent: Exponent) -> Outcome<R> {
        self.pow(f, exponent, exponent.power_len(f.len()))
    }
}

/// At most `n` terms of a positive power, by squaring. They end with the first that overflows.
fn power_by_squaring<V: Clone>(
    f: &[V],
    exponent: Exponent,
    n: usize,
    product: impl Fn(&[V], &[V], Range<usize>) -> Result<Vec<V>>,
    is_lost: impl Fn(&V) -> bool,
) -> Result<Vec<V>> {
    let wanted = |power: &[V]| 0..power.iter().position(&is_lost).map_or(n, |lost| lost + 1);
    let square = |power: Vec<V>| product(&power, &power, wanted(&power));
    exponent
        .raise_by_bits(copied(part(f, 0..n))?, square, |power| product(&power, f, wanted(&power)))
}

impl<R: Divisible + ?Sized> Rounded<'_, R> {
    pub fn sum(&self, a: &[R::Value], b: &[R::Value], subtract: bool) -> Outcome<R> {
        self.exact.sum(a, b, subtract)
    }
}
