//! Coefficients modulo any word.

use alloc::boxed::Box;
use core::fmt;

use tft_core::SquareRoot;
use tft_core::internal::{Cast, Elements};
use tft_rings::internal::{Modulus, Primality, WordModulus, checked_set, is_prime, word_inverse};
use tft_rings::{Fp32, Fp64, InstructionSet};

use super::rings::RingKind;
use super::traits::own_kind;
use crate::method::lifted::Words;
use crate::scalars::{Division, Scalars, WordScalars, forward};
use crate::tuning::MIN_TWO_ADICITY;
use crate::{Error, RingError};

/// Z/mZ for any m from 1 to 2^64, on `u64`.
///
/// Inputs at or above m are taken modulo m, and outputs are below it. A long product is found
/// modulo as few transform primes as the operands' largest values allow, or modulo m itself if that
/// is a prime with roots of unity.
#[derive(Clone)]
pub struct Modulo {
    ring: WordModulus,
    /// Z/mZ itself, if it has roots of unity.
    field: Option<Field>,
    ceiling: InstructionSet,
    primality: Primality,
}

impl Modulo {
    /// The integers modulo `m`.
    ///
    /// # Errors
    /// [`Error::ZeroModulus`] if `m` is 0.
    pub fn new(m: u64) -> Result<Self, Error> {
        if m == 0 {
            return Err(Error::ZeroModulus);
        }
        Ok(Self {
            ring: WordModulus(Some(Modulus::new(m))),
            field: Field::new(m),
            ..Self::wrapping()
        })
    }

    /// The integers modulo 2^64, as in `wrapping_mul`.
    pub fn wrapping() -> Self {
        Self {
            ring: WordModulus::WRAPPING,
            field: None,
            ceiling: InstructionSet::best(),
            primality: Primality::default(),
        }
    }

    /// A copy of this ring, whose products use no more than `ceiling`.
    ///
    /// ```
    /// use tft_poly::InstructionSet::Portable;
    ///
    /// let ring = tft_poly::Modulo::new(1000)?.with_instruction_set(Portable)?;
    /// assert_eq!(ring.instruction_set(), Portable);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`RingError::Unavailable`] if the processor lacks `ceiling`.
    pub fn with_instruction_set(&self, ceiling: InstructionSet) -> Result<Self, RingError> {
        let field =
            self.field.as_ref().map(|field| field.with_instruction_set(ceiling)).transpose()?;
        Ok(Self {
            ring: self.ring,
            field,
            ceiling: checked_set(ceiling)?,
            primality: self.primality.clone(),
        })
    }

    /// The most that the ring's products use.
    pub fn instruction_set(&self) -> InstructionSet {
        self.ceiling
    }

    /// The modulus m.
    pub fn modulus(&self) -> u128 {
        self.ring.negative(0)
    }

    pub(crate) fn odd_prime(&self) -> Option<Modulus> {
        self.ring.0.filter(|m| self.primality.get_or_test(|| m.get() > 2 && is_prime(m.get())))
    }
}

own_kind!(Modulo, u64, |ring| ring.ceiling);

impl Scalars for Modulo {
    type Value = u64;

    forward!(Scalars, |own| &WordScalars(own.ring);
        fn zero() -> u64;
        fn one() -> u64;
        fn add(x: &mut u64, y: &u64);
        fn sub(x: &mut u64, y: &u64);
        fn mul(x: &mut u64, y: &u64);
        fn reduce(x: &mut u64);
    );

    #[inline]
    fn elements(&self) -> Elements<'_, u64> {
        WordScalars(self.ring).words()
    }
}

impl Division for Modulo {
    fn is_zero(&self, x: &u64) -> bool {
        *x == 0
    }

    fn reciprocal(&self, &x: &u64) -> Option<u64> {
        self.ring.0.map_or_else(|| (x % 2 == 1).then(|| word_inverse(x)), |m| m.inverse(x))
    }

    fn square_root(&self, &x: &u64) -> SquareRoot<u64> {
        self.odd_prime().map_or(SquareRoot::Unable, |p| {
            p.square_root(x).map_or(SquareRoot::NotASquare, SquareRoot::Found)
        })
    }

    fn is_rounded(&self) -> bool {
        false
    }

    fn word_modulus(&self) -> Option<u128> {
        Some(self.modulus())
    }
}

impl RingKind for Modulo {
    type WithRoots = Fp64;

    #[inline]
    fn with_roots(&self) -> Option<&Fp64> {
        if let Some(Field::Wide(field)) = &self.field { Some(field) } else { None }
    }

    #[inline]
    fn narrow_field(&self) -> Option<&Fp32> {
        if let Some(Field::Narrow(field)) = &self.field { Some(field) } else { None }
    }

    #[inline]
    fn whole_words(&self) -> Option<Words<u64, u64>> {
        Some(Words { ring: self.ring, cast: Cast::SAME })
    }

    #[inline]
    fn value_of(&self, word: u64) -> u64 {
        word
    }
}

/// A prime field with roots of unity, in the narrowest words that hold it.
#[derive(Clone)]
enum Field {
    Narrow(Box<Fp32>),
    Wide(Box<Fp64>),
}

impl Field {
    /// Z/mZ for m > 0, if it is a field whose transforms are of use.
    fn new(m: u64) -> Option<Self> {
        match u32::try_from(m) {
            _ if (m - 1).trailing_zeros() < MIN_TWO_ADICITY => None,
            Ok(p) => boxed(|| Fp32::new(p)).ok().map(Self::Narrow),
            Err(_) => boxed(|| Fp64::new(m)).ok().map(Self::Wide),
        }
    }

    fn with_instruction_set(&self, ceiling: InstructionSet) -> Result<Self, RingError> {
        Ok(match self {
            Self::Narrow(field) => Self::Narrow(boxed(|| field.with_instruction_set(ceiling))?),
            Self::Wide(field) => Self::Wide(boxed(|| field.with_instruction_set(ceiling))?),
        })
    }
}

/// A field holds its tables inline, so it is on the stack only for as long as this takes.
#[inline(never)]
fn boxed<F>(make: impl FnOnce() -> Result<F, RingError>) -> Result<Box<F>, RingError> {
    make().map(Box::new)
}

impl fmt::Debug for Modulo {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Modulo").field(&self.modulus()).finish()
    }
}
