//! What a `Poly` is made from, beside sequences and arrays.

use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyFrozenSet, PyInt, PyList, PyMapping, PySequence, PySet};

use super::Poly;
use super::terms::{AnyTerms, each};
use crate::operand::numpy;

/// The coefficients that `source` has, lowest first. Whatever needs no conversion stays as it is.
pub fn coefficients<'py>(source: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    let py = source.py();
    if source.is_exact_instance_of::<PyList>() {
        return Ok(source.clone());
    }
    if let Ok(poly) = source.cast::<Poly>() {
        return each!(poly.get().terms, |f| f.array(py));
    }
    let numpy = numpy(py)?;
    if source.is_instance(&numpy.getattr("poly1d")?)? {
        return numpy.call_method1("flip", (source.getattr("coeffs")?,));
    }
    if source.hasattr("__array__")? || source.is_instance_of::<PySequence>() {
        return Ok(source.clone());
    }
    if source.hasattr("mapparms")? {
        return of_numpy_series(source);
    }
    // The order of a set means nothing, and a mapping would give its keys.
    let is_unordered = source.is_instance_of::<PySet>()
        || source.is_instance_of::<PyFrozenSet>()
        || source.is_instance_of::<PyMapping>();
    if is_unordered || !source.hasattr("__iter__")? {
        return Ok(source.clone());
    }
    py.get_type::<PyList>().call1((source,))
}

/// NumPy keeps even whole coefficients as floats.
fn of_numpy_series<'py>(series: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    let py = series.py();
    let is_of_powers =
        series.is_instance(&py.import("numpy.polynomial")?.getattr("Polynomial")?)?;
    if !is_of_powers || series.call_method0("mapparms")?.ne((0, 1))? {
        return Err(PyTypeError::new_err(
            "the series is not in powers of x: pass its `.convert(kind=numpy.polynomial.Polynomial)`",
        ));
    }
    let ints = PyList::empty(py);
    for c in series.getattr("coef")?.call_method0("tolist")?.try_iter()? {
        let c = c?;
        if !c.is_instance_of::<PyFloat>() {
            ints.append(c)?;
        } else if c.call_method0("is_integer")?.is_truthy()? {
            ints.append(py.get_type::<PyInt>().call1((c,))?)?;
        } else {
            return Err(PyValueError::new_err(format!(
                "the coefficient {c} is not a whole number"
            )));
        }
    }
    Ok(ints.into_any())
}
