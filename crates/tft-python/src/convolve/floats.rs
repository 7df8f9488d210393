//! Products of floats, in which a NaN or an infinity spoils only the terms that it is part of.
//!
//! A transform would spread it to all of them. So the finite values are multiplied alone, and exact
//! products of integers tell what the others add to each term.

use std::iter::zip;

use numpy::Complex64;
use tft_poly::{ComplexField, Error, Int64, Reals};

use super::window::Window;
use crate::buffers::{mapped, with_capacity};

pub fn real(window: &Window, [a, b]: [&[f64]; 2]) -> Result<Vec<f64>, Error> {
    // A term that such a value is part of is never finite, so the operands need a look only if some term is not.
    let terms = window.of(&Reals, [a, b])?;
    if are_finite(&terms) || are_finite(a) && are_finite(b) {
        return Ok(terms);
    }
    drop(terms);
    let unsigned = Window { region: &window.region.unsigned(), ..*window };
    let finite = |f| mapped(f, |&x: &f64| if x.is_finite() { x } else { 0.0 });
    let mut terms = window.of(&Reals, [&finite(a)?, &finite(b)?])?;
    let sign = |&x: &f64| i64::from(x > 0.0) - i64::from(x < 0.0);
    for (side, (f, g)) in
        [(a, b), (b, a)].into_iter().enumerate().filter(|(_, (f, _))| !are_finite(f))
    {
        let spoilt = mapped(f, |x| i64::from(!x.is_finite()))?;
        let infinite = mapped(f, |x| if x.is_infinite() { sign(x) } else { 0 })?;
        let counts = unsigned.of(&Int64, in_order(side, [&spoilt, &mapped(g, |_| 1)?]))?;
        let signs = window.of(&Int64, in_order(side, [&infinite, &mapped(g, sign)?]))?;
        // Such products add up to an infinity only if they are all that infinity.
        for (term, (count, signs)) in zip(&mut terms, zip(counts, signs)) {
            if count > 0 {
                *term += if signs.abs() == count { signs as f64 * f64::INFINITY } else { f64::NAN };
            }
        }
    }
    Ok(terms)
}

/// Something of the operand on this `side` and something of the other, in the order of the operands.
fn in_order<T: ?Sized>(side: usize, [own, other]: [&T; 2]) -> [&T; 2] {
    if side == 0 { [own, other] } else { [other, own] }
}

pub fn complex(
    field: &ComplexField<f64>,
    window: &Window,
    [a, b]: [&[Complex64]; 2],
) -> Result<Vec<Complex64>, Error> {
    if [a, b].iter().all(|f| f.iter().fold(true, |all, z| all & z.is_finite())) {
        return window.of(field, [a, b]);
    }
    let parts = |f| Ok::<_, Error>([mapped(f, |z: &Complex64| z.re)?, mapped(f, |z| z.im)?]);
    let [p, q] = parts(a)?;
    let [r, s] = parts(b)?;
    let re = zip(real(window, [&p, &r])?, real(window, [&q, &s])?).map(|(x, y)| x - y);
    let im = zip(real(window, [&p, &s])?, real(window, [&q, &r])?).map(|(x, y)| x + y);
    let mut terms = with_capacity(re.len())?;
    terms.extend(zip(re, im).map(|(re, im)| Complex64::new(re, im)));
    Ok(terms)
}

/// Only for a NaN or an infinity does a step in the exponent carry into the sign. Unlike comparisons,
/// that vectorises well on any processor.
fn are_finite(values: &[f64]) -> bool {
    values.iter().fold(0, |all, x| all | (x.abs().to_bits() + (1 << 52))) >> 63 == 0
}
