#![doc = include_str!("../README.md")]
//!
//! ## Choose the coefficients
//!
//! Every call takes a ring first, and then plain slices of its values.
//!
//! | To work | Take | On |
//! |---|---|---|
//! | modulo anything up to 2^64, or past it | [`Modulo`], [`ModuloBig`] | `u64`, `BigUint` |
//! | modulo an odd prime, with its transform | [`Fp32`], [`Fp64`], [`FpBig`] | `u32`, `u64`, `BigUint` |
//! | in GF(2^k), for k up to 64 | [`BinaryField`] | `u64` |
//! | with exact integers | [`Int64`], for products only; [`Integers`] | `i64`, `BigInt` |
//! | with floats | [`Reals`], [`ComplexField`] | `f64`, `Complex<f64>`, `Complex<f32>` |
//! | in one of arkworks' fields, or modulo 2^k + 1 | `Ark`, [`Fermat`] | the field's type, [`FermatElement`] |
//! | in a ring of your own | [`HalvingRing`], and for the algebra, [`InvertingRing`] | any |
//!
//! A [`Context`] goes in the place of any of them, and gives a call threads or a way to be stopped.
//! Generic code names [`Coefficients`] to multiply, and [`Algebra`] for the rest.
//!
//! ## Multiply
//!
//! | To get | Call |
//! |---|---|
//! | the whole product | [`mul`], [`square`], or [`Poly`]'s operators |
//! | part of it, for less work | [`mul_low`], [`mul_range`] |
//! | the product modulo x^n ∓ 1 | [`mul_cyclic`], [`mul_negacyclic`], and for batches [`mul_cyclic_rows`], [`mul_negacyclic_rows`] |
//! | a product in several dimensions, a box of one, or a batch | [`mul_nd`], [`mul_nd_range`], [`mul_nd_along`] |
//! | floats that are correctly rounded | [`mul_accurate`], [`mul_accurate_range`] |
//! | many products with one factor | [`Prepared`] |
//! | a product of big integers | [`mul_biguint`], [`mul_bigint`], [`mul_limbs`], [`schonhage_strassen`] |
//! | a product of packed polynomials over GF(2) | [`mul_carryless`] |
//! | the same results on threads | [`Context`], [`par_mul`], [`par_mul_range`], [`par_mul_into`], [`par_mul_biguint`] |
//!
//! ## Transform
//!
//! These take a ring with roots of unity, and work in place.
//!
//! | To get | Call |
//! |---|---|
//! | a polynomial's values at any number of points, and back | [`tft`], [`itft`], [`par_tft`], [`par_itft`] |
//! | those points, and how many there are | [`point`], [`max_len`] |
//! | values in natural order, at a power of two | [`dft`], [`idft`] |
//! | the values of every column of a matrix | [`tft_columns`], [`itft_columns`], [`bit_reverse_rows`] |
//! | a low-degree extension | [`extend_columns`], [`par_extend_columns`], [`dilate`] |
//!
//! ## Do algebra
//!
//! | To get | Call |
//! |---|---|
//! | polynomials as values, with `Display` | [`Poly`] |
//! | sums, powers and compositions of slices | [`polynomial`] |
//! | a quotient and a remainder, or a gcd | [`div_rem`], [`gcd`], [`xgcd`] |
//! | a resultant, a discriminant or a Padé approximant | [`resultant`], [`discriminant`], [`pade`] |
//! | a power series' inverse, log, exp, root, power, composition or reversion | [`series`] |
//! | values at many points, and back | [`evaluate`], [`interpolate`] |
//! | a product of many factors, or f(x + c) | [`from_roots`], [`product`], [`taylor_shift`] |
//! | arithmetic modulo a polynomial | [`QuotientRing`] |
//! | a sequence's linear recurrence, or a distant term of one | [`recurrence`] |
//! | a big integer's quotient, square root or decimal digits | [`div_rem_biguint`], [`sqrt_biguint`], [`to_decimal`], [`from_decimal`] |
//!
//! ## Work without a heap
//!
//! [`mul_into`], [`div_rem_into`], [`series::inv_into`] and [`series::div_into`] write to your own buffers,
//! with any amount of scratch, or none. They take a ring with roots of unity, and results of up to
//! [`max_product_len`] terms.
//!
//! ## Errors
//!
//! | Type | Comes from | Its "too long" means |
//! |---|---|---|
//! | [`RingError`] | making a ring of `tft-rings` | |
//! | [`TransformError`] | the transforms | more values than [`max_len`] |
//! | [`Error`] | all else | an `_into` result past [`max_product_len`] |
//!
//! `?` turns the first two into [`Error::Ring`] and [`Error::Transform`], so `Error` serves a whole program.
//! A call that is refused has written nothing.
//!
//! ## Panics
//!
//! - [`Poly`]'s operators, and its methods that return no `Result`, panic where their call would be refused.
//! - A call on threads panics if it needs rayon's global pool, and that cannot start its threads. To get an
//!   error instead, build a pool and make the call within it.
//! - A slice that cannot be allocated is [`Error::OutOfMemory`], but a single big integer that cannot
//!   aborts the process.
//!
//! ## The rounding mode
//!
//! Even exact products use floats, and assume that those are rounded to the nearest, as all Rust code does.
//! Under another mode, which C's `fesetround` can set, they are wrong.
//!
//! ## Features
//!
//! All but the last are on by default. With none, the transforms, `Fp32`, `Fp64` and the `_into` calls remain,
//! and need neither `std` nor a heap.
//!
//! | Feature | Adds |
//! |---|---|
//! | `alloc` | the calls that return a `Vec`, `Modulo`, `BinaryField`, `Int64`, `mul_limbs` and `mul_carryless` |
//! | `std` | `alloc`, and asking the processor for its vector instructions |
//! | `bigint` | `alloc`, `FpBig`, `ModuloBig`, `Fermat`, `Integers` and the calls on num-bigint's types |
//! | `complex` | `ComplexField`, and with `alloc`, `Reals` |
//! | `rayon` | `std`, `Context::with_threads` and the `par_` calls |
//! | `ark-ff-06` | `alloc`, and `Ark`, for ark-ff 0.6 |

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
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

