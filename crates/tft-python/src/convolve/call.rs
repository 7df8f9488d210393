//! One product of Python's operands, over the coefficients that their types ask for.

use std::sync::LazyLock;

use numpy::prelude::*;
use numpy::{Complex32, Complex64, Element, PyArrayDescr};
use pyo3::exceptions::{PyOverflowError, PyTypeError};
use pyo3::prelude::*;
use pyo3::types::PySlice;
use tft_poly::{ComplexField, Error, Int64, Integers};

use super::floats;
use super::slabs::{Slab, slabs};
use super::window::{Region, Window};
use crate::errors::exception;
use crate::guard::guarded;
use crate::int::Integer;
use crate::operand::{Argument, Array, Contiguous, Ints, Operand, numpy};
use crate::owned::into_array;
use crate::rings::{AnyRing, Ring, each_ring};
use crate::workers::Workers;

/// The operands. A square has one, so it is converted once, and the library is shown one slice twice.
#[derive(Clone, Copy)]
pub struct Pair<T>(pub T, pub Option<T>);

impl<T> Pair<T> {
    /// `convert` is told each one's name.
    fn map<U>(self, convert: impl Fn(T, &str) -> PyResult<U>) -> PyResult<Pair<U>> {
        Ok(Pair(convert(self.0, "a")?, self.1.map(|b| convert(b, "b")).transpose()?))
    }

    fn as_ref(&self) -> Pair<&T> {
        Pair(&self.0, self.1.as_ref())
    }

    pub fn both(&self) -> [&T; 2] {
        [&self.0, self.1.as_ref().unwrap_or(&self.0)]
    }
}

impl<'py> Pair<Operand<'py>> {
    /// The operands of a call over a ring, each in one dimension.
    pub fn new(a: &Bound<'py, PyAny>, b: &Bound<'py, PyAny>, ring: &AnyRing) -> PyResult<Self> {
        let wanted = if ring.is_modular() { "integers" } else { "ints, floats or complex numbers" };
        let modulus = &|| ring.as_mod();
        Pair(a, (!a.is(b)).then_some(b))
            .map(|x, name| Operand::new(x, Argument { name, wanted, modulus }))
    }
}

pub struct Call<'a, 'py> {
    pub py: Python<'py>,
    pub region: &'a Region,
    pub workers: Workers,
}

