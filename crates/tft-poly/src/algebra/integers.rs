//! The integers in a ring, and their inverses, which derivatives and integrals need.

use alloc::vec::Vec;

use super::polynomials::{Outcome, Polynomials};
use crate::buffers::collected;
use crate::coefficients::Algebra;
use crate::error::{Error, Result};
use crate::scalars::{Division, Scalars};

impl<R: Algebra + ?Sized> Polynomials<'_, R> {
    pub(super) fn integer(&self, k: u64) -> R::Value {
        let (ring, mut value) = (self.scalars, self.scalars.zero());
        for bit in (0..u64::BITS - k.leading_zeros()).rev() {
            let copy = value.clone();
            ring.add(&mut value, &copy);
            if k >> bit & 1 == 1 {
                ring.add(&mut value, &ring.one());
            }
        }
        value
    }

    /// The first `n` terms of f′, as far as there are any.
    pub(super) fn derivative(&self, f: &[R::Value], n: usize) -> Outcome<R> {
        let mut terms = self.reduced(f, 1..n + 1)?;
        let degrees = self.each().counting(terms.len())?;
        self.each().multiply(&mut terms, &degrees);
        Ok(terms)
    }

    /// Entry k is 1/k, for 0 < k < n.
    pub(super) fn inverses(&self, n: usize) -> Outcome<R> {
        let lacks_inverse = |&k: &usize| self.scalars.reciprocal(&self.integer(k as u64)).is_none();
        let characteristic = self.scalars.characteristic();
        let refusal = || {
            let least = match characteristic {
                Some(m) => {
                    Some((2..=m.isqrt()).find(|&d| m.is_multiple_of(d)).unwrap_or(m) as usize)
                }
                None => (2..n).find(lacks_inverse),
            };
            Error::TooManyTerms { n, max: least.unwrap_or(n) }
        };
        // These are refused before their memory is asked for.
        if characteristic.map_or_else(|| n > 2 && lacks_inverse(&2), |m| (2..n as u64).contains(&m))
        {
            return Err(refusal());
        }
        let mut table = self.each().counting(n)?;
        if n > 0 {
            table.rotate_right(1);
            table[0] = self.scalars.one();
        }
        if self.invert_all(&mut table)? { Ok(table) } else { Err(refusal()) }
    }

    /// Replaces values by their inverses, or else tells that one has none and leaves them. Exact ones
    /// take a single inversion between them. The product of many floats would be out of range.
    pub(super) fn invert_all(&self, x: &mut [R::Value]) -> Result<bool> {
        if x.len() < 2 || self.is_rounded {
            let inverses: Option<Vec<_>> = x.iter().map(|x| self.scalars.reciprocal(x)).collect();
            return Ok(inverses.map(|mut inverses| x.swap_with_slice(&mut inverses)).is_some());
        }
        let (low, high) = x.split_at_mut(x.len().div_ceil(2));
        let mut products = collected(low.iter().cloned())?;
        self.each().multiply(&mut products, high);
        if !self.invert_all(&mut products)? {
            return Ok(false);
        }
        let (paired, single) = low.split_at_mut(high.len());
        paired.swap_with_slice(high);
        single.fill(self.scalars.one());
        self.each().multiply(low, &products);
        self.each().multiply(high, &products);
        Ok(true)
    }
}
