//! Arithmetic on single values, and on slices element by element. It knows nothing of products.

#![cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "division in place asks little"))]

#[cfg(feature = "alloc")]
pub mod delayed;
#[cfg(feature = "alloc")]
pub mod elementwise;
#[cfg(feature = "alloc")]
pub mod flat;
pub mod float;
#[cfg(feature = "alloc")]
mod matrix;
#[cfg(feature = "bigint")]
pub mod signed;
#[cfg(feature = "alloc")]
pub mod table;

use core::fmt::Debug;

use tft_core::internal::{Cast, Elements};
use tft_core::{InvertingRing, Ring, SquareRoot};
use tft_rings::internal::{Loops, WordModulus, least_prime_factor};

use crate::tuning::Crossovers;

#[cfg(feature = "alloc")]
use float::Precise;

/// A commutative ring, with roots of unity or without. All but `reduce` take canonical values.
pub trait Scalars {
    type Value: Clone;

    fn zero(&self) -> Self::Value;
    fn one(&self) -> Self::Value;
    fn add(&self, x: &mut Self::Value, y: &Self::Value);
    fn sub(&self, x: &mut Self::Value, y: &Self::Value);
    fn mul(&self, x: &mut Self::Value, y: &Self::Value);
    fn reduce(&self, _plain: &mut Self::Value) {}

    /// Takes x·y from `sum`.
    #[inline]
    fn sub_product(&self, sum: &mut Self::Value, x: &Self::Value, y: &Self::Value) {
        let mut product = x.clone();
        self.mul(&mut product, y);
        self.sub(sum, &product);
    }

    /// Takes x·y from `sum`, for a plain x.
    #[inline]
    fn sub_plain_product(&self, sum: &mut Self::Value, x: &Self::Value, y: &Self::Value) {
        let mut x = x.clone();
        self.reduce(&mut x);
        self.sub_product(sum, &x, y);
    }

    /// What the values are made of, which decides the loops that slices take.
    #[inline]
    fn elements(&self) -> Elements<'_, Self::Value> {
        Elements::Opaque
    }

    /// Calls `work` with loops on slices that are this ring's own, and tells whether it has any.
    #[inline]
    fn with_own_loops(&self, _work: &mut dyn FnMut(&dyn Loops<Self::Value>)) -> bool {
        false
    }
}

/// The questions that the algebra asks besides.
pub trait Division: Scalars<Value: Debug> {
    fn is_zero(&self, x: &Self::Value) -> bool;
    fn reciprocal(&self, x: &Self::Value) -> Option<Self::Value>;
    fn square_root(&self, x: &Self::Value) -> SquareRoot<Self::Value>;
    fn is_rounded(&self) -> bool;

    /// Whether `other` is this ring too, so that their values may be mixed.
    #[cfg(feature = "alloc")]
    fn is_same_ring(&self, other: &Self) -> bool {
        let minus_one = |ring: &Self| {
            let mut value = ring.zero();
            ring.sub(&mut value, &ring.one());
            value
        };
        match (self.word_modulus(), self.elements(), other.elements()) {
            (own @ Some(_), _, _) => own == other.word_modulus(),
            (_, Elements::Limbs(own), Elements::Limbs(theirs)) => {
                limbs_of(own, &minus_one(self)) == limbs_of(theirs, &minus_one(other))
            }
            _ if size_of_val(self) == 0 || self.epsilon().is_some() => true,
            // A caller's ring tells nothing of itself, and need not have `==`. Its −1 shows its modulus.
            _ => {
                alloc::format!("{:?}", minus_one(self)) == alloc::format!("{:?}", minus_one(other))
            }
        }
    }

    /// x/y, if the ring has it.
    #[inline]
    fn quotient(&self, x: &Self::Value, y: &Self::Value) -> Option<Self::Value> {
        if let Some((x, y)) = self.coordinates(x).zip(self.coordinates(y)) {
            return self.at(float::quotient(x, y)?);
        }
        let unit = self.reciprocal(y)?;
        let mut quotient = x.clone();
        let mut rest = x.clone();
        self.mul(&mut quotient, &unit);
        // A rounded reciprocal misses even 49/49, until what is left has been divided too.
        self.sub_product(&mut rest, &quotient, y);
        self.mul(&mut rest, &unit);
        self.add(&mut quotient, &rest);
        Some(quotient)
    }

    /// The integer `k` in the ring.
    #[inline]
    fn integer(&self, k: u64) -> Self::Value {
        let mut word = [self.zero()];
        match self.elements() {
            Elements::Narrow(m, cast) => (cast.view_mut)(&mut word)[0] = (k % u64::from(m)) as u32,
            Elements::Wide(m, cast) => (cast.view_mut)(&mut word)[0] = k % m,
            _ => return self.integer_by_doubling(k),
        }
        let [word] = word;
        word
    }

