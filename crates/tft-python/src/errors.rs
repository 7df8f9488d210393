//! The library's errors as Python's own.

use pyo3::exceptions::{PyMemoryError, PyOverflowError, PyValueError, PyZeroDivisionError};
use pyo3::prelude::*;
use tft_poly::Error;

pyo3::create_exception!(
    tft_poly,
    NotInvertibleError,
    PyValueError,
    "Euclid's algorithm has met a leading coefficient with no inverse, which is this error's `value`.\n\n\
     Its gcd with the modulus is a proper factor of that.\n\n\
     >>> try:\n\
     ...     Poly([1, 0, 1], mod=91).gcd(Poly([1, 14], mod=91))\n\
     ... except NotInvertibleError as error:\n\
     ...     print(error.value)\n\
     14"
);

pub fn exception(error: impl Into<Error>) -> PyErr {
    let error = error.into();
    let message = error.to_string();
    match error {
        Error::OutOfMemory { .. } => PyMemoryError::new_err(message),
        Error::Overflow { .. } => PyOverflowError::new_err(
            message + ": for Python's exact ints, pass an array with dtype=object",
        ),
        Error::DivisionByZero => PyZeroDivisionError::new_err(message),
        Error::ConstantTermNotInvertible { value } if value.to_string() == "0" => {
            PyZeroDivisionError::new_err(message)
        }
        _ => PyValueError::new_err(message),
    }
}
