//! The radix-2 FFT on an array padded to a power of two.

use tft_core::{HalvingRing, Ring};

/// All 2^m values, of which the first `x.len()` are the truncated transform.
pub fn forward<R: Ring>(ring: &R, x: &[R::Elem]) -> Vec<R::Elem> {
    let mut values = x.to_vec();
    values.resize(x.len().next_power_of_two(), ring.zero());
    super::forward(ring, &mut values);
    values
}

/// The first `len` coefficients. It needs all 2^m values.
pub fn inverse<R: HalvingRing>(ring: &R, mut values: Vec<R::Elem>, len: usize) -> Vec<R::Elem> {
    super::inverse(ring, &mut values);
    values.truncate(len);
    values
}
