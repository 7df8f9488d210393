//! Jobs that are long enough for the fastest methods. The oracles are closed forms and the textbook in doubles.

use std::f64::consts::TAU;

use fastrand::Rng;
use tft_poly::*;

use crate::textbook::{self, Number, Z};
use crate::{assert_near, held};

#[track_caller]
fn assert_close<V: Number>(found: &[V], expected: &[V], share: f64) {
    let largest = expected.iter().map(|x| x.read().norm()).fold(0.0, f64::max);
    let is_near = |(x, y): (&V, &V)| (x.read() - y.read()).norm() <= share * largest;
    assert_eq!(
        (found.iter().zip(expected).position(|pair| !is_near(pair)), found.len()),
        (None, expected.len())
    );
}

/// A series that starts with 1, and whose other terms are small enough for the textbook to be accurate.
fn tame<V: Number>(random: &mut Rng, len: usize) -> Vec<V> {
    let mut term =
        |k: usize| Z::new(random.f64() - 0.5, random.f64() - 0.5) / (k * k + len / 2) as f64;
    (0..len).map(|k| V::new(if k == 0 { Z::ONE } else { term(k) })).collect()
}

fn check_series<R: Algebra<Value: Number>>(ring: &R, n: usize) {
    let random = &mut Rng::with_seed(6);
    let [f, mut g] = [(); 2].map(|()| tame::<R::Value>(random, n));
    assert_close(&series::div(ring, &f, &g, n).unwrap(), &textbook::div(&f, &g, n), 1e-15);
    assert_close(&series::sqrt(ring, &g, n).unwrap(), &textbook::sqrt(&g, n), 1e-15);
    assert_close(&series::pow(ring, &g, 3, n).unwrap(), &textbook::pow(&g, 3, n), 1e-15);
    g[0] = Number::whole(0);
    assert_close(&series::exp(ring, &g, n).unwrap(), &textbook::exp(&g, n), 1e-15);
}

#[test]
fn series_by_correctly_rounded_products() {
    check_series(&Reals, 20_000);
    check_series(&ComplexField::<f64>::new(), 12_000);
}

#[test]
fn division_in_place_by_transforms() {
    let ring = &ComplexField::<f64>::new();
    let random = &mut Rng::with_seed(7);
    for (n, len, spare) in [(3000, 3000, 0), (5000, 300, 100), (700, 4000, 9000)] {
        let f: Vec<_> = (1..n + len).map(|_| Z::new(random.f64(), random.f64() - 0.5)).collect();
        let mut g = tame::<Z>(random, len);
        let mut out = vec![Z::ONE; f.len()];
        let scratch = &mut vec![Z::ONE; spare];
        series::inv_into(ring, &mut out[..n], &g, scratch).unwrap();
        assert_close(&out[..n], &textbook::div(&[Z::ONE], &g, n), 1e-14);
        series::div_into(ring, &mut out[..n], &f, &g, scratch).unwrap();
        assert_close(&out[..n], &textbook::div(&f, &g, n), 1e-14);
        g.reverse();
        let (q, r) = out.split_at_mut(n);
        div_rem_into(ring, q, r, &f, &g, scratch).unwrap();
        assert_close(&out, &textbook::div_rem(&f, &g), 1e-14);
    }
}

#[test]
fn composition_and_reversion_on_balls() {
    let n = 700;
    let random = &mut Rng::with_seed(8);
    let f: Vec<_> = (0..n).map(|_| random.f64() - 0.5).collect();
    let g = [vec![0.0], tame::<f64>(random, n - 1).iter().map(|x| x * 0.99).collect()].concat();
    assert_close(
        &series::compose(&Reals, &f, &g, n).unwrap(),
        &textbook::compose(&f, &g, n),
        1e-13,
    );
    assert_close(
        &series::revert(&Reals, &g, 400).unwrap(),
        &textbook::revert(&g[..400], 400),
        1e-13,
    );

    // 1/(1 − x) at x + c is the sum of x^k/(1 − c)^(k + 1). Its first 10,000 terms see none that are cut off.
    let c = -1.0 / 8192.0;
    let shifted = taylor_shift(&Reals, &vec![1.0; 12_000], &c).unwrap();
    for k in [0, 1, 5000, 10_000] {
        assert_near(&shifted[k], (-(k as f64 + 1.0) * (-c).ln_1p()).exp(), 1e-14);
    }
}

#[test]
fn many_factors() {
    let n = 20_001;
    let unity: Vec<_> = (0..n).map(|k| Z::cis(TAU * k as f64 / n as f64)).collect();
    let expected = [vec![-1.0], vec![0.0; n - 1], vec![1.0]].concat();
    assert_close(
        &from_roots(&ComplexField::<f64>::new(), &unity).unwrap(),
        &held(&expected),
        1e-11,
    );

    // Even the least chances of a thousand coins keep their digits.
    let coins = product(&Reals, &[[0.5, 0.5]; 1000]).unwrap();
    assert_near(&coins[2], 499_500.0 * 0.5_f64.powi(1000), 1e-15);
    assert_eq!(product(&Reals, &[[1e200], [1e200]]), Ok(vec![f64::INFINITY]));
}

#[test]
fn distant_terms_on_both_sides_of_every_limit() {
    let term = |f: &[f64], first: &[f64], n| recurrence::term(&Reals, f, first, n);
    for n in [16_000, 17_000, 1_000_000_000, 1_000_000_001, 1 << 50] {
        let growth = 1.0 + 2_f64.powi(-45);
        assert_near(
            &term(&[-growth, 1.0], &[1.0], n).unwrap(),
            (n as f64 * growth.ln()).exp(),
            1e-12,
        );
        assert_eq!(
            term(&[1.0, -1.0, 1.0], &[0.0, 1.0], n),
            Ok([0.0, 1.0, 1.0, 0.0, -1.0, -1.0][(n % 6) as usize])
        );
        assert_eq!(term(&[-1.0, 3.0, -3.0, 1.0], &[0.0, 1.0, 4.0], n), Ok(n as f64 * n as f64));
        // The fast method would overflow on these two, and lose all digits on the last.
        assert_eq!(term(&[2.0, -3.0, 1.0], &[1.0, 1.0], n), Ok(1.0));
        assert!(term(&[-1.0, -1.0, 1.0], &[0.0, 1.0], n).unwrap().is_nan());
        let cycle = [vec![-1.0], vec![0.0; 255], vec![1.0]].concat();
        let first: Vec<_> = (0..256).map(|k| f64::from(k).sqrt()).collect();
        assert_eq!(term(&cycle, &first, n), Ok(first[(n % 256) as usize]));
    }
    // This sequence is 0, 1, 2 and so on, though its recurrence has a solution that doubles.
    let counting = |n| term(&[-2.0, 5.0, -4.0, 1.0], &[0.0, 1.0, 2.0], n);
    assert_eq!(counting(1_000_000), Ok(1e6));
    assert_eq!(counting(1 << 50), Err(Error::TermOutOfReach { n: 1 << 50, max: 333_333_336 }));
}
