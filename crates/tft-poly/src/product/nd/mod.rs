//! Products in several dimensions, and in batches.
//!
//! Laid out in rows as long as the result's, such a product is one in a single variable, with no more terms. A large one
//! is cut into *tiles*, whose products overlap and are added up. The smaller operand is the *filter*, which all tiles share.

mod batches;
mod grid;
mod tiles;
mod tiling;

use alloc::vec::Vec;
use core::iter::zip;
use core::ops::Range;

#[cfg(feature = "complex")]
use super::accurate::AccurateFloat;
use crate::buffers::{collected, filled};
use crate::coefficients::{Coefficients, Kind, Modulo};
use crate::error::{Error, Result};
use crate::job::Job;
use crate::method::signed;
use crate::processor::Processor;
use crate::scalars::Scalars;
use crate::setting::Setting;
use grid::Grid;
pub(super) use grid::check_shapes;

/// What a product does along one axis.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Axis {
    /// It multiplies, and gives the terms of these degrees, with zeros past the product's end. If an operand has length 1
    /// here, that broadcasts it.
    Product(Range<usize>),
    /// It pairs the operands off, which have one length here, and so has the result.
    Batch,
}

/// The product of two arrays of one rank, in row-major order: their convolution, or their product as dense polynomials
/// in several variables.
///
/// Along each axis the result has as many terms as [`mul`](crate::mul) gives for those lengths. Over floats, an operand
/// of up to 32 terms is always applied by direct sums.
///
/// ```
/// // (1 + y)(1 + x + 2xy), where each row has one power of x
/// let product = tft_poly::mul_nd(&tft_poly::Int64, &[1, 1], &[1, 2], &[1, 0, 1, 2], &[2, 2])?;
/// assert_eq!(product, [1, 1, 0, 1, 3, 2]);
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// [`Error::UnequalRanks`], [`Error::WrongShape`], [`Error::ShapeOverflow`], and as for [`mul`](crate::mul). The degree
/// of an overflow is its place in the result.
pub fn mul_nd<R: Coefficients + ?Sized>(
    ring: &R,
    a: &[R::Value],
    a_shape: &[usize],
    b: &[R::Value],
    b_shape: &[usize],
) -> Result<Vec<R::Value>, Error> {
    let axes =
        collected(zip(a_shape, b_shape).map(|(&a, &b)| Axis::Product(0..Job::whole(a, b).len)))?;
    mul_nd_along(ring, a, a_shape, b, b_shape, &axes)
}

/// A box of [`mul_nd`], with one range for each axis, and zeros past the product's ends. It costs less than the whole.
///
/// ```
/// // The terms that the whole of a 2 × 2 filter reaches
/// let image = [1, 2, 3, 4, 5, 6];
/// let sums = tft_poly::mul_nd_range(&tft_poly::Int64, &image, &[2, 3], &[1; 4], &[2, 2], &[1..2, 1..3])?;
/// assert_eq!(sums, [12, 16]);
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// [`Error::WrongAxisCount`], [`Error::ReversedRange`], and as for [`mul_nd`]. Only a term that is returned can overflow.
pub fn mul_nd_range<R: Coefficients + ?Sized>(
    ring: &R,
    a: &[R::Value],
    a_shape: &[usize],
    b: &[R::Value],
    b_shape: &[usize],
    ranges: &[Range<usize>],
) -> Result<Vec<R::Value>, Error> {
    mul_nd_along(
        ring,
        a,
        a_shape,
        b,
        b_shape,
        &collected(ranges.iter().cloned().map(Axis::Product))?,
    )
}

/// [`mul_nd_range`] along some axes, for each place along the others.
///
/// ```
/// use tft_poly::{Axis, Int64, mul_nd_along};
///
/// // Two products of two terms by two
/// let axes = [Axis::Batch, Axis::Product(0..3)];
/// assert_eq!(mul_nd_along(&Int64, &[1, 1, 1, 2], &[2, 2], &[1, 1, 3, 0], &[2, 2], &axes)?, [1, 2, 1, 3, 6, 0]);
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// [`Error::UnequalBatches`], and as for [`mul_nd_range`].
pub fn mul_nd_along<R: Coefficients + ?Sized>(
    ring: &R,
    a: &[R::Value],
    a_shape: &[usize],
    b: &[R::Value],
    b_shape: &[usize],
    axes: &[Axis],
) -> Result<Vec<R::Value>, Error> {
    let setting = ring.product_setting();
    let grid = &Grid::new([a.len(), b.len()], [a_shape, b_shape], axes)?;
    setting.processor.poll()?;
    let operands = grid.ordered([a, b]);
    if let Some(cast) = <R::ProductKind as Kind>::MACHINE_INTEGERS
        && let Some(words) = with_care(setting.processor, grid, operands.map(cast.view))
    {
        let mut out = filled(setting.kind.zero(), grid.len)?;
        (cast.view_mut)(&mut out).copy_from_slice(&words?);
        return Ok(out);
    }
    multiply(setting, grid, operands)
}

#[cfg(feature = "complex")]
impl crate::coefficients::Context<'_, crate::coefficients::Reals> {
    /// [`mul_nd_along`] for any [`AccurateFloat`], with each term rounded once as by [`mul_accurate`](crate::mul_accurate).
    ///
    /// # Errors
    /// As for [`mul_nd_along`].
    pub fn mul_nd_accurate<T: AccurateFloat>(
        &self,
        a: &[T],
        a_shape: &[usize],
        b: &[T],
        b_shape: &[usize],
        axes: &[Axis],
    ) -> Result<Vec<T>, Error> {
        let grid = &Grid::new([a.len(), b.len()], [a_shape, b_shape], axes)?;
        tiles::whole(grid, grid.ordered([a, b]), T::default(), |a, b, range| {
            self.mul_accurate_range(a, b, range)
        })
    }
}

fn multiply<K: Kind + ?Sized>(
    setting: Setting<K>,
    grid: &Grid,
    operands: [&[K::Value]; 2],
) -> Result<Vec<K::Value>> {
    if grid.is_zero {
        return filled(setting.kind.zero(), grid.len);
    }
    match batches::across_lanes(setting, grid, operands) {
        Some(product) => product,
        None => tiles::multiply(setting, grid, operands),
    }
}

/// A product of machine integers, if a sum on the way to it could overflow, as one that is not wanted may.
#[inline]
fn with_care(processor: Processor, grid: &Grid, operands: [&[i64]; 2]) -> Option<Result<Vec<i64>>> {
    let bound = grid.overlap() as f64 * signed::largest_product(processor.set, operands);
    signed::with_care(bound, operands, |m, residues| {
        let ring = &if m == 0 { Modulo::wrapping() } else { Modulo::new(m)? };
        multiply(Setting { processor, ..ring.product_setting() }, grid, residues)
    })
}
