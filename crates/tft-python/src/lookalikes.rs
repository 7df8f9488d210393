//! Arrays whose values mean something else than the plain numbers that they hold.

use numpy::PyUntypedArray;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use tft_poly::num_bigint::BigUint;

use crate::int::{Int, Integer};
use crate::operand::numpy;

/// Refuses an array with masked values, or one of galois' field elements unless the call is modulo
/// that field's prime order. `name` is what the caller knows it as.
pub fn check_plain(
    object: &Bound<PyAny>,
    name: &str,
    modulus: &dyn Fn() -> Option<BigUint>,
) -> PyResult<()> {
    if !object.is_instance_of::<PyUntypedArray>() || object.is_exact_instance_of::<PyUntypedArray>()
    {
        return Ok(());
    }
    let py = object.py();
    if py.import("numpy.ma")?.call_method1("is_masked", (object,))?.is_truthy()? {
        return Err(PyValueError::new_err(format!(
            "{name} has masked values: say what they are with `.filled`, or drop them with `.compressed`"
        )));
    }
    let class = object.get_type();
    let (Some(order), Some(characteristic)) =
        (class.getattr_opt("order")?, class.getattr_opt("characteristic")?)
    else {
        return Ok(());
    };
    let order = order.extract::<Int>()?.0;
    if order.as_any().ne(characteristic)? {
        return Err(PyTypeError::new_err(format!(
            "{name} holds elements of GF({order}), which do not multiply as integers do"
        )));
    }
    if order.as_any().ne(modulus().map(|m| m.to_int(py)).transpose()?)? {
        return Err(PyTypeError::new_err(format!(
            "{name} holds elements of GF({order}): pass mod={order}"
        )));
    }
    Ok(())
}

/// The coefficients of a `numpy.poly1d`, which holds them highest first. Anything else stays as it is.
pub fn lowest_first<'py>(coefficients: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    let numpy = numpy(coefficients.py())?;
    if coefficients.is_instance(&numpy.getattr("poly1d")?)? {
        return numpy.call_method1("flip", (coefficients.getattr("coeffs")?,));
    }
    Ok(coefficients.clone())
}
