//! Benchmarks, peers, and the algorithms that the paper compares with.

#![allow(missing_docs, clippy::missing_errors_doc, reason = "this crate is not published")]

pub mod accuracy;
pub mod baselines;
pub mod counting;
pub mod inputs;
#[cfg(feature = "timing")]
pub mod planner;
pub mod process;
pub mod race;
pub mod report;
pub mod section;
#[cfg(feature = "plonky3")]
pub mod stark;
#[cfg(feature = "timing")]
pub mod timing;

/// The snippets of the README and the manual are doctests.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../../docs/rings.md")]
#[doc = include_str!("../../docs/products.md")]
#[doc = include_str!("../../docs/algebra.md")]
#[doc = include_str!("../../docs/factoring.md")]
#[doc = include_str!("../../docs/provers.md")]
struct Manual;
