//! Arithmetic modulo a polynomial.

use alloc::vec::Vec;
use core::fmt;

use super::gcd::xgcd;
use super::substitution::Substitution;
use super::{Algebra, polynomials};
use crate::Error;
use crate::algebra::exponent::Exponent;
use crate::algebra::modular::{Divisor, Modular};
use crate::algebra::{HasAlgebra, trimmed};
use crate::buffers::collected;

/// The polynomials modulo one of them, R\[x\]/(f).
///
/// It keeps the inverse of f and the transforms of both, so that a product here costs about two plain
/// ones. Threads can share it. Operands are any polynomials, of any length, and results are reduced and
/// have no trailing zeros.
///
/// ```
/// use tft_poly::{Modulo, QuotientRing};
///
/// // The field of AES, modulo x^8 + x^4 + x^3 + x + 1.
/// let bits = Modulo::new(2)?;
/// let field = QuotientRing::new(&bits, &[1, 1, 0, 1, 1, 0, 0, 0, 1])?;
/// let inverse = field.inv(&[0, 1])?;
/// assert_eq!(inverse, [1, 0, 1, 1, 0, 0, 0, 1]);
/// assert_eq!(field.mul(&inverse, &[0, 1])?, [1]);
/// assert_eq!(field.pow(&[0, 1], &[254])?, inverse);
/// # Ok::<(), tft_poly::Error>(())
/// ```
pub struct QuotientRing<'r, R: Algebra + ?Sized> {
    ring: &'r R,
    divisor: Divisor<R::ProductKind>,
}

impl<'r, R: Algebra + ?Sized> QuotientRing<'r, R> {
    /// The ring modulo `f`, whose trailing zeros are ignored.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`], [`Error::LeadingCoefficientNotInvertible`] or [`Error::OutOfMemory`].
    pub fn new(ring: &'r R, f: &[R::Value]) -> Result<Self, Error> {
        Ok(Self { ring, divisor: Divisor::new(polynomials(ring)?, f)? })
    }

    /// The degree of the modulus, which bounds the length of every result.
    pub fn degree(&self) -> usize {
        self.divisor.polynomial.len() - 1
    }

    /// The remainder of `a`.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    pub fn reduce(&self, a: &[R::Value]) -> Result<Vec<R::Value>, Error> {
        self.modular()?.reduce(a)
    }

    /// The product a·b.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    pub fn mul(&self, a: &[R::Value], b: &[R::Value]) -> Result<Vec<R::Value>, Error> {
        let ring = self.modular()?;
        let own = &ring.residue(a)?;
        let other = if core::ptr::eq(a, b) { own } else { &ring.residue(b)? };
        ring.exact.tidied(ring.times(own, other)?)
    }

    /// The product of all the factors, which is 1 if there are none. Unlike one [`Self::mul`] after another, it
    /// can be shared among a context's threads.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    pub fn product(&self, factors: &[impl AsRef<[R::Value]>]) -> Result<Vec<R::Value>, Error> {
        let ring = self.modular()?;
        ring.exact.tidied(ring.product(&collected(factors.iter().map(AsRef::as_ref))?)?)
    }

    /// The power a^e, for the limbs of e, lowest first. a^0 is 1.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`], which over `Integers` comes as soon as the growth foretells it.
    pub fn pow(&self, a: &[R::Value], e: &[u64]) -> Result<Vec<R::Value>, Error> {
        let ring = self.modular()?;
        ring.exact.tidied(ring.pow(a, Exponent::new(e))?)
    }

    /// The inverse of `a`, by [`xgcd`]. Over `Modulo` and `ModuloBig` it is found whenever there is one: modulo a prime
    /// power, or any composite number, it is lifted from the inverses modulo factors of that.
    ///
    /// # Errors
    /// [`Error::NotCoprime`], whose degree may be that of a gcd modulo such a factor, or those of `xgcd`.
    pub fn inv(&self, a: &[R::Value]) -> Result<Vec<R::Value>, Error> {
        let ring = self.modular()?;
        let a = &ring.residue(a)?;
        let f = &self.divisor.polynomial;
        let (common, inverse, _) = match xgcd(self.ring, a, f) {
            Err(refusal @ Error::LeadingCoefficientNotInvertible { .. }) => {
                return HasAlgebra::lifted_inverse(ring.exact, a, f).unwrap_or(Err(refusal));
            }
            outcome => outcome?,
        };
        match common.len() - 1 {
            0 => self.reduce(&inverse),
            degree => Err(Error::NotCoprime { degree }),
        }
    }

    /// The composition a(b). All terms of `a` count, however many there are.
    ///
    /// For n terms it takes about 2√n products, one of matrices, and the memory of 3√n residues.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    pub fn compose(&self, a: &[R::Value], b: &[R::Value]) -> Result<Vec<R::Value>, Error> {
        let a = trimmed(self.ring.product_setting().kind, a);
        Substitution::new(self, b, a.len(), a.len().isqrt() + 1)?.apply(a)
    }

    /// Keeps powers of `b`, so that each further a(b), for up to `max_len` terms of a, costs about a
    /// tenth of [`Self::compose`] in products.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    pub fn substitution(
        &self,
        b: &[R::Value],
        max_len: usize,
    ) -> Result<Substitution<'_, 'r, R>, Error> {
        Substitution::new(self, b, max_len, 2 * max_len.isqrt())
    }

    pub(super) fn modular(&self) -> Result<Modular<'_, R::ProductKind>, Error> {
        Ok(Modular { exact: polynomials(self.ring)?, divisor: &self.divisor })
    }
}

impl<R: Algebra + ?Sized> fmt::Debug for QuotientRing<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("QuotientRing")
            .field("modulus", &self.divisor.polynomial)
            .finish_non_exhaustive()
    }
}
