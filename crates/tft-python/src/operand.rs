//! Whatever holds a caller's numbers, as contiguous values.

use numpy::prelude::*;
use numpy::{Element, PyArray1, PyReadonlyArray1, PyUntypedArray};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{
    PyBytes, PyComplex, PyFloat, PyInt, PyIterator, PyList, PyMemoryView, PySequence, PyString,
    PyTuple,
};
use tft_poly::num_bigint::BigInt;

use crate::buffers::{check_room, mapped, with_capacity};
use crate::claims::{Access, Claim};
use crate::errors::exception;
use crate::int::{Int, Integer};
use crate::lookalikes::check_plain;
use crate::rings::{Mod, Ring};

pub type Array<'py> = Bound<'py, PyUntypedArray>;

/// What an operand is given to a call as.
#[derive(Clone, Copy)]
pub struct Argument<'a> {
    /// What the caller knows it as.
    pub name: &'a str,
    /// What it may hold, in words.
    pub wanted: &'a str,
    /// Gives the call's modulus.
    pub modulus: &'a dyn Fn() -> Option<Mod>,
}

impl Argument<'_> {
    fn refusal(self, found: impl std::fmt::Display) -> PyErr {
        PyTypeError::new_err(format!("{} must hold {}, not {found}", self.name, self.wanted))
    }
}

