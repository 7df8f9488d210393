//! How many primes a product takes, and what it costs modulo all of them.

use tft_core::internal::Limits;
use tft_rings::InstructionSet;
use tft_rings::internal::{KnownPrimes, Modulus};

use super::costs::Class;
use super::kernel::{KernelModel, LONG, Scratch};
use super::{Family, Layout, Planner, Primes};
use crate::job::Lengths;

/// Windows take about this many coefficients at a time through all the primes, so that their sums
/// stay in L2.
pub const PIECE: usize = 1 << 14;

/// How much of the spectrum of `b` is known already, modulo the first primes of a family.
#[derive(Clone, Copy)]
pub struct Known {
    /// `None` stands for either.
    pub family: Option<Family>,
    pub count: usize,
    pub len: usize,
}

impl Known {
    pub const NOTHING: Self = Self { family: None, count: 0, len: 0 };

    /// What a `Prepared` factor is planned for.
    pub const ALL: Self = Self { family: None, count: usize::MAX, len: usize::MAX };
}

/// The running sum of shares is a byte, and counts 2^this to the whole. It holds all shares but
/// the last, each below a whole.
pub const fn share_bits(count: usize) -> u32 {
    8 - count.saturating_sub(1).next_power_of_two().ilog2()
}

/// How far the sum of `count` shares can fall short, as `method::primes::accumulate` proves.
pub const fn shortfall(count: usize) -> f64 {
    (1.05 * count as f64 - 1.0) / (1 << share_bits(count)) as f64
}

/// Whether the operands' residues are written out for each prime. If not, they are made as they
/// are read, once for each node, which takes no memory.
pub fn stores_residues(job: Lengths, layout: Layout, scratch: Scratch) -> bool {
    layout == Layout::Whole && (job.product() < LONG || scratch.is_ample())
}

impl Family {
    pub(crate) fn primes(self) -> &'static [Modulus] {
        match self {
            Self::Narrow => u32::PRIMES,
            Self::Wide => u64::PRIMES,
        }
    }

    /// The fewest primes that tell apart the integers of an interval of `width`·2^`exponent`, if
    /// the share `margin(count)` of their product is lost.
    #[inline]
    pub(crate) fn fewest(
        self,
        mut width: f64,
        mut exponent: u64,
        margin: impl Fn(usize) -> f64,
    ) -> Option<usize> {
        // The power of two comes in a little at a time, as the whole may not be a float.
        let suffices = |(i, p): (usize, &Modulus)| {
            let step = exponent.min(32);
            (width, exponent) = (width * (1_u64 << step) as f64 / p.get() as f64, exponent - step);
            // The last term is far more than the rounding errors here and in the width.
            exponent == 0 && width < 1.0 - margin(i + 1) - 1e-12
        };
        self.primes().iter().enumerate().position(suffices).map(|last| last + 1)
    }

    /// Those of the last of `count` primes, which has the fewest roots.
    pub(crate) fn limits(self, set: InstructionSet, count: usize) -> Limits {
        match self {
            Self::Narrow => u32::limits(set, count - 1),
            Self::Wide => u64::limits(set, count - 1),
        }
    }

    pub(crate) fn class(self) -> Class {
        match self {
            Self::Narrow => Class::Bits30,
            Self::Wide => Class::Bits50,
        }
    }
}

impl KernelModel {
    /// Whether what this kernel has offered is sure to beat even one narrow prime.
    #[inline]
    pub fn outruns_primes(&self, planner: &Planner, job: Lengths) -> bool {
        let share = planner.costs.kernel(Class::Bits30).level / self.costs.level;
        job.product() <= self.limits.max_product
            && planner.cost().is_finite()
            && !planner.considers(planner.costs.other.prime + share * planner.cost())
    }
}

/// A product modulo `count` primes, before its layout is chosen.
pub struct Basis {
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

impl Basis {
    fn fits_in_memory(&self, job: Lengths, layout: Layout) -> bool {
        let Layout::Windows { node, .. } = layout else { return self.has_room };
        // Windows keep a spectrum for every prime, beside a node and a piece's digits and shares.
        let words = (self.count + 1) * node + (node + PIECE) / 4 * 5;
        let allowed = if self.family == Family::Narrow { job.len / 2 * 3 } else { job.len };
        words <= allowed || job.len < job.product().max(LONG) || self.scratch.is_ample()
    }

    /// Offers each layout, as the method that `wrap` makes of it.
    pub fn offer(
        &self,
        planner: &mut Planner,
        job: Lengths,
        known: Known,
        wrap: impl Fn(Primes) -> super::Method,
    ) {
        let Self { family, count, making, scratch, .. } = *self;
        let overhead = self.overhead + planner.costs.other.prime * count as f64;
        let costs = planner.costs.kernel(family.class());
        let floor =
            |least: f64| if making.is_none() { least.min(costs.term * job.terms()) } else { least };
        if !planner.considers(overhead + count as f64 * floor(costs.floor(job, 16, 2.0))) {
            return;
        }
        let known = if known.family.is_none_or(|own| own == family) && known.count >= count {
            known.len
        } else {
            0
        };
        let model = KernelModel { costs, limits: family.limits(planner.set, count), known, making };
        if !planner.considers(overhead + count as f64 * floor(model.floor(job))) {
            return;
        }
        let mut offer = |layout, mut cost: f64| {
            if !self.fits_in_memory(job, layout) {
                return;
            }
            if let Some(making) = making.filter(|_| stores_residues(job, layout, scratch)) {
                cost = KernelModel { making: None, ..model }.whole(job, scratch)
                    + making * (job.a + job.b) as f64;
            }
            planner.offer(wrap(Primes { family, count, layout }), overhead + count as f64 * cost);
        };
        if making.is_none() {
            offer(Layout::Direct, model.direct(job));
        }
        model.transforms(job, scratch, &mut offer);
    }
}
