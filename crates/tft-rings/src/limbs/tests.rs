use alloc::vec;
use alloc::vec::Vec;

use num_bigint::BigUint;

use super::*;

fn value(limbs: &[u64]) -> BigUint {
    limbs.iter().rev().fold(BigUint::ZERO, |high, &limb| (high << 64) + limb)
}

/// Every number of `len` limbs that are at the edges.
fn edges(len: u32) -> impl Iterator<Item = Vec<u64>> {
    const EDGES: [u64; 5] = [0, 1, 1 << 63, !0 >> 1, !0];
    let limb = |i: usize, place| EDGES[i / EDGES.len().pow(place) % EDGES.len()];
    (0..EDGES.len().pow(len)).map(move |i| (0..len).map(|place| limb(i, place)).collect())
}

/// Numbers of up to 12 limbs, with runs of zeros and ones among random bits.
fn scattered(seed: u64) -> impl Iterator<Item = Vec<u64>> {
    let mut state = seed;
    let mut next = move || {
        state = state.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(0x1405_7b7e_f767_814f);
        state ^ state >> 29
    };
    (0..60).map(move |i| {
        let mut limb = || [0, !0, next() >> (next() % 64), next(), next()][next() as usize % 5];
        (0..=i % 12).map(|_| limb()).collect()
    })
}

fn pairs() -> impl Iterator<Item = (Vec<u64>, Vec<u64>)> {
    let divisors = (1..=3).flat_map(edges).chain(scattered(1)).filter(|m| m.last() != Some(&0));
    divisors.flat_map(|m| {
        [0, 2, 4].into_iter().flat_map(edges).chain(scattered(2)).map(move |x| (x, m.clone()))
    })
}

#[test]
fn products_agree_with_num_bigint() {
    for (x, y) in pairs() {
        let mut sum = vec![!0; x.len() + y.len()];
        sum.push(0);
        let expected = value(&sum) + value(&x) * value(&y);
        add_product(&mut sum, &x, &y);
        assert_eq!(value(&sum), expected);
    }
}

#[test]
fn quotients_agree_with_num_bigint() {
    for (mut x, m) in pairs() {
        let expected = (value(&x) / value(&m), value(&x) % value(&m));
        let mut quotient = vec![0; x.len()];
        let remainder = value(Reciprocal::of(&m).divide(&mut x, &m, &mut quotient));
        assert_eq!((value(&quotient), remainder), expected);
    }
}

/// Long runs of steps make the largest factors.
#[test]
fn inverses_of_powers() {
    let m = BigUint::from(7_u8).pow(500);
    for x in (1..500).map(|e| BigUint::from(3_u8).modpow(&(1000_u32 * e).into(), &m)) {
        let inverse = inverse(&x.to_u64_digits(), &m.to_u64_digits()).unwrap();
        assert_eq!(value(&inverse) * x % &m, 1_u8.into());
    }
}

#[test]
fn gcds_and_inverses_agree_with_num_bigint() {
    for (x, m) in pairs() {
        let x = value(&x) % value(&m);
        let [mut earlier, mut later] = [value(&m), x.clone()];
        while later.bits() > 0 {
            [earlier, later] = [later.clone(), earlier % later];
        }
        assert_eq!(value(&gcd(&m, &x.to_u64_digits())), earlier);
        assert_eq!(inverse(&x.to_u64_digits(), &m).map(|y| value(&y)), x.modinv(&value(&m)));
    }
}
