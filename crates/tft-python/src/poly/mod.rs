//! The class `Poly`.

mod effort;
mod items;
mod macros;
mod operand;
mod recurrences;
mod sources;
mod terms;
mod values;

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::OnceLock;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyString, PyTuple};
use tft_poly::{
    Error, Integers, QuotientRing, div_rem, from_roots, interpolate, mul, polynomial, series,
    taylor_shift,
};

use crate::buffers::{string, with_capacity};
use crate::errors::exception;
use crate::int::{Int, Integer};
use crate::operand::Ints;
use crate::rings::{AnyRing, Ring, copied, each_ring};
use effort::LINEAR;
use macros::{apply, sum, with_modulus};
use operand::{Len, Other};
pub use recurrences::{find_recurrence, recurrence_term};
use terms::{AnyTerms, Terms, difference, each, raised};

/// An immutable polynomial over the integers, modulo any int `mod` from 1 up, or over a BinaryField.
///
/// It is made from ints, lowest first, from another Poly, whose coefficients are taken as ints, or
/// from NumPy's Polynomial or poly1d. It has +, -, *, //, %, divmod, ** and ==, with an int on either
/// side standing for its image in the ring. pow(f, e, g) is the power modulo g, for any int e.
///
/// >>> x = Poly([0, 1], mod=7)
/// >>> print((x + 1) ** 3 - 2)
/// x^3 + 3x^2 + 3x + 6
/// >>> divmod(x**2 + 1, x + 1)
/// (Poly([6, 1], mod=7), Poly([2], mod=7))
/// >>> pow(x, 10**100, x**2 + 1)
/// Poly([1], mod=7)
///
/// It gives its coefficients as a list of Python's ints would, but f[i] is 0 past the degree. f << k
/// multiplies by x**k, and f >> k drops the k lowest terms.
///
/// >>> f = Poly([4, 5, 6])
/// >>> len(f), f[1], f[9], f[1:], sum(f), f >> 1
/// (3, 5, 0, [5, 6], 15, Poly([5, 6]))
///
/// Calling it evaluates it at an int, or at each of an array's, or composes it with a Poly.
///
/// >>> f = Poly([1, 0, 1])
/// >>> f(3), f([1, 2]), f(f)
/// (10, array([2, 5]), Poly([2, 0, 2, 0, 1]))
///
/// Over the integers, a call whose result would have fractions raises ValueError. So does one that
/// needs an inverse that a modulus lacks.
// NumPy would take a sequence apart, so that no array could hold polynomials.
#[pyclass(frozen, mapping, module = "tft_poly")]
pub struct Poly {
    terms: AnyTerms,
    array: OnceLock<Py<PyAny>>,
}

#[pymethods]
impl Poly {
    #[new]
    #[pyo3(signature = (coefficients, r#mod = None))]
    fn new(coefficients: &Bound<PyAny>, r#mod: Option<&Bound<PyAny>>) -> PyResult<Self> {
        each_ring!(AnyRing::new(r#mod)?, |ring| {
            let ints = Ints::new(&sources::coefficients(coefficients)?, "coefficients", &*ring)?;
            Ok(Terms::new(&ring, ring.owned_values(ints)?).into_poly())
        })
    }

    /// The polynomial of least degree that has these values at these points.
    ///
    /// >>> Poly.interpolate([1, 2, 3], [6, 2, 0], mod=7)
    /// Poly([5, 0, 1], mod=7)
    #[staticmethod]
    #[pyo3(signature = (points, values, r#mod = None))]
    fn interpolate(
        points: &Bound<PyAny>,
        values: &Bound<PyAny>,
        r#mod: Option<&Bound<PyAny>>,
    ) -> PyResult<Self> {
        let py = points.py();
        each_ring!(AnyRing::new(r#mod)?, |ring| {
            let points = Ints::new(points, "points", &*ring)?;
            let values = Ints::new(values, "values", &*ring)?;
            let (points, values) = (ring.values(&points)?, ring.values(&values)?);
            let effort = effort::tree(points.len());
            Terms::computed(&ring, py, effort, |ring| interpolate(ring, &points, &values))
        })
    }

