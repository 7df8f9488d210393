//! Sequences that obey a linear recurrence.
//!
//! A recurrence is given by its polynomial, lowest coefficient first: p₀·s(k) + … + p_d·s(k + d) = 0 for
//! every k. So Fibonacci's is \[−1, −1, 1\].
//!
//! ```
//! use tft_poly::{Modulo, recurrence};
//!
//! let ring = Modulo::new(1_000_000_007)?;
//! let terms = [0, 1, 1, 2, 3, 5];
//! let polynomial = recurrence::find(&ring, &terms)?;
//! assert_eq!(polynomial, [1_000_000_006, 1_000_000_006, 1]);
//! assert_eq!(recurrence::term(&ring, &polynomial, &terms, 10_u64.pow(18))?, 209_783_453);
//! # Ok::<(), tft_poly::Error>(())
//! ```

use alloc::vec::Vec;

use super::{Algebra, algebra, polynomials};
use crate::Error;
use crate::algebra::{Calls, canonical, reciprocal_of_leading};

/// The monic polynomial of least degree whose recurrence all the `terms` obey. It is 1 if they are all 0.
///
/// A recurrence of degree d is the only one once there are 2d terms. Over floats, only an exact 0 counts
/// as 0, so rounding can hide a short recurrence, and the time is quadratic.
///
/// # Errors
/// [`Error::LeadingCoefficientNotInvertible`] if Euclid's algorithm meets one, which it cannot over a
/// field, [`Error::RecurrenceNotIntegral`] over `Integers`, or [`Error::OutOfMemory`].
pub fn find<R: Algebra + ?Sized>(ring: &R, terms: &[R::Value]) -> Result<Vec<R::Value>, Error> {
    algebra(ring)?.minimal_polynomial(terms)
}

/// Term `n`, counted from 0, of the sequence with this `polynomial` and these `first_terms`.
///
/// For degree d it reads the first d terms, and takes the time of about log n products of d terms. It
/// divides only by the leading coefficient, so a monic polynomial serves over any ring.
///
/// Floats are worked in twice their precision. If the numbers on the way dwarf the result, it is found a
/// term at a time instead, which takes n·d operations unless the sequence repeats or overflows.
///
/// # Errors
/// [`Error::ZeroPolynomial`], [`Error::TooFewTerms`], [`Error::LeadingCoefficientNotInvertible`],
/// [`Error::TermOutOfReach`] if that would take over 10^9 operations, or [`Error::OutOfMemory`], which
/// over `Integers` comes as soon as the growth foretells it.
pub fn term<R: Algebra + ?Sized>(
    ring: &R,
    polynomial: &[R::Value],
    first_terms: &[R::Value],
    n: u64,
) -> Result<R::Value, Error> {
    let exact = polynomials(ring)?;
    let f = &exact.normalised(polynomial)?;
    let degree = f.len().checked_sub(1).ok_or(Error::ZeroPolynomial)?;
    let first =
        first_terms.get(..degree).ok_or(Error::TooFewTerms { len: first_terms.len(), degree })?;
    reciprocal_of_leading(exact.scalars, f)?;
    if n < degree as u64 || degree == 0 {
        return Ok(canonical(exact.scalars, first.get(n as usize)));
    }
    algebra(ring)?.distant_term(f, first, n)
}
