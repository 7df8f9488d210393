//! Cantor and Zassenhaus's way to split a product of distinct irreducible factors of one degree.
//!
//! Modulo each factor, the trace of a random residue is a random element of the field. Its power
//! w of order 2^k tells the factors apart, one bit of its logarithm at a time. In a binary field, that
//! bit is the trace down to GF(2).

use alloc::vec;
use alloc::vec::Vec;

use tft_poly::{FiniteField, Poly, QuotientRing, polynomial, series};

use crate::field::Field;
use crate::vectors::{collect, extend};
use crate::{Result, costs};

/// Some of the factors, with what is known modulo their product.
struct Piece<'f, F: FiniteField + ?Sized> {
    product: Poly<'f, F>,
    /// The trace of a random residue, which is of no further use once it is constant.
    trace: Poly<'f, F>,
    /// A power of the trace. Modulo each factor it is 0, or else its order divides 2^`bits`.
    power: Poly<'f, F>,
    bits: u32,
}

/// The monic factors, in any order.
pub fn split<'f, F: FiniteField + ?Sized>(
    field: &Field<'f, F>,
    f: Poly<'f, F>,
    degree: usize,
) -> Result<Vec<Poly<'f, F>>> {
    if f.len() <= degree + 1 {
        return Ok(Vec::from_iter((f.len() > 1).then_some(f)));
    }
    let zero = field.poly(Vec::new());
    let one = field.constant(field.one());
    // More bits than the factors need would only take more squarings.
    let useful_bits = |f: &Poly<F>| field.two_adicity().min((f.len() / degree).ilog2() + 2);
    let most = useful_bits(&f);
    let mut unit = None;
    let trace = if degree == 1 { Poly::x(field.ring) } else { zero.clone() };
    let mut pending = vec![Piece { product: f, trace, power: zero, bits: 0 }];
    let mut factors = Vec::new();
    while let Some(Piece { product, mut trace, mut power, mut bits }) = pending.pop() {
        if product.len() <= degree + 1 {
            extend(&mut factors, (product.len() > 1).then_some(product))?;
            continue;
        }
        if product.len() == 3 && field.binary_degree().is_none() {
            extend(&mut factors, of_quadratic(field, &product)?)?;
            continue;
        }
        let ring = QuotientRing::new(field.ring, &product)?;
        trace = field.poly(ring.reduce(&trace)?);
        if bits == 0 {
            if trace.len() <= 1 {
                trace = random_trace(field, &ring, degree)?;
            }
            (power, bits) = match useful_bits(&product) {
                0 => (binary_trace(field, &ring, &trace)?, 1),
                bits => {
                    let base = field.sum(&trace, &[field.random()])?;
                    (field.poly(ring.pow(&base, &field.cofactor(1 << bits))?), bits)
                }
            };
        } else {
            power = field.poly(ring.reduce(&power)?);
        }
        bits -= 1;
        let even = product.gcd(&field.difference(&ring.pow(&power, &[1 << bits])?, &one)?)?;
        // Where the logarithm is odd, a root of unity of full order makes it even.
        let turned = match bits {
            0 => field.copy(&power)?,
            _ => {
                let unit = unit.get_or_insert_with(|| field.root_of_unity(1 << most));
                let turn = field.pow(unit, &[1 << (most - bits - 1)]);
                field.poly(polynomial::scale(field.ring, &power, &turn)?)
            }
        };
        let odd = field.quotient(&product, &even)?;
        let pieces = [
            Piece { product: odd, trace: field.copy(&trace)?, power: turned, bits },
            Piece { product: even, trace, power, bits },
        ];
        extend(&mut pending, pieces)?;
    }
    Ok(factors)
}

/// b + b² + … + b^(2^(k − 1)) over GF(2^k), for a random multiple b of `a` that is not 0.
fn binary_trace<'f, F: FiniteField + ?Sized>(
    field: &Field<'f, F>,
    ring: &QuotientRing<F>,
    a: &[F::Value],
) -> Result<Poly<'f, F>> {
    let b = field.poly(polynomial::scale(field.ring, a, &field.random().max(field.one()))?);
    let next = |sum: Poly<F>, _| field.sum(&ring.mul(&sum, &sum)?, &b);
    (1..field.binary_degree().unwrap_or(1)).try_fold(field.copy(&b)?, next)
}

/// x² + 2hx + c is (x + h)² − (h² − c), in a field of odd order.
pub fn of_quadratic<'f, F: FiniteField + ?Sized>(
    field: &Field<'f, F>,
    f: &Poly<'f, F>,
) -> Result<[Poly<'f, F>; 2]> {
    let shifted = f.derivative().monic()?;
    let root = field.poly(series::sqrt(field.ring, &(&shifted * &shifted - f), 1)?);
    Ok([&shifted + &root, shifted - root])
}

/// a + a^q + … + a^(q^(degree − 1)), for a random a.
fn random_trace<'f, F: FiniteField + ?Sized>(
    field: &Field<'f, F>,
    ring: &QuotientRing<F>,
    degree: usize,
) -> Result<Poly<'f, F>> {
    let n = ring.degree();
    let a = field.poly(collect((0..n).map(|_| field.random()))?);
    let doublings =
        (degree.ilog2() as usize + 1) * (costs::substitution(n) + 3 * costs::composition(n));
    if (degree - 2) * costs::power(field.bits()) <= doublings {
        let next = |sum: Poly<F>, _| field.sum(&ring.pow(&sum, &field.order)?, &a);
        return (1..degree).try_fold(field.copy(&a)?, next);
    }
    // Von zur Gathen and Shoup's doubling: `sum` has k terms, and `image` is x^(q^k).
    let mut sum = field.copy(&a)?;
    let mut image = ring.pow(&Poly::x(field.ring), &field.order)?;
    let frobenius = ring.substitution(&image, n)?;
    for bit in (0..degree.ilog2()).rev() {
        let leap = ring.substitution(&image, n)?;
        (sum, image) = (field.sum(&leap.apply(&sum)?, &sum)?, leap.apply(&image)?);
        if degree >> bit & 1 == 1 {
            (sum, image) = (field.sum(&frobenius.apply(&sum)?, &a)?, frobenius.apply(&image)?);
        }
    }
    Ok(sum)
}
