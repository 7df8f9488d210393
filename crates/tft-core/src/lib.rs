#![doc = include_str!("../README.md")]
//!
//! ## By task
//!
//! | To | Call |
//! |---|---|
//! | transform any length in place, and back | [`tft`], [`itft`] |
//! | know which point a value belongs to, and how many points there are | [`point`], [`max_len`] |
//! | get natural order, at a power of two | [`dft`], [`idft`] |
//! | transform every column of a row-major matrix | [`tft_columns`], [`itft_columns`], [`bit_reverse_rows`] |
//! | extend columns onto a coset | [`extend_columns`], [`dilate`] |
//! | use threads | [`par_tft`], [`par_itft`], [`par_tft_columns`], [`par_itft_columns`], [`par_extend_columns`] |
//! | supply a ring | [`Ring`], [`HalvingRing`], and for `tft-poly`'s algebra, [`InvertingRing`] |
//!
//! A call that is refused returns an [`Error`], and has written nothing.
//!
//! ## Features
//!
//! | Feature | Default | Adds |
//! |---|---|---|
//! | `rayon` | yes | the `par_` form of each transform; needs `std` |

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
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
    pub use crate::parallel::{Pool, Schedule, Scheduler, Stop};
    pub use crate::twiddles::{Pairs, twiddle};
}
