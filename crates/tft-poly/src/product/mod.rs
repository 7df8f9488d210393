//! The products: each checks its arguments, has the planner choose a method, and runs it. None knows
//! which kind of coefficient it has.

#[cfg(feature = "alloc")]
pub mod accurate;
#[cfg(feature = "alloc")]
pub mod allocating;
#[cfg(feature = "bigint")]
pub mod biguint;
pub mod in_place;
#[cfg(feature = "alloc")]
pub mod kept;
#[cfg(feature = "alloc")]
pub mod limbs;
#[cfg(feature = "alloc")]
pub mod planned;
#[cfg(feature = "alloc")]
pub mod prepared;
pub mod workspace;
#[cfg(feature = "alloc")]
pub mod wrapped;
