//! Composition modulo a polynomial, for one inner polynomial and many outer ones.

use alloc::vec::Vec;
use core::fmt;

use super::Algebra;
use super::quotient_ring::QuotientRing;
use crate::algebra::modular::PowerTable;
use crate::error::{Error, Result};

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
    table: PowerTable<R::ProductKind>,
    max_len: usize,
}

impl<'q, 'r, R: Algebra + ?Sized> Substitution<'q, 'r, R> {
    pub(super) fn new(
        ring: &'q QuotientRing<'r, R>,
        b: &[R::Value],
        max_len: usize,
        block: usize,
    ) -> Result<Self> {
        Ok(Self { ring, table: ring.modular()?.power_table(b, max_len, block)?, max_len })
    }

    /// a(b), reduced and without trailing zeros.
    ///
    /// # Errors
    /// [`Error::LongerThanPrepared`] or [`Error::OutOfMemory`].
    pub fn apply(&self, a: &[R::Value]) -> Result<Vec<R::Value>, Error> {
        let ring = self.ring.modular()?;
        let a = ring.exact.normalised(a)?;
        if a.len() > self.max_len {
            return Err(Error::LongerThanPrepared { len: a.len(), max: self.max_len });
        }
        ring.exact.tidied(ring.substitute(&self.table, a)?)
    }
}

impl<R: Algebra + ?Sized> fmt::Debug for Substitution<'_, '_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Substitution").field("max_len", &self.max_len).finish_non_exhaustive()
    }
}
