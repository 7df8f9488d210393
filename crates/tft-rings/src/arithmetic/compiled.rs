//! Arithmetic that is quick to compile.
//!
//! Outside its instruction set, each intrinsic is a call that passes vectors through memory. A kernel
//! that inlines them all has thousands, and LLVM's time to clear them up grows faster than their
//! number. Here it clears up each operation once, and inlines the few instructions that are left.

use super::{Arithmetic, Twiddle, Vector};
use crate::vector::Lanes;

#[derive(Clone, Copy)]
pub struct Compiled<A>(pub A);

macro_rules! operations {
    ($($name:ident $(<$count:ident>)? ($($operand:ident: $type:ty),+) -> $output:ty;)*) => {$(
        // Always inlined, the operands' trips through memory would be copied with each enclosing body.
        #[inline]
        fn $name $(<const $count: usize>)? (self, $($operand: $type),+) -> $output {
            self.lanes().compile(#[inline(always)] || self.0.$name($($operand),+))
        }
    )*};
}

impl<A: Arithmetic> Arithmetic for Compiled<A> {
    type Lanes = A::Lanes;

    const SHIFT: u32 = A::SHIFT;
    const HAS_HEADROOM: bool = A::HAS_HEADROOM;
    const IS_SPLIT: bool = A::IS_SPLIT;

    #[inline(always)]
    fn lanes(self) -> A::Lanes {
        self.0.lanes()
    }

    operations! {
        is_loose(x: Vector<A>) -> bool;
        convert(x: Vector<A>) -> Vector<A>;
        admit(x: Vector<A>) -> Vector<A>;
        narrow(x: Vector<A>) -> Vector<A>;
        tighten(x: Vector<A>) -> Vector<A>;
        export(x: Vector<A>) -> Vector<A>;
        add(x: Vector<A>, y: Vector<A>) -> Vector<A>;
        sub(x: Vector<A>, y: Vector<A>) -> Vector<A>;
        narrow_sub(x: Vector<A>, y: Vector<A>) -> Vector<A>;
        twiddle(seed: Vector<A>) -> Twiddle<Vector<A>>;
        negative(w: Twiddle<Vector<A>>) -> Twiddle<Vector<A>>;
        mul(x: Vector<A>, w: Twiddle<Vector<A>>) -> Vector<A>;
        halve(x: Vector<A>, half: Twiddle<Vector<A>>) -> Vector<A>;
        factor(x: Vector<A>) -> Vector<A>;
        loose_factor(x: Vector<A>) -> Vector<A>;
        double_factor(x: Vector<A>) -> Vector<A>;
        dot<N>(x: &[Vector<A>; N], y: &[Vector<A>; N]) -> Vector<A>;
    }
}
