//! Polynomials as people write them.

use alloc::format;
use alloc::string::String;
use core::fmt;

use tft_core::internal::Elements;

use super::Poly;
use crate::algebra::{canonical, trimmed};
use crate::api::Algebra;
use crate::scalars::{Division, Scalars};

/// Highest term first, as in `3x^2 - x + 1`. A precision is that of each float, and the elements of a ring
/// of your own take their `Debug` form.
impl<R: Algebra + ?Sized> fmt::Display for Poly<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(self.ring, self).fmt(f)
    }
}

/// Shows `f` as a [`Poly`] would be shown, without copying it.
pub fn display<R: Algebra + ?Sized>(ring: &R, f: &[R::Value]) -> impl fmt::Display {
    let scalars = ring.product_setting().kind;
    let terms = trimmed(scalars, f);
    fmt::from_fn(move |f| {
        let one = text(scalars, &scalars.one(), None);
        if terms.is_empty() {
            return f.write_str("0");
        }
        let canonical_terms = terms.iter().map(|c| canonical(scalars, Some(c))).enumerate();
        for (degree, c) in canonical_terms.rev().filter(|(_, c)| !scalars.is_zero(c)) {
            let text = text(scalars, &c, f.precision());
            let negated = text.strip_prefix('-').filter(|rest| is_number(rest));
            f.write_str(match (degree + 1 == terms.len(), negated.is_some()) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            })?;
            match negated.unwrap_or(&text) {
                size if size == one && degree > 0 => {}
                size if is_number(size) => f.write_str(size)?,
                other => write!(f, "({other})")?,
            }
            match degree {
                0 => {}
                1 => f.write_str("x")?,
                _ => write!(f, "x^{degree}")?,
            }
        }
        Ok(())
    })
}

/// Whether it can stand before x without brackets.
fn is_number(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit()) && text.parse::<f64>().is_ok()
}

fn text<S: Division + ?Sized>(scalars: &S, c: &S::Value, precision: Option<usize>) -> String {
    let real = |x: f64| {
        let shortest = match (precision, scalars.elements()) {
            (Some(digits), _) => return format!("{x:.digits$}"),
            (None, Elements::Singles(_)) => format!("{:?}", x as f32),
            (None, _) => format!("{x:?}"),
        };
        shortest.trim_end_matches(".0").into()
    };
    match (scalars.coordinates(c), scalars.elements()) {
        (Some([re, 0.0]), _) => real(re),
        (Some([0.0, im]), _) => format!("{}i", real(im)),
        (Some([re, im]), _) => {
            format!("{} {} {}i", real(re), if im < 0.0 { '-' } else { '+' }, real(im.abs()))
        }
        #[cfg(feature = "bigint")]
        (None, Elements::Limbs(lift)) => {
            format!("{}", tft_rings::internal::from_limbs(&crate::scalars::limbs_of(lift, c)))
        }
        (None, _) => format!("{c:?}"),
    }
}
