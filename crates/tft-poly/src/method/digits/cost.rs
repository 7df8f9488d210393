//! Which nodes a product of rows can take, and what each choice costs.

use tft_rings::internal::LEAST_REALS;

use super::norms::footprint;
use crate::job::{Lengths, real};
use crate::plan::Workload;
use crate::plan::costs::OtherCosts;
use crate::spectra::MAX_NODES;
use crate::tuning::{CACHED_REALS, DIGIT_SCRATCH, WINDOW_SIZES};

/// Which moduli x^L + 1 a product takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Nodes {
    /// The sum of their lengths.
    pub period: usize,
    /// How many coefficients they give at a time.
    pub step: usize,
}

/// No product costs less than two transforms of one row.
pub(super) fn floor(costs: &OtherCosts, job: Lengths) -> f64 {
    let levels = f64::from(job.short().max(LEAST_REALS).ilog2());
    costs.digits + 2.0 * (costs.split_node + costs.split_level * levels * real(job.len))
}

/// The work of one product, by the term.
pub(super) struct Model<'a> {
    pub costs: &'a OtherCosts,
    pub rows: usize,
    /// Per digit of an operand.
    pub cutting: f64,
    /// Per coefficient of the product.
    pub gathering: f64,
}

impl Model<'_> {
    /// Of one row, on all nodes.
    fn transform(&self, period: usize) -> f64 {
        let (costs, footprint) = (self.costs, real(footprint(self.rows, period, false)));
        let far = if footprint > CACHED_REALS { costs.split_far_level } else { 0.0 };
        let nodes = f64::from(period.count_ones());
        let level = costs.split_level * f64::from(period.ilog2()) + far;
        nodes * costs.split_node + real(period) * (level + costs.split_fold * (nodes - 1.0))
    }

    fn operand(&self, terms: usize, period: usize) -> f64 {
        real(self.rows) * (self.transform(period) + self.cutting * real(terms))
    }

    fn products(&self, period: usize) -> f64 {
        self.costs.split_term * real(self.rows * self.rows * period)
    }

    fn result(&self, period: usize) -> f64 {
        real(2 * self.rows - 1) * self.transform(period)
    }

    fn piece(&self, terms: usize, period: usize) -> f64 {
        self.operand(terms, period) + self.products(period) + self.result(period)
    }

    fn fixed(&self, coefficients: usize) -> f64 {
        self.costs.digits + self.gathering * real(coefficients)
    }

    /// One product on one node, which wraps around it.
    pub fn wrapped(&self, job: Lengths) -> f64 {
        let b = if job.is_square { 0.0 } else { self.operand(job.b, job.len) };
        self.fixed(job.len) + b + self.piece(job.a, job.len)
    }

    /// Operands are half as long as their period, on the whole.
    pub fn sums(&self, work: Workload, period: usize) -> f64 {
        f64::from(work.operands) * (self.fixed(0) / 2.0 + self.operand(period / 2, period))
            + f64::from(work.products) * self.products(period)
            + f64::from(work.sums) * (self.fixed(work.span) + self.result(period))
    }

    /// Tells `offer` of the nodes that serve a job, with their cost. `is_known` says for which period
    /// the spectrum of `b` costs nothing.
    pub fn layouts(
        &self,
        job: Lengths,
        is_known: impl Fn(usize) -> bool,
        mut offer: impl FnMut(Nodes, f64),
    ) {
        let fixed = self.fixed(job.len);
        let power = |len: usize| len.checked_next_power_of_two().unwrap_or(len).max(LEAST_REALS);
        if job.period() <= DIGIT_SCRATCH {
            let mut last = 0;
            for bits in 0..MAX_NODES {
                let period = match bits {
                    0 => power(job.period()),
                    _ => job
                        .whole_len()
                        .next_multiple_of((power(job.whole_len()) >> (bits + 1)).max(LEAST_REALS)),
                };
                if bits == 0 || period < last {
                    let b = if job.is_square || is_known(period) {
                        0.0
                    } else {
                        self.operand(job.b, period)
                    };
                    offer(Nodes { period, step: job.len }, fixed + b + self.piece(job.a, period));
                    last = period;
                }
            }
        }
        let periods = (0..WINDOW_SIZES)
            .map(|doublings| power(job.short().min(DIGIT_SCRATCH) + 1) << doublings);
        for period in periods.take_while(|&period| period < job.period().min(DIGIT_SCRATCH)) {
            let (step, is_free) = (period - job.short() + 1, job.b <= job.a && is_known(period));
            let b = if is_free { 0.0 } else { self.operand(job.short(), period) };
            if step < job.len {
                offer(
                    Nodes { period, step },
                    fixed + b + real(job.len.div_ceil(step)) * self.piece(period, period),
                );
            }
        }
    }
}
