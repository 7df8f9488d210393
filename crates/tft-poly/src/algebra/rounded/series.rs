//! Quotients, logarithms, exponentials, roots and powers of floats.

use alloc::vec::Vec;

use super::agreement::{is_lost, magnitude};
use super::in_place::divide_by_textbook;
use super::runs::Products::{ByDefinition, Planned};
use super::runs::{Products, Rounded};
use crate::algebra::polynomials::{Outcome, part};
use crate::algebra::recurrence::{Order, Recurrence, sub_products};
use crate::algebra::relaxed::Course;
use crate::algebra::{reciprocal_of_constant, reciprocal_of_leading, trimmed};
use crate::buffers::filled;
use crate::coefficients::Algebra;
use crate::error::{Error, Result};
use crate::scalars::float::Precise;
use crate::scalars::{Division, Scalars};
use crate::tuning::{LARGE_EXPONENT, RELAXED_LEAF, SHORT_RECURRENCE};

/// The fast way, if a recurrence with so many weights has one.
fn if_long(weights: usize) -> &'static [Products] {
    if weights > SHORT_RECURRENCE { &[Planned] } else { &[] }
}

/// The way that suits it.
fn by_length(weights: usize) -> &'static [Products] {
    if weights > SHORT_RECURRENCE { &[Planned] } else { &[ByDefinition] }
}

