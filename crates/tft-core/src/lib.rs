#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod columns;
mod coset;
mod error;
mod forward;
mod index;
mod internals;
mod inverse;
mod kernel;
mod paper;
#[cfg(feature = "rayon")]
mod parallel;
mod ring;
mod transform;
mod twiddles;

pub use columns::{bit_reverse_rows, dilate, extend_columns, itft_columns, tft_columns};
#[cfg(feature = "rayon")]
pub use columns::{par_extend_columns, par_itft_columns, par_tft_columns};
pub use error::Error;
pub use ring::{HalvingRing, InvertingRing, Ring, SquareRoot, max_len};
pub use transform::{dft, idft, itft, point, tft};
#[cfg(feature = "rayon")]
pub use transform::{par_itft, par_tft};

/// What `tft-rings` and `tft-poly` build on. Not public API: any release may change it.
#[doc(hidden)]
pub mod internal {
    pub use crate::forward::forward;
    pub use crate::index::{Node, Point, halves, meeting, nodes, subtrees, terms};
    pub use crate::internals::{Cast, Elements, Internals, Lift, Storage};
    pub use crate::inverse::{interpolate, inverse};
    pub use crate::kernel::{
        CosetKernel, FAN, FOLD_FAN, Fold, ForwardKernel, InverseStep, Kernel, Limits, Operand,
        Powers, ProductKernel, Step,
    };
    pub use crate::paper::Paper;
    #[cfg(feature = "rayon")]
    pub use crate::parallel::Pool;
    pub use crate::twiddles::{Pairs, twiddle};
}
