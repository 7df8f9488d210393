//! Running Python's signal handlers during a long call, so that Ctrl-C ends it.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use pyo3::prelude::*;

/// How often the handlers are run. That takes the GIL, which a busy Python thread gives up only after 5 ms.
pub const INTERVAL: Duration = Duration::from_millis(40);

/// The signals that arrive during one call.
pub struct Signals {
    start: Instant,
    /// The microseconds after the start at which the handlers are run next.
    due: AtomicU64,
    raised: OnceLock<PyErr>,
}

impl Signals {
    pub fn new() -> Self {
        let due = AtomicU64::new(INTERVAL.as_micros() as u64);
        Self { start: Instant::now(), due, raised: OnceLock::new() }
    }

    /// Whether a handler has raised an exception.
    pub fn have_raised(&self) -> bool {
        self.raised.get().is_some()
    }

    /// Runs the handlers if that is due, and tells whether one has raised. Only the call's own thread may ask.
    pub fn poll(&self) -> bool {
        if !self.have_raised() && self.start.elapsed().as_micros() as u64 >= self.due.load(Relaxed)
        {
            match Python::attach(run_handlers) {
                Ok(true) => {
                    self.due.store((self.start.elapsed() + INTERVAL).as_micros() as u64, Relaxed)
                }
                Ok(false) => self.due.store(u64::MAX, Relaxed),
                Err(error) => _ = self.raised.set(error),
            }
        }
        self.have_raised()
    }

    /// The exception that a handler raised, or else the call's own outcome.
    pub fn or<T>(self, outcome: PyResult<T>) -> PyResult<T> {
        self.raised.into_inner().map_or(outcome, Err)
    }
}

/// Runs the handlers of pending signals, and tells whether this thread can: Python runs them on its main one only.
fn run_handlers(py: Python) -> PyResult<bool> {
    py.check_signals()?;
    let threading = py.import("threading")?;
    threading
        .call_method0("main_thread")?
        .getattr("ident")?
        .eq(threading.call_method0("get_ident")?)
}
