#![doc = include_str!("../README.md")]
#![no_std]
#![deny(unsafe_code)]

#[cfg(feature = "bigint")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[macro_use]
mod macros;

mod arithmetic;
#[cfg(feature = "ark-ff-06")]
mod ark;
#[cfg(feature = "bigint")]
mod big;
#[cfg(feature = "complex")]
mod complex;
mod error;
#[cfg(feature = "bigint")]
mod fermat;
mod instruction_set;
mod kernel;
#[cfg(any(feature = "bigint", feature = "ark-ff-06"))]
mod long_division;
mod slices;
mod split;
mod square_root;
mod vector;
mod word;

#[cfg(feature = "ark-ff-06")]
pub use ark::Ark;
#[cfg(feature = "bigint")]
pub use big::{FpBig, ModuloBig};
#[cfg(feature = "complex")]
pub use complex::{ComplexField, Real};
pub use error::Error;
#[cfg(feature = "bigint")]
pub use fermat::{Fermat, FermatElement};
pub use instruction_set::InstructionSet;
pub use word::{Fp32, Fp64};

/// What `tft-poly` builds on. Not public API: any release may change it.
#[doc(hidden)]
pub mod internal {
    #[cfg(feature = "ark-ff-06")]
    pub use ark_ff::PrimeField as ArkPrimeField;

    pub use crate::arithmetic::word_inverse;
    #[cfg(feature = "bigint")]
    pub use crate::big::from_limbs;
    #[cfg(feature = "complex")]
    pub use crate::complex::{real_root, with_complex_kernel};
    pub use crate::error::checked_set;
    #[cfg(feature = "bigint")]
    pub use crate::fermat::packed::{PackedFermat, Slot};
    pub use crate::instruction_set::numbered_set;
    pub use crate::slices::*;
    pub use crate::split::*;
    pub use crate::vector::{Lanes, Word, WordLanes, vectorised};
    pub use crate::word::{
        FURTHER_NARROW, Further, KnownPrimes, Modulus, NARROW_FOR_WORDS, NARROW_TABULATED, Row,
        combine_rows, is_prime, least_prime_factor,
    };
}
