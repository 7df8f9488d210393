//! Correctly rounded products, against exact sums of integers.

use tft_poly::num_bigint::BigInt;
use tft_poly::num_complex::Complex;
use tft_poly::*;

use crate::oracle::{Random, schoolbook};

const TINY: f64 = f64::from_bits(1);

/// A finite double in units of the least subnormal number.
fn units(x: f64) -> BigInt {
    let field = x.to_bits() >> 52 & 0x7ff;
    let fraction = x.to_bits() & ((1 << 52) - 1);
    let magnitude = BigInt::from(fraction | u64::from(field > 0) << 52) << (field.max(1) - 1);
    if x < 0.0 { -magnitude } else { magnitude }
}

/// The exact product, in units of the square of the least subnormal number.
fn exact(a: &[f64], b: &[f64]) -> Vec<BigInt> {
    let [a, b] = [a, b].map(|f| f.iter().map(|&x| units(x)).collect::<Vec<_>>());
    // Multiplying the zeros at the bottom would take most of the time.
    schoolbook(&a, &b, BigInt::ZERO, |sum, x, y| {
        let [i, j] = [x, y].map(|x| x.trailing_zeros().unwrap_or(0));
        *sum += ((x >> i) * (y >> j)) << (i + j);
    })
}

/// The standard library rounds a decimal correctly, and x/2^2148 is x·5^2148/10^2148.
fn nearest<T: std::str::FromStr<Err: std::fmt::Debug>>(sums: &[BigInt]) -> Vec<T> {
    let scale = BigInt::from(5).pow(2148);
    sums.iter().map(|sum| format!("{}e-2148", sum * &scale).parse().unwrap()).collect()
}

#[track_caller]
fn assert_bits(found: &[f64], expected: &[f64]) {
    let differ = |(x, y): &(&f64, &f64)| x.to_bits() != y.to_bits() && !(x.is_nan() && y.is_nan());
    assert_eq!(found.iter().zip(expected).enumerate().find(|(_, pair)| differ(pair)), None);
    assert_eq!(found.len(), expected.len());
}

#[track_caller]
fn check(a: &[f64], b: &[f64]) {
    let expected = nearest(&exact(a, b));
    assert_bits(&mul_accurate(a, b).unwrap(), &expected);
    let middle = expected.len() / 3..expected.len() / 2 + 1;
    assert_bits(&mul_accurate_range(a, b, middle.clone()).unwrap(), &expected[middle]);
}

/// Operands whose exponents are alike, or spread in some way.
fn operand(random: &mut Random, family: usize, len: usize) -> Vec<f64> {
    let mut power =
        |least: i32, most: i32| least + random.below((most - least) as usize + 1) as i32;
    let exponents: Vec<_> = (0..len as i32)
        .map(|k| match family {
            0 | 7 | 8 => 0,
            1 => power(-40, 40),
            2 => power(-1074, 1023),
            3 => -1100 * k / len as i32,
            4 if power(0, 60) == 0 => power(-1074, 1023),
            4 => 0,
            5 => power(-560, -520),
            _ => power(505, 512),
        })
        .collect();
    let scaled = |exponent: i32| {
        let x = match family {
            // Sums of these are often ties.
            7 => [1.0, -1.0, f64::EPSILON / 2.0, f64::EPSILON, 0.0][random.below(5)],
            8 if random.below(20) > 0 => 0.0,
            _ => random.real(),
        };
        x * 2_f64.powi(exponent / 2) * 2_f64.powi(exponent - exponent / 2)
    };
    exponents.into_iter().map(scaled).collect()
}

#[test]
fn every_spread_of_exponents() {
    let random = &mut Random(70);
    for (first, second) in (0..9).flat_map(|first| (first..9).map(move |second| (first, second))) {
        for [long, short] in [[1, 1], [9, 4], [400, 30], [330, 300]] {
            let [a, b] =
                &[(first, long), (second, short)].map(|(family, len)| operand(random, family, len));
            check(a, b);
            if first == second {
                check(a, a);
            }
        }
    }
}

/// Only at this length are the widest integers multiplied by transforms.
#[test]
#[ignore = "slow"]
fn widest_spread_at_scale() {
    let random = &mut Random(71);
    check(&operand(random, 2, 3000), &operand(random, 2, 2500));
    check(&operand(random, 3, 3000), &operand(random, 4, 2500));
}

