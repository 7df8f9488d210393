//! The methods for real coefficients.

pub mod direct;
pub mod halved;
