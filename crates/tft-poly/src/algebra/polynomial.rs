//! Sums, derivatives, powers, compositions and remainders of whole polynomials.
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

use super::composition::composed_len;
use super::division::div_rem;
use super::exponent::Exponent;
use super::integral::Integral;
pub use super::poly::display::display;
use super::polynomials::Polynomials;
use super::{canonical, is_rounded, trimmed};
use crate::scalars::Division;
use crate::{Algebra, Error};

/// The sum a + b.
///
/// # Errors
/// [`Error::OutOfMemory`].
pub fn add<R: Algebra + ?Sized>(
    ring: &R,
    a: &[R::Value],
    b: &[R::Value],
) -> Result<Vec<R::Value>, Error> {
    let algebra = Polynomials::new(ring);
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let mut sum = algebra.reduced(long, 0..long.len())?;
    algebra.add(&mut sum, short)?;
    algebra.tidied(sum)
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
    let algebra = Polynomials::new(ring);
    let mut difference = algebra.start(None, a.len().max(b.len()))?;
    difference.extend_from_slice(a);
    algebra.each().reduce(&mut difference);
    algebra.subtract(&mut difference, b)?;
    algebra.tidied(difference)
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
    let algebra = Polynomials::new(ring);
    let mut multiple = algebra.reduced(f, 0..f.len())?;
    algebra.each().scale(&mut multiple, &canonical(algebra.scalars, Some(c)));
    algebra.tidied(multiple)
}

/// The formal derivative.
///
/// # Errors
/// [`Error::OutOfMemory`].
pub fn derivative<R: Algebra + ?Sized>(ring: &R, f: &[R::Value]) -> Result<Vec<R::Value>, Error> {
    let algebra = Polynomials::new(ring);
    algebra.tidied(algebra.derivative(f, f.len())?)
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
    let exact = Polynomials::new(ring);
    let (f, e) = (trimmed(exact.scalars, f), Exponent::new(e));
    let are_residues = !R::ProductKind::ARE_INTEGERS && !is_rounded(exact.scalars);
    if are_residues && let Some(power) = exact.shortened_pow(f, e)? {
        return exact.tidied(power);
    }
    let len = e.times(f.len().saturating_sub(1)).saturating_add(1);
    exact.tidied(on_algebra!(ring, |algebra| algebra.pow(f, e, len))?)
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
    let exact = Polynomials::new(ring);
    let len = composed_len(trimmed(exact.scalars, f), trimmed(exact.scalars, g));
    exact.tidied(on_algebra!(ring, |algebra| algebra.compose(f, g, len))?)
}

/// The remainder of [`div_rem`]. Over `Integers` the quotient is never held, and may be too large to hold.
///
/// # Errors
/// As for [`div_rem`].
pub fn rem<R: Algebra + ?Sized>(
    ring: &R,
    a: &[R::Value],
    b: &[R::Value],
) -> Result<Vec<R::Value>, Error> {
    let exact = &Polynomials::new(ring);
    let (a, b) = (trimmed(exact.scalars, a), trimmed(exact.scalars, b));
    if R::ProductKind::ARE_INTEGERS && !b.is_empty() {
        return Integral(exact).rem(a, b);
    }
    Ok(div_rem(ring, a, b)?.1)
}
