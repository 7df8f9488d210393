//! Products of one shape, which are planned once for any canonical operands.

use alloc::vec::Vec;
use core::ops::Range;

use super::kept::{Form, Kept};
use crate::coefficients::{Coefficients, Kind, MethodOf};
use crate::error::Result;
use crate::job::{Job, Lengths, Wrap};
use crate::method::orders::{Product, Request};
use crate::plan::{Goal, Planner};
use crate::spectra::Spectra;
use crate::threads::Processor;
use crate::tuning::KEPT_SHARE;

/// A job, and its cheapest method.
pub struct Plan<'r, R: Coefficients + ?Sized> {
    ring: &'r R,
    job: Lengths,
    method: MethodOf<'r, R>,
    /// With the transform of a factor taken for free.
    pub cost: f64,
}

// In each of these, the operand that will change is given as all −1: no canonical value is larger.
impl<'r, R: Coefficients + ?Sized> Plan<'r, R> {
    pub fn whole(ring: &'r R, a: &[R::Value], b: &[R::Value]) -> Self {
        Self::cheapest(ring, Job::of(a, b), Goal::Product).expect("the definition applies")
    }

    /// Every term of both operands reaches the `wanted` coefficients.
    pub fn part(ring: &'r R, a: &[R::Value], factor: &[R::Value], wanted: Range<usize>) -> Self {
        let job = Job { first: wanted.start, len: wanted.len(), ..Job::whole(a, factor) };
        Self::cheapest(ring, job, Goal::Factor).expect("the definition applies")
    }

    /// Modulo x^L ∓ 1 for the length L of the factor, if some method takes that without the whole.
    pub fn wrapped(ring: &'r R, a: &[R::Value], factor: &[R::Value], wrap: Wrap) -> Option<Self> {
        let job = Job { len: factor.len(), ..Job::whole(a, factor) };
        let plan = Self::cheapest(ring, job, Goal::Wrapped(wrap))?;
        Some(Self { cost: KEPT_SHARE * plan.cost, ..plan })
    }

    fn cheapest(ring: &'r R, job: Job<&[R::Value]>, goal: Goal) -> Option<Self> {
        let mut planner = Planner::new(ring.product_ceiling(), goal);
        ring.product_kind().offer(&mut planner, &Request::of(job, &Spectra::None));
        Some(Self { ring, job: job.lengths(), method: planner.best()?, cost: planner.cost() })
    }

    pub fn multiply(&self, a: &[R::Value], b: &[R::Value]) -> Result<Vec<R::Value>> {
        self.run(a, b, &Spectra::None)
    }

    fn run(
        &self,
        a: &[R::Value],
        b: &[R::Value],
        spectra: &Spectra<R::Value>,
    ) -> Result<Vec<R::Value>> {
        let job = self.job.on(a, b);
        assert_eq!([job.a.len(), job.b.len()], [self.job.a, self.job.b]);
        let processor = Processor::serial(self.ring.product_ceiling());
        self.ring.product_kind().multiply(self.method, Product { job, spectra, processor })
    }

    /// Transforms the factor that it was made for.
    pub fn keep(self, factor: Vec<R::Value>) -> Result<ByFactor<'r, R>> {
        let form = Form { ring: self.ring, method: Some(self.method), other_len: self.job.a };
        Ok(ByFactor { factor: form.factor(factor)?, plan: self })
    }
}

/// A plan, with its factor.
pub struct ByFactor<'r, R: Coefficients + ?Sized> {
    plan: Plan<'r, R>,
    factor: Kept<R::Value>,
}

impl<R: Coefficients + ?Sized> ByFactor<'_, R> {
    /// How many coefficients it gives.
    pub fn len(&self) -> usize {
        self.plan.job.len
    }

    pub fn times(&self, a: &[R::Value]) -> Result<Vec<R::Value>> {
        self.plan.run(a, self.factor.coefficients(), self.factor.spectra())
    }
}
