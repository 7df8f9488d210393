//! Floating-point products at both ends of the exponent range.
//!
//! The operands are small integers times a power of two, so the exact product is known.

use std::fmt::Debug;

use tft_poly::num_complex::Complex;
use tft_poly::*;

use crate::oracle::{Random, schoolbook};

type Exact = Complex<i64>;

/// x·2^exponent
fn scaled(x: f64, exponent: i32) -> f64 {
    (0..exponent.abs())
        .step_by(500)
        .fold(x, |x, done| x * 2_f64.powi((exponent.abs() - done).min(500) * exponent.signum()))
}

/// One kind of float: its range, about what its error is stated to be, and its conversions.
struct Format<V> {
    /// 2^this is the least subnormal, and the least that overflows.
    exponents: [i32; 2],
    normal: i32,
    error: f64,
    is_real: bool,
    make: fn(Complex<f64>) -> V,
    read: fn(&V) -> Complex<f64>,
}

type Call<'a, V> = &'a dyn Fn(&[V], &[V]) -> Vec<V>;

impl<V> Format<V> {
    /// Every call gives the whole product.
    fn check(&self, name: impl Debug, calls: &[Call<V>]) {
        let random = &mut Random(40);
        for (lens, is_constant) in
            [([3, 2], false), ([1500, 1500], true), ([1025, 1025], false), ([6000, 200], true)]
        {
            let mut digit = || if is_constant { 15 } else { random.below(31) as i64 - 15 };
            let [a, b] = lens.map(|len| {
                (0..len)
                    .map(|_| Exact::new(digit(), i64::from(!self.is_real) * digit()))
                    .collect::<Vec<_>>()
            });
            let exact = schoolbook(&a, &b, Exact::ZERO, |sum, x, y| *sum += x * y);
            let norms: f64 = [&a, &b]
                .map(|x| (x.iter().map(Complex::norm_sqr).sum::<i64>() as f64).sqrt())
                .iter()
                .product();

            // The sums of exponents at which the product of the norms is just in range.
            let [least, end] = self.exponents;
            let size = norms.log2().floor() as i32;
            let top = end - 1 - size;
            let bottom = self.normal - size;
            let largest = end - 4;
            let exponents = [
                [largest, -largest],
                [least, largest],
                [top / 2, top - top / 2],
                [top - largest, largest],
                [bottom / 2, bottom - bottom / 2],
                [least, bottom - least],
                [0, bottom],
            ];
            for [e, f] in exponents {
                let operand = |x: &[Exact], e| -> Vec<V> {
                    x.iter()
                        .map(|z| {
                            (self.make)(Complex::new(
                                scaled(z.re as f64, e),
                                scaled(z.im as f64, e),
                            ))
                        })
                        .collect()
                };
                for (i, call) in calls.iter().enumerate() {
                    let found = call(&operand(&a, e), &operand(&b, f));
                    assert_eq!(found.len(), exact.len());
                    for (z, exact) in found.iter().map(self.read).zip(&exact) {
                        let errors = [
                            scaled(z.re, -e - f) - exact.re as f64,
                            scaled(z.im, -e - f) - exact.im as f64,
                        ];
                        assert!(
                            errors.iter().all(|error| error.abs() <= 1.5 * self.error * norms),
                            "{name:?}, call {i}, {lens:?} at 2^{e} and 2^{f}: {z} is off by {errors:?}"
                        );
                    }
                }
            }
        }
    }

    fn check_coefficients<R>(&self, ring: &R)
    where
        R: Coefficients<Value = V> + Clone + Debug + Sync,
        V: Clone + Send + Sync,
    {
        let in_thirds = |a: &[V], b: &[V]| {
            let ends = [0, b.len() - 1, a.len(), a.len() + b.len() - 1];
            ends.windows(2).flat_map(|end| mul_range(ring, a, b, end[0]..end[1]).unwrap()).collect()
        };
        let prepared = |a: &[V], b: &[V]| Prepared::new(ring, b, a.len()).unwrap().mul(a).unwrap();
        self.check(
            ring,
            &[
                &|a, b| mul(ring, a, b).unwrap(),
                &|a, b| par_mul(ring, b, a).unwrap(),
                &in_thirds,
                &prepared,
            ],
        );
    }

    fn check_ring<R>(&self, ring: &R)
    where
        R: HalvingRing<Elem = V> + Clone + Debug + Sync,
        V: Clone + Send + Sync,
    {
        self.check_coefficients(ring);
        let into = |spare: usize| {
            move |a: &[V], b: &[V]| {
                let mut out = vec![ring.one(); a.len() + b.len() - 1];
                mul_into(ring, &mut out, a, b, &mut vec![ring.one(); spare]).unwrap();
                out
            }
        };
        self.check(ring, &[&into(0), &into(5000)]);
    }
}

const DOUBLES: Format<Complex<f64>> = Format {
    exponents: [-1074, 1024],
    normal: -1022,
    error: 1e-15,
    is_real: false,
    make: |z| z,
    read: |&z| z,
};

#[test]
fn reals() {
    let Format { exponents, normal, error, .. } = DOUBLES;
    let format = Format {
        exponents,
        normal,
        error,
        is_real: true,
        make: |z| z.re,
        read: |&x: &f64| x.into(),
    };
    for set in InstructionSet::available() {
        format.check_coefficients(&Reals.with_instruction_set(set).unwrap());
    }
}

#[test]
fn complex_numbers() {
    let singles = Format {
        exponents: [-149, 128],
        normal: -126,
        error: 5e-7,
        is_real: false,
        make: |z| Complex::new(z.re as f32, z.im as f32),
        read: |z| Complex::new(z.re.into(), z.im.into()),
    };
    for set in InstructionSet::available() {
        DOUBLES.check_ring(&ComplexField::<f64>::new().with_instruction_set(set).unwrap());
        singles.check_ring(&ComplexField::<f32>::new().with_instruction_set(set).unwrap());
    }
}

#[test]
fn squares_and_the_largest_float() {
    let squared = square(&ComplexField::<f32>::new(), &[Complex::new(1e15, 0.0); 50_000]).unwrap();
    for (i, z) in squared.iter().enumerate() {
        assert!((z - 1e30 * (i + 1).min(99_999 - i) as f32).l1_norm() < 1e-6 * 5e34, "{i}: {z}");
    }
    // Rounding must not push a coefficient that is just finite over the edge.
    let product = mul(&Reals, &[f64::MAX / 1024.0; 1024], &[1.0; 1024]).unwrap();
    assert!(product.iter().all(|x| x.is_finite()) && product[1023] > (1.0 - 1e-15) * f64::MAX);
}

#[test]
fn what_is_not_finite_stays_so() {
    for first in [1.0, 0.0] {
        let (mut a, b) = (vec![first; 2000], vec![first; 2000]);
        a[700] = f64::NAN;
        assert!(mul(&Reals, &a, &b).unwrap()[1000].is_nan());
        let [a, b] = &[a, b].map(|x| x.into_iter().map(Complex::from).collect::<Vec<_>>());
        assert!(mul(&ComplexField::<f64>::new(), a, b).unwrap()[1000].is_nan());
    }
    let product = mul(&Reals, &[1e300; 2000], &[-1e10; 2000]).unwrap();
    assert_eq!(product[1999], f64::NEG_INFINITY);
}
