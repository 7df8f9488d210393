//! Coefficients modulo any word.

use alloc::vec::Vec;
use core::fmt;

use tft_core::SquareRoot;
use tft_core::internal::Elements;
use tft_rings::InstructionSet;
use tft_rings::internal::{Modulus, Primality, WordModulus, checked_set, is_prime, word_inverse};

use super::traits::{Algebra, Kind, own_kind};
use crate::buffers::filled;
use crate::method::exact;
use crate::method::field::Field;
use crate::method::modular::{self, ModularMethod};
use crate::method::orders::{Keeping, Product, Request, Sum};
use crate::method::transform::Layout;
use crate::plan::Planner;
use crate::scalars::{Division, Residues, Scalars, forward};
use crate::spectra::Spectra;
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

    /// The same ring, whose products use no more than `ceiling`.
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

    pub(super) fn odd_prime(&self) -> Option<Modulus> {
        self.ring.0.filter(|m| self.primality.get_or_test(|| m.get() > 2 && is_prime(m.get())))
    }
}

own_kind!(
    Modulo,
    u64,
    fn product_ceiling(&self) -> InstructionSet {
        self.ceiling
    }
);

impl Algebra for Modulo {}

impl Scalars for Modulo {
    type Value = u64;

    forward!(Scalars, |own| &Residues(own.ring);
        fn zero() -> u64;
        fn one() -> u64;
        fn add(x: &mut u64, y: &u64);
        fn sub(x: &mut u64, y: &u64);
        fn mul(x: &mut u64, y: &u64);
        fn reduce(x: &mut u64);
    );

    #[inline]
    fn elements(&self) -> Elements<'_, u64> {
        Residues(self.ring).words()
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

/// A way to multiply over [`Modulo`].
#[derive(Clone, Copy, Debug)]
pub enum ModuloMethod<'a> {
    /// On the modulus's own kernel.
    Own(&'a Field, Layout),
    /// Exactly, and then reduced.
    Words(ModularMethod),
}

use ModularMethod::{Direct, Exact, Lanes};
use ModuloMethod::{Own, Words};

impl Kind for Modulo {
    type Method<'a> = ModuloMethod<'a>;

    fn offer<'a>(&'a self, planner: &mut Planner<ModuloMethod<'a>>, request: &Request<u64>) {
        if let Some(field) = &self.field {
            planner.among(
                |layout| Own(field, layout),
                |planner| field.offer(planner, request.job, request.spectra),
            );
        }
        planner
            .among(Words, |planner| modular::offer(planner, self.ring, &request.of_words(|x| x)));
    }

    fn multiply(&self, method: ModuloMethod, product: Product<u64>) -> Result<Vec<u64>, Error> {
        match method {
            Own(field, layout) => field.multiply(layout, product),
            Words(method) => modular::multiply(method, self.ring, product.of_words(|x| x)),
        }
    }

    #[inline]
    fn keep(&self, method: ModuloMethod, operand: Keeping<u64>) -> Result<Spectra<u64>, Error> {
        match method {
            Own(field, layout) => field.keep(layout, operand),
            Words(Exact(method)) => exact::keep(method, self.ring, operand).map(Spectra::Words),
            Words(Direct | Lanes(_)) => Ok(Spectra::None),
        }
    }

    #[inline]
    fn sum(&self, method: ModuloMethod, sum: Sum<u64>) -> Option<Result<Vec<u64>, Error>> {
        match method {
            Own(field, _) => Some(field.sum(sum)),
            Words(Exact(method)) => Some(
                filled(0, sum.wanted.len())
                    .and_then(|mut out| exact::sum(method, self.ring, sum, &mut out).map(|()| out)),
            ),
            Words(Direct | Lanes(_)) => None,
        }
    }
}

impl fmt::Debug for Modulo {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Modulo").field(&self.modulus()).finish()
    }
}
