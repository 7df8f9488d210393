//! Products of big integers that are slices of limbs.

use tft_rings::InstructionSet;

use crate::Error;
use crate::method::limbs::LimbProduct;
use crate::plan::Call;

/// Writes x·y to `out`, all as little-endian limbs, for other big-integer types to use.
///
/// `out` has `x.len() + y.len()` limbs. Leading zeros are allowed, and no limbs at all mean 0.
///
/// ```
/// let mut out = [0; 3];
/// tft_poly::mul_limbs(&mut out, &[u64::MAX, 1], &[2])?;
/// assert_eq!(out, [u64::MAX - 1, 3, 0]);
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// [`Error::WrongOutputLength`], or [`Error::OutOfMemory`] if there is no room to work in.
pub fn mul_limbs(out: &mut [u64], x: &[u64], y: &[u64]) -> Result<(), Error> {
    let expected = x.len() + y.len();
    if out.len() != expected {
        return Err(Error::WrongOutputLength { len: out.len(), expected });
    }
    LimbProduct::new(InstructionSet::best(), out, x, y).multiply()
}
