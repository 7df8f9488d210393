//! Products modulo x^n ∓ 1, against the schoolbook product.

use std::collections::BTreeSet;
use std::fmt::Debug;

use tft_poly::internal::{Call, Goal, Job, Multiplication, Wrap};
use tft_poly::num_bigint::{BigInt, BigUint};
use tft_poly::num_complex::Complex;
use tft_poly::*;

use crate::methods::{assert_among, names, survey_for};
use crate::oracle::*;
use crate::series_oracles::Own;

/// n, and operands that are as long, shorter and far longer.
fn shapes(random: &mut Random, most: usize) -> Vec<[usize; 3]> {
    let ns = (0..10).chain((4..=most.ilog2()).flat_map(|k| [1 << k, (1 << k) + 1, 3 << k >> 2]));
    let lens = |n: usize| {
        [[n, n], [random.below(n + 1), random.below(n + 1)], [3 * n + 1, random.below(2 * n + 2)]]
            .map(|[a, b]| [n, a, b])
    };
    ns.flat_map(lens).collect()
}

/// The exact coefficients, if `sign` is what x^n is.
fn exact(a: &[i128], b: &[i128], n: usize, sign: i128) -> Vec<BigInt> {
    let mut sums = vec![BigInt::ZERO; n];
    let halves = schoolbook(a, b, [0_i128; 2], |[low, high], x, y| {
        (*low, *high) = (*low + x * (y & 0xffff_ffff), *high + x * (y >> 32))
    });
    for (i, [low, high]) in halves.into_iter().enumerate().filter(|_| n > 0) {
        sums[i % n] += ((BigInt::from(high) << 32) + low) * sign.pow((i / n % 2) as u32);
    }
    sums
}

/// Operands are integers from `sample`, which `value` takes into the ring.
fn check<R: Coefficients<Value: Debug>>(
    ring: &R,
    most: usize,
    sample: impl Fn(&mut Random) -> i128,
    value: impl Fn(i128) -> R::Value,
    is_exactly: impl Fn(&R::Value, &BigInt) -> bool,
) {
    let random = &mut Random(60);
    for [n, a, b] in shapes(random, most) {
        let [a, b] = &[a, b].map(|len| random.many(len, &sample));
        let [x, y] = &[a, b].map(|a| a.iter().map(|&x| value(x)).collect::<Vec<_>>());
        let calls = [
            (mul_cyclic(ring, x, y, n), exact(a, b, n, 1)),
            (mul_negacyclic(ring, x, y, n), exact(a, b, n, -1)),
            (mul_negacyclic(ring, y, y, n), exact(b, b, n, -1)),
        ];
        for (i, (found, expected)) in calls.into_iter().enumerate() {
            let found = found.unwrap();
            let wrong = found.iter().zip(&expected).position(|(x, y)| !is_exactly(x, y));
            assert_eq!((wrong, found.len()), (None, n), "call {i}, {} × {}", a.len(), b.len());
        }

        // A first row of zeros must not decide the plan for the second.
        let zeros = vec![0; a.len()];
        let rows = &Vec::from_iter(zeros.iter().chain(a).map(|&x| value(x)));
        let twice = &[&y[..], y].concat();
        let shape = [2, a.len()];
        let batches = [
            (mul_cyclic_rows(ring, rows, shape, y, [1, b.len()], n), 1),
            (mul_negacyclic_rows(ring, twice, [2, b.len()], rows, shape, n), -1),
        ];
        for (found, sign) in batches {
            let found = found.unwrap();
            let expected = vec![BigInt::ZERO; n].into_iter().chain(exact(a, b, n, sign));
            let wrong = found.iter().zip(expected).position(|(x, y)| !is_exactly(x, &y));
            assert_eq!((wrong, found.len()), (None, 2 * n), "rows, {} × {}", a.len(), b.len());
        }
    }
}

fn residue(x: &BigInt, m: u128) -> BigInt {
    (x % m + m) % m
}

