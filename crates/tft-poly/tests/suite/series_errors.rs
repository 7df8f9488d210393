//! What series and division refuse, and their values at the edges.

use tft_poly::num_bigint::{BigInt, BigUint};
use tft_poly::num_complex::Complex;
use tft_poly::series::*;
use tft_poly::*;

fn message<T: std::fmt::Debug>(outcome: Result<T, Error>) -> String {
    outcome.unwrap_err().to_string()
}

#[test]
fn refusals_name_their_cause() {
    let field = &Fp32::new(7).unwrap();
    let ring = &Modulo::new(35).unwrap();
    let big = &FpBig::new(&7_u8.into()).unwrap();
    let huge = BigInt::from(10).pow(100);
    let found_and_expected = [
        (message(inv(ring, &[49, 1], 3)), "the divisor's constant term, 14, has no inverse"),
        (message(div(field, &[1], &[], 3)), "the divisor's constant term, 0, has no inverse"),
        (message(inv(big, &[7_u8.into()], 1)), "the divisor's constant term, 0, has no inverse"),
        (
            message(inv(&Integers, &[(-2).into()], 1)),
            "the divisor's constant term, -2, has no inverse",
        ),
        (
            message(inv(&Integers, &[huge], 1)),
            &format!("the divisor's constant term, 1{}…, has no inverse", "0".repeat(77)),
        ),
        (
            message(div_rem(ring, &[1, 1, 1], &[1, 5, 70])),
            "the divisor's leading coefficient, 5, has no inverse",
        ),
        (message(div_rem(ring, &[1], &[35, 0])), "the divisor is the zero polynomial"),
        (message(div_rem(field, &[], &[])), "the divisor is the zero polynomial"),
        (message(log(field, &[9, 1], 3)), "the constant term is 2, but must be 1"),
        (message(log(field, &[], 1)), "the constant term is 0, but must be 1"),
        (message(exp(field, &[1], 3)), "the constant term is 1, but must be 0"),
        (
            message(exp(field, &[0, 1], 8)),
            "8 terms need an inverse of 7, which has none: the limit is 7 terms",
        ),
        (
            message(log(ring, &[1], 6)),
            "6 terms need an inverse of 5, which has none: the limit is 5 terms",
        ),
        (message(sqrt(field, &[0, 0, 3], 5)), "a series that starts with 3·x^2 is not a square"),
        (message(sqrt(field, &[7, 4], 5)), "a series that starts with 4·x^1 is not a square"),
        (
            message(sqrt(ring, &[1], 5)),
            "this ring has no square roots: a modulus must be an odd prime",
        ),
    ];
    for (found, expected) in found_and_expected {
        assert_eq!(found, expected);
    }
    for ring in [Modulo::new(2).unwrap(), Modulo::new(9).unwrap(), Modulo::wrapping()] {
        assert_eq!(sqrt(&ring, &[1], 2), Err(Error::NoSquareRoots));
    }
    assert!(matches!(
        inv(&ComplexField::<f32>::new(), &[Complex::ZERO], 1),
        Err(Error::ConstantTermNotInvertible { .. })
    ));
}

#[test]
fn refusals_write_nothing() {
    let ring = &Fp32::new(7).unwrap();
    let mut q = [9; 2];
    let mut r = [9; 1];
    let mut long = [9; 17];
    let mut scratch = [9; 4];
    let outcomes = [
        inv_into(ring, &mut q, &[7, 1], &mut scratch),
        div_into(ring, &mut q, &[1], &[], &mut scratch),
        inv_into(ring, &mut long, &[1], &mut scratch),
        div_rem_into(ring, &mut q, &mut r, &[1, 1, 1], &[0, 7], &mut scratch),
        div_rem_into(ring, &mut q, &mut r, &[1, 1, 1, 1], &[1, 1], &mut scratch),
        div_rem_into(ring, &mut q, &mut r, &[1, 1, 1, 1], &[1, 1, 1], &mut scratch),
        // The divisor's zero makes the quotient longer.
        div_rem_into(ring, &mut q, &mut r, &[1, 1, 1], &[1, 0], &mut scratch),
        div_rem_into(ring, &mut long, &mut [], &[1; 17], &[1], &mut scratch),
    ];
    assert!(matches!(
        outcomes.map(Result::unwrap_err),
        [
            Error::ConstantTermNotInvertible { .. },
            Error::ConstantTermNotInvertible { .. },
            Error::TooLong { len: 17, max: 16 },
            Error::DivisionByZero,
            Error::WrongOutputLength { len: 2, expected: 3 },
            Error::WrongOutputLength { len: 1, expected: 2 },
            Error::WrongOutputLength { len: 2, expected: 3 },
            Error::TooLong { len: 17, max: 16 },
        ]
    ));
    assert_eq!((q, r, long, scratch), ([9; 2], [9; 1], [9; 17], [9; 4]));
}

