//! `Modulo` and `Int64`, on extreme values.

use tft_poly::*;

use crate::oracle::{Random, assert_same, schoolbook};
use crate::products::term_counts;

fn check_largest_residues(ring: &Modulo, len: usize) {
    let a = vec![(ring.modulus() - 1) as u64; len];
    assert_same(&square(ring, &a).unwrap(), &term_counts(len, len, ring.modulus()), (ring, len));
}

#[test]
fn largest_residues_of_tiny_even_and_full_moduli() {
    let moduli = [1, 2, 3, 4, 6, 1 << 32, 1 << 62, (1 << 62) + 2, 1 << 63, u64::MAX - 1, u64::MAX];
    for ring in moduli.map(|m| Modulo::new(m).unwrap()).into_iter().chain([Modulo::wrapping()]) {
        (1..200).chain([1000, 5000]).for_each(|len| check_largest_residues(&ring, len));
    }
}

#[test]
#[ignore = "slow"]
fn past_the_longest_transform_of_998244353_at_scale() {
    let p = 998_244_353;
    let len = 1 << 24;
    let ring = Fp32::new(p).unwrap();
    let a = vec![p - 1; len];
    let b = vec![p - 1; len];
    assert!(max_product_len(&ring) >= 2 * len, "no other primes are needed");
    let product = mul(&ring, &a, &b).unwrap();
    assert!(product.into_iter().map(|x| x as usize).eq((1..len).chain((1..=len).rev())));
}

#[test]
fn int64_overflows_exactly_where_the_result_does_not_fit() {
    for len in [2, 1024] {
        let part = i64::MIN / len as i64;
        let ones = vec![1; len];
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
    // A sum that is 0 modulo 2^128.
    assert_eq!(
        mul_range(&Int64, &[i64::MIN; 4], &[i64::MIN; 4], 3..4),
        Err(Error::Overflow { degree: 3 })
    );
    let [mut a, mut b] = [vec![0; 3000], vec![0; 3000]];
    (a[2500], a[0], b[7]) = (i64::MIN, i64::MAX, 1);
    assert_eq!(mul(&Int64, &a, &b).unwrap(), schoolbook(&a, &b, 0, |sum, x, y| *sum += x * y));
}
