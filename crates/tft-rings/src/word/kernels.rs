//! Which arithmetic serves which prime, and the scalar side of those kernels.

use core::marker::PhantomData;

use super::Modulus;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use crate::arithmetic::Goldilocks;
#[allow(unused_imports, reason = "some targets have the portable lanes only")]
use crate::arithmetic::{Float, Montgomery, Shoup};
use crate::kernel::{ROOTS, ScalarSide, kernels};
use crate::vector::*;

kernels!(#[inline(never)] Kernels32<u32, Prime<u32>>(new: Prime::modulus) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))] Avx512Bits30(Shoup<Avx512<u32>, true>),
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))] Avx512Bits31(Shoup<Avx512<u32>, false>),
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))] Avx512Bits32(Montgomery<Avx512<u32>>),
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))] Avx2Bits30(Shoup<Avx2<u32>, true>),
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))] Avx2Bits31(Shoup<Avx2<u32>, false>),
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))] Avx2Bits32(Montgomery<Avx2<u32>>),
    #[cfg(all(target_arch = "aarch64", target_endian = "little"))] NeonBits30(Shoup<Neon<u32>, true>),
    #[cfg(all(target_arch = "aarch64", target_endian = "little"))] NeonBits31(Shoup<Neon<u32>, false>),
    #[cfg(all(target_arch = "aarch64", target_endian = "little"))] NeonBits32(Montgomery<Neon<u32>>),
    Bits30(Shoup<Portable<u32>, true>),
    Bits32(Montgomery<Portable<u32>>),
});

kernels!(#[inline(never)] Kernels64<u64, Prime<u64>>(new: Prime::modulus) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))] IfmaBits50(Shoup<Ifma, true>),
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))] Avx512Bits50(Float<Avx512<u64>>),
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))] Avx512Bits62(Shoup<Avx512<u64>, true>),
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))] Avx512Goldilocks(Montgomery<Avx512<u64>, Goldilocks>),
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))] Avx512Bits64(Montgomery<Avx512<u64>>),
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))] Avx2Bits50(Float<Avx2<u64>>),
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))] Avx2Bits62(Shoup<Avx2<u64>, true>),
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))] Avx2Goldilocks(Montgomery<Avx2<u64>, Goldilocks>),
    #[cfg(all(target_arch = "aarch64", target_endian = "little"))] NeonBits50(Float<Neon<u64>>),
    Bits62(Shoup<Portable<u64>, true>),
    Bits64(Montgomery<Portable<u64>>),
});

/// An odd prime, and a root whose order is a power of two.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Prime<W> {
    pub p: Modulus,
    pub root: u64,
    pub two_adicity: u32,
    pub word: PhantomData<W>,
}

impl<W> Prime<W> {
    fn modulus(&self) -> u64 {
        self.p.get()
    }
}

impl<W: Word> ScalarSide for Prime<W> {
    type Elem = W;

    fn two_adicity(&self) -> u32 {
        self.two_adicity
    }

    fn roots(&self) -> [[W; ROOTS]; 2] {
        let [mut roots, mut inverses] = [[W::truncate(1); ROOTS]; 2];
        let count = self.two_adicity as usize;
        let mut root = self.root;
        let mut inverse = 1;
        for entry in roots[..count].iter_mut().rev() {
            (*entry, root) = (W::truncate(root), self.p.mul(root, root));
        }
        // ω^−1 = ω·ω²·ω⁴⋯, down to −1.
        for (entry, &root) in inverses.iter_mut().zip(&roots[..count]) {
            inverse = self.p.mul(inverse, root.into());
            *entry = W::truncate(inverse);
        }
        [roots, inverses]
    }

    fn halvings(&self, top: u32, out: &mut [W]) {
        let mut power = self.p.pow(2, top.into());
        let half = self.modulus().div_ceil(2);
        for entry in out {
            (*entry, power) = (W::truncate(power), power / 2 + power % 2 * half);
        }
    }

    #[inline]
    fn direct(&self, out: &mut [W], a: &[W], b: &[W], first: usize) {
        self.p.direct(out, a, b, first);
    }
}
