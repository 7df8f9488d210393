//! `Poly`: its operators, its text and its panics.

use std::panic::{AssertUnwindSafe, catch_unwind};

use tft_poly::num_bigint::{BigInt, BigUint};
use tft_poly::num_complex::Complex;
use tft_poly::*;

use crate::oracle::*;

fn integers(f: &[i64]) -> Poly<'static, Integers> {
    Poly::new(&Integers, f.iter().map(|&x| x.into()).collect())
}

#[test]
fn operators_agree_with_values_at_a_point() {
    let random = &mut Random(24);
    for m in [1, 2, 12, 998_244_353, u64::MAX - 58] {
        let ring = &Modulo::new(m).unwrap();
        let wide = u128::from(m);
        for _ in 0..60 {
            let [a, b] = [90, 40].map(|most| {
                let len = random.below(most);
                random.many(len, |random| random.residue(m))
            });
            let (x, c) = (random.word(), random.word());
            let [y, z] = [&a, &b].map(|f| value_at(f, x % m, wide));
            let [f, g] = &[a, b].map(|f| Poly::new(ring, f));
            let cases = [
                (f + g, add_mod(y, z, wide)),
                (f.clone() - g, add_mod(y, m - z, wide)),
                (f * g.clone(), mul_mod(y, z, wide)),
                (-f, (m - y) % m),
                (f.scale(&c), mul_mod(y, c, wide)),
                (g.pow(5), pow_mod(z, 5, wide)),
                (g.pow(0), 1 % m),
            ];
            for (found, expected) in cases {
                assert_eq!([value_at(&found, x % m, wide), found.eval(&x)], [expected; 2]);
                assert!(found.last() != Some(&0) && found.iter().all(|&c| c < m));
            }
            let slope = (1..).zip(f.iter().skip(1)).map(|(k, &c)| mul_mod(k, c, wide));
            assert_eq!(f.derivative(), Poly::new(ring, slope.collect()));
            if let Ok((q, r)) = f.div_rem(g) {
                assert!(&q * g + &r == *f && r.degree() < g.degree() && (f / g, f % g) == (q, r));
            }
        }
    }
}

#[test]
fn assignments_and_methods() {
    let mut f = integers(&[1, 2, 3]);
    let g = integers(&[-1, 1]);
    f += &g;
    f *= g.clone();
    assert_eq!(f, integers(&[0, -3, 0, 3]));
    assert_eq!((f.monic(), f.gcd(&g)), (Ok(integers(&[0, -1, 0, 1])), Ok(g.clone())));
    f /= &g;
    f -= integers(&[1]);
    f %= g;
    assert_eq!((f.degree(), f.into_coefficients()), (Some(0), vec![BigInt::from(5)]));
    assert_eq!(integers(&[0, 0]).monic(), Err(Error::ZeroPolynomial));
    assert_eq!(Poly::new(&Reals, vec![7.0, 49.0]).monic().unwrap()[..], [7.0 / 49.0, 1.0]);
    assert_eq!(integers(&[-1]).pow(u64::MAX), integers(&[-1]));
    let infinite = Poly::new(&Reals, vec![f64::INFINITY]);
    assert_eq!(infinite, infinite.clone());
}

#[test]
fn new_keeps_the_vector() {
    let ring = Fp32::new(7).unwrap();
    let coefficients = vec![8, 0, 9, 14, 0];
    let address = coefficients.as_ptr();
    let f = Poly::new(&ring, coefficients);
    assert_eq!((f.coefficients(), f.as_ptr()), (&[1, 0, 2][..], address));
    assert_eq!(format!("{f:?}"), "Poly([1, 0, 2])");
}

#[test]
fn text() {
    let cases: [(&[i64], _); 6] = [
        (&[1, 2, 3], "3x^2 + 2x + 1"),
        (&[0, -1, 0, 1], "x^3 - x"),
        (&[], "0"),
        (&[-1, 11, -1], "-x^2 + 11x - 1"),
        (&[1], "1"),
        (&[0, -10], "-10x"),
    ];
    cases.into_iter().for_each(|(f, text)| assert_eq!(integers(f).to_string(), text));
    let huge = BigInt::from(10).pow(400);
    assert_eq!(Poly::new(&Integers, vec![0.into(), -&huge]).to_string(), format!("-{huge}x"));
    let reals = Poly::new(&Reals, vec![-0.25, 1.0, 10.0, 1e-9, f64::NAN]);
    assert_eq!(reals.to_string(), "(NaN)x^4 + 1e-9x^3 + 10x^2 + x - 0.25");
    assert_eq!(format!("{:.2}", Poly::new(&Reals, vec![-1.0 / 3.0, 2.0])), "2.00x - 0.33");
    let terms = [(0.0, -1.0), (-2.0, 0.0), (0.1, -3.0)].map(|(re, im)| Complex::new(re, im));
    assert_eq!(
        Poly::new(&ComplexField::<f32>::new(), terms.into()).to_string(),
        "(0.1 - 3i)x^2 - 2x + (-1i)"
    );
    let ring = Fermat::new(64).unwrap();
    let f = Poly::new(&ring, vec![ring.element(&BigUint::from(5_u8))]) - Poly::x(&ring);
    assert_eq!(f.to_string(), "18446744073709551616x + 5");
}

#[test]
fn operators_panic_with_the_words_of_the_error() {
    let words = |work: &dyn Fn() -> usize| {
        *catch_unwind(AssertUnwindSafe(work)).unwrap_err().downcast::<String>().unwrap()
    };
    let [ring, same, other] = &[12, 12, 13].map(|m| Modulo::new(m).unwrap());
    let [f, g, h] = &[ring, same, other].map(|ring| Poly::new(ring, vec![1, 2]));
    assert!(f == g && f != h && f + g == f.scale(&2));
    assert_eq!(words(&|| (f / (f - g)).len()), Error::DivisionByZero.to_string());
    assert_eq!(words(&|| (f % g).len()), div_rem(ring, f, g).unwrap_err().to_string());
    assert!(words(&|| f.pow(u64::MAX).len()).starts_with("cannot allocate"));
    for mixed in [words(&|| (f + h).len()), words(&|| (f * h).len()), words(&|| (h % f).len())] {
        assert_eq!(mixed, Error::DifferentRings.to_string());
    }
    assert_eq!(f.gcd(h), Err(Error::DifferentRings));
}
