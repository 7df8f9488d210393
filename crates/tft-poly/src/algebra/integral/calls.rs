//! The calls over the integers.

use alloc::vec::Vec;

use num_bigint::BigInt;

use super::growth::{Forecast, Size};
use super::words::WordPower;
use super::{IntegerKind, Integral};
use crate::Shown;
use crate::algebra::exact::composition::composed_len;
use crate::algebra::exact::relaxed::Course;
use crate::algebra::exact::{Multiply, Outcome, part};
use crate::algebra::exponent::Exponent;
use crate::algebra::recurrence::{Order, Recurrence};
use crate::algebra::truncated::Truncated;
use crate::algebra::{canonical, differences, reciprocal_of_constant, trimmed};
use crate::buffers::{collected, copied, filled, room_for};
use crate::error::{Error, Result};
use crate::scalars::signed;
use crate::tuning::{
    BY_PRODUCTS, BY_TERMS, FAR_TERM_RATIO, LARGE_EXPONENT, QUOTIENT_SAMPLE, WORD_SHIFT_TERMS,
};

impl<R: IntegerKind> Integral<'_, R> {
    /// `call(n)` by products, once the forecast allows it.
    fn foreseen(
        &self,
        n: usize,
        inputs: &[&[BigInt]],
        call: &dyn Fn(usize) -> Outcome<R>,
    ) -> Outcome<R> {
        Forecast::new(n, inputs, BY_PRODUCTS).rehearse(call)?;
        call(n)
    }

    /// Has `solve` run a recurrence of `n` terms by the last of the `inputs`, for as long as the forecast allows it.
    /// `solve` is told how many terms to take, as it is first rehearsed on fewer.
    fn recurring(
        &self,
        n: usize,
        inputs: &[&[BigInt]],
        refusal: &dyn Fn(usize) -> Error,
        solve: impl Fn(usize, Course<BigInt>) -> Outcome<R>,
    ) -> Outcome<R> {
        let leaf = self.exact.crossovers.relaxed_integers;
        let is_short = inputs.last().is_none_or(|weights| weights.len() <= leaf);
        let forecast = Forecast::new(n, inputs, if is_short { BY_TERMS } else { BY_PRODUCTS });
        let multiply: Multiply<_> = &|a, b, range| self.exact.product(a, b, range);
        let relaxed = (!is_short).then_some((leaf, multiply));
        let call = |len| {
            let mut watch = forecast.watch();
            solve(
                len,
                Course { relaxed, refusal, watch: &mut |_, term| watch(term).map(|()| true) },
            )
        };
        forecast.rehearse(&call)?;
        call(n)
    }

    /// `n` > 0 terms of f/g, for a `g` that is not empty.
    fn divided(
        &self,
        order: Order,
        [f, g]: [&[BigInt]; 2],
        n: usize,
        refusal: &dyn Fn(usize) -> Error,
    ) -> Outcome<R> {
        self.recurring(n, &[f, g].map(|x| order.part(x, 0..n)), refusal, |n, course| {
            let mut q = filled(self.scalars.zero(), n)?;
            let f = order.part(f, 0..n);
            let g = order.part(g, 0..n);
            order.split(&mut q, f.len()).0.clone_from_slice(f);
            self.exact.run(&Recurrence::of_quotient(order, g), &mut q, course)?;
            Ok(q)
        })
    }

    /// Whether Newton's iteration is the way to `n` terms of f/g. It takes 1/g, which must be
    /// integral and no larger than the quotient.
    fn suits_newton(&self, order: Order, [f, g]: [&[BigInt]; 2], n: usize) -> Result<bool> {
        let first = &order.part(g, 0..1)[0];
        if g.len() <= self.exact.crossovers.sparse_series
            || n <= QUOTIENT_SAMPLE
            || self.scalars.reciprocal(first).is_none()
        {
            return Ok(false);
        }
        if Forecast::new(n, &[f, g], BY_PRODUCTS).is_harmless {
            return Ok(true);
        }
        let len = QUOTIENT_SAMPLE.min(n / 8);
        let width = |f| {
            self.divided(order, [f, g], len, &|_| Error::DivisionByZero)
                .map(|q| Size::of(&q).widest)
        };
        Ok(width(&[self.scalars.one()])? <= width(f)? + 1)
    }

    pub fn sum(&self, a: &[BigInt], b: &[BigInt], subtract: bool) -> Outcome<R> {
        let mut sums = self.exact.start(None, a.len().max(b.len()))?;
        sums.extend(a.iter().zip(b).map(|(x, y)| signed::sum(x, y, subtract)));
        sums.extend_from_slice(part(a, b.len()..a.len()));
        sums.extend(b.iter().skip(a.len()).map(|y| if subtract { -y } else { y.clone() }));
        Ok(sums)
    }

    pub fn inverse(&self, g: &[BigInt], n: usize) -> Outcome<R> {
        if trimmed(self.scalars, part(g, 0..n)).len() <= self.exact.crossovers.sparse_series {
            return self.quotient(&[self.scalars.one()], g, n);
        }
        reciprocal_of_constant(self.scalars, g)?;
        self.exact.start(None, n)?;
        self.foreseen(n, &[g], &|n| self.exact.inverse(g, n))
    }

    pub fn quotient(&self, f: &[BigInt], g: &[BigInt], n: usize) -> Outcome<R> {
        let value = canonical(self.scalars, g.first());
        let g = trimmed(self.scalars, part(g, 0..n));
        let refusal = |_| Error::ConstantTermNotInvertible { value: Shown::of(&value) };
        match n {
            0 => Ok(Vec::new()),
            _ if self.scalars.is_zero(&value) => Err(refusal(0)),
            _ => self.by_newton_or_recurrence(Order::Rising, [f, g], n, &refusal, &|n| {
                self.exact.quotient(f, g, n)
            }),
        }
    }

    /// An inverse that is too large does not show that the quotient is.
    fn by_newton_or_recurrence(
        &self,
        order: Order,
        operands: [&[BigInt]; 2],
        n: usize,
        refusal: &dyn Fn(usize) -> Error,
        newton: &dyn Fn(usize) -> Outcome<R>,
    ) -> Outcome<R> {
        if self.suits_newton(order, operands, n)? {
            self.exact.start(None, n)?;
            match Forecast::new(n, &operands, BY_PRODUCTS).rehearse(newton) {
                Ok(()) => return newton(n),
                Err(Error::OutOfMemory { .. }) => {}
                Err(error) => return Err(error),
            }
        }
        self.divided(order, operands, n, refusal)
    }

    pub fn div_rem(&self, a: &[BigInt], b: &[BigInt]) -> Result<[Vec<BigInt>; 2]> {
        if let Some(found) = self.by_substitution(a, b)? {
            return Ok(found);
        }
        let refusal =
            |_| Error::LeadingCoefficientNotInvertible { value: Shown::of(&b[b.len() - 1]) };
        let newton = |n: usize| {
            let reversed = |x: &[BigInt]| collected(x.iter().rev().take(n).cloned());
            let mut q = self.exact.quotient(&reversed(a)?, &reversed(b)?, n)?;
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
        self.exact.remainder(a, b, &q).map(|r| [q, r])
    }

    pub fn log(&self, f: &[BigInt], n: usize) -> Outcome<R> {
        self.exact.check_constant(f, n, 1)?;
        self.foreseen(n, &[f], &|len| {
            self.exact.over_degrees(
                self.quotient(&self.exact.by_degrees(part(f, 0..len), 0)?, f, len)?,
                n,
            )
        })
    }

    pub fn exp(&self, f: &[BigInt], n: usize) -> Outcome<R> {
        self.exact.check_constant(f, n, 0)?;
        let f = trimmed(self.scalars, part(f, 0..n));
        let refusal = |max| Error::TooManyTerms { n, max };
        self.recurring(n, &[f], &refusal, |n, course| {
            self.exact.solve_exp(f, self.scalars.one(), n, course)
        })
    }

    /// f^(p/q), from its `first` term.
    fn power_by_recurrence(
        &self,
        f: &[BigInt],
        exponent: [&BigInt; 2],
        first: BigInt,
        n: usize,
    ) -> Outcome<R> {
        let refusal = |degree| Error::RootNotIntegral { degree };
        self.recurring(n, &[f], &refusal, |n, course| {
            self.exact.solve_power(f, exponent, first.clone(), n, course)
        })
    }

    pub fn sqrt(&self, f: &[BigInt], n: usize) -> Outcome<R> {
        let half = [&self.exact.integer(1), &self.exact.integer(2)];
        self.exact.sqrt_by(f, n, |first, f, n| self.power_by_recurrence(f, half, first, n))
    }

    pub fn pow(&self, f: &[BigInt], exponent: Exponent, n: usize) -> Outcome<R> {
        self.exact.pow_by(f, exponent, n, |f, n| {
            // With a second term in x^gap, the term in x^(k·gap) is a multiple of f(0)^(e − k).
            let gap = f[1..].iter().position(|x| !self.exact.is_zero(x)).map_or(n, |i| i + 1);
            let e = exponent.saturated() as f64;
            let count = (n.div_ceil(gap) as f64).min(e);
            let least = count * (e - (count - 1.0) / 2.0) * (self.scalars.bits(&f[0]) - 1) as f64;
            // Squaring the first term alone takes as much room as any product.
            room_for(
                (BY_TERMS.working_room * least).max(BY_PRODUCTS.working_room * least / count),
            )?;
            let is_short = f.len() <= self.exact.crossovers.relaxed_integers && f.len() as f64 <= e;
            if let Some(power) =
                is_short.then(|| WordPower::new(f, exponent.saturated(), n)).flatten()
            {
                let first = &self.exact.scalar_power(&f[0], exponent);
                let processor = self.exact.setting.processor;
                let terms =
                    |n, course: Course<BigInt>| power.terms(processor, first.clone(), n, course);
                return self.recurring(n, &[f], &|degree| Error::RootNotIntegral { degree }, terms);
            }
            // A long recurrence takes more products than squaring does, unless those are many or huge.
            let is_dense = f.len() > self.exact.crossovers.relaxed_integers
                && n > QUOTIENT_SAMPLE
                && least == 0.0;
            if exponent.saturated() >= LARGE_EXPONENT.pow(if is_dense { 2 } else { 1 }) {
                let fraction = [&self.exact.image(exponent), &self.exact.integer(1)];
                return self.power_by_recurrence(
                    f,
                    fraction,
                    self.exact.scalar_power(&f[0], exponent),
                    n,
                );
            }
            self.foreseen(n, &[f], &|n| self.exact.pow_by_squaring(part(f, 0..n), exponent, n))
        })
    }

    pub fn whole_pow(&self, f: &[BigInt], exponent: Exponent) -> Outcome<R> {
        self.pow(f, exponent, exponent.power_len(f.len()))
    }

    pub fn monic(&self, f: &[BigInt]) -> Outcome<R> {
        self.div_rem(f, &f[f.len() - 1..]).map(|[quotient, _]| quotient)
    }

    pub fn compose(&self, f: &[BigInt], g: &[BigInt], n: usize) -> Outcome<R> {
        let mut composed = self.exact.start(None, n)?;
        let f = trimmed(self.scalars, f);
        let c = canonical(self.scalars, g.first());
        let g = trimmed(self.scalars, part(g, 0..n));
        let from_start = |n: usize| {
            if self.scalars.is_zero(&c) || f.len() / 4 <= n {
                return self.exact.compose(f, g, n);
            }
            // Few terms of f(x + c) are wanted, and the others may be far too many to hold.
            let shifted =
                self.exact.compose_by_halves(f, alloc::vec![c.clone(), self.scalars.one()], n)?;
            let mut inner = copied(g)?;
            inner[0] = self.scalars.zero();
            self.exact.compose(&shifted, &inner, n)
        };
        composed.append(&mut self.foreseen(n.min(composed_len(f, g)), &[f, g], &from_start)?);
        self.exact.pad(&mut composed, n)?;
        Ok(composed)
    }

    pub fn revert(&self, f: &[BigInt], n: usize) -> Outcome<R> {
        self.exact.revert_by(f, n, |f, _| self.foreseen(n, &[f], &|n| self.exact.revert(f, n)))
    }

    pub fn taylor_shift(&self, f: &[BigInt], c: &BigInt) -> Outcome<R> {
        let terms = trimmed(self.scalars, f);
        let of_top = |n: usize| {
            let top = &terms[terms.len() - n..];
            let Some(word) = signed::small(c).filter(|&word| word != 0) else {
                return self.exact.shifted(top, c);
            };
            let mut shifted = self.exact.copy(top)?;
            // Leaves of one length are joined with the least waste.
            let leaf = n.div_ceil(n.div_ceil(WORD_SHIFT_TERMS).next_power_of_two()).max(1);
            self.exact.shift_by_halves(&mut shifted, leaf, |leaf| signed::shift(leaf, word))?;
            Ok(shifted)
        };
        let mut shifted =
            self.foreseen(terms.len(), &[terms, core::slice::from_ref(c)], &of_top)?;
        self.exact.pad(&mut shifted, f.len())?;
        Ok(shifted)
    }

    /// A sequence may obey a shorter recurrence, and then need not grow as this one's other solutions do.
    pub fn distant_term(&self, f: &[BigInt], first: &[BigInt], n: u64) -> Result<BigInt> {
        let [mut p, mut q] = self.exact.generating_function(f, first)?;
        if n / first.len() as u64 > FAR_TERM_RATIO {
            // The common factor divides Q, so it starts with ±1.
            let [mut common, ..] = self.gcd([&p, &q], false)?;
            let sign = common[0].clone();
            self.exact.each().scale(&mut common, &sign);
            let len = q.len() + 1 - common.len();
            if len == 1 {
                return Ok(self.scalars.zero());
            }
            [p, q] = [self.quotient(&p, &common, len - 1)?, self.quotient(&q, &common, len)?];
        }
        self.exact.term_of_fraction(self, [p, q], n)
    }

    /// The divided differences of a polynomial of integers are integers, and the other way round.
    pub fn interpolate(&self, points: &[BigInt], values: &[BigInt]) -> Outcome<R> {
        let mut f = copied(values)?;
        let quotient = |x: &_, y: &_| self.scalars.quotient(x, y);
        let refusal = |pair| self.exact.inseparable(points, pair);
        differences::interpolate(
            self.scalars,
            self.exact.setting.processor,
            points,
            &mut f,
            quotient,
            refusal,
        )?;
        Ok(f)
    }

    pub fn with_roots(&self, roots: &[BigInt]) -> Outcome<R> {
        self.foreseen(roots.len(), &[roots], &|n| self.exact.with_roots(&roots[..n]))
    }

    pub fn product_of(&self, factors: Vec<&[BigInt]>) -> Outcome<R> {
        if factors.iter().any(|f| trimmed(self.scalars, f).is_empty()) {
            let len = factors
                .iter()
                .try_fold(1, |len: usize, f| Some(len.saturating_add(f.len().checked_sub(1)?)));
            return filled(self.scalars.zero(), len.unwrap_or(0));
        }
        self.foreseen(factors.len(), &factors, &|n| self.exact.product_of(copied(&factors[..n])?))
    }
}
