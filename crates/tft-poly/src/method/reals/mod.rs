//! The methods for real coefficients.

pub mod direct;
pub mod row;

pub use super::rows::Nodes;
