//! Remainders of polynomials of integers, whose quotients may be far too large to hold.

use alloc::vec::Vec;

use super::Integral;
use super::growth::Squarings;
use crate::algebra::division::div_rem;
use crate::algebra::halves::Halves;
use crate::algebra::polynomials::{Outcome, Polynomials};
use crate::buffers::filled;
use crate::coefficients::Algebra;
use crate::error::Result;
use crate::scalars::{Division, Scalars};
use crate::tuning::LEAST_BLOCK;

impl<R: Algebra + ?Sized> Integral<'_, R> {
    /// The remainder of a trimmed `a` by a trimmed `b` that is not 0.
    ///
    /// Long division takes a block of `a` at a time, and drops its quotient. Once the remainder has
    /// outgrown the operands, that would take quadratic time, so the rest goes by halves. Only a unit on
    /// top of `b` allows that.
    pub fn rem(&self, a: &[R::Value], b: &[R::Value]) -> Outcome<R> {
        let block = LEAST_BLOCK.max(b.len());
        let has_unit = self.0.scalars.reciprocal(&b[b.len() - 1]).is_some();
        let usual_bits = self.size(a).widest + self.size(b).widest + 64;
        let mut division =
            LongDivision { algebra: self.0, b, block, remainder: Vec::new(), rest: a };
        while !division.rest.is_empty() {
            let is_growing = self.size(&division.remainder).widest > usual_bits;
            if has_unit && is_growing && division.count() > 2 {
                let mut power = filled(self.0.scalars.zero(), block + 1)?;
                power[block] = self.0.scalars.one();
                return self.0.tidied(division.value_at(division.reduced(&power)?)?);
            }
            let last = division.count() - 1;
            division.remainder = division.coefficient(last)?;
            division.rest = &division.rest[..last * block];
        }
        Ok(division.remainder)
    }
}

/// A long division by `b`, part of the way.
struct LongDivision<'a, R: Algebra + ?Sized> {
    algebra: &'a Polynomials<'a, R>,
    b: &'a [R::Value],
    /// How many terms are taken at a time.
    block: usize,
    remainder: Vec<R::Value>,
    /// The lower terms of the dividend, which are yet to be taken in.
    rest: &'a [R::Value],
}

impl<R: Algebra + ?Sized> LongDivision<'_, R> {
    fn reduced(&self, f: &[R::Value]) -> Outcome<R> {
        Ok(div_rem(self.algebra.ring, f, self.b)?.1)
    }
}

/// The coefficients are the remainders of blocks of the rest. The last block has the remainder on top of it.
impl<R: Algebra + ?Sized> Halves for LongDivision<'_, R> {
    type Value = Vec<R::Value>;

    fn count(&self) -> usize {
        self.rest.len().div_ceil(self.block)
    }

    fn coefficient(&self, i: usize) -> Outcome<R> {
        let terms = &self.rest[i * self.block..];
        if terms.len() > self.block {
            return self.reduced(&terms[..self.block]);
        }
        let mut top = self.algebra.start(None, terms.len() + self.remainder.len())?;
        top.extend_from_slice(terms);
        top.extend_from_slice(&self.remainder);
        self.reduced(&top)
    }

    fn product(&self, x: &Vec<R::Value>, y: &Vec<R::Value>) -> Outcome<R> {
        self.reduced(&self.algebra.product(x, y, 0..usize::MAX)?)
    }

    fn sum(&self, mut x: Vec<R::Value>, y: Vec<R::Value>) -> Outcome<R> {
        self.algebra.add(&mut x, &y)?;
        Ok(x)
    }

    fn check_growth(&self, power: &Vec<R::Value>, done: usize, left: usize) -> Result<()> {
        let scalars = self.algebra.scalars;
        let squared = self.block.ilog2() as usize + done;
        Squarings::of(scalars, self.b, &[]).check(scalars, power, squared, left)
    }
}
