//! Whatever holds a caller's numbers, as contiguous values.

use numpy::prelude::*;
use numpy::{BorrowError, Element, PyArray1, PyArrayDescr, PyReadonlyArray1, PyUntypedArray};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyList, PySequence, PyString};
use tft_poly::num_bigint::BigInt;

use crate::errors::{exception, mapped, with_capacity};
use crate::int::{Int, Integer};

pub type Array<'py> = Bound<'py, PyUntypedArray>;

/// Numbers in one dimension.
pub enum Operand<'py> {
    /// Of one of NumPy's numeric types, in any layout.
    Array(Array<'py>),
    /// Python's ints, which have no width to overflow.
    Objects(Ints<'py>),
}

/// Integers, in the first form that holds them all.
pub enum Ints<'py> {
    Signed(PyReadonlyArray1<'py, i64>),
    Unsigned(PyReadonlyArray1<'py, u64>),
    Big(Vec<BigInt>),
}

pub fn numpy(py: Python) -> PyResult<Bound<PyModule>> {
    py.import("numpy")
}

impl<'py> Operand<'py> {
    /// `name` is what the caller knows it as.
    pub fn new(object: &Bound<'py, PyAny>, name: &str) -> PyResult<Self> {
        let py = object.py();
        let array = match object.cast::<PyUntypedArray>() {
            Ok(array) => array.clone(),
            Err(_) if object.hasattr("__array__")? => as_array(object)?,
            // NumPy would make floats of [2**63, -1], so it is not shown Python's ints.
            Err(_)
                if object.is_instance_of::<PySequence>()
                    && !object.is_instance_of::<PyString>() =>
            {
                return Self::of_items(object, name);
            }
            Err(_) => return Self::of_items(PyList::new(py, [object])?.as_any(), name),
        };
        let array = one_dimensional(array, name)?;
        match array.dtype().kind() {
            b'b' | b'i' | b'u' | b'f' | b'c' => Ok(Self::Array(array)),
            b'O' => Self::of_items(&array.call_method0("tolist")?, name),
            _ => Err(not_numbers(name, array.dtype())),
        }
    }

    fn of_items(items: &Bound<'py, PyAny>, name: &str) -> PyResult<Self> {
        if let Some(ints) = Ints::of_items(items)? {
            return Ok(Self::Objects(ints));
        }
        // Among floats, NumPy would keep an int of over 64 bits as an object.
        let numbers = PyList::empty(items.py());
        for item in items.try_iter()? {
            let item = item?;
            let is_big = item.is_instance_of::<PyInt>() && item.extract::<i64>().is_err();
            numbers.append(if is_big { item.mul(1.0)? } else { item })?;
        }
        let array = one_dimensional(as_array(&numbers)?, name)?;
        match array.dtype().kind() {
            b'f' | b'c' => Ok(Self::Array(array)),
            _ => Err(not_numbers(name, array.dtype())),
        }
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Array(array) => array.len(),
            Self::Objects(Ints::Signed(array)) => array.len(),
            Self::Objects(Ints::Unsigned(array)) => array.len(),
            Self::Objects(Ints::Big(values)) => values.len(),
        }
    }

    /// Whether it holds a float or a complex number.
    pub fn is_rounded(&self) -> bool {
        matches!(self, Self::Array(array) if matches!(array.dtype().kind(), b'f' | b'c') && !array.is_empty())
    }

    pub fn into_ints(self, name: &str) -> PyResult<Ints<'py>> {
        let is_rounded = self.is_rounded();
        match self {
            Self::Objects(ints) => Ok(ints),
            Self::Array(array) if is_rounded => Err(PyTypeError::new_err(format!(
                "{name} must hold integers here, not {}",
                array.dtype()
            ))),
            Self::Array(array) => match (array.dtype().kind(), array.dtype().itemsize()) {
                (b'u', 8) => contiguous(&array).map(Ints::Unsigned),
                _ => contiguous(&array).map(Ints::Signed),
            },
        }
    }

    /// What it is beside floats.
    pub fn into_array(self, py: Python<'py>) -> PyResult<Array<'py>> {
        Ok(match self {
            Self::Array(array) => array,
            Self::Objects(Ints::Signed(array)) => array.as_untyped().clone(),
            Self::Objects(Ints::Unsigned(array)) => array.as_untyped().clone(),
            Self::Objects(Ints::Big(values)) => {
                objects(py, &values)?.call_method1("astype", ("float64",))?.cast_into()?
            }
        })
    }
}

impl<'py> Ints<'py> {
    pub fn new(object: &Bound<'py, PyAny>, name: &str) -> PyResult<Self> {
        Operand::new(object, name)?.into_ints(name)
    }

    /// None if an item is no int.
    fn of_items(items: &Bound<'py, PyAny>) -> PyResult<Option<Self>> {
        let len = items.len()?;
        let (mut words, mut big) = (with_capacity(len).map_err(exception)?, Vec::new());
        for item in items.try_iter()? {
            let Ok(int) = item?.extract::<Int>() else { return Ok(None) };
            if big.is_empty() {
                if let Ok(word) = int.0.extract::<i64>() {
                    words.push(word);
                    continue;
                }
                big = with_capacity(len).map_err(exception)?;
                big.extend(std::mem::take(&mut words).into_iter().map(BigInt::from));
            }
            big.push(int.to_bigint()?);
        }
        Ok(Some(if big.is_empty() {
            Self::Signed(PyArray1::from_vec(items.py(), words).readonly())
        } else {
            Self::Big(big)
        }))
    }

    /// Them all as `i64`, if they fit.
    pub fn signed(&self) -> PyResult<Option<&[i64]>> {
        Ok(match self {
            Self::Signed(array) => Some(array.as_slice()?),
            Self::Unsigned(array) => Some(array.as_slice()?)
                .filter(|words| have_no_top_bit(words))
                .map(bytemuck::cast_slice),
            Self::Big(_) => None,
        })
    }

    /// The image of each.
    pub fn map<T>(&self, image: impl Fn(&BigInt) -> T) -> PyResult<Vec<T>> {
        let images = match self {
            Self::Signed(array) => mapped(array.as_slice()?, |&x| image(&x.into())),
            Self::Unsigned(array) => mapped(array.as_slice()?, |&x| image(&x.into())),
            Self::Big(values) => mapped(values, image),
        };
        images.map_err(exception)
    }
}

/// Whether they mean the same signed as unsigned.
pub fn have_no_top_bit(words: &[u64]) -> bool {
    words.iter().fold(0, |all, word| all | word) >> 63 == 0
}

/// The array itself if it is a slice of `T` already, and else a copy.
pub fn contiguous<'py, T: Element>(array: &Array<'py>) -> PyResult<PyReadonlyArray1<'py, T>> {
    let py = array.py();
    let typed = match array.cast::<PyArray1<T>>() {
        Ok(typed) if array.is_contiguous() && array.is_aligned() => typed.clone(),
        _ => numpy(py)?.call_method1("array", (array, T::get_dtype(py)))?.cast_into()?,
    };
    typed.try_readonly().map_err(unavailable)
}