    #[inline]
    fn integer_by_doubling(&self, k: u64) -> Self::Value {
        self.at([k as f64, 0.0]).unwrap_or_else(|| {
            (0..u64::BITS - k.leading_zeros()).rev().fold(self.zero(), |half, bit| {
                let mut value = half.clone();
                self.add(&mut value, &half);
                if k >> bit & 1 == 1 {
                    self.add(&mut value, &self.one());
                }
                value
            })
        })
    }

    /// The modulus, if the values are words.
    fn word_modulus(&self) -> Option<u128> {
        match self.elements() {
            Elements::Narrow(m, _) => Some(m.into()),
            Elements::Wide(m, _) => Some(m.into()),
            _ => None,
        }
    }

    /// The least positive integer with no inverse, if that is soon found.
    fn least_non_unit(&self) -> Option<u64> {
        let m = self.word_modulus().filter(|&m| m > 1)?;
        Some(u64::try_from(m).map_or(2, least_prime_factor))
    }

    /// The crossovers of the ring's algebra, unless they follow from its elements.
    fn own_crossovers(&self) -> Option<&'static Crossovers> {
        None
    }

    /// How many bits `x` takes, if values grow.
    fn bits(&self, _x: &Self::Value) -> u64 {
        0
    }

    /// The gap between 1 and the next value, if the values are floats.
    #[inline]
    fn epsilon(&self) -> Option<f64> {
        match self.elements() {
            Elements::Singles(_) => Some(f32::EPSILON.into()),
            Elements::Doubles(_) => Some(f64::EPSILON),
            _ => None,
        }
    }

    /// The real and imaginary parts of a float.
    #[inline]
    fn coordinates(&self, x: &Self::Value) -> Option<[f64; 2]> {
        let x = core::slice::from_ref(x);
        match self.elements() {
            Elements::Singles(cast) => (cast.view)(x).first_chunk().map(|z| z.map(f64::from)),
            Elements::Doubles(cast) => (cast.view)(x).first_chunk().copied(),
            _ => None,
        }
    }

    /// The float that is nearest to these.
    #[inline]
    fn at(&self, z: [f64; 2]) -> Option<Self::Value> {
        let mut x = [self.zero()];
        match self.elements() {
            Elements::Singles(cast) => {
                (cast.view_mut)(&mut x).copy_from_slice(&z.map(|part| part as f32))
            }
            Elements::Doubles(cast) => (cast.view_mut)(&mut x).copy_from_slice(&z),
            _ => return None,
        }
        x.into_iter().next()
    }
}

/// The canonical residue of `x`, as an integer.
#[cfg(feature = "alloc")]
pub fn limbs_of<V>(lift: &dyn tft_core::internal::Lift<V>, x: &V) -> alloc::vec::Vec<u64> {
    let mut limbs = alloc::vec![0; lift.bits().div_ceil(64) as usize];
    lift.lift(x, &mut limbs);
    limbs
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
}

/// Complex numbers in twice the precision of `f64`.
#[cfg(feature = "alloc")]
pub struct Doubled;

#[cfg(feature = "alloc")]
impl Scalars for Doubled {
    type Value = Precise;

    #[inline]
    fn zero(&self) -> Precise {
        Precise::default()
    }

    #[inline]
    fn one(&self) -> Precise {
        Precise::ONE
    }

    #[inline]
    fn add(&self, x: &mut Precise, y: &Precise) {
        *x = *x + *y;
    }

    #[inline]
    fn sub(&self, x: &mut Precise, y: &Precise) {
        *x = *x - *y;
    }

    #[inline]
    fn mul(&self, x: &mut Precise, y: &Precise) {
        *x = *x * *y;
    }
}

/// Words modulo any word.
#[derive(Clone, Copy)]
pub struct WordScalars(pub WordModulus);

impl WordScalars {
    #[inline]
    pub fn words(self) -> Elements<'static, u64> {
        self.0.0.map_or(Elements::Opaque, |m| Elements::Wide(m.get(), Cast::SAME))
    }
}

impl Scalars for WordScalars {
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
            fn mul(&self, factor: &mut $value, $y: &$value) {
                let $x = &*factor;
                *factor = $product;
            }

            #[inline]
            fn sub_product(&self, sum: &mut $value, $x: &$value, $y: &$value) {
                *sum -= $product;
            }

            #[inline]
            fn sub_plain_product(&self, sum: &mut $value, x: &$value, y: &$value) {
                self.sub_product(sum, x, y);
            }
        }
    };
}
#[cfg(feature = "alloc")]
pub(crate) use by_operators;
