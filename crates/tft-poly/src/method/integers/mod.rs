//! The methods for integer coefficients, whose sizes may differ widely.

pub mod mixed;
pub mod packed;
mod room;
mod sizes;
pub mod sparse;
pub mod substitution;

pub use sizes::Sizes;
