//! One run of a method on floats, and two that confirm each other.

use alloc::vec::Vec;
use core::iter::zip;
use core::ops::Range;

use super::agreement::{JITTER, are_near, tolerance};
use crate::algebra::polynomials::{Outcome, Polynomials};
use crate::buffers::{collected, filled};
use crate::coefficients::Algebra;
use crate::error::Result;
use crate::job::Job;
use crate::scalars::{Division, Scalars};

/// How a run multiplies.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Products {
    Planned,
    ByDefinition,
}

/// The calls over floats. By itself, it multiplies as the textbook does.
pub struct Rounded<'a, R: Algebra + ?Sized> {
    pub(super) exact: &'a Polynomials<'a, R>,
    pub(super) scalars: &'a R::ProductKind,
    pub(super) products: Products,
    is_jittered: bool,
}

impl<'a, R: Algebra + ?Sized> Rounded<'a, R> {
    pub fn new(exact: &'a Polynomials<'a, R>) -> Self {
        Self { exact, scalars: exact.scalars, products: Products::ByDefinition, is_jittered: false }
    }

    /// What `method` gives for this `argument` in the first of the `ways` that a second run confirms.
    pub(super) fn confirmed(
        &self,
        ways: &[Products],
        argument: &[R::Value],
        method: &dyn Fn(&Self) -> Outcome<R>,
    ) -> Result<Option<Vec<R::Value>>> {
        let parts = |x: &R::Value| self.scalars.coordinates(x).unwrap_or_default();
        for &products in ways.iter().filter(|_| self.scalars.epsilon().is_some()) {
            let first = method(&Self { products, ..*self })?;
            let Some(most) = tolerance(self.scalars, [&first, &[]], argument) else { continue };
            let second = method(&Self { products, is_jittered: true, ..*self })?;
            if zip(&first, &second).all(|(x, y)| are_near(parts(x), parts(y), most)) {
                return Ok(Some(first));
            }
        }
        Ok(None)
    }

    /// What a `linear` map makes of `x`, which a second run has it round differently.
    pub(super) fn jittered(
        &self,
        x: &[R::Value],
        linear: impl FnOnce(&[R::Value]) -> Outcome<R>,
    ) -> Outcome<R> {
        if !self.is_jittered {
            return linear(x);
        }
        let jitter = self.scalars.integer(JITTER);
        let mut image =
            linear(&collected(x.iter().map(|x| self.exact.times(x.clone(), &jitter)))?)?;
        image.iter_mut().for_each(|x| self.divide(x, &jitter));
        Ok(image)
    }

    /// `y` has been found to have an inverse.
    pub(super) fn divide(&self, x: &mut R::Value, y: &R::Value) {
        if let Some(quotient) = self.scalars.quotient(x, y) {
            *x = quotient;
        }
    }

    /// The coefficients of a·b in `range`, as far as there are any. Both are canonical.
    pub(super) fn product(
        &self,
        a: &[R::Value],
        b: &[R::Value],
        range: Range<usize>,
    ) -> Outcome<R> {
        self.jittered(a, |a| match self.products {
            Products::Planned => self.exact.product(a, b, range),
            Products::ByDefinition => self.product_by_definition(Job::whole(a, b).within(range)),
        })
    }

    /// Zeros at either end cost nothing: a high power underflows to those.
    fn product_by_definition(&self, job: Job<&[R::Value]>) -> Outcome<R> {
        let (Job { a, b, first, len, .. }, is_term) =
            (job.long_by_short(), |x: &_| !self.scalars.is_zero(x));
        let (mut out, end) = (
            filled(self.scalars.zero(), len)?,
            a.iter().rposition(is_term).map_or(0, |top| top + 1),
        );
        let start = a.iter().position(is_term).unwrap_or(0);
        for (j, factor) in b.iter().enumerate().filter(|(_, factor)| is_term(factor)) {
            let from = start.max(first.saturating_sub(j));
            if let (Some(sums), Some(row)) = (out.get_mut(from + j - first..), a.get(from..end)) {
                self.exact.each().add_multiple(sums, row, factor);
            }
        }
        Ok(out)
    }
}
