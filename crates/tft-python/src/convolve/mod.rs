//! `convolve` and `correlate`: which part of a product each mode wants.

mod call;
mod floats;
mod slabs;
mod window;
mod wrapped;

use std::ops::Range;

use numpy::PyUntypedArray;
use numpy::prelude::*;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyString;
use tft_poly::Axis;

use crate::int::Int;
use crate::operand::{Operand, flattened};
use crate::rings::AnyRing;
use crate::workers::Workers;
use call::{Call, Pair};
use window::Region;
use wrapped::wrapped;

/// The argument `mode`.
pub struct Mode(String);

impl FromPyObject<'_, '_> for Mode {
    type Error = PyErr;

    fn extract(object: pyo3::Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        if !object.is_instance_of::<PyString>()
            && let Ok(int) = object.extract::<Int>()
        {
            return Err(PyTypeError::new_err(format!(
                "mode must be a string: `mod` is a keyword, as in mod={}",
                int.0
            )));
        }
        object.extract().map(Self)
    }
}

/// The convolution of two sequences, as from `numpy.convolve`, in quasi-linear time. For integers it
/// is exact, or an error.
///
/// `mode` is "full", "same" or "valid", or one that wraps around. `mod` is any int from 1 up. `workers` is the most threads to
/// use, where -1 means all, as in `scipy.fft`. Without it, a call takes what `set_workers` has set, or else one.
///
/// Arrays of integers or booleans give int64, or raise OverflowError.
///
/// >>> convolve(np.array([1, 2, 3]), np.array([4, 5]))
/// array([ 4, 13, 22, 15])
///
/// If an operand is a list or an object array, what does not fit int64 comes as Python's ints.
///
/// >>> convolve([2**62, 1], [4])
/// array([18446744073709551616, 4], dtype=object)
///
/// Residues are those of `%`: int64 for `mod` up to 2**63, uint64 up to 2**64, and then objects.
///
/// >>> convolve([1, 2, 3], [4, -5], mod=7)
/// array([4, 3, 2, 6])
///
/// Floats and complex numbers give NumPy's result type. Each term is within a few times 1e-15 of the
/// product of the operands' norms, so one that is far smaller has few correct digits.
///
/// >>> convolve([1.0, np.inf, 3.0, 4.0], [0.5, 1.0], "valid")
/// array([inf, inf,  5.])
///
/// The modes "cyclic" and "negacyclic" give the product modulo x**n - 1 and x**n + 1, where `n` is the longer length
/// unless it is given. They work along the last axis, and broadcast any others, so one call takes a batch.
///
/// >>> convolve([[1, 2, 3], [0, 0, 1]], [4, 5], "negacyclic", mod=101)
/// array([[90, 13, 22],
///        [96,  0,  4]])
///
/// With `accurate`, each term is its exact sum, rounded once to the nearest, and so is each part of a
/// complex one. That takes several times as long, and needs single or double precision.
///
/// >>> convolve([1e100, 1.0, -1e100], [1.0, 1.0, 1.0], "valid", accurate=True)
/// array([1.])
#[pyfunction]
#[pyo3(signature = (a, b, mode = Mode("full".into()), *, n = None, r#mod = None, workers = Workers::default(), accurate = false))]
#[pyo3(text_signature = "(a, b, mode='full', *, n=None, mod=None, workers=None, accurate=False)")]
pub fn convolve<'py>(
    a: &Bound<'py, PyAny>,
    b: &Bound<'py, PyAny>,
    mode: Mode,
    n: Option<Int<'py>>,
    r#mod: Option<&Bound<'py, PyAny>>,
    workers: Workers,
    accurate: bool,
) -> PyResult<Bound<'py, PyAny>> {
    let py = a.py();
    let ring = AnyRing::new(r#mod)?;
    if let "cyclic" | "negacyclic" = &*mode.0 {
        if accurate {
            return Err(PyValueError::new_err(format!(
                "accurate=True does not serve the mode '{}'",
                mode.0
            )));
        }
        let n = n.map(|n| n.natural("n")?.0.extract()).transpose()?;
        return wrapped([a, b], n, mode.0 == "negacyclic", ring, workers);
    }
    if n.is_some() {
        return Err(PyValueError::new_err("n needs the mode 'cyclic' or 'negacyclic'"));
    }
    let operands = Pair::new(a, b, &ring)?;
    let region = &Region::Line(degrees(&mode, operands.both().map(Operand::len), false)?);
    Call { py, region, workers }.terms(operands, ring, accurate)
}

