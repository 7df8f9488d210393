//! Operands that serve several products, in whichever form the planner finds the cheapest.

#![allow(clippy::missing_errors_doc, reason = "only the hidden `internal` module shows these")]

use alloc::vec::Vec;
use core::ops::Range;

use super::allocating::Allocating;
use crate::buffers::{collected, pad};
use crate::coefficients::{Coefficients, Kind, MethodOf};
use crate::error::Result;
use crate::job::{Job, Lengths};
use crate::method::orders::{Keeping, Request, Sum};
pub use crate::method::transform::Role;
use crate::method::transform::is_trivial;
pub use crate::plan::Workload;
use crate::plan::{Call, Goal, MAX_PAIRS, Planner};
use crate::scalars::Scalars;
use crate::scalars::elementwise::Elementwise;
use crate::spectra::Spectra;
use crate::tuning::LEAST_KEPT;

/// An operand, with what a method has made of it. `C` holds its coefficients.
#[derive(Clone)]
pub struct Kept<V, C = Vec<V>> {
    /// An operand of sums has them only if it has no spectra.
    coefficients: C,
    spectra: Spectra<V>,
}

/// How operands are kept over a ring.
pub struct Form<'r, R: Coefficients + ?Sized> {
    /// The ring.
    pub ring: &'r R,
    /// The method that transforms them. With none, they stay as they are.
    pub method: Option<MethodOf<'r, R>>,
    /// The most terms that one is multiplied by.
    pub other_len: usize,
}

impl<'r, R: Coefficients + ?Sized> Form<'r, R> {
    /// The cheapest for a factor `b`, in products by up to `other_len` terms, and in that many terms
    /// of middle products.
    pub fn for_factor(ring: &'r R, b: &[R::Value], other_len: usize) -> Self {
        Self::cheapest(ring, Job::whole(other_len, b.len()), [b, b], Goal::Factor)
    }

    /// The cheapest for sums of products like this `job`, whose operands are canonical.
    pub fn for_sums(ring: &'r R, job: Job<&[R::Value]>, work: Workload) -> Self {
        if is_trivial(job.lengths()) {
            return Self { ring, method: None, other_len: 0 };
        }
        let mut form = Self::cheapest(ring, job.lengths(), [job.a, job.b], Goal::Sums(work));
        form.other_len = work.span;
        form
    }

    fn cheapest(ring: &'r R, job: Lengths, values: [&[R::Value]; 2], goal: Goal) -> Self {
        let mut planner = Planner::new(ring.product_ceiling(), goal);
        if job.len > 0 {
            ring.product_kind()
                .offer(&mut planner, &Request { job, values, spectra: &Spectra::None });
        }
        let is_worthwhile = |_: &_| {
            let Goal::Sums(work) = goal else { return true };
            // Each product would be planned again, which takes half as long as a prime's overheads.
            let each = planner.cost() / f64::from(work.products) - planner.costs.other.prime / 2.0;
            let mut apart = Planner::new(planner.set, Goal::Product).below(each);
            Allocating::new(ring, job.on(values[0], values[1])).offer(&mut apart);
            apart.best().is_none()
        };
        Self { ring, method: planner.best().filter(is_worthwhile), other_len: job.a }
    }

    fn spectra(&self, values: &[R::Value], role: Role) -> Result<Spectra<R::Value>> {
        let operand =
            Keeping { values, other_len: self.other_len, role, set: self.ring.product_ceiling() };
        self.method
            .map_or(Ok(Spectra::None), |method| self.ring.product_kind().keep(method, operand))
    }

    /// A factor, which [`Kept::times`] multiplies by.
    pub fn factor<C: AsRef<[R::Value]>>(&self, coefficients: C) -> Result<Kept<R::Value, C>> {
        Ok(Kept { spectra: self.spectra(coefficients.as_ref(), Role::Polynomial)?, coefficients })
    }

