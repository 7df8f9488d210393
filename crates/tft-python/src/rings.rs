//! The ring for a modulus, and its values on their way in and out.

use std::borrow::Cow;
use std::fmt;
use std::sync::{Arc, OnceLock};

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use tft_poly::num_bigint::{BigInt, BigUint, Sign};
use tft_poly::{Algebra, BinaryField, Error, Fp32, Fp64, Integers, Modulo, ModuloBig, RingError};

use crate::binary;
use crate::buffers::{check_room, mapped, with_capacity};
use crate::errors::exception;
use crate::guard::guarded;
use crate::int::{Int, Integer};
use crate::operand::{Ints, objects};
use crate::owned::into_array;

/// So many moduli stay set up, in at most 100 KiB each beside the modulus itself.
const KEPT_MODULI: usize = 32;

/// What a `mod` argument says, unless it is None.
#[derive(PartialEq)]
pub enum Mod {
    Int(BigUint),
    Field(BinaryField),
}

impl Mod {
    pub fn to_object<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        match self {
            Self::Int(m) => m.to_int(py),
            Self::Field(field) => Ok(Bound::new(py, binary::BinaryField(*field))?.into_any()),
        }
    }
}

impl fmt::Display for Mod {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Int(m) => write!(f, "{m}"),
            Self::Field(field) => write!(f, "{field:?}"),
        }
    }
}

/// The best ring for a `mod` argument.
#[derive(Clone)]
pub enum AnyRing {
    Integers(Arc<Integers>),
    Words(Arc<Modulo>),
    Big(Arc<ModuloBig>),
    Binary(Arc<BinaryField>),
}

/// Evaluates `$body` with the ring that an [`AnyRing`] holds.
macro_rules! each_ring {
    ($any:expr, |$ring:ident| $body:expr) => {
        match $any {
            $crate::rings::AnyRing::Integers($ring) => $body,
            $crate::rings::AnyRing::Words($ring) => $body,
            $crate::rings::AnyRing::Big($ring) => $body,
            $crate::rings::AnyRing::Binary($ring) => $body,
        }
    };
}
pub(crate) use each_ring;

impl AnyRing {
    pub fn as_mod(&self) -> Option<Mod> {
        each_ring!(self, |ring| ring.as_mod())
    }

    pub fn is_modular(&self) -> bool {
        !matches!(self, Self::Integers(_))
    }

    pub fn new(modulus: Option<&Bound<PyAny>>) -> PyResult<Self> {
        let Some(modulus) = modulus else { return Ok(Self::Integers(Arc::new(Integers))) };
        match modulus.cast::<binary::BinaryField>() {
            Ok(field) => Ok(Self::Binary(field.get().0.into())),
            Err(_) => Ok(Modulus::of(modulus.extract()?)?.get().ring.clone()),
        }
    }
}

/// All that has been set up for one modulus.
#[pyclass(frozen)]
pub struct Modulus {
    pub ring: AnyRing,
    // The fields hold their tables inline, which would make every move of this a large one on the stack.
    pub narrow: OnceLock<Box<Result<Fp32, RingError>>>,
    pub wide: OnceLock<Box<Result<Fp64, RingError>>>,
}

impl Modulus {
    /// Python's cache needs no lock but the GIL, so a fork never finds it taken.
    pub fn of(modulus: Int) -> PyResult<Bound<Self>> {
        static CACHED: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        let py = modulus.0.py();
        let cached = CACHED.get_or_try_init(py, || {
            let decorator = py.import("functools")?.call_method1("lru_cache", (KEPT_MODULI,))?;
            decorator.call1((wrap_pyfunction!(set_up, py)?,)).map(Bound::unbind)
        })?;
        Ok(cached.bind(py).call1((modulus.0,))?.cast_into()?)
    }
}

#[pyfunction]
fn set_up(modulus: Int) -> PyResult<Modulus> {
    let (Sign::Plus, m) = modulus.to_bigint()?.into_parts() else {
        return Err(PyValueError::new_err("mod must be at least 1"));
    };
    let ring = match u64::try_from(&m) {
        Ok(m) => AnyRing::Words(guarded(|| Modulo::new(m))?.into()),
        Err(_) if m == BigUint::from(1_u128 << 64) => AnyRing::Words(Modulo::wrapping().into()),
        Err(_) => AnyRing::Big(ModuloBig::new(&m).map_err(exception)?.into()),
    };
    Ok(Modulus { ring, narrow: OnceLock::new(), wide: OnceLock::new() })
}

/// A ring whose elements are written as ints.
pub trait Ring: Algebra<Value: Integer> + Send + Sync + 'static {
    /// The `mod` argument that stands for it.
    fn as_mod(&self) -> Option<Mod>;

    /// The image of an int.
    fn image(&self, x: BigInt) -> Self::Value;

    /// The images of some ints, which need not be reduced.
    fn values<'a>(&self, ints: &'a Ints) -> PyResult<Cow<'a, [Self::Value]>>;

    /// The images of some ints, to keep.
    fn owned_values(&self, ints: Ints) -> PyResult<Vec<Self::Value>> {
        match self.values(&ints)? {
            Cow::Owned(values) => Ok(values),
            Cow::Borrowed(values) => copied(values).map_err(exception),
        }
    }

    /// How many words the terms of a − b may gain on the heap, as residues that wrap around.
    fn words_of_wrapping(&self, _a: &[Self::Value], _b: &[Self::Value]) -> usize {
        0
    }

    /// An array of the narrowest type that serves.
    fn array<'py>(&self, py: Python<'py>, values: Vec<Self::Value>) -> PyResult<Bound<'py, PyAny>>;
}