    /// The product of x - r over the roots r.
    ///
    /// >>> Poly.from_roots([1, -1])
    /// Poly([-1, 0, 1])
    #[staticmethod]
    #[pyo3(signature = (roots, r#mod = None))]
    fn from_roots(roots: &Bound<PyAny>, r#mod: Option<&Bound<PyAny>>) -> PyResult<Self> {
        let py = roots.py();
        each_ring!(AnyRing::new(r#mod)?, |ring| {
            let roots = Ints::new(roots, "roots", &*ring)?;
            let roots = ring.values(&roots)?;
            Terms::computed(&ring, py, effort::tree(roots.len()), |ring| from_roots(ring, &roots))
        })
    }

    /// The product of many Polys over one ring, and of ints, by a balanced tree. That of none is 1.
    ///
    /// >>> Poly.product(Poly([k, 1]) for k in range(3))
    /// Poly([0, 2, 3, 1])
    #[staticmethod]
    fn product(factors: &Bound<PyAny>) -> PyResult<Self> {
        let py = factors.py();
        let factors = operand::all_of(factors)?;
        let one = Terms::new(&Integers.into(), vec![1.into()]).into_poly();
        let first = factors.iter().find_map(Other::poly).unwrap_or(&one);
        each!(first.terms, |f| {
            let mut slices = with_capacity(factors.len()).map_err(exception)?;
            for factor in &factors {
                slices.push(f.operand(factor)?);
            }
            let effort = effort::tree(slices.iter().map(|g| g.len()).sum());
            Ok(f.poly(f.call(py, effort, |ring| tft_poly::product(ring, &slices))?))
        })
    }

