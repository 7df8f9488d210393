//! Products through several primes, at the edges of their bounds.

use tft_poly::*;

use crate::oracle::{Random, assert_same, schoolbook};
use crate::products::term_counts;

/// The primes behind `Modulo` and `Int64`.
const PRIMES: [f64; 3] =
    [0x3_ffc0_0000_0001_u64 as f64, 0x3_ffa0_0000_0001_u64 as f64, 0x3_ff70_0000_0001_u64 as f64];

fn capacity(primes: usize) -> f64 {
    PRIMES[..primes].iter().product()
}

fn check_largest_residues(ring: &Modulo, len: usize) {
    let a = vec![(ring.modulus() - 1) as u64; len];
    assert_same(&square(ring, &a).unwrap(), &term_counts(len, len, ring.modulus()), (ring, len));
}

#[test]
fn largest_residues_where_a_prime_is_added() {
    for (primes, m) in
        [(1, 1 << 20), (1, 1_000_003), (1, 123_456), (2, 1 << 45), (2, (1 << 44) + 12_345_u64)]
    {
        let last = (capacity(primes) / ((m - 1) as f64).powi(2)) as usize;
        (last - 1..=last + 2).for_each(|len| check_largest_residues(&Modulo::new(m).unwrap(), len));
    }
}

#[test]
fn largest_residues_where_the_fourth_prime_is_added_at_scale() {
    let last = (capacity(3) / 2_f64.powi(128)) as usize;
    check_largest_residues(&Modulo::new(u64::MAX - 58).unwrap(), last);
    check_largest_residues(&Modulo::new(u64::MAX - 58).unwrap(), last + 1);

    // (B^n − 1)² = B^2n − 2·B^n + 1
    let (ones, mut out) = (vec![u64::MAX; last + 1], vec![7; 2 * last + 2]);
    mul_limbs(&mut out, &ones, &ones).unwrap();
    assert_same(&out, &[&[1], &vec![0; last][..], &[u64::MAX - 1], &ones[1..]].concat(), "limbs");
}

#[test]
fn largest_residues_of_tiny_even_and_full_moduli() {
    let moduli = [1, 2, 3, 4, 6, 1 << 32, 1 << 62, (1 << 62) + 2, 1 << 63, u64::MAX - 1, u64::MAX];
    for ring in moduli.map(|m| Modulo::new(m).unwrap()).into_iter().chain([Modulo::wrapping()]) {
        (1..200).chain([1000, 5000]).for_each(|len| check_largest_residues(&ring, len));
    }
}

#[test]
fn past_the_longest_transform_of_998244353_at_scale() {
    let (p, len) = (998_244_353, 1 << 24);
    let (ring, a, b) = (Fp32::new(p).unwrap(), vec![p - 1; len], vec![p - 1; len]);
    assert!(max_product_len(&ring) >= 2 * len, "no other primes are needed");
    let product = mul(&ring, &a, &b).unwrap();
    assert!(product.into_iter().map(|x| x as usize).eq((1..len).chain((1..=len).rev())));
}

#[test]
fn signs_at_the_edge_of_one_primes_bound() {
    let len = 1000;
    let edge = (capacity(1) / 2.0 / len as f64) as i64;
    for (x, y) in [edge - 1, edge, edge + 1, 2 * edge, 2 * edge + 2]
        .into_iter()
        .flat_map(|x| [(x, 1), (x, -1), (-x, -1)])
    {
        let expected: Vec<_> =
            term_counts(len, len, 1 << 64).into_iter().map(|n| n.cast_signed() * x * y).collect();
        assert_same(&mul(&Int64, &vec![x; len], &vec![y; len]).unwrap(), &expected, (x, y));
    }
}

#[test]
fn int64_overflows_exactly_where_the_result_does_not_fit() {
    for len in [2, 1024] {
        let (part, ones) = (i64::MIN / len as i64, vec![1; len]);
        assert_eq!(mul(&Int64, &vec![part; len], &ones).unwrap()[len - 1], i64::MIN);
        let mut a = vec![-part; len];
        assert_eq!(mul(&Int64, &a, &ones), Err(Error::Overflow { degree: len - 1 }));
        assert_eq!(mul_range(&Int64, &a, &ones, 1..len), Err(Error::Overflow { degree: len - 1 }));
        assert_eq!(mul_low(&Int64, &a, &ones, len - 1).unwrap()[0], -part);
        a[0] -= 1;
        assert_eq!(mul(&Int64, &a, &ones).unwrap()[len - 1], i64::MAX);
    }
}

#[test]
fn int64_sums_may_be_huge_on_the_way() {
    for len in [8, 3000] {
        // The terms of the middle coefficient cancel in pairs, but for a small remainder.
        let half = Random(5).many(len / 2, |random| random.word().cast_signed());
        let a = [&half[..], &half].concat();
        let b = [vec![i64::MAX; len / 2], vec![-i64::MAX; len / 2]].concat();
        let long = [&a[..], &a].concat();
        assert_eq!(mul_range(&Int64, &long, &b, len - 1..2 * len).unwrap(), vec![0; len + 1]);
        assert_eq!(mul(&Int64, &a, &b), Err(Error::Overflow { degree: 0 }));
    }
    // Sums that are 0 modulo 2^128, and modulo the first two primes.
    assert_eq!(
        mul_range(&Int64, &[i64::MIN; 4], &[i64::MIN; 4], 3..4),
        Err(Error::Overflow { degree: 3 })
    );
    let [mut a, mut b] = [vec![0; 3000], vec![0; 3000]];
    (a[2500], b[7]) = (PRIMES[0] as i64, PRIMES[1] as i64);
    assert_eq!(mul(&Int64, &a, &b), Err(Error::Overflow { degree: 2507 }));
    (a[2500], a[0], b[7]) = (i64::MIN, i64::MAX, 1);
    assert_eq!(mul(&Int64, &a, &b).unwrap(), schoolbook(&a, &b, 0, |sum, x, y| *sum += x * y));
}
