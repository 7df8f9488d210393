//! What each of the three algebras answers.

use alloc::vec::Vec;

use super::exponent::Exponent;
use crate::error::Result;

/// The algebra over one kind of coefficient. Operands are plain unless a call says otherwise, and results are
/// canonical.
#[allow(clippy::missing_errors_doc, reason = "they are those of the public calls")]
pub trait Calls {
    type Value;

    /// a + b, or else a − b. It may have trailing zeros.
    fn sum(&self, a: &[Self::Value], b: &[Self::Value], subtract: bool)
    -> Result<Vec<Self::Value>>;

    /// `n` terms of 1/g.
    fn inverse(&self, g: &[Self::Value], n: usize) -> Result<Vec<Self::Value>>;

    /// `n` terms of f/g.
    fn quotient(&self, f: &[Self::Value], g: &[Self::Value], n: usize) -> Result<Vec<Self::Value>>;

    /// `n` terms of log f.
    fn log(&self, f: &[Self::Value], n: usize) -> Result<Vec<Self::Value>>;

    /// `n` terms of exp f.
    fn exp(&self, f: &[Self::Value], n: usize) -> Result<Vec<Self::Value>>;

    /// `n` terms of √f.
    fn sqrt(&self, f: &[Self::Value], n: usize) -> Result<Vec<Self::Value>>;

    /// `n` terms of f^e.
    fn pow(&self, f: &[Self::Value], e: Exponent, n: usize) -> Result<Vec<Self::Value>>;

    /// All of f^e, for a trimmed `f`. It may have trailing zeros.
    fn whole_pow(&self, f: &[Self::Value], e: Exponent) -> Result<Vec<Self::Value>>;

    /// `n` terms of f(g).
    fn compose(&self, f: &[Self::Value], g: &[Self::Value], n: usize) -> Result<Vec<Self::Value>>;

    /// `n` terms of the g with f(g) = x.
    fn revert(&self, f: &[Self::Value], n: usize) -> Result<Vec<Self::Value>>;

    /// f(x + c), as long as `f`.
    fn taylor_shift(&self, f: &[Self::Value], c: &Self::Value) -> Result<Vec<Self::Value>>;

    /// The quotient and the remainder of a trimmed `a` by a trimmed `b` that is neither 0 nor longer.
    fn div_rem(&self, a: &[Self::Value], b: &[Self::Value]) -> Result<[Vec<Self::Value>; 2]>;

    /// A canonical and trimmed `f` that is not 0, over its leading coefficient.
    fn monic(&self, f: &[Self::Value]) -> Result<Vec<Self::Value>>;

    /// The value of `f` at each point.
    fn evaluate(&self, f: &[Self::Value], points: &[Self::Value]) -> Result<Vec<Self::Value>>;

    /// The polynomial with one of the `values` at each point.
    fn interpolate(
        &self,
        points: &[Self::Value],
        values: &[Self::Value],
    ) -> Result<Vec<Self::Value>>;

    /// The product of x − r over the roots r.
    fn with_roots(&self, roots: &[Self::Value]) -> Result<Vec<Self::Value>>;

    /// The product of all the factors.
    fn product_of(&self, factors: Vec<&[Self::Value]>) -> Result<Vec<Self::Value>>;

    /// The gcd, and its two cofactors if they are wanted.
    fn gcd(
        &self,
        operands: [&[Self::Value]; 2],
        with_cofactors: bool,
    ) -> Result<[Vec<Self::Value>; 3]>;

    /// The resultant of a trimmed `a` and a trimmed `b` that is neither 0 nor longer.
    fn resultant(&self, a: &[Self::Value], b: &[Self::Value]) -> Result<Self::Value>;

    /// The first remainder of a degree up to `m` after these two, and its cofactor of the second. Both are canonical
    /// and trimmed, and have higher degrees.
    fn pade(&self, remainders: [Vec<Self::Value>; 2], m: usize) -> Result<[Vec<Self::Value>; 2]>;

    /// The monic polynomial of the shortest recurrence that the terms obey.
    fn minimal_polynomial(&self, terms: &[Self::Value]) -> Result<Vec<Self::Value>>;

    /// Term `n` of the sequence with the polynomial `f`, where it is not one of the `first`. That polynomial is
    /// canonical, has a unit on top, and is one longer than those.
    fn distant_term(&self, f: &[Self::Value], first: &[Self::Value], n: u64)
    -> Result<Self::Value>;

