//! Arithmetic on Python's ints, in quasi-linear time.

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes, PyDict, PySet, PyString};
use tft_poly::num_bigint::{BigInt, Sign};
use tft_poly::{Error, Integers};

use crate::buffers::with_capacity;
use crate::int::{Int, Integer, from_limbs};
use crate::workers::{Circumstances, Workers};

/// With a shorter operand than this, Python's own product or division is over before the conversions are.
const FEWEST_BITS: usize = 1500;

/// The product of two ints, in quasi-linear time.
///
/// >>> multiply(3**100_000, -(3**100_000)) == -(9**100_000)
/// True
#[pyfunction]
pub fn multiply<'py>(x: Int<'py>, y: Int<'py>) -> PyResult<Bound<'py, PyAny>> {
    if x.bits()?.min(y.bits()?) < FEWEST_BITS {
        return x.0.mul(y.0);
    }
    let is_negative = x.is_negative()? != y.is_negative()?;
    limb_product([&x, &y], is_negative, |circumstances, out, [x, y]| {
        circumstances.of(&Integers).mul_limbs(out, x, y)
    })
}

/// The int whose limbs `multiply` writes, from those of two magnitudes.
pub fn limb_product<'py>(
    [x, y]: [&Int<'py>; 2],
    is_negative: bool,
    multiply: impl Fn(Circumstances, &mut [u64], [&[u64]; 2]) -> Result<(), Error> + Sync,
) -> PyResult<Bound<'py, PyAny>> {
    let py = x.0.py();
    let left = &x.limbs()?;
    let right = if x.0.is(&y.0) { left } else { &y.limbs()? };
    let len = left.len() + right.len();
    let product = Workers::default().run(py, len, |circumstances| {
        let mut product = with_capacity(len)?;
        product.resize(len, 0);
        multiply(circumstances, &mut product, [left, right]).map(|()| product)
    })?;
    from_limbs(py, is_negative, product.into_iter())
}

/// What `divmod(x, y)` gives, in quasi-linear time.
///
/// >>> div_rem(9**100_000 + 5, -(3**100_000)) == (-(3**100_000) - 1, 5 - 3**100_000)
/// True
#[pyfunction]
pub fn div_rem<'py>(x: Int<'py>, y: Int<'py>) -> PyResult<Bound<'py, PyAny>> {
    let py = x.0.py();
    if y.bits()?.min(x.bits()?.saturating_sub(y.bits()?)) < FEWEST_BITS {
        return x.0.divmod(y.0);
    }
    let (x, y) = (x.to_bigint()?, y.to_bigint()?);
    let (mut quotient, mut remainder) = Workers::default().run(py, x.words(), |circumstances| {
        circumstances.of(&Integers).div_rem_biguint(x.magnitude(), y.magnitude())
    })?;
    // Python rounds down, so its remainder has the sign of the divisor.
    let sign = x.sign() * y.sign();
    if sign == Sign::Minus && remainder.bits() > 0 {
        quotient += 1_u8;
        remainder = y.magnitude() - remainder;
    }
    let quotient = BigInt::from_biguint(sign, quotient).to_int(py)?;
    let remainder = BigInt::from_biguint(y.sign(), remainder).to_int(py)?;
    Ok((quotient, remainder).into_pyobject(py)?.into_any())
}

/// What `math.isqrt(x)` gives, in quasi-linear time.
///
/// >>> isqrt(9**100_000 - 1) == 3**100_000 - 1
/// True
#[pyfunction]
pub fn isqrt(x: Int<'_>) -> PyResult<Bound<'_, PyAny>> {
    let py = x.0.py();
    let x = x.natural("x")?.to_bigint()?;
    let root = Workers::default().run(py, x.words(), |circumstances| {
        circumstances.of(&Integers).sqrt_biguint(x.magnitude())
    })?;
    root.to_int(py)
}

/// What `str(x)` gives for an int, in quasi-linear time, and with no limit on its digits.
///
/// >>> to_decimal(-(10**100_000))[:5]
/// '-1000'
#[pyfunction]
pub fn to_decimal(x: Int<'_>) -> PyResult<Bound<'_, PyString>> {
    let py = x.0.py();
    let x = x.to_bigint()?;
    let text = Workers::default()
        .run(py, x.words(), |circumstances| circumstances.of(&Integers).to_decimal(&x))?;
    PyString::from_bytes(py, text.as_bytes())
}

/// What `int(text)` gives for a str or bytes, in quasi-linear time, and with no limit on its digits.
///
/// >>> from_decimal(" -1_000 ")
/// -1000
/// >>> from_decimal("12x")
/// Traceback (most recent call last):
/// ValueError: expected a decimal digit at position 2, but found 'x'
#[pyfunction]
pub fn from_decimal<'py>(text: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    let py = text.py();
    let text = ascii_digits(text)?;
    let text = text.to_str()?;
    let x = Workers::default()
        .run(py, text.len() / 19, |circumstances| circumstances.of(&Integers).from_decimal(text))?;
    x.to_int(py)
}

/// The text as a string, with ASCII's digits for those of any other script.
fn ascii_digits<'py>(text: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyString>> {
    let py = text.py();
    if text.is_instance_of::<PyBytes>() || text.is_instance_of::<PyByteArray>() {
        return Ok(text.call_method1("decode", ("ascii", "replace"))?.cast_into()?);
    }
    let Ok(text) = text.cast::<PyString>() else {
        let found = text.get_type().name()?;
        return Err(PyTypeError::new_err(format!("text must be a str or bytes, not {found}")));
    };
    if text.call_method0("isascii")?.is_truthy()? {
        return Ok(text.clone());
    }
    let decimal = py.import("unicodedata")?.getattr("decimal")?;
    let table = PyDict::new(py);
    for character in py.get_type::<PySet>().call1((text,))?.try_iter()? {
        let character = character?;
        if let Some(digit) = decimal.call1((&character, py.None()))?.extract::<Option<u8>>()? {
            table.set_item(u32::from(character.extract::<char>()?), b'0' + digit)?;
        }
    }
    Ok(text.call_method1("translate", (table,))?.cast_into()?)
}
