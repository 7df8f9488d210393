//! The transforms, in the caller's own array.

use std::sync::OnceLock;

use numpy::prelude::*;
use numpy::{Element, PyArrayDyn};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyMemoryView;
use tft_poly::{
    Fp32, Fp64, HalvingRing, RingError, itft_columns, par_itft_columns, par_tft_columns,
    tft_columns,
};

use crate::claims::{Access, Claim};
use crate::errors::exception;
use crate::guard::guarded;
use crate::int::Int;
use crate::lookalikes::check_plain;
use crate::operand::{Array, numpy};
use crate::rings::Modulus;
use crate::workers::Workers;

/// The truncated Fourier transform modulo an odd prime, in place, along axis 0.
///
/// `x` is a contiguous, writable array or memmap of uint32 or uint64. Any other is refused untouched.
/// It may have any length up to the largest power of two that divides `mod` - 1, and nothing is padded
/// or copied. Its coefficients are replaced by their polynomial's values at 1, -1, √-1, -√-1 and so on:
/// the roots of unity in bit-reversed order. `workers` is as for `convolve`. Ctrl-C takes effect when the
/// transform has ended, so that `x` is never left half done.
///
/// >>> x = np.array([1, 2, 3], dtype=np.uint32)
/// >>> tft(x, 17)
/// >>> x
/// array([6, 2, 7], dtype=uint32)
#[pyfunction]
#[pyo3(signature = (x, r#mod, *, workers = Workers::default()), text_signature = "(x, mod, *, workers=None)")]
pub fn tft(x: &Array, r#mod: Int, workers: Workers) -> PyResult<()> {
    transform(Direction::Forward, x, r#mod, workers)
}

/// The inverse of `tft`, in place.
///
/// >>> x = np.array([6, 2, 7], dtype=np.uint32)
/// >>> itft(x, 17)
/// >>> x
/// array([1, 2, 3], dtype=uint32)
#[pyfunction]
#[pyo3(signature = (x, r#mod, *, workers = Workers::default()), text_signature = "(x, mod, *, workers=None)")]
pub fn itft(x: &Array, r#mod: Int, workers: Workers) -> PyResult<()> {
    transform(Direction::Inverse, x, r#mod, workers)
}

#[derive(Clone, Copy)]
enum Direction {
    Forward,
    Inverse,
}

fn transform(direction: Direction, x: &Array, modulus: Int, workers: Workers) -> PyResult<()> {
    let kept = Modulus::of(Int(modulus.0.clone()))?;
    check_plain(x, "x", &|| kept.get().ring.as_mod())?;
    if let Ok(x) = x.cast() {
        in_place(direction, field(&kept.get().narrow, &modulus, Fp32::new)?, x, workers)
    } else if let Ok(x) = x.cast() {
        in_place(direction, field(&kept.get().wide, &modulus, Fp64::new)?, x, workers)
    } else {
        let dtype = x.dtype();
        Err(PyTypeError::new_err(format!("x must have dtype uint32 or uint64, not {dtype}")))
    }
}

fn field<'a, W: for<'py> FromPyObjectOwned<'py>, F>(
    kept: &'a OnceLock<Box<Result<F, RingError>>>,
    modulus: &Int,
    new: fn(W) -> Result<F, RingError>,
) -> PyResult<&'a F> {
    let bits = 8 * size_of::<W>();
    let refusal = |_| PyValueError::new_err(format!("mod must be below 2**{bits} for uint{bits}"));
    let p = modulus.0.extract().map_err(refusal)?;
    let field = guarded(|| Ok(&**kept.get_or_init(|| Box::new(new(p)))))?;
    field.as_ref().map_err(|error| exception(error.clone()))
}

fn in_place<F: HalvingRing<Elem: Element> + Sync>(
    direction: Direction,
    field: &F,
    x: &Bound<PyArrayDyn<F::Elem>>,
    workers: Workers,
) -> PyResult<()> {
    let Some(&rows) = x.shape().first() else {
        return Err(PyValueError::new_err("x must have at least one dimension"));
    };
    if !x.getattr("flags")?.getattr("writeable")?.is_truthy()? {
        return Err(PyValueError::new_err("the array is read-only"));
    }
    if !x.is_contiguous() || !x.is_aligned() {
        return Err(PyValueError::new_err(
            "x must be contiguous and aligned, to be transformed in place",
        ));
    }
    // The claim guards the memory. Through a view with a base of its own, the numpy crate guards nothing.
    let alias = numpy(x.py())?.call_method1("asarray", (PyMemoryView::from(x)?,))?;
    let mut borrowed = alias.cast::<PyArrayDyn<F::Elem>>()?.try_readwrite()?;
    let values = borrowed.as_slice_mut()?;
    let _claim = Claim::on_slice(x.py(), values, Access::Write)?;
    if values.is_empty() {
        return Ok(());
    }
    // In Fortran's order, each column is a matrix of its own.
    let width = if x.is_c_contiguous() { values.len() / rows } else { 1 };
    workers.run(x.py(), values.len(), |circumstances| {
        let call = match (direction, circumstances.has_threads) {
            (Direction::Forward, false) => tft_columns,
            (Direction::Forward, true) => par_tft_columns,
            (Direction::Inverse, false) => itft_columns,
            (Direction::Inverse, true) => par_itft_columns,
        };
        Ok(values.chunks_mut(rows * width).try_for_each(|matrix| call(field, matrix, width))?)
    })
}