#[test]
fn absurd_lengths_are_refused_at_once() {
    fn check<R: Algebra>(ring: &R, [zero, one]: [R::Value; 2]) {
        let f = &[zero, one.clone()];
        let g = &[one.clone(), one];
        for n in [usize::MAX, usize::MAX / 2, usize::MAX / 16 + 1] {
            let outcomes = [
                inv(ring, g, n),
                div(ring, f, g, n),
                log(ring, g, n),
                exp(ring, f, n),
                sqrt(ring, g, n),
                pow(ring, g, 3, n),
                mul_cyclic(ring, f, g, n),
                mul_negacyclic(ring, f, g, n),
            ];
            // A small address space may have room for the last of these.
            for outcome in outcomes.into_iter().filter(|_| usize::BITS == 64 || n >= usize::MAX / 2)
            {
                assert!(
                    matches!(outcome, Err(Error::OutOfMemory { .. } | Error::TooManyTerms { .. })),
                    "{n}"
                );
            }
        }
    }
    check(&Fp32::new(998_244_353).unwrap(), [0, 1]);
    check(&Modulo::new(u64::MAX - 58).unwrap(), [0, 1]);
    check(&ComplexField::<f64>::new(), [Complex::ZERO, Complex::ONE]);
    check(&Integers, [0, 1].map(BigInt::from));
    let ring = Fp32::new(998_244_353).unwrap();
    let n = 1_000_000_000;
    assert_eq!(exp(&ring, &[0, 1], n), Err(Error::TooManyTerms { n, max: 998_244_353 }));
    // Trial division would take 2^31 steps to find this limit.
    let p = 4_294_967_279;
    let q = 4_294_967_291;
    if let Ok(max) = usize::try_from(p) {
        let ring = &Modulo::new(p * q).unwrap();
        let n = usize::MAX;
        let refusal = Err(Error::TooManyTerms { n, max });
        assert_eq!([log(ring, &[1, 1], n), exp(ring, &[0, 1], n)], [refusal.clone(), refusal]);
    }
    assert!(matches!(pow(&Integers, &[3.into()], u64::MAX, 1), Err(Error::OutOfMemory { .. })));
}

#[test]
fn of_two_roots_the_smaller_comes_first() {
    for p in [3, 5, 13, 17, 97, 257] {
        let field = Fp32::new(p).unwrap();
        let ring = Modulo::new(p.into()).unwrap();
        let big = FpBig::new(&p.into()).unwrap();
        for x in 1..p {
            let root = (1..p).find(|root| root * root % p == x);
            assert_eq!(sqrt(&field, &[0, p, x + p], 3).ok(), root.map(|root| vec![0, root, 0]));
            assert_eq!(sqrt(&ring, &[x.into()], 1).ok(), root.map(|root| vec![root.into()]));
            assert_eq!(sqrt(&big, &[x.into()], 1).ok(), root.map(|root| vec![BigUint::from(root)]));
        }
    }
}

#[test]
fn values_at_the_edges() {
    let field = &Fp32::new(7).unwrap();
    let one = &Modulo::new(1).unwrap();
    assert_eq!(pow(field, &[], 0, 2), Ok(vec![1, 0]));
    assert_eq!(pow(field, &[0, 1], u64::MAX, 2), Ok(vec![0, 0]));
    assert_eq!(
        pow(&Integers, &[(-1).into(), 1.into()], u64::MAX, 2),
        Ok(vec![(-1).into(), u64::MAX.into()])
    );
    assert_eq!(exp(field, &[], 2), Ok(vec![1, 0]));
    assert_eq!(sqrt(field, &[], 2), Ok(vec![0, 0]));
    assert_eq!(sqrt(field, &[0, 0, 0, 1], 3), Ok(vec![0, 0, 0]));
    assert_eq!(
        [inv(field, &[0], 0), log(field, &[], 0), exp(field, &[1], 0), sqrt(field, &[3], 0)],
        [const { Ok(vec![]) }; 4]
    );
    assert_eq!(
        [inv(one, &[], 2), log(one, &[5], 2), exp(one, &[5], 2), sqrt(one, &[5], 2)].to_vec(),
        vec![Ok(vec![0, 0]); 4]
    );
    // No division is needed where the dividend is the shorter.
    assert_eq!(div_rem(&Modulo::new(4).unwrap(), &[7, 4], &[1, 2]), Ok((vec![], vec![3])));
}
