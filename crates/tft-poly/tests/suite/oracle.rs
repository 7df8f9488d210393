//! Slow and plain references, and seeded inputs.

use std::ops::Range;

use proptest::test_runner::{Config, RngSeed};
use tft_poly::num_bigint::BigUint;
use tft_poly::{Fp32, Fp64, InstructionSet};

/// The nearest primes on both sides of each class boundary that have 2^10 or more roots.
pub const PRIMES_32: [u32; 10] = [
    3,
    17,
    257,
    12_289,
    998_244_353,
    0x3fff_f401,
    0x4000_2001,
    0x7fff_d801,
    0x8000_2801,
    0xffff_d801,
];
pub const PRIMES_64: [u64; 11] = [
    17,
    12_289,
    18_433,
    998_244_353,
    0x3_ffff_ffff_c001,
    0x4_0000_0000_3801,
    0x3fff_ffff_ffff_ac01,
    0x4000_0000_0000_ec01,
    0x8000_0000_0000_d001,
    GOLDILOCKS,
    0xffff_ffff_ffff_fc01,
];
pub const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;

/// `PROPTEST_CASES` and `PROPTEST_RNG_SEED` override these, which turns the tests into a fuzzer.
pub fn seeded(cases: u32) -> Config {
    let config = Config::default();
    let is_set = |name| std::env::var_os(name).is_some();
    Config {
        cases: if is_set("PROPTEST_CASES") { config.cases } else { cases },
        rng_seed: if is_set("PROPTEST_RNG_SEED") { config.rng_seed } else { RngSeed::Fixed(2021) },
        failure_persistence: None,
        ..config
    }
}

/// The field on each kernel that the processor can run, the portable one first.
pub fn kernels_32(p: u32) -> impl Iterator<Item = Fp32> {
    let field = Fp32::new(p).unwrap();
    let on = move |set| {
        field.with_instruction_set(set).ok().filter(|field| field.instruction_set() == set)
    };
    InstructionSet::available().filter_map(on)
}

pub fn kernels_64(p: u64) -> impl Iterator<Item = Fp64> {
    let field = Fp64::new(p).unwrap();
    let on = move |set| {
        field.with_instruction_set(set).ok().filter(|field| field.instruction_set() == set)
    };
    InstructionSet::available().filter_map(on)
}

/// SplitMix64.
pub struct Random(pub u64);

impl Random {
    pub fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ z >> 31
    }

    pub fn below(&mut self, end: usize) -> usize {
        (self.word() % end as u64) as usize
    }

    /// Mostly residues, with the extreme ones and unreduced words among them.
    pub fn residue(&mut self, m: u64) -> u64 {
        match self.below(16) {
            0 => self.word(),
            1 => [0, 1, m, m / 2, m / 2 + 1, u64::MAX][self.below(6)],
            2 | 3 => m - 1,
            _ => self.word() % m,
        }
    }

    pub fn real(&mut self) -> f64 {
        self.word().cast_signed() as f64 / 2_f64.powi(63)
    }

    pub fn biguint(&mut self, bits: usize) -> BigUint {
        let digits = self.many(bits.div_ceil(32), |random| random.word() as u32);
        BigUint::new(digits) >> (bits.next_multiple_of(32) - bits)
    }

    pub fn many<T>(&mut self, len: usize, mut sample: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..len).map(|_| sample(self)).collect()
    }
}

pub fn mul_mod(x: u64, y: u64, m: u128) -> u64 {
    (u128::from(x) * u128::from(y) % m) as u64
}

pub fn add_mod(x: u64, y: u64, m: u128) -> u64 {
    ((u128::from(x) + u128::from(y)) % m) as u64
}

pub fn pow_mod(x: u64, exponent: u64, m: u128) -> u64 {
    (0..64).rev().fold(1, |y, bit| {
        mul_mod(mul_mod(y, y, m), if exponent >> bit & 1 == 1 { x } else { 1 }, m)
    })
}

pub fn value_at<W: Copy + Into<u64>>(f: &[W], x: u64, m: u128) -> u64 {
    f.iter()
        .rev()
        .fold(0, |y, &c| ((u128::from(y) * u128::from(x) + u128::from(c.into())) % m) as u64)
}

/// A padded decimation-in-frequency FFT: the values at the powers of `root` in bit-reversed order.
pub fn padded_fft(x: &mut [u64], root: u64, p: u64) {
    let m = p.into();
    let (low, high) = x.split_at_mut(x.len() / 2);
    if low.is_empty() {
        high.iter_mut().for_each(|x| *x %= p);
        return;
    }
    let mut power = 1;
    for (x, y) in low.iter_mut().zip(&mut *high) {
        (*x, *y) = (add_mod(*x, *y, m), mul_mod(add_mod(*x, p - *y % p, m), power, m));
        power = mul_mod(power, root, m);
    }
    padded_fft(low, mul_mod(root, root, m), p);
    padded_fft(high, mul_mod(root, root, m), p);
}

/// The product by the definition, where `add_term(sum, x, y)` adds x·y.
pub fn schoolbook<T, S: Clone>(
    a: &[T],
    b: &[T],
    zero: S,
    add_term: impl Fn(&mut S, &T, &T),
) -> Vec<S> {
    let mut product =
        vec![zero; if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 }];
    for (i, x) in a.iter().enumerate() {
        product.iter_mut().skip(i).zip(b).for_each(|(sum, y)| add_term(sum, x, y));
    }
    product
}

pub fn schoolbook_mod<W: Copy + Into<u64>>(a: &[W], b: &[W], m: u128) -> Vec<u64> {
    // The halves of the terms are summed apart, so that neither sum can overflow.
    let halves = schoolbook(a, b, (0_u128, 0_u128), |(low, high), &x, &y| {
        let term = u128::from(x.into()) * u128::from(y.into());
        (*low, *high) = (*low + u128::from(term as u64), *high + (term >> 64));
    });
    halves.into_iter().map(|(low, high)| ((((high % m) << 64) % m + low) % m) as u64).collect()
}

/// The values of `whole` in `range`, with zeros past its end.
pub fn window<T: Clone>(whole: &[T], range: Range<usize>, zero: &T) -> Vec<T> {
    range.map(|i| whole.get(i).unwrap_or(zero).clone()).collect()
}

/// `assert_eq!` for long slices, which names only the first difference.
#[track_caller]
pub fn assert_same<T: PartialEq + std::fmt::Debug>(
    found: &[T],
    expected: &[T],
    context: impl std::fmt::Debug,
) {
    assert_eq!(found.len(), expected.len(), "{context:?}");
    if let Some(i) = found.iter().zip(expected).position(|(x, y)| x != y) {
        panic!(
            "{context:?}: value {i} of {} is {:?}, not {:?}",
            found.len(),
            found[i],
            expected[i]
        );
    }
}
