//! NEON, on little-endian AArch64.

use core::arch::aarch64::*;
use core::marker::PhantomData;

use super::{Doubles, FloatLanes, HalfLanes, Lanes, Plain, ProductLanes, WordLanes, cast};
use crate::InstructionSet;

#[derive(Clone, Copy)]
pub struct Neon<E>(PhantomData<E>);

type V = uint32x4_t;

// SAFETY: 16 bytes of integers.
unsafe impl Plain for uint32x4_t {}
// SAFETY: 16 bytes of integers.
unsafe impl Plain for uint64x2_t {}
// SAFETY: 16 bytes of floats.
unsafe impl Plain for float32x4_t {}
// SAFETY: 16 bytes of floats.
unsafe impl Plain for float64x2_t {}

impl<E: Plain> Lanes for Neon<E> {
    type Elem = E;
    type Vector = V;

    const INSTRUCTION_SET: InstructionSet = InstructionSet::Neon;

    fn within(ceiling: InstructionSet) -> Option<Self> {
        Self::INSTRUCTION_SET.is_usable(ceiling).then_some(Self(PhantomData))
    }

    /// NEON is used only where the whole build has it.
    #[inline(always)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    intrinsics! {
        fn splat(self, x: E) -> V {
            match size_of::<E>() {
                4 => vdupq_n_u32(cast(x)),
                8 => cast(vdupq_n_u64(cast(x))),
                _ => cast(x),
            }
        }
        fn exchange(self, a: V, b: V, span: usize) -> [V; 2] {
            match span * size_of::<E>() {
                4 => [vtrn1q_u32(a, b), vtrn2q_u32(a, b)],
                _ => [cast(vtrn1q_u64(cast(a), cast(b))), cast(vtrn2q_u64(cast(a), cast(b)))],
            }
        }
    }
}

impl WordLanes for Neon<u32> {
    intrinsics! {
        fn add(self, a: V, b: V) -> V { vaddq_u32(a, b) }
        fn sub(self, a: V, b: V) -> V { vsubq_u32(a, b) }
        fn add_if_less(self, x: V, y: V, a: V, b: V) -> V { vaddq_u32(x, vandq_u32(vcltq_u32(a, b), y)) }
        fn shift_down(self, x: V) -> V { vshrq_n_u32::<1>(x) }
        fn all_less(self, a: V, b: V) -> bool { vminvq_u32(vcltq_u32(a, b)) != 0 }
        fn sub_if_fits(self, x: V, m: V) -> V { vminq_u32(x, vsubq_u32(x, m)) }
    }
}

impl ProductLanes for Neon<u32> {
    intrinsics! {
        fn accumulate(self, sum: [V; 2], a: V, b: V) -> [V; 2] {
            let low = vmlal_u32(cast(sum[0]), vget_low_u32(a), vget_low_u32(b));
            [cast(low), cast(vmlal_high_u32(cast(sum[1]), a, b))]
        }
        fn low_and_high(self, sum: [V; 2]) -> [V; 2] { [vuzp1q_u32(sum[0], sum[1]), vuzp2q_u32(sum[0], sum[1])] }
        fn mul_low(self, a: V, b: V) -> V { vmulq_u32(a, b) }
    }
}

impl WordLanes for Neon<u64> {
    intrinsics! {
        fn add(self, a: V, b: V) -> V { cast(vaddq_u64(cast(a), cast(b))) }
        fn sub(self, a: V, b: V) -> V { cast(vsubq_u64(cast(a), cast(b))) }
        fn add_if_less(self, x: V, y: V, a: V, b: V) -> V {
            self.add(x, vandq_u32(cast(vcltq_u64(cast(a), cast(b))), y))
        }
        fn shift_down(self, x: V) -> V { cast(vshrq_n_u64::<1>(cast(x))) }
        fn all_less(self, a: V, b: V) -> bool { vminvq_u32(cast(vcltq_u64(cast(a), cast(b)))) != 0 }
    }
}

impl HalfLanes for Neon<u64> {
    intrinsics! {
        fn low_half(self, x: V) -> V { vtrn1q_u32(x, V::ZERO) }
        fn high_half(self, x: V) -> V { vtrn2q_u32(x, V::ZERO) }
        fn raise_half(self, x: V) -> V { vtrn1q_u32(V::ZERO, x) }
        fn mul_halves(self, a: V, b: V) -> V { cast(vmull_u32(vmovn_u64(cast(a)), vmovn_u64(cast(b)))) }
    }
}

impl<E: Doubles> FloatLanes for Neon<E> {
    intrinsics! {
        fn fadd(self, a: V, b: V) -> V { cast(vaddq_f64(cast(a), cast(b))) }
        fn fsub(self, a: V, b: V) -> V { cast(vsubq_f64(cast(a), cast(b))) }
        fn fmul(self, a: V, b: V) -> V { cast(vmulq_f64(cast(a), cast(b))) }
        fn fmul_add(self, a: V, b: V, c: V) -> V { cast(vfmaq_f64(cast(c), cast(a), cast(b))) }
        fn fmul_sub(self, a: V, b: V, c: V) -> V { cast(vfmaq_f64(vnegq_f64(cast(c)), cast(a), cast(b))) }
        fn swap(self, x: V) -> V { vextq_u32::<2>(x, x) }
        fn firsts(self, x: V) -> V { cast(vdupq_laneq_u64::<0>(cast(x))) }
        fn seconds(self, x: V) -> V { cast(vdupq_laneq_u64::<1>(cast(x))) }
    }
}

#[cfg(feature = "complex")]
impl FloatLanes for Neon<num_complex::Complex<f32>> {
    intrinsics! {
        fn fadd(self, a: V, b: V) -> V { cast(vaddq_f32(cast(a), cast(b))) }
        fn fsub(self, a: V, b: V) -> V { cast(vsubq_f32(cast(a), cast(b))) }
        fn fmul(self, a: V, b: V) -> V { cast(vmulq_f32(cast(a), cast(b))) }
        fn fmul_add(self, a: V, b: V, c: V) -> V { cast(vfmaq_f32(cast(c), cast(a), cast(b))) }
        fn fmul_sub(self, a: V, b: V, c: V) -> V { cast(vfmaq_f32(vnegq_f32(cast(c)), cast(a), cast(b))) }
        fn swap(self, x: V) -> V { vrev64q_u32(x) }
        fn firsts(self, x: V) -> V { vtrn1q_u32(x, x) }
        fn seconds(self, x: V) -> V { vtrn2q_u32(x, x) }
    }
}
