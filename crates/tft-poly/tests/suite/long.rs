//! Products that are too long to hold their residues modulo all primes at once, by their values at a point.

use tft_poly::*;

use crate::oracle::*;

/// At these lengths of an operand, there is room for several primes' residues, and for only one's.
const LENS: [usize; 2] = [1_100_001, 2_600_000];

const PRIME: u64 = u64::MAX - 58;

#[track_caller]
fn check_values<W: Copy + Into<u64>>([a, b, product]: [&[W]; 3], x: u64, m: u64) {
    let [a, b, product] = [a, b, product].map(|f| value_at(f, x, m.into()));
    assert_eq!(mul_mod(a, b, m.into()), product);
}

#[test]
#[ignore = "slow"]
fn residues_at_scale() {
    let random = &mut Random(34);
    for len in LENS {
        for m in [1_000_000_007, (1 << 40) - 87, PRIME] {
            let [a, b] = &[len; 2].map(|len| random.many(len, |random| random.word() % m));
            check_values([a, b, &par_mul(&Modulo::new(m).unwrap(), a, b).unwrap()], 3_141_592, m);
        }
        let p = u32::MAX - 4;
        let [a, b] = &[len; 2].map(|len| random.many(len, |random| random.word() as u32));
        check_values([a, b, &mul(&Fp32::new(p).unwrap(), a, b).unwrap()], 3_141_592, p.into());
    }
}

#[test]
#[ignore = "slow"]
fn integers_at_scale() {
    let random = &mut Random(35);
    for len in LENS {
        let [a, b] = &[len; 2].map(|len| random.many(len, Random::word));
        let product = &mut vec![7; 2 * len];
        mul_limbs(product, a, b).unwrap();
        // 2^64 is 59 modulo the prime.
        check_values([a, b, product], 59, PRIME);

        // The bound on these coefficients exceeds an `i64`, though they do not.
        let [a, b] =
            &[len; 2].map(|len| random.many(len, |random| random.word().cast_signed() >> 39));
        let residues = |f: &[i64]| {
            Vec::from_iter(f.iter().map(|&x| i128::from(x).rem_euclid(PRIME.into()) as u64))
        };
        let [a, b, product] = [a, b, &mul(&Int64, a, b).unwrap()].map(|f| residues(f));
        check_values([&a, &b, &product], 3_141_592, PRIME);
    }
}
