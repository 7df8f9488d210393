//! Yun's decomposition, in characteristic p.

use alloc::vec::Vec;

use tft_poly::{FiniteField, Poly, polynomial, product};

use crate::Result;
use crate::field::Field;
use crate::vectors::collect;

/// Squarefree polynomials of positive degree, whose powers multiply to a monic `f`.
///
/// A derivative sees multiplicities only modulo p, and what is left is a p-th power. So a factor comes
/// once for each nonzero digit of its multiplicity in base p.
pub fn decompose<'f, F: FiniteField + ?Sized>(
    field: &Field<'f, F>,
    mut f: Poly<'f, F>,
) -> Result<Vec<(Poly<'f, F>, usize)>> {
    let mut parts = Vec::new();
    let mut place = 1;
    while f.len() > 1 {
        let (digits, repeated) = by_last_digit(field, &f)?;
        let explained: usize = digits.iter().map(|(part, digit)| (part.len() - 1) * digit).sum();
        let (next, p) = match field.characteristic_within(f.len() as u64) {
            Some(p) if explained < f.len() - 1 => {
                let powers: Vec<_> = digits
                    .iter()
                    .filter(|(_, digit)| *digit > 1)
                    .map(|(part, digit)| polynomial::pow(field.ring, part, &[*digit as u64 - 1]))
                    .collect::<Result<_>>()?;
                let power =
                    field.quotient(&repeated, &field.poly(product(field.ring, &powers)?))?;
                (collect(power.iter().step_by(p).map(|x| field.pth_root(x)))?, p)
            }
            _ => (Vec::new(), 1),
        };
        parts.extend(digits.into_iter().map(|(part, digit)| (part, digit * place)));
        (f, place) = (field.poly(next), place * p);
    }
    Ok(parts)
}

/// The product of the factors that have each nonzero multiplicity modulo p, and gcd(f, f′).
///
/// With b the product of all such factors, f′/f is c/b, whose residue at a root is its multiplicity. Taking
/// b′ from c lowers each by 1, and where one is 0, so is c.
#[allow(clippy::type_complexity, reason = "parts, and a polynomial")]
fn by_last_digit<'f, F: FiniteField + ?Sized>(
    field: &Field<'f, F>,
    f: &Poly<'f, F>,
) -> Result<(Vec<(Poly<'f, F>, usize)>, Poly<'f, F>)> {
    let slope = field.derivative(f)?;
    let mut parts = Vec::new();
    let repeated = f.gcd(&slope)?;
    if repeated.len() == 1 {
        return Ok((alloc::vec![(field.copy(f)?, 1)], repeated));
    }
    let mut b = field.quotient(f, &repeated)?;
    let mut c = field.quotient(&slope, &repeated)?;
    let mut digit = 0;
    while b.len() > 1 {
        c = field.difference(&c, &field.derivative(&b)?)?;
        digit += 1;
        let part = b.gcd(&c)?;
        if part.len() > 1 {
            (b, c) = (field.quotient(&b, &part)?, field.quotient(&c, &part)?);
            parts.push((part, digit));
        }
    }
    Ok((parts, repeated))
}
