//! The native part of the Python package `tft_poly`: conversion, dispatch and errors.
//!
//! The doc comments of what Python sees are its docstrings, and pytest runs their examples.

#![deny(unsafe_code)]
#![allow(clippy::doc_lazy_continuation, reason = "Markdown takes `>>>` for a quotation")]

mod binary;
mod buffers;
mod claims;
mod convolve;
mod errors;
mod guard;
mod int;
mod integers;
mod lookalikes;
mod operand;
mod owned;
mod poly;
mod rings;
mod signals;
mod transform;
mod workers;

// The cache of rings and the claims on arrays count on the GIL, so that no fork finds them half changed.
#[pyo3::pymodule(name = "_native", module = "tft_poly", gil_used = true)]
mod native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        binary::{BinaryField, multiply_carryless},
        convolve::{convolve, convolve_along, correlate},
        errors::NotInvertibleError,
        integers::{div_rem, from_decimal, isqrt, multiply, to_decimal},
        poly::{Poly, find_recurrence, recurrence_term},
        transform::{itft, tft},
        workers::{get_workers, swap_workers},
    };
    #[pymodule_export]
    #[allow(non_upper_case_globals, reason = "Python's name")]
    const __version__: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_init]
    fn init(module: &Bound<PyModule>) -> PyResult<()> {
        crate::claims::forget_on_fork(module.py())
    }
}