/// The cross-correlation of two sequences, as from `numpy.correlate`: term k is the sum of a[i + k] * conj(v[i]).
///
/// `mode` is "valid", "same" or "full". All else is as for `convolve`.
///
/// >>> correlate([1, 2, 3, 4], [1, 10])
/// array([21, 32, 43])
#[pyfunction]
#[pyo3(signature = (a, v, mode = Mode("valid".into()), *, r#mod = None, workers = Workers::default(), accurate = false))]
#[pyo3(text_signature = "(a, v, mode='valid', *, mod=None, workers=None, accurate=False)")]
pub fn correlate<'py>(
    a: &Bound<'py, PyAny>,
    v: &Bound<'py, PyAny>,
    mode: Mode,
    r#mod: Option<&Bound<'py, PyAny>>,
    workers: Workers,
    accurate: bool,
) -> PyResult<Bound<'py, PyAny>> {
    let py = a.py();
    let ring = AnyRing::new(r#mod)?;
    let Pair(first, second) = Pair::new(a, v, &ring)?;
    let second = second.map_or_else(|| Pair::new(v, v, &ring).map(|pair| pair.0), Ok)?;
    let lens = [first.len(), second.len()];
    let region = &Region::Line(degrees(&mode, lens, lens[0] < lens[1])?);
    Call { py, region, workers }.terms(Pair(first, Some(second.mirrored(py)?)), ring, accurate)
}

/// The terms that one of NumPy's modes wants. Where "same" cannot be centred, it `is_late` by half a term, or else early.
fn degrees(Mode(mode): &Mode, [a, b]: [usize; 2], is_late: bool) -> PyResult<Range<usize>> {
    let short = a.min(b);
    let long = a.max(b);
    match (short, &**mode) {
        (0, _) => Err(PyValueError::new_err("a and b cannot be empty")),
        (_, "full") => Ok(0..long.saturating_add(short - 1)),
        (_, "same") => {
            let start = (short - usize::from(!is_late)) / 2;
            Ok(start..start + long)
        }
        (_, "valid") => Ok(short - 1..long),
        _ => Err(PyValueError::new_err(format!(
            "mode must be 'full', 'same' or 'valid', not '{mode}'. convolve also has 'cyclic' and 'negacyclic'"
        ))),
    }
}

/// The flat terms of the product of two arrays of one rank. Each axis has a range of degrees, or None for a batch.
#[pyfunction(name = "_convolve_along")]
pub fn convolve_along<'py>(
    a: &Bound<'py, PyUntypedArray>,
    b: &Bound<'py, PyUntypedArray>,
    ranges: Vec<Option<(usize, usize)>>,
    r#mod: Option<&Bound<'py, PyAny>>,
    workers: Workers,
    accurate: bool,
) -> PyResult<Bound<'py, PyAny>> {
    let ring = AnyRing::new(r#mod)?;
    let axes = ranges
        .into_iter()
        .map(|range| range.map_or(Axis::Batch, |(start, end)| Axis::Product(start..end)));
    let region = &Region::Grid { shapes: [a, b].map(|x| x.shape().to_vec()), axes: axes.collect() };
    let operands = Pair::new(&flattened(a)?, &flattened(b)?, &ring)?;
    Call { py: a.py(), region, workers }.terms(operands, ring, accurate)
}
