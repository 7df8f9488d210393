//! What a search for roots and factors asks of a field.

use alloc::vec::Vec;

use tft_rings::{Fp32, Fp64};

use super::Algebra;
use super::finite_field::FiniteField;
use crate::Error;
use crate::coefficients::{Context, Modulo};
use crate::scalars::Division;

/// The fields with a prime number of elements: [`Fp32`], [`Fp64`], `FpBig`, `Ark` of a prime field, and
/// [`Modulo`] and `ModuloBig`, if the modulus is prime.
///
/// It gives them one arithmetic on single values, which are ordered as the integers below the prime.
///
/// ```
/// use tft_poly::{Modulo, PrimeOrder};
///
/// let field = Modulo::new(7)?;
/// assert_eq!(field.prime_order()?, [7]);
/// assert_eq!(field.product_of(&field.image_of(10), &field.sum_of(&6, &6)), 1);
/// assert!(Modulo::new(8)?.prime_order().is_err());
/// # Ok::<(), tft_poly::Error>(())
/// ```
pub trait PrimeOrder: Algebra<Value: Ord> {
    /// The limbs of the prime, lowest first. The last is not 0.
    ///
    /// # Errors
    /// [`Error::ModulusNotPrime`], or from `ModuloBig`, [`Error::Ring`].
    fn prime_order(&self) -> Result<Vec<u64>, Error>;

    /// The integer `k` in the field.
    fn image_of(&self, k: u64) -> Self::Value {
        self.product_setting().kind.integer(k)
    }

    /// x + y, for reduced values.
    #[inline]
    fn sum_of(&self, x: &Self::Value, y: &Self::Value) -> Self::Value {
        self.field_sum(x, y)
    }

    /// x·y, for reduced values.
    #[inline]
    fn product_of(&self, x: &Self::Value, y: &Self::Value) -> Self::Value {
        self.field_product(x, y)
    }
}

impl<R: PrimeOrder + ?Sized> PrimeOrder for Context<'_, R> {
    fn prime_order(&self) -> Result<Vec<u64>, Error> {
        self.ring().prime_order()
    }
}

impl PrimeOrder for Modulo {
    #[inline]
    fn prime_order(&self) -> Result<Vec<u64>, Error> {
        match self.modulus() {
            p if p == 2 || self.odd_prime().is_some() => Ok(alloc::vec![p as u64]),
            modulus => Err(Error::ModulusNotPrime { modulus }),
        }
    }
}

impl PrimeOrder for Fp32 {
    #[inline]
    fn prime_order(&self) -> Result<Vec<u64>, Error> {
        Ok(alloc::vec![self.modulus().into()])
    }
}

impl PrimeOrder for Fp64 {
    #[inline]
    fn prime_order(&self) -> Result<Vec<u64>, Error> {
        Ok(alloc::vec![self.modulus()])
    }
}

#[cfg(feature = "bigint")]
impl PrimeOrder for tft_rings::FpBig {
    #[inline]
    fn prime_order(&self) -> Result<Vec<u64>, Error> {
        Ok(self.modulus().to_u64_digits())
    }
}

#[cfg(feature = "bigint")]
impl PrimeOrder for tft_rings::ModuloBig {
    #[inline]
    fn prime_order(&self) -> Result<Vec<u64>, Error> {
        let refusal = || crate::RingError::BigNotOddPrime { modulus: self.modulus().clone() };
        Ok(self.is_field().then(|| self.modulus().to_u64_digits()).ok_or_else(refusal)?)
    }
}

#[cfg(feature = "ark-ff-06")]
impl<F: tft_rings::internal::ArkPrimeField> PrimeOrder for tft_rings::Ark<F> {
    fn prime_order(&self) -> Result<Vec<u64>, Error> {
        Ok(F::characteristic()[..F::MODULUS_BIT_SIZE.div_ceil(64) as usize].to_vec())
    }
}
