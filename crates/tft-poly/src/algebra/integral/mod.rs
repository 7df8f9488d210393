//! The algebra over the integers. It answers whenever the result is integral, so it divides exactly
//! and a term at a time, and it refuses early a result that would outgrow the memory.
//!
//! Its one kind is `Integers`. Being generic, it is compiled only into programs that call for it.

mod calls;
mod growth;
mod images;
mod lifting;
mod primes;
mod quotients;
mod remainders;
mod values;
mod words;

use alloc::vec::Vec;

use num_bigint::BigInt;

use super::calls::{Calls, Squaring, inherent_calls};
use super::exact::{Outcome, Polynomials};
use super::naturals::Naturals;
use crate::coefficients::Divisible;
use crate::error::Result;

/// A kind whose values are the integers.
pub trait IntegerKind: Divisible<Value = BigInt> {}

impl<R: Divisible<Value = BigInt>> IntegerKind for R {}

/// The exact algebra, where it is safe, and recurrences where it is not.
pub struct Integral<'a, R: IntegerKind> {
    exact: Polynomials<'a, R>,
    scalars: &'a R,
}

impl<'a, R: IntegerKind> Integral<'a, R> {
    pub fn new(exact: Polynomials<'a, R>) -> Self {
        Self { exact, scalars: exact.scalars }
    }

    fn naturals(&self) -> Naturals<'a> {
        Naturals(self.exact.setting.processor)
    }
}

impl<R: IntegerKind> Calls for Integral<'_, R> {
    type Value = BigInt;

    inherent_calls!();

    fn rem(&self, a: &[BigInt], b: &[BigInt]) -> Outcome<R> {
        self.remainder(a, b)
    }

    fn check_growth(&self, squaring: Squaring<BigInt>) -> Result<()> {
        growth::check_squaring(squaring)
    }
}