#[test]
fn a_batch_names_what_is_wrong() {
    let call = |a_shape, b_shape, n| {
        mul_cyclic_rows(&Int64, &[1, 1, 1, i64::MAX], a_shape, &[1, 0, 0, 2], b_shape, n)
    };
    assert_eq!(call([2, 2], [2, 2], 2), Err(Error::Overflow { degree: 2 }));
    assert_eq!(call([2, 2], [4, 1], 2), Err(Error::UnequalBatches { axis: 0, a: 2, b: 4 }));
    assert_eq!(call([2, 2], [2, 2], usize::MAX), Err(Error::ShapeOverflow { axis: 1 }));
    let wrong_shape = Error::WrongShape { operand: 'b', len: 4, expected: Some(6) };
    assert_eq!(call([2, 2], [2, 3], 2), Err(wrong_shape));
    assert_eq!(mul_cyclic_rows(&Int64, &[], [0, 3], &[1], [1, 1], 3), Ok(vec![]));
}

#[test]
fn words() {
    for set in InstructionSet::available() {
        for p in [3, 257, 3329, 998_244_353, 1_000_000_007, 0xffff_d801_u32] {
            let ring = Fp32::new(p).unwrap().with_instruction_set(set).unwrap();
            check(
                &ring,
                1024,
                |random| (random.residue(p.into()) as u32).into(),
                |x| x as u32,
                |&x, y| residue(y, p.into()) == x.into(),
            );
        }
        for m in [0, 1, 2, 3329, 8192, 1 << 32, GOLDILOCKS, u64::MAX - 58] {
            let ring = Modulo::new(m)
                .unwrap_or_else(|_| Modulo::wrapping())
                .with_instruction_set(set)
                .unwrap();
            // The largest residues make the sums of both signs as large as they can be.
            let sample = |random: &mut Random| {
                if m % 2 == 0 { m.wrapping_sub(1) } else { random.word() % m }.into()
            };
            check(
                &ring,
                1024,
                sample,
                |x| x as u64,
                |&x, y| residue(y, ring.modulus()) == x.into(),
            );
        }
    }
    let agree = |&x: &u64, y: &BigInt| residue(y, GOLDILOCKS.into()) == x.into();
    check(
        &Fp64::new(GOLDILOCKS).unwrap(),
        2048,
        |random| random.word().into(),
        |x| x as u64,
        agree,
    );
    check(
        &Own(Fp64::new(GOLDILOCKS).unwrap()),
        512,
        |random| random.word().into(),
        |x| x as u64,
        agree,
    );
}

/// Runs each method that wraps around by itself, and gives their names. The words are modulo `m`.
fn force_each_method<R: Coefficients + Debug>(
    ring: &R,
    m: u128,
    value: impl Fn(u64) -> R::Value,
    word: impl Fn(R::Value) -> u64,
) -> BTreeSet<String> {
    let random = &mut Random(61);
    let mut seen = BTreeSet::new();
    for n in [2, 32, 256, 1024] {
        // The largest residues make the sums of both signs as large as they can be.
        let largest = vec![m as i128 - 1; n];
        let [full, short] = [n, n / 2 + 1]
            .map(|len| random.many(len, |random| (random.word() as u128 % m) as i128));
        for (a, b) in [(&largest, &largest), (&full, &largest), (&short, &full)] {
            let [x, y] = &[a, b].map(|a| a.iter().map(|&x| value(x as u64)).collect::<Vec<_>>());
            let y = if std::ptr::eq(a, b) { x } else { y };
            let mut call = Multiplication::new(ring, Job { len: n, ..Job::of(x, y) });
            for (wrap, sign) in [(Wrap::Cyclic, 1), (Wrap::Negacyclic, -1)] {
                let expected: Vec<_> = exact(a, b, n, sign).iter().map(|x| residue(x, m)).collect();
                for (method, _) in survey_for(call.ceiling(), Goal::Wrapped(wrap), &call) {
                    let found = call.run(method).unwrap().into_iter();
                    let found: Vec<_> = found.map(|x| BigInt::from(word(x))).collect();
                    assert_same(&found, &expected, (ring, wrap, method));
                    seen.extend(names(method).into_iter().map(|name| format!("{wrap:?}{name}")));
                }
            }
        }
    }
    seen
}

