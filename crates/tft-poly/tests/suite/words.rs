//! Transforms over the word-size primes, against arithmetic in `u128`.

use std::fmt::Debug;

use proptest::prelude::*;
use proptest::sample::select;
use tft_poly::*;

use crate::oracle::*;

/// The order of the values and the default roots are a stored format: these never change.
#[test]
fn known_values() {
    for (p, expected) in [
        (17, [15, 3, 11, 12, 11]),
        (998_244_353, [15, 3, 173_167_439, 825_076_920, 443_713_764]),
        (2_013_265_921, [15, 3, 569_722_819, 1_443_543_108, 1_163_775_055]),
        (GOLDILOCKS, [15, 3, 18_446_181_119_461_163_012, 562_949_953_421_315, 840_026_850_067_452]),
    ] {
        let mut x = [1, 2, 3, 4, 5];
        tft(&Fp64::new(p).unwrap(), &mut x).unwrap();
        assert_eq!(x, expected);
        if let Ok(p) = u32::try_from(p) {
            let mut x = [1, 2, 3, 4, 5];
            tft(&Fp32::new(p).unwrap(), &mut x).unwrap();
            assert_eq!(x.map(u64::from), expected);
        }
    }
}

#[test]
fn default_roots() {
    // 41 has the smallest primitive root 6, and the smallest non-residue 3.
    assert_eq!(point(&Fp32::new(41).unwrap(), 4), Ok(6_u32.pow(5) % 41));
    assert_eq!(point(&FpBig::new(&41_u8.into()).unwrap(), 4), Ok((3_u32.pow(5) % 41).into()));
    assert_eq!(point(&ComplexField::<f64>::new(), 2), Ok(num_complex::Complex::new(0.0, -1.0)));
    let fermat = Fermat::new(8).unwrap();
    assert_eq!(fermat.to_biguint(&point(&fermat, 16).unwrap()), (64_u8 - 4).into());
}

#[test]
fn a_chosen_root_sets_the_points_and_the_limit() {
    let root = pow_mod(5, 119 << 13, 998_244_353);
    let ring = Fp32::with_root(998_244_353, root as u32 + 998_244_353).unwrap();
    assert_eq!((max_len(&ring), point(&ring, 512)), (1024, Ok(root as u32)));
    check_transform([ring].into_iter(), 998_244_353, root, 10, 1000);
    assert_eq!(max_len(&Fp64::with_root(17, 1).unwrap()), 1);
    assert_eq!(mul(&Fp64::with_root(17, 1).unwrap(), &[1; 100], &[1; 100]).unwrap()[99], 100 % 17);
}

#[test]
fn a_field_whose_order_has_two_large_factors() {
    let p = 2 * 2_147_483_053 * 4_294_967_291 + 1;
    assert_eq!(point(&Fp64::new(p).unwrap(), 1), Ok(p - 1));
}

/// Every kernel against a padded FFT, on mixed input and on all p − 1.
fn check_transform<R, W>(
    rings: impl Iterator<Item = R>,
    p: u64,
    root: u64,
    two_adicity: u32,
    len: usize,
) where
    R: HalvingRing<Elem = W> + Debug,
    W: Copy + Debug + PartialEq + Into<u64> + TryFrom<u64, Error: Debug>,
{
    let words = |x: &[u64]| x.iter().map(|&x| W::try_from(x % p).unwrap()).collect::<Vec<_>>();
    let padded = len.next_power_of_two();
    let root = pow_mod(root, 1 << (two_adicity - padded.ilog2()), p.into());
    let mixed = Random(len as u64).many(len, |random| random.residue(p));
    let mut values = mixed.clone();
    values.resize(padded, 0);
    padded_fft(&mut values, root, p);
    let mixed = words(&mixed);
    let values = words(&values[..len]);
    let mut portable = None;

    for ring in rings {
        let mut buffer = [&mixed[..1], &mixed].concat();
        let x = &mut buffer[1..];
        tft(&ring, x).unwrap();
        assert_same(x, &values, &ring);
        itft(&ring, x).unwrap();
        assert_same(x, &mixed, &ring);

        let [mut forward, mut inverse] = [(); 2].map(|()| words(&vec![p - 1; len]));
        tft(&ring, &mut forward).unwrap();
        assert_same(&forward, portable.get_or_insert_with(|| forward.clone()), &ring);
        itft(&ring, &mut inverse).unwrap();
        assert!(
            inverse[0].into() == p - 1 && inverse[1..].iter().all(|&x| x.into() == 0),
            "{ring:?}"
        );
    }
}

