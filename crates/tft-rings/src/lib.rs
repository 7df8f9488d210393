#![doc = include_str!("../README.md")]
//!
//! ## By task
//!
//! | To work | Take | On |
//! |---|---|---|
//! | modulo an odd prime below 2^32, or 2^64 | [`Fp32`], [`Fp64`] | `u32`, `u64` |
//! | with complex floats | [`ComplexField`] | `Complex<f64>`, `Complex<f32>` |
//! | modulo an odd prime of any size | [`FpBig`] | `BigUint` |
//! | modulo any big number, without a transform | [`ModuloBig`] | `BigUint` |
//! | modulo 2^k + 1 | [`Fermat`] | [`FermatElement`] |
//! | in any `ark_ff::FftField` | `Ark` | the field's own type |
//!
//! The rings of the first two rows have vector kernels, for each [`InstructionSet`]. They hold at most
//! 64 KiB whatever lengths they serve, and their transforms never allocate. A ring that cannot be made
//! gives an [`Error`].
//!
//! ## Features
//!
//! | Feature | Default | Adds |
//! |---|---|---|
//! | `std` | yes | asking the processor for its instructions; without it, the build's target features decide |
//! | `bigint` | yes | `FpBig`, `ModuloBig` and `Fermat`; needs `alloc` |
//! | `complex` | yes | `ComplexField` |
//! | `ark-ff-06` | no | `Ark`, for ark-ff 0.6 |

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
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
mod binary;
#[cfg(feature = "complex")]
mod complex;
mod error;
#[cfg(feature = "bigint")]
mod fermat;
mod instruction_set;
mod kernel;
mod limbs;
mod memory;
mod primality;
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
    pub use crate::binary::*;
    #[cfg(feature = "complex")]
    pub use crate::complex::real_root;
    pub use crate::error::checked_set;
    #[cfg(feature = "bigint")]
    pub use crate::fermat::packed::{PackedFermat, Slot};
    pub use crate::instruction_set::numbered_set;
    /// Arithmetic on slices of limbs.
    pub mod limbs {
        pub use crate::limbs::*;
    }
    pub use crate::memory::*;
    pub use crate::primality::Primality;
    pub use crate::slices::*;
    pub use crate::split::*;
    pub use crate::vector::{Lanes, Plain, Word, WordLanes, vectorised, with_mulx};
    pub use crate::word::{
        DelayedSum, FURTHER_NARROW, Further, KnownPrimes, Modulus, NARROW_FOR_WORDS,
        NARROW_TABULATED, Row, TripleWord, combine_rows, is_prime, least_prime_factor,
    };
}
