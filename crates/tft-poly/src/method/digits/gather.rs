//! From the sums of each weight to residues.
//!
//! A coefficient is congruent to x = Σ yₖ·cₖ, where yₖ is the sum of weight k and cₖ the residue of
//! that weight nearest 0. Doubles give x/m to within 1/4, and so a quotient q. Then x − q·m is within
//! 3m/4 of 0, and wrapping arithmetic gives it modulo 2^64.

use alloc::vec::Vec;
use core::iter::zip;

use tft_rings::internal::{MAX_ROWS, Modulus, vectorised};

use crate::job::real;
use crate::method::rows::{ROUNDER, round};
use crate::processor::Processor;
use crate::spectra::Cut;
use crate::tuning::REGISTER_BLOCK as BLOCK;

/// Up to this modulus, 32 bits of x − q·m tell it, as |x − q·m| < m.
pub const NARROW: u64 = 1 << 31;

/// A word that stands for the integer nearest 0 in its class, if it is canonical.
pub trait Centred: Copy + Send + Sync {
    fn bits(self) -> u64;

    fn from_bits(bits: u64) -> Self;
}

macro_rules! centred {
    ($($word:ty),+) => {$(
        impl Centred for $word {
            #[inline(always)]
            fn bits(self) -> u64 {
                self as u64
            }

            #[inline(always)]
            fn from_bits(bits: u64) -> Self {
                bits as Self
            }
        }
    )+};
}

centred!(u32, u64, i64);

/// Whether x/m is found to within 1/4, if no coefficient sums more than so many `terms`, whose digits
/// have up to these `sizes`.
///
/// Σ |yₖ| is at most count²·terms·sizes, and no cₖ/m is above 1/2. Each yₖ·cₖ/m meets four roundings
/// as it is made, and one for each later row.
pub fn is_gathered(count: usize, terms: usize, sizes: [f64; 2]) -> bool {
    let reach = real(count * count) * real(terms) * sizes[0] * sizes[1] / 2.0;
    1.01 * real(2 * count + 2) * reach * (f64::EPSILON / 2.0) < 0.25
}

pub struct Weights {
    /// 0 stands for 2^64, where no quotient is needed.
    m: u64,
    /// cₖ and cₖ/m
    each: [(u64, f64); 2 * MAX_ROWS - 1],
    /// Takes away what the bits of `ROUNDER` add to the sums and the quotient.
    start: u64,
}

impl Weights {
    pub fn new(modulus: Option<Modulus>, cut: Cut) -> Self {
        let m = modulus.map_or(0, Modulus::get);
        let mut each = [(0, 0.0); _];
        let mut weight = 1;
        let mut total = m.wrapping_neg();
        for own in &mut each[..2 * cut.count - 1] {
            // Modulo 1 too, the first weight is 1.
            let residue =
                modulus.filter(|_| weight > 1).map_or(weight as u64, |m| m.reduce(weight));
            let c = if residue > (m / 2).max(1) { residue.wrapping_sub(m) } else { residue };
            *own = (c, if m == 0 { 0.0 } else { c.cast_signed() as f64 / m as f64 });
            (weight, total) = (u128::from(residue) << cut.width(), total.wrapping_add(c));
        }
        Self { m, each, start: total.wrapping_mul(ROUNDER.to_bits()).wrapping_neg() }
    }

    /// Writes the coefficients whose sums start the `rows`.
    pub fn gather<V: Centred>(&self, processor: Processor, rows: &[&[f64]], out: &mut [V]) {
        let words = out.len() * rows.len() / 4;
        if processor.shares(words) {
            let (left, right) = out.split_at_mut(out.len() / 2);
            let later: Vec<_> = rows.iter().map(|row| &row[left.len()..]).collect();
            processor.join(
                words,
                || self.gather(processor, rows, left),
                || self.gather(processor, &later, right),
            );
            return;
        }
        let m = self.m;
        let narrow_product = |x: u64, y: u64| u64::from(x as u32) * u64::from(y as u32);
        // A constant mask would have each vector narrowed and widened again.
        let mask = u64::MAX >> m.clamp(2, NARROW - 1).leading_zeros() << 1 | 1;
        let narrow_residue = move |x: u64, _| {
            (x & mask).cast_signed().min((x.wrapping_add(m) & mask).cast_signed()).cast_unsigned()
        };
        // Far from 0 the fraction has the remainder's sign, and near it the remainder fits an `i64`.
        let wide_residue = move |x: u64, fraction: f64| {
            let sign = if fraction.abs() > 0.25 { fraction.to_bits() } else { x };
            if sign.cast_signed() < 0 { x.wrapping_add(m) } else { x }
        };
        vectorised(
            processor.set,
            #[inline(always)]
            move || match m {
                1..=NARROW => self.by_blocks(rows, out, narrow_product, narrow_residue),
                _ => self.by_blocks(rows, out, u64::wrapping_mul, wide_residue),
            },
        );
    }

    /// Takes a block of coefficients at a time through all the rows, in registers.
    #[inline(always)]
    fn by_blocks<V: Centred>(
        &self,
        rows: &[&[f64]],
        out: &mut [V],
        times: impl Fn(u64, u64) -> u64,
        residue: impl Fn(u64, f64) -> u64,
    ) {
        let Some(last) = out.len().checked_sub(BLOCK) else {
            for (at, out) in out.iter_mut().enumerate() {
                [*out] = self.block(rows, at, &times, &residue);
            }
            return;
        };
        for at in (0..out.len()).step_by(BLOCK).map(|at| at.min(last)) {
            out[at..][..BLOCK].copy_from_slice(&self.block::<V, BLOCK>(rows, at, &times, &residue));
        }
    }

    #[inline(always)]
    fn block<V: Centred, const N: usize>(
        &self,
        rows: &[&[f64]],
        at: usize,
        times: &impl Fn(u64, u64) -> u64,
        residue: &impl Fn(u64, f64) -> u64,
    ) -> [V; N] {
        let mut sums = [0; N];
        let mut quotients = [0.0; N];
        let first = &rows[0][at..][..N];
        for lane in 0..N {
            sums[lane] = self.start.wrapping_add((first[lane] + ROUNDER).to_bits());
            quotients[lane] = round(first[lane]) * self.each[0].1;
        }
        for (row, &(c, share)) in zip(&rows[1..], &self.each[1..]) {
            let row = &row[at..][..N];
            for lane in 0..N {
                sums[lane] = sums[lane].wrapping_add((*times)((row[lane] + ROUNDER).to_bits(), c));
                quotients[lane] += round(row[lane]) * share;
            }
        }
        let mut out = [V::from_bits(0); N];
        for lane in 0..N {
            let q = quotients[lane];
            let remainder = sums[lane].wrapping_sub((*times)((q + ROUNDER).to_bits(), self.m));
            out[lane] = V::from_bits((*residue)(remainder, q - round(q)));
        }
        out
    }
}
