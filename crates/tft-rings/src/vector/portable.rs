//! One lane, on any processor.

use core::marker::PhantomData;

use super::{Lanes, Plain, ProductLanes, WordLanes};
use crate::InstructionSet;

#[derive(Clone, Copy)]
pub struct Portable<E>(PhantomData<E>);

impl<E> Portable<E> {
    pub const NEW: Self = Self(PhantomData);
}

impl<E: Plain> Lanes for Portable<E> {
    type Elem = E;
    type Vector = E;

    const INSTRUCTION_SET: InstructionSet = InstructionSet::Portable;

    fn within(_ceiling: InstructionSet) -> Option<Self> {
        Some(Self::NEW)
    }

    // Not forced inline: a long loop would then be optimised anew in each caller.
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    #[inline(always)]
    fn splat(self, x: E) -> E {
        x
    }

    fn exchange(self, _: E, _: E, _span: usize) -> [E; 2] {
        unreachable!("one lane has no groups")
    }
}

macro_rules! word_lanes {
    ($word:ty, $double:ty) => {
        impl WordLanes for Portable<$word> {
            #[inline(always)]
            fn add(self, a: $word, b: $word) -> $word {
                a.wrapping_add(b)
            }

            #[inline(always)]
            fn sub(self, a: $word, b: $word) -> $word {
                a.wrapping_sub(b)
            }

            #[inline(always)]
            fn add_if_less(self, x: $word, y: $word, a: $word, b: $word) -> $word {
                core::hint::select_unpredictable(a < b, x.wrapping_add(y), x)
            }

            #[inline(always)]
            fn shift_down(self, x: $word) -> $word {
                x >> 1
            }

            #[inline(always)]
            fn all_less(self, a: $word, b: $word) -> bool {
                a < b
            }
        }

        impl ProductLanes for Portable<$word> {
            #[inline(always)]
            fn accumulate(self, [low, high]: [$word; 2], a: $word, b: $word) -> [$word; 2] {
                let sum = <$double>::from(high) << Self::BITS | <$double>::from(low);
                let sum = sum + <$double>::from(a) * <$double>::from(b);
                [sum as $word, (sum >> Self::BITS) as $word]
            }

            #[inline(always)]
            fn low_and_high(self, sum: [$word; 2]) -> [$word; 2] {
                sum
            }
        }
    };
}

word_lanes!(u32, u64);
word_lanes!(u64, u128);

#[cfg(feature = "complex")]
macro_rules! complex_lanes {
    ($c:ty) => {
        impl super::FloatLanes for Portable<$c> {
            intrinsics! {
                fn fadd(self, a: $c, b: $c) -> $c { a + b }
                fn fsub(self, a: $c, b: $c) -> $c { a - b }
                fn fmul(self, a: $c, b: $c) -> $c { <$c>::new(a.re * b.re, a.im * b.im) }
                fn fmul_add(self, a: $c, b: $c, c: $c) -> $c { self.fmul(a, b) + c }
                fn fmul_sub(self, a: $c, b: $c, c: $c) -> $c { self.fmul(a, b) - c }
                fn swap(self, x: $c) -> $c { <$c>::new(x.im, x.re) }
                fn firsts(self, x: $c) -> $c { <$c>::new(x.re, x.re) }
                fn seconds(self, x: $c) -> $c { <$c>::new(x.im, x.im) }
            }
        }
    };
}

#[cfg(feature = "complex")]
complex_lanes!(num_complex::Complex<f32>);
#[cfg(feature = "complex")]
complex_lanes!(num_complex::Complex<f64>);
