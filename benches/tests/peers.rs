//! The library against other libraries' results.

use ark_poly::univariate::DensePolynomial;
use ark_poly::{DenseUVPolynomial, EvaluationDomain, Radix2EvaluationDomain};
use tft_benches::accuracy::errors;
use tft_benches::ark::Bn254;
use tft_benches::inputs::{balanced, bn254};
use tft_poly::{ComplexField, InstructionSet, dft, idft, mul};

#[test]
fn bn254_agrees_with_ark_poly() {
    for len in [1, 2, 7, 64, 129, 1000, 4097] {
        let (ring, [a, b]) = (Bn254::default(), balanced(len, bn254));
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
        assert_eq!(x, Radix2EvaluationDomain::<ark_bn254::Fr>::new(f.len()).unwrap().fft(f));
        idft(&ring, &mut x).unwrap();
        assert_eq!(x, f);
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
