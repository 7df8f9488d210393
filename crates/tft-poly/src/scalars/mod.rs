//! Arithmetic on single values, and on slices element by element. It knows nothing of products.

#![cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "division in place asks little"))]

#[cfg(feature = "alloc")]
pub mod elementwise;

use core::fmt::Debug;

use tft_core::internal::{Cast, Elements};
use tft_core::{InvertingRing, Ring, SquareRoot};
use tft_rings::internal::{HALF_WORD, WordModulus};

use crate::error::Result;
use crate::tuning::Crossovers;

/// A commutative ring, with roots of unity or without. All but `reduce` take canonical values.
pub trait Scalars {
    type Value: Clone;

    fn zero(&self) -> Self::Value;
    fn one(&self) -> Self::Value;
    fn add(&self, x: &mut Self::Value, y: &Self::Value);
    fn sub(&self, x: &mut Self::Value, y: &Self::Value);
    fn mul(&self, x: &mut Self::Value, y: &Self::Value);
    fn reduce(&self, _plain: &mut Self::Value) {}

    /// What the values are made of, which decides the loops that slices take.
    #[inline]
    fn elements(&self) -> Elements<'_, Self::Value> {
        Elements::Opaque
    }
}

/// The questions that the algebra asks besides.
pub trait Division: Scalars<Value: Debug> {
    fn is_zero(&self, x: &Self::Value) -> bool;
    fn reciprocal(&self, x: &Self::Value) -> Option<Self::Value>;
    fn square_root(&self, x: &Self::Value) -> SquareRoot<Self::Value>;
    fn is_rounded(&self) -> bool;

    fn crossovers(&self) -> &'static Crossovers {
        crossovers(&self.elements(), false)
    }

    /// The least positive integer that is 0 in the ring, if that is known.
    fn characteristic(&self) -> Option<u64> {
        match self.elements() {
            Elements::Narrow(m, _) => Some(m.into()),
            Elements::Wide(m, _) => Some(m),
            _ => None,
        }
    }

    /// The real and imaginary parts of `x`, if it is a complex number.
    fn coordinates(&self, x: &Self::Value) -> Option<[f64; 2]> {
        let x = core::slice::from_ref(x);
        match self.elements() {
            Elements::Singles(cast) => (cast.view)(x).first_chunk().map(|z| z.map(f64::from)),
            Elements::Doubles(cast) => (cast.view)(x).first_chunk().copied(),
            _ => None,
        }
    }

    /// Refuses a power of `x` that could not be held.
    fn check_power_fits(&self, _x: &Self::Value, _exponent: u64) -> Result<()> {
        Ok(())
    }
}

fn crossovers<V>(elements: &Elements<V>, has_kernel: bool) -> &'static Crossovers {
    let of_words = |m: u64| match (m <= HALF_WORD, has_kernel) {
        (true, true) => &Crossovers::HALF_WORD_FIELD,
        (true, false) => &Crossovers::HALF_WORDS,
        (false, true) => &Crossovers::WORD_FIELD,
        (false, false) => &Crossovers::WORDS,
    };
    match *elements {
        Elements::Narrow(m, _) => of_words(m.into()),
        Elements::Wide(m, _) => of_words(m),
        Elements::Limbs(_) => &Crossovers::BIG,
        Elements::Singles(_) | Elements::Doubles(_) | Elements::Opaque => &Crossovers::OTHERS,
    }
}

/// Defines methods that call those of the same names in a trait, on something that `self` has.
macro_rules! forward {
    (
        $to:ident, |$own:ident| $receiver:expr;
        $(fn $name:ident($($argument:ident: $type:ty),*) $(-> $output:ty)?;)*
    ) => {$(
        #[inline]
        fn $name(&self, $($argument: $type),*) $(-> $output)? {
            let $own = self;
            $to::$name($receiver, $($argument),*)
        }
    )*};
}
#[cfg(feature = "alloc")]
pub(crate) use forward;

impl<R: Ring + ?Sized> Scalars for R {
    type Value = R::Elem;

    forward!(Ring, |ring| ring;
        fn zero() -> R::Elem;
        fn one() -> R::Elem;
        fn add(x: &mut R::Elem, y: &R::Elem);
        fn sub(x: &mut R::Elem, y: &R::Elem);
        fn mul(x: &mut R::Elem, y: &R::Elem);
        fn reduce(x: &mut R::Elem);
    );

    #[inline]
    fn elements(&self) -> Elements<'_, R::Elem> {
        self.internals().elements
    }
}

impl<R: InvertingRing + ?Sized> Division for R {
    forward!(InvertingRing, |ring| ring;
        fn is_zero(x: &R::Elem) -> bool;
        fn reciprocal(x: &R::Elem) -> Option<R::Elem>;
        fn square_root(x: &R::Elem) -> SquareRoot<R::Elem>;
        fn is_rounded() -> bool;
    );

    fn crossovers(&self) -> &'static Crossovers {
        crossovers(&self.elements(), self.internals().kernel.is_some())
    }
}

/// Words modulo any word.
#[derive(Clone, Copy)]
pub struct Residues(pub WordModulus);

impl Residues {
    #[inline]
    pub fn words(self) -> Elements<'static, u64> {
        self.0.0.map_or(Elements::Opaque, |m| Elements::Wide(m.get(), Cast::SAME))
    }
}

impl Scalars for Residues {
    type Value = u64;

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn one(&self) -> u64 {
        self.0.remainder(1)
    }

    #[inline]
    fn add(&self, x: &mut u64, y: &u64) {
        *x = self.0.0.map_or(x.wrapping_add(*y), |m| m.sub(*x, m.get() - y));
    }

    #[inline]
    fn sub(&self, x: &mut u64, y: &u64) {
        *x = self.0.0.map_or(x.wrapping_sub(*y), |m| m.sub(*x, *y));
    }

    #[inline]
    fn mul(&self, x: &mut u64, y: &u64) {
        *x = self.0.remainder(u128::from(*x) * u128::from(*y));
    }

    #[inline]
    fn reduce(&self, x: &mut u64) {
        *x = self.0.remainder((*x).into());
    }

    #[inline]
    fn elements(&self) -> Elements<'_, u64> {
        self.words()
    }
}

/// Implements [`Scalars`] for numbers that have operators, with this product.
#[cfg(feature = "alloc")]
macro_rules! by_operators {
    ($kind:ty, $value:ty, |$x:ident, $y:ident| $product:expr) => {
        impl $crate::scalars::Scalars for $kind {
            type Value = $value;

            #[inline]
            fn zero(&self) -> $value {
                <$value>::default()
            }

            #[inline]
            fn one(&self) -> $value {
                1.into()
            }

            #[inline]
            fn add(&self, x: &mut $value, y: &$value) {
                *x += y;
            }

            #[inline]
            fn sub(&self, x: &mut $value, y: &$value) {
                *x -= y;
            }

            #[inline]
            fn mul(&self, $x: &mut $value, $y: &$value) {
                *$x = $product;
            }
        }
    };
}
#[cfg(feature = "alloc")]
pub(crate) use by_operators;
