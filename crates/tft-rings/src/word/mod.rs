//! Arithmetic modulo a machine word.

mod delayed;
mod field;
mod kernels;
mod known;
mod matrix;
mod modulus;
mod primes;

pub use delayed::{DelayedSum, TripleWord};
pub use field::{Fp32, Fp64};
#[cfg(test)]
pub use kernels::Prime;
pub use known::{FURTHER_NARROW, Further, KnownPrimes, NARROW_FOR_WORDS, NARROW_TABULATED};
pub use matrix::{Row, combine_rows};
pub use modulus::Modulus;
pub use primes::{is_prime, least_prime_factor};
