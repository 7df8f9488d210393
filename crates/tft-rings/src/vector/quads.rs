//! Four doubles, on any processor. The compiler spreads them over whatever vectors there are.

use core::array::from_fn;

use super::{FloatLanes, Lanes};
use crate::InstructionSet;

#[derive(Clone, Copy)]
pub struct Quads;

type V = [f64; 4];

impl Lanes for Quads {
    type Elem = f64;
    type Vector = V;

    const INSTRUCTION_SET: InstructionSet = InstructionSet::Portable;

    fn within(_ceiling: InstructionSet) -> Option<Self> {
        Some(Self)
    }

    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    intrinsics! {
        fn splat(self, x: f64) -> V { [x; 4] }
        fn exchange(self, a: V, b: V, span: usize) -> [V; 2] {
            match span {
                1 => [[a[0], b[0], a[2], b[2]], [a[1], b[1], a[3], b[3]]],
                _ => [[a[0], a[1], b[0], b[1]], [a[2], a[3], b[2], b[3]]],
            }
        }
    }
}

impl FloatLanes for Quads {
    intrinsics! {
        fn fadd(self, a: V, b: V) -> V { [a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]] }
        fn fsub(self, a: V, b: V) -> V { [a[0] - b[0], a[1] - b[1], a[2] - b[2], a[3] - b[3]] }
        fn fmul(self, a: V, b: V) -> V { [a[0] * b[0], a[1] * b[1], a[2] * b[2], a[3] * b[3]] }
        fn fmul_add(self, a: V, b: V, c: V) -> V { self.fadd(self.fmul(a, b), c) }
        fn fmul_sub(self, a: V, b: V, c: V) -> V { self.fsub(self.fmul(a, b), c) }
        fn swap(self, x: V) -> V { from_fn(|i| x[i ^ 1]) }
        fn firsts(self, x: V) -> V { from_fn(|i| x[i & 2]) }
        fn seconds(self, x: V) -> V { from_fn(|i| x[i | 1]) }
    }
}
