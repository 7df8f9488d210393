//! An operand that is transformed once, for several products.

#![allow(clippy::missing_errors_doc, reason = "only the hidden `internal` module shows these")]

use alloc::vec::Vec;
use core::ops::Range;

use super::plan::{Multiplication, Plan};
use crate::coefficients::Kind;
use crate::error::Result;
use crate::job::Job;
use crate::method::requests::{Keeping, Request};
use crate::method::transform::Role;
use crate::plan::{Call, Goal};
use crate::scalars::Scalars;
use crate::setting::Setting;
use crate::spectra::Spectra;

/// An operand with the plan for its products, and the spectra that this plan's method has made of it.
/// `C` holds its coefficients.
pub struct Factor<K: Kind + ?Sized, C = Vec<<K as Scalars>::Value>> {
    coefficients: C,
    plan: Option<Plan<K>>,
    spectra: Spectra<K::Value>,
}

impl<K: Kind + ?Sized, C: AsRef<[K::Value]>> Factor<K, C> {
    /// A factor for a single product, which has no use for spectra.
    pub(crate) fn once(coefficients: C) -> Self {
        Self { coefficients, plan: None, spectra: Spectra::None }
    }

    /// A factor for products by up to `other_len` terms, and for that many terms of middle products.
    pub fn new(setting: Setting<K>, coefficients: C, other_len: usize) -> Result<Self> {
        let b = coefficients.as_ref();
        let request = Request {
            job: Job::whole(other_len, b.len()),
            values: [b, b],
            spectra: &Spectra::None,
        };
        match (request.job.len > 0)
            .then(|| Plan::cheapest(setting, &request, Goal::Factor, f64::INFINITY))
        {
            Some(Some(plan)) => Self::planned(setting, coefficients, plan),
            _ => Ok(Self::once(coefficients)),
        }
    }

    /// The factor `b` of a plan.
    pub fn planned(setting: Setting<K>, coefficients: C, plan: Plan<K>) -> Result<Self> {
        let values = coefficients.as_ref();
        let spectra = setting.processor.latched(|processor| {
            let operand =
                Keeping { values, other_len: plan.job.a, role: Role::Polynomial, processor };
            setting.kind.keep(plan.method, operand)
        })?;
        Ok(Self { coefficients, plan: Some(plan), spectra })
    }

    pub(crate) fn coefficients(&self) -> &[K::Value] {
        self.coefficients.as_ref()
    }

    /// The planned coefficients of the product by a canonical `a` of the planned length. It plans nothing.
    pub(crate) fn times_as_planned(
        &self,
        setting: Setting<K>,
        a: &[K::Value],
    ) -> Result<Vec<K::Value>> {
        match &self.plan {
            Some(plan) => plan.run(setting, [a, self.coefficients()], &self.spectra),
            None => self.times(setting, a, 0..usize::MAX),
        }
    }

    /// The coefficients in `range` of the product by any `a`, as far as there are any.
    ///
    /// Another shape or larger values may need another method, so this plans anew, knowing the spectra.
    pub fn times(
        &self,
        setting: Setting<K>,
        a: &[K::Value],
        range: Range<usize>,
    ) -> Result<Vec<K::Value>> {
        // The spectra are of all of b, so a coefficient more is better than a term of b less.
        let is_just_short = range.end.checked_add(1) == Some(self.coefficients().len());
        let mut call = self.call(setting, a, range.start..range.end + usize::from(is_just_short));
        let mut product = if call.job.len == 0 { Vec::new() } else { call.multiply()? };
        product.truncate(range.len());
        Ok(product)
    }

    /// The part in `range` of the product by `a`, which may be empty, before it is planned.
    pub fn call<'a>(
        &'a self,
        setting: Setting<'a, K>,
        a: &'a [K::Value],
        range: Range<usize>,
    ) -> Multiplication<'a, K> {
        let job = Job::of(a, self.coefficients()).within(range);
        let is_all = job.b.len() == self.coefficients().len();
        Multiplication {
            setting,
            job,
            spectra: if is_all { &self.spectra } else { &Spectra::None },
        }
    }
}

impl<K: Kind + ?Sized, C: Clone> Clone for Factor<K, C> {
    fn clone(&self) -> Self {
        Self {
            coefficients: self.coefficients.clone(),
            plan: self.plan,
            spectra: self.spectra.clone(),
        }
    }
}
