#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod error;
mod forward;
mod index;
mod inverse;
mod kernel;
mod paper;
#[cfg(feature = "rayon")]
mod parallel;
mod ring;
mod transform;
mod twiddles;

pub use error::Error;
pub use ring::{HalvingRing, Ring};
pub use transform::{dft, idft, itft, max_len, point, tft};
#[cfg(feature = "rayon")]
pub use transform::{par_itft, par_tft};

/// What `tft-rings` and `tft-poly` build on. Not public API: any release may change it.
#[doc(hidden)]
pub mod internal {
    pub use crate::forward::forward;
    pub use crate::index::{Node, Point, halves, nodes, subtrees, terms};
    pub use crate::inverse::interpolate;
    pub use crate::kernel::{
        FAN, FOLD_FAN, Fold, ForwardKernel, InverseStep, Kernel, Shape, Step, WordCast, Words,
    };
    pub use crate::paper::Paper;
    #[cfg(feature = "rayon")]
    pub use crate::parallel::Parallel;
    pub use crate::twiddles::{Pairs, twiddle};
}
