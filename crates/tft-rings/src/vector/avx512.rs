//! AVX-512 F and DQ, and the 52-bit products of IFMA.

use core::arch::asm;
use core::arch::x86_64::*;
use core::marker::PhantomData;

use super::{
    Doubles, FloatLanes, HalfLanes, Lanes, Plain, ProductLanes, WordLanes, align_stack, cast,
};
use crate::InstructionSet;

#[derive(Clone, Copy)]
pub struct Avx512<E, const IFMA: bool = false>(PhantomData<E>);

pub type Ifma = Avx512<u64, true>;

type V = __m512i;

// SAFETY: 64 bytes of integers.
unsafe impl Plain for __m512i {}
// SAFETY: 64 bytes of floats.
unsafe impl Plain for __m512 {}
// SAFETY: 64 bytes of floats.
unsafe impl Plain for __m512d {}

const EVEN: __mmask16 = 0x5555;

/// The mask of the 32-bit lanes that `x` covers.
#[inline(always)]
fn covered<E>(x: &[E]) -> __mmask16 {
    ((1_u32 << (size_of_val(x) / 4).min(16)) - 1) as __mmask16
}

/// `_mm512_mul_epu32`, which LLVM would often widen to the slow `vpmullq`.
#[inline]
#[target_feature(enable = "avx512f")]
fn mul_even(a: V, b: V) -> V {
    let product;
    // SAFETY: one AVX-512 F instruction, on registers.
    unsafe {
        asm!("vpmuludq {}, {}, {}", lateout(zmm_reg) product, in(zmm_reg) a, in(zmm_reg) b,
            options(pure, nomem, nostack, preserves_flags));
    }
    product
}

/// The even 32-bit lanes of `a` and of `b`, in turn, and then the odd ones. From intrinsics, LLVM
/// would make two shuffles of each.
#[inline]
#[target_feature(enable = "avx512f")]
fn weave(a: V, b: V) -> [V; 2] {
    let (evens, odds);
    // SAFETY: two AVX-512 F instructions, on registers.
    unsafe {
        asm!("vmovsldup {}{{{}}}, {}", inlateout(zmm_reg) a => evens, in(kreg) !EVEN, in(zmm_reg) b,
            options(pure, nomem, nostack, preserves_flags));
        asm!("vmovshdup {}{{{}}}, {}", inlateout(zmm_reg) b => odds, in(kreg) EVEN, in(zmm_reg) a,
            options(pure, nomem, nostack, preserves_flags));
    }
    [evens, odds]
}

impl<E: Plain, const IFMA: bool> Lanes for Avx512<E, IFMA> {
    type Elem = E;
    type Vector = V;

    const INSTRUCTION_SET: InstructionSet =
        if IFMA { InstructionSet::Avx512Ifma } else { InstructionSet::Avx512 };

    fn within(ceiling: InstructionSet) -> Option<Self> {
        Self::INSTRUCTION_SET.is_usable(ceiling).then_some(Self(PhantomData))
    }

