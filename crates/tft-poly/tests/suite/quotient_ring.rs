//! Arithmetic modulo a polynomial, against long division.

use tft_poly::num_bigint::{BigInt, BigUint};
use tft_poly::*;

use crate::oracle::*;

/// By a monic `f`.
fn remainder(a: &[u64], f: &[u64], m: u128) -> Vec<u64> {
    let mut rest: Vec<_> = a.iter().map(|&x| add_mod(x, 0, m)).collect();
    while let Some(shift) = rest.len().checked_sub(f.len()) {
        let term = (m - u128::from(rest[rest.len() - 1])) as u64;
        rest[shift..]
            .iter_mut()
            .zip(f)
            .for_each(|(x, &y)| *x = add_mod(*x, mul_mod(term, y, m), m));
        rest.pop();
    }
    while rest.pop_if(|top| *top == 0).is_some() {}
    rest
}

/// `ring` is Z/mZ, and `value` takes a word into it.
fn check<R: Algebra<Value: PartialEq>>(
    ring: &R,
    m: u128,
    value: impl Fn(u64) -> R::Value,
    degrees: &[usize],
) {
    let random = &mut Random(m as u64);
    let all = |f: &[u64]| f.iter().map(|&x| value(x)).collect::<Vec<_>>();
    let near = m.min(u64::MAX.into()) as u64;
    for &n in degrees {
        let mut draw = |len| random.many(len, |random| random.residue(near));
        let f = &[draw(n), vec![1]].concat();
        let negated: Vec<_> = f.iter().map(|&x| mul_mod(x, (m - 1) as u64, m)).chain([0]).collect();
        let own = QuotientRing::new(ring, &all(&negated)).unwrap();
        let times = |a: &[u64], b: &[u64]| remainder(&schoolbook_mod(a, b, m), f, m);
        for len in [0, n, n + 1, n + 2, n + 5, n + n / 2, 2 * n, 2 * n + 1, 3 * n + 7] {
            let a = &draw(len);
            assert_same(&own.reduce(&all(a)).unwrap(), &all(&remainder(a, f, m)), (m, n, len));
        }
        // The last two are the largest for primes, and for digits.
        let operands = [
            draw(n),
            draw(n - n / 9),
            draw(n / 3),
            draw(n + 3),
            vec![near - 1; n],
            vec![near / 2 - near / 65_536; n],
        ];
        for (i, a) in operands.iter().enumerate() {
            let b = &operands[(i + n) % 6];
            let lifted = &all(a);
            assert_same(&own.mul(lifted, &all(b)).unwrap(), &all(&times(a, b)), (m, n, i));
            assert_same(&own.mul(lifted, lifted).unwrap(), &all(&times(a, a)), (m, n, i));
        }
        if n > 70 {
            continue;
        }
        let one = remainder(&[1], f, m);
        for (b, e) in [
            (draw(n), vec![]),
            (draw(n), draw(1)),
            (vec![0, 1], vec![5, 1, 0]),
            (draw(4), vec![0, 3]),
        ] {
            let power = (0..64 * e.len()).rev().fold(one.clone(), |y, i| {
                times(&times(&y, &y), if e[i / 64] >> (i % 64) & 1 == 1 { &b } else { &one })
            });
            assert_same(&own.pow(&all(&b), &e).unwrap(), &all(&power), (m, n, e));
            let substitution = own.substitution(&all(&b), 3 * n + 2).unwrap();
            for a in [0, 1, 2, n, 3 * n + 2].map(&mut draw) {
                let horner = a.iter().rev().fold(vec![], |y, &c| {
                    let mut y = [times(&y, &b), vec![0]].concat();
                    y[0] = add_mod(y[0], c, m);
                    remainder(&y, f, m)
                });
                assert_same(
                    &own.compose(&all(&a), &all(&b)).unwrap(),
                    &all(&horner),
                    (m, n, a.len()),
                );
                assert_same(&substitution.apply(&all(&a)).unwrap(), &all(&horner), (m, n, a.len()));
            }
        }
    }
}

const DEGREES: [usize; 17] =
    [0, 1, 2, 3, 7, 16, 33, 64, 65, 127, 128, 150, 257, 300, 512, 700, 1100];

#[test]
fn over_any_word_modulus() {
    let moduli = [
        2,
        100,
        3329,
        998_244_353,
        1_000_000_007,
        (1 << 32) + 1,
        (1 << 45) - 1,
        GOLDILOCKS,
        u64::MAX,
    ];
    for (i, m) in moduli.into_iter().enumerate() {
        let set = InstructionSet::available().take(2 - i % 4 / 3).last().unwrap();
        check(
            &Modulo::new(m).unwrap().with_instruction_set(set).unwrap(),
            m.into(),
            |x| x,
            &DEGREES,
        );
    }
    check(&Modulo::wrapping(), 1 << 64, |x| x, &DEGREES);
}

