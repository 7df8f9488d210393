//! The public calls of the algebra. Each checks its arguments, and hands them to its ring's algebra.

#[cfg(feature = "alloc")]
mod bounds;
pub mod division;
#[cfg(feature = "alloc")]
pub mod finite_field;
#[cfg(feature = "alloc")]
pub mod gcd;
#[cfg(feature = "bigint")]
pub mod integer;
#[cfg(feature = "alloc")]
pub mod points;
#[cfg(feature = "alloc")]
pub mod poly;
#[cfg(feature = "alloc")]
pub mod polynomial;
#[cfg(feature = "alloc")]
pub mod prime_order;
#[cfg(feature = "alloc")]
pub mod quotient_ring;
#[cfg(feature = "alloc")]
pub mod recurrence;
#[cfg(feature = "alloc")]
pub mod resultant;
pub mod series;
#[cfg(feature = "alloc")]
pub mod substitution;

#[cfg(feature = "alloc")]
pub use bounds::Algebra;
#[cfg(feature = "alloc")]
use bounds::{algebra, polynomials};
