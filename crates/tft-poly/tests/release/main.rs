//! What each release promised. Its tests pass at its commit, and no later one may edit them.
//!
//! `api` and `stored` are those of 8b2526d, and `algebra` has what d9b6e5f added.

mod algebra;
mod api;
mod stored;
