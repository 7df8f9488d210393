//! Division of polynomials, with a remainder.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use tft_core::{HalvingRing, InvertingRing};

#[cfg(feature = "alloc")]
use super::{Algebra, algebra, polynomials};
use crate::Error;
#[cfg(feature = "alloc")]
use crate::algebra::Calls;
use crate::algebra::in_place::Divider;
use crate::algebra::{canonical, trimmed};
use crate::job::longer;
use crate::product::in_place::check_roots;
use crate::product::workspace::WorkspaceProducts;

/// The quotient q and the remainder r with a = q·b + r and deg r < deg b, without trailing zeros.
///
/// Trailing zeros of `a` and `b` are ignored, multiples of the modulus included.
///
/// ```
/// let ring = tft_poly::Modulo::new(100)?;
/// // x³ + 5 = (x² − 2x + 4)(x + 2) − 3
/// assert_eq!(tft_poly::div_rem(&ring, &[5, 0, 0, 1], &[2, 1])?, (vec![4, 98, 1], vec![97]));
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// [`Error::DivisionByZero`], [`Error::OutOfMemory`], or
/// [`Error::LeadingCoefficientNotInvertible`] unless deg a < deg b or, over `Integers`, q is integral.
#[cfg(feature = "alloc")]
#[allow(clippy::type_complexity, reason = "a pair of polynomials")]
pub fn div_rem<R: Algebra + ?Sized>(
    ring: &R,
    a: &[R::Value],
    b: &[R::Value],
) -> Result<(Vec<R::Value>, Vec<R::Value>), Error> {
    let exact = polynomials(ring)?;
    let (a, b) = (trimmed(exact.scalars, a), trimmed(exact.scalars, b));
    if b.is_empty() {
        return Err(Error::DivisionByZero);
    }
    if a.len() < b.len() {
        return Ok((Vec::new(), exact.reduced(a, 0..a.len())?));
    }
    let [q, r] = algebra(ring)?.div_rem(a, b)?;
    Ok((q, exact.tidied(r)?))
}

/// Writes the quotient and the remainder of `div_rem`, using no memory but `q`, `r`, `scratch`
/// and a bounded stack.
///
/// `q` has `a.len() − b.len() + 1` values, or none if `a` is the shorter, and `r` has `b.len() − 1`.
/// Either may instead be sized for the operands without their trailing zeros, and `q` must be if
/// the quotient is longer then. Both are padded with zeros. `scratch` may have any length: more is
/// faster, up to twice the longer output. What the three hold beforehand does not matter.
///
/// ```
/// let ring = tft_poly::Fp32::new(17)?;
/// let (mut q, mut r) = ([0; 3], [0; 1]);
/// tft_poly::div_rem_into(&ring, &mut q, &mut r, &[5, 0, 0, 1], &[2, 1], &mut [])?;
/// assert_eq!((q, r), ([4, 15, 1], [14]));
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// [`Error::DivisionByZero`], [`Error::WrongOutputLength`], [`Error::TooLong`] if an output is longer
/// than [`max_product_len`](crate::max_product_len), or
/// [`Error::LeadingCoefficientNotInvertible`] unless deg a < deg b.
pub fn div_rem_into<R: HalvingRing + InvertingRing + ?Sized>(
    ring: &R,
    q: &mut [R::Elem],
    r: &mut [R::Elem],
    a: &[R::Elem],
    b: &[R::Elem],
    scratch: &mut [R::Elem],
) -> Result<(), Error> {
    let given = [a.len(), b.len()];
    let (a, b) = (trimmed(ring, a), trimmed(ring, b));
    let degree = b.len().checked_sub(1).ok_or(Error::DivisionByZero)?;
    let len = a.len().saturating_sub(degree);
    let usual = (given[0] + 1).saturating_sub(given[1]).max(len);
    if ![usual, given[0].saturating_sub(degree), len].contains(&q.len()) {
        return Err(Error::WrongOutputLength { len: q.len(), expected: usual });
    }
    if ![given[1] - 1, degree].contains(&r.len()) {
        return Err(Error::WrongOutputLength { len: r.len(), expected: given[1] - 1 });
    }
    // Without the roots for a product as long as an output, the time would be quadratic.
    check_roots(ring, len.max(degree))?;
    let (q, padding) = q.split_at_mut(len);
    if len > 0 {
        WorkspaceProducts::with(ring, |products| {
            let divider = Divider::of_polynomial(ring, products, b)?;
            if ring.is_rounded() {
                divider.divide_rounded(ring, [q, &mut r[..degree]], Some(a), scratch);
            } else {
                divider.divide(q, Some(a), longer(r, scratch));
                divider.remainder(&mut r[..degree], a, q, scratch);
            }
            Ok::<_, Error>(())
        })?;
        r[degree..].fill(ring.zero());
    } else {
        r.iter_mut().enumerate().for_each(|(i, x)| *x = canonical(ring, a.get(i)));
    }
    padding.fill(ring.zero());
    Ok(())
}
