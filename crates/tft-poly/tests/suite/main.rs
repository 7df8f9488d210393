//! Every ring and every product, against oracles that share no code with them.
//!
//! A test whose name ends in `at_scale` is slow, and is ignored outside `cargo xtask ci`.

mod accurate;
mod algebra;
mod binary;
mod bounds;
mod columns;
mod complex;
mod context;
mod crossovers;
mod digits;
mod errors;
mod fermat;
mod flat;
mod integers;
mod long;
mod methods;
mod modulo;
mod naturals;
mod nd;
mod oracle;
mod planner;
mod poly;
mod polynomial;
mod products;
mod quotient_ring;
mod range;
mod recurrence;
mod resultants;
mod rings;
mod series;
mod series_errors;
mod series_oracles;
mod threads;
mod words;
mod wrapped;
