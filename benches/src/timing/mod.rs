//! Time ratios against peers, and between our own calls.

pub mod algebra;
mod big;
mod binary;
mod bound;
mod calls;
mod contexts;
pub mod factoring;
#[cfg(any(feature = "peers", clippy))]
mod flint;
pub mod fresh;
mod kinds;
mod ours;
mod peers;
pub mod plots;
mod ranges;
pub mod sections;
mod series;
