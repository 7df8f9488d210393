//! AVX2 with FMA.

use core::arch::asm;
use core::arch::x86_64::*;
use core::marker::PhantomData;

use super::{
    Doubles, FloatLanes, HalfLanes, Lanes, Plain, ProductLanes, WordLanes, align_stack, cast,
    parts, parts_mut,
};
use crate::InstructionSet;

#[derive(Clone, Copy)]
pub struct Avx2<E>(PhantomData<E>);

type V = __m256i;

// SAFETY: 16 bytes of integers.
unsafe impl Plain for __m128i {}
// SAFETY: 32 bytes of integers.
unsafe impl Plain for __m256i {}
// SAFETY: 32 bytes of floats.
unsafe impl Plain for __m256 {}
// SAFETY: 32 bytes of floats.
unsafe impl Plain for __m256d {}

/// `_mm256_mul_epu32`, which LLVM widens to a full 64-bit product if a loop holds a factor constant.
/// Elsewhere the intrinsic is better, as it can read a factor from memory.
#[inline]
#[target_feature(enable = "avx2")]
fn mul_even(a: V, b: V) -> V {
    let product;
    // SAFETY: one AVX2 instruction, on registers.
    unsafe {
        asm!("vpmuludq {}, {}, {}", lateout(ymm_reg) product, in(ymm_reg) a, in(ymm_reg) b,
            options(pure, nomem, nostack, preserves_flags));
    }
    product
}

/// The odd 32-bit lanes, moved to the even ones.
#[inline]
#[target_feature(enable = "avx2")]
fn odd_lanes(x: V) -> V {
    _mm256_shuffle_epi32::<0xf5>(x)
}

/// The even 32-bit lanes of `a` and of `b`, in turn, and then the odd ones.
#[inline]
#[target_feature(enable = "avx2")]
fn weave(a: V, b: V) -> [V; 2] {
    [
        _mm256_blend_epi32::<0xaa>(a, _mm256_shuffle_epi32::<0xa0>(b)),
        _mm256_blend_epi32::<0xaa>(_mm256_shuffle_epi32::<0xf5>(a), b),
    ]
}

/// All ones in the unsigned 32-bit lanes where a ≥ b.
#[inline]
#[target_feature(enable = "avx2")]
fn at_least_32(a: V, b: V) -> V {
    _mm256_cmpeq_epi32(_mm256_max_epu32(a, b), a)
}

/// All ones in the unsigned 64-bit lanes where a < b.
#[inline]
#[target_feature(enable = "avx2")]
fn less_64(a: V, b: V) -> V {
    let sign = _mm256_set1_epi64x(i64::MIN);
    _mm256_cmpgt_epi64(_mm256_xor_si256(b, sign), _mm256_xor_si256(a, sign))
}

/// Flips the top bit of each 64-bit lane, so that signed comparisons are unsigned ones. LLVM cannot
/// see the constant, or it would flip both sides of every comparison. As it is, two flips cancel.
#[inline]
#[target_feature(enable = "avx2")]
fn flipped(x: V) -> V {
    let mut sign = _mm256_set1_epi64x(i64::MIN);
    // SAFETY: there is no instruction.
    unsafe {
        asm!("/* {} */", inout(ymm_reg) sign, options(pure, nomem, nostack, preserves_flags))
    };
    _mm256_xor_si256(x, sign)
}

/// Fewer than eight words, and zeros. Padding them in memory would stall the load.
#[inline]
#[target_feature(enable = "avx2")]
fn load_words(words: &[u32]) -> V {
    let (quads, rest) = words.as_chunks::<4>();
    let last = match *rest {
        [] => Plain::ZERO,
        [x] => cast([x, 0, 0, 0]),
        [x, y] => cast([x, y, 0, 0]),
        [x, y, z, ..] => cast([x, y, z, 0]),
    };
    match quads.first() {
        Some(&first) => _mm256_set_m128i(last, cast(first)),
        None => _mm256_zextsi128_si256(last),
    }
}

/// Stores as many of the first seven words as fit.
#[inline]
#[target_feature(enable = "avx2")]
fn store_words(words: &mut [u32], vector: V) {
    let (quads, rest) = words.as_chunks_mut::<4>();
    let mut last = _mm256_castsi256_si128(vector);
    if let Some(first) = quads.first_mut() {
        (*first, last) = (cast(last), _mm256_extracti128_si256::<1>(vector));
    }
    match (rest, cast::<_, [u32; 4]>(last)) {
        ([], _) => {}
        ([first], [x, _, _, _]) => *first = x,
        ([first, second], [x, y, ..]) => (*first, *second) = (x, y),
        ([first, second, third, ..], [x, y, z, _]) => (*first, *second, *third) = (x, y, z),
    }
}