pub fn unavailable(error: BorrowError) -> PyErr {
    PyValueError::new_err(match error {
        BorrowError::NotWriteable => "the array is read-only",
        _ => "the array is in use by a call in another thread",
    })
}

/// An array of Python's ints.
pub fn objects<'py>(py: Python<'py>, values: &[impl Integer]) -> PyResult<Bound<'py, PyAny>> {
    let ints: PyResult<Vec<_>> = values.iter().map(|x| x.to_int(py).map(Bound::unbind)).collect();
    Ok(PyArray1::from_vec(py, ints?).into_any())
}

fn as_array<'py>(object: &Bound<'py, PyAny>) -> PyResult<Array<'py>> {
    Ok(numpy(object.py())?.call_method1("asarray", (object,))?.cast_into()?)
}

fn one_dimensional<'py>(array: Array<'py>, name: &str) -> PyResult<Array<'py>> {
    match array.ndim() {
        0 => Ok(array.call_method0("ravel")?.cast_into()?),
        1 => Ok(array),
        ndim => Err(PyValueError::new_err(format!("{name} must have one dimension, not {ndim}"))),
    }
}

fn not_numbers(name: &str, dtype: Bound<PyArrayDescr>) -> PyErr {
    PyTypeError::new_err(format!(
        "{name} must hold ints, floats or complex numbers, not dtype {dtype}"
    ))
}
