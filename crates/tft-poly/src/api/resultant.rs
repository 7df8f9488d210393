//! Resultants and discriminants.

use super::{Algebra, algebra, polynomials};
use crate::Error;
use crate::algebra::exponent::Exponent;
use crate::algebra::{Calls, canonical, reciprocal_of_leading, trimmed};
use crate::scalars::{Division, Scalars};

/// The resultant: the determinant of Sylvester's matrix, which is 0 just if f and g have a common root.
///
/// Trailing zeros are ignored. It is 0 if either polynomial is, and 1 for two other constants. Over a field it takes
/// quasi-linear time.
///
/// ```
/// let ring = tft_poly::Fp32::new(101)?;
/// // x − 2 and x² + 1, which is 5 at 2
/// assert_eq!(tft_poly::resultant(&ring, &[99, 1], &[1, 0, 1])?, 5);
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// As for [`gcd`](crate::gcd).
pub fn resultant<R: Algebra + ?Sized>(
    ring: &R,
    f: &[R::Value],
    g: &[R::Value],
) -> Result<R::Value, Error> {
    let exact = polynomials(ring)?;
    let [f, g] = [f, g].map(|f| trimmed(exact.scalars, f));
    if f.len() < g.len() {
        let swapped = resultant(ring, g, f)?;
        let are_odd = f.len() % 2 == 0 && g.len() % 2 == 0;
        return Ok(if are_odd { exact.negative(&swapped) } else { swapped });
    }
    if g.is_empty() { Ok(exact.scalars.zero()) } else { algebra(ring)?.resultant(f, g) }
}

/// The discriminant, which is 0 just if f has a repeated root. For ax² + bx + c it is b² − 4ac.
///
/// Trailing zeros are ignored. It is 0 for a constant, and 1 at degree 1.
///
/// ```
/// let ring = tft_poly::Fp32::new(101)?;
/// assert_eq!(tft_poly::discriminant(&ring, &[1, 5, 2])?, 17);
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// As for [`gcd`](crate::gcd).
pub fn discriminant<R: Algebra + ?Sized>(ring: &R, f: &[R::Value]) -> Result<R::Value, Error> {
    let exact = polynomials(ring)?;
    let f = trimmed(exact.scalars, f);
    let slope = exact.tidied(exact.derivative(f, f.len())?)?;
    if slope.is_empty() {
        return Ok(exact.scalars.zero());
    }
    let degree = f.len() - 1;
    let top = &canonical(exact.scalars, f.last());
    let resultant = resultant(ring, f, &slope)?;
    // The resultant is wanted over the leading coefficient, but lacks a factor of that for each degree that the
    // derivative has lost.
    let value = match (degree - slope.len()) as u64 {
        0 => match exact.scalars.quotient(&resultant, top) {
            Some(quotient) => quotient,
            None => exact.times(reciprocal_of_leading(exact.scalars, f)?, &resultant),
        },
        1 => resultant,
        lost => exact.times(exact.scalar_power(top, Exponent::new(&[lost - 1])), &resultant),
    };
    Ok(if degree % 4 < 2 { value } else { exact.negative(&value) })
}
