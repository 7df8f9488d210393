//! Arithmetic modulo a polynomial.

mod reducer;
mod substitution;

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;

use super::exponent::Exponent;
use super::gcd::xgcd;
use super::integral::growth::Squarings;
use super::polynomial::rem;
use super::polynomials::{Outcome, Polynomials};
use super::{is_rounded, reciprocal_of_leading, trimmed};
use crate::buffers::copied;
use crate::coefficients::Algebra;
use crate::error::{Error, Result};
use crate::scalars::table::Table;
use crate::scalars::{Division, Scalars};
use crate::tuning::{FEW_QUOTIENT_TERMS, PADDED_RATIO, SHORT_QUOTIENT_RATIO};
use reducer::Reducer;
pub use substitution::Substitution;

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
    /// It is monic, unless that would round it.
    modulus: Vec<R::Value>,
    reduction: Reduction<'r, R>,
}

enum Reduction<'r, R: Algebra + ?Sized> {
    /// At a low degree, over words.
    Table(Table),
    Kept(Box<Reducer<'r, R>>),
    /// `rem`: for floats and the integers, an inverse is no safe way to divide.
    Plain,
}

impl<'r, R: Algebra + ?Sized> QuotientRing<'r, R> {
    /// The ring modulo `f`, whose trailing zeros are ignored.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`], [`Error::LeadingCoefficientNotInvertible`] or [`Error::OutOfMemory`].
    pub fn new(ring: &'r R, f: &[R::Value]) -> Result<Self, Error> {
        let algebra = Polynomials::new(ring);
        let mut modulus = algebra.normalised(f)?;
        if modulus.is_empty() {
            return Err(Error::DivisionByZero);
        }
        let (unit, is_exact) =
            (reciprocal_of_leading(algebra.scalars, &modulus)?, !is_rounded(algebra.scalars));
        if is_exact {
            algebra.each().scale(&mut modulus, &unit);
        }
        let reduction = match algebra.each().table(&modulus) {
            Some(table) => Reduction::Table(table?),
            None if is_exact && !R::ProductKind::ARE_INTEGERS && modulus.len() > 2 => {
                Reduction::Kept(Box::new(Reducer::new(&algebra, &modulus)?))
            }
            _ => Reduction::Plain,
        };
        Ok(Self { ring, modulus, reduction })
    }

