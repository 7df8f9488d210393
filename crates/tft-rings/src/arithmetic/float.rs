//! Exact modular arithmetic on doubles, where FMA is the widest multiplier.

use super::{Arithmetic, Twiddle};
use crate::vector::{FloatLanes, HalfLanes, Plain};

/// Arithmetic modulo p, for 2^14 ≤ p < 2^50 − 16. Lanes hold the bits of whole doubles.
///
/// In magnitude, tight values are at most p/2 + 1, narrow ones below p, and loose ones below 2p.
/// Between reductions they may reach 4p.
#[derive(Clone, Copy)]
pub struct Float<L> {
    lanes: L,
    p: u64,
    p_float: f64,
    reciprocal: f64,
}

/// 2^k
const fn power(k: u64) -> f64 {
    f64::from_bits((1023 + k) << 52)
}

impl<L: FloatLanes + HalfLanes> Float<L> {
    /// This arithmetic, if it can serve `p`.
    pub fn new(lanes: L, p: u64) -> Option<Self> {
        let float = Self { lanes, p, p_float: p as f64, reciprocal: 1.0 / p as f64 };
        (1 << 14..(1 << 50) - 16).contains(&p).then_some(float)
    }

    #[inline(always)]
    fn float(self, x: f64) -> L::Vector {
        self.lanes.word(x.to_bits())
    }

    #[inline(always)]
    fn is_within(self, x: L::Vector, bound: f64) -> bool {
        // Doubling the bits drops the sign, and keeps the order of magnitudes.
        self.lanes.all_less(self.lanes.add(x, x), self.lanes.word(2 * bound.to_bits()))
    }

    /// x·2^k as a double, for words below 2^52.
    #[inline(always)]
    fn scaled(self, x: L::Vector, k: u64) -> L::Vector {
        let offset = self.float(power(52 + k));
        self.lanes.fsub(self.lanes.add(x, offset), offset)
    }

    /// x − p·⌊a·b⌉, for |a·b| ≤ 2^51. It is exact whenever the result is below 2^53.
    #[inline(always)]
    fn remainder(self, x: L::Vector, a: L::Vector, b: L::Vector) -> L::Vector {
        let lanes = self.lanes;
        let rounder = self.float(1.5 * power(52));
        let quotient = lanes.fsub(lanes.fmul_add(a, b, rounder), rounder);
        lanes.fmul_add(quotient, self.float(-self.p_float), x)
    }

    /// From |x| ≤ 2^51·p to at most p/2 + |x|/2^53, which is tight if |x| ≤ 2^53.
    #[inline(always)]
    fn reduce(self, x: L::Vector) -> L::Vector {
        self.remainder(x, x, self.float(self.reciprocal))
    }
}

impl<L: FloatLanes + HalfLanes> Arithmetic for Float<L> {
    type Lanes = L;

    const SHIFT: u32 = 0;
    const HAS_HEADROOM: bool = true;

    #[inline(always)]
    fn lanes(self) -> L {
        self.lanes
    }

    #[inline(always)]
    fn is_loose(self, _: L::Vector) -> bool {
        false
    }

    #[inline(always)]
    fn convert(self, x: L::Vector) -> L::Vector {
        let lanes = self.lanes;
        if lanes.all_less(x, lanes.word(2 * self.p)) {
            return self.scaled(x, 0);
        }
        core::hint::cold_path();
        let high = self.reduce(self.scaled(lanes.high_half(x), 32));
        self.reduce(lanes.fadd(high, self.scaled(lanes.low_half(x), 0)))
    }

    #[inline(always)]
    fn admit(self, x: L::Vector) -> L::Vector {
        self.convert(x)
    }

    #[inline(always)]
    fn narrow(self, x: L::Vector) -> L::Vector {
        debug_assert!(self.is_within(x, 4.0 * self.p_float));
        self.reduce(x)
    }

    #[inline(always)]
    fn tighten(self, x: L::Vector) -> L::Vector {
        self.narrow(x)
    }

    #[inline(always)]
    fn loose_factor(self, x: L::Vector) -> L::Vector {
        self.narrow(x)
    }

    #[inline(always)]
    fn export(self, x: L::Vector) -> L::Vector {
        debug_assert!(self.is_within(x, self.p_float));
        let lanes = self.lanes;
        let raised = lanes.fadd(x, self.float(power(52) + self.p_float));
        lanes.lower(lanes.sub(raised, self.float(power(52))), self.p)
    }

    #[inline(always)]
    fn add(self, x: L::Vector, y: L::Vector) -> L::Vector {
        debug_assert!(self.is_within(self.lanes.fadd(x, y), 4.0 * self.p_float));
        self.lanes.fadd(x, y)
    }

    #[inline(always)]
    fn sub(self, x: L::Vector, y: L::Vector) -> L::Vector {
        debug_assert!(self.is_within(self.lanes.fsub(x, y), 4.0 * self.p_float));
        self.lanes.fsub(x, y)
    }

    #[inline(always)]
    fn twiddle(self, seed: L::Vector) -> Twiddle<L::Vector> {
        debug_assert!(self.is_within(seed, self.p_float / 2.0 + 1.5));
        Twiddle { value: seed, companion: self.lanes.fmul(seed, self.float(self.reciprocal)) }
    }

    #[inline(always)]
    fn negative(self, w: Twiddle<L::Vector>) -> Twiddle<L::Vector> {
        let lanes = self.lanes;
        let zero = Plain::ZERO;
        Twiddle { value: lanes.fsub(zero, w.value), companion: lanes.fsub(zero, w.companion) }
    }

    /// The companion w/p is off by 1.5·2^−54 at most, so the result is within p/2 + |x|/10.
    #[inline(always)]
    fn mul(self, x: L::Vector, w: Twiddle<L::Vector>) -> L::Vector {
        debug_assert!(self.is_within(x, 4.0 * self.p_float));
        let lanes = self.lanes;
        let rounded = lanes.fmul(x, w.value);
        lanes.fadd(self.remainder(rounded, x, w.companion), lanes.fmul_sub(x, w.value, rounded))
    }

    /// The sum is below 2^101, so beside 1.5·2^102 it is rounded to multiples of 2^50, and each
    /// rounding error can be recovered exactly.
    #[inline(always)]
    fn dot<const N: usize>(self, x: &[L::Vector; N], y: &[L::Vector; N]) -> L::Vector {
        let lanes = self.lanes;
        let offset = self.float(1.5 * power(102));
        let tight = self.p_float / 2.0 + 1.5;
        let mut high = offset;
        let mut low = L::Vector::ZERO;
        unroll!(i < N => {
            debug_assert!(self.is_within(x[i], tight) & self.is_within(y[i], tight));
            let next = lanes.fmul_add(x[i], y[i], high);
            let error = lanes.fmul_sub(x[i], y[i], lanes.fsub(next, high));
            (high, low) = (next, if i == 0 { error } else { lanes.fadd(low, error) });
        });
        // The quotient is off by less than 1/2 before it is rounded.
        let high = lanes.fsub(high, offset);
        lanes.fadd(self.remainder(high, lanes.fadd(high, low), self.float(self.reciprocal)), low)
    }
}