#[test]
fn ties_subnormals_and_overflow() {
    let half = f64::EPSILON / 2.0;
    let sum =
        |terms: &[f64]| mul_accurate(terms, &vec![1.0; terms.len()]).unwrap()[terms.len() - 1];
    assert_eq!(sum(&[1.0, half]), 1.0);
    assert_eq!(sum(&[1.0, half, TINY]), 1.0 + f64::EPSILON);
    assert_eq!(sum(&[1.0 + f64::EPSILON, half]), 1.0 + 2.0 * f64::EPSILON);
    assert_eq!(sum(&[1.0 + f64::EPSILON, half, -TINY]), 1.0 + f64::EPSILON);
    assert_eq!(sum(&[f64::MAX, f64::MAX, -f64::MAX]), f64::MAX);
    assert_eq!(sum(&[f64::MAX, 2_f64.powi(970)]), f64::INFINITY);
    assert_eq!(sum(&[f64::MAX, 2_f64.powi(970), -TINY]), f64::MAX);
    assert_eq!(mul_accurate(&[1e300, -1e300], &[1e300, 1e300]).unwrap()[1], 0.0);
    let halves = mul_accurate(&[TINY, 3.0 * TINY, -TINY, -0.0], &[0.5]).unwrap();
    assert_bits(&halves, &[0.0, 2.0 * TINY, -0.0, 0.0]);
    assert_eq!(mul_accurate(&[TINY, TINY], &[0.5, 0.5]).unwrap()[1], TINY);
    assert_eq!(mul_accurate(&[], &[1.0]), Ok(vec![]));
    assert_eq!(mul_accurate_range(&[2.0], &[3.0], 0..2), Ok(vec![6.0, 0.0]));
}

#[test]
fn nans_and_infinities_reach_only_their_own_terms() {
    let random = &mut Random(72);
    for len in [3, 8, 40, 700].repeat(10) {
        let special = [f64::INFINITY, f64::INFINITY, f64::NEG_INFINITY, f64::NAN, 0.0];
        let [a, b] = &[len, 1 + random.below(len)].map(|len| {
            let least = [-3.0, 1.0][random.below(2)];
            random.many(len, |random| match random.below(len.max(4)) {
                0 => special[random.below(5)],
                _ => least + random.below(7) as f64,
            })
        });
        // On small integers, the definition is exact.
        assert_bits(
            &mul_accurate(a, b).unwrap(),
            &schoolbook(a, b, 0.0, |sum, x, y| *sum += x * y),
        );
    }
    // A finite sum that overflows is no infinite product, so the true infinity stands.
    assert_eq!(mul_accurate(&[1e300, -f64::INFINITY], &[1.0, 1e300]).unwrap()[1], -f64::INFINITY);
}

#[test]
fn singles_and_complex_numbers_are_rounded_once() {
    let tie = [1.0, f32::EPSILON / 2.0, 1e-30];
    assert_eq!(mul_accurate_range(&tie, &[1.0; 3], 2..3), Ok(vec![1.0 + f32::EPSILON]));

    let random = &mut Random(73);
    for (len, most) in [(5, 1), (5, 75), (300, 1), (300, 75)] {
        let mut part =
            || random.real() as f32 * 2_f32.powi(random.below(2 * most) as i32 - most as i32);
        let [p, q, r, s] = &[(); 4].map(|()| (0..len).map(|_| part()).collect::<Vec<_>>());
        let wide = |f: &[f32]| f.iter().map(|&x| f64::from(x)).collect::<Vec<_>>();
        let product = |f, g| exact(&wide(f), &wide(g)).into_iter();
        let all = 0..2 * len - 1;
        let expected = nearest::<f32>(&product(p, r).collect::<Vec<_>>());
        assert_eq!(mul_accurate_range(p, r, all.clone()), Ok(expected));

        let re: Vec<_> = product(p, r).zip(product(q, s)).map(|(x, y)| x - y).collect();
        let im: Vec<_> = product(p, s).zip(product(q, r)).map(|(x, y)| x + y).collect();
        fn joined<T: Copy>(re: &[T], im: &[T]) -> Vec<Complex<T>> {
            re.iter().zip(im).map(|(&re, &im)| Complex { re, im }).collect()
        }
        let singles = mul_accurate_range(&joined(p, q), &joined(r, s), all);
        assert_eq!(singles, Ok(joined(&nearest(&re), &nearest(&im))));
        let [a, b] = &[(p, q), (r, s)].map(|(re, im)| joined(&wide(re), &wide(im)));
        let doubles = mul_accurate_range(a, b, 2..len).unwrap();
        assert_eq!(doubles, joined(&nearest(&re), &nearest(&im))[2..len]);
    }
}

#[test]
fn a_hundred_dice_have_no_negative_chance() {
    let die = [1.0 / 6.0; 6];
    let fifty = (1..50).fold(die.to_vec(), |dice, _| mul_accurate(&dice, &die).unwrap());
    let hundred = mul_accurate(&fifty, &fifty).unwrap();
    assert!(hundred.iter().all(|&chance| chance > 0.0));
    assert!((hundred[0] * 6_f64.powi(100) - 1.0).abs() < 1e-13);
}
