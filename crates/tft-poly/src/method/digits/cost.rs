//! How many digits and which nodes a product takes, and what it costs.

use tft_core::internal::subtrees;
use tft_rings::internal::{LEAST_REALS, MAX_ROWS, error_bound};

use crate::job::{Lengths, Wrap, real};
use crate::method::words::Target;
use crate::plan::costs::OtherCosts;
use crate::plan::{Goal, MAX_PAIRS, Planner};
use crate::spectra::{Cut, DigitSpectra, MAX_NODES};
use crate::tuning::{CACHED_REALS, DIGIT_SCRATCH, NORM_MARGIN, WINDOW_SIZES};

/// x87 rounds twice, which the bound does not allow for.
const IS_PROVED: bool = !cfg!(all(target_arch = "x86", not(target_feature = "sse2")));

/// Digits of this many bits are exact as doubles, even when sixteen are folded onto each other.
const WIDEST: u32 = 48;

/// Which moduli x^L + 1 a product takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Nodes {
    /// The sum of their lengths.
    pub period: usize,
    /// How many coefficients they give at a time.
    pub step: usize,
}

/// A way to multiply words by their digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Digits {
    pub(super) cut: Cut,
    pub(super) nodes: Nodes,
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
        let (costs, footprint) = (self.costs, real(period * (3 * self.rows - 1)));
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

    /// Tells `offer` of the nodes that serve a job, with their cost. `is_known` says for which period
    /// the spectrum of `b` costs nothing.
    pub fn layouts(
        &self,
        job: Lengths,
        is_known: impl Fn(usize) -> bool,
        mut offer: impl FnMut(Nodes, f64),
    ) {
        let fixed = self.costs.digits + self.gathering * real(job.len);
        let piece = |terms, period| {
            self.operand(terms, period) + self.products(period) + self.result(period)
        };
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
                    offer(Nodes { period, step: job.len }, fixed + b + piece(job.a, period));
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
                    fixed + b + real(job.len.div_ceil(step)) * piece(period, period),
                );
            }
        }
    }
}

/// How large the norms of two operands' rows may be, multiplied, where `terms` such products meet.
pub(super) fn allowed(len: usize, terms: usize) -> f64 {
    0.5 / (error_bound(len, terms) * real(terms))
}

/// Whether operands of evenly spread digits, of these largest sizes, can be expected to pass.
pub(super) fn is_likely(job: Lengths, period: usize, rows: usize, sizes: [f64; 2]) -> bool {
    let terms = real(job.long().min(period)) * real(job.short().min(period));
    let room = allowed(1 << period.ilog2(), rows) * 3.0 / (NORM_MARGIN * sizes[0] * sizes[1]);
    terms <= room * room
}

/// Whether every operand passes, if `pairs` products of so many `terms` are summed. A node of L terms
/// adds up n/L of them at each place.
fn is_sure(cut: Cut, terms: [usize; 2], period: usize, pairs: usize) -> bool {
    subtrees(0, period).all(|node| {
        let [a, b] = terms.map(|n| real(n.div_ceil(node.len)) * real(n));
        // A hundredth less covers the error of `upper_root`.
        let room = 0.99 * allowed(node.len, pairs * cut.count) / (cut.largest() * cut.largest());
        a * b < room * room
    })
}

pub(super) fn fits_in_scratch(rows: usize, period: usize) -> bool {
    IS_PROVED && (3 * rows - 1) * period <= DIGIT_SCRATCH
}

/// Offers the fewest digits that are likely to do, for words of the `largest` magnitudes.
pub fn offer(
    planner: &mut Planner<Digits>,
    job: Lengths,
    target: Target,
    largest: [u64; 2],
    known: Option<&DigitSpectra>,
) {
    let (costs, goal) = (&planner.costs.other, planner.goal);
    if !planner.considers(costs.digits + costs.split_level * 12.0 * real(job.len)) {
        return;
    }
    let sizes = largest.map(|x| target.centred(x));
    let [Some(a), Some(b)] = sizes else { return };
    // A magnitude of 2^(bits − 1) fits.
    let bits = (a.max(b).max(2) - 1).ilog2() + 2;
    let model = |cut: Cut| Model {
        costs,
        rows: cut.count,
        cutting: costs.digit,
        gathering: target.gathering_cost(costs, cut),
    };
    let passes = |cut: Cut, job, period| {
        is_likely(job, period, cut.count, [a, b].map(|size| cut.largest().min(size as f64)))
    };
    // Where the bound fails, ever more digits are tried. Those that are sure to pass must fit too.
    let has_room = |cut: Cut, job: Lengths, period: usize| {
        let terms = [job.long().min(period), job.short().min(period)];
        let fitting = (cut.count..=MAX_ROWS).rev().find(|&count| fits_in_scratch(count, period));
        fitting.is_some_and(|count| is_sure(Cut { count, ..cut }, terms, period, 1))
    };
    let cuts = (1..=MAX_ROWS).map(|count| Cut { bits, count }).filter(|cut| cut.width() <= WIDEST);
    match goal {
        Goal::Sums(work) => {
            let period = work.span.min(DIGIT_SCRATCH).next_power_of_two().max(LEAST_REALS);
            // The coefficients are not kept, so there is nothing to fall back on.
            let sure =
                cuts.into_iter().find(|&cut| is_sure(cut, [work.span; 2], period, MAX_PAIRS));
            if let Some(cut) = sure.filter(|cut| fits_in_scratch(cut.count, period)) {
                let model = model(cut);
                let cost = f64::from(work.operands)
                    * (costs.digits / 2.0 + model.operand(period / 2, period))
                    + f64::from(work.products) * model.products(period)
                    + f64::from(work.sums)
                        * (costs.digits / 2.0
                            + model.result(period)
                            + model.gathering * real(work.span));
                planner.offer(Digits { cut, nodes: Nodes { period, step: period } }, cost);
            }
        }
        Goal::Wrapped(Wrap::Cyclic) => {}
        Goal::Wrapped(Wrap::Negacyclic) | Goal::Product | Goal::Factor => {
            let wraps = !goal.is_plain();
            if wraps && (!job.len.is_power_of_two() || job.len < LEAST_REALS) {
                return;
            }
            // This job is costed as that one is, and takes the same node.
            let shape = if wraps { Lengths { a: 1, b: job.len, ..job } } else { job };
            let least = cuts
                .into_iter()
                .find(|&cut| passes(cut, job, job.short().clamp(LEAST_REALS, DIGIT_SCRATCH)));
            let kept = known.filter(|known| known.cut.bits >= bits);
            let others =
                least.into_iter().flat_map(|cut| [cut, Cut { count: cut.count + 1, ..cut }]);
            for cut in kept.map(|known| known.cut).into_iter().chain(others) {
                let (model, mut is_served) = (model(cut), true);
                let is_known = |period| {
                    goal == Goal::Factor || kept.is_some_and(|known| known.serves(cut, period))
                };
                let extra = if wraps { real(cut.count) * costs.digit * real(job.a) } else { 0.0 };
                model.layouts(shape, is_known, |nodes, cost| {
                    if planner.considers(cost + extra) && (!wraps || nodes.period == job.len) {
                        let is_likely = passes(cut, job, nodes.period);
                        is_served &= is_likely;
                        if is_likely && has_room(cut, job, nodes.period) {
                            planner.offer(Digits { cut, nodes }, cost + extra);
                        }
                    }
                });
                if is_served && Some(cut) == least {
                    break;
                }
            }
        }
    }
}
