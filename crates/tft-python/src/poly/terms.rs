//! A polynomial's coefficients, in whichever ring it has.

use std::any::Any;
use std::borrow::Cow;
use std::sync::Arc;

use pyo3::prelude::*;
use tft_poly::{Error, Integers, Modulo, ModuloBig, QuotientRing, series};

use crate::errors::{exception, with_capacity};
use crate::rings::Ring;
use crate::workers::released;

/// They are reduced, and have no trailing zeros.
pub struct Terms<R: Ring> {
    pub ring: Arc<R>,
    pub values: Vec<R::Value>,
}

pub enum AnyTerms {
    Integers(Terms<Integers>),
    Words(Terms<Modulo>),
    Big(Terms<ModuloBig>),
}

/// Evaluates `$body` with the terms that an [`AnyTerms`] holds.
macro_rules! each {
    ($any:expr, |$terms:ident| $body:expr) => {
        match &$any {
            AnyTerms::Integers($terms) => $body,
            AnyTerms::Words($terms) => $body,
            AnyTerms::Big($terms) => $body,
        }
    };
}
pub(super) use each;

macro_rules! variants {
    ($($variant:ident($ring:ty)),*) => {$(
        impl From<Terms<$ring>> for AnyTerms {
            fn from(terms: Terms<$ring>) -> Self {
                Self::$variant(terms)
            }
        }
    )*};
}
variants!(Integers(Integers), Words(Modulo), Big(ModuloBig));

impl<R: Ring> Terms<R> {
    pub fn new(ring: &Arc<R>, values: Vec<R::Value>) -> Self {
        Self {
            ring: ring.clone(),
            values: tft_poly::Poly::new(&**ring, values).into_coefficients(),
        }
    }

    /// The values of `other`, if it has the same ring.
    pub fn beside<'a>(&self, other: &'a AnyTerms) -> PyResult<Cow<'a, [R::Value]>> {
        // A modulus that has left the cache is set up anew.
        let is_same = |ring: &Arc<R>| {
            Arc::ptr_eq(ring, &self.ring) || ring.characteristic() == self.ring.characteristic()
        };
        match each!(other, |other| other as &dyn Any).downcast_ref::<Self>() {
            Some(other) if is_same(&other.ring) => Ok((&other.values).into()),
            _ => Err(exception(Error::DifferentRings)),
        }
    }

    /// Makes a call on the ring and the values, without the GIL.
    pub fn call<T: Send>(
        &self,
        py: Python,
        call: impl FnOnce(&R, &[R::Value]) -> Result<T, Error> + Send,
    ) -> PyResult<T> {
        released(py, || call(&self.ring, &self.values))
    }
}

/// The library's `Poly`, for its linear operations.
pub fn value<'r, R: Ring>(ring: &'r R, f: &[R::Value]) -> tft_poly::Poly<'r, R> {
    tft_poly::Poly::new(ring, f.to_vec())
}

/// The terms of f(g) for a g of this `degree`, or of f to that power. Too many count as the most there are.
pub fn stretched_len<T>(f: &[T], degree: Option<u64>) -> usize {
    let degree = degree.and_then(|degree| usize::try_from(degree).ok()).unwrap_or(usize::MAX);
    f.len().saturating_sub(1).saturating_mul(degree).saturating_add(1)
}

/// `n` terms of f^e, for the limbs of any e.
pub fn power<R: Ring>(
    ring: &R,
    f: &[R::Value],
    e: &[u64],
    n: usize,
) -> Result<Vec<R::Value>, Error> {
    if e.len() <= 1 {
        return series::pow(ring, f, e.first().copied().unwrap_or(0), n);
    }
    let (x, mut monomial) = (tft_poly::Poly::x(ring), with_capacity(n.saturating_add(1))?);
    let [zero, one] = &x[..] else { return Ok(Vec::new()) };
    monomial.resize(n, zero.clone());
    monomial.push(one.clone());
    QuotientRing::new(ring, &monomial)?.pow(f, e)
}
