//! What a polynomial's coefficients can be. Each kind has its scalars and a list of methods, which all rings
//! of residues share.

mod binary;
mod context;
mod int64;
#[cfg(feature = "bigint")]
mod integers;
mod modulo;
#[cfg(feature = "complex")]
mod reals;
mod restricted;
mod rings;
mod traits;

pub use binary::BinaryField;
pub use context::Context;
pub use int64::Int64;
#[cfg(feature = "bigint")]
pub use integers::Integers;
pub use modulo::Modulo;
#[cfg(feature = "complex")]
pub use reals::Reals;
pub use restricted::Restricted;
pub use rings::RingMethod;
pub use traits::{Coefficients, Divisible, Kind, SumMethod};
