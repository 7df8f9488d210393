//! Interpolation by Newton's divided differences, which divides nothing that it need not.

use crate::error::{Error, Result};
use crate::processor::Processor;
use crate::scalars::Scalars;

/// Replaces the values at some points by the coefficients of their polynomial. The `refusal` is told the
/// positions of two points whose difference `quotient` could not divide by.
pub fn interpolate<S: Scalars + ?Sized>(
    scalars: &S,
    processor: Processor,
    points: &[S::Value],
    values: &mut [S::Value],
    quotient: impl Fn(&S::Value, &S::Value) -> Option<S::Value>,
    refusal: impl Fn([usize; 2]) -> Error,
) -> Result<()> {
    for span in 1..points.len() {
        for i in (span..points.len()).rev() {
            processor.poll_at(i - span)?;
            let (lower, upper) = values.split_at_mut(i);
            let mut gap = points[i].clone();
            scalars.sub(&mut gap, &points[i - span]);
            scalars.sub(&mut upper[0], &lower[i - 1]);
            upper[0] = quotient(&upper[0], &gap).ok_or_else(|| refusal([i - span, i]))?;
        }
    }
    for (j, point) in points.iter().enumerate().rev() {
        for i in j + 1..values.len() {
            processor.poll_at(i - j - 1)?;
            let (lower, upper) = values.split_at_mut(i);
            scalars.sub_product(&mut lower[i - 1], point, &upper[0]);
        }
    }
    Ok(())
}
