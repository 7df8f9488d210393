//! The factors of degree 1.

use alloc::vec::Vec;
use core::iter::zip;

use tft_poly::{Poly, PrimeOrder, QuotientRing, evaluate, from_roots};

use crate::costs::POINTS_PER_ROOT;
use crate::field::{Field, quotient};
use crate::{Result, equal_degrees, graeffe};

/// gcd(f, x^p − x): the product of x − r over the distinct roots r.
pub fn split_part<'f, F: PrimeOrder + ?Sized>(
    field: &Field<'f, F>,
    f: &Poly<'f, F>,
) -> Result<Poly<'f, F>> {
    let x = Poly::x(field.ring);
    let power = match field.order_within(f.len() as u64) {
        Some(p) => field.poly((0..=p).map(|k| field.ring.image_of((k == p).into())).collect()),
        None => field.poly(QuotientRing::new(field.ring, f)?.pow(&x, &field.order)?),
    };
    f.gcd(&(power - x))
}

/// Those of a product of distinct linear factors, in any order.
pub fn roots<'f, F: PrimeOrder + ?Sized>(
    field: &Field<'f, F>,
    mut f: Poly<'f, F>,
) -> Result<Vec<F::Value>> {
    let (ring, degree) = (field.ring, f.len() as u64 - 1);
    if let Some(p) = field.order_within(POINTS_PER_ROOT * degree).filter(|_| degree > 1) {
        let points: Vec<_> = (0..p as u64).map(|k| ring.image_of(k)).collect();
        let (values, zero) = (evaluate(ring, &f, &points)?, ring.image_of(0));
        return Ok(zip(points, values).filter(|(_, y)| *y == zero).map(|(x, _)| x).collect());
    }
    let mut roots = Vec::new();
    while let Some(points) = graeffe::points(field, f.len() - 1) {
        let mut found = graeffe::some_roots(field, &f, points)?;
        f = quotient(&f, &field.poly(from_roots(ring, &found)?))?;
        roots.append(&mut found);
    }
    let factors = equal_degrees::split(field, f, 1)?;
    roots.extend(factors.into_iter().map(|factor| (-factor)[0].clone()));
    Ok(roots)
}

/// The same, as factors.
pub fn factors<'f, F: PrimeOrder + ?Sized>(
    field: &Field<'f, F>,
    f: Poly<'f, F>,
) -> Result<Vec<Poly<'f, F>>> {
    let factor = |root| Poly::x(field.ring) - field.constant(root);
    Ok(roots(field, f)?.into_iter().map(factor).collect())
}
