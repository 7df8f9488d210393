//! How many primes a product takes, and what it costs modulo all of them.

use tft_core::internal::Limits;
use tft_rings::InstructionSet;
use tft_rings::internal::{KnownPrimes, Modulus};

use super::costs::Class;
use super::kernel::{KernelModel, Scratch};
use super::{Family, Layout, Planner, Primes};
use crate::job::Lengths;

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

impl Family {
    pub(crate) fn primes(self) -> &'static [Modulus] {
        match self {
            Self::Narrow => u32::PRIMES,
            Self::Wide => u64::PRIMES,
        }
    }

    /// The fewest primes that tell apart the integers of an interval of this `width`, if the share
    /// `margin(count)` of their product is lost.
    #[inline]
    pub(crate) fn fewest(self, width: f64, margin: impl Fn(usize) -> f64) -> Option<usize> {
        let mut product = 1.0;
        let suffices = |(i, p): (usize, &Modulus)| {
            product *= p.get() as f64;
            // The last term is far more than the rounding errors here and in the width.
            width < product * (1.0 - margin(i + 1) - 1e-12)
        };
        self.primes().iter().enumerate().position(suffices).map(|last| last + 1)
    }

    /// Those of the last of `count` primes, which has the fewest roots.
    pub(crate) fn limits(self, set: InstructionSet, count: usize) -> Limits {
        let mut limits = None;
        match self {
            Self::Narrow => u32::with_kernel(set, count - 1, &mut |k| limits = Some(k.limits())),
            Self::Wide => u64::with_kernel(set, count - 1, &mut |k| limits = Some(k.limits())),
        }
        limits.expect("every prime has a kernel")
    }

    pub(crate) fn class(self) -> Class {
        match self {
            Self::Narrow => Class::Bits30,
            Self::Wide => Class::Bits50,
        }
    }
}

/// A product modulo `count` primes, before its layout is chosen.
pub struct Basis {
    pub family: Family,
    pub count: usize,
    /// What each term of an operand costs to read, unless residues are stored.
    pub making: Option<f64>,
    pub scratch: Scratch,
    /// What is spent outside the kernels.
    pub overhead: f64,
}

impl Basis {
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
        if !planner.considers(overhead + count as f64 * costs.leaf * job.len as f64) {
            return;
        }
        let known = if known.family.is_none_or(|own| own == family) && known.count >= count {
            known.len
        } else {
            0
        };
        let model = KernelModel { costs, limits: family.limits(planner.set, count), known, making };
        if planner.considers(overhead + count as f64 * model.floor(job).min(model.direct(job))) {
            let mut offer = |layout, cost: f64| {
                let method = wrap(Primes { family, count, layout });
                planner.offer(method, overhead + count as f64 * cost);
            };
            if making.is_none() {
                offer(Layout::Direct, model.direct(job));
            }
            model.transforms(job, scratch, &mut offer);
        }
    }
}
