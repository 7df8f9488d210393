//! What calling a `Poly` gives.

use numpy::PyUntypedArray;
use pyo3::prelude::*;
use pyo3::types::PyInt;
use tft_poly::{evaluate, polynomial};

use super::macros::apply;
use super::operand::Other;
use super::terms::{AnyTerms, each};
use super::{Poly, effort};
use crate::int::{Int, Integer};
use crate::operand::{Ints, flattened};
use crate::rings::Ring;

/// The composition with a `Poly`, the value at an int, or an array of the values at several.
pub fn at<'py>(poly: &Poly, x: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    let py = x.py();
    if let Ok(inner) = x.cast::<Poly>() {
        let g = Other::Poly(inner.clone());
        let composition: PyResult<_> = apply!(py, poly, g; effort::power(g, &[f.len() as u64]), |ring, f, g| polynomial::compose(ring, f, g));
        return Ok(Bound::new(py, composition?)?.into_any());
    }
    if let Ok(int) = x.cast_exact::<PyInt>() {
        return each!(poly.terms, |f| {
            let point = f.value(&Int(int.clone()))?;
            // A value of integers grows by the point's size with each term.
            let growth = (point.words() * f.values.len()).saturating_pow(2) / 1024;
            f.pass(py, growth, |ring| evaluate(ring, &f.values, std::slice::from_ref(&point)))?[0]
                .to_int(py)
        });
    }
    let array = x.cast::<PyUntypedArray>().ok();
    let flat = &flattened(x)?;
    each!(poly.terms, |f| {
        let points = Ints::new(flat, "x", &*f.ring)?;
        let points = f.ring.values(&points)?;
        let effort = effort::tree(points.len().min(f.values.len()));
        let values = f.call(py, effort, |ring| evaluate(ring, &f.values, &points))?;
        match array {
            Some(x) => {
                let values = f.ring.array(py, values)?;
                values.call_method1("resize", (x.getattr("shape")?,)).map(|_| values)
            }
            None if x.extract::<Int>().is_ok() => values[0].to_int(py),
            None => f.ring.array(py, values),
        }
    })
}