impl<R: Algebra + ?Sized> Rounded<'_, R> {
    /// Has `solve` run a recurrence of `n` terms in this run's way, as far as they are finite.
    fn on_course<T>(&self, n: usize, solve: impl FnOnce(Course<R::Value>) -> T) -> T {
        let multiply = |a: &[_], b: &[_], range| self.exact.product(a, b, range);
        solve(Course {
            relaxed: (self.products == Planned).then_some((RELAXED_LEAF.0, &multiply)),
            refusal: &|max| Error::TooManyTerms { n, max },
            watch: &mut |_, term| Ok(!is_lost(self.scalars, term)),
        })
    }

    /// `n` terms of f/g, and then the lowest `low` of the remainder.
    fn divided(&self, order: Order, [f, g]: [&[R::Value]; 2], n: usize, low: usize) -> Outcome<R> {
        let mut out = filled(self.scalars.zero(), n.saturating_add(low))?;
        if self.products == ByDefinition {
            divide_by_textbook(self.scalars, order, out.split_at_mut(n).into(), [f, g]);
            return Ok(out);
        }
        self.jittered(f, |f| {
            let ((q, r), terms) = (out.split_at_mut(n), order.part(f, 0..n));
            order.split(q, terms.len()).0.clone_from_slice(terms);
            self.on_course(n, |course| {
                self.exact.run(&Recurrence::of_quotient(order, g), q, course)
            })?;
            r.clone_from_slice(&f[..low]);
            self.exact.each().accumulate(r, &self.exact.product(q, g, 0..low)?, true);
            Ok(out)
        })
    }

    /// What a recurrence by the `argument` gives: relaxed if that is long and is confirmed.
    fn recurring(
        &self,
        argument: &[R::Value],
        n: usize,
        method: &dyn Fn(&Self) -> Outcome<R>,
    ) -> Outcome<R> {
        self.confirmed(if_long(argument.len().min(n)), argument, method)?
            .map_or_else(|| method(self), Ok)
    }

    pub fn inverse(&self, g: &[R::Value], n: usize) -> Outcome<R> {
        self.quotient(&[self.scalars.one()], g, n)
    }

    pub fn quotient(&self, f: &[R::Value], g: &[R::Value], n: usize) -> Outcome<R> {
        if n == 0 {
            return Ok(Vec::new());
        }
        reciprocal_of_constant(self.scalars, g)?;
        let (f, g) = (part(f, 0..n), trimmed(self.scalars, part(g, 0..n)));
        self.recurring(g, n, &|run| run.divided(Order::Rising, [f, g], n, 0))
    }

    pub fn div_rem(&self, a: &[R::Value], b: &[R::Value]) -> Result<[Vec<R::Value>; 2]> {
        reciprocal_of_leading(self.scalars, b)?;
        let n = a.len() + 1 - b.len();
        let mut q =
            self.recurring(b, n, &|run| run.divided(Order::Falling, [a, b], n, b.len() - 1))?;
        let r = q.split_off(n);
        Ok([q, r])
    }

    pub fn log(&self, f: &[R::Value], n: usize) -> Outcome<R> {
        self.exact.check_constant(f, n, 1)?;
        if n == 0 {
            return Ok(Vec::new());
        }
        let f = &self.exact.reduced(trimmed(self.scalars, part(f, 0..n)), 0..n)?;
        let slope = &self.exact.by_degrees(f, 0)?;
        self.recurring(f, n, &|run| {
            self.exact.over_degrees(run.divided(Order::Rising, [slope, f], n, 0)?, n)
        })
    }

    pub fn exp(&self, f: &[R::Value], n: usize) -> Outcome<R> {
        self.exact.check_constant(f, n, 0)?;
        let f = trimmed(self.scalars, part(f, 0..n));
        self.recurring(f, n, &|run| {
            run.jittered(&[self.scalars.one()], |one| {
                run.on_course(n, |course| self.exact.solve_exp(f, one[0].clone(), n, course))
            })
        })
    }

    /// f^(p/q) from its `first` term, by Miller's recurrence, if that is confirmed. It is unstable
    /// wherever f has a smaller root than the power has a singularity.
    fn power_by_recurrence(
        &self,
        f: &[R::Value],
        exponent: [u64; 2],
        first: &R::Value,
        n: usize,
    ) -> Result<Option<Vec<R::Value>>> {
        if self.scalars.reciprocal(&f[0]).is_none() {
            return Ok(None);
        }
        let outcome = self.confirmed(by_length(f.len()), f, &|run| {
            run.jittered(core::slice::from_ref(first), |first| {
                run.on_course(n, |course| {
                    self.exact.solve_power(f, exponent, first[0].clone(), n, course)
                })
            })
        });
        // A divisor that overflows is no fault of the caller's.
        if let Err(Error::TooManyTerms { .. }) = outcome { Ok(None) } else { outcome }
    }

    pub fn sqrt(&self, f: &[R::Value], n: usize) -> Outcome<R> {
        self.exact.sqrt_by(f, n, |first, f, n| {
            if n > SHORT_RECURRENCE
                && let Some(root) = self.power_by_recurrence(f, [1, 2], &first, n)?
            {
                return Ok(root);
            }
            let (mut root, twice) =
                (self.exact.reduced(f, 0..n)?, self.exact.times(self.scalars.integer(2), &first));
            self.exact.pad(&mut root, n);
            root[0] = first;
            // The terms after number `top` are 0, as they are in the root of a square.
            let mut top = 0;
            for k in 1..n {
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
            Ok(self.with_lost_terms(root, n))
        })
    }

    pub fn pow(&self, f: &[R::Value], exponent: u64, n: usize) -> Outcome<R> {
        self.exact.pow_by(f, exponent, n, |f, n| {
            let f = &self.exact.reduced(f, 0..n)?;
            let is_linear = f.len() <= SHORT_RECURRENCE && n > SHORT_RECURRENCE;
            if let Some(first) = self
                .first_power(&f[0], exponent)
                .filter(|_| is_linear || exponent >= LARGE_EXPONENT)
                && let Some(power) = self.power_by_recurrence(f, [exponent, 1], &first, n)?
            {
                return Ok(power);
            }
            let by_squaring = |run: &Self| run.pow_by_squaring(f, exponent, n);
            self.confirmed(if_long(n), f, &by_squaring)?.map_or_else(|| by_squaring(self), Ok)
        })
    }

    /// x^exponent, rounded once, if it is far enough from underflow to have all its digits.
    fn first_power(&self, x: &R::Value, exponent: u64) -> Option<R::Value> {
        let (power, epsilon) = (
            Precise::new(self.scalars.coordinates(x)?).pow(exponent).rounded(),
            self.scalars.epsilon()?,
        );
        let last_digit = self.scalars.at(power.map(|part| part * epsilon * epsilon))?;
        self.scalars.at(power).filter(|_| magnitude(self.scalars, &last_digit) > 0.0)
    }

    fn pow_by_squaring(&self, f: &[R::Value], exponent: u64, n: usize) -> Outcome<R> {
        let (mut power, mut len) = (self.exact.reduced(f, 0..n)?, n);
        for bit in (0..exponent.ilog2()).rev() {
            power = self.product(&power, &power, 0..len)?;
            if exponent >> bit & 1 == 1 {
                power = self.product(&power, f, 0..len)?;
            }
            len = power.iter().position(|x| is_lost(self.scalars, x)).map_or(len, |lost| lost + 1);
        }
        Ok(self.with_lost_terms(power, n))
    }

    /// Pads a series that may have ended with an overflow. The rest are 0 times its last term.
    pub(super) fn with_lost_terms(&self, mut f: Vec<R::Value>, n: usize) -> Vec<R::Value> {
        let lost = f
            .last()
            .map_or(self.scalars.zero(), |last| self.exact.times(self.scalars.zero(), last));
        f.resize(n, lost);
        f
    }

    /// Euclid's algorithm, with the cofactors of each remainder beside it if they are wanted.
    pub fn gcd(
        &self,
        operands: [&[R::Value]; 2],
        with_cofactors: bool,
    ) -> Result<[Vec<R::Value>; 3]> {
        let [a, b] = operands.map(|f| self.exact.reduced(f, 0..trimmed(self.scalars, f).len()));
        let one = self.exact.start(Some(self.scalars.one()), with_cofactors.into())?;
        let (mut earlier, mut later) = ([a?, one.clone(), Vec::new()], [b?, Vec::new(), one]);
        while let Some(degree) = later[0].len().checked_sub(1) {
            if let Some(len @ 1..) = earlier[0].len().checked_sub(degree) {
                reciprocal_of_leading(self.scalars, &later[0])?;
                let mut q = self.divided(Order::Falling, [&earlier[0], &later[0]], len, degree)?;
                earlier[0] = self.exact.tidied(q.split_off(len));
                for (own, other) in earlier[1..].iter_mut().zip(&later[1..]) {
                    self.exact.subtract(own, &self.product(&q, other, 0..usize::MAX)?);
                }
            }
            core::mem::swap(&mut earlier, &mut later);
        }
        let Some(top) = earlier[0].last().cloned() else { return Ok(Default::default()) };
        reciprocal_of_leading(self.scalars, &earlier[0])?;
        earlier.iter_mut().flatten().for_each(|x| self.divide(x, &top));
        earlier[0].last_mut().into_iter().for_each(|top| *top = self.scalars.one());
        Ok(earlier.map(|f| self.exact.tidied(f)))
    }
}
