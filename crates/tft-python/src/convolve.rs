//! `convolve`: which coefficients, and which part of their product.

use std::sync::LazyLock;

use numpy::prelude::*;
use numpy::{Complex32, Complex64, Element, PyArray1, PyArrayDescr};
use pyo3::exceptions::{PyOverflowError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use tft_poly::{ComplexField, Error, Int64, Integers};

use crate::errors::exception;
use crate::floats;
use crate::guard::guarded;
use crate::int::{Int, Integer};
use crate::operand::{Argument, Array, Contiguous, Ints, Operand, numpy};
use crate::rings::{AnyRing, Ring, each_ring};
use crate::window::Window;
use crate::workers::Workers;

/// The convolution of two sequences, as from `numpy.convolve`, in quasi-linear time. For integers it
/// is exact, or an error.
///
/// `mode` is "full", "same" or "valid". `mod` is any int from 1 up. `workers` is the most threads to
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
/// With `accurate`, each term is its exact sum, rounded once to the nearest, and so is each part of a
/// complex one. That takes several times as long, and needs single or double precision.
///
/// >>> convolve([1e100, 1.0, -1e100], [1.0, 1.0, 1.0], "valid", accurate=True)
/// array([1.])
#[pyfunction]
#[pyo3(signature = (a, b, mode = "full", *, r#mod = None, workers = Workers::default(), accurate = false))]
#[pyo3(text_signature = "(a, b, mode='full', *, mod=None, workers=None, accurate=False)")]
pub fn convolve<'py>(
    a: &Bound<'py, PyAny>,
    b: &Bound<'py, PyAny>,
    mode: &str,
    r#mod: Option<Int<'py>>,
    workers: Workers,
    accurate: bool,
) -> PyResult<Bound<'py, PyAny>> {
    let py = a.py();
    let ring = AnyRing::new(r#mod)?;
    let is_modular = !matches!(ring, AnyRing::Integers(_));
    let wanted = if is_modular { "integers" } else { "ints, floats or complex numbers" };
    let modulus = &|| ring.characteristic();
    let operands = Pair(a, (!a.is(b)).then_some(b))
        .map(|x, name| Operand::new(x, Argument { name, wanted, modulus }))?;
    let [a, b] = operands.both();
    let short = a.len().min(b.len());
    let long = a.len().max(b.len());
    let (start, len) = match (short, mode) {
        (0, _) => return Err(PyValueError::new_err("a and b cannot be empty")),
        (_, "full") => (0, long.saturating_add(short - 1)),
        (_, "same") => ((short - 1) / 2, long),
        (_, "valid") => (short - 1, long - short + 1),
        _ => {
            let message = format!("mode must be 'full', 'same' or 'valid', not '{mode}'");
            return Err(PyValueError::new_err(message));
        }
    };
    let call = Call { py, start, len, workers };
    if !is_modular && (a.is_rounded() || b.is_rounded()) {
        let arrays = operands.map(|x, _| x.into_array(py))?;
        return if accurate {
            call.accurate(arrays.as_ref())
        } else {
            call.rounded(arrays.as_ref(), mode)
        };
    }
    let may_widen = matches!(a, Operand::Objects(_)) || matches!(b, Operand::Objects(_));
    let ints = operands.map(Operand::into_ints)?;
    if !is_modular {
        return call.integral(ints.as_ref(), may_widen);
    }
    each_ring!(ring, |ring| ring.array(py, call.exact(&*ring, ints.as_ref())?))
}

/// The operands. A square has one, so it is converted once, and the library is shown one slice twice.
#[derive(Clone, Copy)]
struct Pair<T>(T, Option<T>);

impl<T> Pair<T> {
    /// `convert` is told each one's name.
    fn map<U>(self, convert: impl Fn(T, &str) -> PyResult<U>) -> PyResult<Pair<U>> {
        Ok(Pair(convert(self.0, "a")?, self.1.map(|b| convert(b, "b")).transpose()?))
    }

    fn as_ref(&self) -> Pair<&T> {
        Pair(&self.0, self.1.as_ref())
    }

    fn both(&self) -> [&T; 2] {
        [&self.0, self.1.as_ref().unwrap_or(&self.0)]
    }
}

struct Call<'py> {
    py: Python<'py>,
    start: usize,
    len: usize,
    workers: Workers,
}

