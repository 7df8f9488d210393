//! Where the library's work runs: without the GIL, on several threads if the caller allows it, and until Ctrl-C.

use std::cell::Cell;
use std::sync::mpsc::{self, RecvTimeoutError};

use pyo3::Borrowed;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use rayon_core::{ThreadBuilder, ThreadPool, ThreadPoolBuilder};
use tft_poly::{Coefficients, Context, Error};

use crate::guard::guarded;
use crate::int::Int;
use crate::signals::{INTERVAL, Signals};

/// A product of fewer words takes microseconds, and winning the GIL back can take milliseconds.
const RELEASING_WORDS: usize = 1 << 10;

/// A product of fewer words is over before new threads have started.
const SHARING_WORDS: usize = 1 << 16;

thread_local! {
    /// What `set_workers` has set.
    static DEFAULT: Cell<usize> = const { Cell::new(1) };
}

/// The most threads that a call may use if it is given no `workers`. That is 1, but within `set_workers`.
///
/// >>> get_workers()
/// 1
#[pyfunction]
pub fn get_workers() -> usize {
    DEFAULT.get()
}

/// Sets the default for this thread, and gives the one before.
#[pyfunction(name = "_swap_workers")]
pub fn swap_workers(workers: Workers) -> usize {
    DEFAULT.replace(workers.0)
}

/// The most threads that a call may use.
#[derive(Clone, Copy)]
pub struct Workers(usize);

impl Default for Workers {
    fn default() -> Self {
        Self(DEFAULT.get())
    }
}

impl FromPyObject<'_, '_> for Workers {
    type Error = PyErr;

    /// As in `scipy.fft`: −1 is all processors, −2 all but one, and so on.
    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        if object.is_none() {
            return Ok(Self::default());
        }
        let wanted: i64 = object.extract::<Int>()?.0.extract()?;
        if wanted == 1 {
            return Ok(Self(1));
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

/// What some work has been given to run on, and until when.
#[derive(Clone, Copy)]
pub struct Circumstances<'a> {
    /// Whether it runs within a rayon pool.
    pub has_threads: bool,
    stop: Option<&'a (dyn Fn() -> bool + Sync)>,
}

impl<'a> Circumstances<'a> {
    /// The context of a ring in these circumstances.
    pub fn of<R: Coefficients<Value: Send + Sync> + Sync>(self, ring: &'a R) -> Context<'a, R> {
        let context = Context::new(ring);
        let context = if self.has_threads { context.with_threads() } else { context };
        self.stop.map_or(context, |stop| context.with_stop(stop))
    }
}

/// Work that gives no value, as a closure of its own would have the threads' code compiled again.
type Work<'a> = &'a mut (dyn FnMut(Circumstances) -> Result<(), Error> + Send);

impl Workers {
    /// Runs a product or a transform of so many `words`.
    pub fn run<T: Send>(
        self,
        py: Python,
        words: usize,
        mut work: impl FnMut(Circumstances) -> Result<T, Error> + Send,
    ) -> PyResult<T> {
        if words < RELEASING_WORDS {
            return guarded(|| work(Circumstances { has_threads: false, stop: None }));
        }
        self.release(py, words, work)
    }

    /// Runs `work` without the GIL, however short it may be. Threads can share as much of it as of a product of
    /// so many `words`.
    pub fn release<T: Send>(
        self,
        py: Python,
        words: usize,
        mut work: impl FnMut(Circumstances) -> Result<T, Error> + Send,
    ) -> PyResult<T> {
        let mut result = None;
        let work: Work = &mut |circumstances| work(circumstances).map(|value| result = Some(value));
        let signals = Signals::new();
        let outcome = py.detach(|| self.dispatch(words, &signals, work));
        signals.or(outcome)?;
        Ok(result.expect("the work has succeeded"))
    }

    fn dispatch(self, words: usize, signals: &Signals, work: Work) -> PyResult<()> {
        // The pool ends with the call, so a forked child never inherits one without its threads.
        if self.0 > 1
            && words >= SHARING_WORDS
            && let Ok(outcome) = ThreadPoolBuilder::new()
                .num_threads(self.0)
                .build_scoped(ThreadBuilder::run, |pool| in_pool(pool, signals, work))
        {
            return outcome;
        }
        guarded(|| work(Circumstances { has_threads: false, stop: Some(&|| signals.poll()) }))
    }
}

/// Runs `work` within the pool, while this thread sees to the signals.
fn in_pool(pool: &ThreadPool, signals: &Signals, work: Work) -> PyResult<()> {
    let stop = &|| signals.have_raised();
    let (sender, receiver) = mpsc::channel();
    pool.in_place_scope(|scope| {
        scope.spawn(move |_| {
            _ = sender
                .send(guarded(|| work(Circumstances { has_threads: true, stop: Some(stop) })));
        });
        loop {
            match receiver.recv_timeout(INTERVAL) {
                Err(RecvTimeoutError::Timeout) => _ = signals.poll(),
                outcome => return outcome.expect("the work sends its outcome"),
            }
        }
    })
}
