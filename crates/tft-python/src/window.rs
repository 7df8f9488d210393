//! Some terms of a product.

use std::ops::Range;

use tft_poly::{Coefficients, Error, mul_range, par_mul_range};

use crate::workers::Threads;

pub struct Window {
    pub range: Range<usize>,
    pub threads: Threads,
}

impl Window {
    pub fn of<R>(&self, ring: &R, [a, b]: [&[R::Value]; 2]) -> Result<Vec<R::Value>, Error>
    where
        R: Coefficients<Value: Send + Sync> + Sync,
    {
        match self.threads {
            Threads::One => mul_range(ring, a, b, self.range.clone()),
            Threads::Pool => par_mul_range(ring, a, b, self.range.clone()),
        }
    }
}
