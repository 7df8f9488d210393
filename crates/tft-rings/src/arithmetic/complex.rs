//! Complex arithmetic on the caller's own layout.

use super::{Arithmetic, Twiddle};
use crate::InstructionSet;
use crate::vector::{FloatLanes, Plain};

/// Arithmetic on (re, im) pairs. There is nothing to reduce, so all ranges agree.
#[derive(Clone, Copy)]
pub struct Interleaved<L: FloatLanes> {
    lanes: L,
    signs: L::Elem,
}

impl<L: FloatLanes> Interleaved<L> {
    /// `signs` is the pair (−1, 1). This arithmetic always serves.
    pub fn new(lanes: L, signs: L::Elem) -> Option<Self> {
        Some(Self { lanes, signs })
    }
}

impl<L: FloatLanes> Arithmetic for Interleaved<L> {
    type Lanes = L;

    const SHIFT: u32 = 0;

    /// Split form is four doubles wide: half of AVX-512, and more than narrower registers can hold.
    const IS_SPLIT: bool =
        size_of::<L::Elem>() == 16 && matches!(L::INSTRUCTION_SET, InstructionSet::Avx2);

    #[inline(always)]
    fn lanes(self) -> L {
        self.lanes
    }

    #[inline(always)]
    fn is_loose(self, _: L::Vector) -> bool {
        true
    }

    #[inline(always)]
    fn convert(self, x: L::Vector) -> L::Vector {
        x
    }

    #[inline(always)]
    fn narrow(self, x: L::Vector) -> L::Vector {
        x
    }

    #[inline(always)]
    fn tighten(self, x: L::Vector) -> L::Vector {
        x
    }

    #[inline(always)]
    fn add(self, x: L::Vector, y: L::Vector) -> L::Vector {
        self.lanes.fadd(x, y)
    }

    #[inline(always)]
    fn sub(self, x: L::Vector, y: L::Vector) -> L::Vector {
        self.lanes.fsub(x, y)
    }

    /// The pairs (re, re) and (−im, im).
    #[inline(always)]
    fn twiddle(self, seed: L::Vector) -> Twiddle<L::Vector> {
        let lanes = self.lanes;
        let companion = lanes.fmul(lanes.seconds(seed), lanes.splat(self.signs));
        Twiddle { value: lanes.firsts(seed), companion }
    }

    #[inline(always)]
    fn negative(self, w: Twiddle<L::Vector>) -> Twiddle<L::Vector> {
        let lanes = self.lanes;
        let zero = Plain::ZERO;
        Twiddle { value: lanes.fsub(zero, w.value), companion: lanes.fsub(zero, w.companion) }
    }

    #[inline(always)]
    fn mul(self, x: L::Vector, w: Twiddle<L::Vector>) -> L::Vector {
        let lanes = self.lanes;
        lanes.fmul_add(x, w.value, lanes.fmul(lanes.swap(x), w.companion))
    }

    #[inline(always)]
    fn dot<const N: usize>(self, x: &[L::Vector; N], y: &[L::Vector; N]) -> L::Vector {
        let lanes = self.lanes;
        let mut by_real = lanes.fmul(x[0], lanes.firsts(y[0]));
        let mut by_imaginary = lanes.fmul(x[0], lanes.seconds(y[0]));
        unroll!(i < N - 1 => {
            by_real = lanes.fmul_add(x[i + 1], lanes.firsts(y[i + 1]), by_real);
            by_imaginary = lanes.fmul_add(x[i + 1], lanes.seconds(y[i + 1]), by_imaginary);
        });
        lanes.fmul_add(lanes.swap(by_imaginary), lanes.splat(self.signs), by_real)
    }
}
