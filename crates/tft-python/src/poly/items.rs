//! A `Poly`'s coefficients, one at a time.

use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use pyo3::types::{PyList, PySlice};

use super::Poly;
use super::terms::{AnyTerms, each};
use crate::int::{Int, Integer};

/// As of a list, except that an index past the end gives 0.
pub fn at<'py>(poly: &Poly, index: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    let py = index.py();
    let len = poly.__len__();
    if let Ok(slice) = index.cast::<PySlice>() {
        let indices = slice.indices(len.cast_signed())?;
        let ints = PyList::empty(py);
        for i in 0..indices.slicelength.cast_signed() {
            ints.append(coefficient(
                py,
                poly,
                (indices.start + i * indices.step).cast_unsigned(),
            )?)?;
        }
        return Ok(ints.into_any());
    }
    let index: Int = index.extract()?;
    let degree = if index.is_negative()? { index.0.add(len)? } else { index.0.into_any() };
    if degree.lt(0)? {
        return Err(PyIndexError::new_err(format!(
            "there are only {len} coefficients to count back"
        )));
    }
    coefficient(py, poly, degree.extract().unwrap_or(usize::MAX))
}

fn coefficient<'py>(py: Python<'py>, poly: &Poly, degree: usize) -> PyResult<Bound<'py, PyAny>> {
    each!(poly.terms, |f| f.values.get(degree).map_or_else(|| 0_u64.to_int(py), |c| c.to_int(py)))
}

/// An iterator that takes each coefficient of these degrees when it is asked for.
pub fn lazily<'py>(
    poly: &Bound<'py, Poly>,
    degrees: (isize, isize, isize),
) -> PyResult<Bound<'py, PyAny>> {
    let builtins = poly.py().import("builtins")?;
    let degrees = builtins.call_method1("range", degrees)?;
    builtins.call_method1("map", (poly.getattr("__getitem__")?, degrees))
}
