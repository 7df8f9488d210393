//! Yun's decomposition, in characteristic p.

use alloc::vec::Vec;

use tft_poly::{Poly, PrimeOrder, product};

use crate::Result;
use crate::field::{Field, quotient};

/// Squarefree polynomials of positive degree, whose powers multiply to a monic `f`.
///
/// A derivative sees multiplicities only modulo p, and what is left is a p-th power. So a factor comes
/// once for each nonzero digit of its multiplicity in base p.
pub fn decompose<'f, F: PrimeOrder + ?Sized>(
    field: &Field<'f, F>,
    mut f: Poly<'f, F>,
) -> Result<Vec<(Poly<'f, F>, usize)>> {
    let (mut parts, mut place) = (Vec::new(), 1);
    while f.len() > 1 {
        let (digits, repeated) = by_last_digit(&f)?;
        let explained: usize = digits.iter().map(|(part, digit)| (part.len() - 1) * digit).sum();
        let (next, p) = match field.order_within(f.len() as u64) {
            Some(p) if explained < f.len() - 1 => {
                let powers: Vec<_> = digits
                    .iter()
                    .filter(|(_, digit)| *digit > 1)
                    .map(|(part, digit)| part.pow(*digit as u64 - 1))
                    .collect();
                let power = quotient(&repeated, &field.poly(product(field.ring, &powers)?))?;
                (power.iter().step_by(p).cloned().collect(), p)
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
fn by_last_digit<'f, F: PrimeOrder + ?Sized>(
    f: &Poly<'f, F>,
) -> Result<(Vec<(Poly<'f, F>, usize)>, Poly<'f, F>)> {
    let (slope, mut parts) = (f.derivative(), Vec::new());
    let repeated = f.gcd(&slope)?;
    if repeated.len() == 1 {
        return Ok((alloc::vec![(f.clone(), 1)], repeated));
    }
    let (mut b, mut c, mut digit) = (quotient(f, &repeated)?, quotient(&slope, &repeated)?, 0);
    while b.len() > 1 {
        (c, digit) = (c - b.derivative(), digit + 1);
        let part = b.gcd(&c)?;
        if part.len() > 1 {
            (b, c) = (quotient(&b, &part)?, quotient(&c, &part)?);
            parts.push((part, digit));
        }
    }
    Ok((parts, repeated))
}