impl<E: Plain> Lanes for Avx2<E> {
    type Elem = E;
    type Vector = V;

    const INSTRUCTION_SET: InstructionSet = InstructionSet::Avx2;

    fn within(ceiling: InstructionSet) -> Option<Self> {
        Self::INSTRUCTION_SET.is_usable(ceiling).then_some(Self(PhantomData))
    }

    #[inline(always)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx2,fma")]
        fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
            align_stack();
            work()
        }
        // SAFETY: `self` proves that the processor has these features.
        unsafe { with_avx2(work) }
    }

    #[inline(always)]
    fn compile<T>(self, operation: impl FnOnce() -> T) -> T {
        #[inline]
        #[target_feature(enable = "avx2,fma")]
        fn operate<T>(operation: impl FnOnce() -> T) -> T {
            operation()
        }
        // SAFETY: `self` proves that the processor has these features.
        unsafe { operate(operation) }
    }

    #[inline(always)]
    fn prefetch<T>(self, address: *const T) {
        // SAFETY: every x86-64 has the instruction, and it never faults, whatever the address.
        unsafe { _mm_prefetch::<_MM_HINT_T1>(address.cast()) }
    }

    intrinsics! {
        fn load_short(self, x: &[E]) -> V { load_words(parts(x)) }
        fn store_short(self, x: &mut [E], vector: V) -> () { store_words(parts_mut(x), vector) }
        fn splat(self, x: E) -> V {
            match size_of::<E>() {
                4 => _mm256_set1_epi32(cast::<E, u32>(x).cast_signed()),
                8 => _mm256_set1_epi64x(cast::<E, u64>(x).cast_signed()),
                _ => _mm256_broadcastsi128_si256(cast(x)),
            }
        }
        fn exchange(self, a: V, b: V, span: usize) -> [V; 2] {
            match span * size_of::<E>() {
                4 => weave(a, b),
                8 => [_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b)],
                _ => [_mm256_permute2x128_si256::<0x20>(a, b), _mm256_permute2x128_si256::<0x31>(a, b)],
            }
        }
    }
}

impl WordLanes for Avx2<u32> {
    intrinsics! {
        fn add(self, a: V, b: V) -> V { _mm256_add_epi32(a, b) }
        fn sub(self, a: V, b: V) -> V { _mm256_sub_epi32(a, b) }
        fn add_if_less(self, x: V, y: V, a: V, b: V) -> V {
            self.add(x, _mm256_andnot_si256(at_least_32(a, b), y))
        }
        fn shift_down(self, x: V) -> V { _mm256_srli_epi32::<1>(x) }
        fn all_less(self, a: V, b: V) -> bool { _mm256_movemask_epi8(at_least_32(a, b)) == 0 }
        fn sub_if_fits(self, x: V, m: V) -> V { _mm256_min_epu32(x, self.sub(x, m)) }
    }
}

impl ProductLanes for Avx2<u32> {
    intrinsics! {
        fn accumulate(self, sum: [V; 2], a: V, b: V) -> [V; 2] {
            let odd = _mm256_mul_epu32(odd_lanes(a), odd_lanes(b));
            [_mm256_add_epi64(sum[0], _mm256_mul_epu32(a, b)), _mm256_add_epi64(sum[1], odd)]
        }
        fn mul_wide(self, a: V, b: V) -> [V; 2] { weave(mul_even(a, b), mul_even(odd_lanes(a), odd_lanes(b))) }
        fn low_and_high(self, sum: [V; 2]) -> [V; 2] { weave(sum[0], sum[1]) }
        fn mul_low(self, a: V, b: V) -> V { _mm256_mullo_epi32(a, b) }
        fn divide_by_radix(self, sum: [V; 2], m: V, inverse: V) -> V {
            let even = _mm256_sub_epi64(sum[0], mul_even(mul_even(sum[0], inverse), m));
            let odd = _mm256_sub_epi64(sum[1], mul_even(mul_even(sum[1], inverse), m));
            weave(even, odd)[1]
        }
    }
}

