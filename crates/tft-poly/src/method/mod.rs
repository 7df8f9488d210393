//! The methods of multiplication. Each says whether it applies and what it costs, runs, and keeps an
//! operand. None knows which kind of coefficient lists it.

#[cfg(feature = "alloc")]
pub mod accurate;
#[cfg(feature = "alloc")]
pub mod big;
#[cfg(feature = "bigint")]
pub mod biguint;
#[cfg(feature = "alloc")]
pub mod carryless;
#[cfg(feature = "alloc")]
pub mod digits;
#[cfg(feature = "alloc")]
pub mod direct;
#[cfg(feature = "alloc")]
pub mod exact;
#[cfg(feature = "alloc")]
mod fused;
#[cfg(feature = "bigint")]
pub mod integers;
#[cfg(feature = "alloc")]
pub mod karatsuba;
#[cfg(feature = "alloc")]
mod lanes;
#[cfg(feature = "alloc")]
pub mod lifted;
#[cfg(feature = "alloc")]
pub mod limbs;
#[cfg(feature = "alloc")]
pub mod modular;
#[cfg(feature = "alloc")]
pub mod narrowed;
pub mod own;
#[cfg(feature = "alloc")]
mod paired;
#[cfg(feature = "alloc")]
pub mod primes;
#[cfg(all(feature = "alloc", feature = "complex"))]
pub mod reals;
#[cfg(feature = "alloc")]
pub mod requests;
#[cfg(feature = "alloc")]
mod rows;
mod scaling;
#[cfg(feature = "bigint")]
pub mod schonhage;
#[cfg(feature = "alloc")]
pub mod schoolbook;
#[cfg(feature = "alloc")]
pub mod signed;
pub mod transform;
#[cfg(feature = "alloc")]
mod words;
