//! Keeping floating-point products within range.
//!
//! A transform's values are up to its length times larger than the product's, and tiny operands
//! lose digits in it. Scaling by powers of two is exact, and cures both. It takes time, though, so
//! it is done only for operands that are all tiny, or after a product has been seen to overflow.

use core::iter::zip;

use tft_rings::InstructionSet;
use tft_rings::internal::vectorised;

use crate::job::Job;

pub trait Float: Copy + Into<f64> + Sync {
    /// If each operand has a value this large, what underflows is far below the rounding errors.
    const ORDINARY: f64;
    const MAX: f64;
    /// More than the relative error of a product.
    const TOLERANCE: f64;

    fn round(x: f64) -> Self;

    fn all_finite(set: InstructionSet, values: &[Self]) -> bool;
}

macro_rules! float {
    ($real:ty, $ordinary:expr) => {
        impl Float for $real {
            const ORDINARY: f64 = $ordinary;
            const MAX: f64 = <$real>::MAX as f64;
            const TOLERANCE: f64 = 64.0 * <$real>::EPSILON as f64;

            fn round(x: f64) -> Self {
                x as Self
            }

            fn all_finite(set: InstructionSet, values: &[Self]) -> bool {
                // x·0 is a zero if x is finite, and otherwise NaN.
                let bits = vectorised(
                    set,
                    #[inline(always)]
                    || values.iter().fold(0, |bits, x| bits | (x * 0.0).to_bits()),
                );
                bits << 1 == 0
            }
        }
    };
}

float!(f32, 1e-12);
float!(f64, 1e-120);

/// Whether both operands have a value that is not tiny. The first one usually tells.
pub fn are_ordinary<F: Float>(job: Job<&[F]>) -> bool {
    [job.a, job.b].iter().all(|x| x.iter().any(|&x| x.into().abs() >= F::ORDINARY))
}

/// The powers of two that bring the largest value of each operand near 1.
#[derive(Clone, Copy)]
pub struct Scaling([i32; 2]);

impl Scaling {
    /// None if an operand is not finite, which no scaling can mend.
    pub fn of<F: Float>(job: Job<&[F]>) -> Option<Self> {
        let exponent = |x: &[F]| {
            let bits = x.iter().map(|&x| x.into().abs().to_bits()).max().unwrap_or(0);
            f64::from_bits(bits).is_finite().then_some((bits >> 52) as i32 - 1023)
        };
        Some(Self([exponent(job.a)?, exponent(job.b)?]))
    }

    /// Scales values of the first operand, or of the second if `side` is 1.
    pub fn apply<F: Float>(self, side: usize, values: &[F], out: &mut [F]) {
        let [first, second, third] = factors(-self.0[side]);
        zip(out, values).for_each(|(out, &x)| *out = F::round(x.into() * first * second * third));
    }

    /// Takes the product of the scaled operands to that of the given ones.
    pub fn undo<F: Float>(self, product: &mut [F]) {
        let [first, second, third] = factors(self.0[0] + self.0[1]);
        for x in product {
            let scaled = |x: f64| x * first * second * third;
            // A value that only rounding has pushed out of range stays in it.
            let is_near = scaled((*x).into().abs() * (1.0 - F::TOLERANCE)) <= F::MAX;
            let value = scaled((*x).into());
            *x = F::round(if is_near { value.clamp(-F::MAX, F::MAX) } else { value });
        }
    }
}

/// Three floats whose product is 2^exponent, which may not be one itself.
fn factors(exponent: i32) -> [f64; 3] {
    let parts = [exponent / 3, exponent / 3, exponent - exponent / 3 * 2];
    parts.map(|part| f64::from_bits(u64::from((1023 + part).cast_unsigned()) << 52))
}