/// Numbers in one dimension.
pub enum Operand<'py> {
    /// An array of one of NumPy's numeric types, in any layout.
    Array(Array<'py>),
    /// Python's ints, which have no width to overflow.
    Objects(Ints<'py>),
}

/// Integers, in the first form that holds them all.
pub enum Ints<'py> {
    Signed(Contiguous<'py, i64>),
    Unsigned(Contiguous<'py, u64>),
    Big(Vec<BigInt>),
}

pub fn numpy(py: Python<'_>) -> PyResult<&Bound<'_, PyModule>> {
    static NUMPY: PyOnceLock<Py<PyModule>> = PyOnceLock::new();
    Ok(NUMPY.get_or_try_init(py, || py.import("numpy").map(Bound::unbind))?.bind(py))
}

impl<'py> Operand<'py> {
    pub fn new(object: &Bound<'py, PyAny>, argument: Argument) -> PyResult<Self> {
        let py = object.py();
        check_plain(object, argument.name, argument.modulus)?;
        if let Ok(array) = object.cast::<PyUntypedArray>() {
            return Self::of_array(array.clone(), argument);
        }
        // NumPy would make floats of [2**63, -1], so it is not shown Python's ints.
        if object.is_exact_instance_of::<PyList>() || object.is_exact_instance_of::<PyTuple>() {
            return Self::of_items(object, argument);
        }
        if object.hasattr("__array__")? {
            return Self::of_array(as_array(object)?, argument);
        }
        if is_number(object)? {
            return Self::of_items(PyList::new(py, [object])?.as_any(), argument);
        }
        // The ints of a buffer are as wide as those of any other sequence. NumPy takes `bytes` for text.
        if !object.is_instance_of::<PyBytes>() && PyMemoryView::from(object).is_ok() {
            return match Self::of_array(as_array(object)?, argument)? {
                floats if floats.is_rounded() => Ok(floats),
                ints => ints.into_ints(argument.name).map(Self::Objects),
            };
        }
        if object.is_instance_of::<PySequence>() && !object.is_instance_of::<PyString>() {
            return Self::of_items(object, argument);
        }
        if object.is_instance_of::<PyIterator>() {
            return Self::of_items(&py.get_type::<PyList>().call1((object,))?, argument);
        }
        let Argument { name, wanted, .. } = argument;
        let found = object.get_type().name()?;
        Err(PyTypeError::new_err(format!("{name} must be a sequence of {wanted}, not {found}")))
    }

    fn of_array(array: Array<'py>, argument: Argument) -> PyResult<Self> {
        let array = one_dimensional(array, argument.name)?;
        match array.dtype().kind() {
            b'b' | b'i' | b'u' | b'f' | b'c' => Ok(Self::Array(array)),
            b'O' => Self::of_items(&array.call_method0("tolist")?, argument),
            _ => Err(argument.refusal(format_args!("dtype {}", array.dtype()))),
        }
    }

    fn of_items(items: &Bound<'py, PyAny>, argument: Argument) -> PyResult<Self> {
        if let Some(ints) = Ints::of_items(items, argument)? {
            return Ok(Self::Objects(ints));
        }
        // Among floats, NumPy would keep an int of over 64 bits as an object.
        let numbers = PyList::empty(items.py());
        for item in items.try_iter()? {
            let item = item?;
            check_plain(&item, argument.name, argument.modulus)?;
            let is_big = item.is_instance_of::<PyInt>() && item.extract::<i64>().is_err();
            numbers.append(if is_big { item.mul(1.0)? } else { item })?;
        }
        let array = one_dimensional(as_array(&numbers)?, argument.name)?;
        if matches!(array.dtype().kind(), b'f' | b'c') {
            return Ok(Self::Array(array));
        }
        for item in numbers {
            if !is_number(&item)? {
                return Err(argument.refusal(item.get_type().name()?));
            }
        }
        Err(argument.refusal(format_args!("dtype {}", array.dtype())))
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Array(array) => array.len(),
            Self::Objects(Ints::Signed(words)) => words.array.len(),
            Self::Objects(Ints::Unsigned(words)) => words.array.len(),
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
                (b'u', 8) => Contiguous::new(&array).map(Ints::Unsigned),
                _ => Contiguous::new(&array).map(Ints::Signed),
            },
        }
    }

    /// The conjugates of its values, from the last to the first.
    pub fn mirrored(self, py: Python<'py>) -> PyResult<Self> {
        let flipped = |array: &Array<'py>| -> PyResult<Array<'py>> {
            let _claim = Claim::on_array(array)?;
            let flipped = numpy(py)?.call_method1("flip", (array,))?;
            Ok(flipped
                .call_method0(if array.dtype().kind() == b'c' { "conj" } else { "copy" })?
                .cast_into()?)
        };
        Ok(match self {
            Self::Array(array) => Self::Array(flipped(&array)?),
            Self::Objects(Ints::Signed(words)) => {
                Self::Objects(Ints::Signed(Contiguous::new(&flipped(words.array.as_untyped())?)?))
            }
            Self::Objects(Ints::Unsigned(words)) => {
                Self::Objects(Ints::Unsigned(Contiguous::new(&flipped(words.array.as_untyped())?)?))
            }
            Self::Objects(Ints::Big(values)) => {
                Self::Objects(Ints::Big(values.into_iter().rev().collect()))
            }
        })
    }

    /// What it is beside floats.
    pub fn into_array(self, py: Python<'py>) -> PyResult<Array<'py>> {
        Ok(match self {
            Self::Array(array) => array,
            Self::Objects(Ints::Signed(words)) => words.array.as_untyped().clone(),
            Self::Objects(Ints::Unsigned(words)) => words.array.as_untyped().clone(),
            Self::Objects(Ints::Big(values)) => {
                objects(py, &values)?.call_method1("astype", ("float64",))?.cast_into()?
            }
        })
    }
}

impl<'py> Ints<'py> {
    /// The ints of the argument `name`, for a call over this ring.
    pub fn new(object: &Bound<'py, PyAny>, name: &str, ring: &impl Ring) -> PyResult<Self> {
        let argument = Argument { name, wanted: "integers", modulus: &|| ring.as_mod() };
        Operand::new(object, argument)?.into_ints(name)
    }

    /// None if an item is no int.
    fn of_items(items: &Bound<'py, PyAny>, argument: Argument) -> PyResult<Option<Self>> {
        let len = items.len()?;
        let mut words = with_capacity(len).map_err(exception)?;
        // The first int that is no word, and all after it.
        let mut rest = Vec::new();
        for item in items.try_iter()?.take(len) {
            let item = item?;
            if !item.is_exact_instance_of::<PyInt>() {
                check_plain(&item, argument.name, argument.modulus)?;
            }
            let Some(int) = Int::of(&item)? else { return Ok(None) };
            if rest.is_empty() {
                if let Ok(word) = int.0.extract::<i64>() {
                    words.push(word);
                    continue;
                }
                rest = with_capacity(len - words.len()).map_err(exception)?;
            }
            rest.push((int.bits()?, int));
        }
        if rest.is_empty() {
            let array = PyArray1::from_vec(items.py(), words);
            return Contiguous::new(array.as_untyped()).map(Self::Signed).map(Some);
        }
        // A list may hold one huge int many times over, and each is copied here.
        let mut values = with_capacity(len).map_err(exception)?;
        check_room(rest.iter().map(|(bits, _)| bits / 64)).map_err(exception)?;
        values.extend(words.into_iter().map(BigInt::from));
        for (_, int) in rest {
            values.push(int.to_bigint()?);
        }
        Ok(Some(Self::Big(values)))
    }

    /// How many are below 0.
    pub fn negatives(&self) -> PyResult<usize> {
        Ok(match self {
            Self::Signed(array) => array.as_slice()?.iter().filter(|&&x| x < 0).count(),
            Self::Unsigned(_) => 0,
            Self::Big(values) => values.iter().filter(|&x| *x < BigInt::ZERO).count(),
        })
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

    /// Them all as `u64`, if they are held as words and none is negative.
    pub fn unsigned(&self) -> PyResult<Option<&[u64]>> {
        Ok(match self {
            Self::Signed(array) => {
                Some(bytemuck::cast_slice(array.as_slice()?)).filter(|words| have_no_top_bit(words))
            }
            Self::Unsigned(array) => Some(array.as_slice()?),
            Self::Big(_) => None,
        })
    }

    /// The image of each.
    pub fn map<T>(&self, image: impl Fn(&BigInt) -> T) -> PyResult<Vec<T>> {
        let images = match self {
            Self::Signed(array) => mapped(array.as_slice()?, |&x| image(&x.into())),
            Self::Unsigned(array) => mapped(array.as_slice()?, |&x| image(&x.into())),
            Self::Big(values) => check_room(values.iter().map(Integer::heap_words))
                .and_then(|()| mapped(values, image)),
        };
        images.map_err(exception)
    }
}

/// Whether they mean the same signed as unsigned.
fn have_no_top_bit(words: &[u64]) -> bool {
    words.iter().fold(0, |all, word| all | word) >> 63 == 0
}

/// A slice of `T`, which no transform may change meanwhile.
pub struct Contiguous<'py, T: Element> {
    array: PyReadonlyArray1<'py, T>,
    _claim: Claim<'py>,
}

impl<'py, T: Element> Contiguous<'py, T> {
    /// The array itself if it is such a slice already, and else a copy.
    pub fn new(array: &Array<'py>) -> PyResult<Self> {
        let py = array.py();
        let typed = match array.cast::<PyArray1<T>>() {
            Ok(typed) if array.is_contiguous() && array.is_aligned() => typed.clone(),
            _ => {
                let _claim = Claim::on_array(array)?;
                numpy(py)?.call_method1("array", (array, T::get_dtype(py)))?.cast_into()?
            }
        };
        let array = typed.try_readonly()?;
        Ok(Self { _claim: Claim::on_slice(py, array.as_slice()?, Access::Read)?, array })
    }

    pub fn as_slice(&self) -> PyResult<&[T]> {
        Ok(self.array.as_slice()?)
    }
}

/// An array of Python's ints.
pub fn objects<'py>(py: Python<'py>, values: &[impl Integer]) -> PyResult<Bound<'py, PyAny>> {
    let ints = PyList::empty(py);
    for x in values {
        ints.append(x.to_int(py)?)?;
    }
    numpy(py)?.call_method1("fromiter", (ints, "object", values.len()))
}

/// An operand in one dimension.
pub fn flattened<'py>(object: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    match object.cast::<PyUntypedArray>() {
        Ok(array) if array.ndim() != 1 => {
            let _claim = Claim::on_array(array)?;
            array.call_method0("ravel")
        }
        _ => Ok(object.clone()),
    }
}

fn is_number(object: &Bound<PyAny>) -> PyResult<bool> {
    let is_float = object.is_instance_of::<PyFloat>() || object.is_instance_of::<PyComplex>();
    Ok(is_float || Int::of(object)?.is_some())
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
