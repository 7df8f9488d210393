//! The library against other libraries' results.

use ark_ff::{FftField, Field};
use ark_poly::Polynomial;
use ark_poly::univariate::DensePolynomial;
use ark_poly::{DenseUVPolynomial, EvaluationDomain, Radix2EvaluationDomain};
use tft_benches::accuracy::errors;
use tft_benches::inputs::Bn254;
use tft_benches::inputs::{balanced, bn254};
use tft_poly::*;

#[test]
fn bn254_agrees_with_ark_poly() {
    for len in [1, 2, 7, 64, 129, 1000, 4097] {
        let ring = Bn254::default();
        let [a, b] = balanced(len, bn254);
        let product = mul(&ring, &a, &b).unwrap();
        assert_eq!(
            product,
            (&DensePolynomial::from_coefficients_vec(a)
                * &DensePolynomial::from_coefficients_vec(b))
                .coeffs
        );

        let f = &product[..1 << len.ilog2()];
        let mut x = f.to_vec();
        dft(&ring, &mut x).unwrap();
        let domain = |len| Radix2EvaluationDomain::<ark_bn254::Fr>::new(len).unwrap();
        assert_eq!(x, domain(f.len()).fft(f));
        let mut extended = [&x[..], f].concat();
        let shift = ark_bn254::Fr::GENERATOR;
        idft(&ring, &mut x).unwrap();
        assert_eq!(x, f);

        dilate(&ring, &mut x, 1, &shift).unwrap();
        dft(&ring, &mut x).unwrap();
        assert_eq!(x, domain(f.len()).get_coset(shift).unwrap().fft(f));
        bit_reverse_rows(&mut extended[..f.len()], 1).unwrap();
        extend_columns(&ring, &mut extended, 1, f.len(), &shift).unwrap();
        bit_reverse_rows(&mut extended, 1).unwrap();
        assert_eq!(extended, domain(2 * f.len()).get_coset(shift).unwrap().fft(f));
    }
}

/// The algebra, against ark-poly's evaluation and its products by the definition.
fn check_algebra<F: FftField>(len: usize, value: impl Fn(u64) -> F) {
    let ring = &Ark::<F>::default();
    let [f, points] = balanced(2 * len - 1, value);
    let polynomial = |f: &[F]| DensePolynomial::from_coefficients_slice(f);
    let times = |a: &[F], b: &[F]| polynomial(a).naive_mul(&polynomial(b)).coeffs;
    assert_eq!(tft_poly::Context::new(ring).instruction_set(), InstructionSet::best());
    for set in InstructionSet::available() {
        let ring = &ring.with_instruction_set(set).unwrap();
        assert_eq!(mul(ring, &f, &points).unwrap(), times(&f, &points));
    }
    let extreme = vec![-F::ONE; len];
    assert_eq!(
        mul_negacyclic(ring, &extreme, &extreme, len).unwrap()[0],
        F::from(2_u8) - F::from(len as u64)
    );
    let values = evaluate(ring, &f, &points).unwrap();
    assert!(points.iter().zip(&values).all(|(x, y)| polynomial(&f).evaluate(x) == *y));
    assert_eq!(interpolate(ring, &points, &values).unwrap(), f);
    assert_eq!(div_rem(ring, &times(&f, &points), &f).unwrap(), (points.clone(), vec![]));
    let (g, s, t) = xgcd(ring, &f, &points).unwrap();
    assert_eq!((polynomial(&times(&s, &f)) + polynomial(&times(&t, &points))).coeffs, g);
    let root = series::sqrt(ring, &times(&f, &f), len).unwrap();
    assert_eq!(times(&root, &root), times(&f, &f));
    assert!(root[0] <= -root[0]);
}

/// A prime with only two roots of unity.
#[derive(ark_ff::MontConfig)]
#[modulus = "170141183460469231731687303715884105727"]
#[generator = "43"]
struct Mersenne;

