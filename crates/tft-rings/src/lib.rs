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
#[cfg(feature = "bigint")]
mod big;
#[cfg(feature = "complex")]
mod complex;
mod error;
#[cfg(feature = "bigint")]
mod fermat;
mod instruction_set;
mod kernel;
mod vector;
mod word;

#[cfg(feature = "bigint")]
pub use big::FpBig;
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
    #[cfg(feature = "bigint")]
    pub use crate::big::from_limbs;
    #[cfg(feature = "bigint")]
    pub use crate::fermat::packed::{PackedFermat, Slot};
    pub use crate::vector::Word;
    pub use crate::word::{Modulus, combine, known_field};
}
