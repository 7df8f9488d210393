//! Recurrences, against Berlekamp and Massey's algorithm and against stepping.

use tft_poly::num_bigint::BigInt;
use tft_poly::recurrence::{find, term};
use tft_poly::*;

use crate::oracle::*;

/// The least degree of a recurrence, modulo a prime.
fn linear_complexity(terms: &[u64], p: u64) -> usize {
    let m = u128::from(p);
    let mut current = vec![1];
    let mut before = vec![1];
    let mut scale = 1;
    let mut gap = 0;
    let mut degree = 0;
    for k in 0..terms.len() {
        let products =
            current.iter().zip(terms[..=k].iter().rev()).map(|(&c, &s)| mul_mod(c, s, m));
        let miss = products.fold(0, |sum, x| add_mod(sum, x, m));
        gap += 1;
        if miss != 0 {
            let old = current.clone();
            let c = p - mul_mod(miss, scale, m);
            current.resize(current.len().max(gap + before.len()), 0);
            current[gap..]
                .iter_mut()
                .zip(&before)
                .for_each(|(x, &y)| *x = add_mod(*x, mul_mod(c, y, m), m));
            if 2 * degree <= k {
                (before, scale, gap, degree) = (old, pow_mod(miss, p - 2, m), 0, k + 1 - degree);
            }
        }
    }
    degree
}

/// Goes on from the first terms, by a monic polynomial.
fn stepped(f: &[u64], mut terms: Vec<u64>, len: usize, m: u64) -> Vec<u64> {
    while terms.len() < len {
        let products =
            f.iter().rev().skip(1).zip(terms.iter().rev()).map(|(&c, &s)| mul_mod(c, s, m.into()));
        terms.push((m - products.fold(0, |sum, x| add_mod(sum, x, m.into()))) % m);
    }
    terms
}

#[track_caller]
fn check_minimal(terms: &[u64], p: u64) {
    let found = find(&Modulo::new(p).unwrap(), terms).unwrap();
    let degree = found.len() - 1;
    let reduced = terms.iter().map(|x| x % p).collect::<Vec<_>>();
    assert_eq!((degree, found[degree]), (linear_complexity(terms, p), 1), "{terms:?}");
    assert_same(&stepped(&found, reduced[..degree].to_vec(), terms.len(), p), &reduced, p);
}

#[test]
fn every_short_sequence_has_its_minimal_polynomial() {
    for (p, most) in [(2_u64, 12), (3, 7)] {
        for (len, k) in (0..=most).flat_map(|len| (0..p.pow(len)).map(move |k| (len, k))) {
            check_minimal(&(0..len).map(|i| k / p.pow(i) % p).collect::<Vec<_>>(), p);
        }
    }
}

#[test]
fn long_sequences_have_theirs() {
    let random = &mut Random(6);
    for p in [2, 3, 998_244_353, u64::MAX - 58] {
        for _ in 0..30 {
            let (degree, len) = (random.below(300), random.below(700));
            let f = [random.many(degree, |random| random.word() % p), vec![1]].concat();
            let mut terms = stepped(&f, random.many(degree, |random| random.residue(p)), len, p);
            check_minimal(&terms, p);
            let place = random.below(terms.len() + 1);
            terms.insert(place, 1);
            check_minimal(&terms, p);
            terms[..place].fill(0);
            check_minimal(&terms, p);
        }
    }
}

#[test]
fn distant_terms_over_any_modulus() {
    let random = &mut Random(7);
    for m in [2, 100, 998_244_353, 1_000_000_007, u64::MAX] {
        let ring = &Modulo::new(m).unwrap();
        for degree in [0, 1, 2, 3, 10, 63, 64, 127, 200, 511] {
            let f = &[random.many(degree, |random| random.residue(m)), vec![1]].concat();
            let first = &random.many(degree, |random| random.residue(m));
            let terms = stepped(f, first.clone(), 2100, m);
            for n in [0, 1, degree, degree + 1, 1023, 1024, 2099, random.below(2100)] {
                assert_eq!(term(ring, f, first, n as u64), Ok(terms[n] % m), "{m}, {degree}, {n}");
            }
            let power = QuotientRing::new(ring, f).unwrap().pow(&[0, 1], &[u64::MAX]).unwrap();
            let products = power.iter().zip(first).map(|(&c, &s)| mul_mod(c, s, m.into()));
            assert_eq!(
                term(ring, f, first, u64::MAX),
                Ok(products.fold(0, |sum, x| add_mod(sum, x, m.into())))
            );
        }
    }
}

#[test]
fn over_integers_and_floats() {
    let all = |f: &[i64]| f.iter().map(|&x| BigInt::from(x)).collect::<Vec<_>>();
    let golden = &all(&[-1, -1, 1]);
    let lucas = &all(&[2, 1, 3, 4, 7]);
    assert_eq!(find(&Integers, lucas).as_ref(), Ok(golden));
    assert_eq!(find(&Integers, &all(&[0, 0])), Ok(all(&[1])));
    assert_eq!(find(&Integers, &[]), Ok(all(&[1])));
    assert_eq!(find(&Integers, &all(&[4, 6, 9])), Err(Error::RecurrenceNotIntegral { degree: 1 }));
    // The first primes that are tried divide this ratio's terms.
    let ratio =
        (1 << 16..1 << 17).rev().take(100).map(|k| BigInt::from(k << 13 | 1)).product::<BigInt>();
    let powers: Vec<_> = (1..4).map(|k| ratio.pow(k)).collect();
    assert_eq!(find(&Integers, &powers), Ok(vec![-ratio, 1.into()]));

    assert_eq!(term(&Integers, golden, lucas, 100), Ok("792070839848372253127".parse().unwrap()));
    assert!(matches!(term(&Integers, golden, lucas, 1 << 60), Err(Error::OutOfMemory { .. })));
    let cube = term(&Integers, &all(&[1, -4, 6, -4, 1]), &all(&[0, 1, 8, 27]), u64::MAX);
    assert_eq!(cube, Ok(BigInt::from(u64::MAX).pow(3)));

    assert_eq!(find(&Reals, &[0.0, 1.0, 1.0, 2.0, 3.0, 5.0]), Ok(vec![-1.0, -1.0, 1.0]));
    assert_eq!(term(&Reals, &[-3.0, -3.0, 3.0], &[0.0, 1.0], 70), Ok(190_392_490_709_135.0));
    assert_eq!(term(&Reals, &[1.0, 0.0, 1.0], &[0.5, 2.0], u64::MAX), Ok(-2.0));
}

#[test]
fn refusals() {
    let ring = &Modulo::new(12).unwrap();
    assert_eq!(term(ring, &[12], &[1], 5), Err(Error::ZeroPolynomial));
    let refusal = term(ring, &[1, 1, 1, 0], &[1], 0).unwrap_err();
    assert_eq!(
        refusal.to_string(),
        "a recurrence of degree 2 needs as many first terms, but has 1"
    );
    assert!(matches!(
        term(ring, &[1, 2], &[1], 5),
        Err(Error::LeadingCoefficientNotInvertible { .. })
    ));
    assert_eq!(term(ring, &[1, 5], &[1], 1), Ok(7));
    assert!(matches!(find(ring, &[2, 1]), Err(Error::LeadingCoefficientNotInvertible { .. })));
}
