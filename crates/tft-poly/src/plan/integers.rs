//! The methods for big integers, and for integer coefficients, whose sizes may differ widely.

use alloc::vec::Vec;

use super::big::{BigJob, Made};
use super::costs::bigint_terms;
use super::primes::Known;
use super::words::{Target, fits_i64, offer_by_size, offer_direct, offer_limbs};
use super::{Method, Packing, Planner};
use crate::job::{Job, Lengths};

/// What some coefficients amount to. Zeros do not count.
#[derive(Clone, Copy, Default)]
pub struct Sizes {
    count: u64,
    limbs: u64,
    /// Those of the largest.
    pub bits: u64,
}

impl Sizes {
    /// From the bits of each coefficient.
    pub fn of(bits: impl Iterator<Item = u64>) -> Self {
        bits.map(Self::one).fold(Self::default(), Self::and)
    }

    /// The same for each class of coefficients within a factor of 2 in bits, smallest first.
    pub fn by_class(bits: impl Iterator<Item = u64>) -> Vec<Self> {
        let mut classes = [Self::default(); 64];
        for bits in bits {
            let class = &mut classes[(bits | 31).ilog2() as usize];
            *class = class.and(Self::one(bits));
        }
        classes.into_iter().filter(|class| class.count > 0).collect()
    }

    /// Whether `len` such coefficients would take far more room if all were as wide as the largest.
    pub fn are_mixed(self, len: usize) -> bool {
        self.bits.div_ceil(64) as f64 * len as f64 > 1.5 * (self.limbs as f64 + len as f64 / 2.0)
    }

    fn one(bits: u64) -> Self {
        Self { count: (bits > 0).into(), limbs: bits.div_ceil(64), bits }
    }

    fn and(self, other: Self) -> Self {
        Self {
            count: self.count + other.count,
            limbs: self.limbs + other.limbs,
            bits: self.bits.max(other.bits),
        }
    }
}

impl BigJob {
    /// Offers machine integers too, which serve where the coefficients are integers themselves.
    pub fn offer_with_int64(
        &self,
        planner: &mut Planner,
        extra: f64,
        wrap: impl Fn(Packing) -> Method,
    ) {
        let Self { job, bits, .. } = *self;
        let largest = bits.map(|bits| u64::MAX >> 64_u64.saturating_sub(bits.max(1)));
        if fits_i64(job, largest) {
            let mut words = planner.nested();
            let known = if self.known_slot.is_none() { self.known } else { Known::NOTHING };
            offer_direct(&mut words, job, Target::Signed);
            offer_by_size(&mut words, job, Target::Signed, largest, known);
            let handling = planner.costs.other.coefficient * (job.a + job.b + job.len) as f64 / 2.0;
            planner.offer(wrap(Packing::Int64), extra + handling + words.cost());
        }
        self.offer(planner, extra, wrap);
    }
}

/// Offers the methods for two big integers of so many limbs.
#[inline]
pub fn offer_integer_product(planner: &mut Planner, limbs: Lengths) {
    let (costs, [x, y]) = (&planner.costs.other, [limbs.a as f64, limbs.b as f64]);
    let copying = costs.bigint + costs.bigint_limb * (x + y);
    planner.offer(Method::NumBigint, copying + costs.bigint_term * bigint_terms(x, y));
    if planner.considers(3.0 * costs.prime + 4.0 * copying) {
        let mut product = planner.nested();
        offer_limbs(&mut product, limbs, Target::Limbs, Known::NOTHING);
        planner.offer(Method::Limbs, product.cost() + 3.0 * copying);
    }
}

/// The definition, on these coefficients of each operand.
fn sparse(planner: &Planner, job: Lengths, [a, b]: [Sizes; 2]) -> f64 {
    if a.count == 0 || b.count == 0 {
        return 0.0;
    }
    let (costs, mut product) = (&planner.costs.other, planner.nested());
    let [x, y] = [a, b].map(|sizes| sizes.limbs as f64 / sizes.count as f64);
    offer_integer_product(&mut product, Job::whole((x + 0.5) as usize, (y + 0.5) as usize));
    let on_heap = if x + y > 2.5 || a.bits + b.bits > 64 { costs.allocation } else { 0.0 };
    let each =
        product.cost() - costs.bigint + costs.sparse_term + on_heap + costs.bigint_limb * (x + y);
    let share = job.terms() / (job.a as f64 * job.b as f64);
    share * a.count as f64 * b.count as f64 * each.max(costs.sparse_term)
}

/// Offers the methods that treat all coefficients alike.
pub fn offer_uniform(planner: &mut Planner, job: BigJob, sizes: [Sizes; 2]) {
    let Job { a, b, len, .. } = job.job;
    let passes =
        planner.costs.other.direct + planner.costs.other.coefficient * (a + b + len) as f64 / 2.0;
    planner.offer(Method::Direct, passes + sparse(planner, job.job, sizes));
    job.offer_with_int64(planner, 0.0, |packing| Method::Packed(job.bits, packing));
}

/// Offers each way to leave the largest classes of coefficients to the definition.
pub fn offer_outliers(planner: &mut Planner, job: Lengths, classes: [Vec<Sizes>; 2]) {
    let splits = |side: usize| {
        let total = |classes: &[Sizes]| classes.iter().copied().fold(Sizes::default(), Sizes::and);
        let classes = &classes[side];
        (1..=classes.len()).map(move |small| (total(&classes[..small]), total(&classes[small..])))
    };
    for ((a, large_a), (b, large_b)) in splits(0).flat_map(|a| splits(1).map(move |b| (a, b))) {
        let apart = [[large_a, b], [a, large_b], [large_a, large_b]];
        let extra = apart.into_iter().map(|sizes| sparse(planner, job, sizes)).sum::<f64>()
            + planner.costs.other.coefficient * (job.a + job.b) as f64;
        if large_a.count + large_b.count > 0 {
            let (bits, is_square) = ([a.bits, b.bits], job.is_square && a.bits == b.bits);
            let job = Job { is_square, ..job };
            let rest =
                BigJob { job, bits, made: Made::Integers, known: Known::NOTHING, known_slot: None };
            rest.offer_with_int64(planner, extra, |packing| Method::Outliers(bits, packing));
        }
    }
}
