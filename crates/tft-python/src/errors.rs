//! The library's errors as Python's own.

use pyo3::exceptions::{PyMemoryError, PyOverflowError, PyValueError, PyZeroDivisionError};
use pyo3::prelude::*;
use tft_poly::Error;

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
