//! The algebra, on the planner's products.
//!
//! `Polynomials` has it for exact rings. `Rounded` and `Integral` have the same calls for floats and for
//! the integers, where an inverse is no safe way to divide.

/// Evaluates an expression on whichever of the three suits the scalars of `R`.
#[cfg(feature = "alloc")]
macro_rules! on_algebra {
    ($ring:expr, |$algebra:ident| $body:expr) => {{
        let exact = &$crate::algebra::polynomials::Polynomials::new($ring);
        if <R::ProductKind as $crate::scalars::Division>::ARE_INTEGERS {
            let $algebra = $crate::algebra::integral::Integral(exact);
            $body
        } else if $crate::algebra::is_rounded($ring.product_kind()) {
            let $algebra = $crate::algebra::rounded::Rounded::new(exact);
            $body
        } else {
            let $algebra = exact;
            $body
        }
    }};
}

#[cfg(feature = "alloc")]
mod bivariate;
#[cfg(feature = "alloc")]
mod composition;
#[cfg(feature = "alloc")]
mod differences;
pub mod division;
#[cfg(feature = "alloc")]
mod elementary;
#[cfg(feature = "alloc")]
pub mod exponent;
#[cfg(feature = "alloc")]
pub mod gcd;
#[cfg(feature = "alloc")]
mod halves;
pub mod in_place;
#[cfg(feature = "alloc")]
pub mod integral;
#[cfg(feature = "alloc")]
mod inverses;
#[cfg(feature = "alloc")]
pub mod points;
#[cfg(feature = "alloc")]
pub mod poly;
#[cfg(feature = "alloc")]
pub mod polynomial;
#[cfg(feature = "alloc")]
pub mod polynomials;
#[cfg(feature = "alloc")]
mod powers;
#[cfg(feature = "alloc")]
pub mod quotient_ring;
#[cfg(feature = "alloc")]
mod quotients;
mod recurrence;
#[cfg(feature = "alloc")]
mod relaxed;
pub mod rounded;
#[cfg(feature = "alloc")]
pub mod sequences;
#[cfg(feature = "alloc")]
pub mod shift;
#[cfg(feature = "alloc")]
mod tree;

use crate::Shown;
use crate::error::{Error, Result};
use crate::scalars::Division;

/// The one place where the algebra asks.
#[inline]
pub fn is_rounded(scalars: &(impl Division + ?Sized)) -> bool {
    scalars.is_rounded()
}

/// The canonical form of a plain value, or 0 for none.
fn canonical<R: Division + ?Sized>(ring: &R, value: Option<&R::Value>) -> R::Value {
    let mut value = value.map_or_else(|| ring.zero(), Clone::clone);
    ring.reduce(&mut value);
    value
}

/// Without the coefficients at the top that are 0 in the ring.
fn trimmed<'a, R: Division + ?Sized>(ring: &R, f: &'a [R::Value]) -> &'a [R::Value] {
    &f[..f.iter().rposition(|x| !ring.is_zero(&canonical(ring, Some(x)))).map_or(0, |top| top + 1)]
}

fn reciprocal_of_constant<R: Division + ?Sized>(ring: &R, f: &[R::Value]) -> Result<R::Value> {
    let value = canonical(ring, f.first());
    ring.reciprocal(&value)
        .ok_or_else(|| Error::ConstantTermNotInvertible { value: Shown::of(&value) })
}

fn reciprocal_of_leading<R: Division + ?Sized>(ring: &R, f: &[R::Value]) -> Result<R::Value> {
    let value = canonical(ring, f.last());
    ring.reciprocal(&value)
        .ok_or_else(|| Error::LeadingCoefficientNotInvertible { value: Shown::of(&value) })
}

/// The precision after `known` on the way to `n` terms. They are halved from n down, so that the
/// cost is smooth in n.
fn next_precision(known: usize, mut n: usize) -> usize {
    while n.div_ceil(2) > known {
        n = n.div_ceil(2);
    }
    n
}

/// How many of `n` terms a recurrence gives: all, up to its `crossover`, or else a precision that
/// Newton's iteration would pass through. That is a low one, as the first step is the dearest.
#[cfg(feature = "alloc")]
fn recurring(mut n: usize, crossover: usize) -> usize {
    let most = if n <= crossover { crossover } else { crossover / 2 };
    while n > most {
        n = n.div_ceil(2);
    }
    n
}