    /// The remainder of [`Self::div_rem`]. It may have trailing zeros.
    fn rem(&self, a: &[Self::Value], b: &[Self::Value]) -> Result<Vec<Self::Value>> {
        self.div_rem(a, b).map(|[_, remainder]| remainder)
    }

    /// Whether a product by a divisor's inverse is a safe way to divide. An inverse of floats loses digits,
    /// and one of integers can be far larger than the quotient.
    fn divides_by_inverses(&self) -> bool {
        false
    }

    /// Refuses a power that is on its way to outgrow the memory.
    fn check_growth(&self, _squaring: Squaring<Self::Value>) -> Result<()> {
        Ok(())
    }
}

/// A power of `base` modulo a monic polynomial, part of the way through its squarings.
#[cfg_attr(not(feature = "bigint"), allow(dead_code, reason = "only integers grow"))]
pub struct Squaring<'a, V> {
    pub modulus: &'a [V],
    pub base: &'a [V],
    pub power: &'a [V],
    /// How many squarings it has been through.
    pub done: usize,
    /// How many are to come.
    pub left: usize,
}

/// Defines the required methods of [`Calls`] by the inherent methods of the same names, which lie in one file
/// for each topic. For an enum, they are the methods of what the named variants hold.
macro_rules! inherent_calls {
    ($($variant:ident),*) => {
        inherent_calls! { @ [$($variant),*]
            sum(a: &[Self::Value], b: &[Self::Value], subtract: bool) -> Vec<Self::Value>;
            resultant(a: &[Self::Value], b: &[Self::Value]) -> Self::Value;
            pade(remainders: [Vec<Self::Value>; 2], m: usize) -> [Vec<Self::Value>; 2];
            inverse(g: &[Self::Value], n: usize) -> Vec<Self::Value>;
            quotient(f: &[Self::Value], g: &[Self::Value], n: usize) -> Vec<Self::Value>;
            log(f: &[Self::Value], n: usize) -> Vec<Self::Value>;
            exp(f: &[Self::Value], n: usize) -> Vec<Self::Value>;
            sqrt(f: &[Self::Value], n: usize) -> Vec<Self::Value>;
            pow(f: &[Self::Value], e: $crate::algebra::exponent::Exponent, n: usize) -> Vec<Self::Value>;
            whole_pow(f: &[Self::Value], e: $crate::algebra::exponent::Exponent) -> Vec<Self::Value>;
            compose(f: &[Self::Value], g: &[Self::Value], n: usize) -> Vec<Self::Value>;
            revert(f: &[Self::Value], n: usize) -> Vec<Self::Value>;
            taylor_shift(f: &[Self::Value], c: &Self::Value) -> Vec<Self::Value>;
            div_rem(a: &[Self::Value], b: &[Self::Value]) -> [Vec<Self::Value>; 2];
            monic(f: &[Self::Value]) -> Vec<Self::Value>;
            evaluate(f: &[Self::Value], points: &[Self::Value]) -> Vec<Self::Value>;
            interpolate(points: &[Self::Value], values: &[Self::Value]) -> Vec<Self::Value>;
            with_roots(roots: &[Self::Value]) -> Vec<Self::Value>;
            product_of(factors: Vec<&[Self::Value]>) -> Vec<Self::Value>;
            gcd(operands: [&[Self::Value]; 2], with_cofactors: bool) -> [Vec<Self::Value>; 3];
            minimal_polynomial(terms: &[Self::Value]) -> Vec<Self::Value>;
            distant_term(f: &[Self::Value], first: &[Self::Value], n: u64) -> Self::Value;
        }
    };
    (@ $variants:tt $($name:ident($($argument:ident: $type:ty),*) -> $output:ty;)*) => {$(
        #[inline]
        fn $name(&self, $($argument: $type),*) -> $crate::error::Result<$output> {
            inherent_calls!(@call self, $variants, $name($($argument),*))
        }
    )*};
    (@call $own:ident, [], $name:ident $arguments:tt) => {
        $own.$name $arguments
    };
    (@call $own:ident, [$($variant:ident),+], $name:ident $arguments:tt) => {
        match $own {
            $(Self::$variant(algebra) => algebra.$name $arguments,)+
        }
    };
}
pub(super) use inherent_calls;
