//! Gcds, resultants and recurrences in Z\[x\], from their images modulo many primes. A resultant rests on Hadamard's
//! bound, and every other answer is verified over the integers.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::zip;
use core::slice::from_ref;

use num_bigint::{BigInt, Sign};

use super::lifting::{Lifting, SLACK_BITS, Unlucky};
use super::{IntegerKind, Integral};
use crate::algebra::exact::Polynomials;
use crate::algebra::trimmed;
use crate::buffers::{collected, copied, pad};
use crate::coefficients::Modulo;
use crate::error::{Error, Result};
use crate::method::integers::substitution::{coefficients, substituted};
use crate::scalars::Scalars;
use crate::scalars::signed::widest;
use crate::tuning::HEURISTIC_GCD_BITS;

/// The heuristic gcd's slots have this many bits to spare, of which its proof needs 2.
const HEURISTIC_SPARE_BITS: u64 = 5;

/// The residues of two operands, the first of `len` terms, if both keep their degrees.
#[inline]
fn with_degrees(residues: &[u64], len: usize) -> Option<[&[u64]; 2]> {
    let pair: [_; 2] = residues.split_at(len).into();
    pair.iter().all(|f| f.last() != Some(&0)).then_some(pair)
}

impl<R: IntegerKind> Integral<'_, R> {
    pub fn gcd(&self, operands: [&[BigInt]; 2], with_cofactors: bool) -> Result<[Vec<BigInt>; 3]> {
        let operands = operands.map(|f| trimmed(self.scalars, f));
        let g = self.common_divisor(operands)?;
        let [s, t] =
            if with_cofactors { self.cofactors(operands, &g)? } else { Default::default() };
        Ok([g, s, t])
    }

    fn common_divisor(&self, [a, b]: [&[BigInt]; 2]) -> Result<Vec<BigInt>> {
        let naturals = self.naturals();
        let (Some(a_top), Some(b_top)) = (a.last(), b.last()) else {
            let f = if a.is_empty() { b } else { a };
            let is_negative = f.last().is_some_and(|top| top.sign() == Sign::Minus);
            return collected(f.iter().map(|x| if is_negative { -x } else { x.clone() }));
        };
        // The gcd's leading coefficient divides this, so the multiple of it that has this one is integral.
        let top = &naturals.gcd([a_top, b_top])?.into();
        let content = naturals.gcd([top].into_iter().chain(a).chain(b))?.into();
        let image = |field: Polynomials<Modulo>, residues: &[u64]| {
            let (scale, residues) = residues.split_last().expect("the top is the last operand");
            let Some(pair) = with_degrees(residues, a.len()) else { return Ok(Vec::new()) };
            let [mut image, ..] = field.gcd(pair, false)?;
            if image.len() > 1 {
                field.each().scale(&mut image, scale);
            }
            Ok(image)
        };
        // No image has a lower degree than the gcd, and all but a few have the same.
        let lifting = Lifting { naturals, operands: &[a, b, from_ref(top)], image };
        let verify = |mut g: Vec<BigInt>| {
            let leading = g[g.len() - 1].sign();
            self.make_primitive(&mut [&mut g], leading)?;
            let divides = |f| Ok::<_, Error>(g.len() == 1 || self.exact_quotient(f, &g)?.is_some());
            Ok((divides(a)? && divides(b)?).then_some(g))
        };
        let mut g = match self.heuristic_gcd(a, b)?.map(verify).transpose()?.flatten() {
            Some(g) => g,
            None => lifting
                .verified(Unlucky::Longer, u64::MAX, verify)?
                .expect("no bound ends the search"),
        };
        self.exact.each().scale(&mut g, &content);
        Ok(g)
    }

    /// Char, Geddes and Gonnet's guess for short operands, from the gcd of their values at a power of two. That is over
    /// twice as large as any root, so if the guess's primitive part divides both, then no greater polynomial does.
    fn heuristic_gcd(&self, a: &[BigInt], b: &[BigInt]) -> Result<Option<Vec<BigInt>>> {
        let processor = self.exact.setting.processor;
        let slot = widest(a).max(widest(b)) + HEURISTIC_SPARE_BITS;
        if slot.saturating_mul(a.len().max(b.len()) as u64) > HEURISTIC_GCD_BITS {
            return Ok(None);
        }
        let values = [substituted(a, slot, processor)?, substituted(b, slot, processor)?];
        let guess = coefficients(
            &self.naturals().gcd(&values)?.into(),
            slot,
            a.len().min(b.len()),
            processor,
        )?;
        guess.map(|g| self.exact.tidied(g)).transpose()
    }

    /// The determinant of Sylvester's matrix is at most the product of the lengths of its rows.
    pub fn resultant(&self, a: &[BigInt], b: &[BigInt]) -> Result<BigInt> {
        if b.len() == 1 {
            crate::buffers::room_for(4.0 * a.len() as f64 * b[0].bits() as f64)?;
            return self.exact.resultant(a, b);
        }
        let rows = |f: &[BigInt], other: &[BigInt]| {
            squared_norm_bits(f).saturating_mul(other.len() as u64 - 1)
        };
        let image =
            |field: Polynomials<Modulo>, residues: &[u64]| match with_degrees(residues, a.len()) {
                Some([a, b]) => Ok(vec![field.resultant(a, b)?]),
                None => Ok(Vec::new()),
            };
        let lifting = Lifting { naturals: self.naturals(), operands: &[a, b], image };
        Ok(lifting.bounded(rows(a, b).saturating_add(rows(b, a)).div_ceil(2))?.swap_remove(0))
    }

    /// An integral recurrence holds modulo every prime, so none has a lower degree than an image. An
    /// image's degree is wrong only if its prime divides a minor of the terms, which Hadamard bounds.
    pub fn minimal_polynomial(&self, terms: &[BigInt]) -> Result<Vec<BigInt>> {
        let bound = (terms.len() as u64 / 2 + 1) * norm_bits(terms);
        let image = |field: Polynomials<Modulo>, terms: &[u64]| field.minimal_polynomial(terms);
        let lifting = Lifting { naturals: self.naturals(), operands: &[terms], image };
        let found = lifting.verified(Unlucky::Either, bound, |f| {
            let falling = collected(f.iter().rev().cloned())?;
            let sums = self.exact.product(terms, &falling, falling.len() - 1..terms.len())?;
            Ok(sums.iter().all(|sum| sum.bits() == 0).then_some(f))
        })?;
        found.map_err(|len| Error::RecurrenceNotIntegral { degree: len - 1 })
    }

    /// The s and t of least degree with s·a + t·b = g.
    fn cofactors(&self, [a, b]: [&[BigInt]; 2], g: &[BigInt]) -> Result<[Vec<BigInt>; 2]> {
        if g.is_empty() {
            return Ok(Default::default());
        }
        let part = |f| Ok::<_, Error>(self.exact_quotient(f, g)?.unwrap_or_default());
        let (a, b) = (&part(a)?[..], &part(b)?[..]);
        let unit = |f: &[BigInt]| matches!(f, [x] if x.bits() == 1).then(|| f.to_vec());
        match (unit(a), unit(b)) {
            (_, Some(t)) => return Ok([Vec::new(), t]),
            (Some(s), _) => return Ok([s, Vec::new()]),
            _ => {}
        }
        // Now s·a + t·b = 1, so the two have no common factor at any point.
        let points: Vec<_> = (-8..=8).map(BigInt::from).collect();
        for (x, y) in zip(self.evaluate(a, &points)?, self.evaluate(b, &points)?) {
            if self.naturals().gcd([&x, &y])?.bits() != 1 {
                return Err(Error::CofactorsNotIntegral);
            }
        }
        if let ([x], [y]) = (a, b) {
            let s = x.modinv(y).ok_or(Error::CofactorsNotIntegral)?;
            return Ok([vec![s.clone()], vec![(1 - s * x) / y]]);
        }
        // The sum of s is cheap to lift, and if that is a fraction, the rest need not be.
        let sum = |field: &Modulo, s: Vec<u64>| {
            let mut sum = 0;
            s.iter().for_each(|x| field.add(&mut sum, x));
            vec![sum]
        };
        self.lift_cofactors([a, b], sum, |_| Ok(Some(())))?;
        self.lift_cofactors(
            [a, b],
            |_, s| s,
            |s| {
                let s = trimmed(self.scalars, &s);
                let mut rest = vec![1.into()];
                self.exact.subtract(&mut rest, &self.exact.product(s, a, 0..usize::MAX)?)?;
                self.exact_quotient(&rest, b)?.map(|t| Ok([copied(s)?, t])).transpose()
            },
        )
    }

    /// Lifts a `part` of s until `verify` takes it, or until it is past Hadamard's bound.
    fn lift_cofactors<T>(
        &self,
        [a, b]: [&[BigInt]; 2],
        part: fn(&Modulo, Vec<u64>) -> Vec<u64>,
        verify: impl Fn(Vec<BigInt>) -> Result<Option<T>>,
    ) -> Result<T> {
        let bound = b.len() as u64 * norm_bits(a) + a.len() as u64 * norm_bits(b) + SLACK_BITS;
        let image = |field: Polynomials<Modulo>, residues: &[u64]| {
            let Some(pair) = with_degrees(residues, a.len()) else { return Ok(Vec::new()) };
            let [common, mut s, _] = field.gcd(pair, true)?;
            if common.len() > 1 {
                return Err(Error::CofactorsNotIntegral);
            }
            pad(&mut s, b.len(), 0)?;
            Ok(part(field.scalars, s))
        };
        let lifting = Lifting { naturals: self.naturals(), operands: &[a, b], image };
        lifting.verified(Unlucky::Either, bound, verify)?.map_err(|_| Error::CofactorsNotIntegral)
    }
}

/// More bits than the sum of the magnitudes has.
#[inline]
fn norm_bits(f: &[BigInt]) -> u64 {
    widest(f) + u64::from(f.len().max(1).ilog2()) + 1
}

/// At least as many bits as the sum of the squares has.
#[inline]
fn squared_norm_bits(f: &[BigInt]) -> u64 {
    let dropped = widest(f).saturating_sub(30);
    let top = |x: &BigInt| {
        (x.magnitude() >> dropped).iter_u64_digits().next().unwrap_or(0) + u64::from(dropped > 0)
    };
    let sum: u128 = f.iter().map(|x| u128::from(top(x)).pow(2)).sum();
    2 * dropped + u64::from(u128::BITS - sum.leading_zeros())
}
