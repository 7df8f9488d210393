//! Where the library's work runs: without the GIL, and on several threads if the caller allows it.

use std::panic::{AssertUnwindSafe, catch_unwind};

use pyo3::Borrowed;
use pyo3::exceptions::{PyFloatingPointError, PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use rayon_core::{ThreadBuilder, ThreadPoolBuilder};
use tft_poly::Error;

use crate::errors::exception;
use crate::int::Int;

/// A product of fewer words takes microseconds, and winning the GIL back can take milliseconds.
const RELEASING_WORDS: usize = 1 << 10;

/// A product of fewer words is over before new threads have started.
const SHARING_WORDS: usize = 1 << 16;

/// The most threads that a call may use.
#[derive(Clone, Copy)]
pub struct Workers(usize);

/// What some work has been given to run on.
#[derive(Clone, Copy)]
pub enum Threads {
    One,
    /// The current rayon pool.
    Pool,
}

impl FromPyObject<'_, '_> for Workers {
    type Error = PyErr;

    /// As in `scipy.fft`: −1 is all processors, −2 all but one, and so on.
    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let wanted: i64 =
            if object.is_none() { 1 } else { object.extract::<Int>()?.0.extract()? };
        if wanted == 1 {
            return Ok(Self::ONE);
        }
        let count: Option<i64> = object.py().import("os")?.call_method0("cpu_count")?.extract()?;
        let count = count.unwrap_or(1);
        match if wanted < 0 { count + 1 + wanted } else { wanted.min(count) } {
            workers @ 1.. => Ok(Self(workers as usize)),
            _ => Err(PyValueError::new_err(format!(
                "workers must be positive, or from -1 to -{count}, not {wanted}"
            ))),
        }
    }
}

impl Workers {
    pub const ONE: Self = Self(1);

    /// Runs a product or a transform of so many `words`.
    pub fn run<T: Send>(
        self,
        py: Python,
        words: usize,
        mut work: impl FnMut(Threads) -> Result<T, Error> + Send,
    ) -> PyResult<T> {
        if words < RELEASING_WORDS {
            return guarded(|| work(Threads::One));
        }
        released(py, || {
            // The pool ends with the call, so a forked child never inherits one without its threads.
            if self.0 > 1
                && words >= SHARING_WORDS
                && let Ok(outcome) = ThreadPoolBuilder::new()
                    .num_threads(self.0)
                    .build_scoped(ThreadBuilder::run, |pool| pool.install(|| work(Threads::Pool)))
            {
                return outcome;
            }
            work(Threads::One)
        })
    }
}

/// Runs `work` on this thread, without the GIL.
pub fn released<T: Send>(
    py: Python,
    work: impl FnOnce() -> Result<T, Error> + Send,
) -> PyResult<T> {
    py.detach(|| guarded(work))
}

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
