//! The values of a polynomial of integers.
//!
//! Horner's rule takes quadratic time once its sum grows, and a tree gives every value the room of the
//! largest. So a value is found by halves, from the term at which its sum has begun to grow.

use core::iter::zip;

use num_bigint::BigInt;

use super::growth::Size;
use super::{IntegerKind, Integral};
use crate::algebra::exact::{Outcome, Polynomials};
use crate::algebra::halves::Halves;
use crate::algebra::trimmed;
use crate::buffers::{filled, gathered, room_for};
use crate::error::Result;
use crate::scalars::signed;
use crate::tuning::{BY_TERMS, HORNER_BITS, HORNER_BLOCK};

impl<R: IntegerKind> Integral<'_, R> {
    pub fn evaluate(&self, f: &[BigInt], points: &[BigInt]) -> Outcome<R> {
        let scalars = self.scalars;
        let f = trimmed(scalars, f);
        // Where a word's powers stay short, Horner's rule on flat limbs is the quickest.
        let short_word = |x| signed::small(x).filter(|_| f.len() as u64 * x.bits() <= HORNER_BITS);
        if let [x] = points
            && let Some(word) = short_word(x)
        {
            return Ok(alloc::vec![signed::horner(&BigInt::ZERO, f, word)?]);
        }
        let mean_bits = Size::of(f).bits / f.len().max(1) as f64;
        let growth = |terms: usize, x| terms as f64 * scalars.bits(x).saturating_sub(1) as f64;
        let is_unit_or_zero = |x| scalars.bits(x) <= 1;
        // Where the coefficients are wider than a point's powers, the points share their work.
        let is_shared = |x| {
            !is_unit_or_zero(x)
                && short_word(x).is_none()
                && points.len() > 1
                && 2.0 * growth(f.len(), x) <= mean_bits
        };
        let is_growing = |x| !is_unit_or_zero(x) && !is_shared(x);

        let start = |x| Horner::until_it_grows(&self.exact, f, x, mean_bits as u64);
        let growing = points.iter().filter(|x| is_growing(x));
        let most: f64 = growing.clone().map(|x| growth(f.len(), x)).sum();
        if room_for(BY_TERMS.working_room * most).is_err() {
            room_for(
                BY_TERMS.working_room
                    * growing.map(|x| growth(start(x).rest.len(), x)).sum::<f64>(),
            )?;
        }

        let mut values = filled(scalars.zero(), points.len())?;
        let shared = gathered(points.iter().filter(|x| is_shared(x)).cloned())?;
        if !shared.is_empty() {
            let places = zip(&mut values, points).filter(|(_, x)| is_shared(x));
            zip(places, self.exact.evaluate(f, &shared)?)
                .for_each(|((place, _), value)| *place = value);
        }
        // The values at −1, 0 and 1, each worked out once.
        let mut known = [None, None, None];
        for (value, x) in zip(&mut values, points) {
            self.exact.poll()?;
            if is_growing(x) {
                *value = start(x).finish()?;
            } else if is_unit_or_zero(x) {
                let mut next = x.clone();
                scalars.add(&mut next, &scalars.one());
                let own = &mut known[scalars.bits(&next) as usize];
                if own.is_none() {
                    *own = Some(horner(scalars, scalars.zero(), f, x)?);
                }
                *value = own.clone().unwrap_or_default();
            }
        }
        Ok(values)
    }
}

/// sum·x^len + f(x), for an `f` of len terms.
fn horner(scalars: &impl IntegerKind, mut sum: BigInt, f: &[BigInt], x: &BigInt) -> Result<BigInt> {
    if let Some(word) = signed::small(x).filter(|_| x.bits() > 1) {
        return signed::horner(&sum, f, word);
    }
    f.iter().rev().for_each(|c| step(scalars, &mut sum, x, c));
    Ok(sum)
}

/// Sets the sum to sum·x + c.
fn step(scalars: &impl IntegerKind, sum: &mut BigInt, x: &BigInt, c: &BigInt) {
    scalars.mul(sum, x);
    scalars.add(sum, c);
}

/// Horner's rule at `x`, part of the way.
struct Horner<'a, R: IntegerKind> {
    algebra: &'a Polynomials<'a, R>,
    x: &'a BigInt,
    sum: BigInt,
    /// How many terms are taken at a time, which is a power of two.
    block: usize,
    /// The lower terms, which are yet to be taken in.
    rest: &'a [BigInt],
}

impl<'a, R: IntegerKind> Horner<'a, R> {
    /// Goes on while the sum stays about as narrow as `usual_bits`, as it does at a root.
    fn until_it_grows(
        algebra: &'a Polynomials<'a, R>,
        mut rest: &'a [BigInt],
        x: &'a BigInt,
        usual_bits: u64,
    ) -> Self {
        let scalars = algebra.scalars;
        let mut sum = scalars.zero();
        while scalars.bits(&sum) <= usual_bits + 64
            && let Some(top) = rest.split_off_last()
        {
            step(scalars, &mut sum, x, top);
        }
        let block =
            signed::small(x).map_or(HORNER_BLOCK, |_| 1 << (HORNER_BITS / x.bits()).ilog2());
        Self { algebra, x, sum, block, rest }
    }

    fn finish(self) -> Result<BigInt> {
        if self.count() == 1 {
            return self.coefficient(0);
        }
        let power = (0..self.block.ilog2())
            .fold(self.x.clone(), |power, _| self.algebra.times(power.clone(), &power));
        self.value_at(power)
    }
}

/// The coefficients are the values of blocks of the rest. The last block has the sum on top of it.
impl<R: IntegerKind> Halves for Horner<'_, R> {
    type Value = BigInt;

    fn count(&self) -> usize {
        self.rest.len().div_ceil(self.block).max(1)
    }

    fn coefficient(&self, i: usize) -> Result<BigInt> {
        let scalars = self.algebra.scalars;
        let terms = &self.rest[i * self.block..];
        if i + 1 == self.count() {
            horner(scalars, self.sum.clone(), terms, self.x)
        } else {
            horner(scalars, scalars.zero(), trimmed(scalars, &terms[..self.block]), self.x)
        }
    }

    fn product(&self, x: &BigInt, y: &BigInt) -> Result<BigInt> {
        let scalars = self.algebra.scalars;
        room_for(BY_TERMS.working_room * (scalars.bits(x) + scalars.bits(y)) as f64)?;
        let [x, y] = [x, y].map(core::slice::from_ref);
        Ok(self.algebra.product(x, y, 0..1)?.swap_remove(0))
    }

    fn sum(&self, mut x: BigInt, y: BigInt) -> Result<BigInt> {
        self.algebra.scalars.add(&mut x, &y);
        Ok(x)
    }
}
