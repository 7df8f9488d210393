//! What stands between Python and every call of the library.

use std::panic::{AssertUnwindSafe, catch_unwind};

use pyo3::exceptions::{PyFloatingPointError, PyRuntimeError};
use pyo3::prelude::*;
use tft_poly::Error;

use crate::errors::exception;

/// Whether floats are rounded to the nearest, which C's `fesetround` can change for a thread and for the
/// threads that it starts. Any other mode moves one of these two off 1.
fn rounds_to_nearest() -> bool {
    let [one, tiny] = [1.0, 1e-30].map(std::hint::black_box::<f64>);
    one + tiny == one && one - tiny == one
}

/// Runs the library's `work`, unless the rounding mode would make its exact products wrong.
///
/// PyO3 would raise a panic as a `BaseException`, which `except Exception` does not catch.
pub fn guarded<T>(work: impl FnOnce() -> Result<T, Error>) -> PyResult<T> {
    if !rounds_to_nearest() {
        return Err(PyFloatingPointError::new_err(
            "tft_poly needs floats to be rounded to the nearest: restore that with fesetround(FE_TONEAREST)",
        ));
    }
    const PANIC: &str = "an operand changed during the call, or this is a bug in tft_poly";
    catch_unwind(AssertUnwindSafe(work))
        .map_err(|_| PyRuntimeError::new_err(PANIC))?
        .map_err(exception)
}
