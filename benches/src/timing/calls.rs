//! The calls of the algebra that both we and FLINT are asked to make.

use crate::race::Answer;

/// FLINT raises to a power by squaring alone, so a larger exponent would only widen our lead.
pub const SERIES_EXPONENT: u64 = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SeriesCall {
    Inv,
    Div,
    Log,
    Exp,
    Sqrt,
    Pow,
    /// The division of 2n − 1 terms by n.
    DivRem,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AlgebraCall {
    Evaluate,
    Interpolate,
    FromRoots,
    TaylorShift,
    /// The gcd and cofactors of n terms and n − 1.
    Xgcd,
    Compose,
    Revert,
    Gcd,
    /// The product of n factors of two terms.
    Product,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FactorCall {
    /// The second polynomial modulo the first, to the power [`MODULAR_EXPONENT`].
    Pow,
    Roots,
    Factor,
    IsIrreducible,
}

/// A random exponent of 64 bits.
pub const MODULAR_EXPONENT: u64 = 0x9e37_79b9_7f4a_7c15;

/// Polynomials with their multiplicities, in any order.
pub fn answer(factors: &[(Vec<u64>, usize)]) -> Answer {
    let mut sorted = factors.to_vec();
    sorted.sort_unstable();
    Answer::Words(
        sorted.into_iter().flat_map(|(f, times)| f.into_iter().chain([times as u64])).collect(),
    )
}

/// A call on polynomials of integers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IntegerCall {
    Product,
    Sum,
    Quotient,
    Gcd,
    /// The value at the constant term of the second operand.
    Value,
    /// The shift by the constant term of the second operand.
    Shift,
    Power(u64),
    Resultant,
}

/// A call on two polynomials modulo a big prime and a third polynomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BigPrimeCall {
    /// The remainder of their product.
    Remainder,
    /// The gcd of the first and the third.
    Gcd,
    /// The first to the power [`MODULAR_EXPONENT`].
    Power,
    /// The roots of the third.
    Roots,
    /// The factors of the third.
    Factors,
}

/// A call over a binary field.
#[derive(Clone, Copy, Debug)]
pub enum BinaryCall {
    Product,
    Gcd,
    /// How many distinct roots the first operand has.
    Roots,
}
