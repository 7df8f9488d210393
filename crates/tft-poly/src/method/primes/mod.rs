//! Exact products, from their residues modulo several transform primes.
//!
//! Let P be the product of the primes pᵢ, and let the *numerator* yᵢ be x·(P/pᵢ)⁻¹ mod pᵢ. Then
//!
//! ```text
//! x = Σ yᵢ·(P/pᵢ) − k·P,   where   Σ yᵢ/pᵢ = k + x/P.
//! ```
//!
//! This is the explicit Chinese remainder theorem. If x keeps clear of a little of its range, a
//! rough sum of the *shares* yᵢ/pᵢ tells the *excess* k. Each prime then adds a term of its own, so
//! its residues are dropped before the next prime's are made.

mod accumulate;
mod at_once;
mod carried;
mod columns;
mod combine;
mod cost;
mod family;
mod residues;
mod spectra;
mod sums;
mod unsigned;

pub use carried::limbs;
pub use cost::{Estimate, offer, outruns_primes};
pub use family::{Basis, Family, Primes, inverses, with_further_prime};
pub use residues::Source;
pub use spectra::{Known, keep};
pub use sums::{signed, single_prime};
pub use unsigned::Unsigned;