impl Ring for Integers {
    fn as_mod(&self) -> Option<Mod> {
        None
    }

    fn image(&self, x: BigInt) -> BigInt {
        x
    }

    fn owned_values(&self, ints: Ints) -> PyResult<Vec<BigInt>> {
        if let Ints::Big(values) = ints { Ok(values) } else { ints.map(Clone::clone) }
    }

    fn values<'a>(&self, ints: &'a Ints) -> PyResult<Cow<'a, [BigInt]>> {
        Ok(if let Ints::Big(values) = ints {
            values.into()
        } else {
            ints.map(Clone::clone)?.into()
        })
    }

    fn array<'py>(&self, py: Python<'py>, values: Vec<BigInt>) -> PyResult<Bound<'py, PyAny>> {
        if values.iter().any(|x| i64::try_from(x).is_err()) {
            return objects(py, &values);
        }
        let words = mapped(&values, |x| i64::try_from(x).unwrap_or_default()).map_err(exception)?;
        into_array(py, words)
    }
}

impl Ring for Modulo {
    fn as_mod(&self) -> Option<Mod> {
        Some(Mod::Int(self.modulus().into()))
    }

    fn image(&self, x: BigInt) -> u64 {
        residue(x, &self.modulus().into()).iter_u64_digits().next().unwrap_or(0)
    }

    fn values<'a>(&self, ints: &'a Ints) -> PyResult<Cow<'a, [u64]>> {
        if let Some(words) = ints.unsigned()? {
            return Ok(words.into());
        }
        let Some(signed) = ints.signed()? else {
            return Ok(ints.map(|x| self.image(x.clone()))?.into());
        };
        let m = self.modulus();
        // Most negative values are within one modulus of 0, and need no division.
        let image = |&x: &i64| match i128::from(x) + if x < 0 { m as i128 } else { 0 } {
            ..0 => x.rem_euclid(m as i64) as u64,
            raised => raised as u64,
        };
        mapped(signed, image).map(Cow::from).map_err(exception)
    }

    fn array<'py>(&self, py: Python<'py>, values: Vec<u64>) -> PyResult<Bound<'py, PyAny>> {
        word_array(py, values, self.modulus())
    }
}

/// An array of words that are below some `bound`, which is signed if it can be.
pub fn word_array(py: Python<'_>, words: Vec<u64>, bound: u128) -> PyResult<Bound<'_, PyAny>> {
    if bound <= 1 << 63 {
        into_array::<i64>(py, bytemuck::cast_vec(words))
    } else {
        into_array(py, words)
    }
}

impl Ring for ModuloBig {
    fn as_mod(&self) -> Option<Mod> {
        Some(Mod::Int(self.modulus().clone()))
    }

    fn image(&self, x: BigInt) -> BigUint {
        residue(x, self.modulus())
    }

    fn values<'a>(&self, ints: &'a Ints) -> PyResult<Cow<'a, [BigUint]>> {
        check_room_for_negatives(self, ints)?;
        ints.map(|x| self.image(x.clone())).map(Cow::from)
    }

    fn owned_values(&self, ints: Ints) -> PyResult<Vec<BigUint>> {
        check_room_for_negatives(self, &ints)?;
        let Ints::Big(values) = ints else { return ints.map(|x| self.image(x.clone())) };
        let mut residues = with_capacity(values.len()).map_err(exception)?;
        residues.extend(values.into_iter().map(|x| self.image(x)));
        Ok(residues)
    }

    fn words_of_wrapping(&self, a: &[BigUint], b: &[BigUint]) -> usize {
        let wraps = b.iter().enumerate().filter(|&(i, y)| a.get(i).unwrap_or(&BigUint::ZERO) < y);
        wraps.count().saturating_mul(self.modulus().words())
    }

    fn array<'py>(&self, py: Python<'py>, values: Vec<BigUint>) -> PyResult<Bound<'py, PyAny>> {
        objects(py, &values)
    }
}

pub fn copied<T: Integer>(values: &[T]) -> Result<Vec<T>, Error> {
    check_room(values.iter().map(T::heap_words))?;
    mapped(values, T::clone)
}

/// The residue of a negative int is as long as the modulus.
fn check_room_for_negatives(ring: &ModuloBig, ints: &Ints) -> PyResult<()> {
    check_room([ints.negatives()?.saturating_mul(ring.modulus().words())]).map_err(exception)
}

/// Python's x % m.
fn residue(x: BigInt, m: &BigUint) -> BigUint {
    let (sign, magnitude) = x.into_parts();
    let rest = if magnitude < *m { magnitude } else { magnitude % m };
    if sign == Sign::Minus && rest.bits() > 0 { m - rest } else { rest }
}
