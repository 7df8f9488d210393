//! Polynomials modulo a word by the definitions, and checks that hold over every field.

#![allow(dead_code, reason = "each test file uses a part")]

use std::fmt::Debug;

use fastrand::Rng;
use tft_factor::{PrimeOrder, factor, is_irreducible, roots};
use tft_poly::{Poly, product};

/// The quotient by a monic `g`, if there is no remainder.
pub fn divided(f: &[u64], g: &[u64], p: u64) -> Option<Vec<u64>> {
    let mut rest = f.to_vec();
    let mut quotient = vec![0; (f.len() + 1).checked_sub(g.len())?];
    for (shift, term) in quotient.iter_mut().enumerate().rev() {
        *term = rest[shift + g.len() - 1];
        rest[shift..].iter_mut().zip(g).for_each(|(x, y)| *x = (*x + (p - *term) * y) % p);
    }
    rest.iter().all(|&x| x == 0).then_some(quotient)
}

/// All of one degree, in the order of their coefficients from the lowest up.
pub fn monic_polynomials(degree: u32, p: u64) -> impl Iterator<Item = Vec<u64>> {
    let digits = move |k: u64| (0..degree).rev().map(|i| k / p.pow(i) % p).chain([1]).collect();
    (0..p.pow(degree)).map(digits)
}

/// The factors of a monic `f`, in order.
pub fn by_trial_division(mut f: Vec<u64>, p: u64) -> Vec<(Vec<u64>, usize)> {
    let mut factors = Vec::new();
    for g in (1..).flat_map(|degree| monic_polynomials(degree, p)) {
        if 2 * (g.len() - 1) >= f.len() {
            break;
        }
        let mut times = 0;
        while let Some(quotient) = divided(&f, &g, p) {
            (f, times) = (quotient, times + 1);
        }
        factors.extend((times > 0).then_some((g, times)));
    }
    factors.extend((f.len() > 1).then_some((f, 1)));
    factors
}

/// Irreducible polynomials of some degrees, whose proof needs nothing but powers in the field: if a is
/// no q-th power for any prime q that divides d, and 4 divides p − 1 where it divides d, then
/// (x + c)^d − a is irreducible.
pub fn known_irreducible<'f, F: PrimeOrder>(
    field: &'f F,
    degree: u64,
    random: &mut Rng,
) -> Option<Poly<'f, F>> {
    let constant = |k| Poly::new(field, vec![field.image_of(k)]);
    let cofactor = |q: u64| {
        let mut limbs = field.prime_order().unwrap();
        let mut rest = 0;
        limbs[0] -= 1;
        for limb in limbs.iter_mut().rev() {
            let whole = rest << 64 | u128::from(*limb);
            (*limb, rest) = ((whole / u128::from(q)) as u64, whole % u128::from(q));
        }
        (rest == 0).then_some(limbs)
    };
    let primes = (2..=degree).filter(|&q| degree.is_multiple_of(q) && (2..q).all(|r| q % r != 0));
    let exponents = primes.map(cofactor).collect::<Option<Vec<_>>>()?;
    cofactor(if degree.is_multiple_of(4) { 4 } else { 1 })?;
    let power = |a: &Poly<'f, F>, e: &[u64]| {
        let bits = (0..64 * e.len()).rev().map(|i| e[i / 64] >> (i % 64) & 1);
        bits.fold(constant(1), |y, bit| &y * &y * a.pow(bit))
    };
    let shift = constant(random.u64(..));
    let a = std::iter::repeat_with(|| constant(random.u64(..)))
        .find(|a| !a.is_empty() && exponents.iter().all(|e| power(a, e) != constant(1)))?;
    Some((Poly::x(field) + shift).pow(degree) - a)
}

/// Multiplies irreducible polynomials, which may repeat, and has all three calls take the product apart.
#[track_caller]
pub fn check_product<F: PrimeOrder<Value: Debug>>(
    field: &F,
    known: &[(Poly<F>, usize)],
    leading: u64,
) {
    let mut expected = std::collections::BTreeMap::new();
    for (f, times) in known {
        *expected.entry((f.len(), f.to_vec())).or_insert(0) += times;
    }
    let expected: Vec<_> = expected.into_iter().map(|((_, f), times)| (f, times)).collect();
    let powers: Vec<_> = known.iter().map(|(f, times)| f.pow(*times as u64)).collect();
    let leading = field.image_of(leading);
    let f = Poly::new(field, product(field, &powers).unwrap()).scale(&leading);

    let found = factor(field, &f).unwrap();
    assert!(found.leading == leading && found.factors == expected, "{f}: {found:?}");
    let root = |(f, times): &(Vec<_>, _)| ((-Poly::new(field, f.clone()))[0].clone(), *times);
    let mut own: Vec<_> = expected.iter().filter(|(f, _)| f.len() == 2).map(root).collect();
    own.sort();
    assert_eq!(roots(field, &f).unwrap(), own);
    assert_eq!(is_irreducible(field, &f).unwrap(), matches!(expected[..], [(_, 1)]));
}

/// Products of known factors of many shapes, with about `size` as their degree.
pub fn check_field<F: PrimeOrder<Value: Debug>>(field: &F, size: u64) {
    let random = &mut Rng::with_seed(size);
    let degrees: Vec<_> =
        (1..=size).filter(|&d| known_irreducible(field, d, random).is_some()).collect();
    for shape in 0..6 {
        let mut known = Vec::new();
        let mut total = 0;
        let same = degrees[random.usize(..degrees.len().div_ceil(2))];
        while total < size {
            let any = degrees[random.usize(..degrees.len())];
            let (degree, times) = match shape {
                0 => (1, 1),
                1 => (same, 1),
                2 => (any, 1),
                3 => (degrees[degrees.len() - 1], 1),
                4 => (1, random.usize(1..9)),
                _ => (any.min(same), random.usize(1..4)),
            };
            known.push((known_irreducible(field, degree, random).unwrap(), times));
            total += degree * times as u64;
        }
        check_product(field, &known, 1 + shape % 2);
        check_product(field, &known[..1], 1);
    }
}
