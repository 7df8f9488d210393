//! What each release promised. Its tests pass at its commit, and no later one may edit them.
//!
//! `api` and `stored` are those of 8b2526d, `algebra` has what d9b6e5f added, and `poly` has what
//! 5b6a054 added. tft-factor and tft-plonky3 each have a `tests/release.rs`.

mod algebra;
mod api;
mod poly;
mod stored;
