//! A polynomial as a value: a thin coat on the calls that take slices.

pub(super) mod display;
mod operators;

use alloc::vec::Vec;
use core::fmt;
use core::iter::zip;
use core::ops::Deref;

use super::division::div_rem;
use super::gcd::gcd;
use super::points::evaluate;
use super::{Algebra, algebra, polynomial};
use crate::algebra::Calls;
use crate::algebra::exact::Polynomials;
use crate::buffers::copied;
use crate::coefficients::Context;
use crate::error::{Error, Result};
use crate::scalars::{Division, Scalars};

/// A polynomial over a borrowed ring, with operators and `Display`.
///
/// Its coefficients are reduced, lowest first, and have no trailing zeros. It dereferences to them, so
/// every call that takes a slice takes a `&Poly`.
///
/// ```
/// use tft_poly::{Modulo, Poly};
///
/// let ring = Modulo::new(101)?;
/// let (f, x) = (Poly::new(&ring, vec![1, 2, 3]), Poly::x(&ring));
/// let g = &f * &x + f.derivative();
/// assert_eq!(g.to_string(), "3x^3 + 2x^2 + 7x + 2");
/// assert_eq!(g % &x, Poly::new(&ring, vec![2]));
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Panics
/// What returns no `Result` panics where its call would be refused, with that error's words, as an
/// integer's `/` does. So does an operator on polynomials over different rings, which are never equal.
/// [`polynomial`] has the same operations with a `Result`.
pub struct Poly<'r, R: Algebra + ?Sized> {
    ring: &'r R,
    coefficients: Vec<R::Value>,
}

impl<'r, R: Algebra + ?Sized> Poly<'r, R> {
    /// The polynomial with these coefficients, which are reduced and trimmed where they lie.
    pub fn new(ring: &'r R, mut coefficients: Vec<R::Value>) -> Self {
        Polynomials::new(ring.product_setting()).each().reduce(&mut coefficients);
        Self::of_canonical(ring, coefficients)
    }

    /// The variable.
    pub fn x(ring: &'r R) -> Self {
        let scalars = ring.product_setting().kind;
        Self::of_canonical(ring, alloc::vec![scalars.zero(), scalars.one()])
    }

    /// The ring of the coefficients.
    pub fn ring(&self) -> &'r R {
        self.ring
    }

    /// The coefficients, lowest first. Zero has none.
    pub fn coefficients(&self) -> &[R::Value] {
        &self.coefficients
    }

    /// The coefficients, as a vector to keep.
    pub fn into_coefficients(self) -> Vec<R::Value> {
        self.coefficients
    }

    /// The degree. Zero has none.
    pub fn degree(&self) -> Option<usize> {
        self.len().checked_sub(1)
    }

    /// The value at `x`. For many points, [`evaluate`] is quicker.
    #[track_caller]
    pub fn eval(&self, x: &R::Value) -> R::Value {
        or_panic(evaluate(&self.unstoppable(), self, core::slice::from_ref(x))).swap_remove(0)
    }

    /// The formal derivative.
    #[track_caller]
    pub fn derivative(&self) -> Self {
        self.with(or_panic(polynomial::derivative(&self.unstoppable(), self)))
    }

    /// The multiple by `c`.
    #[track_caller]
    pub fn scale(&self, c: &R::Value) -> Self {
        self.with(or_panic(polynomial::scale(&self.unstoppable(), self, c)))
    }

    /// The power. 0^0 is 1.
    #[track_caller]
    pub fn pow(&self, e: u64) -> Self {
        self.with(or_panic(polynomial::pow(&self.unstoppable(), self, &[e])))
    }

    /// The polynomial divided by its leading coefficient.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`], and as for [`div_rem`].
    pub fn monic(&self) -> Result<Self, Error> {
        self.degree().ok_or(Error::ZeroPolynomial)?;
        Ok(self.with(algebra(self.ring)?.monic(self)?))
    }

    /// The quotient and the remainder.
    ///
    /// # Errors
    /// [`Error::DifferentRings`], and as for [`div_rem`].
    pub fn div_rem(&self, divisor: &Poly<R>) -> Result<(Self, Self), Error> {
        self.check_ring(divisor)?;
        div_rem(self.ring, self, divisor).map(|(q, r)| (self.with(q), self.with(r)))
    }

    /// The greatest common divisor, as from [`gcd`].
    ///
    /// # Errors
    /// [`Error::DifferentRings`], and as for [`gcd`].
    pub fn gcd(&self, other: &Poly<R>) -> Result<Self, Error> {
        self.check_ring(other)?;
        gcd(self.ring, self, other).map(|g| self.with(g))
    }

    fn of_canonical(ring: &'r R, mut coefficients: Vec<R::Value>) -> Self {
        while coefficients.pop_if(|top| ring.product_setting().kind.is_zero(top)).is_some() {}
        Self { ring, coefficients }
    }

    fn with(&self, canonical: Vec<R::Value>) -> Self {
        Self::of_canonical(self.ring, canonical)
    }

    /// The ring for a call that has no way to return `Error::Stopped`.
    fn unstoppable(&self) -> Context<'r, R> {
        Context::new(self.ring).without_stop()
    }

    fn check_ring(&self, other: &Poly<R>) -> Result<()> {
        let [own, theirs] = [self.ring, other.ring].map(|ring| ring.product_setting().kind);
        if core::ptr::eq(own, theirs) || own.is_same_ring(theirs) {
            Ok(())
        } else {
            Err(Error::DifferentRings)
        }
    }
}

#[track_caller]
fn or_panic<T>(outcome: Result<T>) -> T {
    match outcome {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}

impl<R: Algebra + ?Sized> Deref for Poly<'_, R> {
    type Target = [R::Value];

    fn deref(&self) -> &[R::Value] {
        &self.coefficients
    }
}

impl<R: Algebra + ?Sized> AsRef<[R::Value]> for Poly<'_, R> {
    fn as_ref(&self) -> &[R::Value] {
        self
    }
}

impl<R: Algebra + ?Sized> Clone for Poly<'_, R> {
    fn clone(&self) -> Self {
        Self { ring: self.ring, coefficients: or_panic(copied(self)) }
    }
}

impl<R: Algebra + ?Sized> PartialEq for Poly<'_, R> {
    fn eq(&self, other: &Self) -> bool {
        let scalars = self.ring.product_setting().kind;
        // An element need not have `==` either. Infinities are equal, and have no difference.
        let are_equal = |(x, y): (&R::Value, &R::Value)| match scalars.coordinates(x) {
            Some(x) => Some(x) == scalars.coordinates(y),
            None => {
                let mut difference = x.clone();
                scalars.sub(&mut difference, y);
                scalars.is_zero(&difference)
            }
        };
        self.len() == other.len()
            && self.check_ring(other).is_ok()
            && zip(self.iter(), other.iter()).all(are_equal)
    }
}

impl<R: Algebra<Value: Eq> + ?Sized> Eq for Poly<'_, R> {}

impl<R: Algebra + ?Sized> fmt::Debug for Poly<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Poly").field(&self.coefficients).finish()
    }
}
