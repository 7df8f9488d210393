//! Which algebra each kind of coefficient takes.

use alloc::vec::Vec;

use tft_core::{HalvingRing, InvertingRing};

use super::calls::{Calls, inherent_calls};
use super::exact::{Outcome, Polynomials};
use super::rounded::Rounded;
use crate::coefficients::{BinaryField, Divisible, Modulo};

/// A kind of coefficient, with its algebra.
pub trait HasAlgebra: Divisible {
    type Algebra<'a>: Calls<Value = Self::Value>
    where
        Self: 'a;

    /// The algebra that is built on these products and sums.
    fn algebra(polynomials: Polynomials<'_, Self>) -> Self::Algebra<'_>;

    /// The inverse of `a` modulo a monic `f`, if the kind has a way past zero divisors.
    fn lifted_inverse(
        _: Polynomials<Self>,
        _a: &[Self::Value],
        _f: &[Self::Value],
    ) -> Option<Outcome<Self>> {
        None
    }
}

impl HasAlgebra for Modulo {
    type Algebra<'a> = Polynomials<'a, Self>;

    #[inline]
    fn algebra(polynomials: Polynomials<'_, Self>) -> Polynomials<'_, Self> {
        polynomials
    }

    #[inline]
    fn lifted_inverse(
        polynomials: Polynomials<Self>,
        a: &[u64],
        f: &[u64],
    ) -> Option<Outcome<Self>> {
        Some(polynomials.lifted_inverse(a, f))
    }
}

impl HasAlgebra for BinaryField {
    type Algebra<'a> = Polynomials<'a, Self>;

    #[inline]
    fn algebra(polynomials: Polynomials<'_, Self>) -> Polynomials<'_, Self> {
        polynomials
    }
}

#[cfg(feature = "complex")]
impl HasAlgebra for crate::coefficients::Reals {
    type Algebra<'a> = Rounded<'a, Self>;

    #[inline]
    fn algebra(polynomials: Polynomials<'_, Self>) -> Rounded<'_, Self> {
        Rounded::new(polynomials)
    }
}

#[cfg(feature = "bigint")]
impl HasAlgebra for crate::coefficients::Integers {
    type Algebra<'a> = super::integral::Integral<'a, Self>;

    #[inline]
    fn algebra(polynomials: Polynomials<'_, Self>) -> Self::Algebra<'_> {
        super::integral::Integral::new(polynomials)
    }
}

/// The algebra of a ring, which tells only at run time whether it rounds.
pub enum OfRing<'a, R: Divisible + ?Sized> {
    Exact(Polynomials<'a, R>),
    Rounded(Rounded<'a, R>),
}

impl<R: HalvingRing + InvertingRing + ?Sized> HasAlgebra for R {
    type Algebra<'a>
        = OfRing<'a, R>
    where
        R: 'a;

    #[inline]
    fn algebra(polynomials: Polynomials<'_, R>) -> OfRing<'_, R> {
        if polynomials.scalars.is_rounded() {
            OfRing::Rounded(Rounded::new(polynomials))
        } else {
            OfRing::Exact(polynomials)
        }
    }

    #[cfg(feature = "bigint")]
    fn lifted_inverse(
        polynomials: Polynomials<R>,
        a: &[R::Elem],
        f: &[R::Elem],
    ) -> Option<Outcome<R>> {
        polynomials.lifted_inverse_of_limbs(a, f)
    }
}

impl<R: Divisible + ?Sized> Calls for OfRing<'_, R> {
    type Value = R::Value;

    inherent_calls!(Exact, Rounded);

    fn divides_by_inverses(&self) -> bool {
        matches!(self, Self::Exact(_))
    }
}
