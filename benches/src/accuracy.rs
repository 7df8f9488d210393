//! The rounding errors of the complex transforms.

use rustfft::FftPlanner;
use tft_poly::num_complex::Complex;
use tft_poly::{HalvingRing, itft, tft};

use crate::inputs::{complex, words};

/// The relative L2 errors of `tft`, against RustFFT in `f64`, and of the round trip.
pub fn errors<T: Copy + Into<f64>>(
    ring: &impl HalvingRing<Elem = Complex<T>>,
    len: usize,
    round: fn(f64) -> T,
) -> [f64; 2] {
    let widened = |x: &[Complex<T>]| {
        x.iter().map(|z| Complex::new(z.re.into(), z.im.into())).collect::<Vec<_>>()
    };
    let mut x: Vec<_> =
        words(3).take(len).map(complex).map(|z| Complex::new(round(z.re), round(z.im))).collect();
    let input = widened(&x);
    let padded = len.next_power_of_two();

    let mut natural = input.clone();
    natural.resize(padded, Complex::ZERO);
    FftPlanner::new().plan_fft_forward(padded).process(&mut natural);
    let values: Vec<_> =
        (0..len).map(|i| natural[i.reverse_bits() >> (usize::BITS - padded.ilog2())]).collect();

    tft(ring, &mut x).expect("complex roots do not run out");
    let forward = relative_error(&widened(&x), &values);
    itft(ring, &mut x).expect("complex roots do not run out");
    [forward, relative_error(&widened(&x), &input)]
}

fn relative_error(found: &[Complex<f64>], expected: &[Complex<f64>]) -> f64 {
    let error: f64 = found.iter().zip(expected).map(|(x, y)| (x - y).norm_sqr()).sum();
    (error / expected.iter().map(Complex::norm_sqr).sum::<f64>()).sqrt()
}
