//! What a polynomial's coefficients can be. Each kind has its scalars, and its own list of methods.

mod int64;
#[cfg(feature = "bigint")]
mod integers;
mod modulo;
mod prime_order;
#[cfg(feature = "complex")]
mod reals;
mod restricted;
mod rings;
mod traits;

pub use int64::Int64;
#[cfg(feature = "bigint")]
pub use integers::Integers;
pub use modulo::{Modulo, ModuloMethod};
pub use prime_order::PrimeOrder;
#[cfg(feature = "complex")]
pub use reals::Reals;
pub use restricted::Restricted;
pub use traits::{Algebra, Coefficients, Kind, MethodOf};
