//! Coefficients in GF(2^k).

use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt;

use tft_core::SquareRoot;
use tft_rings::InstructionSet;
use tft_rings::internal::{BinaryModulus, Loops, checked_set, with_carryless};

use super::traits::{Kind, own_kind};
use crate::RingError;
use crate::buffers::zeroed;
use crate::error::{Error, Result};
use crate::method::carryless::elements::{self, ElementMethod};
use crate::method::requests::{Keeping, Product, Request};
use crate::plan::Planner;
use crate::scalars::{Division, Scalars};
use crate::setting::ThreadSafety;
use crate::spectra::Spectra;
use crate::tuning::Crossovers;

/// GF(2^k) for any k from 1 to 64, on `u64`: the polynomials over GF(2) modulo an irreducible one of degree k.
///
/// Bit i of an element is its coefficient of t^i. Inputs with more than k bits are reduced, and outputs have at most k.
/// As 2 is 0 here, a series has no logarithm or exponential past two terms, and is given no square root.
///
/// ```
/// let field = tft_poly::BinaryField::new(0x11d)?;
/// // (x + t)(x + t^7), where t^8 = t^4 + t^3 + t^2 + 1
/// assert_eq!(tft_poly::mul(&field, &[2, 1], &[0x80, 1])?, [0x1d, 0x82, 1]);
/// # Ok::<(), tft_poly::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct BinaryField {
    modulus: BinaryModulus,
    ceiling: InstructionSet,
}

impl BinaryField {
    /// The field modulo the polynomial whose coefficients are the bits of `modulus`, with its top term.
    ///
    /// # Errors
    /// [`Error::BinaryDegree`] or [`Error::ReducibleModulus`].
    pub fn new(modulus: u128) -> Result<Self, Error> {
        let field = BinaryModulus::new(modulus).ok_or(Error::BinaryDegree { modulus })?;
        match field.least_factor_degree() {
            Some(degree) => Err(Error::ReducibleModulus { modulus, degree }),
            None => Ok(Self { modulus: field, ceiling: InstructionSet::best() }),
        }
    }

    /// A copy of this field, whose products use no more than `ceiling`. Each set but the portable one includes the
    /// processor's carry-less instructions.
    ///
    /// # Errors
    /// [`RingError::Unavailable`] if the processor lacks `ceiling`.
    pub fn with_instruction_set(&self, ceiling: InstructionSet) -> Result<Self, RingError> {
        Ok(Self { ceiling: checked_set(ceiling)?, ..*self })
    }

    /// The most that the field's products use.
    pub fn instruction_set(&self) -> InstructionSet {
        self.ceiling
    }

    /// The bits of the modulus.
    pub fn modulus(&self) -> u128 {
        self.modulus.bits()
    }

    /// The degree k of the modulus.
    pub fn degree(&self) -> u32 {
        self.modulus.degree()
    }
}

own_kind!(BinaryField, u64, |field| field.ceiling);

impl Scalars for BinaryField {
    type Value = u64;

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn add(&self, x: &mut u64, y: &u64) {
        *x ^= y;
    }

    #[inline]
    fn sub(&self, x: &mut u64, y: &u64) {
        *x ^= y;
    }

    #[inline]
    fn mul(&self, x: &mut u64, y: &u64) {
        *x = with_carryless(self.ceiling, |kernel| kernel.field_product(&self.modulus, *x, *y));
    }

    #[inline]
    fn reduce(&self, x: &mut u64) {
        *x = self.modulus.reduce(*x);
    }

    #[inline]
    fn with_own_loops(&self, work: &mut dyn FnMut(&dyn Loops<u64>)) -> bool {
        with_carryless(self.ceiling, |kernel| kernel.with_loops(self.modulus, work));
        true
    }
}

impl Division for BinaryField {
    #[inline]
    fn is_zero(&self, x: &u64) -> bool {
        *x == 0
    }

    fn reciprocal(&self, &x: &u64) -> Option<u64> {
        self.modulus.inverse(x)
    }

    fn square_root(&self, _: &u64) -> SquareRoot<u64> {
        SquareRoot::Unable
    }

    fn is_rounded(&self) -> bool {
        false
    }

    fn is_same_ring(&self, other: &Self) -> bool {
        self.modulus == other.modulus
    }

    #[inline]
    fn integer(&self, k: u64) -> u64 {
        k % 2
    }

    fn own_crossovers(&self) -> Option<&'static Crossovers> {
        Some(&Crossovers::BINARY)
    }
}

// The methods are `#[inline]`, so that only a program that has such a field compiles them.
impl Kind for BinaryField {
    type Method = ElementMethod;
    type SumMethod = Infallible;

    #[inline]
    fn offer(&self, planner: &mut Planner<ElementMethod>, request: &Request<u64>) {
        elements::offer(planner, self.modulus, request.job);
    }

    #[inline]
    fn multiply(
        &self,
        method: ElementMethod,
        product: Product<u64>,
        _: Option<&ThreadSafety<Self>>,
    ) -> Result<Vec<u64>> {
        elements::multiply(method, self.modulus, product.processor, product.job)
    }

    #[inline]
    fn keep(&self, _: ElementMethod, _: Keeping<u64>) -> Result<Spectra<u64>> {
        Ok(Spectra::None)
    }

    #[inline]
    fn zeros(&self, len: usize) -> Result<Vec<u64>> {
        zeroed(len)
    }
}

impl fmt::Debug for BinaryField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "BinaryField({:#x})", self.modulus())
    }
}