#[test]
fn over_fields() {
    for p in [3, 998_244_353, 1_000_000_007, 0xffff_d801] {
        check(&Fp32::new(p).unwrap(), p.into(), |x| (x % u64::from(p)) as u32, &DEGREES);
    }
    for p in [0x3_ffff_ffff_c001, u64::MAX - 58] {
        check(&Fp64::new(p).unwrap(), p.into(), |x| x, &DEGREES);
    }
    check(
        &FpBig::new(&GOLDILOCKS.into()).unwrap(),
        GOLDILOCKS.into(),
        BigUint::from,
        &[1, 5, 33, 128, 150],
    );
    let ring = &Fermat::new(32).unwrap();
    check(ring, (1 << 32) + 1, |x| ring.element(&x.into()), &[2, 16, 100]);
}

/// Every product of the matrices is as large as it can be.
#[test]
fn long_compositions_of_extreme_values() {
    for bits in [1, 20, 27, 28, 29, 31, 32, 33, 50, 56, 63, 64] {
        let m = u64::MAX >> (64 - bits) | 2;
        let ring = &Modulo::new(m).unwrap();
        let own = QuotientRing::new(ring, &[1; 20]).unwrap();
        // x^19 is −1 − … − x^18, and its powers come round every 20.
        for len in [20 * 50, 20 * 3500] {
            let composed = own.compose(&vec![m - 1; len + 1], &[m - 1; 19]).unwrap();
            assert_eq!(composed, [m - 1], "{m}, {len}");
        }
    }
}

#[test]
fn inverses_and_refusals() {
    let random = &mut Random(5);
    let ring = &Modulo::new(1_000_000_007).unwrap();
    let [a, g, h] = &[400, 31, 200].map(|len| random.many(len, Random::word));
    let own = QuotientRing::new(ring, &mul(ring, g, h).unwrap()).unwrap();
    assert_eq!(own.mul(a, &own.inv(a).unwrap()).unwrap(), [1]);
    assert_eq!(own.inv(&mul(ring, a, g).unwrap()), Err(Error::NotCoprime { degree: 30 }));
    assert_eq!(own.inv(&[]), Err(Error::NotCoprime { degree: 229 }));
    let refusal = own.substitution(a, 30).unwrap().apply(g);
    assert_eq!(refusal, Err(Error::LongerThanPrepared { len: 31, max: 30 }));
    assert_eq!(QuotientRing::new(ring, &[5]).unwrap().inv(a), Ok(vec![]));

    let ring = &Modulo::new(12).unwrap();
    assert_eq!(QuotientRing::new(ring, &[0, 12]).unwrap_err(), Error::DivisionByZero);
    let refusal = QuotientRing::new(ring, &[1, 1, 15]).unwrap_err();
    assert_eq!(refusal.to_string(), "the divisor's leading coefficient, 3, has no inverse");
}

#[test]
fn over_integers_and_floats() {
    let all = |f: &[i64]| f.iter().map(|&x| BigInt::from(x)).collect::<Vec<_>>();
    // x^k is F(k − 1) + F(k)·x.
    let golden = QuotientRing::new(&Integers, &all(&[1, 1, -1])).unwrap();
    let x = &all(&[0, 1]);
    assert_eq!(
        golden.pow(x, &[90]),
        Ok(all(&[1_779_979_416_004_714_189, 2_880_067_194_370_816_120]))
    );
    assert_eq!(golden.inv(x), Ok(all(&[-1, 1])));
    assert!(golden.inv(&all(&[2])).is_err());
    assert_eq!(golden.compose(&all(&[1, 0, 0, 2]), &all(&[1, 1])), Ok(all(&[11, 16])));
    assert!(matches!(golden.pow(x, &[0, 1]), Err(Error::OutOfMemory { .. })));
    let unipotent = QuotientRing::new(&Integers, &all(&[1, -2, 1])).unwrap();
    assert_eq!(unipotent.pow(x, &[0, 0, 1]).unwrap()[1], BigInt::from(1) << 128);

    let complex = QuotientRing::new(&Reals, &[3.0, 0.0, 3.0]).unwrap();
    assert_eq!(complex.mul(&[1.0, 2.0], &[3.0, -1.0]), Ok(vec![5.0, 5.0]));
    assert_eq!(complex.pow(&[1.0, 1.0], &[21]), Ok(vec![-1024.0, -1024.0]));
    assert_eq!(complex.inv(&[0.0, 2.0]), Ok(vec![0.0, -0.5]));
}

#[test]
fn threads_can_share_it() {
    fn squares<R: Algebra<Value: Send + Sync> + Sync>(
        ring: &R,
        f: &[R::Value],
    ) -> [Vec<R::Value>; 2] {
        let own = &QuotientRing::new(ring, f).unwrap();
        std::thread::scope(|scope| {
            [1, 2]
                .map(|k| scope.spawn(move || own.mul(&f[..k], &f[..k]).unwrap()))
                .map(|task| task.join().unwrap())
        })
    }
    assert_eq!(squares(&Fp32::new(7).unwrap(), &[2, 1, 1]), [vec![4], vec![2, 3]]);
}
