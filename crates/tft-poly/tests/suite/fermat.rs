//! Z/(2^k + 1) against num-bigint.

use tft_poly::num_bigint::BigUint;
use tft_poly::*;

use crate::oracle::Random;

#[test]
fn every_shift_and_operation() {
    let random = &mut Random(7);
    for k in (1..=70).chain([124, 127, 128, 129, 192, 200, 256, 384, 1024, 1100]) {
        let ring = Fermat::new(k).unwrap();
        let power = |bits| BigUint::from(1_u8) << bits;
        let m = power(k) + 1_u8;
        let values = [
            BigUint::ZERO,
            power(0),
            power(k),
            power(k) - 1_u8,
            power(k - 1),
            random.biguint(k),
            random.biguint(5 * k),
        ];
        for (value, x) in values.iter().map(|value| (value, ring.element(value))) {
            let is = |found: &FermatElement, expected: BigUint| {
                assert_eq!(ring.to_biguint(found), expected % &m, "k = {k}")
            };
            // A twiddle is an exponent of √2.
            let mut out = ring.one();
            for shift in 0..2 * k {
                ring.twist(&mut out, &x, &(2 * shift as u64));
                is(&out, value << shift);
                ring.halve(std::slice::from_mut(&mut out), shift as u32);
                assert_eq!(out, x);
                if k % 4 == 0 {
                    ring.twist(&mut out, &x, &(2 * shift as u64 + 1));
                    is(&out, (value << shift) * (power(3 * k / 4) - power(k / 4)));
                }
            }
            for (other, y) in values.iter().map(|other| (other, ring.element(other))) {
                let [mut sum, mut difference, mut product] = [x.clone(), x.clone(), x.clone()];
                ring.add(&mut sum, &y);
                ring.sub(&mut difference, &y);
                ring.mul(&mut product, &y);
                is(&sum, value + other);
                is(&difference, value + &m - other % &m);
                is(&product, value * other);
            }
        }
    }
}

#[test]
fn the_square_root_of_two_doubles_the_longest_transform() {
    for (k, longest) in [(1, 2), (2, 4), (6, 4), (4, 16), (12, 16), (64, 256), (192, 256)] {
        assert_eq!(max_len(&Fermat::new(k).unwrap()), longest);
    }
}

#[test]
fn elements_of_another_ring_count_as_integers() {
    for (k, other) in [(64, 1000), (1000, 64), (8, 20)] {
        let (ring, other) = (Fermat::new(k).unwrap(), Fermat::new(other).unwrap());
        let mut foreign = Random(8).many(13, |random| other.element(&random.biguint(2000)));
        let mut own: Vec<_> = foreign.iter().map(|x| ring.element(&other.to_biguint(x))).collect();
        assert_eq!(square(&ring, &foreign), square(&ring, &own));
        tft(&ring, &mut foreign).unwrap();
        tft(&ring, &mut own).unwrap();
        assert_eq!(foreign, own);
    }
}
