//! Choosing the method for a product, and running it.

#![allow(clippy::missing_errors_doc, reason = "only the hidden `internal` module shows these")]

use alloc::vec::Vec;

use tft_rings::InstructionSet;

use crate::coefficients::{Coefficients, Kind};
use crate::error::Result;
use crate::job::{Job, Lengths};
use crate::method::requests::{Product, Request};
use crate::plan::{Call, Goal, Planner};
use crate::setting::Setting;
use crate::spectra::Spectra;

/// A product that returns its coefficients, of which there is one at least.
pub struct Multiplication<'a, K: Kind + ?Sized> {
    pub(super) setting: Setting<'a, K>,
    /// The operands, and which coefficients are wanted.
    pub job: Job<&'a [K::Value]>,
    /// What is kept of `job.b`.
    pub(super) spectra: &'a Spectra<K::Value>,
}

impl<'a, K: Kind + ?Sized> Multiplication<'a, K> {
    /// The job over a ring, with nothing kept of it.
    #[inline]
    pub fn new<R>(ring: &'a R, job: Job<&'a [K::Value]>) -> Self
    where
        R: Coefficients<Value = K::Value, ProductKind = K> + ?Sized,
    {
        Self::within(ring.product_setting(), job)
    }

    #[inline]
    pub(crate) fn within(setting: Setting<'a, K>, job: Job<&'a [K::Value]>) -> Self {
        Self { setting, job, spectra: &Spectra::None }
    }

    /// The cheapest plan for a goal, if one costs less than `bound`.
    pub(crate) fn plan_below(&self, goal: Goal, bound: f64) -> Option<Plan<K>> {
        Plan::cheapest(self.setting, &Request::of(self.job, self.spectra), goal, bound)
    }
}

impl<K: Kind + ?Sized> Call for Multiplication<'_, K> {
    type Method = K::Method;
    type Output = Vec<K::Value>;

    fn ceiling(&self) -> InstructionSet {
        self.setting.processor.set
    }

    fn offer(&self, planner: &mut Planner<K::Method>) {
        self.setting.kind.offer(planner, &Request::of(self.job, self.spectra));
    }

    fn run(&mut self, method: K::Method) -> Result<Vec<K::Value>> {
        let Self { setting, job, spectra } = *self;
        setting.processor.latched(|processor| {
            setting.kind.multiply(method, Product { job, spectra, processor }, setting.safety)
        })
    }

    #[inline]
    fn multiply(&mut self) -> Result<Vec<K::Value>> {
        match self.setting.kind.trivial_product(self.ceiling(), self.job) {
            Some(product) => self.setting.processor.poll().and(product),
            None => self.run(self.plan().choice()),
        }
    }
}

/// The method for jobs of one shape, whose operands are no larger than those that it was chosen for.
pub struct Plan<K: Kind + ?Sized> {
    /// The shape of the jobs.
    pub job: Lengths,
    /// How they are multiplied.
    pub method: K::Method,
    /// The estimated time of each.
    pub cost: f64,
}

copied!([K: Kind + ?Sized] Plan<K>);

impl<K: Kind + ?Sized> Plan<K> {
    /// The cheapest plan for a goal, if one costs less than `bound`.
    pub(super) fn cheapest(
        setting: Setting<K>,
        request: &Request<K::Value>,
        goal: Goal,
        bound: f64,
    ) -> Option<Self> {
        let mut planner = Planner::new(setting.processor.set, goal).below(bound);
        setting.kind.offer(&mut planner, request);
        Some(Self { job: request.job, method: planner.best()?, cost: planner.cost() })
    }

    /// Multiplies operands of the planned lengths.
    pub(crate) fn multiply(
        &self,
        setting: Setting<K>,
        a: &[K::Value],
        b: &[K::Value],
    ) -> Result<Vec<K::Value>> {
        self.run(setting, [a, b], &Spectra::None)
    }

    pub(super) fn run(
        &self,
        setting: Setting<K>,
        [a, b]: [&[K::Value]; 2],
        spectra: &Spectra<K::Value>,
    ) -> Result<Vec<K::Value>> {
        assert_eq!([a.len(), b.len()], [self.job.a, self.job.b]);
        Multiplication { setting, job: self.job.on(a, b), spectra }.run(self.method)
    }
}
