//! The algebra over floats, as accurate as the textbook loops.
//!
//! A transform spreads its rounding errors over all coefficients, where the textbook's stay near the
//! terms that cause them, and are none at all on small integers. Whether that matters depends on the
//! values. So a fast method runs twice, with different roundings, and counts only if both runs agree.
//! Otherwise the textbook loop runs, as it does over a caller's ring, whose values cannot be measured.

mod agreement;
#[cfg(feature = "alloc")]
mod composition;
mod in_place;
#[cfg(feature = "alloc")]
mod points;
#[cfg(feature = "alloc")]
mod runs;
#[cfg(feature = "alloc")]
mod series;

#[cfg(feature = "alloc")]
pub use runs::Rounded;
