//! Characteristic 2: the class `BinaryField`, and ints as polynomials over GF(2).

use std::borrow::Cow;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyType;
use tft_poly::FiniteField;
use tft_poly::num_bigint::BigInt;

use crate::errors::exception;
use crate::int::Int;
use crate::integers::limb_product;
use crate::operand::Ints;
use crate::rings::{Mod, Ring, word_array};

/// GF(2^k) for k from 1 to 64, to pass as `mod`. The bits of `modulus` are an irreducible polynomial.
///
/// An element is an int, whose bits are a polynomial too. One with more than k bits is reduced, and
/// as -x is x here, its sign is ignored.
///
/// >>> Poly([2, 1], mod=BinaryField(0x11D)) * Poly([128, 1], mod=BinaryField(0x11D))
/// Poly([29, 130, 1], mod=BinaryField(0x11d))
#[pyclass(frozen, eq, module = "tft_poly")]
#[derive(Clone, Copy, PartialEq)]
pub struct BinaryField(pub tft_poly::BinaryField);

#[pymethods]
impl BinaryField {
    #[new]
    fn new(modulus: Int) -> PyResult<Self> {
        let bits = modulus.natural("the modulus")?.bits()?;
        if bits > 128 {
            let degree = bits - 1;
            return Err(PyValueError::new_err(format!(
                "the modulus has degree {degree}, but that of a binary field is from 1 to 64"
            )));
        }
        tft_poly::BinaryField::new(modulus.0.extract()?).map(Self).map_err(exception)
    }

    /// The bits of the modulus.
    #[getter]
    fn modulus(&self) -> u128 {
        self.0.modulus()
    }

    /// The degree k of the modulus.
    #[getter]
    fn degree(&self) -> u32 {
        self.0.degree()
    }

    fn __hash__(&self) -> u64 {
        self.modulus() as u64
    }

    fn __repr__(&self) -> String {
        Mod::Field(self.0).to_string()
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> (Bound<'py, PyType>, (u128,)) {
        (py.get_type::<Self>(), (self.modulus(),))
    }
}

impl Ring for tft_poly::BinaryField {
    fn as_mod(&self) -> Option<Mod> {
        Some(Mod::Field(*self))
    }

    fn image(&self, x: BigInt) -> u64 {
        let half_radix = &self.numbered(1 << 32);
        let radix = &self.field_product(half_radix, half_radix);
        x.iter_u64_digits()
            .rev()
            .fold(0, |high, limb| self.field_product(&high, radix) ^ self.numbered(limb))
    }

    fn values<'a>(&self, ints: &'a Ints) -> PyResult<Cow<'a, [u64]>> {
        Ok(match ints.unsigned()? {
            Some(words) => words.into(),
            None => ints.map(|x| self.image(x.clone()))?.into(),
        })
    }

    fn array<'py>(&self, py: Python<'py>, values: Vec<u64>) -> PyResult<Bound<'py, PyAny>> {
        word_array(py, values, 1 << self.degree())
    }
}

/// The product of two polynomials over GF(2), whose coefficients are the bits of ints from 0 up.
///
/// >>> bin(multiply_carryless(0b111, 0b11))
/// '0b1001'
#[pyfunction]
pub fn multiply_carryless<'py>(x: Int<'py>, y: Int<'py>) -> PyResult<Bound<'py, PyAny>> {
    limb_product([x.natural("x")?, y.natural("y")?], false, |circumstances, out, [x, y]| {
        circumstances.of(&tft_poly::BinaryField::new(0b10)?).mul_carryless(out, x, y)
    })
}
