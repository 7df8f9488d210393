//! The algebra over floats, as accurate as the textbook loops.
//!
//! A transform spreads its rounding errors over all coefficients, where the textbook's stay near the
//! terms that cause them, and are none at all on small integers. So each fast method is of one of two kinds:
//!
//! - It works in the textbook's order, on correctly rounded products, and so errs as the textbook does.
//! - It works in another order, and carries a bound on its error. If that is not small enough, the
//!   textbook loop runs.
//!
//! The values of a caller's ring cannot be measured, so they always take the textbook loop.

#[cfg(feature = "alloc")]
mod ball;
#[cfg(feature = "alloc")]
mod composition;
#[cfg(feature = "alloc")]
mod floats;
#[cfg(feature = "alloc")]
mod gcd;
mod in_place;
#[cfg(feature = "alloc")]
mod interpolation;
#[cfg(feature = "alloc")]
mod points;
#[cfg(feature = "alloc")]
mod precise;
#[cfg(feature = "alloc")]
mod sequences;
#[cfg(feature = "alloc")]
mod series;
mod textbook;

#[cfg(feature = "alloc")]
pub use floats::Rounded;

/// A bound is small enough if it is this share of the largest coefficient. That leaves room, under the
/// promised 10^−12, for the last rounding and for the roundings of the bound itself.
const PROMISED_ERROR: f64 = 9e-13;
