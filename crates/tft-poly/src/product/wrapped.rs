//! Products modulo x^n ∓ 1, for every kind of coefficient.

use alloc::vec::Vec;

use super::plan::Multiplication;
use crate::buffers::{filled, truncated, with_capacity};
use crate::coefficients::{Coefficients, Kind};
use crate::error::Result;
use crate::job::{Job, Wrap};
use crate::plan::{Call, Goal};
use crate::processor::Processor;
use crate::scalars::elementwise::Elementwise;
use crate::setting::Setting;

/// The product modulo x^n − 1: exactly `n` coefficients, for any `n` and operands of any lengths.
///
/// At a power of two, word moduli and rings with enough roots of unity take one transform of length
/// `n` for each operand and one back, with no padding. `Int64`, `Integers`, `Reals` and all other
/// cases take the whole product, and fold it.
///
/// ```
/// let ring = tft_poly::Modulo::new(100)?;
/// assert_eq!(tft_poly::mul_cyclic(&ring, &[1, 2, 3], &[4, 5], 3)?, [19, 13, 22]);
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// As for [`mul`](crate::mul). Only a coefficient that is returned can overflow.
pub fn mul_cyclic<R: Coefficients + ?Sized>(
    ring: &R,
    a: &[R::Value],
    b: &[R::Value],
    n: usize,
) -> Result<Vec<R::Value>> {
    wrapped(ring.product_setting(), a, b, n, Wrap::Cyclic)
}

/// The product modulo x^n + 1, as lattice cryptography uses, and otherwise like [`mul_cyclic`].
///
/// ```
/// let ring = tft_poly::Fp32::new(3329)?;
/// assert_eq!(tft_poly::mul_negacyclic(&ring, &[1, 2, 3], &[4, 5], 3)?, [3329 - 11, 13, 22]);
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// As for [`mul_cyclic`].
pub fn mul_negacyclic<R: Coefficients + ?Sized>(
    ring: &R,
    a: &[R::Value],
    b: &[R::Value],
    n: usize,
) -> Result<Vec<R::Value>> {
    wrapped(ring.product_setting(), a, b, n, Wrap::Negacyclic)
}

/// The product modulo x^n ∓ 1.
pub fn wrapped<K: Kind + ?Sized>(
    setting: Setting<K>,
    a: &[K::Value],
    b: &[K::Value],
    n: usize,
    wrap: Wrap,
) -> Result<Vec<K::Value>> {
    let Setting { kind, processor, .. } = setting;
    let given = Job::of(a, b);
    if n == 0 || given.len == 0 {
        return filled(kind.zero(), n);
    }
    // Allocating first refuses an absurd length promptly.
    let padded = (given.len < n).then(|| with_capacity(n)).transpose()?;
    let with_care = |processor: Processor| {
        kind.wrapped_with_care(processor, Job { len: n, ..given }, wrap).transpose()
    };
    if let Some(product) = processor.latched(with_care)? {
        return Ok(product);
    }
    let each = Elementwise { ring: kind, processor };
    let a = &*each.folded(a, n, wrap)?;
    let b = if given.is_square { a } else { &*each.folded(b, n, wrap)? };
    let mut whole = Multiplication::within(setting, Job::of(a, b));
    let mut wrapping = Multiplication::within(setting, Job { len: n, ..whole.job });

    let at_once =
        (whole.job.len > n).then(|| wrapping.plan_below(Goal::Wrapped(wrap), f64::INFINITY));
    let mut product = match at_once.flatten() {
        None => whole.multiply()?,
        Some(plan) => match whole.plan_below(Goal::Product, plan.cost) {
            Some(cheaper) => whole.run(cheaper.method)?,
            None => return wrapping.run(plan.method),
        },
    };
    if let Some(mut padded) = padded {
        padded.append(&mut product);
        padded.resize(n, kind.zero());
        return Ok(padded);
    }
    each.fold(&mut product, n, wrap);
    truncated(product, n)
}