mod algebra;
mod api;
#[cfg(feature = "alloc")]
mod buffers;
#[cfg(feature = "alloc")]
mod coefficients;
mod error;
mod job;
mod method;
mod plan;
mod processor;
mod product;
mod scalars;
#[cfg(feature = "alloc")]
mod setting;
mod shown;
mod sizes;
#[cfg(feature = "alloc")]
mod spectra;
#[cfg(feature = "alloc")]
mod strided;
mod tuning;

#[cfg(feature = "bigint")]
pub use api::integer::{BigInteger, div_rem_biguint, from_decimal, sqrt_biguint, to_decimal};
#[cfg(feature = "alloc")]
pub use api::{
    Algebra,
    division::div_rem,
    finite_field::FiniteField,
    gcd::{gcd, pade, xgcd, zero_divisor},
    points::{evaluate, from_roots, interpolate, product, taylor_shift},
    poly::Poly,
    polynomial,
    prime_order::PrimeOrder,
    quotient_ring::QuotientRing,
    recurrence,
    resultant::{discriminant, resultant},
    substitution::Substitution,
};
pub use api::{division::div_rem_into, series};
#[cfg(feature = "bigint")]
pub use coefficients::Integers;
#[cfg(all(feature = "alloc", feature = "complex"))]
pub use coefficients::Reals;
#[cfg(feature = "alloc")]
pub use coefficients::{BinaryField, Coefficients, Context, Int64, Modulo, Restricted};
pub use error::Error;
#[cfg(feature = "bigint")]
pub use method::schonhage::schonhage_strassen;
#[cfg(feature = "alloc")]
pub use product::accurate::{AccurateFloat, mul_accurate, mul_accurate_range};
#[cfg(feature = "alloc")]
pub use product::allocating::{mul, mul_low, mul_range, square};
#[cfg(all(feature = "bigint", feature = "rayon"))]
pub use product::biguint::par_mul_biguint;
#[cfg(feature = "bigint")]
pub use product::biguint::{mul_bigint, mul_biguint};
pub use product::in_place::{max_product_len, mul_into};
#[cfg(feature = "alloc")]
pub use product::nd::{Axis, mul_nd, mul_nd_along, mul_nd_range};
#[cfg(feature = "alloc")]
pub use product::wrapped::{mul_cyclic, mul_negacyclic};
#[cfg(feature = "alloc")]
pub use product::wrapped_rows::{mul_cyclic_rows, mul_negacyclic_rows};
#[cfg(feature = "alloc")]
pub use product::{carryless::mul_carryless, limbs::mul_limbs, prepared::Prepared};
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
    pub use crate::processor::Processor;
    pub use crate::product::in_place::InPlace;
    #[cfg(feature = "alloc")]
    pub use crate::product::{
        carryless::CarrylessProduct,
        factor::Factor,
        limbs::LimbProduct,
        plan::{Multiplication, Plan},
        sums::{Role, Summer},
    };
    pub use crate::tuning::Crossovers;
    #[cfg(feature = "alloc")]
    pub use crate::{
        coefficients::{Kind, RingMethod, SumMethod},
        method::digits::{try_limbs, try_words},
        method::{exact::Exact, limbs::LimbMethod, modular::ModularMethod},
    };
}
