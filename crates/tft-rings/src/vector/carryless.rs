//! Lanes that multiply without carries: PCLMULQDQ, VPCLMULQDQ, Arm's PMULL, and a portable form.

use super::Plain;
#[allow(unused_imports, reason = "some targets have the portable lanes only")]
use crate::InstructionSet;

/// Vectors of one or two *pairs* of words. A pair also holds one product of two words.
pub trait CarrylessLanes: Copy + Send + Sync + 'static {
    type Vector: Plain;

    /// How many words a vector has.
    const WORDS: usize = size_of::<Self::Vector>() / 8;

    /// Runs `work`, compiled for these instructions if it is inlined.
    fn enter<T>(self, work: impl FnOnce() -> T) -> T;

    /// This pair in the place of each.
    fn splat_pair(self, pair: [u64; 2]) -> Self::Vector;

    fn xor(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;

    /// Shifts each word up by fewer than 64 bits.
    fn shift_up(self, x: Self::Vector, bits: u32) -> Self::Vector;

    /// Shifts each word down by fewer than 64 bits.
    fn shift_down(self, x: Self::Vector, bits: u32) -> Self::Vector;

    /// In each pair, the product of the first words.
    fn mul_firsts(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;

    /// In each pair, the product of the second words.
    fn mul_seconds(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;

    /// In each pair, the first words of both.
    fn firsts(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;

    /// In each pair, the second words of both.
    fn seconds(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;

    /// Swaps the second pair of x with the first of y, if they have two.
    #[inline(always)]
    fn exchange_pairs(self, x: Self::Vector, y: Self::Vector) -> [Self::Vector; 2] {
        [x, y]
    }

    /// The last pair of x, and then all but the last of y.
    #[inline(always)]
    fn straddle(self, x: Self::Vector, _y: Self::Vector) -> Self::Vector {
        x
    }

    #[inline(always)]
    fn splat(self, word: u64) -> Self::Vector {
        self.splat_pair([word; 2])
    }

    /// The first words, of which there are enough.
    #[inline(always)]
    fn load(self, x: &[u64]) -> Self::Vector {
        super::unaligned(&x[..Self::WORDS])[0].0
    }

    /// Writes the first words, of which there are enough.
    #[inline(always)]
    fn store(self, x: &mut [u64], vector: Self::Vector) {
        x[..Self::WORDS].copy_from_slice(&super::cast::<_, [u64; 4]>(vector)[..Self::WORDS]);
    }
}

/// The product of two polynomials over GF(2), by integer products of every fifth bit, whose carries fall in the gaps.
#[inline]
pub const fn portable_product(x: u64, y: u64) -> u128 {
    const FIFTHS: u128 = 0x2108_4210_8421_0842_1084_2108_4210_8421;
    let mut product = 0;
    let mut pair = 0;
    while pair < 25 {
        let (i, j) = (pair / 5, pair % 5);
        let term = (x & (FIFTHS as u64) << i) as u128 * (y & (FIFTHS as u64) << j) as u128;
        product ^= term & FIFTHS << ((i + j) % 5);
        pair += 1;
    }
    product
}

#[derive(Clone, Copy)]
pub struct PortablePairs;

#[inline(always)]
fn halves(product: u128) -> [u64; 2] {
    [product as u64, (product >> 64) as u64]
}

impl CarrylessLanes for PortablePairs {
    type Vector = [u64; 2];

    #[inline(always)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    intrinsics! {
        fn splat_pair(self, pair: [u64; 2]) -> [u64; 2] { pair }
        fn xor(self, x: [u64; 2], y: [u64; 2]) -> [u64; 2] { [x[0] ^ y[0], x[1] ^ y[1]] }
        fn shift_up(self, x: [u64; 2], bits: u32) -> [u64; 2] { [x[0] << bits, x[1] << bits] }
        fn shift_down(self, x: [u64; 2], bits: u32) -> [u64; 2] { [x[0] >> bits, x[1] >> bits] }
        fn mul_firsts(self, x: [u64; 2], y: [u64; 2]) -> [u64; 2] { product_apart(x[0], y[0]) }
        fn mul_seconds(self, x: [u64; 2], y: [u64; 2]) -> [u64; 2] { product_apart(x[1], y[1]) }
        fn firsts(self, x: [u64; 2], y: [u64; 2]) -> [u64; 2] { [x[0], y[0]] }
        fn seconds(self, x: [u64; 2], y: [u64; 2]) -> [u64; 2] { [x[1], y[1]] }
    }
}

// Inlined, its 25 products would be compiled at each use.
#[inline(never)]
fn product_apart(x: u64, y: u64) -> [u64; 2] {
    halves(portable_product(x, y))
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub use x86::{Pclmul, Vpclmul};

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86 {
    use core::arch::x86_64::*;

    use super::super::cast;
    use super::{CarrylessLanes, InstructionSet};
    use crate::instruction_set::detected;

    #[derive(Clone, Copy)]
    pub struct Pclmul(());

    #[derive(Clone, Copy)]
    pub struct Vpclmul(());

    impl Pclmul {
        /// Some processors have it without AVX2. There the portable ceiling is the only one, and so includes it.
        #[inline]
        pub fn within(ceiling: InstructionSet) -> Option<Self> {
            let is_allowed =
                ceiling != InstructionSet::Portable || !InstructionSet::Avx2.is_available();
            (is_allowed && detected!("pclmulqdq")).then_some(Self(()))
        }
    }

    impl Vpclmul {
        #[inline]
        pub fn within(ceiling: InstructionSet) -> Option<Self> {
            (InstructionSet::Avx2.is_usable(ceiling) && detected!("pclmulqdq", "vpclmulqdq"))
                .then_some(Self(()))
        }
    }

    impl CarrylessLanes for Pclmul {
        type Vector = __m128i;

        #[inline(always)]
        fn enter<T>(self, work: impl FnOnce() -> T) -> T {
            #[target_feature(enable = "pclmulqdq")]
            fn with_pclmul<T>(work: impl FnOnce() -> T) -> T {
                work()
            }
            // SAFETY: `self` proves that the processor has this feature.
            unsafe { with_pclmul(work) }
        }

        intrinsics! {
            fn splat_pair(self, pair: [u64; 2]) -> __m128i { cast(pair) }
            fn xor(self, x: __m128i, y: __m128i) -> __m128i { _mm_xor_si128(x, y) }
            fn shift_up(self, x: __m128i, bits: u32) -> __m128i { _mm_sll_epi64(x, cast(u64::from(bits))) }
            fn shift_down(self, x: __m128i, bits: u32) -> __m128i { _mm_srl_epi64(x, cast(u64::from(bits))) }
            fn mul_firsts(self, x: __m128i, y: __m128i) -> __m128i { _mm_clmulepi64_si128::<0x00>(x, y) }
            fn mul_seconds(self, x: __m128i, y: __m128i) -> __m128i { _mm_clmulepi64_si128::<0x11>(x, y) }
            fn firsts(self, x: __m128i, y: __m128i) -> __m128i { _mm_unpacklo_epi64(x, y) }
            fn seconds(self, x: __m128i, y: __m128i) -> __m128i { _mm_unpackhi_epi64(x, y) }
        }
    }

    impl CarrylessLanes for Vpclmul {
        type Vector = __m256i;

        #[inline(always)]
        fn enter<T>(self, work: impl FnOnce() -> T) -> T {
            #[target_feature(enable = "avx2,pclmulqdq,vpclmulqdq")]
            fn with_vpclmul<T>(work: impl FnOnce() -> T) -> T {
                work()
            }
            // SAFETY: `self` proves that the processor has these features.
            unsafe { with_vpclmul(work) }
        }

        intrinsics! {
            fn splat_pair(self, pair: [u64; 2]) -> __m256i { _mm256_broadcastsi128_si256(cast(pair)) }
            fn xor(self, x: __m256i, y: __m256i) -> __m256i { _mm256_xor_si256(x, y) }
            fn shift_up(self, x: __m256i, bits: u32) -> __m256i { _mm256_sll_epi64(x, cast(u64::from(bits))) }
            fn shift_down(self, x: __m256i, bits: u32) -> __m256i { _mm256_srl_epi64(x, cast(u64::from(bits))) }
            fn mul_firsts(self, x: __m256i, y: __m256i) -> __m256i { _mm256_clmulepi64_epi128::<0x00>(x, y) }
            fn mul_seconds(self, x: __m256i, y: __m256i) -> __m256i { _mm256_clmulepi64_epi128::<0x11>(x, y) }
            fn firsts(self, x: __m256i, y: __m256i) -> __m256i { _mm256_unpacklo_epi64(x, y) }
            fn seconds(self, x: __m256i, y: __m256i) -> __m256i { _mm256_unpackhi_epi64(x, y) }
            fn exchange_pairs(self, x: __m256i, y: __m256i) -> [__m256i; 2] {
                [_mm256_permute2x128_si256::<0x20>(x, y), _mm256_permute2x128_si256::<0x31>(x, y)]
            }
            fn straddle(self, x: __m256i, y: __m256i) -> __m256i { _mm256_permute2x128_si256::<0x21>(x, y) }
        }
    }
}

#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
pub use arm::Pmull;

#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
mod arm {
    use core::arch::aarch64::*;

    use super::super::cast;
    use super::{CarrylessLanes, InstructionSet, halves};

    #[derive(Clone, Copy)]
    pub struct Pmull(());

    type V = uint64x2_t;

    // The intrinsic is inlined only into a function that names its feature.
    #[inline]
    #[target_feature(enable = "neon,aes")]
    fn product(x: u64, y: u64) -> V {
        cast(halves(vmull_p64(x, y)))
    }

    impl Pmull {
        /// Rust has PMULL as a part of the feature `aes`.
        #[inline]
        pub fn within(ceiling: InstructionSet) -> Option<Self> {
            #[cfg(feature = "std")]
            let is_found = std::arch::is_aarch64_feature_detected!("aes");
            #[cfg(not(feature = "std"))]
            let is_found = cfg!(target_feature = "aes");
            (InstructionSet::Neon.is_usable(ceiling) && is_found).then_some(Self(()))
        }
    }

    impl CarrylessLanes for Pmull {
        type Vector = V;

        #[inline(always)]
        fn enter<T>(self, work: impl FnOnce() -> T) -> T {
            #[target_feature(enable = "aes")]
            fn with_pmull<T>(work: impl FnOnce() -> T) -> T {
                work()
            }
            // SAFETY: `self` proves that the processor has this feature.
            unsafe { with_pmull(work) }
        }

        intrinsics! {
            fn splat_pair(self, pair: [u64; 2]) -> V { cast(pair) }
            fn xor(self, x: V, y: V) -> V { veorq_u64(x, y) }
            fn shift_up(self, x: V, bits: u32) -> V { vshlq_u64(x, vdupq_n_s64(bits.into())) }
            fn shift_down(self, x: V, bits: u32) -> V { vshlq_u64(x, vdupq_n_s64(-i64::from(bits))) }
            fn mul_firsts(self, x: V, y: V) -> V {
                product(vgetq_lane_u64::<0>(x), vgetq_lane_u64::<0>(y))
            }
            fn mul_seconds(self, x: V, y: V) -> V {
                product(vgetq_lane_u64::<1>(x), vgetq_lane_u64::<1>(y))
            }
            fn firsts(self, x: V, y: V) -> V { vzip1q_u64(x, y) }
            fn seconds(self, x: V, y: V) -> V { vzip2q_u64(x, y) }
        }
    }
}
