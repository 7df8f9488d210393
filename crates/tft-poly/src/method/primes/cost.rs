//! How many primes a product takes, and what it costs modulo all of them.

use tft_rings::InstructionSet;

use super::accumulate::stores_residues;
use super::combine::shortfall;
use super::family::{Basis, Family, MAX_PRIMES, Primes};
use crate::job::{Lengths, Wrap};
use crate::method::transform::{KernelModel, Layout, Scratch};
use crate::method::words::{Target, bound};
use crate::plan::costs::{Class, OtherCosts};
use crate::plan::{Goal, MAX_PAIRS, Planner};
use crate::spectra::WordSpectra;
use crate::tuning::{FREE_SCRATCH, L2_STRIP, LONG};

/// No kernel has a shorter node.
const LEAST_NODE: usize = 16;

/// What wide primes take per coefficient: a numerator, rounding, a share, and a part of a spectrum.
const WIDE_BYTES: usize = 13;

/// Whether what a kernel has offered is sure to beat even one narrow prime.
#[inline]
pub fn outruns_primes<M: Copy>(model: &KernelModel, planner: &Planner<M>, job: Lengths) -> bool {
    let share = planner.costs.kernel(Class::Bits30).level / model.costs.level;
    job.whole_len() <= model.limits.max_product
        && planner.cost().is_finite()
        && !planner.considers(planner.costs.other.prime + share * planner.cost())
}

/// Offers the fewest primes of each family that suffice for words of the `largest` magnitudes.
pub fn offer(
    planner: &mut Planner<Primes>,
    job: Lengths,
    target: Target,
    largest: [u64; 2],
    spectra: &WordSpectra,
) {
    for family in [Family::Narrow, Family::Wide] {
        planner.among(
            |basis| (family, basis),
            |planner| offer_family(planner, job, target, largest, family, spectra),
        );
    }
}

pub fn offer_family(
    planner: &mut Planner<Basis>,
    job: Lengths,
    target: Target,
    largest: [u64; 2],
    family: Family,
    spectra: &WordSpectra,
) {
    let costs = &planner.costs.other;
    let goal = planner.goal;
    let (bound, results, len) = match goal {
        Goal::Sums(work) => {
            let longest = Lengths::whole(MAX_PAIRS * work.span, usize::MAX);
            (bound(longest, largest), f64::from(work.sums), work.span)
        }
        Goal::Product | Goal::Factor | Goal::Wrapped(_) => (bound(job, largest), 1.0, job.len),
    };
    let is_signed = target == Target::Signed || goal == Goal::Wrapped(Wrap::Negacyclic);
    let width = if is_signed { 2.0 * bound } else { bound };
    let Some(count @ ..=MAX_PRIMES) = family.fewest(width, 0, shortfall) else { return };
    let is_stored = match family {
        Family::Narrow => matches!(target, Target::Narrow(_)),
        Family::Wide => target != Target::Signed,
    };
    // Wide residues take a long product past two outputs of memory, unless a single prime's are
    // made in the output. Only IFMA's speed, or the narrow primes' lack of roots, is worth that.
    let has_room = family == Family::Narrow
        || count == 1
        || target == Target::Packed
        || !goal.is_plain()
        || planner.set == InstructionSet::Avx512Ifma
        || !(FREE_SCRATCH / WIDE_BYTES..=1 << 26).contains(&job.whole_len());
    let each =
        numerator_cost(costs, target, family, count) * len as f64 + costs.prime * count as f64;
    let estimate = Estimate {
        family,
        count,
        // Even stored residues never repay the definition modulo each prime.
        making: Some(if is_stored { 0.0 } else { costs.reading }),
        scratch: family.scratch_for(target),
        has_room,
        overhead: results * each,
    };
    estimate.offer(planner, job, spectra);
}

/// Making one coefficient from its residues modulo `count` primes.
fn numerator_cost(costs: &OtherCosts, target: Target, family: Family, count: usize) -> f64 {
    let sum = target.sum_cost(costs);
    let each = match (family, target) {
        (Family::Narrow, _) => costs.narrow_numerator + sum,
        (Family::Wide, _) if count == 1 => costs.half_word_sum + sum / 2.0,
        (Family::Wide, Target::Limbs | Target::Packed) => costs.wide_numerator + sum,
        (Family::Wide, _) => costs.wide_numerator + 2.0 * sum,
    };
    count as f64 * each + if count > 1 { sum } else { 0.0 }
}

/// A product modulo `count` primes, before its layout is chosen.
pub struct Estimate {
    pub family: Family,
    pub count: usize,
    /// What each term of an operand costs to read, unless residues are stored.
    pub making: Option<f64>,
    pub scratch: Scratch,
    /// Whether there is memory for the residues of all coefficients at once.
    pub has_room: bool,
    /// What is spent outside the kernels.
    pub overhead: f64,
}

impl Estimate {
    fn fits_in_memory(&self, job: Lengths, layout: Layout) -> bool {
        let Layout::Windows { node, .. } = layout else { return self.has_room };
        // Windows keep a spectrum for every prime, beside a node and a piece's numerators and shares.
        let words = (self.count + 1) * node + (node + L2_STRIP) / 4 * 5;
        let allowed = if self.family == Family::Narrow { job.len / 2 * 3 } else { job.len };
        words <= allowed || job.len < job.whole_len().max(LONG) || self.scratch.is_ample()
    }

    /// Offers each layout.
    pub fn offer(&self, planner: &mut Planner<Basis>, job: Lengths, spectra: &WordSpectra) {
        let Self { family, count, making, scratch, overhead, .. } = *self;
        let costs = planner.costs.kernel(family.class());
        let goal = planner.goal;
        let is_promising = |floor: f64| {
            let floor =
                if making.is_none() { floor.min(costs.term * job.pair_count()) } else { floor };
            planner.considers(overhead + if goal.is_plain() { count as f64 * floor } else { 0.0 })
        };
        if !is_promising(costs.floor(job, LEAST_NODE, 2.0)) {
            return;
        }
        let words =
            if family == Family::Narrow { spectra.narrow.len() } else { spectra.wide.len() };
        let known = if words >= count * spectra.points { spectra.points } else { 0 };
        let model =
            KernelModel { making, ..KernelModel::new(costs, family.limits(planner.set, count)) };
        let model = model.knowing(known, goal);
        if !is_promising(model.floor(job)) {
            return;
        }
        let word = if family == Family::Narrow { 4 } else { 8 };
        let mut offer = |layout, mut cost: f64| {
            if !self.fits_in_memory(job, layout) {
                return;
            }
            if let Some(making) = making.filter(|_| stores_residues(job, layout, scratch, word)) {
                cost = KernelModel { making: None, ..model }.whole(job, scratch)
                    + making * (job.a + job.b) as f64;
            }
            planner.offer(Basis { count, layout }, overhead + count as f64 * cost);
        };
        if making.is_none() {
            offer(Layout::Direct, model.direct(job));
        }
        model.transforms(goal, job, scratch, &mut offer);
    }
}
