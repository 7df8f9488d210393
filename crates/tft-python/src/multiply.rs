//! Products of Python's ints.

use pyo3::prelude::*;
use tft_poly::Integers;

use crate::buffers::with_capacity;
use crate::int::{Int, from_limbs};
use crate::workers::Workers;

/// With a shorter operand than this, Python's own product is over before the conversions are.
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
    let py = x.0.py();
    let left = &x.limbs()?;
    let right = if x.0.is(&y.0) { left } else { &y.limbs()? };
    let len = left.len() + right.len();
    let product = Workers::default().run(py, len, |circumstances| {
        let mut product = with_capacity(len)?;
        product.resize(len, 0);
        circumstances.of(&Integers).mul_limbs(&mut product, left, right).map(|()| product)
    })?;
    from_limbs(py, x.is_negative()? != y.is_negative()?, product.into_iter())
}
