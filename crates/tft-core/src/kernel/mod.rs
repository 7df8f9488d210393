//! The bulk arithmetic that the algorithms are written against.
//!
//! A kernel takes *plain* values (whatever a caller holds), gives back *canonical* ones, and in
//! between may keep them in a *working* form of its own, such as a lazily reduced range. Methods
//! take and leave the working form unless they say otherwise.

mod coset;
mod operand;
mod product;
mod transform;

pub use coset::{CosetKernel, Powers, STRIP, strips};
pub use operand::{Fold, Operand};
pub use product::{FOLD_FAN, Limits, ProductKernel};
pub use transform::{FAN, ForwardKernel, InverseStep, Kernel, Step};
