//! The series that are solutions of recurrences, for floats and for integers.

use alloc::vec::Vec;

use super::{Multiply, Outcome, Polynomials, part};
use crate::algebra::recurrence::{Order, Recurrence, Stage};
use crate::buffers::collected;
use crate::coefficients::Divisible;
use crate::error::{Error, Result};

/// How a recurrence is run.
pub struct Course<'a, V> {
    /// How many terms are solved one at a time, and what takes them to the later ones.
    pub relaxed: Option<(usize, Multiply<'a, V>)>,
    /// The error for a term that cannot be divided.
    pub refusal: &'a dyn Fn(usize) -> Error,
    /// Is shown each term, with its number, and tells whether the rest are worth solving.
    pub watch: &'a mut dyn FnMut(usize, &V) -> Result<bool>,
}

impl<R: Divisible + ?Sized> Polynomials<'_, R> {
    /// Turns the right sides in `x` into the solution. Terms that are not worth solving become
    /// 0 times the last one.
    pub fn run(
        &self,
        recurrence: &Recurrence<R::Value>,
        x: &mut [R::Value],
        course: Course<R::Value>,
    ) -> Result<()> {
        let n = x.len();
        let order = recurrence.order;
        let leaf = course.relaxed.map_or(n.max(1), |(leaf, _)| leaf);
        for stage in recurrence.stages(n, leaf) {
            for k in stage.solved.clone() {
                self.poll()?;
                if !recurrence.solve(self.scalars, x, stage.solved.start..k, k) {
                    return Err((course.refusal)(k));
                }
                let last = &order.part(x, k..k + 1)[0];
                if !(course.watch)(k, last)? {
                    let lost = self.times(self.scalars.zero(), last);
                    order.split(x, k + 1).1.fill(lost);
                    return Ok(());
                }
            }
            if let Some((_, multiply)) = course.relaxed.filter(|_| !stage.to.is_empty()) {
                self.push(recurrence, x, &stage, multiply)?;
            }
        }
        Ok(())
    }

    fn push(
        &self,
        recurrence: &Recurrence<R::Value>,
        x: &mut [R::Value],
        stage: &Stage,
        multiply: Multiply<R::Value>,
    ) -> Result<()> {
        let order = recurrence.order;
        let (earlier, later) = recurrence.order.split(x, stage.to.start);
        let from = order.part(earlier, stage.from.clone());
        let product = |weights: &[R::Value]| {
            multiply(from, weights, order.places(stage.wanted(), from.len() + weights.len() - 1))
        };
        let terms = product(recurrence.weights)?;
        self.each().accumulate(order.split(later, terms.len()).0, &terms, true);
        if let Some(slope) = recurrence.slope.filter(|slope| !slope.is_empty()) {
            let terms = self.by_degrees(&product(slope)?, stage.to.start)?;
            self.each().accumulate(later, &terms, true);
        }
        Ok(())
    }

    /// Each term times its degree, where the first has this one.
    pub fn by_degrees(&self, terms: &[R::Value], first: usize) -> Outcome<R> {
        collected(
            terms.iter().enumerate().map(|(i, x)| self.times(self.integer((first + i) as u64), x)),
        )
    }

    /// Each term after the first over its degree, on the way to `n` terms.
    pub fn over_degrees(&self, mut terms: Vec<R::Value>, n: usize) -> Outcome<R> {
        for (max, x) in terms.iter_mut().enumerate().skip(1) {
            *x = self
                .scalars
                .quotient(x, &self.integer(max as u64))
                .ok_or(Error::TooManyTerms { n, max })?;
        }
        Ok(terms)
    }

    /// `n` terms of the g with g(0) = `first` and q·f·g′ = p·f′·g, which is a multiple of f^(p/q).
    pub fn solve_power(
        &self,
        f: &[R::Value],
        [p, q]: [&R::Value; 2],
        first: R::Value,
        n: usize,
        course: Course<R::Value>,
    ) -> Outcome<R> {
        let mut slope = self.reduced(f, 0..n)?;
        let mut scale = self.negative(p);
        self.scalars.sub(&mut scale, q);
        let mut weights = self.by_degrees(&slope[1..], 1)?;
        self.each().scale(&mut weights, &scale);
        self.each().scale(&mut slope, q);
        self.solve_from(first, n, [&weights, &slope], course)
    }

    /// `n` terms of the g with g(0) = `first` and g′ = f′·g, which is a multiple of exp f.
    pub fn solve_exp(
        &self,
        f: &[R::Value],
        first: R::Value,
        n: usize,
        course: Course<R::Value>,
    ) -> Outcome<R> {
        let mut weights = Vec::new();
        self.subtract(&mut weights, &self.by_degrees(&self.reduced(part(f, 0..n), 1..n)?, 1)?)?;
        self.solve_from(first, n, [&weights, &[self.scalars.one()]], course)
    }

    /// The first term of `slope` is the divisor.
    fn solve_from(
        &self,
        first: R::Value,
        n: usize,
        [weights, slope]: [&[R::Value]; 2],
        course: Course<R::Value>,
    ) -> Outcome<R> {
        let mut g = self.start(Some(first), n)?;
        self.pad(&mut g, n)?;
        let order = Order::Rising;
        let divisor = &slope[0];
        let slope = Some(&slope[1..]);
        self.run(&Recurrence { order, weights, divisor, slope }, &mut g, course)?;
        Ok(g)
    }
}
