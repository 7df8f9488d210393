//! Arithmetic modulo a machine word.

mod combine;
mod field;
mod kernels;
mod modulus;
mod primes;

pub use combine::combine;
pub use field::{Fp32, Fp64, known_field};
pub use modulus::Modulus;
