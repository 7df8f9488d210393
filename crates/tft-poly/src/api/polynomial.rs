//! Sums, derivatives, integrals, powers, compositions and remainders of whole polynomials.
//!
//! These are [`Poly`](crate::Poly)'s operations for slices, and they return an error where its operators
//! would panic. Operands need be neither reduced nor trimmed. Results have no trailing zeros.
//!
//! ```
//! use tft_poly::{Modulo, polynomial};
//!
//! let ring = Modulo::new(4)?;
//! assert_eq!(polynomial::sub(&ring, &[1, 2, 3], &[2, 0, 3])?, [3, 2]);
//! assert_eq!(polynomial::compose(&ring, &[1, 1, 1], &[0, 0, 1])?, [1, 0, 1, 0, 1]);
//! assert_eq!(polynomial::pow(&ring, &[1, 2], &[1 << 60])?, [1]);
//! # Ok::<(), tft_poly::Error>(())
//! ```

use alloc::vec::Vec;

pub use super::poly::display::display;
use super::{Algebra, algebra, polynomials};
use crate::Error;
use crate::algebra::exact::composition::composed_len;
use crate::algebra::exponent::Exponent;
use crate::algebra::{Calls, canonical, trimmed};

/// The sum a + b.
///
/// # Errors
/// [`Error::OutOfMemory`].
pub fn add<R: Algebra + ?Sized>(
    ring: &R,
    a: &[R::Value],
    b: &[R::Value],
) -> Result<Vec<R::Value>, Error> {
    polynomials(ring)?.tidied(algebra(ring)?.sum(a, b, false)?)
}

/// The difference a − b. With an empty `a`, it is the negative of b.
///
/// # Errors
/// [`Error::OutOfMemory`].
pub fn sub<R: Algebra + ?Sized>(
    ring: &R,
    a: &[R::Value],
    b: &[R::Value],
) -> Result<Vec<R::Value>, Error> {
    polynomials(ring)?.tidied(algebra(ring)?.sum(a, b, true)?)
}

/// The multiple c·f.
///
/// # Errors
/// [`Error::OutOfMemory`].
pub fn scale<R: Algebra + ?Sized>(
    ring: &R,
    f: &[R::Value],
    c: &R::Value,
) -> Result<Vec<R::Value>, Error> {
    let exact = polynomials(ring)?;
    let mut multiple = exact.reduced(f, 0..f.len())?;
    exact.each().scale(&mut multiple, &canonical(exact.scalars, Some(c)));
    exact.tidied(multiple)
}

/// The formal derivative.
///
/// # Errors
/// [`Error::OutOfMemory`].
pub fn derivative<R: Algebra + ?Sized>(ring: &R, f: &[R::Value]) -> Result<Vec<R::Value>, Error> {
    let exact = polynomials(ring)?;
    exact.tidied(exact.derivative(f, f.len())?)
}

/// The formal integral whose constant term is 0.
///
/// # Errors
/// [`Error::NoIntegral`] or [`Error::OutOfMemory`].
pub fn integral<R: Algebra + ?Sized>(ring: &R, f: &[R::Value]) -> Result<Vec<R::Value>, Error> {
    let exact = polynomials(ring)?;
    exact.tidied(exact.integral(f)?)
}

/// The power f^e, for the limbs of e, lowest first. 0^0 is 1.
///
/// # Errors
/// [`Error::OutOfMemory`].
pub fn pow<R: Algebra + ?Sized>(
    ring: &R,
    f: &[R::Value],
    e: &[u64],
) -> Result<Vec<R::Value>, Error> {
    let exact = polynomials(ring)?;
    exact.tidied(algebra(ring)?.whole_pow(trimmed(exact.scalars, f), Exponent::new(e))?)
}

/// The composition f(g).
///
/// # Errors
/// [`Error::OutOfMemory`].
pub fn compose<R: Algebra + ?Sized>(
    ring: &R,
    f: &[R::Value],
    g: &[R::Value],
) -> Result<Vec<R::Value>, Error> {
    let exact = polynomials(ring)?;
    let len = composed_len(trimmed(exact.scalars, f), trimmed(exact.scalars, g));
    exact.tidied(algebra(ring)?.compose(f, g, len)?)
}

/// The remainder of [`div_rem`](crate::div_rem). Over `Integers` the quotient is never held, and may be too large to hold.
///
/// # Errors
/// As for [`div_rem`](crate::div_rem).
pub fn rem<R: Algebra + ?Sized>(
    ring: &R,
    a: &[R::Value],
    b: &[R::Value],
) -> Result<Vec<R::Value>, Error> {
    let exact = polynomials(ring)?;
    let (a, b) = (trimmed(exact.scalars, a), trimmed(exact.scalars, b));
    match b.len() {
        0 => Err(Error::DivisionByZero),
        len if a.len() < len => exact.normalised(a),
        _ => exact.tidied(algebra(ring)?.rem(a, b)?),
    }
}
