//! The algebra over the integers. It answers whenever the result is integral, so it divides exactly
//! and a term at a time, and it refuses early a result that would outgrow the memory.

mod calls;
pub mod growth;
mod remainders;
mod values;

pub use calls::Integral;