    /// The coefficients as Python's ints, lowest first and without trailing zeros.
    ///
    /// >>> sum((Poly([1] * 6) ** 25).tolist()) == 6**25
    /// True
    fn tolist<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        each!(self.terms, |f| f.list(py))
    }

    /// The coefficients as a read-only array of the type that `convolve` gives.
    ///
    /// NumPy's arithmetic on int64 wraps around. That on the ints of `tolist` does not.
    #[getter]
    fn coefficients<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let array = match self.array.get() {
            Some(array) => array,
            None => {
                let array = each!(self.terms, |f| f.array(py))?;
                array.getattr("flags")?.setattr("writeable", false)?;
                self.array.get_or_init(|| array.unbind())
            }
        };
        // Even a read-only array can be given another shape or dtype.
        array.bind(py).call_method0("view")
    }

    /// The degree, which is -1 for zero.
    #[getter]
    fn degree(&self) -> isize {
        self.__len__().cast_signed() - 1
    }

    /// The modulus, or None over the integers.
    #[getter(r#mod)]
    fn modulus<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        each!(self.terms, |f| f.ring.as_mod()).map(|m| m.to_object(py)).transpose()
    }

    /// The formal derivative.
    ///
    /// >>> Poly([1, 2, 3]).derivative()
    /// Poly([2, 6])
    fn derivative(&self, py: Python) -> PyResult<Self> {
        apply!(py, self; LINEAR, |ring, f| polynomial::derivative(ring, f))
    }

    /// The formal integral whose constant term is 0.
    ///
    /// >>> Poly([2, 6]).integral()
    /// Poly([0, 2, 3])
    fn integral(&self, py: Python) -> PyResult<Self> {
        apply!(py, self; LINEAR, |ring, f| polynomial::integral(ring, f))
    }

    /// The multiple whose leading coefficient is 1.
    ///
    /// >>> Poly([1, 2], mod=7).monic()
    /// Poly([4, 1], mod=7)
    fn monic(&self, py: Python) -> PyResult<Self> {
        apply!(py, self; LINEAR, |ring, f| Ok(tft_poly::Poly::new(ring, copied(f)?).monic()?.into_coefficients()))
    }

    /// The terms of degree below n.
    ///
    /// >>> Poly([1, 2, 3]).truncate(2)
    /// Poly([1, 2])
    fn truncate(&self, py: Python, n: Int) -> PyResult<Self> {
        let Len(n) = Len::saturating(&n, "n")?;
        apply!(py, self; LINEAR, |_ring, f| copied(&f[..n.min(f.len())]))
    }

    /// f(g) modulo h.
    ///
    /// >>> Poly([0, 0, 1]).compose_mod(Poly([1, 1]), Poly([1, 0, 1]))
    /// Poly([0, 2])
    fn compose_mod(&self, py: Python, g: Other, h: Other) -> PyResult<Self> {
        each!(self.terms, |f| {
            let [g, h] = &[f.operand(&g)?, f.operand(&h)?];
            let effort = effort::tree(h.len());
            Ok(f.poly(
                f.call(py, effort, |ring| QuotientRing::new(ring, h)?.compose(&f.values, g))?,
            ))
        })
    }

    /// The monic greatest common divisor. Over the integers it keeps the common content instead.
    ///
    /// Modulo a composite number it can raise NotInvertibleError, whose `value` gives a factor of that.
    ///
    /// >>> Poly([-1, 0, 1], mod=7).gcd(Poly([2, 2], mod=7))
    /// Poly([1, 1], mod=7)
    fn gcd(&self, py: Python, g: Other) -> PyResult<Self> {
        each!(self.terms, |f| {
            let g = &f.operand(&g)?;
            Ok(f.poly(f.euclid(py, g, |ring| tft_poly::gcd(ring, &f.values, g))?))
        })
    }

    /// The gcd d, and the s and t of least degree with s*self + t*g == d.
    ///
    /// >>> Poly([1, 0, 1], mod=7).xgcd(Poly([1, 1], mod=7))
    /// (Poly([1], mod=7), Poly([4], mod=7), Poly([4, 3], mod=7))
    fn xgcd(&self, py: Python, g: Other) -> PyResult<(Self, Self, Self)> {
        each!(self.terms, |f| {
            let g = &f.operand(&g)?;
            let (d, s, t) = f.euclid(py, g, |ring| tft_poly::xgcd(ring, &f.values, g))?;
            Ok((f.poly(d), f.poly(s), f.poly(t)))
        })
    }

    /// The resultant, which is 0 just if the two have a common root.
    ///
    /// >>> Poly([-2, 1]).resultant(Poly([1, 0, 1]))
    /// 5
    fn resultant<'py>(&self, py: Python<'py>, g: Other) -> PyResult<Bound<'py, PyAny>> {
        each!(self.terms, |f| {
            let g = &f.operand(&g)?;
            f.euclid(py, g, |ring| tft_poly::resultant(ring, &f.values, g))?.to_int(py)
        })
    }

    /// The discriminant, which is 0 just if there is a repeated root. For a constant it is 0.
    ///
    /// >>> Poly([1, 5, 2]).discriminant()
    /// 17
    fn discriminant<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        each!(self.terms, |f| {
            let effort = effort::gcd(&f.values, &f.values);
            f.call(py, effort, |ring| tft_poly::discriminant(ring, &f.values))?.to_int(py)
        })
    }

    /// The Padé approximant (p, q), of degrees up to m and n, with q*self == p modulo x**(m + n + 1).
    ///
    /// The lowest term of q that is not 0 is 1. Over the integers it is positive, and p and q have no common content.
    ///
    /// >>> Poly([0, 1, 1, 2]).pade(1, 2)
    /// (Poly([0, 1]), Poly([1, -1, -1]))
    fn pade(&self, py: Python, m: Len, n: Len) -> PyResult<(Self, Self)> {
        apply!(py, self; n.0.saturating_mul(4), |ring, f| tft_poly::pade(ring, f, m.0, n.0) => (p, q))
    }

    /// The polynomial f(x + c).
    ///
    /// >>> Poly([0, 0, 1]).shift(3)
    /// Poly([9, 6, 1])
    fn shift(&self, py: Python, c: Int) -> PyResult<Self> {
        each!(self.terms, |f| {
            let c = &f.value(&c)?;
            Ok(f.poly(f.call(py, f.values.len(), |ring| taylor_shift(ring, &f.values, c))?))
        })
    }

    /// Each root and its multiplicity, in ascending order. `mod` must be a prime or a field.
    ///
    /// >>> Poly([0, 0, 1, 0, 1], mod=17).roots()
    /// [(0, 2), (4, 1), (13, 1)]
    fn roots<'py>(&self, py: Python<'py>) -> PyResult<Vec<(Bound<'py, PyAny>, usize)>> {
        with_modulus!(self, |f| {
            let roots = f.call(py, effort::factoring(&f.values), |ring| {
                tft_factor::roots(ring, &f.values)
            })?;
            roots.into_iter().map(|(root, times)| Ok((root.to_int(py)?, times))).collect()
        })
    }

    /// The leading coefficient, and each monic irreducible factor with its multiplicity, by degree.
    /// `mod` must be a prime or a field.
    ///
    /// >>> Poly([1, 1, 3, 1, 2], mod=7).factor()
    /// (2, [(Poly([2, 1], mod=7), 2), (Poly([1, 0, 1], mod=7), 1)])
    #[allow(clippy::type_complexity, reason = "Python's tuples")]
    fn factor<'py>(&self, py: Python<'py>) -> PyResult<(Bound<'py, PyAny>, Vec<(Self, usize)>)> {
        with_modulus!(self, |f| {
            let found = f.call(py, effort::factoring(&f.values), |ring| {
                tft_factor::factor(ring, &f.values)
            })?;
            let factors = found.factors.into_iter().map(|(factor, times)| (f.poly(factor), times));
            Ok((found.leading.to_int(py)?, factors.collect()))
        })
    }

    /// Whether the degree is positive, and no factor has a lower one. `mod` must be a prime or a field.
    ///
    /// >>> Poly([1, 1, 1], mod=2).is_irreducible()
    /// True
    fn is_irreducible(&self, py: Python) -> PyResult<bool> {
        with_modulus!(self, |f| f.call(py, effort::factoring(&f.values), |ring| {
            match tft_factor::is_irreducible(ring, &f.values) {
                Err(Error::ZeroPolynomial) => Ok(false),
                outcome => outcome,
            }
        }))
    }

    /// n terms of 1/f. The constant term must be a unit.
    ///
    /// >>> Poly([1, -1, -1]).inv_series(7)
    /// Poly([1, 1, 2, 3, 5, 8, 13])
    fn inv_series(&self, py: Python, n: Len) -> PyResult<Self> {
        apply!(py, self; n.0, |ring, f| series::inv(ring, f, n.0))
    }

    /// n terms of f/g. The constant term of g must be a unit.
    ///
    /// >>> Poly([0, 1]).div_series(Poly([1, -1, -1]), 6)
    /// Poly([0, 1, 1, 2, 3, 5])
    fn div_series(&self, py: Python, g: Other, n: Len) -> PyResult<Self> {
        apply!(py, self, g; n.0, |ring, f, g| series::div(ring, f, g, n.0))
    }

    /// n terms of log f. The constant term must be 1.
    ///
    /// >>> Poly([1, 1], mod=7).log_series(3)
    /// Poly([0, 1, 3], mod=7)
    fn log_series(&self, py: Python, n: Len) -> PyResult<Self> {
        apply!(py, self; n.0, |ring, f| series::log(ring, f, n.0))
    }

    /// n terms of exp f. The constant term must be 0.
    ///
    /// >>> Poly([0, 6]).exp_series(4)
    /// Poly([1, 6, 18, 36])
    fn exp_series(&self, py: Python, n: Len) -> PyResult<Self> {
        apply!(py, self; n.0, |ring, f| series::exp(ring, f, n.0))
    }

    /// n terms of the square root. Modulo an odd prime it is the one whose first coefficient is
    /// smaller, and over the integers the one whose first is positive.
    ///
    /// >>> Poly([1, -4]).sqrt_series(5)
    /// Poly([1, -2, -2, -4, -10])
    fn sqrt_series(&self, py: Python, n: Len) -> PyResult<Self> {
        apply!(py, self; n.0, |ring, f| series::sqrt(ring, f, n.0))
    }

    /// n terms of the g with f(g) == x. The constant term must be 0, and the next a unit.
    ///
    /// >>> Poly([0, 1, -1]).revert_series(6)
    /// Poly([0, 1, 1, 2, 5, 14])
    fn revert_series(&self, py: Python, n: Len) -> PyResult<Self> {
        apply!(py, self; effort::tree(n.0), |ring, f| series::revert(ring, f, n.0))
    }

    /// n terms of f**e, for any int e from 0 up.
    ///
    /// >>> Poly([1, 1]).pow_series(100, 3)
    /// Poly([1, 100, 4950])
    fn pow_series(&self, py: Python, e: Int, n: Len) -> PyResult<Self> {
        let e = e.natural("e")?.limbs()?;
        apply!(py, self; n.0, |ring, f| series::pow_limbs(ring, f, &e, n.0))
    }

    /// n terms of f(g).
    ///
    /// >>> Poly([1, 1, 1]).compose_series(Poly([0, 1, 1]), 3)
    /// Poly([1, 1, 2])
    fn compose_series(&self, py: Python, g: Other, n: Len) -> PyResult<Self> {
        apply!(py, self, g; effort::tree(n.0.min(f.len())), |ring, f, g| series::compose(ring, f, g, n.0))
    }

    fn __call__<'py>(&self, x: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        values::at(self, x)
    }

    fn __len__(&self) -> usize {
        each!(self.terms, |f| f.values.len())
    }

    fn __getitem__<'py>(&self, index: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        items::at(self, index)
    }

    fn __iter__(this: Bound<'_, Self>) -> PyResult<Bound<'_, PyAny>> {
        items::lazily(&this, (0, this.get().degree() + 1, 1))
    }

    fn __reversed__(this: Bound<'_, Self>) -> PyResult<Bound<'_, PyAny>> {
        items::lazily(&this, (this.get().degree(), -1, -1))
    }

    fn __lshift__(&self, py: Python, k: Int) -> PyResult<Self> {
        let Len(k) = Len::saturating(&k, "the shift")?;
        apply!(py, self; LINEAR, |_ring, f| raised(f, k))
    }

    fn __rshift__(&self, py: Python, k: Int) -> PyResult<Self> {
        let Len(k) = Len::saturating(&k, "the shift")?;
        apply!(py, self; LINEAR, |_ring, f| copied(&f[k.min(f.len())..]))
    }

    fn __pos__(this: Bound<Self>) -> Bound<Self> {
        this
    }

    fn __neg__(&self, py: Python) -> PyResult<Self> {
        apply!(py, self; LINEAR, |ring, f| difference(ring, &[], f))
    }

    fn __add__(&self, py: Python, g: Other) -> PyResult<Self> {
        sum!(py, self, g, |ring, f, g| polynomial::add(ring, f, g))
    }

    fn __radd__(&self, py: Python, g: Other) -> PyResult<Self> {
        self.__add__(py, g)
    }

    fn __sub__(&self, py: Python, g: Other) -> PyResult<Self> {
        sum!(py, self, g, |ring, f, g| difference(ring, f, g))
    }

    fn __rsub__(&self, py: Python, g: Other) -> PyResult<Self> {
        sum!(py, self, g, |ring, f, g| difference(ring, g, f))
    }

    fn __mul__(&self, py: Python, g: Other) -> PyResult<Self> {
        apply!(py, self, g; effort::product(f, g), |ring, f, g| mul(ring, f, g))
    }

    fn __rmul__(&self, py: Python, g: Other) -> PyResult<Self> {
        self.__mul__(py, g)
    }

    fn __divmod__(&self, py: Python, g: Other) -> PyResult<(Self, Self)> {
        apply!(py, self, g; effort::division(f, g), |ring, f, g| div_rem(ring, f, g) => (quotient, remainder))
    }

    fn __rdivmod__(&self, py: Python, g: Other) -> PyResult<(Self, Self)> {
        apply!(py, self, g; effort::division(g, f), |ring, f, g| div_rem(ring, g, f) => (quotient, remainder))
    }

    fn __floordiv__(&self, py: Python, g: Other) -> PyResult<Self> {
        Ok(self.__divmod__(py, g)?.0)
    }

    fn __rfloordiv__(&self, py: Python, g: Other) -> PyResult<Self> {
        Ok(self.__rdivmod__(py, g)?.0)
    }

    fn __mod__(&self, py: Python, g: Other) -> PyResult<Self> {
        apply!(py, self, g; effort::division(f, g), |ring, f, g| polynomial::rem(ring, f, g))
    }

    fn __rmod__(&self, py: Python, g: Other) -> PyResult<Self> {
        apply!(py, self, g; effort::division(g, f), |ring, f, g| polynomial::rem(ring, g, f))
    }

    fn __pow__(&self, py: Python, e: Int, g: Option<Other>) -> PyResult<Self> {
        let Some(g) = g else {
            let e = e.natural("the exponent")?.limbs()?;
            return apply!(py, self; effort::power(f, &e), |ring, f| polynomial::pow(ring, f, &e));
        };
        let is_negative = e.is_negative()?;
        let e = e.limbs()?;
        apply!(py, self, g; effort::product(g, g), |ring, f, g| {
            let residues = QuotientRing::new(ring, g)?;
            if is_negative { residues.pow(&residues.inv(f)?, &e) } else { residues.pow(f, &e) }
        })
    }

    fn __eq__(&self, g: Other) -> PyResult<bool> {
        each!(self.terms, |f| match f.operand(&g) {
            // Polynomials over different rings are unequal.
            Err(_) if matches!(g, Other::Poly(_)) => Ok(false),
            values => Ok(*values? == *f.values),
        })
    }

    /// A constant has the hash of its coefficient, which it equals.
    fn __hash__(&self, py: Python) -> PyResult<isize> {
        each!(self.terms, |f| match &f.values[..] {
            [] => Ok(0),
            [c] => c.to_int(py)?.hash(),
            values => Ok(BuildHasherDefault::<DefaultHasher>::new().hash_one(values) as isize),
        })
    }

    fn __bool__(&self) -> bool {
        self.degree() >= 0
    }

    fn __str__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyString>> {
        each!(self.terms, |f| string(py, polynomial::display(&*f.ring, &f.values)))
    }

    fn __repr__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyString>> {
        each!(self.terms, |f| match f.ring.as_mod() {
            Some(m) => string(py, format_args!("Poly({:?}, mod={m})", f.values)),
            None => string(py, format_args!("Poly({:?})", f.values)),
        })
    }

    fn _repr_latex_(this: Bound<'_, Self>) -> PyResult<Bound<'_, PyAny>> {
        this.py().import("tft_poly._notebook")?.call_method1("latex", (&this,))
    }

    fn _repr_pretty_(this: Bound<Self>, printer: &Bound<PyAny>, _cycle: bool) -> PyResult<()> {
        let text = this.py().import("tft_poly._notebook")?.call_method1("text", (&this,))?;
        printer.call_method1("text", (text,)).map(drop)
    }

    /// A pickle holds only ints, so it opens with any NumPy.
    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        (py.get_type::<Self>(), (self.tolist(py)?, self.modulus(py)?)).into_pyobject(py)
    }

    /// Makes NumPy's scalars leave an operator to this class.
    #[classattr]
    fn __array_ufunc__(py: Python) -> Py<PyAny> {
        py.None()
    }
}
