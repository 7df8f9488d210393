//! The methods for real coefficients.

use tft_core::internal::subtrees;

use super::costs::Class;
use super::{Method, Planner};
use crate::job::Lengths;

/// No kernel's shortest node holds more reals than this.
const MIN_PERIOD: usize = 128;

/// The definition takes this many coefficients at a time, so that they stay in cache.
pub const STRIP: usize = 1024;

/// `is_known` tells whether the spectrum of `b` modulo x^L + 1 is.
pub fn offer(planner: &mut Planner, job: Lengths, is_known: impl Fn(usize) -> bool) {
    let (costs, kernel) = (&planner.costs.other, planner.costs.kernel(Class::Doubles));
    let rows = job.short() as f64 * job.len.min(job.long()).div_ceil(STRIP) as f64;
    let writing = costs.direct + costs.real_pass * job.len as f64;
    planner.offer(Method::Direct, writing + costs.real_term * job.terms() + costs.real_row * rows);
    if !planner.considers(costs.reals) {
        return;
    }

    let reading = |terms: usize, period: usize| costs.real_pass * terms.max(period) as f64;
    let spectrum = |terms, period| kernel.transform(period / 2) + reading(terms, period);
    let residue = |terms, period| {
        kernel.convolution(period / 2) + reading(terms, period) + reading(0, period)
    };
    let power = |len: usize| len.next_power_of_two().max(MIN_PERIOD);
    let (rounded, cyclic) =
        (job.product().next_multiple_of(power(job.product() / 16)), power(job.period()));
    for period in [cyclic].into_iter().chain((rounded < cyclic).then_some(rounded)) {
        let residues = subtrees(0, period).map(|node| {
            let is_free = job.is_square || is_known(node.len);
            residue(job.a, node.len) + if is_free { 0.0 } else { spectrum(job.b, node.len) }
        });
        let joining = reading(0, period) * f64::from(period.count_ones() - 1) / 2.0;
        let cost = costs.reals + writing + joining + residues.sum::<f64>();
        planner.offer(Method::Halved { period, step: job.len }, cost);
    }
    let periods = (0..9).map_while(|doublings| power(job.short() + 1).checked_mul(1 << doublings));
    for period in periods.take_while(|&period| period < job.period()) {
        let (step, is_free) = (period - job.short() + 1, job.b <= job.a && is_known(period));
        let pieces = job.len.div_ceil(step) as f64 * (costs.allocation + residue(0, period));
        let cost = costs.reals + writing + pieces + if is_free { 0.0 } else { spectrum(0, period) };
        if step < job.len {
            planner.offer(Method::Halved { period, step }, cost);
        }
    }
}
