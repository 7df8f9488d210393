//! The factors of degree 1.

use alloc::vec::Vec;
use core::iter::zip;

use tft_poly::{FiniteField, Poly, QuotientRing, evaluate, from_roots};

use crate::costs::{FEW_ROOTS, LOW_MULTIPLICITY, POINTS_PER_ROOT};
use crate::field::Field;
use crate::vectors::{collect, extend};
use crate::{Error, Result, equal_degrees, graeffe, squarefree};

/// The roots of a monic `f`, in any order. The multiplicity of one may be spread over several entries.
pub fn counted_roots<'f, F: FiniteField + ?Sized>(
    field: &Field<'f, F>,
    mut f: Poly<'f, F>,
) -> Result<Vec<(F::Value, usize)>> {
    let mut counted = Vec::new();
    let mut has_more = false;
    // Most polynomials have few roots, or only simple ones. Neither needs a decomposition.
    let candidates = match field.order_within(FEW_ROOTS as u64) {
        Some(p) => elements(field.ring, p)?,
        None if f.len() == 3 && field.binary_degree().is_none() => {
            match equal_degrees::of_quadratic(field, &f) {
                Err(Error::NotASquare { .. }) => Vec::new(),
                factors => collect(factors?.into_iter().map(|factor| root(field, factor)))?,
            }
        }
        None => match split_part(field, &f)? {
            split if split.len() <= FEW_ROOTS + 1 => roots(field, split)?,
            split => {
                f = field.quotient(&f, &split)?;
                has_more = split.gcd(&f)?.len() > 1;
                extend(&mut counted, roots(field, split)?.into_iter().map(|root| (root, 1)))?;
                Vec::new()
            }
        },
    };
    let mut rest = f.into_coefficients();
    for root in candidates {
        let mut times = 0;
        while times < LOW_MULTIPLICITY && divide_out(field.ring, &mut rest, &root)? {
            times += 1;
        }
        has_more |= times == LOW_MULTIPLICITY;
        counted.extend((times > 0).then_some((root, times)));
    }
    if has_more {
        for (part, times) in squarefree::decompose(field, field.poly(rest))? {
            let own = roots(field, split_part(field, &part)?)?;
            extend(&mut counted, own.into_iter().map(|root| (root, times)))?;
        }
    }
    Ok(counted)
}

/// The root of a monic linear factor.
fn root<F: FiniteField + ?Sized>(field: &Field<F>, factor: Poly<F>) -> F::Value {
    (-factor).first().cloned().unwrap_or_else(|| field.ring.numbered(0))
}

/// All elements of a field of order `p`.
fn elements<F: FiniteField + ?Sized>(ring: &F, p: usize) -> Result<Vec<F::Value>> {
    collect((0..p as u64).map(|k| ring.numbered(k)))
}

/// Divides `f` by x − `point` if that leaves no remainder, and tells whether it did.
fn divide_out<F: FiniteField + ?Sized>(
    ring: &F,
    f: &mut Vec<F::Value>,
    point: &F::Value,
) -> Result<bool> {
    let zero = ring.numbered(0);
    let mut sums = collect(f.iter().cloned())?;
    if *point != zero {
        for i in (1..sums.len()).rev() {
            sums[i - 1] = ring.field_sum(&sums[i - 1], &ring.field_product(&sums[i], point));
        }
    }
    let is_root = sums.remove(0) == zero;
    if is_root {
        *f = sums;
    }
    Ok(is_root)
}

/// gcd(f, x^q − x): the product of x − r over the distinct roots r.
fn split_part<'f, F: FiniteField + ?Sized>(
    field: &Field<'f, F>,
    f: &Poly<'f, F>,
) -> Result<Poly<'f, F>> {
    let x = Poly::x(field.ring);
    let power = match field.order_within(f.len() as u64) {
        Some(p) => field.monomial(p)?,
        None => field.poly(QuotientRing::new(field.ring, f)?.pow(&x, &field.order)?),
    };
    f.gcd(&field.difference(&power, &x)?)
}

/// The roots of a product of distinct linear factors, in any order.
fn roots<'f, F: FiniteField + ?Sized>(
    field: &Field<'f, F>,
    mut f: Poly<'f, F>,
) -> Result<Vec<F::Value>> {
    let ring = field.ring;
    let degree = f.len() as u64 - 1;
    if let Some(p) = field.order_within(POINTS_PER_ROOT * degree).filter(|_| degree > 1) {
        let points = elements(ring, p)?;
        let values = evaluate(ring, &f, &points)?;
        let zero = ring.numbered(0);
        return collect(zip(points, values).filter(|(_, y)| *y == zero).map(|(x, _)| x));
    }
    let mut roots = Vec::new();
    while let Some(points) = graeffe::points(field, f.len() - 1) {
        let found = graeffe::some_roots(field, &f, points)?;
        f = field.quotient(&f, &field.poly(from_roots(ring, &found)?))?;
        extend(&mut roots, found)?;
    }
    let factors = equal_degrees::split(field, f, 1)?;
    extend(&mut roots, factors.into_iter().map(|factor| root(field, factor)))?;
    Ok(roots)
}

/// The factors of a product of distinct linear ones, in any order.
pub fn factors<'f, F: FiniteField + ?Sized>(
    field: &Field<'f, F>,
    f: Poly<'f, F>,
) -> Result<Vec<Poly<'f, F>>> {
    let factor = |root| Poly::x(field.ring) - field.constant(root);
    collect(roots(field, f)?.into_iter().map(factor))
}
