//! The methods of multiplication. Each runs what the planner chose, and knows no kind of coefficient.

#[cfg(feature = "alloc")]
pub mod big;
#[cfg(feature = "bigint")]
pub mod biguint;
#[cfg(feature = "alloc")]
pub mod direct;
#[cfg(feature = "alloc")]
pub mod elementwise;
#[cfg(feature = "alloc")]
pub mod karatsuba;
#[cfg(feature = "alloc")]
mod kronecker;
#[cfg(feature = "alloc")]
pub mod limbs;
#[cfg(feature = "alloc")]
pub mod modular;
#[cfg(feature = "alloc")]
pub mod primes;
pub mod range;
#[cfg(all(feature = "alloc", feature = "complex"))]
pub mod reals;
#[cfg(feature = "bigint")]
pub mod schonhage;
#[cfg(feature = "bigint")]
pub mod sparse;
pub mod transform;
