//! The public products. Each checks its arguments, has the planner choose a method, and runs it.

#[cfg(feature = "alloc")]
pub mod allocating;
#[cfg(feature = "bigint")]
pub mod biguint;
pub mod in_place;
#[cfg(feature = "alloc")]
pub mod limbs;
#[cfg(feature = "alloc")]
pub mod prepared;
