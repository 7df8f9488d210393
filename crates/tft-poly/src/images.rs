//! Gcds and recurrences in Z\[x\], from their images modulo many primes. Every answer is verified over
//! the integers.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::iter::zip;

use num_bigint::{BigInt, BigUint, Sign};
use tft_rings::InstructionSet;
use tft_rings::internal::{Modulus, is_prime};

use crate::algebra::division::div_rem;
use crate::algebra::gcd::{gcd, xgcd};
use crate::algebra::points::evaluate;
use crate::algebra::polynomial::sub;
use crate::algebra::polynomials::Polynomials;
use crate::buffers::{collected, copied, pad};
use crate::coefficients::{Algebra, Integers, Modulo};
use crate::error::{Error, Result};
use crate::product::allocating::{mul, mul_range};

/// Coefficients that are this many bits short of the modulus are worth verifying. By chance, one in
/// a thousand would be.
const SLACK_BITS: u64 = 10;

impl Algebra for Integers {
    #[inline]
    fn own_gcd(
        &self,
        set: InstructionSet,
        operands: [&[BigInt]; 2],
        with_cofactors: bool,
    ) -> Option<Result<[Vec<BigInt>; 3]>> {
        let operands =
            operands.map(|f| &f[..f.iter().rposition(|x| x.bits() > 0).map_or(0, |top| top + 1)]);
        Some(self.with_instruction_set(set).map_err(Error::from).and_then(|ring| {
            let ring = Images { ring: &ring, set };
            let g = ring.gcd(operands)?;
            let [s, t] =
                if with_cofactors { ring.cofactors(operands, &g)? } else { Default::default() };
            Ok([g, s, t])
        }))
    }

    #[inline]
    fn own_recurrence(&self, set: InstructionSet, terms: &[BigInt]) -> Option<Result<Vec<BigInt>>> {
        let ring = self.with_instruction_set(set).map_err(Error::from);
        Some(ring.and_then(|ring| Images { ring: &ring, set }.recurrence(terms)))
    }
}

/// The integers, and the most instructions that their images may use. Being generic, this is compiled
/// only into programs that call for it.
struct Images<'a, R> {
    ring: &'a R,
    set: InstructionSet,
}

impl<R: Algebra<Value = BigInt>> Images<'_, R> {
    /// Prime fields without end. The first have roots of unity.
    fn fields(&self) -> impl Iterator<Item = Result<(Modulo, Modulus)>> {
        let candidates = (1..1 << 17).rev().map(|k| k << 13 | 1).chain((1 << 61 | 1..).step_by(2));
        candidates
            .filter(|&p| is_prime(p))
            .map(|p| Ok((Modulo::new(p)?.with_instruction_set(self.set)?, Modulus::new(p))))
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

    fn gcd(&self, operands: [&[BigInt]; 2]) -> Result<Vec<BigInt>> {
        let [Some(a_top), Some(b_top)] = operands.map(<[_]>::last) else {
            let f = operands[usize::from(operands[0].is_empty())];
            let is_negative = f.last().is_some_and(|top| top.sign() == Sign::Minus);
            return collected(f.iter().map(|x| if is_negative { -x } else { x.clone() }));
        };
        // The gcd's leading coefficient divides this, so the multiple of it that has this one is integral.
        let (top, mut lift) = (content([a_top, b_top]), Lift::default());
        let common = content(operands.into_iter().flatten());
        let mut fields = self.images(operands);
        loop {
            let (field, p, [a, b]) = fields.next().expect("the primes have no end")?;
            let (image, scale) = (gcd(&field, &a, &b)?, residue(&top, p));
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
                if self.quotient(operands[0], &primitive)?.is_some()
                    && self.quotient(operands[1], &primitive)?.is_some()
                {
                    return collected(primitive.into_iter().map(|x| x * &common));
                }
            }
        }
    }

    /// An integral recurrence holds modulo every prime, so none has a lower degree than an image. An
    /// image's degree is wrong only if its prime divides a minor of the terms, which Hadamard bounds.
    fn recurrence(&self, terms: &[BigInt]) -> Result<Vec<BigInt>> {
        let (bound, mut lift) = ((terms.len() as u64 / 2 + 1) * norm_bits(terms), Lift::default());
        for field in self.fields() {
            let (field, p) = field?;
            let image = Polynomials::new(&field).minimal_polynomial(&residues(terms, p)?)?;
            if image.len() != lift.values.len() {
                lift = Lift::default();
            }
            if lift.add(p, image.into_iter())? {
                let falling = collected(lift.values.iter().rev().cloned())?;
                let sums = mul_range(self.ring, terms, &falling, falling.len() - 1..terms.len())?;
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
    fn quotient(&self, a: &[BigInt], b: &[BigInt]) -> Result<Option<Vec<BigInt>>> {
        match div_rem(self.ring, a, b) {
            Ok((q, r)) => Ok(r.is_empty().then_some(q)),
            Err(Error::LeadingCoefficientNotInvertible { .. }) => Ok(None),
            Err(error) => Err(error),
        }
    }

    /// The s and t of least degree with s·a + t·b = g.
    fn cofactors(&self, [a, b]: [&[BigInt]; 2], g: &[BigInt]) -> Result<[Vec<BigInt>; 2]> {
        if g.is_empty() {
            return Ok(Default::default());
        }
        let (a, b) = (&div_rem(self.ring, a, g)?.0[..], &div_rem(self.ring, b, g)?.0[..]);
        let unit = |f: &[BigInt]| matches!(f, [x] if x.bits() == 1).then(|| f.to_vec());
        match (unit(a), unit(b)) {
            (_, Some(t)) => return Ok([Vec::new(), t]),
            (Some(s), _) => return Ok([s, Vec::new()]),
            _ => {}
        }
        // Now s·a + t·b = 1, so the two have no common factor at any point.
        let points: Vec<_> = (-8..=8).map(BigInt::from).collect();
        let values = zip(evaluate(self.ring, a, &points)?, evaluate(self.ring, b, &points)?);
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
                let s = &s[..s.iter().rposition(|x| x.bits() > 0).map_or(0, |top| top + 1)];
                let rest = sub(self.ring, &[1.into()], &mul(self.ring, s, a)?)?;
                self.quotient(&rest, b)?.map(|t| Ok([copied(s)?, t])).transpose()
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
            let (common, mut s, _) = xgcd(&field, &f, &g)?;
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
    /// None at first.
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
            let digit = p.mul(p.sub(wanted, residue(value, p)), inverse).cast_signed();
            *value += &*modulus
                * if digit > p.get().cast_signed() / 2 {
                    digit - p.get().cast_signed()
                } else {
                    digit
                };
        }
        *modulus *= p.get();
        Ok(self.values.iter().all(|x| x.bits() + SLACK_BITS < self.modulus_bits()))
    }
}

/// More than the sum of the magnitudes has.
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
