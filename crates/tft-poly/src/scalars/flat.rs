//! Short jobs on residues of several words. They are copied to flat limbs, where each result is a sum of products
//! that is reduced once.

use alloc::vec::Vec;
use core::iter::zip;

use tft_core::internal::{Elements, Lift};
use tft_rings::internal::limbs::{Reciprocal, accumulate, add_products, scale};

use super::Scalars;
use crate::buffers::{collected, zeroed};
use crate::error::Result;
use crate::processor::Processor;
use crate::sizes::MayBe;
use crate::tuning::FLAT_LIMBS;

/// A sum of products of the widest residues.
type Sum = [u64; 2 * FLAT_LIMBS + 1];

/// A ring whose values are residues on the heap. A *row* is the limbs of one, as many as the modulus has.
pub struct Flat<'a, V> {
    lift: &'a dyn Lift<V>,
    modulus: &'a [u64],
}

impl<'a, V> Flat<'a, V> {
    /// None unless the ring's values are such residues, and are short enough for the definition.
    #[inline]
    pub fn of(ring: &'a (impl Scalars<Value = V> + ?Sized)) -> Option<Self> {
        let (true, Elements::Limbs(lift)) = (MayBe::<V>::ON_HEAP, ring.elements()) else {
            return None;
        };
        let modulus = lift.modulus_limbs().filter(|m| m.len() <= FLAT_LIMBS)?;
        Some(Self { lift, modulus })
    }

    /// How many limbs a row has.
    pub fn width(&self) -> usize {
        self.modulus.len()
    }

