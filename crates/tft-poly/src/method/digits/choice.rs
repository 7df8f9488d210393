//! How many digits words are cut into.

use tft_rings::internal::{LEAST_REALS, MAX_ROWS};

use super::gather::{NARROW, is_gathered};
use super::norms::{fits_in_scratch, is_likely, is_sure};
use crate::job::{Lengths, Wrap, real};
use crate::method::rows::{Entries, Model, Nodes, Rows, floor};
use crate::method::words::Target;
use crate::plan::costs::OtherCosts;
use crate::plan::{Goal, MAX_PAIRS, Planner, Workload};
use crate::processor::Processor;
use crate::spectra::{Cut, DigitSpectra};
use crate::tuning::DIGIT_SCRATCH;

/// Digits of this many bits are exact as doubles, even when sixteen are folded onto each other.
const WIDEST: u32 = 48;

/// A way to multiply words by their digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Digits {
    pub(super) cut: Cut,
    pub(super) nodes: Nodes,
}

impl Digits {
    pub(super) fn rows(self, processor: Processor) -> Rows {
        Rows {
            entries: Entries::Digits,
            count: self.cut.count,
            period: self.nodes.period,
            processor,
        }
    }
}

/// A job on words, whose centred magnitudes are at most these `sizes`.
struct WordJob<'a> {
    job: Lengths,
    target: Target,
    sizes: [u64; 2],
    costs: &'a OtherCosts,
}

/// Offers the fewest digits that are likely to do, for words of the `largest` magnitudes.
pub fn offer(
    planner: &mut Planner<Digits>,
    job: Lengths,
    target: Target,
    largest: [u64; 2],
    known: Option<&DigitSpectra>,
) {
    let costs = &planner.costs.other;
    if planner.considers(floor(costs, costs.digits, job))
        && let [Some(a), Some(b)] = largest.map(|x| target.centred(x))
    {
        let words = WordJob { job, target, sizes: [a, b], costs };
        match planner.goal {
            Goal::Product | Goal::Factor => words.offer_products(planner, known),
            Goal::Wrapped(Wrap::Negacyclic) => words.offer_wrapped(planner),
            Goal::Wrapped(Wrap::Cyclic) => {}
            Goal::Sums(work) => words.offer_sums(planner, work),
        }
    }
}

impl WordJob<'_> {
    fn bits(&self) -> u32 {
        (self.sizes[0].max(self.sizes[1]).max(2) - 1).ilog2() + 2
    }

    /// The coarsest cut that `passes`.
    fn coarsest(&self, passes: impl Fn(Cut) -> bool) -> Option<Cut> {
        let mut cuts = (1..=MAX_ROWS).map(|count| Cut { bits: self.bits(), count });
        cuts.find(|&cut| cut.width() <= WIDEST && passes(cut))
    }

    fn model(&self, cut: Cut) -> Model<'_> {
        let Self { costs, target, .. } = *self;
        let each = if target.is_at_most(NARROW) { costs.narrow_gather } else { costs.wide_gather };
        Model {
            costs,
            rows: cut.count,
            longest: DIGIT_SCRATCH,
            overhead: costs.digits,
            cutting: costs.digit,
            gathering: each * real(2 * cut.count),
        }
    }

    fn digit_sizes(&self, cut: Cut) -> [f64; 2] {
        self.sizes.map(|size| cut.largest().min(size as f64))
    }

    fn is_gathered(&self, cut: Cut) -> bool {
        is_gathered(cut.count, self.job.short(), self.digit_sizes(cut))
    }

    fn is_likely(&self, cut: Cut, period: usize) -> bool {
        is_likely(self.job, period, cut.count, self.digit_sizes(cut)) && self.is_gathered(cut)
    }

    /// Where the bound fails, ever more digits are tried, up to some that are sure to pass.
    fn has_room(&self, cut: Cut, Nodes { period, step }: Nodes) -> bool {
        let terms = [self.job.a, self.job.b].map(|len| len.min(period));
        let serves = |cut: &Cut| {
            fits_in_scratch(cut.count, period, step < self.job.len) && self.is_gathered(*cut)
        };
        let cuts = (cut.count..=MAX_ROWS).map(|count| Cut { count, ..cut });
        cuts.take_while(serves).any(|cut| is_sure(cut, terms, period, 1))
    }

    fn offer_products(&self, planner: &mut Planner<Digits>, known: Option<&DigitSpectra>) {
        let known = known.filter(|known| known.cut.bits >= self.bits());
        // Tells whether the cut is fine enough for every period that could win.
        let mut offer = |cut: Cut| {
            let is_factor = planner.goal == Goal::Factor;
            let mut is_enough = true;
            let is_known =
                |period| is_factor || known.is_some_and(|known| known.serves(cut, period));
            self.model(cut).layouts(self.job, is_known, |nodes, cost| {
                if planner.considers(cost) {
                    let is_likely = self.is_likely(cut, nodes.period);
                    is_enough &= is_likely;
                    if is_likely && self.has_room(cut, nodes) {
                        planner.offer(Digits { cut, nodes }, cost);
                    }
                }
            });
            is_enough
        };
        if let Some(known) = known {
            offer(known.cut);
        }
        let shortest = self.job.short().clamp(LEAST_REALS, DIGIT_SCRATCH);
        if let Some(cut) = self.coarsest(|cut| self.is_likely(cut, shortest))
            && !offer(cut)
        {
            offer(cut.finer());
        }
    }

    fn offer_wrapped(&self, planner: &mut Planner<Digits>) {
        let period = self.job.len;
        if period.is_power_of_two()
            && (LEAST_REALS..DIGIT_SCRATCH).contains(&period)
            && let Some(cut) = self.coarsest(|cut| self.is_likely(cut, period))
            && self.has_room(cut, Nodes { period, step: period })
        {
            planner.offer(
                Digits { cut, nodes: Nodes { period, step: period } },
                self.model(cut).wrapped(self.job),
            );
        }
    }

    /// The coefficients are not kept, so there is nothing to fall back on.
    fn offer_sums(&self, planner: &mut Planner<Digits>, work: Workload) {
        let period = work.span.clamp(LEAST_REALS, DIGIT_SCRATCH).next_power_of_two();
        if let Some(cut) = self.coarsest(|cut| is_sure(cut, [work.span; 2], period, MAX_PAIRS))
            && fits_in_scratch(cut.count, period, false)
            && is_gathered(cut.count, MAX_PAIRS * work.span, [cut.largest(); 2])
        {
            planner.offer(
                Digits { cut, nodes: Nodes { period, step: period } },
                self.model(cut).sums(work, period),
            );
        }
    }
}
