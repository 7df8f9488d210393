//! Which memory the calls in progress are reading, and which they are transforming in place.
//!
//! The numpy crate keeps such a list too. But it misses arrays that are read by copying, and a forked
//! child inherits its entries without the threads that would remove them.

use std::ops::Range;
use std::sync::{Mutex, MutexGuard, PoisonError};

use numpy::prelude::*;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::IntoPyDict;

use crate::operand::Array;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Read,
    Write,
}

#[derive(Clone, PartialEq, Eq)]
struct Entry {
    addresses: Range<usize>,
    access: Access,
}

/// The list of claims. It is locked only under the GIL, so a fork never finds it locked.
fn entries() -> MutexGuard<'static, Vec<Entry>> {
    static ENTRIES: Mutex<Vec<Entry>> = Mutex::new(Vec::new());
    ENTRIES.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Has each forked child drop the claims, as it lacks the threads that made them.
pub fn forget_on_fork(py: Python) -> PyResult<()> {
    #[pyfunction]
    fn forget() {
        entries().clear();
    }
    let Some(register) = py.import("os")?.getattr_opt("register_at_fork")? else { return Ok(()) };
    let hooks = [("after_in_child", wrap_pyfunction!(forget, py)?)].into_py_dict(py)?;
    register.call((), Some(&hooks)).map(drop)
}

/// A call's use of some memory, until this is dropped. It cannot leave the GIL.
pub struct Claim<'py> {
    entry: Entry,
    _gil: Python<'py>,
}

impl<'py> Claim<'py> {
    pub fn on_slice<T>(py: Python<'py>, values: &[T], access: Access) -> PyResult<Self> {
        let Range { start, end } = values.as_ptr_range();
        Self::new(py, start.addr()..end.addr(), access)
    }

    /// For reading all that lies between an array's first byte and its last, whatever its type and strides.
    pub fn on_array(array: &Array<'py>) -> PyResult<Self> {
        let data = array.getattr("__array_interface__")?.get_item("data")?;
        let first: usize = data.get_item(0)?.extract()?;
        let mut addresses = first..first + array.dtype().itemsize();
        for (&len, &stride) in array.shape().iter().zip(array.strides()) {
            let reach = len.saturating_sub(1) * stride.unsigned_abs();
            if stride < 0 {
                addresses.start -= reach;
            } else {
                addresses.end += reach;
            }
        }
        Self::new(array.py(), if array.is_empty() { 0..0 } else { addresses }, Access::Read)
    }

    fn new(py: Python<'py>, addresses: Range<usize>, access: Access) -> PyResult<Self> {
        let entry = Entry { addresses, access };
        let conflicts = |other: &Entry| {
            let (own, theirs) = (&entry.addresses, &other.addresses);
            [access, other.access].contains(&Access::Write)
                && own.start.max(theirs.start) < own.end.min(theirs.end)
        };
        let mut entries = entries();
        if entries.iter().any(conflicts) {
            return Err(PyValueError::new_err("the array is in use by a call in another thread"));
        }
        entries.push(entry.clone());
        Ok(Self { entry, _gil: py })
    }
}

impl Drop for Claim<'_> {
    fn drop(&mut self) {
        let mut entries = entries();
        if let Some(place) = entries.iter().position(|entry| *entry == self.entry) {
            entries.swap_remove(place);
        }
    }
}
