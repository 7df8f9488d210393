//! Resultants, discriminants, Padé approximants and zero divisors, against their definitions.

use tft_poly::internal::Crossovers;
use tft_poly::num_bigint::{BigInt, BigUint};
use tft_poly::*;

use crate::oracle::{Random, schoolbook, schoolbook_mod};

/// The determinant of Sylvester's matrix for the degrees that the lengths give, by Bareiss's elimination.
fn sylvester(f: &[BigInt], g: &[BigInt]) -> BigInt {
    let size = f.len() + g.len() - 2;
    let rows = |f: &[BigInt], count: usize| {
        let entry =
            |shift: usize, j: usize| j.checked_sub(shift).and_then(|i| f.iter().rev().nth(i));
        let row =
            |shift| Vec::from_iter((0..size).map(|j| entry(shift, j).cloned().unwrap_or_default()));
        Vec::from_iter((0..count).map(row))
    };
    let mut matrix = [rows(f, g.len() - 1), rows(g, f.len() - 1)].concat();
    let mut pivot = BigInt::from(1);
    let mut sign = 1;
    for k in 0..size {
        let Some(row) = (k..size).find(|&i| matrix[i][k].bits() > 0) else { return BigInt::ZERO };
        matrix.swap(k, row);
        sign *= if row == k { 1 } else { -1 };
        for (i, j) in (k + 1..size).flat_map(|i| (k + 1..size).map(move |j| (i, j))) {
            matrix[i][j] = (&matrix[i][j] * &matrix[k][k] - &matrix[i][k] * &matrix[k][j]) / &pivot;
        }
        pivot = matrix[k][k].clone();
    }
    pivot * sign
}

fn integers(f: &[i64]) -> Vec<BigInt> {
    f.iter().map(|&x| x.into()).collect()
}

fn residue(x: &BigInt, m: impl Into<BigInt>) -> BigUint {
    let m = m.into();
    ((x % &m + &m) % m).into_parts().1
}

fn words(f: &[BigInt], p: u64) -> Vec<u64> {
    f.iter().map(|x| residue(x, p).try_into().unwrap()).collect()
}

/// A polynomial with many zeros, whose top term is ±1 modulo 2, 3 and 5.
fn sample(random: &mut Random, len: usize, bits: usize) -> Vec<BigInt> {
    let mut f = random
        .many(len, |random| BigInt::from(random.biguint(bits)) * (random.below(3) as i32 - 1));
    f[len - 1] = &f[len - 1] * 30 + [1, -1][random.below(2)];
    f
}

fn times(f: &[BigInt], g: &[BigInt]) -> Vec<BigInt> {
    schoolbook(f, g, BigInt::ZERO, |sum, x, y| *sum += x * y)
}

#[test]
fn resultants_are_sylvesters_determinants() {
    let random = &mut Random(39);
    let big: BigUint = (BigUint::from(1_u8) << 127) - 1_u8;
    let field = ModuloBig::new(&big).unwrap();
    let by_halves = &Crossovers { euclid: 1, plain_euclid: 0, ..Crossovers::BIG };
    for case in 0..300 {
        let bits = [1, 2, 20, 70, 200][case % 5];
        let [mut f, mut g] =
            [(); 2].map(|()| 1 + random.below(15)).map(|len| sample(random, len, bits));
        if case % 11 == 0 {
            let common = sample(random, 3, 2);
            [f, g] = [times(&f, &common), times(&g, &common)];
        }
        let expected = sylvester(&f, &g);
        assert_eq!(resultant(&Integers, &f, &g).unwrap(), expected, "{f:?}, {g:?}");
        for p in [2, 3, 5, 998_244_353, u64::MAX - 58] {
            let ring = Modulo::new(p).unwrap();
            for context in [Context::new(&ring), Context::new(&ring).with_crossovers(by_halves)] {
                let found = resultant(&context, &words(&f, p), &words(&g, p)).unwrap();
                assert_eq!(residue(&expected, p), found.into(), "{f:?}, {g:?} modulo {p}");
            }
        }
        let [a, b] = [&f, &g].map(|f| Vec::from_iter(f.iter().map(|x| residue(x, big.clone()))));
        assert_eq!(resultant(&field, &a, &b).unwrap(), residue(&expected, big.clone()));
    }
}

