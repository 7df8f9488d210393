//! Version 1 of the stored format: the order of a transform's values, and each ring's default roots.

use tft_poly::num_bigint::BigUint;
use tft_poly::num_complex::Complex;
use tft_poly::*;

fn word(i: usize) -> u64 {
    (i as u64 + 1).pow(3).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

/// FNV-1a, by words, of transforms at several lengths and of a point that takes the highest root.
fn digest<R: HalvingRing<Elem: PartialEq>>(
    ring: &R,
    element: impl Fn(u64) -> R::Elem,
    words: impl Fn(&R::Elem) -> Vec<u64>,
) -> u64 {
    let mut values = vec![point(ring, max_len(ring).min(1 << 30) - 1).unwrap()];
    for len in [1, 2, 7, 16, 100, 256, 1025, 5000].map(|len| max_len(ring).min(len)) {
        let mut f: Vec<_> = (0..len).map(|i| element(word(i))).collect();
        f.iter_mut().for_each(|x| ring.reduce(x));
        let mut x = f.clone();
        tft(ring, &mut x).unwrap();
        values.extend_from_slice(&x);
        itft(ring, &mut x).unwrap();
        assert!(x == f);
    }
    let mix = |hash: u64, word: u64| (hash ^ word).wrapping_mul(0x100_0000_01b3);
    values.iter().flat_map(words).fold(0xcbf2_9ce4_8422_2325, mix)
}

#[test]
fn word_primes() {
    for set in InstructionSet::available() {
        let narrow = [7681, 998_244_353, 2_013_265_921, 4_293_918_721].map(|p| {
            let ring = Fp32::new(p).unwrap().with_instruction_set(set).unwrap();
            digest(&ring, |x| x as u32, |&x| vec![x.into()])
        });
        assert_eq!(narrow, NARROW);
        let wide =
            [12_289, 0x3_f000_0000_0001, 29 << 57 | 1, !0 << 32 | 1, !0 << 34 | 1].map(|p| {
                let ring = Fp64::new(p).unwrap().with_instruction_set(set).unwrap();
                digest(&ring, |x| x, |&x| vec![x])
            });
        assert_eq!(wide, WIDE);
    }
}

#[test]
fn big_primes() {
    let bn254 = "30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001";
    let digests = ["29", "c0000000000000001", bn254].map(|digits| {
        let ring = FpBig::new(&BigUint::parse_bytes(digits.as_bytes(), 16).unwrap()).unwrap();
        digest(&ring, |x| BigUint::from(x).pow(4), BigUint::to_u64_digits)
    });
    assert_eq!(digests, BIG);
}

#[test]
fn fermat_rings() {
    let digests = [6, 64, 96, 1024].map(|k| {
        let ring = Fermat::new(k).unwrap();
        let element = |x| ring.element(&BigUint::from(x).pow(17));
        digest(&ring, element, |x| ring.to_biguint(x).to_u64_digits())
    });
    assert_eq!(digests, FERMAT);
}

/// The last bits of floats are not part of the format, so their digest is a weighted sum.
#[test]
fn complex_numbers() {
    let real = |i| f64::from((word(i) >> 56) as i8) / 128.0;
    let f: Vec<_> = (0..1000).map(|i| Complex::new(real(2 * i), real(2 * i + 1))).collect();
    for set in InstructionSet::available() {
        let mut double = f.clone();
        let mut single: Vec<_> = f.iter().map(|z| Complex::new(z.re as f32, z.im as f32)).collect();
        tft(&ComplexField::<f64>::new().with_instruction_set(set).unwrap(), &mut double).unwrap();
        tft(&ComplexField::<f32>::new().with_instruction_set(set).unwrap(), &mut single).unwrap();
        let single = single.iter().map(|z| Complex::new(z.re.into(), z.im.into())).collect();
        for (values, tolerance) in [(double, 1e-9), (single, 1e-2)] {
            let sum: Complex<f64> = values.iter().zip(&f).map(|(x, weight)| x * weight).sum();
            assert!((sum - COMPLEX).l1_norm() < tolerance, "{sum:?}");
        }
    }
}

// All were computed at commit 8b2526d.
const NARROW: [u64; 4] =
    [0x0b72_2c76_6a79_124b, 0x9b66_fa87_7133_750f, 0x464d_a8ad_cbcb_6a98, 0x91ba_de9e_86e6_bc24];
const WIDE: [u64; 5] = [
    0xe456_dd15_1fe8_b474,
    0xc962_3c87_46f1_8d02,
    0x0d89_0a92_4796_be03,
    0xfbe4_c110_6b57_a6af,
    0x0278_dadc_4a2a_8624,
];
const BIG: [u64; 3] = [0xa464_d522_1192_3cf6, 0x55e8_3a8c_4540_cc52, 0xbf29_3be2_7ea5_579d];
const FERMAT: [u64; 4] =
    [0x9c53_5e4b_bbe5_4369, 0x16a5_2c1c_eb1e_45e9, 0x3a82_66a9_aab1_f259, 0xed1e_6b5e_3ed4_40a7];
const COMPLEX: Complex<f64> = Complex::new(-736.153_685_016_955, 201.920_052_120_638_5);
