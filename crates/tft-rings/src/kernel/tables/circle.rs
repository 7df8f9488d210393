//! The tables of the complex numbers, at compile time.

use num_complex::Complex;

use super::{Points, ROOTS, Row, SEEDS, Tables};
use crate::kernel::GROUP_LEVELS;

type Number = Complex<f64>;

/// Entry i is the twiddle of node i·2^level.
const fn twiddles<const N: usize>(roots: &[Number; ROOTS], level: usize) -> [Number; N] {
    let mut row = [Complex::ONE; N];
    let mut i = 1;
    while i < N {
        let top = i.ilog2() as usize;
        let v = row[i - (1 << top)];
        let w = roots[top + level + 1];
        row[i] = Complex::new(v.re * w.re - v.im * w.im, v.im * w.re + v.re * w.im);
        i += 1;
    }
    row
}

/// As `Interleaved` holds its multipliers.
const fn row<const N: usize>(units: &[Number; N]) -> Row<Number, N> {
    Row {
        values: tabulate!(Complex::ZERO; N, |i| Complex::new(units[i].re, units[i].re)),
        companions: tabulate!(Complex::ZERO; N, |i| Complex::new(-units[i].im, units[i].im)),
    }
}

const fn points(roots: &[Number; ROOTS]) -> Points<Number> {
    let seeds = tabulate!([Complex::ZERO; SEEDS]; GROUP_LEVELS, |level| twiddles(roots, level));
    Points { roots: row(roots), seeds, first: row(&twiddles(roots, 0)) }
}

impl Tables<Number> {
    /// What [`Self::fill`] makes, from the roots of order 2, 4, 8, …
    // Else it would be compiled to machine code, which nothing calls.
    #[inline]
    pub const fn of_circle(roots: &[Number; ROOTS]) -> Self {
        let inverses = tabulate!(Complex::ZERO; ROOTS, |i| Complex::new(roots[i].re, -roots[i].im));
        let scales = tabulate!(Complex::ZERO; _, |k| Complex::new(f64::from_bits((1023 - k as u64) << 52), 0.0));
        Self { points: [points(roots), points(&inverses)], scales }
    }
}
