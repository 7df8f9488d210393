//! Batches of products modulo x^n ∓ 1, which share one plan.

use alloc::vec::Vec;

use super::nd::check_shapes;
use super::plan::Plan;
use super::wrapped::wrapped;
use crate::buffers::with_capacity;
use crate::coefficients::{Coefficients, Kind};
use crate::error::{Error, Result};
use crate::job::{Job, Wrap};
use crate::method::requests::Request;
use crate::plan::Goal;
use crate::processor::Processor;
use crate::setting::Setting;
use crate::spectra::Spectra;
use crate::tuning::{POLLED_STEPS, POLLED_WORDS};

/// [`mul_cyclic`](crate::mul_cyclic) of each row of `a` by its own row of `b`, one after another.
///
/// A shape is the number of rows and the length of each. A single row meets every row of the other operand. Where rows
/// are short, this is quicker than a call for each.
///
/// ```
/// let ring = tft_poly::Modulo::new(100)?;
/// let rows = tft_poly::mul_cyclic_rows(&ring, &[1, 2, 3, 0, 0, 1], [2, 3], &[4, 5], [1, 2], 3)?;
/// assert_eq!(rows, [19, 13, 22, 5, 0, 4]);
/// # Ok::<(), tft_poly::Error>(())
/// ```
///
/// # Errors
/// [`Error::WrongShape`], [`Error::UnequalBatches`], [`Error::ShapeOverflow`], and as for
/// [`mul_cyclic`](crate::mul_cyclic). The degree of an overflow is its place in the result.
pub fn mul_cyclic_rows<R: Coefficients + ?Sized>(
    ring: &R,
    a: &[R::Value],
    a_shape: [usize; 2],
    b: &[R::Value],
    b_shape: [usize; 2],
    n: usize,
) -> Result<Vec<R::Value>> {
    wrapped_rows(ring.product_setting(), [a, b], [a_shape, b_shape], n, Wrap::Cyclic)
}

/// [`mul_cyclic_rows`] modulo x^n + 1.
///
/// # Errors
/// As for [`mul_cyclic_rows`].
pub fn mul_negacyclic_rows<R: Coefficients + ?Sized>(
    ring: &R,
    a: &[R::Value],
    a_shape: [usize; 2],
    b: &[R::Value],
    b_shape: [usize; 2],
    n: usize,
) -> Result<Vec<R::Value>> {
    wrapped_rows(ring.product_setting(), [a, b], [a_shape, b_shape], n, Wrap::Negacyclic)
}

fn wrapped_rows<K: Kind + ?Sized>(
    setting: Setting<K>,
    operands: [&[K::Value]; 2],
    shapes: [[usize; 2]; 2],
    n: usize,
    wrap: Wrap,
) -> Result<Vec<K::Value>> {
    check_shapes(operands.map(<[_]>::len), [&shapes[0], &shapes[1]])?;
    let count = row_count(shapes)?;
    if count == 1 {
        return wrapped(setting, operands[0], operands[1], n, wrap);
    }
    let len = count.checked_mul(n).ok_or(Error::ShapeOverflow { axis: 1 })?;
    let mut out = with_capacity(len)?;
    if len == 0 {
        return Ok(out);
    }
    let plan = shared_plan(setting, operands, shapes.map(|[_, len]| len), n, wrap);
    // A stop can take a tenth as long to poll as a short row does to multiply.
    let processor = Processor::serial(setting.processor.set);
    let planned =
        if n <= POLLED_WORDS / POLLED_STEPS { Setting { processor, ..setting } } else { setting };
    for i in 0..count {
        setting.processor.poll_at(i)?;
        let [a, b] = [0, 1].map(|side| {
            let [rows, len] = shapes[side];
            &operands[side][i.min(rows - 1) * len..][..len]
        });
        let row = match &plan {
            Some(plan) => plan.multiply(planned, a, b),
            None => wrapped(setting, a, b, n, wrap),
        };
        out.append(&mut row.map_err(|error| error.counted_from(i * n))?);
    }
    Ok(out)
}

/// How many rows the result has, if the operands have these `shapes`.
#[inline]
fn row_count(shapes: [[usize; 2]; 2]) -> Result<usize> {
    match shapes.map(|[rows, _]| rows) {
        [1, rows] | [rows, 1] => Ok(rows),
        [a, b] if a == b => Ok(a),
        [a, b] => Err(Error::UnequalBatches { axis: 0, a, b }),
    }
}

/// The plan for all rows of these `lens`, if they are multiplied soonest with no padding. It allows for the largest
/// values in the whole operands.
fn shared_plan<K: Kind + ?Sized>(
    setting: Setting<K>,
    values: [&[K::Value]; 2],
    [a, b]: [usize; 2],
    n: usize,
    wrap: Wrap,
) -> Option<Plan<K>> {
    let whole = Job::whole(a, b);
    if a.max(b) > n || whole.len <= n {
        return None;
    }
    let spectra = &Spectra::None;
    let wrapping = Request { job: Job { len: n, ..whole }, values, spectra };
    let plan = Plan::cheapest(setting, &wrapping, Goal::Wrapped(wrap), f64::INFINITY)?;
    let first = Request { job: whole, values: [&values[0][..a], &values[1][..b]], spectra };
    Plan::cheapest(setting, &first, Goal::Product, plan.cost).is_none().then_some(plan)
}
