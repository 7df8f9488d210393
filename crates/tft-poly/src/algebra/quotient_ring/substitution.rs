//! Composition modulo a polynomial, by Brent and Kung's baby and giant steps.
//!
//! Each block of m terms of a gives a combination of the first m powers of b, so all blocks together
//! are a product of matrices. Block j is then multiplied by b^(jm), and only the sum is reduced.

use alloc::vec::Vec;
use core::fmt;
use core::iter::zip;

use super::QuotientRing;
use crate::algebra::trimmed;
use crate::buffers::{copied, filled, with_capacity};
use crate::coefficients::Algebra;
use crate::error::{Error, Result};
use crate::product::kept::{Form, Kept};
use crate::scalars::Scalars;

/// The map from a to a(b) in a [`QuotientRing`], for one b. Threads can share it.
///
/// ```
/// use tft_poly::{Modulo, QuotientRing};
///
/// // In a field of 49 elements, putting x^7 for x takes everything to its seventh power.
/// let ring = Modulo::new(7)?;
/// let field = QuotientRing::new(&ring, &[1, 0, 1])?;
/// let frobenius = field.substitution(&field.pow(&[0, 1], &[7])?, 2)?;
/// assert_eq!(frobenius.apply(&[2, 3])?, field.pow(&[2, 3], &[7])?);
/// # Ok::<(), tft_poly::Error>(())
/// ```
pub struct Substitution<'q, 'r, R: Algebra + ?Sized> {
    ring: &'q QuotientRing<'r, R>,
    /// b^i for each i below m, all padded to the ring's degree.
    babies: Vec<R::Value>,
    /// b^m, b^2m and so on.
    giants: Vec<Kept<R::Value>>,
    max_len: usize,
}

impl<'q, 'r, R: Algebra + ?Sized> Substitution<'q, 'r, R> {
    pub(super) fn new(
        ring: &'q QuotientRing<'r, R>,
        b: &[R::Value],
        max_len: usize,
        block: usize,
    ) -> Result<Self> {
        let (algebra, n, b) = (ring.algebra(), ring.degree(), &ring.reduce(b)?);
        let m = block.clamp(1, max_len.max(1));
        let (mut babies, mut power) = (with_capacity(m.saturating_mul(n))?, ring.pow(b, &[0])?);
        for i in 1..=m {
            babies.extend_from_slice(&power);
            algebra.pad(&mut babies, i * n)?;
            power = match i {
                _ if i == max_len => break,
                // A square is the cheaper, unless b is short.
                _ if i % 2 == 0 && 2 * b.len() > n => {
                    let half = trimmed(algebra.scalars, &babies[i / 2 * n..][..n]);
                    ring.product(half, half)?
                }
                _ => ring.product(&power, b)?,
            };
        }
        let mut giants: Vec<Kept<_>> = with_capacity(max_len.div_ceil(m).saturating_sub(1))?;
        for _ in 1..max_len.div_ceil(m) {
            let giant = match giants.last() {
                Some(last) => ring.product(last.coefficients(), &power)?,
                None => copied(&power)?,
            };
            giants.push(Form::for_factor(ring.ring, &giant, n).factor(giant)?);
        }
        Ok(Self { ring, babies, giants, max_len })
    }

    /// a(b), reduced and without trailing zeros.
    ///
    /// # Errors
    /// [`Error::LongerThanPrepared`] or [`Error::OutOfMemory`].
    pub fn apply(&self, a: &[R::Value]) -> Result<Vec<R::Value>, Error> {
        let (algebra, n) = (self.ring.algebra(), self.ring.degree());
        let mut weights = algebra.normalised(a)?;
        if weights.len() > self.max_len {
            return Err(Error::LongerThanPrepared { len: weights.len(), max: self.max_len });
        }
        if weights.is_empty() || n == 0 {
            return Ok(Vec::new());
        }
        let m = weights.len().min(self.babies.len() / n);
        let (blocks, mut sum) = (weights.len().div_ceil(m), algebra.start(None, 2 * n)?);
        algebra.pad(&mut weights, blocks * m)?;
        let mut rows = filled(algebra.scalars.zero(), blocks * n)?;
        algebra.each().combine(&mut rows, &weights, &self.babies[..m * n], n)?;
        sum.extend_from_slice(&rows[..n]);
        for (row, giant) in zip(rows.chunks(n).skip(1), &self.giants) {
            let product = giant.times(self.ring.ring, row, 0..2 * n)?;
            algebra.pad(&mut sum, product.len())?;
            algebra.each().accumulate(&mut sum, &product, false);
        }
        algebra.tidied(self.ring.remainder(sum)?)
    }
}

impl<R: Algebra + ?Sized> fmt::Debug for Substitution<'_, '_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Substitution").field("max_len", &self.max_len).finish_non_exhaustive()
    }
}
