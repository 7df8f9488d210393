//! Remainders of polynomials of integers, whose quotients may be far too large to hold.

use alloc::vec::Vec;

use num_bigint::BigInt;

use super::growth::{Size, check_squaring};
use super::{IntegerKind, Integral};
use crate::algebra::calls::Squaring;
use crate::algebra::exact::Outcome;
use crate::algebra::halves::Halves;
use crate::algebra::trimmed;
use crate::buffers::{copied, filled};
use crate::error::Result;
use crate::tuning::LEAST_BLOCK;

impl<R: IntegerKind> Integral<'_, R> {
    /// The remainder of a trimmed `a` by a trimmed `b` that is not 0.
    ///
    /// Long division takes a block of `a` at a time, and drops its quotient. Once the remainder has
    /// outgrown the operands, that would take quadratic time, so the rest goes by halves. Only a unit on
    /// top of `b` allows that.
    pub(super) fn remainder(&self, a: &[BigInt], b: &[BigInt]) -> Outcome<R> {
        let block = LEAST_BLOCK.max(b.len());
        let has_unit = self.scalars.reciprocal(&b[b.len() - 1]).is_some();
        let usual_bits = Size::of(a).widest + Size::of(b).widest + 64;
        let mut division = LongDivision { algebra: self, b, block, remainder: Vec::new(), rest: a };
        while !division.rest.is_empty() {
            let is_growing = Size::of(&division.remainder).widest > usual_bits;
            if has_unit && is_growing && division.count() > 2 {
                let mut power = filled(self.scalars.zero(), block + 1)?;
                power[block] = self.scalars.one();
                return self.exact.tidied(division.value_at(division.reduced(&power)?)?);
            }
            let last = division.count() - 1;
            division.remainder = division.coefficient(last)?;
            division.rest = &division.rest[..last * block];
        }
        Ok(division.remainder)
    }
}

/// A long division by `b`, part of the way.
struct LongDivision<'a, R: IntegerKind> {
    algebra: &'a Integral<'a, R>,
    b: &'a [BigInt],
    /// How many terms are taken at a time.
    block: usize,
    remainder: Vec<BigInt>,
    /// The lower terms of the dividend, which are yet to be taken in.
    rest: &'a [BigInt],
}

impl<R: IntegerKind> LongDivision<'_, R> {
    fn reduced(&self, f: &[BigInt]) -> Outcome<R> {
        let f = trimmed(self.algebra.scalars, f);
        if f.len() < self.b.len() {
            return copied(f);
        }
        let [_, remainder] = self.algebra.div_rem(f, self.b)?;
        self.algebra.exact.tidied(remainder)
    }
}

/// The coefficients are the remainders of blocks of the rest. The last block has the remainder on top of it.
impl<R: IntegerKind> Halves for LongDivision<'_, R> {
    type Value = Vec<BigInt>;

    fn count(&self) -> usize {
        self.rest.len().div_ceil(self.block)
    }

    fn coefficient(&self, i: usize) -> Outcome<R> {
        let terms = &self.rest[i * self.block..];
        if terms.len() > self.block {
            return self.reduced(&terms[..self.block]);
        }
        let mut top = self.algebra.exact.start(None, terms.len() + self.remainder.len())?;
        top.extend_from_slice(terms);
        top.extend_from_slice(&self.remainder);
        self.reduced(&top)
    }

    fn product(&self, x: &Vec<BigInt>, y: &Vec<BigInt>) -> Outcome<R> {
        self.reduced(&self.algebra.exact.product(x, y, 0..usize::MAX)?)
    }

    fn sum(&self, mut x: Vec<BigInt>, y: Vec<BigInt>) -> Outcome<R> {
        self.algebra.exact.add(&mut x, &y)?;
        Ok(x)
    }

    fn check_growth(&self, power: &Vec<BigInt>, done: usize, left: usize) -> Result<()> {
        let done = self.block.ilog2() as usize + done;
        check_squaring(Squaring { modulus: self.b, base: &[], power, done, left })
    }
}
