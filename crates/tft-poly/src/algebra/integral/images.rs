//! Gcds and recurrences in Z\[x\], from their images modulo many primes. Every answer is verified over
//! the integers.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::iter::zip;

use num_bigint::{BigInt, BigUint, Sign};
use tft_rings::internal::{Modulus, is_prime};

use super::{IntegerKind, Integral};
use crate::algebra::exact::Polynomials;
use crate::algebra::trimmed;
use crate::buffers::{collected, copied, pad};
use crate::coefficients::{Coefficients, Modulo};
use crate::error::{Error, Result};
use crate::setting::Setting;

/// Coefficients that are this many bits short of the modulus are worth verifying. By chance, one in
/// a thousand would be.
const SLACK_BITS: u64 = 10;

impl<R: IntegerKind> Integral<'_, R> {
    pub fn gcd(&self, operands: [&[BigInt]; 2], with_cofactors: bool) -> Result<[Vec<BigInt>; 3]> {
        let operands = operands.map(|f| trimmed(self.scalars, f));
        let g = self.common_divisor(operands)?;
        let [s, t] =
            if with_cofactors { self.cofactors(operands, &g)? } else { Default::default() };
        Ok([g, s, t])
    }

    /// The algebra over a prime field, with this call's threads and stop.
    fn over<'f>(&'f self, field: &'f Modulo) -> Polynomials<'f, Modulo> {
        Polynomials::new(Setting {
            processor: self.exact.setting.processor,
            ..field.product_setting()
        })
    }

    /// Prime fields without end. The first have roots of unity.
    fn fields(&self) -> impl Iterator<Item = Result<(Modulo, Modulus)>> {
        let candidates = (1..1 << 17).rev().map(|k| k << 13 | 1).chain((1 << 61 | 1..).step_by(2));
        candidates.filter(|&p| is_prime(p)).map(|p| self.exact.poll().map(|()| p)).map(|p| {
            let p = p?;
            Ok((
                Modulo::new(p)?.with_instruction_set(self.exact.setting.processor.set)?,
                Modulus::new(p),
            ))
        })
    }

    /// Each field in which both keep their degrees, with their images.
    fn images(
        &self,
        operands: [&[BigInt]; 2],
    ) -> impl Iterator<Item = Result<(Modulo, Modulus, [Vec<u64>; 2])>> {
        let images = self.fields().map(move |field| {
            let (field, p) = field?;
            Ok((field, p, [residues(operands[0], p)?, residues(operands[1], p)?]))
        });
        images.filter(
            |found| !matches!(found, Ok((_, _, pair)) if pair.iter().any(|f| f.last() == Some(&0))),
        )
    }

    fn common_divisor(&self, operands: [&[BigInt]; 2]) -> Result<Vec<BigInt>> {
        let [Some(a_top), Some(b_top)] = operands.map(<[_]>::last) else {
            let f = operands[usize::from(operands[0].is_empty())];
            let is_negative = f.last().is_some_and(|top| top.sign() == Sign::Minus);
            return collected(f.iter().map(|x| if is_negative { -x } else { x.clone() }));
        };
        // The gcd's leading coefficient divides this, so the multiple of it that has this one is integral.
        let top = content([a_top, b_top]);
        let mut lift = Lift::default();
        let common = content(operands.into_iter().flatten());
        let mut fields = self.images(operands);
        loop {
            let (field, p, [a, b]) = fields.next().expect("the primes have no end")?;
            let [image, ..] = self.over(&field).gcd([&a, &b], false)?;
            let scale = residue(&top, p);
            // No image has a lower degree than the gcd, and all but a few have the same.
            match image.len().cmp(&lift.values.len()) {
                _ if image.len() == 1 => return Ok(alloc::vec![common]),
                Ordering::Greater if !lift.values.is_empty() => continue,
                Ordering::Less => lift = Lift::default(),
                _ => {}
            }
            if lift.add(p, image.into_iter().map(|x| p.mul(x, scale)))? {
                let own = content(&lift.values)
                    * if lift.values[lift.values.len() - 1].sign() == Sign::Minus { -1 } else { 1 };
                let primitive = collected(lift.values.iter().map(|x| x / &own))?;
                if self.exact_quotient(operands[0], &primitive)?.is_some()
                    && self.exact_quotient(operands[1], &primitive)?.is_some()
                {
                    return collected(primitive.into_iter().map(|x| x * &common));
                }
            }
        }
    }

    /// An integral recurrence holds modulo every prime, so none has a lower degree than an image. An
    /// image's degree is wrong only if its prime divides a minor of the terms, which Hadamard bounds.
    pub fn minimal_polynomial(&self, terms: &[BigInt]) -> Result<Vec<BigInt>> {
        let bound = (terms.len() as u64 / 2 + 1) * norm_bits(terms);
        let mut lift = Lift::default();
        for field in self.fields() {
            let (field, p) = field?;
            let image = self.over(&field).minimal_polynomial(&residues(terms, p)?)?;
            if image.len() != lift.values.len() {
                lift = Lift::default();
            }
            if lift.add(p, image.into_iter())? {
                let falling = collected(lift.values.iter().rev().cloned())?;
                let sums = self.exact.product(terms, &falling, falling.len() - 1..terms.len())?;
                if sums.iter().all(|sum| sum.bits() == 0) {
                    return Ok(lift.values);
                }
            }
            if lift.modulus_bits() > bound + 2 * SLACK_BITS {
                break;
            }
        }
        Err(Error::RecurrenceNotIntegral { degree: lift.values.len() - 1 })
    }

    /// a/b, if b divides a.
    fn exact_quotient(&self, a: &[BigInt], b: &[BigInt]) -> Result<Option<Vec<BigInt>>> {
        let a = trimmed(self.scalars, a);
        if a.len() < b.len() {
            return Ok(a.is_empty().then(Vec::new));
        }
        match self.div_rem(a, b) {
            Ok([q, r]) => Ok(trimmed(self.scalars, &r).is_empty().then_some(q)),
            Err(Error::LeadingCoefficientNotInvertible { .. }) => Ok(None),
            Err(error) => Err(error),
        }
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
        let values = zip(self.evaluate(a, &points)?, self.evaluate(b, &points)?);
        if values.into_iter().any(|(x, y)| content([&x, &y]).bits() != 1) {
            return Err(Error::CofactorsNotIntegral);
        }
        if let ([x], [y]) = (a, b) {
            let s = x.modinv(y).ok_or(Error::CofactorsNotIntegral)?;
            return Ok([alloc::vec![s.clone()], alloc::vec![(1 - s * x) / y]]);
        }
        // The sum of s is cheap to lift, and if that is a fraction, the rest need not be.
        self.lift_cofactors(
            [a, b],
            |p, s| alloc::vec![s.iter().fold(0, |sum, &x| p.sub(sum, p.get() - x))],
            |_| Ok(Some(())),
        )?;
        self.lift_cofactors(
            [a, b],
            |_, s| s,
            |s| {
                let s = trimmed(self.scalars, s);
                let mut rest = alloc::vec![1.into()];
                self.exact.subtract(&mut rest, &self.exact.product(s, a, 0..usize::MAX)?)?;
                self.exact_quotient(&rest, b)?.map(|t| Ok([copied(s)?, t])).transpose()
            },
        )
    }

    /// Lifts a `part` of s until `verify` takes it, or until it is past Hadamard's bound.
    fn lift_cofactors<T>(
        &self,
        operands: [&[BigInt]; 2],
        part: impl Fn(Modulus, Vec<u64>) -> Vec<u64>,
        verify: impl Fn(&[BigInt]) -> Result<Option<T>>,
    ) -> Result<T> {
        let [a, b] = operands.map(|f| f.len() as u64);
        let bound = b * norm_bits(operands[0]) + a * norm_bits(operands[1]) + 2 * SLACK_BITS;
        let mut lift = Lift::default();
        for field in self.images(operands) {
            let (field, p, [f, g]) = field?;
            let [common, mut s, _] = self.over(&field).gcd([&f, &g], true)?;
            if common.len() > 1 || lift.modulus_bits() > bound + SLACK_BITS {
                break;
            }
            pad(&mut s, g.len(), 0)?;
            if lift.add(p, part(p, s).into_iter())?
                && let Some(found) = verify(&lift.values)?
            {
                return Ok(found);
            }
        }
        Err(Error::CofactorsNotIntegral)
    }
}