#[test]
fn every_method_that_wraps() {
    let [mut fields, mut moduli] = [(); 2].map(|()| BTreeSet::new());
    for set in InstructionSet::available() {
        for m in [3329, 998_244_353, 1_000_000_007, (1 << 40) - 87, GOLDILOCKS, u64::MAX - 58] {
            if let Ok(p) = u32::try_from(m) {
                let ring = Fp32::new(p).unwrap().with_instruction_set(set).unwrap();
                fields.extend(force_each_method(&ring, m.into(), |x| x as u32, u64::from));
            }
            let ring = Fp64::new(m).unwrap().with_instruction_set(set).unwrap();
            fields.extend(force_each_method(&ring, m.into(), |x| x, |x| x));
            let ring = Modulo::new(m).unwrap().with_instruction_set(set).unwrap();
            moduli.extend(force_each_method(&ring, m.into(), |x| x, |x| x));
        }
        let ring = Modulo::wrapping().with_instruction_set(set).unwrap();
        moduli.extend(force_each_method(&ring, 1 << 64, |x| x, |x| x));
    }
    let big = FpBig::new(&GOLDILOCKS.into()).unwrap();
    let word = |x: BigUint| x.try_into().unwrap();
    let others = force_each_method(&big, GOLDILOCKS.into(), BigUint::from, word);

    for wrap in ["Cyclic", "Negacyclic"] {
        assert_among(&format!("{wrap}Own {wrap}HalfWords {wrap}WholeWords"), &fields);
        assert_among(&format!("{wrap}Narrowed {wrap}Own {wrap}Narrow {wrap}Wide"), &moduli);
        assert_among(&format!("{wrap}Own"), &others);
    }
    assert_among("NegacyclicDigits", &fields);
    assert_among("NegacyclicDigits", &moduli);
}

#[test]
fn other_coefficients() {
    let small = |random: &mut Random| (random.word().cast_signed() >> 44).into();
    let is_near = |x: f64, y: &BigInt| (x - i64::try_from(y).unwrap() as f64).abs() < 1.0;
    check(&Int64, 512, small, |x| x as i64, |&x, y| *y == x.into());
    check(&Integers, 256, |random| random.word().cast_signed().into(), BigInt::from, PartialEq::eq);
    check(&Reals, 512, small, |x| x as f64, |&x, y| is_near(x, y));
    check(
        &ComplexField::<f64>::new(),
        512,
        small,
        |x| Complex::from(x as f64),
        |z, y| is_near(z.re + z.im, y),
    );
    let word = |random: &mut Random| random.word().into();
    let fermat = Fermat::new(64).unwrap();
    let agree = |x: &BigUint, y: &BigInt, m| residue(y, m) == x.clone().into();
    check(
        &FpBig::new(&97_u8.into()).unwrap(),
        128,
        word,
        |x| (x as u64).into(),
        |x, y| agree(x, y, 97),
    );
    check(
        &fermat,
        128,
        word,
        |x| fermat.element(&(x as u64).into()),
        |x, y| agree(&fermat.to_biguint(x), y, (1 << 64) + 1),
    );
}

#[test]
fn int64_overflows_only_where_a_wrapped_sum_does_not_fit() {
    const MAX: i64 = i64::MAX;
    assert_eq!(mul_negacyclic(&Int64, &[MAX, MAX], &[MAX, MAX], 1), Ok(vec![0]));
    assert_eq!(mul_cyclic(&Int64, &[MAX, 5, MAX, -MAX, -MAX], &[1], 2), Ok(vec![MAX, 5 - MAX]));
    assert_eq!(mul_cyclic(&Int64, &[MAX, MAX, MAX], &[0], 1), Ok(vec![0]));
    assert_eq!(mul_negacyclic(&Int64, &[0, 1], &[3, i64::MIN + 1], 2), Ok(vec![MAX, 3]));
    assert_eq!(
        mul_negacyclic(&Int64, &[0, 1], &[3, i64::MIN], 2),
        Err(Error::Overflow { degree: 0 })
    );
    assert_eq!(mul_cyclic(&Int64, &[1, MAX, 0, 1], &[1], 2), Err(Error::Overflow { degree: 1 }));
    // This sum is 0 modulo 2^128.
    assert_eq!(
        mul_cyclic(&Int64, &[i64::MIN; 2], &[i64::MIN; 2], 1),
        Err(Error::Overflow { degree: 0 })
    );
}
