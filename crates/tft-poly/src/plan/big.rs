//! The methods for coefficients of several words, and for rings that have no kernel.

use super::costs::bigint_terms;
use super::kernel::{KernelModel, Scratch};
use super::primes::{Basis, Known};
use super::words::{Target, offer_by_size, offer_direct, offer_limbs};
use super::{Family, Method, Packing, Planner};
use crate::job::{Job, Lengths};

/// Big coefficients are cut into digits of this many bits, so that a word can sum their
/// products by residues.
pub const DIGIT_BITS: u64 = 28;

/// Beside the residues of many primes, the scratch of one is small.
pub const BIG_SCRATCH: Scratch = Scratch::Tenths(10);

/// The width that holds any coefficient of the product, with its sign.
pub fn slot_bits(job: Lengths, [a, b]: [u64; 2]) -> u64 {
    a + b + u64::from(job.short().next_power_of_two().ilog2()) + 1
}

/// How many limbs hold `len` slots, and the borrow of a negative sum.
pub fn packed_limbs(len: usize, slot: u64) -> usize {
    usize::try_from((len as u64).saturating_mul(slot) / 64 + 1).unwrap_or(usize::MAX / 8)
}

/// A product of big coefficients, before its packing is chosen.
#[derive(Clone, Copy)]
pub struct BigJob {
    pub job: Lengths,
    /// The most bits in a coefficient of each operand.
    pub bits: [u64; 2],
    /// What a coefficient of the product costs to make from its limbs.
    pub making: f64,
    /// What is known of `b`.
    pub known: Known,
    /// The slot that it was packed in for that, if not as residues.
    pub known_slot: Option<u64>,
}

impl BigJob {
    /// A product whose `b` is about to be prepared, in whichever packing is the cheapest then.
    pub fn to_prepare(job: Lengths, bits: [u64; 2], making: f64) -> [Self; 2] {
        let slots = [None, Some(slot_bits(job, bits))];
        slots.map(|known_slot| Self { job, bits, making, known: Known::ALL, known_slot })
    }

    /// Offers each packing as the method that `wrap` makes of it, at a cost of `extra` more.
    pub fn offer(&self, planner: &mut Planner, extra: f64, wrap: impl Fn(Packing) -> Method) {
        let (Self { job, bits, .. }, costs) = (*self, &planner.costs.other);
        let (slot, inputs) =
            (slot_bits(job, bits), if job.is_square { job.a } else { job.a + job.b });
        let handling = extra
            + costs.coefficient * (inputs + job.len) as f64
            + (self.making + costs.coefficient_limb * slot as f64 / 64.0) * job.len as f64;
        if !planner.considers(handling) {
            return;
        }

        // The shares are summed in a word here, so next to nothing is lost.
        let width = 2.0 * job.short() as f64 * power_of_two(bits[0] + bits[1]);
        if let Some(count) = Family::Narrow.fewest(width, |_| 1e-6) {
            let [a, b, out] = [bits[0], bits[1], slot].map(|bits| (bits / DIGIT_BITS + 2) as f64);
            let reading = a * job.a as f64 + if job.is_square { 0.0 } else { b * job.b as f64 };
            let each = costs.big_digit * (reading + out * job.len as f64) + costs.big_weight * out;
            let basis = Basis {
                family: Family::Narrow,
                count,
                making: None,
                scratch: BIG_SCRATCH,
                overhead: handling + costs.coefficient_limb * reading / 2.0 + count as f64 * each,
            };
            let known = if self.known_slot.is_none() { self.known } else { Known::NOTHING };
            basis.offer(planner, job, known, |primes| wrap(Packing::Residues(primes)));
        }

        let kept = self.known_slot.filter(|&kept| kept >= slot).map(|kept| (kept, self.known));
        for (slot, known) in kept.into_iter().chain([(slot, Known::NOTHING)]) {
            let limbs = job.map(|len| packed_limbs(len, slot));
            let packing = handling + costs.coefficient_limb * (limbs.a + limbs.b) as f64;
            if planner.considers(packing) {
                let mut product = planner.nested();
                offer_limbs(&mut product, Job { first: 0, len: limbs.product(), ..limbs }, known);
                planner.offer(wrap(Packing::Kronecker(slot)), packing + product.cost());
            }
        }
    }

    /// Offers machine integers too, which serve where the coefficients are integers themselves.
    pub fn offer_with_int64(
        &self,
        planner: &mut Planner,
        extra: f64,
        wrap: impl Fn(Packing) -> Method,
    ) {
        let Self { job, bits, .. } = *self;
        if slot_bits(job, bits) < 64 {
            let mut words = planner.nested();
            let known = if self.known_slot.is_none() { self.known } else { Known::NOTHING };
            offer_direct(&mut words, job, Target::Signed);
            offer_by_size(&mut words, job, Target::Signed, bits.map(|bits| (1 << bits) - 1), known);
            let handling = planner.costs.other.coefficient * (job.a + job.b + job.len) as f64 / 2.0;
            planner.offer(wrap(Packing::Int64), extra + handling + words.cost());
        }
        self.offer(planner, extra, wrap);
    }
}

/// 2^exponent, or infinity.
fn power_of_two(exponent: u64) -> f64 {
    f64::from_bits((1023 + exponent.min(1024)) << 52)
}

/// Offers the methods for two big integers of so many limbs.
#[inline]
pub fn offer_integer_product(planner: &mut Planner, limbs: Lengths) {
    let (costs, [x, y]) = (&planner.costs.other, [limbs.a as f64, limbs.b as f64]);
    let copying = costs.bigint + costs.bigint_limb * (x + y);
    planner.offer(Method::NumBigint, copying + costs.bigint_term * bigint_terms(x, y));
    if planner.considers(3.0 * costs.prime + 4.0 * copying) {
        let mut product = planner.nested();
        offer_limbs(&mut product, limbs, Known::NOTHING);
        planner.offer(Method::Limbs, product.cost() + 3.0 * copying);
    }
}

/// Offers Karatsuba's method above the kernel's own layouts.
pub fn offer_karatsuba(planner: &mut Planner, job: Lengths, model: &KernelModel) {
    /// The cost of a product of `len` terms by as many that is split once at least, and where it stops.
    fn split(model: &KernelModel, len: usize) -> (usize, f64) {
        let half = len.div_ceil(2);
        let own = (half, model.cheapest(Job::whole(half, half), Scratch::OWN).1);
        let deeper = if half > 1 { split(model, half) } else { own };
        let (base, cost) = if deeper.1 < own.1 { deeper } else { own };
        (base, 3.0 * cost + (10.0 * len as f64 + 40.0) * model.costs.output)
    }
    if job.short() > 1 {
        let (base, each) = split(&KernelModel { known: 0, ..*model }, job.short());
        let copying = 2.0 * model.costs.output * job.product() as f64;
        let pieces = job.long() as f64 / job.short() as f64;
        planner.offer(Method::Karatsuba(base), copying + pieces * each);
    }
}
