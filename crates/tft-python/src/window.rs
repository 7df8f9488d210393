//! Some terms of a product.

use std::ops::Range;

use tft_poly::{AccurateFloat, Coefficients, Error, Reals, mul_range};

use crate::workers::Circumstances;

pub struct Window<'a> {
    pub range: Range<usize>,
    pub circumstances: Circumstances<'a>,
}

impl Window<'_> {
    pub fn of<R>(&self, ring: &R, [a, b]: [&[R::Value]; 2]) -> Result<Vec<R::Value>, Error>
    where
        R: Coefficients<Value: Send + Sync> + Sync,
    {
        mul_range(&self.circumstances.of(ring), a, b, self.range.clone())
    }

    pub fn accurate<T: AccurateFloat>(&self, [a, b]: [&[T]; 2]) -> Result<Vec<T>, Error> {
        self.circumstances.of(&Reals).mul_accurate_range(a, b, self.range.clone())
    }
}
