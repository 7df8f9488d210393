//! Arithmetic modulo a machine word.

mod field;
mod kernels;
mod known;
mod modulus;
mod primes;

pub use field::{Fp32, Fp64};
pub use known::KnownPrimes;
pub use modulus::Modulus;
