//! What release 8b2526d promised. These tests pass at that commit, and no later one may edit them.

mod api;
mod stored;