    /// An operand of [`Self::sum`].
    pub fn keep(&self, f: &[R::Value], role: Role) -> Result<Kept<R::Value>> {
        let needed = if self.method.is_some() { &[] } else { f };
        Ok(Kept {
            coefficients: collected(needed.iter().cloned())?,
            spectra: self.spectra(f, role)?,
        })
    }

    /// Two of those, as polynomials.
    pub fn keep_pair(&self, [f, g]: [&[R::Value]; 2]) -> Result<[Kept<R::Value>; 2]> {
        Ok([self.keep(f, Role::Polynomial)?, self.keep(g, Role::Polynomial)?])
    }

    /// Exactly the `wanted` coefficients of a sum of products, which lie within the workload's span.
    /// The first operand of each pair was kept in this `role`, and the second as a polynomial.
    pub fn sum(
        &self,
        pairs: &[[&Kept<R::Value>; 2]],
        role: Role,
        wanted: Range<usize>,
    ) -> Result<Vec<R::Value>> {
        let (kind, set) = (self.ring.product_kind(), self.ring.product_ceiling());
        if let Some(method) = self.method {
            let spectra: [_; MAX_PAIRS] =
                core::array::from_fn(|i| pairs[i % pairs.len()].map(|x| &x.spectra));
            let sum = kind.sum(method, Sum { pairs: &spectra[..pairs.len()], role, wanted, set });
            return sum.expect("a method that is offered for sums takes them");
        }
        let product = |[a, b]: [&Kept<_>; 2]| b.times(self.ring, &a.coefficients, wanted.clone());
        let mut sum = product(pairs[0])?;
        pad(&mut sum, wanted.len(), kind.zero())?;
        for &pair in &pairs[1..] {
            Elementwise { ring: kind, set }.accumulate(&mut sum, &product(pair)?, false);
        }
        Ok(sum)
    }
}

impl<'a, V: Clone> Kept<V, &'a [V]> {
    /// For a single product, which has no use for spectra.
    pub fn once(coefficients: &'a [V]) -> Self {
        Self { coefficients, spectra: Spectra::None }
    }

    /// For several, by up to `other_len` terms, if that repays the planning.
    pub fn for_several<R>(ring: &R, b: &'a [V], other_len: usize) -> Result<Self>
    where
        R: Coefficients<Value = V> + ?Sized,
    {
        if b.len().min(other_len) < LEAST_KEPT {
            Ok(Self::once(b))
        } else {
            Form::for_factor(ring, b, other_len).factor(b)
        }
    }
}

impl<V: Clone, C: AsRef<[V]>> Kept<V, C> {
    /// Those of a factor.
    pub fn coefficients(&self) -> &[V] {
        self.coefficients.as_ref()
    }

    pub(super) fn spectra(&self) -> &Spectra<V> {
        &self.spectra
    }

    /// The part in `range` of the product of `a` by this factor, which may be empty.
    pub fn call<'a, R>(&'a self, ring: &'a R, a: &'a [V], range: Range<usize>) -> Allocating<'a, R>
    where
        R: Coefficients<Value = V> + ?Sized,
    {
        let job = Job::of(a, self.coefficients()).within(range);
        let is_all = job.b.len() == self.coefficients().len();
        Allocating { ring, job, spectra: if is_all { &self.spectra } else { &Spectra::None } }
    }

    /// The coefficients of that product, as far as there are any.
    pub fn times<R>(&self, ring: &R, a: &[V], range: Range<usize>) -> Result<Vec<V>>
    where
        R: Coefficients<Value = V> + ?Sized,
    {
        // The spectra are of all of b, so a coefficient more is better than a term of b less.
        let is_just_short = range.end.checked_add(1) == Some(self.coefficients().len());
        let mut call = self.call(ring, a, range.start..range.end + usize::from(is_just_short));
        let mut product = if call.job.len == 0 { Vec::new() } else { call.multiply()? };
        product.truncate(range.len());
        Ok(product)
    }
}
