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

/// Room for a length that the caller chose, which may be absurd.
pub fn with_capacity<T>(len: usize) -> Result<Vec<T>, Error> {
    let mut values = Vec::new();
    values.try_reserve_exact(len).map_err(|_| Error::OutOfMemory { len, size: size_of::<T>() })?;
    Ok(values)
}

pub fn mapped<S, T>(values: &[S], map: impl FnMut(&S) -> T) -> Result<Vec<T>, Error> {
    let mut images = with_capacity(values.len())?;
    images.extend(values.iter().map(map));
    Ok(images)
}