    /// That of f. No result has more terms.
    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    /// The remainder of `a`.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    pub fn reduce(&self, a: &[R::Value]) -> Result<Vec<R::Value>, Error> {
        self.algebra().tidied(self.remainder(self.algebra().normalised(a)?)?)
    }

    /// The product a·b.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    pub fn mul(&self, a: &[R::Value], b: &[R::Value]) -> Result<Vec<R::Value>, Error> {
        let own = &self.residue(a)?;
        let other = if core::ptr::eq(a, b) { own } else { &self.residue(b)? };
        self.algebra().tidied(self.product(own, other)?)
    }

    /// The power a^e, for the limbs of e, lowest first. a^0 is 1.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`], which over `Integers` comes as soon as the growth foretells it.
    pub fn pow(&self, a: &[R::Value], e: &[u64]) -> Result<Vec<R::Value>, Error> {
        let e = Exponent::new(e);
        let bits = e.bits();
        if bits == 0 {
            return self.reduce(&[self.algebra().scalars.one()]);
        }
        let base = self.reduce(a)?;
        let growth = Squarings::of(self.algebra().scalars, &self.modulus, &base);
        // A product by a short base costs next to nothing, and otherwise each odd power takes one.
        let widest = if base.len() <= FEW_QUOTIENT_TERMS { 1 } else { 7 };
        let window = (1..=widest).min_by_key(|w| (1 << (w - 1)) + bits / (w + 1)).unwrap_or(1);
        let mut odd_powers = alloc::vec![base];
        if window > 1 {
            let square = self.product(&odd_powers[0], &odd_powers[0])?;
            for i in 1..1 << (window - 1) {
                odd_powers.push(self.product(&odd_powers[i - 1], &square)?);
            }
        }
        let (mut power, mut left) = (None::<Vec<_>>, bits);
        while let Some(high) = left.checked_sub(1) {
            let lowest = (left.saturating_sub(window)..left).find(|&i| e.bit(high) && e.bit(i));
            left = lowest.unwrap_or(high);
            if let Some(power) = &mut power {
                growth.check(self.algebra().scalars, power, bits - high, high)?;
                for _ in left..=high {
                    *power = self.product(power, power)?;
                }
            }
            if lowest.is_some() {
                let odd = &odd_powers
                    [(left + 1..=high).rev().fold(0, |k, i| 2 * k + usize::from(e.bit(i)))];
                power = Some(power.map_or_else(|| copied(odd), |power| self.product(&power, odd))?);
            }
        }
        self.algebra().tidied(power.unwrap_or_default())
    }

    /// The inverse of `a`, by [`xgcd`].
    ///
    /// # Errors
    /// [`Error::NotCoprime`], or those of `xgcd`. Modulo a composite number, Euclid's algorithm can
    /// meet a leading coefficient that is no unit although `a` has an inverse.
    pub fn inv(&self, a: &[R::Value]) -> Result<Vec<R::Value>, Error> {
        let (common, inverse, _) = xgcd(self.ring, &self.residue(a)?, &self.modulus)?;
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
        let a = trimmed(self.algebra().scalars, a);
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

    fn algebra(&self) -> Polynomials<'r, R> {
        Polynomials::new(self.ring)
    }

    /// `a` itself, if it is canonical and short enough.
    fn residue<'a>(&self, a: &'a [R::Value]) -> Result<Cow<'a, [R::Value]>> {
        if a.len() == self.degree() && self.algebra().each().are_canonical(a) {
            return Ok(a.into());
        }
        self.reduce(a).map(Cow::Owned)
    }

    /// Of two canonical residues. It may have trailing zeros.
    fn product(&self, a: &[R::Value], b: &[R::Value]) -> Outcome<R> {
        let (algebra, n) = (self.algebra(), self.degree());
        let padded = |a: &[R::Value]| {
            let mut padded = algebra.start(None, n)?;
            padded.extend_from_slice(a);
            algebra.pad(&mut padded, n)?;
            Ok::<_, Error>(padded)
        };
        match &self.reduction {
            _ if a.is_empty() || b.is_empty() => Ok(Vec::new()),
            Reduction::Table(table) => algebra.each().by_table(table, a, b),
            Reduction::Kept(reducer) if a.len().min(b.len()) >= n - n / PADDED_RATIO => {
                let own = if a.len() == n { a } else { &padded(a)? };
                if core::ptr::eq(a, b) {
                    return reducer.remainder(&algebra, reducer.square.multiply(own, own)?);
                }
                let other = if b.len() == n { b } else { &padded(b)? };
                reducer.remainder(&algebra, reducer.product.multiply(own, other)?)
            }
            _ => self.remainder(algebra.product(a, b, 0..2 * n)?),
        }
    }

    /// Of a canonical `c`. It may have trailing zeros.
    fn remainder(&self, mut c: Vec<R::Value>) -> Outcome<R> {
        let (algebra, n) = (self.algebra(), self.degree());
        match (&self.reduction, c.len().saturating_sub(n)) {
            (_, 0) => Ok(c),
            (Reduction::Table(table), terms) if terms <= n => {
                algebra.each().by_table(table, &c, &[algebra.scalars.one()])
            }
            (Reduction::Kept(_), ..FEW_QUOTIENT_TERMS) => {
                while let Some(shift) = c.len().checked_sub(n + 1) {
                    let term = algebra.negative(&c[shift + n]);
                    c.pop();
                    algebra.each().add_multiple(&mut c[shift..], &self.modulus, &term);
                }
                Ok(c)
            }
            (Reduction::Kept(reducer), terms)
                if (n / SHORT_QUOTIENT_RATIO..=n).contains(&terms) =>
            {
                reducer.remainder(&algebra, c)
            }
            _ => rem(self.ring, &c, &self.modulus),
        }
    }
}

impl<R: Algebra + ?Sized> fmt::Debug for QuotientRing<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("QuotientRing").field("modulus", &self.modulus).finish_non_exhaustive()
    }
}
