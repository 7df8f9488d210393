//! The fields Z/pZ on machine words.

use core::fmt;
use core::marker::PhantomData;

use tft_core::internal::{Cast, Elements, Internals};
use tft_core::{HalvingRing, InvertingRing, Ring, SquareRoot};

use super::Modulus;
use super::kernels::{Kernels32, Kernels64, Prime};
use super::primes::{is_prime, primitive_root};
use crate::kernel::Choice;
use crate::vector::Word;
use crate::{Error, InstructionSet};

fn odd_prime(modulus: u64) -> Result<Modulus, Error> {
    if modulus > 2 && is_prime(modulus) {
        Ok(Modulus::new(modulus))
    } else {
        Err(Error::NotOddPrime { modulus })
    }
}

impl<W> Prime<W> {
    pub(crate) fn new(p: u64) -> Result<Self, Error> {
        let p = odd_prime(p)?;
        let two_adicity = (p.get() - 1).trailing_zeros();
        let root = p.pow(primitive_root(p), p.get() >> two_adicity);
        Ok(Self { p, root, two_adicity, word: PhantomData })
    }

    fn with_root(modulus: u64, root: u64) -> Result<Self, Error> {
        let p = odd_prime(modulus)?;
        let squares = core::iter::successors(Some(root % modulus), |&x| Some(p.mul(x, x)));
        match squares.take(64).position(|x| x == 1) {
            Some(k) => {
                Ok(Self { p, root: root % modulus, two_adicity: k as u32, word: PhantomData })
            }
            None => Err(Error::BadRoot { root, modulus }),
        }
    }
}

macro_rules! prime_field {
    ($(#[$doc:meta])* $name:ident, $word:ty, $kernels:ty, $words:path) => {
        $(#[$doc])*
        ///
        /// Inputs at or above p are taken modulo p, and outputs are below it. The value holds its
        /// kernel's tables inline, so making or cloning one allocates nothing.
        #[derive(Clone)]
        pub struct $name {
            prime: Prime<$word>,
            ceiling: InstructionSet,
            kernels: $kernels,
        }

        impl $name {
            /// The field whose roots are powers of the smallest primitive root, as in SymPy.
            ///
            /// # Errors
            /// [`Error::NotOddPrime`] if `p` is not an odd prime.
            pub fn new(p: $word) -> Result<Self, Error> {
                Ok(Self::from_prime(Prime::new(p.into())?, InstructionSet::best()))
            }

            /// The field whose roots are powers of `root`. Its order is the longest transform.
            ///
            /// # Errors
            /// [`Error::NotOddPrime`], or [`Error::BadRoot`] if the order is not a power of two.
            pub fn with_root(p: $word, root: $word) -> Result<Self, Error> {
                Ok(Self::from_prime(Prime::with_root(p.into(), root.into())?, InstructionSet::best()))
            }

            /// A copy of this field, on the best kernels that need no more than `ceiling`.
            ///
            /// # Errors
            /// [`Error::Unavailable`] if the processor lacks `ceiling`.
            pub fn with_instruction_set(&self, ceiling: InstructionSet) -> Result<Self, Error> {
                Ok(Self::from_prime(self.prime, ceiling.checked()?))
            }

            /// What the field's kernel runs on.
            pub fn instruction_set(&self) -> InstructionSet {
                self.kernels.get().instruction_set()
            }

            /// The prime p.
            pub fn modulus(&self) -> $word {
                Word::truncate(self.prime.p.get())
            }

            #[inline]
            fn from_prime(prime: Prime<$word>, ceiling: InstructionSet) -> Self {
                Self { prime, ceiling, kernels: Choice::choose(prime, ceiling) }
            }

            fn residue(&self, x: u128) -> $word {
                Word::truncate(self.prime.p.reduce(x))
            }
        }

        impl Ring for $name {
            type Elem = $word;
            type Twiddle = $word;

            fn two_adicity(&self) -> u32 {
                self.prime.two_adicity
            }

            fn root(&self, k: u32) -> $word {
                Word::truncate(self.prime.p.pow(self.prime.root, 1 << (self.two_adicity() - k)))
            }

            fn mul_twiddles(&self, v: &$word, w: &$word) -> $word {
                self.residue(u128::from(*v) * u128::from(*w))
            }

            fn zero(&self) -> $word {
                0
            }

            fn one(&self) -> $word {
                1
            }

            fn add(&self, x: &mut $word, y: &$word) {
                *x = self.residue(u128::from(*x) + u128::from(*y));
            }

            fn sub(&self, x: &mut $word, y: &$word) {
                self.add(x, &(self.modulus() - self.residue((*y).into())));
            }

            fn mul(&self, x: &mut $word, y: &$word) {
                *x = self.mul_twiddles(x, y);
            }

            fn twist(&self, out: &mut $word, x: &$word, w: &$word) {
                *out = self.mul_twiddles(x, w);
            }

            fn reduce(&self, x: &mut $word) {
                *x = self.residue((*x).into());
            }

            #[inline]
            fn internals(&self) -> Internals<'_, $word> {
                Internals {
                    kernel: Some(self.kernels.get()),
                    scheduler: Some(|schedule, kernel, work| schedule.with_kernel(kernel, work)),
                    elements: $words(self.modulus(), Cast::SAME),
                    ceiling: self.ceiling.number(),
                    ..Internals::NONE
                }
            }
        }

        impl HalvingRing for $name {
            fn halve(&self, values: &mut [$word], k: u32) {
                let p = self.prime.p;
                let factor = Word::truncate(p.pow(p.get().div_ceil(2), k.into()));
                values.iter_mut().for_each(|x| self.mul(x, &factor));
            }
        }

        impl InvertingRing for $name {
            fn is_zero(&self, x: &$word) -> bool {
                *x == 0
            }

            fn reciprocal(&self, x: &$word) -> Option<$word> {
                self.prime.p.inverse((*x).into()).map(Word::truncate)
            }

            /// The smaller of the two.
            fn square_root(&self, x: &$word) -> SquareRoot<$word> {
                match self.prime.p.square_root((*x).into()) {
                    Some(root) => SquareRoot::Found(Word::truncate(root)),
                    None => SquareRoot::NotASquare,
                }
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($name))
                    .field("modulus", &self.modulus())
                    .field("root", &self.prime.root)
                    .field("instruction_set", &self.instruction_set())
                    .finish()
            }
        }
    };
}

prime_field!(
    /// Z/pZ for an odd prime below 2^32, on `u32`. Primes below 2^30 are the fastest.
    Fp32, u32, Kernels32, Elements::Narrow
);
prime_field!(
    /// Z/pZ for an odd prime below 2^64, on `u64`. Primes below 2^50 are the fastest.
    Fp64, u64, Kernels64, Elements::Wide
);
