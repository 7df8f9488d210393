//! The rounding errors that the floating-point docs state, against exact products of integers.

use tft_poly::num_complex::Complex;
use tft_poly::*;

use crate::oracle::Random;

fn norm(x: &[i64]) -> f64 {
    x.iter().map(|&x| (x as f64).powi(2)).sum::<f64>().sqrt()
}

#[test]
fn products_are_within_their_stated_error() {
    let random = &mut Random(9);
    for (a, b, offset) in
        [(500, 500, 0), (40_000, 300, 0), (100_000, 90_001, 0), (100_000, 90_001, 1 << 18)]
    {
        let [a, b] = &[a, b]
            .map(|len| random.many(len, |random| (random.word().cast_signed() >> 46) + offset));
        let exact = mul(&Int64, a, b).unwrap();
        let scale = norm(a) * norm(b);
        let error = |found: Vec<f64>| {
            found.iter().zip(&exact).map(|(x, &y)| (x - y as f64).abs() / scale).fold(0.0, f64::max)
        };

        let [x, y] = [a, b].map(|a| a.iter().map(|&x| x as f64).collect::<Vec<_>>());
        let reals = error(mul(&Reals, &x, &y).unwrap());
        let [x, y] = [x, y].map(|a| a.into_iter().map(Complex::from).collect::<Vec<_>>());
        let double =
            error(mul(&ComplexField::<f64>::new(), &x, &y).unwrap().iter().map(|z| z.re).collect());
        let [x, y] =
            [x, y].map(|a| a.into_iter().map(|z| Complex::from(z.re as f32)).collect::<Vec<_>>());
        let single = error(
            mul(&ComplexField::<f32>::new(), &x, &y).unwrap().iter().map(|z| z.re.into()).collect(),
        );
        assert!(
            reals < 4e-15 && double < 4e-15 && single < 2e-6,
            "{reals:e}, {double:e}, {single:e}"
        );
    }
}

#[test]
fn nan_and_infinity_never_pass_for_finite() {
    for (len, bad) in
        [3, 50, 2000].into_iter().flat_map(|len| [(len, f64::NAN), (len, f64::INFINITY)])
    {
        let (mut a, b) = (vec![1.0; len], vec![1.0; len]);
        a[1] = bad;
        assert!(mul(&Reals, &a, &b).unwrap()[1..=len].iter().all(|x| !x.is_finite()));
        let [a, b] = [a, b].map(|a| a.into_iter().map(Complex::from).collect::<Vec<_>>());
        assert!(
            mul(&ComplexField::<f64>::new(), &a, &b).unwrap()[1..=len]
                .iter()
                .all(|z| !z.re.is_finite())
        );
    }
}
