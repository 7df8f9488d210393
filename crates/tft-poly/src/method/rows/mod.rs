//! Products of *rows* of reals, modulo x^L + 1 for each set bit L of a *period*.
//!
//! An operand is one row if it is real, or several if it is words that are cut into digits.

mod cost;
mod product;
mod visit;

pub use cost::{Model, Nodes, floor, footprint};
pub use product::{Entries, ROUNDER, Rows, Terms, round};
