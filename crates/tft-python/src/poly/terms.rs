//! A polynomial's coefficients, in whichever ring it has.

use std::any::Any;
use std::borrow::Cow;
use std::sync::Arc;

use pyo3::prelude::*;
use tft_poly::{Context, Error, Integers, Modulo, ModuloBig, polynomial};

use crate::buffers::check_room;
use crate::errors::exception;
use crate::int::Integer;
use crate::rings::Ring;
use crate::workers::Workers;

/// Coefficients that are reduced, and have no trailing zeros.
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

    /// Makes a call on the ring, without the GIL. Its `effort` is from the module of that name.
    pub fn call<T: Send>(
        &self,
        py: Python,
        effort: usize,
        call: impl Fn(&Context<R>) -> Result<T, Error> + Sync,
    ) -> PyResult<T> {
        let words = effort.saturating_mul(self.values.last().map_or(1, Integer::words));
        Workers::default().release(py, words, |circumstances| {
            // Nearly every call starts with a copy of the integers.
            check_room(self.values.iter().map(Integer::heap_words))?;
            call(&circumstances.of(&*self.ring))
        })
    }
}

/// a − b, unless its residues would not fit in memory.
pub fn difference<R: Ring>(
    ring: &Context<R>,
    a: &[R::Value],
    b: &[R::Value],
) -> Result<Vec<R::Value>, Error> {
    check_room([ring.ring().words_of_wrapping(a, b)])?;
    polynomial::sub(ring, a, b)
}
