//! Whole polynomials on slices, and the jobs whose results are far smaller than a general method's work.

use tft_poly::num_bigint::BigUint;
use tft_poly::*;

use crate::oracle::*;

const P: u64 = 998_244_353;

fn trimmed(mut f: Vec<u64>) -> Vec<u64> {
    while f.pop_if(|top| *top == 0).is_some() {}
    f
}

fn by_horner(f: &[u64], g: &[u64], m: u64) -> Vec<u64> {
    trimmed(f.iter().rev().fold(vec![], |sum, &c| {
        let mut sum = schoolbook_mod(&sum, g, m.into());
        sum.resize(sum.len().max(1), 0);
        sum[0] = add_mod(sum[0], c % m, m.into());
        sum
    }))
}

#[test]
fn linear_operations_take_plain_operands() {
    let ring = &Modulo::new(10).unwrap();
    assert_eq!(polynomial::add(ring, &[11, 2], &[3, 4, 15, 20]), Ok(vec![4, 6, 5]));
    assert_eq!(polynomial::sub(ring, &[11, 2, 15], &[3, 4, 5]), Ok(vec![8, 8]));
    assert_eq!(polynomial::sub(ring, &[], &[3, 0, 14]), Ok(vec![7, 0, 6]));
    assert_eq!(polynomial::scale(ring, &[11, 5], &12), Ok(vec![2]));
    assert_eq!(polynomial::derivative(ring, &[9, 13, 5]), Ok(vec![3]));
    assert_eq!(polynomial::rem(ring, &[5, 0, 0, 1], &[2, 1]), Ok(vec![7]));
    assert_eq!(polynomial::rem(ring, &[5], &[10]), Err(Error::DivisionByZero));
}

#[test]
fn compositions_with_every_shape_of_inner_polynomial() {
    let random = &mut Random(80);
    for m in [2, 12, P].repeat(60) {
        let ring = &Modulo::new(m).unwrap();
        let len = random.below(40);
        let f = &random.many(len, Random::word);
        let stride = 1 + random.below(4);
        let terms = random.below(6);
        let mut g = vec![0; stride * terms];
        g.iter_mut()
            .step_by(stride)
            .for_each(|x| *x = [0, 1, m - 1, random.word()][random.below(4)]);
        let mut expected = by_horner(f, &g, m);
        assert_eq!(polynomial::compose(ring, f, &g).as_ref(), Ok(&expected), "{f:?}, {g:?}");
        let n = random.below(expected.len() + 3);
        expected.resize(n, 0);
        assert_eq!(series::compose(ring, f, &g, n), Ok(expected), "{f:?}, {g:?}");
    }
}

#[test]
fn powers_by_exponents_of_any_size() {
    let random = &mut Random(81);
    let moduli = [2, 7, 12, 360, 1 << 40, P].map(|m| Modulo::new(m).unwrap());
    for ring in moduli.iter().chain([&Modulo::wrapping()]) {
        for (len, n, limbs) in [(2, 1, 2), (2, 70, 3), (9, 33, 1), (50, 50, 4)].repeat(3) {
            let (f, e) = (&random.many(len, Random::word), &random.many(limbs, Random::word));
            let times = |a: &[u64], b: &[u64]| schoolbook_mod(a, b, ring.modulus())[..n].to_vec();
            let mut expected = [vec![1], vec![0; n - 1]].concat();
            for bit in (0..64 * limbs).rev() {
                expected = times(&expected, &expected);
                if e[bit / 64] >> (bit % 64) & 1 == 1 {
                    expected = times(&expected, f);
                }
            }
            assert_eq!(series::pow_limbs(ring, f, e, n), Ok(expected), "{ring:?}, {f:?}, {e:?}");
        }
    }
    assert_eq!(series::pow_limbs(&moduli[0], &[], &[0, 0], 2), Ok(vec![1, 0]));
    assert_eq!(series::pow_limbs(&Reals, &[-1.0], &[1, 1], 2), Ok(vec![-1.0, 0.0]));
}

#[test]
fn a_long_power_by_a_huge_exponent() {
    let e = BigUint::from(10_u8).pow(1000);
    let power = series::pow_limbs(&Modulo::new(P).unwrap(), &[1, 1], &e.to_u64_digits(), 100_000);
    // The binomial coefficients have (k + 1)·C(e, k + 1) = (e − k)·C(e, k).
    let power = power.unwrap();
    let rest = u64::try_from(e % P).unwrap();
    assert_eq!(power[0], 1);
    for (k, pair) in (0..).zip(power.windows(2)) {
        assert_eq!((k + 1) * pair[1] % P, (rest + P - k) * pair[0] % P);
    }
}

#[test]
fn zero_divisors_keep_a_power_short() {
    let modulo = |m| Modulo::new(m).unwrap();
    assert_eq!(*Poly::new(&modulo(4), vec![1, 2]).pow(100_000_000), [1]);
    assert_eq!(polynomial::pow(&modulo(4), &[1, 2], &[1, 1]), Ok(vec![1, 2]));
    assert_eq!(polynomial::pow(&modulo(8), &[0, 2, 4], &[u64::MAX]), Ok(vec![]));
    assert_eq!(polynomial::pow(&modulo(4), &[0, 1, 2], &[3]), Ok(vec![0, 0, 0, 1, 2]));
    for (m, f) in [(6, &[1, 2][..]), (4, &[1, 1, 2])] {
        let refusal = polynomial::pow(&modulo(m), f, &[1 << 60]);
        assert!(matches!(refusal, Err(Error::OutOfMemory { .. })));
    }
}

#[test]
fn integrals() {
    let seven = &Modulo::new(7).unwrap();
    assert_eq!(polynomial::integral(seven, &[8, 1, 1, 0]).unwrap(), [0, 1, 4, 5]);
    assert_eq!(
        polynomial::integral(seven, &[0, 0, 0, 0, 0, 0, 7, 3]).unwrap(),
        [0, 0, 0, 0, 0, 0, 0, 0, 3]
    );
    assert_eq!(polynomial::integral(seven, &[1; 7]), Err(Error::NoIntegral { degree: 7 }));
    assert_eq!(polynomial::integral(seven, &[]).unwrap(), []);
    assert_eq!(polynomial::integral(&Reals, &[1.0, 1.0, 1.0]).unwrap(), [0.0, 1.0, 0.5, 1.0 / 3.0]);
    let over_integers = |f: [i64; 3]| polynomial::integral(&Integers, &f.map(Into::into));
    assert_eq!(over_integers([5, -4, 9]).unwrap(), [0, 5, -2, 3].map(Into::into));
    assert_eq!(over_integers([5, -4, 8]), Err(Error::NoIntegral { degree: 3 }));
}
