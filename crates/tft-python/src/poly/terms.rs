//! A polynomial's coefficients, in whichever ring it has.

use std::any::Any;
use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use pyo3::prelude::*;
use tft_poly::{
    BinaryField, Context, Error, Integers, Modulo, ModuloBig, polynomial, zero_divisor,
};

use super::operand::Other;
use super::{Poly, effort};
use crate::buffers::{check_room, with_capacity};
use crate::errors::{NotInvertibleError, exception};
use crate::guard::guarded;
use crate::int::{Int, Integer};
use crate::rings::{Ring, copied};
use crate::workers::Workers;

/// One pass over this many words takes some tens of microseconds at most, and winning the GIL back can take milliseconds.
const HELD_WORDS: usize = 1 << 14;

/// Coefficients that are reduced, and have no trailing zeros.
pub struct Terms<R: Ring> {
    pub ring: Arc<R>,
    pub values: Vec<R::Value>,
    /// How many words the values have on the heap, once a call has asked.
    heap_words: OnceLock<usize>,
}

pub enum AnyTerms {
    Integers(Terms<Integers>),
    Words(Terms<Modulo>),
    Big(Terms<ModuloBig>),
    Binary(Terms<BinaryField>),
}

/// Evaluates `$body` with the terms that an [`AnyTerms`] holds.
macro_rules! each {
    ($any:expr, |$terms:ident| $body:expr) => {
        match &$any {
            AnyTerms::Integers($terms) => $body,
            AnyTerms::Words($terms) => $body,
            AnyTerms::Big($terms) => $body,
            AnyTerms::Binary($terms) => $body,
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
variants!(Integers(Integers), Words(Modulo), Big(ModuloBig), Binary(BinaryField));

impl<R: Ring> Terms<R> {
    /// The terms of any values.
    pub fn new(ring: &Arc<R>, values: Vec<R::Value>) -> Self {
        Self::of_reduced(ring, tft_poly::Poly::new(&**ring, values).into_coefficients())
    }

    /// The terms of values that are reduced already.
    pub fn of_reduced(ring: &Arc<R>, mut values: Vec<R::Value>) -> Self {
        while values.pop_if(|top| *top == R::Value::default()).is_some() {}
        Self { ring: ring.clone(), values, heap_words: OnceLock::new() }
    }

    fn heap_words(&self) -> usize {
        // No other thread can be within this meanwhile, as it holds the GIL throughout.
        *self.heap_words.get_or_init(|| self.values.iter().map(Integer::heap_words).sum())
    }

    /// The values of `other`, if it has the same ring.
    pub fn beside<'a>(&self, other: &'a AnyTerms) -> PyResult<Cow<'a, [R::Value]>> {
        // A modulus that has left the cache is set up anew.
        let is_same =
            |ring: &Arc<R>| Arc::ptr_eq(ring, &self.ring) || ring.as_mod() == self.ring.as_mod();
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
        let heap_words = self.heap_words();
        Workers::default().release(py, words, |circumstances| {
            // Nearly every call starts with a copy of the integers.
            check_room([heap_words])?;
            call(&circumstances.of(&*self.ring))
        })
    }

    /// [`Self::call`] for one pass over these terms and so many `other_words`, which keeps the GIL if it is short.
    pub fn pass<T: Send>(
        &self,
        py: Python,
        other_words: usize,
        call: impl Fn(&Context<R>) -> Result<T, Error> + Sync,
    ) -> PyResult<T> {
        if self.words().saturating_add(other_words) > HELD_WORDS {
            return self.call(py, 0, call);
        }
        guarded(|| call(&Context::new(&*self.ring)))
    }

    /// About how many words the terms have.
    pub fn words(&self) -> usize {
        self.values.len() + self.heap_words()
    }

    /// [`Self::call`] for one that runs Euclid's algorithm on these terms and some `others`. If that meets a zero divisor,
    /// the exception holds it.
    pub fn euclid<T: Send>(
        &self,
        py: Python,
        others: &[R::Value],
        call: impl Fn(&Context<R>) -> Result<T, Error> + Sync,
    ) -> PyResult<T> {
        let outcome = self.call(py, effort::gcd(&self.values, others), |ring| match call(ring) {
            Err(refusal @ Error::LeadingCoefficientNotInvertible { .. }) => {
                zero_divisor(ring, &self.values, others)?.map(Err).ok_or(refusal)
            }
            outcome => outcome.map(Ok),
        });
        outcome?.or_else(|value| {
            let error = NotInvertibleError::new_err(format!(
                "the divisor's leading coefficient, {value:?}, has no inverse"
            ));
            error.value(py).setattr("value", value.to_int(py)?)?;
            Err(error)
        })
    }
}

impl<R: Ring> Terms<R>
where
    AnyTerms: From<Self>,
{
    pub fn into_poly(self) -> Poly {
        Poly { terms: self.into(), array: OnceLock::new() }
    }

    /// The polynomial whose coefficients a [call](Self::call) on a ring gives.
    pub fn computed(
        ring: &Arc<R>,
        py: Python,
        effort: usize,
        call: impl Fn(&Context<R>) -> Result<Vec<R::Value>, Error> + Sync,
    ) -> PyResult<Poly> {
        let zero = Self::of_reduced(ring, Vec::new());
        Ok(zero.poly(zero.call(py, effort, call)?))
    }

    /// Another polynomial in the same ring, from values that are reduced.
    pub fn poly(&self, values: Vec<R::Value>) -> Poly {
        Self::of_reduced(&self.ring, values).into_poly()
    }

    /// The image of an int, which need not be reduced.
    pub fn value(&self, int: &Int) -> PyResult<R::Value> {
        Ok(self.ring.image(int.to_bigint()?))
    }

    pub fn operand<'a>(&self, other: &'a Other) -> PyResult<Cow<'a, [R::Value]>> {
        match other {
            Other::Poly(other) => self.beside(&other.get().terms),
            Other::Constant(c) => {
                Ok(Self::new(&self.ring, vec![self.ring.image(c.clone())]).values.into())
            }
            Other::Failed(py, error) => Err(error.clone_ref(*py)),
        }
    }

    /// The coefficients as Python's ints.
    pub fn list<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        self.array(py)?.call_method0("tolist")
    }

    /// A new array of the coefficients.
    pub fn array<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        self.ring.array(py, copied(&self.values).map_err(exception)?)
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

/// f·x^k
pub fn raised<T: Integer>(f: &[T], k: usize) -> Result<Vec<T>, Error> {
    let zeros = if f.is_empty() { 0 } else { k };
    let mut values = with_capacity(zeros.saturating_add(f.len()))?;
    values.resize(zeros, T::default());
    values.extend_from_slice(f);
    Ok(values)
}