/// The integers nearest 0 that have some residues.
#[derive(Default)]
struct Lift {
    values: Vec<BigInt>,
    /// The product of the primes so far, if there are any.
    modulus: Option<BigInt>,
}

impl Lift {
    #[inline]
    fn modulus_bits(&self) -> u64 {
        self.modulus.as_ref().map_or(0, BigInt::bits)
    }

    /// Takes in the residues modulo another prime, and tells whether the values look final.
    fn add(&mut self, p: Modulus, residues: impl ExactSizeIterator<Item = u64>) -> Result<bool> {
        let modulus = self.modulus.get_or_insert_with(|| 1.into());
        let inverse = p.inverse(residue(modulus, p)).expect("the primes differ");
        pad(&mut self.values, residues.len(), BigInt::ZERO)?;
        for (value, wanted) in zip(&mut self.values, residues) {
            let multiple = p.mul(p.sub(wanted, residue(value, p)), inverse).cast_signed();
            *value += &*modulus
                * if multiple > p.get().cast_signed() / 2 {
                    multiple - p.get().cast_signed()
                } else {
                    multiple
                };
        }
        *modulus *= p.get();
        Ok(self.values.iter().all(|x| x.bits() + SLACK_BITS < self.modulus_bits()))
    }
}

/// More bits than the sum of the magnitudes has.
#[inline]
fn norm_bits(f: &[BigInt]) -> u64 {
    f.iter().map(BigInt::bits).max().unwrap_or(0) + u64::from(f.len().max(1).ilog2()) + 1
}

#[inline]
fn residues(f: &[BigInt], p: Modulus) -> Result<Vec<u64>> {
    collected(f.iter().map(|x| residue(x, p)))
}

#[inline]
fn residue(x: &BigInt, p: Modulus) -> u64 {
    let magnitude = x
        .iter_u64_digits()
        .rev()
        .fold(0, |high, limb| p.reduce(u128::from(high) << 64 | u128::from(limb)));
    if x.sign() == Sign::Minus { p.sub(0, magnitude) } else { magnitude }
}

/// The gcd of some integers.
fn content<'a>(values: impl IntoIterator<Item = &'a BigInt>) -> BigInt {
    let mut common = BigUint::ZERO;
    for x in values {
        let mut other = x.magnitude().clone();
        while common.bits() > 0 {
            (common, other) = (other % &common, common);
        }
        common = other;
        if common.bits() == 1 {
            break;
        }
    }
    common.into()
}
