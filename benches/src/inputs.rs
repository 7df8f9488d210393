//! Reproducible operands.

use std::ops::RangeInclusive;

use ark_bn254::Fr;
use ark_ff::Field;
use fastrand::Rng;
use tft_poly::num_bigint::{BigInt, BigUint};
use tft_poly::num_complex::Complex;

pub type Bn254 = tft_poly::Ark<Fr>;

pub const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;
pub const PRIME_30: u32 = 998_244_353;
pub const PRIME_50: u64 = 0x3_f000_0000_0001;

/// An endless stream of words.
pub fn words(seed: u64) -> impl Iterator<Item = u64> {
    let mut random = Rng::with_seed(seed);
    std::iter::repeat_with(move || random.u64(..))
}

/// Two operands of nearly one length, whose product has length `len`.
pub fn balanced<T>(len: usize, mut value: impl FnMut(u64) -> T) -> [Vec<T>; 2] {
    [(1, len / 2 + 1), (2, len.div_ceil(2))]
        .map(|(seed, len)| words(seed).take(len).map(&mut value).collect())
}

/// Both parts lie between −1 and 1.
pub fn complex(word: u64) -> Complex<f64> {
    Complex::new(f64::from(word as i32), f64::from((word >> 32) as i32)) / 2_f64.powi(31)
}

pub fn biguint(seed: u64, limbs: usize) -> BigUint {
    BigUint::new(words(seed).take(2 * limbs).map(|word| word as u32).collect())
}

pub fn bigint(seed: u64, limbs: usize) -> BigInt {
    BigInt::from(biguint(seed, limbs)) * if seed.is_multiple_of(2) { 1 } else { -1 }
}

pub fn bn254(word: u64) -> Fr {
    Fr::from(word).square().square()
}

/// Each order of magnitude is as likely as any other.
pub fn log_uniform(random: &mut Rng, range: RangeInclusive<usize>) -> usize {
    let [low, high] = [*range.start(), *range.end() + 1].map(|end| (end as f64).ln());
    ((low + random.f64() * (high - low)).exp() as usize).clamp(*range.start(), *range.end())
}

/// Below 2^bits.
pub fn natural(random: &mut Rng, bits: usize) -> BigUint {
    let digits = (0..bits.div_ceil(32)).map(|_| random.u32(..)).collect();
    BigUint::new(digits) >> (bits.next_multiple_of(32) - bits)
}

pub fn signed(random: &mut Rng, bits: usize) -> BigInt {
    BigInt::from(natural(random, bits)) * if random.bool() { 1 } else { -1 }
}

/// Goldilocks, and then primes of 127 to 521 bits. Those of 254 and 377 bits have many roots.
pub fn big_primes() -> [BigUint; 7] {
    let hex = |digits: &str| BigUint::parse_bytes(digits.as_bytes(), 16).expect("hexadecimal");
    let power = |bits: usize| BigUint::from(1_u8) << bits;
    [
        GOLDILOCKS.into(),
        power(127) - 1_u8,
        power(192) - power(64) - 1_u8,
        hex("30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001"),
        power(255) - 19_u8,
        hex(concat!(
            "1ae3a4617c510eac63b05c06ca1493b1a22d9f300f5138f1ef3622fba094800",
            "170b5d44300000008508c00000000001"
        )),
        power(521) - 1_u8,
    ]
}

/// Point i of a range is drawn from i and from `SEED` in the environment, if that is set.
pub fn random(point: usize) -> Rng {
    let seed: u64 = std::env::var("SEED").map_or(0, |seed| seed.parse().expect("SEED is a number"));
    Rng::with_seed(seed.wrapping_mul(32).wrapping_add(point as u64))
}
