//! Which nodes a product of rows can take, and what each choice costs.

use tft_rings::internal::LEAST_REALS;

use crate::job::{Lengths, real};
use crate::plan::Workload;
use crate::plan::costs::OtherCosts;
use crate::processor::Processor;
use crate::spectra::MAX_NODES;
use crate::tuning::{CACHED_REALS, SHARED_WINDOWS, WINDOW_SIZES};

/// Which moduli x^L + 1 a product takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Nodes {
    /// The sum of their lengths.
    pub period: usize,
    /// How many coefficients they give at a time.
    pub step: usize,
}

impl Nodes {
    /// Where to cut a job's coefficients in two, if it has enough windows for threads to share them.
    pub fn middle(self, job: Lengths, processor: Processor) -> Option<usize> {
        let is_shared = job.len / SHARED_WINDOWS >= self.step && processor.shares(job.len);
        is_shared.then(|| (job.len / 2).next_multiple_of(self.step))
    }
}

/// How many reals a product works in: the rows of both operands. Windows keep those of one beside their own.
pub fn footprint(rows: usize, period: usize, has_windows: bool) -> usize {
    period * if has_windows { 3 * rows - 1 } else { 2 * rows }
}

/// No product costs less than its `overhead` and two transforms of one row.
pub fn floor(costs: &OtherCosts, overhead: f64, job: Lengths) -> f64 {
    let levels = f64::from(job.short().max(LEAST_REALS).ilog2());
    overhead + 2.0 * (costs.split_node + costs.split_level * levels * real(job.len))
}

/// The work of one product, by the term.
pub struct Model<'a> {
    pub costs: &'a OtherCosts,
    pub rows: usize,
    /// The longest period.
    pub longest: usize,
    /// The cost of a product, whatever its length.
    pub overhead: f64,
    /// The cost per entry of an operand's rows.
    pub cutting: f64,
    /// The cost per coefficient of the product.
    pub gathering: f64,
}

impl Model<'_> {
    /// The cost of transforming one row, on all nodes.
    fn transform(&self, period: usize) -> f64 {
        let costs = self.costs;
        let footprint = real(footprint(self.rows, period, false));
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
        self.overhead + self.gathering * real(coefficients)
    }

    /// The cost of one product on one node, which wraps around it.
    pub fn wrapped(&self, job: Lengths) -> f64 {
        let b = if job.is_square { 0.0 } else { self.operand(job.b, job.len) };
        self.fixed(job.len) + b + self.piece(job.a, job.len)
    }

    /// The cost of some sums, whose operands are half as long as their period, on the whole.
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
        if job.period() <= self.longest {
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
        let periods = (0..WINDOW_SIZES).map_while(|doublings| {
            power(job.short().min(self.longest) + 1).checked_mul(1 << doublings)
        });
        for period in periods.take_while(|&period| period < job.period().min(self.longest)) {
            let step = period - job.short() + 1;
            let is_free = job.b <= job.a && is_known(period);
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
