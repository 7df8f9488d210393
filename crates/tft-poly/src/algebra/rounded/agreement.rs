//! When two runs of a method agree well enough to be trusted.

use crate::scalars::Division;
use crate::scalars::float::size;

/// The second run multiplies by this and divides again. That changes every rounding, but leaves
/// exact what was exact on small integers.
pub const JITTER: u64 = 3;

/// Runs may differ by this much of the largest coefficient. The error of one is then about as large,
/// which leaves a margin of four under the promised 10^−12.
const RELATIVE: f64 = 2.5e-13;

/// Or by this many of their last bits, if the textbook is sure to round: it is then off by a fifth of
/// one at least. Only `f32` gains by that.
const LAST_BITS: f64 = 16.0;

/// The larger magnitude of the parts of `x`. It is NaN if that cannot be told.
#[inline]
pub fn magnitude<S: Division + ?Sized>(scalars: &S, x: &S::Value) -> f64 {
    scalars.coordinates(x).map_or(f64::NAN, size)
}

/// Whether `x` is a float that is infinite or NaN.
#[inline]
pub fn is_lost<S: Division + ?Sized>(scalars: &S, x: &S::Value) -> bool {
    scalars.coordinates(x).is_some_and(|z| !size(z).is_finite())
}

/// How far each coefficient of a second run may lie from a result in two `parts`, which came from
/// this `argument`. It is none if some value is not finite.
pub fn tolerance<S: Division + ?Sized>(
    scalars: &S,
    parts: [&[S::Value]; 2],
    argument: &[S::Value],
) -> Option<f64> {
    let epsilon = scalars.epsilon()?;
    let largest = |skipped: usize| {
        let inner = parts.iter().flat_map(|x| &x[..x.len().saturating_sub(skipped)]).skip(skipped);
        inner
            .map(|x| magnitude(scalars, x))
            .try_fold(0.0, |most: f64, x| x.is_finite().then(|| most.max(x)))
    };
    // The textbook may be exact on values with bits to spare, and on the terms at either end.
    let last_bits = (LAST_BITS * epsilon / f64::EPSILON) as u64 - 1;
    let mut numbers = argument.iter().filter_map(|x| scalars.coordinates(x)).flatten();
    let must_round = numbers.any(|x| x.to_bits() & last_bits != 0);
    Some((RELATIVE * largest(0)?).max(if must_round {
        LAST_BITS * epsilon * largest(2)?
    } else {
        0.0
    }))
}

/// Whether two values lie within `tolerance`.
#[inline]
pub fn are_near([a, b]: [f64; 2], [c, d]: [f64; 2], tolerance: f64) -> bool {
    size([a - c, b - d]) <= tolerance
}