#[test]
fn a_long_resultant_is_the_product_of_the_values_at_the_roots() {
    let random = &mut Random(40);
    for (p, degrees) in
        [(998_244_353, [3000, 2500]), (1_000_000_007, [901, 4001]), (u64::MAX - 58, [700, 700])]
    {
        let ring = &Modulo::new(p).unwrap();
        let roots = random.many(degrees[0], |random| random.word() % p);
        let g = random.many(degrees[1] + 1, |random| 1 + random.word() % (p - 1));
        let expected =
            evaluate(ring, &g, &roots).unwrap().iter().fold(1, |all, x| ring.product_of(&all, x));
        assert_eq!(resultant(ring, &from_roots(ring, &roots).unwrap(), &g), Ok(expected));
    }
    // These take hundreds of primes, and the last has coefficients that are reduced down a tree.
    for (count, len, bits) in [(60, 50, 40), (1, 800, 3), (2, 3, 70_000)] {
        let roots = sample(random, count, bits);
        let g = sample(random, len, bits);
        let value = |x: &BigInt| g.iter().rev().fold(BigInt::ZERO, |sum, c| sum * x + c);
        let expected: BigInt = roots.iter().map(value).product();
        assert!(resultant(&Integers, &from_roots(&Integers, &roots).unwrap(), &g) == Ok(expected));
    }
}

#[test]
fn edges_of_resultants() {
    let cases: [(&[i64], &[i64], i64); 7] = [
        (&[], &[], 0),
        (&[0, 0], &[5], 0),
        (&[1, 1], &[], 0),
        (&[3], &[5], 1),
        (&[-2, 0], &[1, 0, 0, 7], -8),
        (&[0, 1], &[-5, 1], -5),
        (&[-5, 1], &[0, 1], 5),
    ];
    for (f, g, expected) in cases {
        let reals = |f: &[i64]| Vec::from_iter(f.iter().map(|&x| x as f64));
        assert_eq!(resultant(&Reals, &reals(f), &reals(g)), Ok(expected as f64));
        let [f, g] = [f, g].map(integers);
        assert_eq!(resultant(&Integers, &f, &g), Ok(expected.into()));
        let found = resultant(&Modulo::new(101).unwrap(), &words(&f, 101), &words(&g, 101));
        assert_eq!(found, Ok(expected.rem_euclid(101) as u64));
    }
}

/// The discriminant is a polynomial in the coefficients, so that of the integers holds modulo a prime that keeps the
/// degree, whatever the derivative loses there.
#[test]
fn discriminants_are_those_of_the_integers() {
    let random = &mut Random(41);
    for case in 0..200 {
        let f = sample(random, 2 + case % 13, 3);
        let n = f.len() - 1;
        let slope = Vec::from_iter(f.iter().enumerate().skip(1).map(|(k, x)| x * k));
        let expected = sylvester(&f, &slope) / &f[n] * [1, -1][n * (n - 1) / 2 % 2];
        assert_eq!(discriminant(&Integers, &f).unwrap(), expected, "{f:?}");
        for p in [2, 3, 5] {
            let found = discriminant(&Modulo::new(p).unwrap(), &words(&f, p)).unwrap();
            assert_eq!(residue(&expected, p), found.into(), "{f:?} modulo {p}");
        }
    }
    for constant in [&[][..], &[7], &[7, 0]] {
        assert_eq!(discriminant(&Integers, &integers(constant)), Ok(BigInt::ZERO));
    }
    assert_eq!(discriminant(&Reals, &[1.0, 5.0, 2.0]), Ok(17.0));
}

#[test]
fn approximants_meet_their_definition() {
    let random = &mut Random(42);
    for case in 0..400 {
        let p = [2, 3, 998_244_353, u64::MAX - 58][case % 4];
        let ring = &Modulo::new(p).unwrap();
        let [m, n, len] = [(); 3].map(|()| random.below(if case % 20 < 4 { 400 } else { 9 }));
        let series = random.many(2 * len, |random| random.residue(p) * (random.word() % 2));
        let (numerator, denominator) = pade(ring, &series, m, n).unwrap();
        assert!(numerator.len() <= m + 1 && denominator.len() <= n + 1);
        assert_eq!(denominator.iter().find(|&&x| x != 0), Some(&1));
        let mut product = schoolbook_mod(&denominator, &series, p.into());
        product.truncate(m + n + 1);
        assert_eq!(Poly::new(ring, product).coefficients(), numerator);
        // Only a power of x can be common to the least solution.
        let common = gcd(ring, &numerator, &denominator).unwrap();
        assert!(common[..common.len() - 1].iter().all(|&x| x == 0));
    }
}

