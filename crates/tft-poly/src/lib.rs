#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;

/// `Clone` and `Copy` for types that only borrow their values, which `derive` would bound too.
macro_rules! copied {
    ($([$($generics:tt)*] $type:ty),*) => {$(
        impl<$($generics)*> Clone for $type {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<$($generics)*> Copy for $type {}
    )*};
}

#[macro_use]
mod algebra;
#[cfg(feature = "alloc")]
mod buffers;
#[cfg(feature = "alloc")]
mod coefficients;
mod error;
#[cfg(feature = "bigint")]
mod images;
mod job;
mod method;
mod plan;
mod product;
#[cfg(feature = "alloc")]
pub mod recurrence;
mod scalars;
pub mod series;
mod shown;
mod sizes;
#[cfg(feature = "alloc")]
mod spectra;
#[cfg(feature = "alloc")]
mod threads;
mod tuning;

pub use algebra::division::div_rem_into;
#[cfg(feature = "alloc")]
pub use algebra::{
    division::div_rem,
    gcd::{gcd, xgcd},
    points::{evaluate, from_roots, interpolate, product},
    poly::Poly,
    quotient_ring::{QuotientRing, Substitution},
    shift::taylor_shift,
};
#[cfg(feature = "bigint")]
pub use coefficients::Integers;
#[cfg(all(feature = "alloc", feature = "complex"))]
pub use coefficients::Reals;
#[cfg(feature = "alloc")]
pub use coefficients::{Algebra, Coefficients, Int64, Modulo, PrimeOrder, Restricted};
pub use error::Error;
#[cfg(feature = "bigint")]
pub use method::schonhage::schonhage_strassen;
#[cfg(feature = "alloc")]
pub use product::allocating::{mul, mul_low, mul_range, square};
#[cfg(all(feature = "bigint", feature = "rayon"))]
pub use product::biguint::par_mul_biguint;
#[cfg(feature = "bigint")]
pub use product::biguint::{mul_bigint, mul_biguint};
pub use product::in_place::{max_product_len, mul_into};
#[cfg(feature = "alloc")]
pub use product::wrapped::{mul_cyclic, mul_negacyclic};
#[cfg(feature = "alloc")]
pub use product::{limbs::mul_limbs, prepared::Prepared};
pub use shown::Shown;
#[cfg(feature = "rayon")]
pub use {
    product::allocating::{par_mul, par_mul_range},
    product::in_place::par_mul_into,
    tft_core::{par_extend_columns, par_itft, par_itft_columns, par_tft, par_tft_columns},
};

pub use tft_core::{
    Error as TransformError, HalvingRing, InvertingRing, Ring, SquareRoot, bit_reverse_rows, dft,
    dilate, extend_columns, idft, itft, itft_columns, max_len, point, tft, tft_columns,
};
#[cfg(feature = "ark-ff-06")]
pub use tft_rings::Ark;
pub use tft_rings::{Error as RingError, Fp32, Fp64, InstructionSet};
#[cfg(feature = "bigint")]
pub use {
    num_bigint,
    tft_rings::{Fermat, FermatElement, FpBig, ModuloBig},
};
#[cfg(feature = "complex")]
pub use {
    num_complex,
    tft_rings::{ComplexField, Real},
};

/// The planner, for tests and benchmarks. Not public API: any release may change it.
#[doc(hidden)]
pub mod internal {
    pub use crate::job::{Job, Wrap};
    #[cfg(feature = "bigint")]
    pub use crate::method::biguint::IntegerProduct;
    pub use crate::plan::costs::{Costs, KernelCosts, OtherCosts};
    pub use crate::plan::{Call, Goal, Planner, Workload};
    pub use crate::product::in_place::InPlace;
    #[cfg(feature = "alloc")]
    pub use crate::product::{
        allocating::Allocating,
        kept::{Form, Role},
        limbs::LimbProduct,
    };
}
