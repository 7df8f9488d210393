//! The products: each checks its arguments, has the planner choose a method, and runs it.
//! Those of polynomials do not know which kind of coefficient they have.

#[cfg(feature = "alloc")]
pub mod accurate;
#[cfg(feature = "alloc")]
pub mod allocating;
#[cfg(feature = "bigint")]
pub mod biguint;
#[cfg(feature = "alloc")]
pub mod carryless;
#[cfg(feature = "alloc")]
pub mod factor;
pub mod in_place;
#[cfg(feature = "alloc")]
pub mod limbs;
#[cfg(feature = "alloc")]
pub mod nd;
#[cfg(feature = "alloc")]
pub mod plan;
#[cfg(feature = "alloc")]
pub mod prepared;
#[cfg(feature = "alloc")]
pub mod sums;
pub mod workspace;
#[cfg(feature = "alloc")]
pub mod wrapped;
#[cfg(feature = "alloc")]
pub mod wrapped_rows;