#[test]
fn approximants_of_known_series() {
    // 24·exp(x)
    let (p, q) = pade(&Integers, &integers(&[24, 24, 12, 4, 1]), 2, 2).unwrap();
    assert_eq!([p, q], [integers(&[288, 144, 24]), integers(&[12, -6, 1])]);
    assert_eq!(
        pade(&Integers, &integers(&[1, 0, 1]), 1, 1),
        Ok((integers(&[0, 1]), integers(&[0, 1])))
    );
    assert_eq!(pade(&Reals, &[1.0, 1.0, 0.5], 1, 1), Ok((vec![1.0, 0.5], vec![1.0, -0.5])));
    let ring = &Modulo::new(7).unwrap();
    assert_eq!(pade(ring, &[], 3, 3), Ok((vec![], vec![1])));
    assert_eq!(pade(ring, &[1, 9], usize::MAX, usize::MAX), Ok((vec![1, 2], vec![1])));
    assert!(matches!(pade(ring, &[1, 2], 0, usize::MAX), Err(Error::OutOfMemory { .. })));
}

#[test]
fn a_zero_divisor_factors_the_modulus() {
    let random = &mut Random(43);
    let [p, q] = [521, 607].map(|bits| (BigUint::from(1_u8) << bits) - 1_u8);
    let ring = &ModuloBig::new(&(&p * &q)).unwrap();
    // The two have a common factor modulo p alone, and Euclid's algorithm comes to it in each of its forms.
    for len in [2, 30, 300] {
        let common = random.many(len / 2 + 1, |random| random.biguint(500));
        let [a, b] = &[len, len - 1].map(|len| {
            let multiple =
                mul(ring, &common, &random.many(len, |random| random.biguint(500))).unwrap();
            Vec::from_iter(multiple.into_iter().map(|x| x + &p * random.biguint(500)))
        });
        assert!(matches!(gcd(ring, a, b), Err(Error::LeadingCoefficientNotInvertible { .. })));
        let found = zero_divisor(ring, a, b).unwrap().unwrap();
        assert!(&found % &p == BigUint::ZERO && found % &q != BigUint::ZERO);
    }
    assert_eq!(zero_divisor(&Modulo::new(6).unwrap(), &[], &[1, 4]), Ok(Some(4)));
    assert_eq!(zero_divisor(&Integers, &integers(&[1, 0, 1]), &integers(&[1, 2])), Ok(None));
}

#[test]
fn inverses_are_lifted_past_zero_divisors() {
    let cyclic = |n: usize, minus_one: u64| [&[minus_one][..], &vec![0; n - 1], &[1]].concat();
    let ring = &Modulo::new(32).unwrap();
    let ntru = QuotientRing::new(ring, &cyclic(11, 31)).unwrap();
    let inverse = ntru.inv(&[31, 1, 1, 0, 31, 0, 1, 0, 0, 1, 31]);
    assert_eq!(inverse.unwrap(), [5, 9, 6, 16, 4, 15, 16, 22, 20, 18, 30]);

    let random = &mut Random(44);
    let mut outcomes = [0; 2];
    for (m, primes) in [
        (1_u128 << 64, &[2][..]),
        (2048, &[2]),
        (3 * 3 * 7 * 128, &[2, 3, 7]),
        (15 << 100, &[2, 3, 5]),
    ] {
        for _ in 0..20 {
            let a = random.many(13, Random::word);
            let is_unit = primes
                .iter()
                .all(|&p| gcd(&Modulo::new(p).unwrap(), &a, &cyclic(13, p - 1)).unwrap() == [1]);
            outcomes[usize::from(is_unit)] += 1;
            let big = ModuloBig::new(&m.into()).unwrap();
            let mut f = Vec::from_iter(cyclic(13, 0).into_iter().map(BigUint::from));
            f[0] = (m - 1).into();
            check_inverse(&big, &f, &Vec::from_iter(a.iter().map(|&x| x.into())), is_unit);
            if m <= 1 << 64 {
                let ring = Modulo::new(m as u64).unwrap_or_else(|_| Modulo::wrapping());
                check_inverse(&ring, &cyclic(13, (m - 1) as u64), &a, is_unit);
            }
        }
    }
    assert!(outcomes.iter().all(|&count| count > 10));
}

fn check_inverse<R: Algebra<Value: PartialEq + From<u8>>>(
    ring: &R,
    f: &[R::Value],
    a: &[R::Value],
    is_unit: bool,
) {
    match QuotientRing::new(ring, f).unwrap().inv(a) {
        Ok(inverse) => {
            assert!(inverse.len() < f.len());
            assert_eq!(div_rem(ring, &mul(ring, a, &inverse).unwrap(), f).unwrap().1, [1.into()]);
        }
        Err(error) => assert!(!is_unit && matches!(error, Error::NotCoprime { .. }), "{error}"),
    }
}
