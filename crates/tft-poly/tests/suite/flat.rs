//! The algebra on flat limbs, against plain arithmetic on num-bigint's integers.

use tft_poly::num_bigint::{BigInt, BigUint};
use tft_poly::*;

use crate::oracle::{Random, schoolbook};

fn sample(random: &mut Random, len: usize, bits: usize) -> Vec<BigInt> {
    let largest = (BigInt::from(1) << bits) - 1;
    // The largest values of one sign fill every bound.
    let style = random.below(4);
    random.many(len, |random| match style {
        0 => -&largest,
        _ => (BigInt::from(random.biguint(bits)) | BigInt::from(1)) * [1, -1][random.below(2)],
    })
}

fn times(f: &[BigInt], g: &[BigInt]) -> Vec<BigInt> {
    schoolbook(f, g, BigInt::ZERO, |sum, x, y| *sum += x * y)
}

const POINTS: [i64; 10] =
    [1, -1, 2, -3, 255, -(1 << 31), (1 << 62) - 1, 1 - (1 << 62), 1 << 62, i64::MIN];

#[test]
fn sums_values_and_shifts() {
    let random = &mut Random(45);
    for (len, bits) in [1, 2, 33, 97, 200]
        .into_iter()
        .flat_map(|len| [1, 61, 62, 63, 64, 300].map(|bits| (len, bits)))
    {
        let [f, g] = &[len, len / 2].map(|len| sample(random, len, bits));
        let term = |f: &[BigInt], k: usize| f.get(k).cloned().unwrap_or_default();
        let expected = |sign: i32| {
            Poly::new(&Integers, (0..len).map(|k| term(g, k) + term(f, k) * sign).collect())
        };
        assert_eq!(polynomial::add(&Integers, g, f).unwrap(), *expected(1));
        assert_eq!(polynomial::sub(&Integers, g, f).unwrap(), *expected(-1));
        for x in POINTS.map(BigInt::from) {
            let mut shifted = f.clone();
            for i in (1..len).rev().flat_map(|start| start..len) {
                shifted[i - 1] = &shifted[i - 1] + &shifted[i] * &x;
            }
            assert_eq!(evaluate(&Integers, f, std::slice::from_ref(&x)).unwrap(), shifted[..1]);
            assert_eq!(
                evaluate(&Integers, f, &[x.clone(), 0.into()]).unwrap(),
                [shifted[0].clone(), f[0].clone()]
            );
            assert!(
                taylor_shift(&Integers, f, &x).unwrap() == shifted,
                "{len} terms of {bits} bits, by {x}"
            );
        }
    }
}

#[test]
fn powers_of_short_polynomials() {
    let random = &mut Random(46);
    for (len, bits, e) in
        [(1, 5, 70), (2, 1, 200), (3, 4, 41), (8, 1, 30), (4, 52, 20), (4, 56, 20), (16, 9, 16)]
    {
        let mut f = sample(random, len, bits);
        f[0] *= 2;
        let expected = (0..e).fold(vec![1.into()], |power, _| times(&power, &f));
        assert!(polynomial::pow(&Integers, &f, &[e]).unwrap() == expected, "{f:?}^{e}");
    }
}

#[test]
fn quotients_and_gcds_of_known_products() {
    let random = &mut Random(47);
    for (lens, bits) in [
        ([3, 3], 1),
        ([40, 5], 9),
        ([5, 300], 30),
        ([400, 380], 4),
        ([10, 9], 5000),
        ([3, 4], 70_000),
    ] {
        let [q, b] = &lens.map(|len| sample(random, len, bits));
        for r in [Vec::new(), sample(random, b.len() - 1, 2 * bits)] {
            let a = polynomial::add(&Integers, &times(q, b), &r).unwrap();
            assert!(
                div_rem(&Integers, &a, b).unwrap() == (q.clone(), r),
                "{lens:?} of {bits} bits"
            );
        }
        // Consecutive multiples of q are coprime to each other.
        let next = polynomial::add(&Integers, q, &[1.into()]).unwrap();
        let common = gcd(&Integers, &times(q, b), &times(&next, b)).unwrap();
        assert!(
            common == *b || common == polynomial::sub(&Integers, &[], b).unwrap(),
            "{lens:?} of {bits} bits"
        );
    }
    // The values at a power of two divide each other here, though the polynomials do not.
    let [a, b] = [[0, 1, 2, 2, 1], [0, 0, 2, 2, 2]].map(|f| f.map(BigInt::from));
    assert!(matches!(
        div_rem(&Integers, &a, &b[2..]),
        Err(Error::LeadingCoefficientNotInvertible { .. })
    ));
}

#[test]
fn residues_of_every_width() {
    let random = &mut Random(48);
    for bits in [2, 64, 65, 128, 192, 256, 257, 521, 2560, 2561] {
        let m: BigUint = (BigUint::from(1_u8) << bits) - 1_u8;
        let ring = &ModuloBig::new(&m).unwrap();
        let times = |f: &[BigUint], g: &[BigUint]| {
            schoolbook(f, g, BigUint::ZERO, |sum, x, y| *sum = (&*sum + x * y) % &m)
        };
        for degree in [1, 2, 5, 12] {
            let [mut f, a, b] = [degree + 1, degree, 2 * degree].map(|len| {
                random.many(len, |random| {
                    [&m - 1_u8, random.biguint(bits + 3)][random.below(2)].clone()
                })
            });
            f[degree] = 2_u8.into();
            let quotients = QuotientRing::new(ring, &f).unwrap();
            for other in [&a, &b] {
                let product = times(&a, other);
                let (q, r) = div_rem(ring, &product, &f).unwrap();
                assert!(r.len() <= degree);
                assert_eq!(
                    polynomial::add(ring, &times(&q, &f), &r).unwrap(),
                    *Poly::new(ring, product)
                );
                assert_eq!(quotients.mul(&a, other).unwrap(), r);
            }
        }
    }
}
