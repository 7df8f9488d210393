//! Python's ints, which cross as bytes.

use std::hash::Hash;
use std::iter::zip;

use numpy::PyUntypedArray;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBytes, PyInt};
use pyo3::{Borrowed, intern};
use tft_poly::num_bigint::{BigInt, BigUint, Sign};

use crate::buffers::mapped;
use crate::errors::exception;

/// An argument that is an int, or stands for one as NumPy's integers and booleans do.
pub struct Int<'py>(pub Bound<'py, PyInt>);

impl<'py> FromPyObject<'_, 'py> for Int<'py> {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        static INDEX: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        if let Ok(int) = object.cast_exact::<PyInt>() {
            return Ok(Self(int.to_owned()));
        }
        let py = object.py();
        match INDEX.import(py, "operator", "index")?.call1((object,)) {
            Ok(int) => Ok(Self(int.cast_into()?)),
            Err(error) => match object.extract::<bool>() {
                Ok(truth) => Ok(Self(PyInt::new(py, u8::from(truth)))),
                Err(_) => Err(error),
            },
        }
    }
}

impl<'py> Int<'py> {
    /// None if the object is no int. An exception from its own `__index__` is passed on.
    pub fn of(object: &Bound<'py, PyAny>) -> PyResult<Option<Self>> {
        let refusal = match object.extract() {
            Ok(int) => return Ok(Some(int)),
            Err(refusal) => refusal,
        };
        // Every array has an `__index__`, which refuses all but a single integer.
        let claims_to_be = object.get_type().hasattr(intern!(object.py(), "__index__"))?
            && !object.is_instance_of::<PyUntypedArray>();
        if claims_to_be || !refusal.is_instance_of::<PyTypeError>(object.py()) {
            Err(refusal)
        } else {
            Ok(None)
        }
    }

    pub fn bits(&self) -> PyResult<usize> {
        self.0.call_method0(intern!(self.0.py(), "bit_length"))?.extract()
    }

    pub fn is_negative(&self) -> PyResult<bool> {
        self.0.lt(0)
    }

    /// Itself, unless it is negative. `name` is what the caller knows it as.
    pub fn natural(&self, name: &str) -> PyResult<&Self> {
        if self.is_negative()? {
            return Err(PyValueError::new_err(format!("{name} must not be negative")));
        }
        Ok(self)
    }

    /// The magnitude in whole limbs, lowest byte first.
    fn bytes(&self) -> PyResult<Bound<'py, PyBytes>> {
        let py = self.0.py();
        let len = self.bits()?.div_ceil(64) * 8;
        let arguments = (len, intern!(py, "little"));
        Ok(self.0.abs()?.call_method1(intern!(py, "to_bytes"), arguments)?.cast_into()?)
    }

    /// The limbs of the magnitude.
    pub fn limbs(&self) -> PyResult<Vec<u64>> {
        let bytes = self.bytes()?;
        mapped(bytes.as_bytes().as_chunks().0, |&limb| u64::from_le_bytes(limb)).map_err(exception)
    }

    pub fn to_bigint(&self) -> PyResult<BigInt> {
        if self.bits()? < 64 {
            return self.0.extract::<i64>().map(BigInt::from);
        }
        let sign = if self.is_negative()? { Sign::Minus } else { Sign::Plus };
        let bytes = self.bytes()?;
        // num-bigint takes half words several times as fast as bytes.
        Ok(match bytemuck::try_cast_slice(bytes.as_bytes()) {
            Ok(halves) if cfg!(target_endian = "little") => BigInt::from_slice(sign, halves),
            _ => BigInt::from_bytes_le(sign, bytes.as_bytes()),
        })
    }
}

pub fn from_limbs<'py>(
    py: Python<'py>,
    is_negative: bool,
    limbs: impl ExactSizeIterator<Item = u64>,
) -> PyResult<Bound<'py, PyAny>> {
    let bytes = PyBytes::new_with(py, 8 * limbs.len(), |bytes| {
        zip(bytes.as_chunks_mut().0, limbs).for_each(|(bytes, limb)| *bytes = limb.to_le_bytes());
        Ok(())
    })?;
    let arguments = (bytes, intern!(py, "little"));
    let magnitude = py.get_type::<PyInt>().call_method1(intern!(py, "from_bytes"), arguments)?;
    if is_negative { magnitude.neg() } else { Ok(magnitude) }
}

/// A ring's element, which is an integer.
pub trait Integer: Clone + Default + Eq + Hash + Send + Sync {
    fn to_int<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>>;

    /// How many words it has on the heap.
    fn heap_words(&self) -> usize;

    /// The words that it takes in memory.
    fn words(&self) -> usize {
        size_of::<Self>() / 8 + self.heap_words()
    }
}

impl Integer for u64 {
    fn to_int<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        Ok(PyInt::new(py, *self).into_any())
    }

    fn heap_words(&self) -> usize {
        0
    }
}

impl Integer for BigUint {
    fn to_int<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        u64::try_from(self)
            .map_or_else(|_| from_limbs(py, false, self.iter_u64_digits()), |word| word.to_int(py))
    }

    /// num-bigint holds a single word inline.
    fn heap_words(&self) -> usize {
        Some(self.iter_u64_digits().len()).filter(|&len| len > 1).unwrap_or(0)
    }
}

impl Integer for BigInt {
    fn to_int<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        match i64::try_from(self) {
            Ok(word) => Ok(PyInt::new(py, word).into_any()),
            Err(_) => from_limbs(py, self.sign() == Sign::Minus, self.iter_u64_digits()),
        }
    }

    fn heap_words(&self) -> usize {
        self.magnitude().heap_words()
    }
}