/// Primes of every class, each with its smallest primitive root.
fn check_classes(lengths: impl Iterator<Item = usize>) {
    let narrow = [(12_289, 11), (998_244_353, 3), (2_130_706_433, 3), (4_293_918_721, 19)];
    let wide = [
        (0x3_ffc0_0000_0001, 11),
        (0x3fff_ffff_fa00_0001, 3),
        (GOLDILOCKS, 7),
        (0xffff_ffff_ff00_0001, 43),
    ];
    for (len, (p, generator)) in
        lengths.flat_map(|len| narrow.into_iter().chain(wide).map(move |prime| (len, prime)))
    {
        let twos = u64::trailing_zeros(p - 1);
        let root = pow_mod(generator, p >> twos, p.into());
        match u32::try_from(p) {
            _ if len as u64 > 1 << twos => {}
            Ok(word) => check_transform(kernels_32(word), p, root, twos, len),
            Err(_) => check_transform(kernels_64(p), p, root, twos, len),
        }
    }
}

fn around_powers_of_two(k: u32) -> impl Iterator<Item = usize> {
    (1 << k) - 1..=(1 << k) + 1
}

#[test]
fn every_class_of_prime() {
    check_classes((1..=14).flat_map(around_powers_of_two).chain([2999, 10_000, 43_691]));
}

#[test]
#[ignore = "slow"]
fn every_class_of_prime_at_scale() {
    check_classes((15..=20).flat_map(around_powers_of_two));
}

#[test]
#[ignore = "slow"]
fn the_longest_transforms_at_scale() {
    for (p, generator, twos) in [(998_244_353_u32, 3, 23), (2_130_706_433, 3, 24)] {
        let ring = Fp32::new(p).unwrap();
        let mut random = Random(2);
        let f = random.many(1 << twos, |random| random.word() as u32 % p);
        let mut x = f.clone();
        tft(&ring, &mut x).unwrap();
        for i in [f.len() - 1, random.below(f.len())] {
            let exponent = u64::from(p >> twos) * ((i as u64).reverse_bits() >> (64 - twos));
            assert_eq!(
                u64::from(x[i]),
                value_at(&f, pow_mod(generator, exponent, p.into()), p.into())
            );
        }
        itft(&ring, &mut x).unwrap();
        assert_same(&x, &f, p);
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn scalar_arithmetic(p in select(&PRIMES_64), seed: u64) {
        let ring = Fp64::new(p).unwrap();
        let mut random = Random(seed);
        let m = p.into();
        let (x, y) = (random.residue(p), random.residue(p));
        let [mut sum, mut difference, mut product] = [x; 3];
        ring.add(&mut sum, &y);
        ring.sub(&mut difference, &y);
        ring.mul(&mut product, &y);
        prop_assert_eq!([sum, difference, product], [add_mod(x, y, m), add_mod(x, p - y % p, m), mul_mod(x, y, m)]);
    }

    #[test]
    fn linear_and_invertible(p in select(&[998_244_353, 2_013_265_921, 3_221_225_473_u32]), len in 0..20_000_usize, seed: u64) {
        let mut random = Random(seed);
        let m = u128::from(p);
        let c = random.residue(p.into());
        let combine = |x: &[u32], y: &[u32]| -> Vec<u32> {
            x.iter().zip(y).map(|(&x, &y)| add_mod(mul_mod(c, x.into(), m), y.into(), m) as u32).collect()
        };
        let [f, g] = [(); 2].map(|()| random.many(len, |random| random.residue(p.into()) as u32));
        for ring in kernels_32(p) {
            let [mut x, mut y, mut z] = [f.clone(), g.clone(), combine(&f, &g)];
            [&mut x, &mut y, &mut z].into_iter().for_each(|x| tft(&ring, x).unwrap());
            assert_same(&z, &combine(&x, &y), &ring);
            itft(&ring, &mut z).unwrap();
            assert_same(&z, &combine(&f, &g), &ring);
        }
    }
}
