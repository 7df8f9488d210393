//! Whether the integers of a product will fit in memory. One that does not would abort the process.

use num_bigint::BigInt;

use super::sizes::Sizes;
use crate::buffers::{collected, room_for};
use crate::error::Result;
use crate::job::Job;
use crate::method::signed;
use crate::processor::Processor;

/// Refuses a product whose coefficients do not fit.
pub fn check_room(processor: Processor, job: Job<&[BigInt]>) -> Result<()> {
    if room_for(quick_bound(job)).is_err() {
        room_for(bits_due_to_a(processor, job)? + bits_due_to_a(processor, job.swapped())?)?;
    }
    Ok(())
}

/// A coefficient is no wider than the widest two together. And each limb of an operand, past the first
/// of its coefficient, widens at most one for each term of the other.
fn quick_bound(job: Job<&[BigInt]>) -> f64 {
    let [a, b] = [job.a, job.b].map(Sizes::of);
    let widening = |x: Sizes, y: Sizes| (x.limbs as f64 - x.count as f64) * y.count as f64;
    let terms = 64.0 * (3.0 * job.len as f64 + widening(a, b) + widening(b, a));
    terms.min(job.len as f64 * (a.bits + b.bits) as f64)
}

/// The sum over the coefficients of the width of the widest term of a in each, to within a factor of 2.
///
/// Many pairs may meet in one coefficient, which the quick bound cannot see. Here, for each class of
/// widths, a product of zeros and ones tells which coefficients a term of that width or more reaches.
fn bits_due_to_a(processor: Processor, job: Job<&[BigInt]>) -> Result<f64> {
    let wider_than = |bits, x: &[BigInt]| collected(x.iter().map(|x| i64::from(x.bits() > bits)));
    let b = wider_than(0, job.b)?;
    let mut total = 0.0;
    let mut counted_bits = 0;
    for class in Sizes::by_class(job.a) {
        let a = wider_than(counted_bits, job.a)?;
        let meetings =
            signed::product(processor, Job { is_square: false, ..job.on(&a[..], &b[..]) })?;
        let reached = meetings.iter().filter(|&&count| count > 0).count();
        total += reached as f64 * (class.bits - counted_bits) as f64;
        counted_bits = class.bits;
    }
    Ok(total)
}
