//! The integers in a ring, and their inverses, which derivatives and integrals need.

use alloc::vec::Vec;

use super::{Outcome, Polynomials};
use crate::coefficients::Divisible;
use crate::error::{Error, Result};
use crate::tuning::LONG_TABLE;

impl<R: Divisible + ?Sized> Polynomials<'_, R> {
    pub fn integer(&self, k: u64) -> R::Value {
        self.scalars.integer(k)
    }

    /// The first `n` terms of f′, as far as there are any.
    pub fn derivative(&self, f: &[R::Value], n: usize) -> Outcome<R> {
        let mut terms = self.reduced(f, 1..n + 1)?;
        let degrees = self.counting(terms.len() + 1)?;
        self.multiply_each(&mut terms, &degrees[1..])?;
        Ok(terms)
    }

    /// The first `n` integers, from 0.
    pub fn counting(&self, n: usize) -> Outcome<R> {
        let mut integers = self.zeros(n)?;
        self.in_strides(n, |stride| {
            self.each().count(self.integer(stride.start as u64), &mut integers[stride])
        })?;
        Ok(integers)
    }

    /// The [`Self::inverses`], unless one of them does not exist.
    pub fn inverses_if_any(&self, n: usize) -> Result<Option<Vec<R::Value>>> {
        match self.inverses(n) {
            Err(Error::TooManyTerms { .. }) => Ok(None),
            outcome => outcome.map(Some),
        }
    }

    /// Entry k is 1/k, for 0 < k < n.
    pub fn inverses(&self, n: usize) -> Outcome<R> {
        // These are refused before their memory is asked for.
        let known = (n > LONG_TABLE).then(|| self.scalars.least_non_unit()).flatten();
        let is_even = || self.scalars.reciprocal(&self.integer(2)).is_none();
        let least = known.or_else(|| (n > LONG_TABLE && is_even()).then_some(2));
        if let Some(least) = least.filter(|&least| least < n as u64) {
            return Err(Error::TooManyTerms { n, max: least as usize });
        }
        let mut table = self.counting(n)?;
        if n > 0 {
            table[0] = self.scalars.one();
        }
        if self.invert_all(&mut table)? {
            return Ok(table);
        }
        self.each().running_products(&mut table);
        let max = table.partition_point(|factorial| self.scalars.reciprocal(factorial).is_some());
        Err(Error::TooManyTerms { n, max })
    }

    /// Replaces values by their inverses, with a single inversion between them, or else tells that
    /// one has none and leaves them.
    pub fn invert_all(&self, x: &mut [R::Value]) -> Result<bool> {
        if let [] | [_] = x {
            return Ok(x
                .iter_mut()
                .all(|x| self.scalars.reciprocal(x).map(|unit| *x = unit).is_some()));
        }
        let (low, high) = x.split_at_mut(x.len().div_ceil(2));
        let mut products = self.copy(low)?;
        self.multiply_each(&mut products, high)?;
        if !self.invert_all(&mut products)? {
            return Ok(false);
        }
        let (paired, single) = low.split_at_mut(high.len());
        self.in_strides(high.len(), |stride| {
            paired[stride.clone()].swap_with_slice(&mut high[stride])
        })?;
        single.fill(self.scalars.one());
        self.multiply_each(low, &products)?;
        self.multiply_each(high, &products)?;
        Ok(true)
    }
}
