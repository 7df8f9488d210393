//! Linear recurrences, whose characteristic polynomials are `Poly`s.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use tft_poly::recurrence;

use super::terms::{AnyTerms, Terms, each};
use super::{Poly, effort};
use crate::int::{Int, Integer};
use crate::operand::Ints;
use crate::rings::{AnyRing, Ring, each_ring};

/// The monic polynomial of least degree whose recurrence all the terms obey.
///
/// A recurrence of degree d is the only one once there are 2d terms.
///
/// >>> print(find_recurrence([0, 1, 1, 2, 3, 5]))
/// x^2 - x - 1
#[pyfunction]
#[pyo3(signature = (terms, r#mod = None))]
pub fn find_recurrence(terms: &Bound<PyAny>, r#mod: Option<&Bound<PyAny>>) -> PyResult<Poly> {
    let py = terms.py();
    each_ring!(AnyRing::new(r#mod)?, |ring| {
        let terms = Ints::new(terms, "terms", &*ring)?;
        let terms = &ring.values(&terms)?;
        Terms::computed(&ring, py, effort::gcd(terms, terms), |ring| recurrence::find(ring, terms))
    })
}

/// Term n, counted from 0 and below 2**64, of the sequence with this polynomial and first terms.
///
/// >>> recurrence_term(Poly([-1, -1, 1]), [0, 1], 100)
/// 354224848179261915075
#[pyfunction]
pub fn recurrence_term<'py>(
    polynomial: &Poly,
    first_terms: &Bound<'py, PyAny>,
    n: Int,
) -> PyResult<Bound<'py, PyAny>> {
    let py = first_terms.py();
    let n =
        n.natural("n")?.0.extract().map_err(|_| PyValueError::new_err("n must be below 2**64"))?;
    each!(polynomial.terms, |f| {
        let first = Ints::new(first_terms, "first_terms", &*f.ring)?;
        let first = &f.ring.values(&first)?;
        let effort = effort::product(&f.values, first);
        f.call(py, effort, |ring| recurrence::term(ring, &f.values, first, n))?.to_int(py)
    })
}