    /// The rows of some plain values.
    pub fn rows<'v>(
        &self,
        values: impl IntoIterator<Item = &'v V, IntoIter: ExactSizeIterator>,
    ) -> Result<Vec<u64>>
    where
        V: 'v,
    {
        let values = values.into_iter();
        let mut rows = zeroed(values.len().saturating_mul(self.width()))?;
        zip(rows.chunks_mut(self.width()), values).for_each(|(row, x)| self.lift.lift(x, row));
        Ok(rows)
    }

    /// Rows that are congruent to the negatives of some plain values.
    pub fn negated_rows(&self, values: &[V]) -> Result<Vec<u64>> {
        let mut rows = self.rows(values)?;
        for row in rows.chunks_mut(self.width()) {
            let mut borrow = false;
            zip(row, self.modulus).for_each(|(x, m)| (*x, borrow) = m.borrowing_sub(*x, borrow));
        }
        Ok(rows)
    }

    fn values(&self, rows: &mut [u64]) -> Result<Vec<V>> {
        collected(rows.chunks_mut(self.width()).map(|row| self.lift.project(row)))
    }

    /// Replaces a row by that of a plain value.
    fn write(&self, row: &mut [u64], x: &V) {
        row.fill(0);
        self.lift.lift(x, row);
    }

    /// Σ x(i)·y(i), as far as both go.
    pub fn dot(&self, x: &[V], y: &[V]) -> V {
        let width = self.width();
        let sum: &mut Sum = &mut [0; _];
        let [left, right] = &mut [[0; FLAT_LIMBS]; 2];
        for (x, y) in zip(x, y) {
            self.write(&mut left[..width], x);
            self.write(&mut right[..width], y);
            add_products(sum, &left[..width], &right[..width], width);
        }
        self.lift.project(&mut sum[..=2 * width])
    }

    /// Sets each x(i) to u·x(i) + v·y(i) + w·y(i − 1), where `y` is no shorter.
    pub fn eliminate(&self, x: &mut [V], y: &[V], [u, v, w]: [&V; 3]) {
        let width = self.width();
        let [factors, terms] = &mut [[0; 3 * FLAT_LIMBS]; 2];
        let factors = &mut factors[..3 * width];
        let terms = &mut terms[..3 * width];
        let sum: &mut Sum = &mut [0; _];
        let sum = &mut sum[..=2 * width];
        zip(factors.chunks_mut(width), [w, v, u]).for_each(|(row, factor)| self.write(row, factor));
        for (x, y) in zip(x, y) {
            terms.copy_within(width..2 * width, 2 * width);
            self.write(&mut terms[..width], x);
            self.write(&mut terms[width..2 * width], y);
            sum.fill(0);
            add_products(sum, terms, factors, width);
            self.lift.assign(x, sum);
        }
    }

    /// Sets each row of the matrix `out` to the sum of those of `matrix`, times its own run of `weights`. Both
    /// matrices have so many `columns`.
    pub fn combine(
        &self,
        processor: Processor,
        out: &mut [V],
        weights: &[V],
        matrix: &[V],
        columns: usize,
    ) -> Result<()> {
        let width = self.width();
        let weights = self.rows(weights)?;
        let sum: &mut Sum = &mut [0; _];
        let sum = &mut sum[..=2 * width];
        for first in 0..columns {
            processor.poll()?;
            let column = self.rows(matrix[first..].iter().step_by(columns).rev())?;
            for (out, weights) in
                zip(out[first..].iter_mut().step_by(columns), weights.chunks(column.len()))
            {
                sum.fill(0);
                add_products(sum, weights, &column, width);
                self.lift.assign(out, sum);
            }
        }
        Ok(())
    }

    /// The quotient and the remainder of a plain `a` by a plain `f` that is no longer, where `unit` is the inverse
    /// of the top of `f`.
    pub fn div_rem(&self, processor: Processor, a: &[V], f: &[V], unit: &V) -> Result<[Vec<V>; 2]> {
        let width = self.width();
        let lower = &self.negated_rows(&f[..f.len() - 1])?;
        let unit = &self.rows([unit])?;
        let terms = self.rows(a)?;
        let add_term =
            |k: usize, sum: &mut [u64]| accumulate::<false>(sum, &terms[k * width..][..width]);
        let mut rows = self.long_division(processor, a.len(), add_term, lower, Some(unit))?;
        let (remainder, quotient) = rows.split_at_mut(lower.len());
        Ok([self.values(quotient)?, self.values(remainder)?])
    }

    /// a·b modulo a monic polynomial, whose `lower` terms are given as [`Self::negated_rows`]. Neither operand is empty.
    pub fn multiply_modulo(
        &self,
        processor: Processor,
        a: &[V],
        b: &[V],
        lower: &[u64],
    ) -> Result<Vec<V>> {
        let width = self.width();
        let is_square = core::ptr::eq(a, b);
        let left = &self.rows(a)?;
        let right = if is_square { left } else { &self.rows(b)? };
        let add_term = |k: usize, sum: &mut [u64]| {
            let first = (k + 1).saturating_sub(b.len());
            let falling = &right[..(k + 1 - first) * width];
            if !is_square {
                return add_products(sum, &left[first * width..], falling, width);
            }
            let middle = k.div_ceil(2);
            add_products(sum, &left[first * width..middle * width], falling, width);
            scale(sum, 2, 0);
            let diagonal = &left[middle * width..(k / 2 + 1) * width];
            add_products(sum, diagonal, diagonal, width);
        };
        let mut rows =
            self.long_division(processor, a.len() + b.len() - 1, add_term, lower, None)?;
        rows.truncate(lower.len());
        self.values(&mut rows)
    }

    /// The rows of the remainder and then of the quotient, of a dividend of `len` terms. `add_term` writes one of
    /// those to zeros. The divisor has the negatives of these `lower` terms, and the inverse of `unit` on top, or else 1.
    fn long_division(
        &self,
        processor: Processor,
        len: usize,
        add_term: impl Fn(usize, &mut [u64]),
        lower: &[u64],
        unit: Option<&[u64]>,
    ) -> Result<Vec<u64>> {
        let width = self.width();
        let degree = lower.len() / width;
        let reciprocal = Reciprocal::of(self.modulus);
        let mut rows = zeroed((len + 2).saturating_mul(width) + 1)?;
        let (terms, sum) = rows.split_at_mut(len * width);
        for k in (0..len).rev() {
            processor.poll_at(k)?;
            sum.fill(0);
            add_term(k, sum);
            let first = (k + 1).max(degree).min(len);
            add_products(
                sum,
                &terms[first * width..],
                &lower[..(k + 1).min(degree) * width],
                width,
            );
            let term = &mut terms[k * width..][..width];
            term.copy_from_slice(reciprocal.remainder(sum, self.modulus));
            if let Some(unit) = unit.filter(|_| k >= degree) {
                sum.fill(0);
                add_products(sum, term, unit, width);
                term.copy_from_slice(reciprocal.remainder(sum, self.modulus));
            }
        }
        rows.truncate(len * width);
        Ok(rows)
    }
}