impl WordLanes for Avx2<u64> {
    intrinsics! {
        fn add(self, a: V, b: V) -> V { _mm256_add_epi64(a, b) }
        fn sub(self, a: V, b: V) -> V { _mm256_sub_epi64(a, b) }
        fn add_if_less(self, x: V, y: V, a: V, b: V) -> V { self.add(x, _mm256_and_si256(less_64(a, b), y)) }
        fn sub_modulo(self, x: V, y: V, m: u64) -> V {
            let difference = self.sub(flipped(x), y);
            let x = flipped(x);
            flipped(self.add(difference, _mm256_and_si256(_mm256_cmpgt_epi64(difference, x), self.word(m))))
        }
        fn shift_down(self, x: V) -> V { _mm256_srli_epi64::<1>(x) }
        fn all_less(self, a: V, b: V) -> bool { _mm256_movemask_epi8(less_64(a, b)) == -1 }
        fn lower(self, x: V, m: u64) -> V {
            let difference = self.sub(x, self.word(m));
            cast(_mm256_blendv_pd(cast(difference), cast(x), cast(difference)))
        }
        fn raise(self, x: V, m: u64) -> V { cast(_mm256_blendv_pd(cast(x), cast(self.add(x, self.word(m))), cast(x))) }
    }
}

impl HalfLanes for Avx2<u64> {
    intrinsics! {
        fn low_half(self, x: V) -> V { _mm256_blend_epi32::<0xaa>(x, V::ZERO) }
        fn high_half(self, x: V) -> V { _mm256_srli_epi64::<32>(x) }
        fn raise_half(self, x: V) -> V { _mm256_slli_epi64::<32>(x) }
        fn mul_halves(self, a: V, b: V) -> V { mul_even(a, b) }
    }
}

impl ProductLanes for Avx2<u64> {
    intrinsics! {
        fn accumulate(self, sum: [V; 2], a: V, b: V) -> [V; 2] { self.add_wide(sum, self.mul_wide(a, b)) }
        fn low_and_high(self, sum: [V; 2]) -> [V; 2] { sum }
        fn mul_wide(self, a: V, b: V) -> [V; 2] { self.mul_by_halves(a, b) }
        fn mul_low(self, a: V, b: V) -> V {
            let crossed = self.add(mul_even(self.high_half(a), b), mul_even(a, self.high_half(b)));
            self.add(mul_even(a, b), self.raise_half(crossed))
        }
    }
}

impl<E: Doubles> FloatLanes for Avx2<E> {
    intrinsics! {
        fn fadd(self, a: V, b: V) -> V { cast(_mm256_add_pd(cast(a), cast(b))) }
        fn fsub(self, a: V, b: V) -> V { cast(_mm256_sub_pd(cast(a), cast(b))) }
        fn fmul(self, a: V, b: V) -> V { cast(_mm256_mul_pd(cast(a), cast(b))) }
        fn fmul_add(self, a: V, b: V, c: V) -> V { cast(_mm256_fmadd_pd(cast(a), cast(b), cast(c))) }
        fn fmul_sub(self, a: V, b: V, c: V) -> V { cast(_mm256_fmsub_pd(cast(a), cast(b), cast(c))) }
        fn swap(self, x: V) -> V { cast(_mm256_permute_pd::<0x5>(cast(x))) }
        fn firsts(self, x: V) -> V { cast(_mm256_movedup_pd(cast(x))) }
        fn seconds(self, x: V) -> V { cast(_mm256_permute_pd::<0xf>(cast(x))) }
    }
}

#[cfg(feature = "complex")]
impl FloatLanes for Avx2<num_complex::Complex<f32>> {
    intrinsics! {
        fn fadd(self, a: V, b: V) -> V { cast(_mm256_add_ps(cast(a), cast(b))) }
        fn fsub(self, a: V, b: V) -> V { cast(_mm256_sub_ps(cast(a), cast(b))) }
        fn fmul(self, a: V, b: V) -> V { cast(_mm256_mul_ps(cast(a), cast(b))) }
        fn fmul_add(self, a: V, b: V, c: V) -> V { cast(_mm256_fmadd_ps(cast(a), cast(b), cast(c))) }
        fn fmul_sub(self, a: V, b: V, c: V) -> V { cast(_mm256_fmsub_ps(cast(a), cast(b), cast(c))) }
        fn swap(self, x: V) -> V { cast(_mm256_permute_ps::<0xb1>(cast(x))) }
        fn firsts(self, x: V) -> V { cast(_mm256_moveldup_ps(cast(x))) }
        fn seconds(self, x: V) -> V { cast(_mm256_movehdup_ps(cast(x))) }
    }
}
