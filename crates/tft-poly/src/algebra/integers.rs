//! The integers in a ring, and their inverses, which derivatives and integrals need.

use core::iter::zip;

use tft_core::internal::Elements;
use tft_core::{InvertingRing, Ring};
use tft_rings::internal::{Modulus, Word};

use super::polynomials::{Outcome, Polynomials};
use crate::buffers::filled;
use crate::method::elementwise::on_words;
use crate::{Algebra, Error};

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
        let (ring, mut terms) = (self.scalars, self.terms(f, 1..n + 1)?);
        let mut degrees = filled(ring.one(), terms.len())?;
        on_words!(
            ring,
            |m, cast| zip((cast.view_mut)(&mut degrees), 1..)
                .for_each(|(x, k)| *x = Word::truncate(if k < m { k } else { k % m })),
            (1..degrees.len()).for_each(|i| {
                let (earlier, later) = degrees.split_at_mut(i);
                ring.add(&mut later[0], &earlier[i - 1]);
            })
        );
        self.each().multiply(&mut terms, &degrees);
        Ok(terms)
    }

    /// Entry k is 1/k, for 0 < k < n.
    pub(super) fn inverses(&self, n: usize) -> Outcome<R> {
        let (ring, refusal) = (self.scalars, |max| Error::TooManyTerms { n, max });
        // A length past the modulus is refused before its memory is asked for.
        if let Some(m) =
            on_words!(ring, |m, _cast| Some(m), None).filter(|m| (2..n as u64).contains(m))
        {
            return Err(refusal(
                (2..=m.isqrt()).find(|&d| m.is_multiple_of(d)).unwrap_or(m) as usize
            ));
        }
        let mut table = filled(ring.one(), n)?;
        on_words!(
            ring,
            |m, cast| invert_words(m, (cast.view_mut)(&mut table)),
            invert_any(ring, &mut table)
        )
        .map_err(refusal)?;
        Ok(table)
    }
}

/// m = q·k + r gives 1/k = −q/r. The error is the first k that divides m.
fn invert_words<W: Word>(m: u64, table: &mut [W]) -> Result<(), usize> {
    let modulus = Modulus::new(m);
    for k in (2..table.len()).take_while(|_| m > 1) {
        let (quotient, rest) = (m / k as u64, (m % k as u64) as usize);
        table[k] = W::truncate(match (rest, k % 2) {
            (0, _) => return Err(k),
            (_, 0) => {
                let double: u64 = table[k / 2].into();
                double / 2 + double % 2 * m.div_ceil(2)
            }
            _ => modulus.mul(m - quotient, table[rest].into()),
        });
    }
    Ok(())
}

/// Most inverses are products of earlier ones. One inverse of the product of all would overflow
/// floats.
fn invert_any<R: InvertingRing + ?Sized>(ring: &R, table: &mut [R::Elem]) -> Result<(), usize> {
    let (one, mut integer) = (ring.one(), ring.one());
    for k in 2..table.len() {
        ring.add(&mut integer, &one);
        table[k] = match [2, 3, 5, 7, 11, 13, 17, 19]
            .into_iter()
            .find(|&d| d < k && k.is_multiple_of(d))
        {
            Some(d) => {
                let mut product = table[d].clone();
                ring.mul(&mut product, &table[k / d]);
                product
            }
            None => ring.reciprocal(&integer).ok_or(k)?,
        };
    }
    Ok(())
}