#[test]
fn any_arkworks_field_takes_the_algebra() {
    for len in [1, 5, 70, 300] {
        check_algebra(len, bn254);
        check_algebra(len, |word| {
            ark_ff::Fp128::<ark_ff::MontBackend<Mersenne, 2>>::from(word).pow([5])
        });
        check_algebra(len.min(70), |word| {
            ark_bn254::Fq2::new(word.into(), (!word).into()).square()
        });
    }
}

mod small {
    ark_ff::define_field!(modulus = "251", generator = "6", name = OneByte);
    ark_ff::define_field!(modulus = "65521", generator = "17", name = TwoBytes);
    ark_ff::define_field!(modulus = "2147483647", generator = "7", name = FourBytes);
}

/// Against products by the definition, at lengths that go through word primes.
fn check_small_field<F: FftField>() {
    for value in [F::from, |_| -F::ONE] as [fn(u64) -> F; 2] {
        let [a, b] = balanced(1500, value).map(DensePolynomial::from_coefficients_vec);
        assert_eq!(mul(&Ark::<F>::default(), &a, &b).unwrap(), a.naive_mul(&b).coeffs);
    }
}

#[test]
fn fields_smaller_than_a_word() {
    check_small_field::<small::OneByte>();
    check_small_field::<small::TwoBytes>();
    check_small_field::<small::FourBytes>();
}

/// The field of 13^4 elements, as F(√2)(√√2).
mod quartic {
    use ark_ff::{AdditiveGroup, Field, Fp2, Fp2Config, Fp4Config, MontFp};

    #[derive(ark_ff::MontConfig)]
    #[modulus = "13"]
    #[generator = "2"]
    pub struct Thirteen;
    pub type Base = ark_ff::Fp64<ark_ff::MontBackend<Thirteen, 1>>;

    pub struct Quadratic;

    impl Fp2Config for Quadratic {
        type Fp = Base;
        const NONRESIDUE: Base = MontFp!("2");
        const FROBENIUS_COEFF_FP2_C1: &[Base] = &[Base::ONE, MontFp!("12")];
    }

    pub struct Quartic;

    impl Fp4Config for Quartic {
        type Fp2Config = Quadratic;
        const NONRESIDUE: Fp2<Quadratic> = Fp2::new(Base::ZERO, Base::ONE);
        const FROBENIUS_COEFF_FP4_C1: &[Base] =
            &[Base::ONE, MontFp!("8"), MontFp!("12"), MontFp!("5")];
    }
}

#[test]
fn a_quartic_extension_has_square_roots() {
    let ring = &Ark::<ark_ff::Fp4<quartic::Quartic>>::default();
    for word in (1..13_u64.pow(4)).step_by(7) {
        let digits = (0..4).map(|i| quartic::Base::from(word / 13_u64.pow(i)));
        let x = ark_ff::Fp4::from_base_prime_field_elems(digits).unwrap();
        match series::sqrt(ring, &[x, x], 2) {
            Ok(root) => assert_eq!(mul_low(ring, &root, &root, 2).unwrap(), [x, x]),
            Err(error) => {
                assert!(matches!(error, Error::NotASquare { .. }) && x.legendre().is_qnr(), "{x}")
            }
        }
    }
}

#[test]
fn complex_transforms_agree_with_rustfft() {
    for len in [5, 300, 1023, 4096, 65_537, 777_777, (1 << 20) - 1, 1 << 20, (1 << 20) + 1] {
        for set in InstructionSet::available() {
            let double =
                errors(&ComplexField::<f64>::new().with_instruction_set(set).unwrap(), len, |x| x);
            let single =
                errors(&ComplexField::<f32>::new().with_instruction_set(set).unwrap(), len, |x| {
                    x as f32
                });
            assert!(double.iter().all(|&error| error <= 2e-14), "{len} on {set}: {double:?}");
            assert!(single.iter().all(|&error| error <= 1e-5), "{len} on {set}: {single:?}");
        }
    }
}
