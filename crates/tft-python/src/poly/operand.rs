//! The arguments of `Poly`'s methods.

use pyo3::Borrowed;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyList;
use tft_poly::num_bigint::BigInt;

use super::Poly;
use super::terms::{AnyTerms, each};
use crate::buffers::with_capacity;
use crate::errors::exception;
use crate::int::{Int, Integer};

/// The second operand of a call. Anything else makes an operator return `NotImplemented`.
pub enum Other<'py> {
    Poly(Bound<'py, Poly>),
    Constant(BigInt),
    /// An int whose `__index__` raised this. Raised while it is extracted, an operator would swallow it.
    Failed(Python<'py>, PyErr),
}

/// The items of an iterable.
pub fn all_of<'py>(items: &Bound<'py, PyAny>) -> PyResult<Vec<Other<'py>>> {
    let items = items.py().get_type::<PyList>().call1((items,))?;
    let mut all = with_capacity(items.len()?).map_err(exception)?;
    for item in items.try_iter()? {
        all.push(item?.extract()?);
    }
    Ok(all)
}

impl Other<'_> {
    pub fn poly(&self) -> Option<&Poly> {
        if let Self::Poly(poly) = self { Some(poly.get()) } else { None }
    }

    /// About how many words it has.
    pub fn words(&self) -> usize {
        match self {
            Self::Poly(poly) => each!(poly.get().terms, |f| f.words()),
            Self::Constant(c) => c.words(),
            Self::Failed(..) => 0,
        }
    }
}

impl<'py> FromPyObject<'_, 'py> for Other<'py> {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        if let Ok(poly) = object.cast::<Poly>() {
            return Ok(Self::Poly(poly.to_owned()));
        }
        match Int::of(&object).and_then(|int| int.map(|int| int.to_bigint()).transpose()) {
            Ok(Some(c)) => Ok(Self::Constant(c)),
            Ok(None) => {
                let found = object.get_type().name()?;
                Err(PyTypeError::new_err(format!("expected a Poly or an int, not {found}")))
            }
            Err(error) => Ok(Self::Failed(object.py(), error)),
        }
    }
}

/// An argument that is a number of terms, or a degree.
pub struct Len(pub usize);

impl Len {
    /// Any int past `usize::MAX` counts as that. `name` is what the caller knows it as.
    pub fn saturating(int: &Int, name: &str) -> PyResult<Self> {
        Ok(Self(int.natural(name)?.0.extract().unwrap_or(usize::MAX)))
    }
}

impl FromPyObject<'_, '_> for Len {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        object.extract::<Int>()?.natural("n")?.0.extract().map(Self)
    }
}
