//! The calls over the integers.

use alloc::vec::Vec;

use super::growth::{Forecast, Size};
use crate::Shown;
use crate::algebra::composition::composed_len;
use crate::algebra::exponent::Exponent;
use crate::algebra::gcd::gcd;
use crate::algebra::polynomials::{Multiply, Outcome, Polynomials, part};
use crate::algebra::recurrence::{Order, Recurrence};
use crate::algebra::relaxed::Course;
use crate::algebra::{canonical, differences, reciprocal_of_constant, trimmed};
use crate::buffers::{collected, copied, filled, push, room_for};
use crate::coefficients::Algebra;
use crate::error::{Error, Result};
use crate::scalars::{Division, Scalars};
use crate::tuning::{
    FAR_TERM_RATIO, LARGE_EXPONENT, NEVER_REFUSED_BITS, QUOTIENT_SAMPLE, REHEARSED_SHARE,
    RELAXED_LEAF, SPARSE_SERIES, WORKING_ROOM,
};

/// The exact algebra, where it is safe, and recurrences where it is not.
pub struct Integral<'a, R: Algebra + ?Sized>(pub &'a Polynomials<'a, R>);

impl<R: Algebra + ?Sized> Integral<'_, R> {
    pub(super) fn size(&self, f: &[R::Value]) -> Size {
        f.iter().fold(Size::default(), |size, x| size.and(self.0.scalars.bits(x)))
    }

    fn widest(&self, inputs: &[&[R::Value]]) -> u64 {
        inputs.iter().map(|f| self.size(f).widest).max().unwrap_or(0)
    }

    /// Whether no call that is rehearsed can make much of these inputs: a coefficient gains about
    /// one of theirs for each term, or for each unit of a small exponent.
    fn is_small(&self, n: usize, inputs: &[&[R::Value]]) -> bool {
        let terms = n.max(inputs.iter().map(|f| f.len()).sum()).max(LARGE_EXPONENT as usize) as f64;
        terms * terms * (self.widest(inputs) + 32) as f64 <= NEVER_REFUSED_BITS.0
    }

    /// `call(n)`, once shorter calls have shown that it will fit, and have met any early fraction.
    fn rehearsed(
        &self,
        n: usize,
        inputs: &[&[R::Value]],
        call: &dyn Fn(usize) -> Outcome<R>,
    ) -> Outcome<R> {
        if self.is_small(n, inputs) {
            return call(n);
        }
        let (widest_input, small, working_room) =
            (self.widest(inputs), NEVER_REFUSED_BITS.1, WORKING_ROOM.1);
        let (forecast, mut last, mut fits) =
            (Forecast { n, widest_input, small, working_room }, Size::default(), true);
        while let len = (2 * last.len).max(4)
            && len <= n / if fits { REHEARSED_SHARE } else { 2 }
        {
            let size = Size { len, ..self.size(&call(len)?) };
            (fits, last) = (forecast.fits(last.bits, size)?, size);
        }
        call(n)
    }

    /// Has `solve` run a recurrence of `n` terms by the last of the `inputs`, and watches it grow.
    /// `solve` is told how many terms to take, as it is first tried on fewer.
    fn watched(
        &self,
        n: usize,
        inputs: &[&[R::Value]],
        refusal: &dyn Fn(usize) -> Error,
        solve: impl Fn(usize, Course<R::Value>) -> Outcome<R>,
    ) -> Outcome<R> {
        let is_short = inputs.last().is_none_or(|weights| weights.len() <= RELAXED_LEAF.1);
        let (small, working_room) = if is_short {
            (NEVER_REFUSED_BITS.0, WORKING_ROOM.0)
        } else {
            (NEVER_REFUSED_BITS.1, WORKING_ROOM.1)
        };
        let forecast = Forecast { n, widest_input: self.widest(inputs), small, working_room };
        let multiply: Multiply<_> = &|a, b, range| self.0.product(a, b, range);
        let relaxed = (!is_short).then_some((RELAXED_LEAF.1, multiply));
        self.tried(n, &|len| {
            let (mut size, mut totals, mut checked) = (Size::default(), Vec::new(), small / 2.0);
            let watch = &mut |_, term: &_| {
                size = size.and(self.0.scalars.bits(term));
                push(&mut totals, size.bits)?;
                if size.bits > 1.5 * checked {
                    checked = size.bits;
                    // A result that may yet shrink must not fill the memory before it does.
                    if !forecast.fits(totals[(size.len - 1) / 2], size)? {
                        room_for(size.bits)?;
                    }
                }
                Ok(true)
            };
            solve(len, Course { relaxed, refusal, watch })
        })
    }

    /// `call(n)`, after far shorter calls. Those meet most refusals before `n` terms are laid out.
    fn tried(&self, n: usize, call: &dyn Fn(usize) -> Outcome<R>) -> Outcome<R> {
        let mut len = RELAXED_LEAF.1;
        while len < n / REHEARSED_SHARE {
            call(len)?;
            self.0.start(None, n)?;
            len *= REHEARSED_SHARE;
        }
        call(n)
    }

    /// `n` > 0 terms of f/g, for a `g` that is not empty.
    fn divided(
        &self,
        order: Order,
        [f, g]: [&[R::Value]; 2],
        n: usize,
        refusal: &dyn Fn(usize) -> Error,
    ) -> Outcome<R> {
        self.watched(n, &[f, g].map(|x| order.part(x, 0..n)), refusal, |n, course| {
            let (mut q, f, g) =
                (filled(self.0.scalars.zero(), n)?, order.part(f, 0..n), order.part(g, 0..n));
            order.split(&mut q, f.len()).0.clone_from_slice(f);
            self.0.run(&Recurrence::of_quotient(order, g), &mut q, course)?;
            Ok(q)
        })
    }

    /// Whether Newton's iteration is the way to `n` terms of f/g. It takes 1/g, which must be
    /// integral and no larger than the quotient.
    fn suits_newton(&self, order: Order, [f, g]: [&[R::Value]; 2], n: usize) -> Result<bool> {
        let first = &order.part(g, 0..1)[0];
        if g.len() <= SPARSE_SERIES
            || n <= QUOTIENT_SAMPLE
            || self.0.scalars.reciprocal(first).is_none()
        {
            return Ok(false);
        }
        if self.is_small(n, &[f, g]) {
            return Ok(true);
        }
        let len = QUOTIENT_SAMPLE.min(n / 8);
        let width = |f| {
            self.divided(order, [f, g], len, &|_| Error::DivisionByZero)
                .map(|q| self.size(&q).widest)
        };
        Ok(width(&[self.0.scalars.one()])? <= width(f)? + 1)
    }

    pub fn inverse(&self, g: &[R::Value], n: usize) -> Outcome<R> {
        if trimmed(self.0.scalars, part(g, 0..n)).len() <= SPARSE_SERIES {
            return self.quotient(&[self.0.scalars.one()], g, n);
        }
        reciprocal_of_constant(self.0.scalars, g)?;
        self.0.start(None, n)?;
        self.rehearsed(n, &[g], &|n| self.0.inverse(g, n))
    }

    pub fn quotient(&self, f: &[R::Value], g: &[R::Value], n: usize) -> Outcome<R> {
        let (value, g) =
            (canonical(self.0.scalars, g.first()), trimmed(self.0.scalars, part(g, 0..n)));
        let refusal = |_| Error::ConstantTermNotInvertible { value: Shown::of(&value) };
        match n {
            0 => Ok(Vec::new()),
            _ if self.0.scalars.is_zero(&value) => Err(refusal(0)),
            _ => self.by_newton_or_recurrence(Order::Rising, [f, g], n, &refusal, &|n| {
                self.0.quotient(f, g, n)
            }),
        }
    }

    /// An inverse that is too large does not show that the quotient is.
    fn by_newton_or_recurrence(
        &self,
        order: Order,
        operands: [&[R::Value]; 2],
        n: usize,
        refusal: &dyn Fn(usize) -> Error,
        newton: &dyn Fn(usize) -> Outcome<R>,
    ) -> Outcome<R> {
        if self.suits_newton(order, operands, n)? {
            self.0.start(None, n)?;
            if let Ok(q) = self.rehearsed(n, &operands, newton) {
                return Ok(q);
            }
        }
        self.divided(order, operands, n, refusal)
    }

    pub fn div_rem(&self, a: &[R::Value], b: &[R::Value]) -> Result<[Vec<R::Value>; 2]> {
        let refusal =
            |_| Error::LeadingCoefficientNotInvertible { value: Shown::of(&b[b.len() - 1]) };
        let newton = |n: usize| {
            let reversed = |x: &[R::Value]| collected(x.iter().rev().take(n).cloned());
            let mut q = self.0.quotient(&reversed(a)?, &reversed(b)?, n)?;
            q.reverse();
            Ok(q)
        };
        let q = self.by_newton_or_recurrence(
            Order::Falling,
            [a, b],
            a.len() + 1 - b.len(),
            &refusal,
            &newton,
        )?;
        self.0.remainder(a, b, &q).map(|r| [q, r])
    }

    pub fn log(&self, f: &[R::Value], n: usize) -> Outcome<R> {
        self.0.check_constant(f, n, 1)?;
        self.tried(n, &|len| {
            self.0.over_degrees(self.quotient(&self.0.by_degrees(part(f, 0..len), 0)?, f, len)?, n)
        })
    }

    pub fn exp(&self, f: &[R::Value], n: usize) -> Outcome<R> {
        self.0.check_constant(f, n, 0)?;
        let (f, refusal) =
            (trimmed(self.0.scalars, part(f, 0..n)), |max| Error::TooManyTerms { n, max });
        self.watched(n, &[f], &refusal, |n, course| {
            self.0.solve_exp(f, self.0.scalars.one(), n, course)
        })
    }

    /// f^(p/q), from its `first` term.
    fn power_by_recurrence(
        &self,
        f: &[R::Value],
        exponent: [&R::Value; 2],
        first: R::Value,
        n: usize,
    ) -> Outcome<R> {
        let refusal = |degree| Error::RootNotIntegral { degree };
        self.watched(n, &[f], &refusal, |n, course| {
            self.0.solve_power(f, exponent, first.clone(), n, course)
        })
    }

    pub fn sqrt(&self, f: &[R::Value], n: usize) -> Outcome<R> {
        let half = [&self.0.integer(1), &self.0.integer(2)];
        self.0.sqrt_by(f, n, |first, f, n| self.power_by_recurrence(f, half, first, n))
    }

    pub fn pow(&self, f: &[R::Value], exponent: Exponent, n: usize) -> Outcome<R> {
        self.0.pow_by(f, exponent, n, |f, n| {
            // With a second term in x^gap, the term in x^(k·gap) is a multiple of f(0)^(e − k).
            let gap = f[1..].iter().position(|x| !self.0.is_zero(x)).map_or(n, |i| i + 1);
            let e = exponent.saturated() as f64;
            let count = (n.div_ceil(gap) as f64).min(e);
            let least = count * (e - (count - 1.0) / 2.0) * (self.0.scalars.bits(&f[0]) - 1) as f64;
            // Squaring the first term alone takes as much room as any product.
            room_for((WORKING_ROOM.0 * least).max(WORKING_ROOM.1 * least / count))?;
            // A long recurrence takes more products than squaring does, unless those are many or huge.
            let is_dense = f.len() > RELAXED_LEAF.1 && n > QUOTIENT_SAMPLE && least == 0.0;
            if exponent.saturated() >= LARGE_EXPONENT.pow(if is_dense { 2 } else { 1 }) {
                let fraction = [&self.0.image(exponent), &self.0.integer(1)];
                return self.power_by_recurrence(
                    f,
                    fraction,
                    self.0.scalar_power(&f[0], exponent),
                    n,
                );
            }
            self.rehearsed(n, &[f], &|n| self.0.pow_by_squaring(part(f, 0..n), exponent, n))
        })
    }

    pub fn compose(&self, f: &[R::Value], g: &[R::Value], n: usize) -> Outcome<R> {
        let (mut composed, f) = (self.0.start(None, n)?, trimmed(self.0.scalars, f));
        let (c, g) = (canonical(self.0.scalars, g.first()), trimmed(self.0.scalars, part(g, 0..n)));
        let from_start = |n: usize| {
            if self.0.scalars.is_zero(&c) || f.len() / 4 <= n {
                return self.0.compose(f, g, n);
            }
            // Few terms of f(x + c) are wanted, and the others may be far too many to hold.
            let shifted = self.0.compose_by_halves(f, &[c.clone(), self.0.scalars.one()], n)?;
            let mut inner = copied(g)?;
            inner[0] = self.0.scalars.zero();
            self.0.compose(&shifted, &inner, n)
        };
        composed.append(&mut self.rehearsed(n.min(composed_len(f, g)), &[f, g], &from_start)?);
        self.0.pad(&mut composed, n)?;
        Ok(composed)
    }

    pub fn revert(&self, f: &[R::Value], n: usize) -> Outcome<R> {
        self.0.revert_by(f, n, |f, _| self.rehearsed(n, &[f], &|n| self.0.revert(f, n)))
    }

    pub fn taylor_shift(&self, f: &[R::Value], c: &R::Value) -> Outcome<R> {
        let terms = trimmed(self.0.scalars, f);
        let of_top = |n| self.0.shifted(&terms[terms.len() - n..], c);
        let mut shifted =
            self.rehearsed(terms.len(), &[terms, core::slice::from_ref(c)], &of_top)?;
        self.0.pad(&mut shifted, f.len())?;
        Ok(shifted)
    }

    /// A sequence may obey a shorter recurrence, and then need not grow as this one's other solutions do.
    pub fn distant_term(&self, f: &[R::Value], first: &[R::Value], n: u64) -> Result<R::Value> {
        let [mut p, mut q] = self.0.generating_function(f, first)?;
        if n / first.len() as u64 > FAR_TERM_RATIO {
            // The common factor divides Q, so it starts with ±1.
            let mut common = gcd(self.0.ring, &p, &q)?;
            let sign = common[0].clone();
            self.0.each().scale(&mut common, &sign);
            let len = q.len() + 1 - common.len();
            if len == 1 {
                return Ok(self.0.scalars.zero());
            }
            [p, q] = [self.quotient(&p, &common, len - 1)?, self.quotient(&q, &common, len)?];
        }
        self.0.term_of_fraction([p, q], n)
    }

    /// The divided differences of a polynomial of integers are integers, and the other way round.
    pub fn interpolate(&self, points: &[R::Value], values: &[R::Value]) -> Outcome<R> {
        let (scalars, mut f) = (self.0.scalars, self.0.reduced(values, 0..values.len())?);
        differences::interpolate(scalars, points, &mut f, |x, y| scalars.quotient(x, y))
            .map_err(|pair| self.0.inseparable(points, pair))?;
        Ok(f)
    }

    pub fn with_roots(&self, roots: &[R::Value]) -> Outcome<R> {
        self.rehearsed(roots.len(), &[roots], &|n| self.0.with_roots(&roots[..n]))
    }

    pub fn product_of(&self, factors: Vec<&[R::Value]>) -> Outcome<R> {
        if factors.iter().any(|f| trimmed(self.0.scalars, f).is_empty()) {
            let len = factors
                .iter()
                .try_fold(1, |len: usize, f| Some(len.saturating_add(f.len().checked_sub(1)?)));
            return filled(self.0.scalars.zero(), len.unwrap_or(0));
        }
        self.rehearsed(factors.len(), &factors, &|n| self.0.product_of(copied(&factors[..n])?))
    }
}
