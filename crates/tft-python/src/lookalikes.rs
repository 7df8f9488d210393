//! Arrays whose values mean something else than the plain numbers that they hold.

use numpy::PyUntypedArray;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyInt;

use crate::int::Int;
use crate::rings::Mod;

/// Refuses an array with masked values, or one of galois' field elements unless the call is over
/// that field. `name` is what the caller knows it as.
pub fn check_plain(
    object: &Bound<PyAny>,
    name: &str,
    modulus: &dyn Fn() -> Option<Mod>,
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
    let modulus = modulus();
    if let (Some(Mod::Field(field)), Some(own)) = (&modulus, class.getattr_opt("irreducible_poly")?)
        && characteristic.eq(2)?
        && py.get_type::<PyInt>().call1((own,))?.eq(field.modulus())?
    {
        return Ok(());
    }
    if order.as_any().ne(characteristic)? {
        return Err(PyTypeError::new_err(format!(
            "{name} holds elements of GF({order}), which do not multiply as integers do"
        )));
    }
    if order.as_any().ne(modulus.map(|m| m.to_object(py)).transpose()?)? {
        return Err(PyTypeError::new_err(format!(
            "{name} holds elements of GF({order}): pass mod={order}"
        )));
    }
    Ok(())
}
