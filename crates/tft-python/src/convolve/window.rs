//! Which terms of a product a call wants.

use std::ops::Range;

use tft_poly::{
    AccurateFloat, Axis, Coefficients, Error, Reals, mul_cyclic_rows, mul_nd_along,
    mul_negacyclic_rows, mul_range,
};

use crate::workers::Circumstances;

/// Some terms of the product of two operands that are held flat.
#[derive(Clone)]
pub enum Region {
    /// The terms of these degrees, in one dimension.
    Line(Range<usize>),
    /// A box in several dimensions.
    Grid { shapes: [Vec<usize>; 2], axes: Vec<Axis> },
    /// The products of rows modulo x^n ∓ 1. Each shape is a number of rows and their length.
    Wrapped { shapes: [[usize; 2]; 2], n: usize, is_negacyclic: bool },
}

impl Region {
    /// The region in which the same products meet, all with a positive sign.
    pub fn unsigned(&self) -> Self {
        let mut region = self.clone();
        if let Self::Wrapped { is_negacyclic, .. } = &mut region {
            *is_negacyclic = false;
        }
        region
    }
}

/// A region, in the circumstances of a call.
#[derive(Clone, Copy)]
pub struct Window<'a> {
    pub region: &'a Region,
    pub circumstances: Circumstances<'a>,
}

impl Window<'_> {
    pub fn of<R>(&self, ring: &R, [a, b]: [&[R::Value]; 2]) -> Result<Vec<R::Value>, Error>
    where
        R: Coefficients<Value: Send + Sync> + Sync,
    {
        let ring = &self.circumstances.of(ring);
        match self.region {
            Region::Line(range) => mul_range(ring, a, b, range.clone()),
            Region::Grid { shapes, axes } => mul_nd_along(ring, a, &shapes[0], b, &shapes[1], axes),
            &Region::Wrapped { shapes, n, is_negacyclic } => {
                let wrapped = if is_negacyclic { mul_negacyclic_rows } else { mul_cyclic_rows };
                wrapped(ring, a, shapes[0], b, shapes[1], n)
            }
        }
    }

    /// The terms of a region that does not wrap around, each rounded once.
    pub fn accurate<T: AccurateFloat>(&self, [a, b]: [&[T]; 2]) -> Result<Vec<T>, Error> {
        let context = self.circumstances.of(&Reals);
        match self.region {
            Region::Line(range) => context.mul_accurate_range(a, b, range.clone()),
            Region::Grid { shapes, axes } => {
                context.mul_nd_accurate(a, &shapes[0], b, &shapes[1], axes)
            }
            Region::Wrapped { .. } => unreachable!("`convolve` refuses that"),
        }
    }
}
