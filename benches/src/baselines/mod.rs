//! The algorithms that the paper compares with, over the same ring traits.
//!
//! Each takes lengths from 2 up to the ring's longest transform, and reduced values.

pub mod arnold;
pub mod first_form;
pub mod harvey_roche;
pub mod padded;
pub mod van_der_hoeven;

use tft_core::{HalvingRing, Ring};

pub type Transform<R> = fn(&R, &mut [<R as Ring>::Elem]);

pub struct Algorithm<R: Ring> {
    pub name: &'static str,
    pub forward: Transform<R>,
    pub inverse: Transform<R>,
}

/// The four truncated transforms, the library's first.
pub fn algorithms<R: HalvingRing>() -> [Algorithm<R>; 4] {
    [
        Algorithm { name: "coxon", forward, inverse },
        Algorithm {
            name: "van-der-hoeven",
            forward: van_der_hoeven::forward,
            inverse: van_der_hoeven::inverse,
        },
        Algorithm {
            name: "harvey-roche",
            forward: harvey_roche::forward,
            inverse: harvey_roche::inverse,
        },
        Algorithm { name: "arnold", forward: arnold::forward, inverse: arnold::inverse },
    ]
}

/// The public `tft`. At a power of two it is the radix-2 FFT, which the baselines use too.
fn forward<R: Ring>(ring: &R, x: &mut [R::Elem]) {
    tft_core::tft(ring, x).expect("the ring has the roots");
}

fn inverse<R: HalvingRing>(ring: &R, x: &mut [R::Elem]) {
    tft_core::itft(ring, x).expect("the ring has the roots");
}

/// w·x, where `None` stands for 1 and costs nothing.
fn times<R: Ring>(ring: &R, x: &R::Elem, w: Option<&R::Twiddle>) -> R::Elem {
    let mut product = x.clone();
    if let Some(w) = w {
        ring.twist(&mut product, x, w);
    }
    product
}

/// Sets `x[i]` to `x[i] + w·x[j]`, and `x[j]` to `x[i] − w·x[j]`.
fn butterfly<R: Ring>(ring: &R, x: &mut [R::Elem], i: usize, j: usize, w: Option<&R::Twiddle>) {
    let product = times(ring, &x[j], w);
    x[j] = x[i].clone();
    ring.add(&mut x[i], &product);
    ring.sub(&mut x[j], &product);
}
