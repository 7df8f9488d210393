//! Arithmetic on integers that are slices of little-endian limbs. No loop allocates.

#![allow(missing_docs, reason = "only the hidden `internal` module shows these")]

mod division;
#[cfg(feature = "bigint")]
mod gcd;
mod products;
pub(crate) mod sums;
#[cfg(all(test, feature = "bigint"))]
mod tests;

pub use division::Reciprocal;
#[cfg(feature = "bigint")]
pub use gcd::{gcd, inverse};
pub use products::{accumulate_multiple, add_product, add_products, by_width, scale};
pub use sums::{accumulate, accumulate_limb};

/// The limbs without the zeros on top.
#[inline]
pub fn trimmed(limbs: &[u64]) -> &[u64] {
    &limbs[..limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)]
}
