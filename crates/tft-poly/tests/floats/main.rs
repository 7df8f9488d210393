//! The algebra over floats: jobs that fast methods get wrong, and the rule that every call keeps.

mod long;
mod rule;
mod textbook;

use std::f64::consts::{PI, TAU};

use textbook::{Number, Z};
use tft_poly::*;

/// The complex numbers as a caller would write them.
struct Own;

impl Ring for Own {
    type Elem = Z;
    type Twiddle = Z;

    fn two_adicity(&self) -> u32 {
        30
    }

    fn root(&self, k: u32) -> Z {
        Z::cis(TAU / f64::from(k).exp2())
    }

    fn mul_twiddles(&self, v: &Z, w: &Z) -> Z {
        v * w
    }

    fn zero(&self) -> Z {
        Z::ZERO
    }

    fn one(&self) -> Z {
        Z::ONE
    }

    fn add(&self, x: &mut Z, y: &Z) {
        *x += y;
    }

    fn sub(&self, x: &mut Z, y: &Z) {
        *x -= y;
    }

    fn mul(&self, x: &mut Z, y: &Z) {
        *x *= y;
    }

    fn twist(&self, out: &mut Z, x: &Z, w: &Z) {
        *out = x * w;
    }
}

impl HalvingRing for Own {
    fn halve(&self, values: &mut [Z], k: u32) {
        values.iter_mut().for_each(|x| *x /= f64::from(k).exp2());
    }
}

impl InvertingRing for Own {
    fn is_zero(&self, x: &Z) -> bool {
        *x == Z::ZERO
    }

    fn reciprocal(&self, x: &Z) -> Option<Z> {
        Some(x.inv()).filter(|inverse| inverse.is_finite())
    }

    fn is_rounded(&self) -> bool {
        true
    }
}

fn held<V: Number>(f: &[f64]) -> Vec<V> {
    f.iter().map(|&x| V::new(x.into())).collect()
}

#[track_caller]
fn assert_near(found: &impl Number, expected: f64, share: f64) {
    assert!(
        (found.read() - expected).norm() <= share * expected.abs(),
        "{} is not {expected:e}",
        found.read()
    );
}

fn check_daily_jobs<R: Algebra<Value: Number + PartialEq + std::fmt::Debug>>(ring: &R) {
    let ones = |n| held(&vec![1.0; n]);
    let divisor = &held(&[-3.0, 1.0]);
    assert_eq!(
        div_rem(ring, &textbook::mul(&ones(69), divisor, 70), divisor),
        Ok((ones(69), vec![]))
    );

    assert_near(
        &series::inv(ring, &held(&[1.0, -3.0, 3.0, -1.0]), 873).unwrap()[862],
        372_816.0,
        0.0,
    );

    let f = [&[0.0][..], &[2.0; 9]].concat();
    let truth = textbook::exp::<textbook::Wide>(&held(&f), 238)[237].read().re;
    assert_near(&truth, 2.299, 1e-3);
    assert_near(&series::exp(ring, &held(&f), 238).unwrap()[237], truth, 1e-12);

    assert_near(
        &series::compose(ring, &ones(111), &held(&[0.5, 0.5]), 111).unwrap()[1],
        2.0,
        1e-12,
    );

    // The binomial distribution, which is Poisson's with mean 32 to some eight digits.
    let chance = (-33_f64).exp2();
    let poisson = (1..100).fold((-32_f64).exp(), |term, k| term * 32.0 / f64::from(k));
    assert_near(
        &series::pow(ring, &held(&[1.0 - chance, chance]), 1 << 38, 100).unwrap()[99],
        poisson,
        1e-5,
    );
    assert_near(&poisson, 1.4e-21, 0.03);

    let nodes: Vec<_> = (0..47).map(|k| (PI * (f64::from(k) + 0.5) / 47.0).cos()).collect();
    let values: Vec<_> = nodes.iter().map(|x| x.exp()).collect();
    let f = interpolate(ring, &held(&nodes), &held(&values)).unwrap();
    assert_near(&evaluate(ring, &f, &held(&nodes)).unwrap()[20], values[20], 1e-12);

    let f = &held(&[1.0, 49.0]);
    assert_eq!(gcd(ring, f, f), Ok(held(&[1.0 / 49.0, 1.0])));
}

#[test]
fn daily_jobs() {
    check_daily_jobs(&ComplexField::<f64>::new());
    check_daily_jobs(&Reals);
}

#[test]
fn the_roots_of_unity_in_their_order() {
    let factors: Vec<_> = (0..63).map(|k| [-Z::cis(TAU * f64::from(k) / 63.0), Z::ONE]).collect();
    let mut f = product(&ComplexField::<f64>::new(), &factors).unwrap();
    (f[0], f[63]) = (f[0] + 1.0, f[63] - 1.0);
    assert!(f.iter().all(|x| x.norm() < 1e-12), "{f:?}");
}
