//! Products of big integers.

#[cfg(feature = "bigint")]
mod biguint;
mod limbs;
#[cfg(feature = "bigint")]
mod schonhage;

#[cfg(all(feature = "bigint", feature = "rayon"))]
pub use biguint::par_mul_biguint;
pub use limbs::mul_limbs;
#[cfg(feature = "bigint")]
pub use {
    biguint::{limb_product, mul_bigint, mul_biguint, signed_product},
    schonhage::schonhage_strassen,
};