impl<'py> Call<'_, 'py> {
    /// The terms, as a flat array.
    pub fn terms(
        &self,
        operands: Pair<Operand<'py>>,
        ring: AnyRing,
        is_accurate: bool,
    ) -> PyResult<Bound<'py, PyAny>> {
        let py = self.py;
        if !ring.is_modular() && operands.both().iter().any(|x| x.is_rounded()) {
            let arrays = operands.map(|x, _| x.into_array(py))?;
            return if is_accurate {
                self.accurate(arrays.as_ref())
            } else {
                self.rounded(arrays.as_ref())
            };
        }
        let may_widen = operands.both().iter().any(|x| matches!(x, Operand::Objects(_)));
        let ints = operands.map(Operand::into_ints)?;
        if !ring.is_modular() {
            return self.integral(ints.as_ref(), may_widen);
        }
        each_ring!(ring, |ring| ring.array(py, self.exact(&*ring, ints.as_ref())?))
    }

    /// Runs `multiply` on operands whose values take so many `words` each.
    fn run<T: Sync, U: Send>(
        &self,
        [a, b]: [&[T]; 2],
        words: impl Fn(&T) -> usize,
        multiply: impl Fn(&Window, [&[T]; 2]) -> Result<U, Error> + Sync,
    ) -> PyResult<U> {
        let region = self.region;
        self.workers.run(self.py, a.iter().chain(b).map(words).sum(), |circumstances| {
            multiply(&Window { region, circumstances }, [a, b])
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
                words => return into_array(self.py, words?),
            }
        }
        let terms = self.exact(&Integers, ints)?;
        if !may_widen && let Some(i) = terms.iter().position(|term| i64::try_from(term).is_err()) {
            let first = if let Region::Line(range) = self.region { range.start } else { 0 };
            return Err(exception(Error::Overflow { degree: first + i }));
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
    fn rounded(&self, arrays: Pair<&Array<'py>>) -> PyResult<Bound<'py, PyAny>> {
        let py = self.py;
        let [&a, &b] = arrays.both();
        let dtype = result_type(arrays)?;
        if dtype.itemsize() > if dtype.kind() == b'c' { 16 } else { 8 } {
            return self.extended(a, b);
        }
        let is_complex = dtype.kind() == b'c';
        let doubles = if is_complex { Complex64::get_dtype(py) } else { f64::get_dtype(py) };
        let is_converted = !if a.len() < b.len() { b } else { a }.dtype().is_equiv_to(&doubles);
        let Some((len, slabs)) = slabs(self.region, [a.len(), b.len()]).filter(|_| is_converted)
        else {
            let terms = self.doubles(arrays, is_complex)?.into_any();
            return if dtype.itemsize() == doubles.itemsize() {
                Ok(terms)
            } else {
                terms.call_method1("astype", (dtype.typeobj(),))
            };
        };
        let out = numpy(py)?.call_method1("empty", (len, dtype.typeobj()))?;
        let slice =
            |start: usize, end: usize| PySlice::new(py, start.cast_signed(), end.cast_signed(), 1);
        let mut done = 0;
        for Slab { operands: [left, right], region } in slabs {
            let left = a.get_item(slice(left.start, left.end))?.cast_into()?;
            let right = b.get_item(slice(right.start, right.end))?.cast_into()?;
            let terms =
                Call { region: &region, ..*self }.doubles(Pair(&left, Some(&right)), is_complex)?;
            out.set_item(slice(done, done + terms.len()), &terms)?;
            done += terms.len();
            py.check_signals()?;
        }
        Ok(out)
    }

    fn doubles(&self, arrays: Pair<&Array<'py>>, is_complex: bool) -> PyResult<Array<'py>> {
        static FIELD: LazyLock<Box<ComplexField<f64>>> = LazyLock::new(Box::default);
        if !is_complex {
            return self.floats(arrays, floats::real);
        }
        // It is made under the GIL, so no fork finds it half made.
        let field = guarded(|| Ok(&**FIELD))?;
        self.floats(arrays, |window, operands| floats::complex(field, window, operands))
    }

    /// Doubles would lose the digits that `longdouble` is held for, so it goes to NumPy.
    fn extended(&self, a: &Array<'py>, b: &Array<'py>) -> PyResult<Bound<'py, PyAny>> {
        let Region::Line(range) = self.region else {
            return Err(PyTypeError::new_err("this mode needs at most double precision"));
        };
        let is_valid = range.len() == a.len().abs_diff(b.len()) + 1;
        let terms = numpy(self.py)?
            .call_method1("convolve", (a, b, if is_valid { "valid" } else { "full" }))?;
        let start = if is_valid { 0 } else { range.start.cast_signed() };
        terms
            .get_item(PySlice::new(self.py, start, start + range.len().cast_signed(), 1))?
            .call_method0("copy")
    }

    fn floats<T: Element + Copy + Default>(
        &self,
        arrays: Pair<&Array<'py>>,
        multiply: impl Fn(&Window, [&[T]; 2]) -> Result<Vec<T>, Error> + Sync,
    ) -> PyResult<Array<'py>> {
        let slices = arrays.map(|x, _| Contiguous::<T>::new(x))?;
        let [a, b] = slices.both();
        let terms =
            self.run([a.as_slice()?, b.as_slice()?], |_| size_of::<T>().div_ceil(8), multiply)?;
        Ok(into_array(self.py, terms)?.cast_into()?)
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
