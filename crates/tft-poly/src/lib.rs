#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;

#[cfg(feature = "alloc")]
mod coefficients;
mod crossovers;
#[cfg(feature = "alloc")]
mod crt;
mod driver;
mod error;
mod in_place;
#[cfg(feature = "alloc")]
mod integer;
#[cfg(feature = "alloc")]
mod memory;
#[cfg(feature = "alloc")]
mod prepared;
#[cfg(feature = "alloc")]
mod products;
#[cfg(feature = "alloc")]
mod threads;

#[cfg(feature = "bigint")]
pub use coefficients::Integers;
#[cfg(all(feature = "alloc", feature = "complex"))]
pub use coefficients::Reals;
#[cfg(feature = "alloc")]
pub use coefficients::{Coefficients, Int64, Modulo};
pub use error::Error;
pub use in_place::{max_product_len, mul_into};
#[cfg(all(feature = "bigint", feature = "rayon"))]
pub use integer::par_mul_biguint;
#[cfg(feature = "bigint")]
pub use integer::{mul_bigint, mul_biguint, schonhage_strassen};
#[cfg(feature = "rayon")]
pub use {
    in_place::par_mul_into,
    products::{par_mul, par_mul_range},
    tft_core::{par_itft, par_tft},
};
#[cfg(feature = "alloc")]
pub use {
    integer::mul_limbs,
    prepared::Prepared,
    products::{mul, mul_low, mul_range, square},
};

pub use tft_core::{
    Error as TransformError, HalvingRing, Ring, dft, idft, itft, max_len, point, tft,
};
pub use tft_rings::{Error as RingError, Fp32, Fp64, InstructionSet};
#[cfg(feature = "bigint")]
pub use {
    num_bigint,
    tft_rings::{Fermat, FermatElement, FpBig},
};
#[cfg(feature = "complex")]
pub use {
    num_complex,
    tft_rings::{ComplexField, Real},
};
