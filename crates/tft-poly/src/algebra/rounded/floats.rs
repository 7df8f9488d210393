//! What the calls over floats are written in: products that err no more than the definition does.

use alloc::vec::Vec;
use core::ops::Range;

use tft_core::internal::Elements;

use super::textbook::is_lost;
use crate::algebra::calls::{Calls, inherent_calls};
use crate::algebra::exact::{Outcome, Polynomials};
use crate::buffers::{collected, filled, pad};
use crate::coefficients::Divisible;
use crate::error::Result;
use crate::job::Job;
use crate::method::{accurate, schoolbook};
use crate::plan::costs::Costs;
use crate::scalars::float::Precise;

/// The calls over floats.
pub struct Rounded<'a, R: Divisible + ?Sized> {
    pub(super) exact: Polynomials<'a, R>,
    pub(super) scalars: &'a R,
}

impl<R: Divisible + ?Sized> Calls for Rounded<'_, R> {
    type Value = R::Value;

    inherent_calls!();
}

impl<'a, R: Divisible + ?Sized> Rounded<'a, R> {
    pub fn new(exact: Polynomials<'a, R>) -> Self {
        Self { exact, scalars: exact.scalars }
    }

    /// Whether the values are our own floats, and not those of a caller's ring.
    pub(super) fn is_measurable(&self) -> bool {
        self.scalars.epsilon().is_some()
    }

    /// The coefficients of a·b in `range`, as far as there are any. Both are canonical.
    ///
    /// They are correctly rounded, unless the definition is quicker.
    pub(super) fn product(
        &self,
        a: &[R::Value],
        b: &[R::Value],
        range: Range<usize>,
    ) -> Outcome<R> {
        let processor = self.exact.setting.processor;
        let job = Job::of(a, b).within(range);
        inside_zeros(
            job,
            self.scalars.zero(),
            |x| self.scalars.is_zero(x),
            |job| {
                if self.is_measurable() && job.short() > self.exact.crossovers.relaxed_floats {
                    let is_real = matches!(self.scalars.elements(), Elements::Opaque);
                    let each =
                        Costs::of(processor.set).other.real_term * if is_real { 1.0 } else { 4.0 };
                    let parts = |x: &_| self.position(x);
                    let number = |z| self.number(z);
                    let budget = each * job.pair_count();
                    if let Some(product) =
                        accurate::real_or_complex(processor, job, budget, parts, number)?
                    {
                        return Ok(product);
                    }
                }
                schoolbook::multiply(self.scalars, processor, job)
            },
        )
    }

    /// Divides by a `y` that has been found to have an inverse.
    pub(super) fn divide(&self, x: &mut R::Value, y: &R::Value) {
        if let Some(quotient) = self.scalars.quotient(x, y) {
            *x = quotient;
        }
    }

    /// Pads a series to `n` terms. Those after the first that has overflowed are NaN.
    pub(super) fn with_lost_terms(&self, mut f: Vec<R::Value>, n: usize) -> Outcome<R> {
        let mut rest = self.scalars.zero();
        if let Some(lost) = f.iter().position(|x| is_lost(self.scalars, x)) {
            f.truncate(lost + 1);
            self.scalars.mul(&mut rest, &f[lost]);
        }
        pad(&mut f, n, rest)?;
        Ok(f)
    }

    /// The real and imaginary parts. All values of a caller's ring count as lying at 0.
    pub(super) fn position(&self, x: &R::Value) -> [f64; 2] {
        self.scalars.coordinates(x).unwrap_or_default()
    }

    fn number(&self, z: [f64; 2]) -> R::Value {
        self.scalars.at(z).unwrap_or_else(|| self.scalars.zero())
    }

    pub(super) fn precise(&self, f: &[R::Value]) -> Result<Vec<Precise>> {
        collected(f.iter().map(|x| Precise::new(self.position(x))))
    }

    pub(super) fn rounded(&self, f: &[Precise]) -> Outcome<R> {
        collected(f.iter().map(|x| self.number(x.rounded())))
    }
}

/// Has `multiply` work out a job without the zeros at the ends of its operands, to which a high power
/// underflows.
pub(super) fn inside_zeros<V: Clone>(
    job: Job<&[V]>,
    zero: V,
    is_zero: impl Fn(&V) -> bool,
    multiply: impl FnOnce(Job<&[V]>) -> Result<Vec<V>>,
) -> Result<Vec<V>> {
    let (offset, inner) = job.without_zeros(is_zero);
    let terms = if inner.len == 0 { Vec::new() } else { multiply(inner)? };
    if terms.len() == job.len {
        return Ok(terms);
    }
    let mut out = filled(zero, job.len)?;
    out[offset..][..terms.len()].clone_from_slice(&terms);
    Ok(out)
}
