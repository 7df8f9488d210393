//! The rings Z/mZ for moduli of any size.

mod decimal;
mod field;
mod limbs;
mod modulo;
mod primes;

pub use decimal::Decimal;
pub use field::FpBig;
pub use limbs::from_limbs;
pub use modulo::ModuloBig;
