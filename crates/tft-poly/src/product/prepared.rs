//! One factor, transformed once for many products.

use alloc::vec::Vec;
use core::fmt;

use super::factor::Factor;
use crate::Error;
use crate::buffers::copied;
use crate::coefficients::Coefficients;
use crate::tuning::WINDOWED_RATIO;

/// A factor b, transformed once, to multiply many polynomials by. Threads can share it.
///
/// It owns copies of the ring and of b. Over `Integers` it saves the most where the other
/// operand's coefficients are no larger than b's, because how b is packed depends on them.
///
/// ```
/// let ring = tft_poly::Fp32::new(998_244_353)?;
/// let filter = tft_poly::Prepared::new(&ring, &[1, 1], 1000)?;
/// assert_eq!(filter.mul(&[1, 2, 3])?, [1, 3, 5, 3]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Prepared<R: Coefficients> {
    ring: R,
    b: Factor<R::ProductKind>,
    max_a_len: usize,
}

impl<R: Coefficients> Prepared<R> {
    /// Prepares `b` for operands of up to `max_a_len` coefficients.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    pub fn new(ring: &R, b: &[R::Value], max_a_len: usize) -> Result<Self, Error>
    where
        R: Clone,
    {
        let other_len = max_a_len.min(b.len().saturating_mul(WINDOWED_RATIO));
        let b = Factor::new(ring.product_setting(), copied(b)?, other_len)?;
        Ok(Self { ring: ring.clone(), b, max_a_len })
    }

    /// The product a·b, as from [`mul`](crate::mul).
    ///
    /// # Errors
    /// [`Error::LongerThanPrepared`], and as for [`mul`](crate::mul).
    pub fn mul(&self, a: &[R::Value]) -> Result<Vec<R::Value>, Error> {
        if a.len() > self.max_a_len {
            return Err(Error::LongerThanPrepared { len: a.len(), max: self.max_a_len });
        }
        self.b.times(self.ring.product_setting(), a, 0..usize::MAX)
    }
}

impl<R: Coefficients + Clone> Clone for Prepared<R> {
    fn clone(&self) -> Self {
        Self { ring: self.ring.clone(), b: self.b.clone(), ..*self }
    }
}

impl<R: Coefficients + fmt::Debug> fmt::Debug for Prepared<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Prepared")
            .field("ring", &self.ring)
            .field("b_len", &self.b.coefficients().len())
            .field("max_a_len", &self.max_a_len)
            .finish()
    }
}
