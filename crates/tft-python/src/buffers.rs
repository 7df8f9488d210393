//! Allocation that raises `MemoryError`, where Rust's own would abort the interpreter.

use std::fmt::{self, Write};

use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;
use pyo3::types::PyString;
use tft_poly::Error;

/// Fewer words than this are taken for granted, as asking for them would slow short calls.
const UNCHECKED_WORDS: usize = 1 << 20;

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

/// Refuses big integers of these numbers of words, unless all fit. Each would abort if it did not.
pub fn check_room(words: impl IntoIterator<Item = usize>) -> Result<(), Error> {
    let total = words.into_iter().fold(0, usize::saturating_add);
    if total >= UNCHECKED_WORDS {
        std::hint::black_box(with_capacity::<u8>(total.saturating_mul(8))?);
    }
    Ok(())
}

/// Some text as Python's string.
pub fn string(py: Python<'_>, text: impl fmt::Display) -> PyResult<Bound<'_, PyString>> {
    struct Text(String);

    impl Write for Text {
        fn write_str(&mut self, more: &str) -> fmt::Result {
            self.0.try_reserve(more.len()).map_err(|_| fmt::Error)?;
            self.0.write_str(more)
        }
    }

    let mut written = Text(String::new());
    match write!(written, "{text}") {
        Ok(()) => PyString::from_bytes(py, written.0.as_bytes()),
        Err(_) => Err(PyMemoryError::new_err("the polynomial's text does not fit in memory")),
    }
}
