//! The algebra over the integers and modulo big primes, at random sizes.

use tft_poly::num_bigint::{BigInt, BigUint};
use tft_poly::*;

use super::calls::{BigPrimeCall, IntegerCall, MODULAR_EXPONENT, answer};
use super::ours::{NAME, allocating};
use super::peers;
use crate::inputs::{log_uniform, natural, random, signed};
use crate::race::{Contender, Times, race_with};
use crate::section::Section;

/// How many points each call has.
const POINTS: usize = 5;

pub fn all() -> [Section; 2] {
    [
        Section::of_points(
            "big-integers",
            "over the integers, degree 20 to 3,000, 8 to 20,000 bits",
            8 * POINTS,
            integers,
        ),
        Section::of_points(
            "big-primes",
            "modulo primes of 127 to 1,279 bits, degree 2 to 150",
            5 * POINTS,
            primes,
        ),
    ]
}

/// Whether a call takes a fraction of a second, as a race makes it several times.
fn is_quick(call: IntegerCall, degree: usize, bits: usize) -> bool {
    let [degree, bits] = [degree, bits].map(|x| x as f64);
    match call {
        IntegerCall::Resultant => degree * degree * bits * (degree + bits / 64.0) < 2e9,
        IntegerCall::Shift => degree * (bits + 20.0 * degree) < 2e7,
        _ => degree * bits < 2e7,
    }
}

fn integers(point: usize) -> (String, Times) {
    use IntegerCall::*;
    let random = &mut random(point);
    let call = [Product, Sum, Quotient, Gcd, Value, Shift, Power(0), Resultant][point / POINTS];
    let sizes =
        std::iter::repeat_with(|| [20..=3000, 8..=20_000].map(|range| log_uniform(random, range)));
    let [degree, bits] =
        { sizes }.find(|&[degree, bits]| is_quick(call, degree, bits)).expect("it has no end");
    let e = log_uniform(random, 2..=degree / 2);
    let c = log_uniform(random, 2..=1 << 20);
    let mut sample = |degree: usize, bits: usize| {
        Vec::from_iter((0..=degree).map(|_| signed(random, bits - 1) * 2 + 1))
    };
    let common = sample(degree / 2, bits / 2);
    let mut multiple =
        || mul(&Integers, &common, &sample(degree - degree / 2, bits - bits / 2)).expect("it fits");
    let (call, x) = &match call {
        Quotient => (call, [multiple(), common.clone()]),
        Gcd => (call, [multiple(), multiple()]),
        Value | Shift => (call, [sample(degree, bits), vec![c.into()]]),
        Power(_) => (Power(e as u64), [sample(degree / e, (bits / e).max(2)), vec![1.into()]]),
        _ => (call, [sample(degree, bits), sample(degree, bits)]),
    };
    let [f, g] = x;
    let ours = allocating(|| match *call {
        Product => mul(&Integers, f, g),
        Sum => polynomial::add(&Integers, f, g),
        Quotient => div_rem(&Integers, f, g).map(|(q, _)| q),
        Gcd => gcd(&Integers, f, g),
        Value => evaluate(&Integers, f, g),
        Shift => taylor_shift(&Integers, f, &g[0]),
        Power(e) => polynomial::pow(&Integers, f, &[e]),
        Resultant => resultant(&Integers, f, g).map(|value| vec![value]),
    });
    (
        format!("{call:?}, degree {degree}, {bits} bits"),
        race_with([ours], peers::flint_over_integers(*call, x)),
    )
}

fn primes(point: usize) -> (String, Times) {
    use BigPrimeCall::*;
    let random = &mut random(point);
    let call = [Remainder, Gcd, Power, Roots, Factors][point / POINTS];
    let ends = [2, 4, 11, 26, 63, 150];
    let degree = log_uniform(random, ends[point % POINTS]..=ends[point % POINTS + 1]);
    let bits = log_uniform(random, 127..=1279);
    let candidates =
        std::iter::repeat_with(|| natural(random, bits) | BigUint::from(1_u8) << (bits - 1));
    let ring = &candidates
        .filter_map(|m| ModuloBig::new(&m).ok())
        .find(ModuloBig::is_field)
        .expect("it has no end");
    let p = ring.modulus();
    let x = &[degree, degree, degree + 1]
        .map(|len| Vec::from_iter((0..len).map(|_| natural(random, 2 * bits) % p)));
    let [f, g, h] = x;
    let limbs = |f: &[BigUint]| Vec::from_iter(f.iter().flat_map(BigUint::iter_u64_digits));
    let factors = move || match call {
        Roots => {
            let roots = tft_factor::roots(ring, h).expect("a field").into_iter();
            roots.map(|(root, times)| (limbs(&[p - root, 1_u8.into()]), times)).collect()
        }
        _ => Vec::from_iter(
            tft_factor::factor(ring, h)
                .expect("a field")
                .factors
                .iter()
                .map(|(f, times)| (limbs(f), *times)),
        ),
    };
    let ours = match call {
        Remainder => allocating(|| polynomial::rem(ring, &mul(ring, f, g)?, h)),
        Gcd => allocating(|| gcd(ring, h, f)),
        Power => allocating(|| QuotientRing::new(ring, h)?.pow(f, &[MODULAR_EXPONENT])),
        Roots | Factors => Contender::returning(NAME, factors, |found| answer(found)),
    };
    let lifted = x.each_ref().map(|f| f.iter().cloned().map(BigInt::from).collect());
    let flint = peers::flint_modulo_big(call, &BigInt::from(p.clone()), &lifted);
    (format!("{call:?}, degree {degree}, {bits} bits"), race_with([ours], flint))
}