    #[inline(always)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx512f,avx512dq")]
        fn without_ifma<T>(work: impl FnOnce() -> T) -> T {
            align_stack();
            work()
        }
        #[target_feature(enable = "avx512f,avx512dq,avx512ifma")]
        fn with_ifma<T>(work: impl FnOnce() -> T) -> T {
            align_stack();
            work()
        }
        // SAFETY: `self` proves that the processor has these features.
        unsafe { if IFMA { with_ifma(work) } else { without_ifma(work) } }
    }

    #[inline(always)]
    fn compile<T>(self, operation: impl FnOnce() -> T) -> T {
        #[inline]
        #[target_feature(enable = "avx512f,avx512dq")]
        fn operate<T>(operation: impl FnOnce() -> T) -> T {
            operation()
        }
        #[inline]
        #[target_feature(enable = "avx512f,avx512dq,avx512ifma")]
        fn operate_with_ifma<T>(operation: impl FnOnce() -> T) -> T {
            operation()
        }
        // SAFETY: `self` proves that the processor has these features.
        unsafe { if IFMA { operate_with_ifma(operation) } else { operate(operation) } }
    }

    #[inline(always)]
    fn load_short(self, x: &[E]) -> V {
        // SAFETY: `self` proves the instruction, and the mask keeps it within `x`.
        unsafe { _mm512_maskz_loadu_epi32(covered(x), x.as_ptr().cast()) }
    }

    #[inline(always)]
    fn store_short(self, x: &mut [E], vector: V) {
        let mask = covered(x);
        // SAFETY: `self` proves the instruction, the mask keeps it within `x`, and `E` is plain.
        unsafe { _mm512_mask_storeu_epi32(x.as_mut_ptr().cast(), mask, vector) }
    }

    #[inline(always)]
    fn prefetch<T>(self, address: *const T) {
        // SAFETY: every x86-64 has the instruction, and it never faults, whatever the address.
        unsafe { _mm_prefetch::<_MM_HINT_T1>(address.cast()) }
    }

    intrinsics! {
        fn splat(self, x: E) -> V {
            match size_of::<E>() {
                4 => _mm512_set1_epi32(cast::<E, u32>(x).cast_signed()),
                8 => _mm512_set1_epi64(cast::<E, u64>(x).cast_signed()),
                _ => _mm512_broadcast_i32x4(cast(x)),
            }
        }
        fn exchange(self, a: V, b: V, span: usize) -> [V; 2] {
            match span * size_of::<E>() {
                4 => weave(a, b),
                8 => [_mm512_unpacklo_epi64(a, b), _mm512_unpackhi_epi64(a, b)],
                16 => [
                    _mm512_mask_shuffle_i64x2::<0xa0>(a, 0xcc, b, b),
                    _mm512_mask_shuffle_i64x2::<0xf5>(b, 0x33, a, a),
                ],
                _ => [_mm512_shuffle_i64x2::<0x44>(a, b), _mm512_shuffle_i64x2::<0xee>(a, b)],
            }
        }
    }
}

impl WordLanes for Avx512<u32> {
    intrinsics! {
        fn add(self, a: V, b: V) -> V { _mm512_add_epi32(a, b) }
        fn sub(self, a: V, b: V) -> V { _mm512_sub_epi32(a, b) }
        fn add_if_less(self, x: V, y: V, a: V, b: V) -> V {
            _mm512_mask_add_epi32(x, _mm512_cmplt_epu32_mask(a, b), x, y)
        }
        fn shift_down(self, x: V) -> V { _mm512_srli_epi32::<1>(x) }
        fn all_less(self, a: V, b: V) -> bool { _mm512_cmpge_epu32_mask(a, b) == 0 }
        fn sub_if_fits(self, x: V, m: V) -> V { _mm512_min_epu32(x, self.sub(x, m)) }
    }
}

impl ProductLanes for Avx512<u32> {
    intrinsics! {
        fn accumulate(self, sum: [V; 2], a: V, b: V) -> [V; 2] {
            let odd = mul_even(_mm512_shuffle_epi32::<0xf5>(a), _mm512_shuffle_epi32::<0xf5>(b));
            [_mm512_add_epi64(sum[0], mul_even(a, b)), _mm512_add_epi64(sum[1], odd)]
        }
        fn low_and_high(self, sum: [V; 2]) -> [V; 2] { weave(sum[0], sum[1]) }
        fn mul_low(self, a: V, b: V) -> V { _mm512_mullo_epi32(a, b) }
    }
}

impl<const IFMA: bool> WordLanes for Avx512<u64, IFMA> {
    intrinsics! {
        fn add(self, a: V, b: V) -> V { _mm512_add_epi64(a, b) }
        fn sub(self, a: V, b: V) -> V { _mm512_sub_epi64(a, b) }
        fn add_if_less(self, x: V, y: V, a: V, b: V) -> V {
            _mm512_mask_add_epi64(x, _mm512_cmplt_epu64_mask(a, b), x, y)
        }
        fn shift_down(self, x: V) -> V { _mm512_srli_epi64::<1>(x) }
        fn all_less(self, a: V, b: V) -> bool { _mm512_cmpge_epu64_mask(a, b) == 0 }
        fn sub_if_fits(self, x: V, m: V) -> V { _mm512_min_epu64(x, self.sub(x, m)) }
    }
}

