//! The vector layer: lane operations, with one file per instruction set.
//!
//! A value of a [`Lanes`] type proves that the processor has its instructions. Its operations
//! compile to those instructions only when inlined into [`Lanes::enter`], which is why everything
//! built on them is `#[inline(always)]`.

#![allow(unsafe_code)]
#![allow(missing_docs, reason = "only the hidden `internal` module shows these")]

/// Defines lane operations whose bodies call the intrinsics of `self`'s instruction set.
macro_rules! intrinsics {
    ($(fn $name:ident $parameters:tt -> $output:ty $body:block)*) => {$(
        #[inline(always)]
        #[allow(unused_unsafe)]
        fn $name $parameters -> $output {
            // SAFETY: `self` proves that the processor has the instructions, and none of them
            // takes a pointer.
            unsafe { $body }
        }
    )*};
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx2;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx512;
pub mod carryless;
#[cfg(test)]
pub mod model;
#[cfg(all(test, target_arch = "x86_64"))]
mod model_tests;
#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
mod neon;
mod operations;
mod portable;
mod quads;

#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
pub use neon::Neon;
pub use operations::*;
pub use portable::Portable;
pub use quads::Quads;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub use {avx2::Avx2, avx512::Avx512, avx512::Ifma};

use core::cell::Cell;

use crate::InstructionSet;

/// Plain data, which may be viewed as any other plain data.
///
/// # Safety
/// The type has no padding, every bit pattern is a value, and its size is a multiple of 4.
pub unsafe trait Plain: Copy + Send + Sync + 'static {
    /// The value whose bits are all zero.
    // SAFETY: every bit pattern is a value.
    const ZERO: Self = unsafe { core::mem::zeroed() };
}

// SAFETY: an integer of 4 bytes.
unsafe impl Plain for u32 {}
// SAFETY: an integer of 8 bytes.
unsafe impl Plain for u64 {}
// SAFETY: an integer of 8 bytes.
unsafe impl Plain for i64 {}
// SAFETY: a float of 4 bytes.
unsafe impl Plain for f32 {}
// SAFETY: a float of 8 bytes.
unsafe impl Plain for f64 {}
// SAFETY: an array has no padding.
unsafe impl<T: Plain, const N: usize> Plain for [T; N] {}
#[cfg(feature = "complex")]
// SAFETY: `Complex` is `repr(C)`, with two floats of 4 bytes.
unsafe impl Plain for num_complex::Complex<f32> {}
#[cfg(feature = "complex")]
// SAFETY: `Complex` is `repr(C)`, with two floats of 8 bytes.
unsafe impl Plain for num_complex::Complex<f64> {}

/// The bits of `x` as another type, cut or extended with zeros.
#[allow(dead_code, reason = "some targets have the portable lanes only")]
#[inline(always)]
fn cast<A: Plain, B: Plain>(x: A) -> B {
    // A copy between pointers would check for overlap in a debug build, and so keep `x` in memory.
    #[repr(C)]
    union Bits<A: Copy, B: Copy> {
        from: A,
        to: B,
    }
    let mut bits = Bits { to: B::ZERO };
    bits.from = x;
    // SAFETY: each byte is one of `x`, which has no padding, or else 0, and any bits make a `B`.
    unsafe { bits.to }
}

/// Views a slice as smaller values.
#[allow(dead_code, reason = "some targets have the portable lanes only")]
#[inline(always)]
pub fn parts<A: Plain, B: Plain>(x: &[A]) -> &[B] {
    const { assert!(align_of::<A>() >= align_of::<B>()) };
    // SAFETY: they lie within `x`, are aligned, and both types are plain.
    unsafe { core::slice::from_raw_parts(x.as_ptr().cast(), size_of_val(x) / size_of::<B>()) }
}

/// [`parts`], to write.
#[allow(dead_code, reason = "some targets have the portable lanes only")]
#[inline(always)]
pub fn parts_mut<A: Plain, B: Plain>(x: &mut [A]) -> &mut [B] {
    const { assert!(align_of::<A>() >= align_of::<B>()) };
    let count = size_of_val(x) / size_of::<B>();
    // SAFETY: they lie within `x`, are aligned, and both types are plain.
    unsafe { core::slice::from_raw_parts_mut(x.as_mut_ptr().cast(), count) }
}

/// Runs `work`, whose plain loops the compiler may vectorise for `ceiling` if they are inlined.
#[inline(always)]
pub fn vectorised<T>(ceiling: InstructionSet, work: impl FnOnce() -> T) -> T {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if let Some(lanes) = Avx512::<u32>::within(ceiling) {
        return lanes.enter(work);
    } else if let Some(lanes) = Avx2::<u32>::within(ceiling) {
        return lanes.enter(work);
    }
    Portable::<u32>::within(ceiling).expect("every processor has these lanes").enter(work)
}

