//! The algebra, on the planner's products.
//!
//! There are three, which all answer [`Calls`]. `exact/` is for residues. `rounded/` and `integral/` are for
//! floats and for the integers, where an inverse is no safe way to divide. `choice.rs` says which each kind
//! takes, and the other files here hold the algorithms that they share.

#[cfg(feature = "alloc")]
mod calls;
#[cfg(feature = "alloc")]
mod choice;
#[cfg(feature = "alloc")]
mod differences;
#[cfg(feature = "alloc")]
mod euclid;
#[cfg(feature = "alloc")]
pub mod exact;
#[cfg(feature = "alloc")]
pub mod exponent;
#[cfg(feature = "alloc")]
mod halves;
pub mod in_place;
#[cfg(feature = "bigint")]
mod integral;
#[cfg(feature = "alloc")]
pub mod modular;
#[cfg(feature = "bigint")]
pub mod naturals;
mod recurrence;
mod rounded;
#[cfg(feature = "alloc")]
mod truncated;

use crate::Shown;
use crate::error::{Error, Result};
use crate::scalars::Division;
#[cfg(feature = "alloc")]
pub use {calls::Calls, choice::HasAlgebra};

/// The canonical form of a plain value, or 0 for none.
pub fn canonical<R: Division + ?Sized>(ring: &R, value: Option<&R::Value>) -> R::Value {
    let mut value = value.map_or_else(|| ring.zero(), Clone::clone);
    ring.reduce(&mut value);
    value
}

/// `f` without the coefficients at the top that are 0 in the ring.
pub fn trimmed<'a, R: Division + ?Sized>(ring: &R, f: &'a [R::Value]) -> &'a [R::Value] {
    &f[..f.iter().rposition(|x| !ring.is_zero(&canonical(ring, Some(x)))).map_or(0, |top| top + 1)]
}

fn reciprocal_of_constant<R: Division + ?Sized>(ring: &R, f: &[R::Value]) -> Result<R::Value> {
    let value = canonical(ring, f.first());
    ring.reciprocal(&value)
        .ok_or_else(|| Error::ConstantTermNotInvertible { value: Shown::of(&value) })
}

pub fn reciprocal_of_leading<R: Division + ?Sized>(ring: &R, f: &[R::Value]) -> Result<R::Value> {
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
