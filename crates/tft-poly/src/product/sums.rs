//! Sums of products, in which each operand and each sum is transformed only once.

#![allow(clippy::missing_errors_doc, reason = "only the hidden `internal` module shows these")]

use alloc::vec::Vec;
use core::ops::Range;

use super::factor::Factor;
use super::plan::Multiplication;
use crate::buffers::{copied, pad};
use crate::coefficients::{Kind, SumMethod};
use crate::error::Result;
use crate::job::Job;
use crate::method::requests::{Keeping, SumOfProducts};
pub use crate::method::transform::Role;
use crate::method::transform::is_trivial;
pub use crate::plan::Workload;
use crate::plan::{Goal, MAX_PAIRS, Planner};
use crate::scalars::elementwise::Elementwise;
use crate::setting::{Setting, Task, sendable};
use crate::spectra::Spectra;

/// How the operands of some sums are held, and multiplied.
pub struct Summer<'a, K: Kind + ?Sized> {
    /// The circumstances of the call.
    pub setting: Setting<'a, K>,
    /// The method that transforms the operands. With none, each product is taken by itself.
    pub method: Option<K::SumMethod>,
    /// The length of a whole product, or of the sequence in a middle product.
    pub span: usize,
}

copied!([K: Kind + ?Sized] Summer<'_, K>);

/// An operand of a [`Summer`]. It has its spectra if that has a method, and else its coefficients.
pub struct Summand<V> {
    coefficients: Vec<V>,
    spectra: Spectra<V>,
}

impl<V> Summand<V> {
    /// The bytes that its spectra take.
    pub(crate) fn spectra_bytes(&self) -> usize {
        self.spectra.bytes()
    }
}

/// The operands of each product in a sum.
pub type Pairs<'a, V> = &'a [[&'a Summand<V>; 2]];

impl<'a, K: Kind + ?Sized> Summer<'a, K> {
    /// The cheapest way to sums of products like this `job`, whose operands are canonical.
    pub(crate) fn new(setting: Setting<'a, K>, job: Job<&[K::Value]>, work: Workload) -> Self {
        let mut planner = Planner::new(setting.processor.set, Goal::Sums(work));
        if !is_trivial(job.lengths()) && job.len > 0 {
            K::SumMethod::offer(setting.kind, &mut planner, job.lengths());
        }
        // Each product by itself would be planned too, which takes half as long as a prime's overheads.
        let each = planner.cost() / f64::from(work.products) - planner.costs.other.prime / 2.0;
        let is_worthwhile =
            |_: &_| Multiplication::within(setting, job).plan_below(Goal::Product, each).is_none();
        Self { setting, method: planner.best().filter(is_worthwhile), span: work.span }
    }

    /// Makes an operand of `f`.
    pub fn summand(self, f: &[K::Value], role: Role) -> Result<Summand<K::Value>> {
        let Some(method) = self.method else {
            return Ok(Summand { coefficients: copied(f)?, spectra: Spectra::None });
        };
        let spectra = self.setting.processor.latched(|processor| {
            method.keep(
                self.setting.kind,
                Keeping { values: f, other_len: self.span, role, processor },
            )
        })?;
        Ok(Summand { coefficients: Vec::new(), spectra })
    }

    /// Makes two operands, at once if there are threads.
    pub fn summands(self, pair: [&[K::Value]; 2], role: Role) -> Result<[Summand<K::Value>; 2]> {
        self.setting.both(2 * self.span, pair.map(|f| Transforming { summer: self, f, role }))
    }

    /// Exactly the `wanted` coefficients of a sum of products, which lie within the span.
    /// The first operand of each pair was made in this `role`, and the second as a polynomial.
    pub fn sum(
        self,
        pairs: Pairs<K::Value>,
        role: Role,
        wanted: Range<usize>,
    ) -> Result<Vec<K::Value>> {
        let Setting { kind, processor, .. } = self.setting;
        if let Some(method) = self.method {
            let spectra: [_; MAX_PAIRS] =
                core::array::from_fn(|i| pairs[i % pairs.len()].map(|x| &x.spectra));
            let pairs = &spectra[..pairs.len()];
            return processor.latched(|processor| {
                method.sum(kind, SumOfProducts { pairs, role, wanted, processor })
            });
        }
        let product = |[a, b]: [&Summand<_>; 2]| {
            Factor::once(&b.coefficients[..]).times(self.setting, &a.coefficients, wanted.clone())
        };
        let mut sum = product(pairs[0])?;
        pad(&mut sum, wanted.len(), kind.zero())?;
        for &pair in &pairs[1..] {
            Elementwise { ring: kind, processor }.accumulate(&mut sum, &product(pair)?, false);
        }
        Ok(sum)
    }

    /// Two sums, at once if there are threads.
    pub(crate) fn sums(
        self,
        role: Role,
        sums: [(Pairs<K::Value>, Range<usize>); 2],
    ) -> Result<[Vec<K::Value>; 2]> {
        self.setting.both(
            2 * self.span,
            sums.map(|(pairs, wanted)| Summing { summer: self, pairs, role, wanted }),
        )
    }
}

/// [`Summer::summand`], as a task.
struct Transforming<'a, K: Kind + ?Sized> {
    summer: Summer<'a, K>,
    f: &'a [K::Value],
    role: Role,
}

impl<K: Kind + ?Sized> Task<K> for Transforming<'_, K> {
    type Output = Summand<K::Value>;

    fn run(self) -> Result<Self::Output> {
        self.summer.summand(self.f, self.role)
    }

    sendable!(K);
}

/// [`Summer::sum`], as a task.
struct Summing<'a, K: Kind + ?Sized> {
    summer: Summer<'a, K>,
    pairs: Pairs<'a, K::Value>,
    role: Role,
    wanted: Range<usize>,
}

impl<K: Kind + ?Sized> Task<K> for Summing<'_, K> {
    type Output = Vec<K::Value>;

    fn run(self) -> Result<Self::Output> {
        self.summer.sum(self.pairs, self.role, self.wanted)
    }

    sendable!(K);
}
