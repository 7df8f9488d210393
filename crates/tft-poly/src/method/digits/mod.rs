//! Exact products on floating point.
//!
//! Each value is cut into signed *digits*, and the digits of one weight make a row. Rows are multiplied
//! as reals, and rounded. That is done only if the
//! kernel's bound, on the rows' own norms, proves every error to be under 1/2.

mod choice;
mod gather;
mod limbs;
mod norms;
mod words;

pub use choice::{Digits, offer};
pub use gather::Centred;
pub use limbs::{LimbDigits, offer_limbs, try_limbs};
pub use words::{keep, multiply, sum, try_words};
