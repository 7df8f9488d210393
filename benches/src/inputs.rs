//! Reproducible operands.

use ark_bn254::Fr;
use ark_ff::Field;
use tft_poly::num_bigint::{BigInt, BigUint};
use tft_poly::num_complex::Complex;

pub const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;
pub const PRIME_50: u64 = 0x3_f000_0000_0001;

/// An endless stream of words.
pub fn words(seed: u64) -> impl Iterator<Item = u64> {
    let mut random = fastrand::Rng::with_seed(seed);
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