/// Runs scalar `work` with BMI2, if the processor has that and the work is inlined. Its products and shifts need no fixed
/// registers, and leave the carry flag alone. No result depends on it, so no ceiling applies.
#[inline(always)]
pub fn with_mulx<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if crate::instruction_set::detected!("bmi2") {
        #[target_feature(enable = "bmi2")]
        fn with_bmi2<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: the processor has this feature.
        return unsafe { with_bmi2(work) };
    }
    work()
}

/// Aligns the frame that this is inlined into. LLVM would not do so for spilled vectors, which
/// then straddle cache lines.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[inline(always)]
fn align_stack() {
    #[repr(align(64))]
    struct CacheLine(#[allow(dead_code, reason = "an empty type takes no stack")] u8);
    core::hint::black_box(&core::mem::MaybeUninit::<CacheLine>::uninit());
}

/// A vector in a caller's slice, at any address.
#[derive(Clone, Copy)]
#[repr(C, packed)]
pub struct Unaligned<V>(pub V);

/// Views a slice as larger values.
#[inline(always)]
pub fn unaligned<E: Plain, V: Plain>(x: &[E]) -> &[Unaligned<V>] {
    // SAFETY: they lie within `x`, need no alignment, and both types are plain.
    unsafe { core::slice::from_raw_parts(x.as_ptr().cast(), size_of_val(x) / size_of::<V>()) }
}

/// [`unaligned`], to write while other slices overlap it.
#[inline(always)]
pub fn shared_unaligned<E: Plain, V: Plain>(x: &[Cell<E>]) -> &[Cell<Unaligned<V>>] {
    // SAFETY: they lie within `x`, need no alignment, and both types are cells of plain data.
    unsafe { core::slice::from_raw_parts(x.as_ptr().cast(), size_of_val(x) / size_of::<V>()) }
}

/// Moving elements in and out of vectors.
pub trait Lanes: Copy + Send + Sync + 'static {
    type Elem: Plain;
    type Vector: Plain;

    const INSTRUCTION_SET: InstructionSet;

    /// A power of two, at most 16.
    const LANES: usize = size_of::<Self::Vector>() / size_of::<Self::Elem>();

    /// These lanes, if the processor has them and `ceiling` includes them.
    fn within(ceiling: InstructionSet) -> Option<Self>;

    /// Runs `work`, compiled for this instruction set if it is inlined.
    fn enter<T>(self, work: impl FnOnce() -> T) -> T;

    /// Enables the instruction set for a few lane operations, which are then optimised once, and not at each use.
    #[inline(always)]
    fn compile<T>(self, operation: impl FnOnce() -> T) -> T {
        operation()
    }

    fn splat(self, x: Self::Elem) -> Self::Vector;

    /// Swaps the odd groups of `span` lanes in `a` with the even groups in `b`.
    fn exchange(self, a: Self::Vector, b: Self::Vector, span: usize) -> [Self::Vector; 2];

    /// Hints that the memory at any address will be read soon.
    #[inline(always)]
    fn prefetch<T>(self, _address: *const T) {}

    /// [`Self::load`], for fewer elements than lanes.
    #[inline(always)]
    fn load_short(self, x: &[Self::Elem]) -> Self::Vector {
        let mut padded = [Self::Elem::ZERO; 16];
        padded[..x.len()].copy_from_slice(x);
        Self::vectors(&padded)[0].0
    }

    /// [`Self::store`], for fewer elements than lanes.
    #[inline(always)]
    fn store_short(self, x: &mut [Self::Elem], vector: Self::Vector) {
        let mut padded = [Self::Elem::ZERO; 16];
        Self::vectors_mut(&mut padded)[0].0 = vector;
        x.copy_from_slice(&padded[..x.len()]);
    }

    /// The first elements of `x`, and zeros if it is too short.
    #[inline(always)]
    fn load(self, x: &[Self::Elem]) -> Self::Vector {
        if x.len() >= Self::LANES {
            Self::vectors(&x[..Self::LANES])[0].0
        } else {
            self.load_short(x)
        }
    }

    /// Writes as many lanes as fit at the start of `x`.
    #[inline(always)]
    fn store(self, x: &mut [Self::Elem], vector: Self::Vector) {
        if x.len() >= Self::LANES {
            Self::vectors_mut(&mut x[..Self::LANES])[0].0 = vector;
        } else {
            self.store_short(x, vector);
        }
    }

    /// The whole vectors in `x`.
    #[inline(always)]
    fn vectors(x: &[Self::Elem]) -> &[Unaligned<Self::Vector>] {
        unaligned(x)
    }

    /// The whole vectors in `x`, to write while other slices overlap it.
    #[inline(always)]
    fn shared_vectors(x: &[Cell<Self::Elem>]) -> &[Cell<Unaligned<Self::Vector>>] {
        shared_unaligned(x)
    }

    /// The whole vectors in `x`, to write.
    #[inline(always)]
    fn vectors_mut(x: &mut [Self::Elem]) -> &mut [Unaligned<Self::Vector>] {
        let count = size_of_val(x) / size_of::<Self::Vector>();
        // SAFETY: they lie within `x`, need no alignment, and both types are plain.
        unsafe { core::slice::from_raw_parts_mut(x.as_mut_ptr().cast(), count) }
    }
}