impl<'py> Call<'py> {
    /// Runs `multiply` on operands whose values take so many `words` each.
    fn run<T: Sync, U: Send>(
        &self,
        [a, b]: [&[T]; 2],
        words: impl Fn(&T) -> usize,
        multiply: impl Fn(&Window, [&[T]; 2]) -> Result<U, Error> + Sync,
    ) -> PyResult<U> {
        let range = self.start..self.start + self.len;
        self.workers.run(self.py, a.iter().chain(b).map(words).sum(), |circumstances| {
            multiply(&Window { range: range.clone(), circumstances }, [a, b])
        })
    }

    fn exact<R: Ring>(&self, ring: &R, ints: Pair<&Ints>) -> PyResult<Vec<R::Value>> {
        let values = ints.map(|x, _| ring.values(x))?;
        let slices = values.both().map(|x| &x[..]);
        self.run(slices, Integer::words, |window, operands| window.of(ring, operands))
    }

    fn integral(&self, ints: Pair<&Ints>, may_widen: bool) -> PyResult<Bound<'py, PyAny>> {
        if let [&Some(a), &Some(b)] = ints.map(|x, _| x.signed())?.both() {
            match self.run([a, b], |_| 1, |window, operands| window.of(&Int64, operands)) {
                Err(error) if may_widen && error.is_instance_of::<PyOverflowError>(self.py) => {}
                words => return Ok(PyArray1::from_vec(self.py, words?).into_any()),
            }
        }
        let terms = self.exact(&Integers, ints)?;
        if !may_widen && let Some(i) = terms.iter().position(|term| i64::try_from(term).is_err()) {
            return Err(exception(Error::Overflow { degree: self.start + i }));
        }
        Integers.array(self.py, terms)
    }

    fn accurate(&self, arrays: Pair<&Array<'py>>) -> PyResult<Bound<'py, PyAny>> {
        let dtype = result_type(arrays)?;
        let terms = match (dtype.kind(), dtype.itemsize()) {
            (b'f', 4) => self.floats::<f32>(arrays, |window, operands| window.accurate(operands)),
            (b'f', 8) => self.floats::<f64>(arrays, |window, operands| window.accurate(operands)),
            (b'c', 8) => {
                self.floats::<Complex32>(arrays, |window, operands| window.accurate(operands))
            }
            (b'c', 16) => {
                self.floats::<Complex64>(arrays, |window, operands| window.accurate(operands))
            }
            _ => Err(PyTypeError::new_err(format!(
                "accurate=True needs single or double precision, not {dtype}"
            ))),
        };
        terms.map(Bound::into_any)
    }

    /// Narrower floats are multiplied as doubles, and rounded once.
    fn rounded(&self, arrays: Pair<&Array<'py>>, mode: &str) -> PyResult<Bound<'py, PyAny>> {
        let [&a, &b] = arrays.both();
        let dtype = result_type(arrays)?;
        let doubles = match (dtype.kind(), dtype.itemsize()) {
            (b'f', ..=8) => self.floats(arrays, floats::real)?,
            (b'c', ..=16) => {
                static FIELD: LazyLock<Box<ComplexField<f64>>> = LazyLock::new(Box::default);
                // It is made under the GIL, so no fork finds it half made.
                let field = guarded(|| Ok(&**FIELD))?;
                self.floats(arrays, |window, operands| floats::complex(field, window, operands))?
            }
            // Doubles would lose the digits that `longdouble` is held for.
            _ => return numpy(self.py)?.call_method1("convolve", (a, b, mode)),
        };
        if doubles.dtype().itemsize() == dtype.itemsize() {
            Ok(doubles.into_any())
        } else {
            doubles.call_method1("astype", (dtype.typeobj(),))
        }
    }

    fn floats<T: Element>(
        &self,
        arrays: Pair<&Array<'py>>,
        multiply: impl Fn(&Window, [&[T]; 2]) -> Result<Vec<T>, Error> + Sync,
    ) -> PyResult<Array<'py>> {
        let slices = arrays.map(|x, _| Contiguous::<T>::new(x))?;
        let [a, b] = slices.both();
        let terms =
            self.run([a.as_slice()?, b.as_slice()?], |_| size_of::<T>().div_ceil(8), multiply)?;
        Ok(PyArray1::from_vec(self.py, terms).as_untyped().clone())
    }
}

/// NumPy's type for a product of the arrays.
fn result_type<'py>(arrays: Pair<&Array<'py>>) -> PyResult<Bound<'py, PyArrayDescr>> {
    let [a, b] = arrays.both().map(|array| array.dtype());
    if a.is(&b) {
        return Ok(a);
    }
    Ok(numpy(a.py())?.call_method1("result_type", (a, b))?.cast_into()?)
}
