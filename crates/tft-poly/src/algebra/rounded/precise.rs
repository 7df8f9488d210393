//! Products of polynomials in twice the precision of a double.

use alloc::vec::Vec;
use core::ops::Range;

use super::floats::inside_zeros;
use crate::error::Result;
use crate::job::Job;
use crate::method::{accurate, schoolbook};
use crate::processor::Processor;
use crate::scalars::Doubled;
use crate::scalars::float::Precise;
use crate::tuning::{PRECISE_TERM, TRIVIAL_TERMS};

/// The coefficients of a·b in `range`, as far as there are any. Each is off by at most
/// [`Precise::ERROR`] times the number of its products, times the sum of their moduli.
#[inline]
pub fn product(
    processor: Processor,
    a: &[Precise],
    b: &[Precise],
    range: Range<usize>,
) -> Result<Vec<Precise>> {
    inside_zeros(
        Job::of(a, b).within(range),
        Precise::default(),
        |x| x.is_zero(),
        |job| {
            let budget = PRECISE_TERM * job.pair_count();
            if job.short() > TRIVIAL_TERMS
                && let Some(product) =
                    accurate::real_or_complex(processor, job, budget, |z| z.0, Precise)?
            {
                return Ok(product);
            }
            schoolbook::multiply(&Doubled, processor, job)
        },
    )
}
