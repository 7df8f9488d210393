//! AVX-512 and IFMA in plain Rust, so that tests on any processor run the generic code that only
//! their widths reach. Where the processor has the real lanes, a test holds them to this model.

use core::array::from_fn;
use core::marker::PhantomData;

use super::{Doubles, FloatLanes, HalfLanes, Lanes, Plain, ProductLanes, WordLanes, cast};
use crate::InstructionSet;

#[derive(Clone, Copy)]
pub struct Model<E, const IFMA: bool = false>(PhantomData<E>);

pub type Ifma = Model<u64, true>;

/// 512 bits.
pub type V = [u32; 16];

/// Applies `operation` to the `N` lanes of type `T`.
fn lanewise<T: Plain, const N: usize, const ARITY: usize>(
    inputs: [V; ARITY],
    operation: impl Fn([T; ARITY]) -> T,
) -> V {
    let inputs: [[T; N]; ARITY] = inputs.map(cast);
    cast::<[T; N], V>(from_fn(|i| operation(inputs.map(|lanes| lanes[i]))))
}

fn words<const ARITY: usize>(inputs: [V; ARITY], operation: impl Fn([u64; ARITY]) -> u64) -> V {
    lanewise::<u64, 8, ARITY>(inputs, operation)
}

impl<E: Plain, const IFMA: bool> Lanes for Model<E, IFMA> {
    type Elem = E;
    type Vector = V;

    const INSTRUCTION_SET: InstructionSet = InstructionSet::Portable;

    fn within(_ceiling: InstructionSet) -> Option<Self> {
        Some(Self(PhantomData))
    }

    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    fn splat(self, x: E) -> V {
        cast([x; 16])
    }

    fn exchange(self, a: V, b: V, span: usize) -> [V; 2] {
        let span = span * size_of::<E>() / 4;
        [
            from_fn(|i| if i & span == 0 { a[i] } else { b[i - span] }),
            from_fn(|i| if i & span == 0 { a[i + span] } else { b[i] }),
        ]
    }
}

macro_rules! word_lanes {
    ($word:ty, $count:literal) => {
        impl<const IFMA: bool> WordLanes for Model<$word, IFMA> {
            fn add(self, a: V, b: V) -> V {
                lanewise::<$word, $count, _>([a, b], |[a, b]| a.wrapping_add(b))
            }

            fn sub(self, a: V, b: V) -> V {
                lanewise::<$word, $count, _>([a, b], |[a, b]| a.wrapping_sub(b))
            }

            fn add_if_less(self, x: V, y: V, a: V, b: V) -> V {
                let sum = |[x, y, a, b]: [$word; 4]| if a < b { x.wrapping_add(y) } else { x };
                lanewise::<$word, $count, _>([x, y, a, b], sum)
            }

            fn shift_down(self, x: V) -> V {
                lanewise::<$word, $count, _>([x], |[x]| x >> 1)
            }

            fn all_less(self, a: V, b: V) -> bool {
                lanewise::<$word, $count, _>([a, b], |[a, b]| (a >= b).into()) == V::ZERO
            }

            fn sub_if_fits(self, x: V, m: V) -> V {
                lanewise::<$word, $count, _>([x, m], |[x, m]| x.min(x.wrapping_sub(m)))
            }
        }
    };
}

word_lanes!(u32, 16);
word_lanes!(u64, 8);

impl ProductLanes for Model<u32> {
    fn accumulate(self, sum: [V; 2], a: V, b: V) -> [V; 2] {
        let [sums, mut result]: [[[u64; 8]; 2]; 2] = [cast(sum); 2];
        for i in 0..16 {
            result[i % 2][i / 2] = sums[i % 2][i / 2] + u64::from(a[i]) * u64::from(b[i]);
        }
        cast(result)
    }

    fn low_and_high(self, sum: [V; 2]) -> [V; 2] {
        let sums: [[u64; 8]; 2] = cast(sum);
        [0, 32].map(|shift| from_fn(|i| (sums[i % 2][i / 2] >> shift) as u32))
    }
}

impl HalfLanes for Model<u64> {
    fn low_half(self, x: V) -> V {
        words([x], |[x]| x % (1 << 32))
    }

    fn high_half(self, x: V) -> V {
        words([x], |[x]| x >> 32)
    }

    fn raise_half(self, x: V) -> V {
        words([x], |[x]| x << 32)
    }

    fn mul_halves(self, a: V, b: V) -> V {
        words([a, b], |[a, b]| (a % (1 << 32)) * (b % (1 << 32)))
    }
}

impl ProductLanes for Model<u64> {
    fn accumulate(self, sum: [V; 2], a: V, b: V) -> [V; 2] {
        self.add_wide(sum, self.mul_by_halves(a, b))
    }

    fn low_and_high(self, sum: [V; 2]) -> [V; 2] {
        sum
    }
}

/// Adds one limb of the product of the low 52 bits of `a` and `b`.
fn multiply_add_52(sum: V, a: V, b: V, limb: u32) -> V {
    const RADIX: u128 = 1 << 52;
    words([sum, a, b], |[sum, a, b]| {
        let product = (u128::from(a) % RADIX) * (u128::from(b) % RADIX);
        sum.wrapping_add(((product >> (52 * limb)) % RADIX) as u64)
    })
}

impl ProductLanes for Ifma {
    const BITS: u32 = 52;

    fn accumulate(self, sum: [V; 2], a: V, b: V) -> [V; 2] {
        [multiply_add_52(sum[0], a, b, 0), multiply_add_52(sum[1], a, b, 1)]
    }

    fn low_and_high(self, sum: [V; 2]) -> [V; 2] {
        [sum[0], words(sum, |[low, high]| high.wrapping_add(low >> 52))]
    }

    fn add_mul_low(self, x: V, a: V, b: V) -> V {
        words([multiply_add_52(x, a, b, 0)], |[sum]| sum % (1 << 52))
    }

    fn top_bits(self, x: V) -> V {
        words([x], |[x]| x >> 12)
    }
}

macro_rules! float_lanes {
    ($real:ty, $count:literal) => {
        fn fadd(self, a: V, b: V) -> V {
            lanewise::<$real, $count, _>([a, b], |[a, b]| a + b)
        }

        fn fsub(self, a: V, b: V) -> V {
            lanewise::<$real, $count, _>([a, b], |[a, b]| a - b)
        }

        fn fmul(self, a: V, b: V) -> V {
            lanewise::<$real, $count, _>([a, b], |[a, b]| a * b)
        }

        fn fmul_add(self, a: V, b: V, c: V) -> V {
            lanewise::<$real, $count, _>([a, b, c], |[a, b, c]| a.mul_add(b, c))
        }

        fn fmul_sub(self, a: V, b: V, c: V) -> V {
            lanewise::<$real, $count, _>([a, b, c], |[a, b, c]| a.mul_add(b, -c))
        }

        fn swap(self, x: V) -> V {
            from_fn(|i| x[i ^ (16 / $count)])
        }

        fn firsts(self, x: V) -> V {
            from_fn(|i| x[i & !(16 / $count)])
        }

        fn seconds(self, x: V) -> V {
            from_fn(|i| x[i | (16 / $count)])
        }
    };
}

impl<E: Doubles> FloatLanes for Model<E> {
    float_lanes!(f64, 8);
}

#[cfg(feature = "complex")]
impl FloatLanes for Model<num_complex::Complex<f32>> {
    float_lanes!(f32, 16);
}
