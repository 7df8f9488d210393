//! Products of num-bigint's integers: its own, or that of their limbs.

use num_bigint::{BigInt, BigUint};
use tft_rings::InstructionSet;
use tft_rings::internal::from_limbs;

use super::limbs::{self, LimbMethod};
use super::requests::Product;
use crate::buffers::{collected, zeroed};
use crate::error::Result;
use crate::job::{Job, Lengths};
use crate::plan::costs::bigint_terms;
use crate::plan::{Call, Planner};
use crate::processor::Processor;
use crate::spectra::WordSpectra;
use crate::tuning::TRIVIAL_LIMBS;

/// A way to multiply `BigUint`s.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BigUintMethod {
    /// By num-bigint's own product.
    NumBigint,
    /// As slices of limbs.
    Limbs(LimbMethod),
}

/// Offers the methods for two big integers of so many limbs.
#[inline]
pub fn offer(planner: &mut Planner<BigUintMethod>, limbs: Lengths) {
    let costs = &planner.costs.other;
    let [x, y] = [limbs.a as f64, limbs.b as f64];
    let copying = costs.bigint + costs.bigint_limb * (x + y);
    planner.offer(BigUintMethod::NumBigint, copying + costs.bigint_term * bigint_terms(x, y));
    if planner.considers(3.0 * costs.prime + 4.0 * copying) {
        planner.after(3.0 * copying, BigUintMethod::Limbs, |planner| limbs::offer(planner, limbs));
    }
}

/// x·y, on the processor that is asked for only if they are long.
#[inline]
pub fn try_product<'a>(
    x: &BigUint,
    y: &BigUint,
    processor: impl Fn() -> Processor<'a>,
) -> Result<BigUint> {
    if x.iter_u64_digits().len().max(y.iter_u64_digits().len()) <= TRIVIAL_LIMBS {
        return Ok(x * y);
    }
    IntegerProduct { x, y, processor: processor() }.multiply()
}

/// [`try_product`] for calls that have no stop, and no error to return. Where ours runs out of memory,
/// num-bigint's may yet manage.
#[inline]
pub fn product(x: &BigUint, y: &BigUint) -> BigUint {
    try_product(x, y, || Processor::serial(InstructionSet::best())).unwrap_or_else(|_| x * y)
}

#[inline]
pub fn signed_product(x: &BigInt, y: &BigInt) -> BigInt {
    BigInt::from_biguint(x.sign() * y.sign(), product(x.magnitude(), y.magnitude()))
}

/// x·y. Zero limbs at the bottom of an operand cost next to nothing.
pub struct IntegerProduct<'a> {
    x: &'a BigUint,
    y: &'a BigUint,
    processor: Processor<'a>,
}

impl<'a> IntegerProduct<'a> {
    /// The product x·y, on one thread.
    pub fn new(set: InstructionSet, x: &'a BigUint, y: &'a BigUint) -> Self {
        Self { x, y, processor: Processor::serial(set) }
    }

    fn zero_limbs(&self) -> [usize; 2] {
        [self.x, self.y].map(|x| x.iter_u64_digits().take_while(|&limb| limb == 0).count())
    }
}

impl Call for IntegerProduct<'_> {
    type Method = BigUintMethod;
    type Output = BigUint;

    fn ceiling(&self) -> InstructionSet {
        self.processor.set
    }

    fn offer(&self, planner: &mut Planner<BigUintMethod>) {
        let [x, y] = [self.x, self.y].map(|x| x.iter_u64_digits().len());
        let zeros = self.zero_limbs();
        let limbs = Job { is_square: self.x == self.y, ..Job::whole(x - zeros[0], y - zeros[1]) };
        offer(planner, limbs);
    }

    fn run(&mut self, method: BigUintMethod) -> Result<BigUint> {
        let Self { x, y, processor } = *self;
        let method = match method {
            BigUintMethod::NumBigint => return Ok(x * y),
            BigUintMethod::Limbs(method) => method,
        };
        let zeros = self.zero_limbs();
        let len = x.iter_u64_digits().len() + y.iter_u64_digits().len();
        let copy = |x: &BigUint, zeros| collected(x.iter_u64_digits().skip(zeros));
        let copies = || (copy(x, zeros[0]), (x != y).then(|| copy(y, zeros[1])).transpose());
        let (limbs, (x_limbs, y_limbs)) = processor.join(len, || zeroed(len), copies);
        let mut limbs = limbs?;
        {
            let (x, y) = (x_limbs?, y_limbs?);
            let out = &mut limbs[zeros[0] + zeros[1]..];
            let job = Job::of(&x, y.as_ref().unwrap_or(&x));
            limbs::multiply(method, Product { job, spectra: WordSpectra::NONE, processor }, out)?;
        }
        Ok(from_limbs(&limbs))
    }
}