impl HalfLanes for Avx512<u64> {
    intrinsics! {
        fn low_half(self, x: V) -> V { _mm512_maskz_mov_epi32(EVEN, x) }
        fn high_half(self, x: V) -> V { _mm512_srli_epi64::<32>(x) }
        fn raise_half(self, x: V) -> V { _mm512_slli_epi64::<32>(x) }
        fn mul_halves(self, a: V, b: V) -> V { mul_even(a, b) }
    }
}

impl ProductLanes for Avx512<u64> {
    intrinsics! {
        fn accumulate(self, sum: [V; 2], a: V, b: V) -> [V; 2] { self.add_wide(sum, self.mul_wide(a, b)) }
        fn low_and_high(self, sum: [V; 2]) -> [V; 2] { sum }
        fn mul_wide(self, a: V, b: V) -> [V; 2] { self.mul_by_halves(a, b) }
        fn mul_low(self, a: V, b: V) -> V { _mm512_mullo_epi64(a, b) }
    }
}

impl ProductLanes for Ifma {
    const BITS: u32 = 52;

    intrinsics! {
        fn accumulate(self, sum: [V; 2], a: V, b: V) -> [V; 2] {
            [_mm512_madd52lo_epu64(sum[0], a, b), _mm512_madd52hi_epu64(sum[1], a, b)]
        }
        fn low_and_high(self, sum: [V; 2]) -> [V; 2] {
            [sum[0], self.add(sum[1], _mm512_srli_epi64::<52>(sum[0]))]
        }
        fn mul_wide(self, a: V, b: V) -> [V; 2] { self.accumulate([V::ZERO; 2], a, b) }
        fn add_mul_low(self, x: V, a: V, b: V) -> V {
            _mm512_and_si512(_mm512_madd52lo_epu64(x, a, b), self.word((1 << 52) - 1))
        }
        fn top_bits(self, x: V) -> V { _mm512_srli_epi64::<12>(x) }
    }
}

impl<E: Doubles> FloatLanes for Avx512<E> {
    intrinsics! {
        fn fadd(self, a: V, b: V) -> V { cast(_mm512_add_pd(cast(a), cast(b))) }
        fn fsub(self, a: V, b: V) -> V { cast(_mm512_sub_pd(cast(a), cast(b))) }
        fn fmul(self, a: V, b: V) -> V { cast(_mm512_mul_pd(cast(a), cast(b))) }
        fn fmul_add(self, a: V, b: V, c: V) -> V { cast(_mm512_fmadd_pd(cast(a), cast(b), cast(c))) }
        fn fmul_sub(self, a: V, b: V, c: V) -> V { cast(_mm512_fmsub_pd(cast(a), cast(b), cast(c))) }
        fn swap(self, x: V) -> V { cast(_mm512_permute_pd::<0x55>(cast(x))) }
        fn firsts(self, x: V) -> V { cast(_mm512_movedup_pd(cast(x))) }
        fn seconds(self, x: V) -> V { cast(_mm512_permute_pd::<0xff>(cast(x))) }
    }
}

#[cfg(feature = "complex")]
impl FloatLanes for Avx512<num_complex::Complex<f32>> {
    intrinsics! {
        fn fadd(self, a: V, b: V) -> V { cast(_mm512_add_ps(cast(a), cast(b))) }
        fn fsub(self, a: V, b: V) -> V { cast(_mm512_sub_ps(cast(a), cast(b))) }
        fn fmul(self, a: V, b: V) -> V { cast(_mm512_mul_ps(cast(a), cast(b))) }
        fn fmul_add(self, a: V, b: V, c: V) -> V { cast(_mm512_fmadd_ps(cast(a), cast(b), cast(c))) }
        fn fmul_sub(self, a: V, b: V, c: V) -> V { cast(_mm512_fmsub_ps(cast(a), cast(b), cast(c))) }
        fn swap(self, x: V) -> V { cast(_mm512_permute_ps::<0xb1>(cast(x))) }
        fn firsts(self, x: V) -> V { cast(_mm512_moveldup_ps(cast(x))) }
        fn seconds(self, x: V) -> V { cast(_mm512_movehdup_ps(cast(x))) }
    }
}
