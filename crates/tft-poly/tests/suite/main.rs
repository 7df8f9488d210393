//! Every ring and every product, against oracles that share no code with them.
//!
//! A test whose name ends in `at_scale` is too slow to run under emulation.

mod complex;
mod errors;
mod fermat;
mod integers;
mod modulo;
mod oracle;
mod products;
mod rings;
mod threads;
mod words;
