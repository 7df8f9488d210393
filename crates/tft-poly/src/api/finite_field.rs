//! What a search for roots and factors asks of any finite field.

use alloc::vec::Vec;

use super::Algebra;
use super::prime_order::PrimeOrder;
use crate::Error;
use crate::coefficients::{BinaryField, Context};
use crate::scalars::Scalars;

/// The finite fields: each [`PrimeOrder`], and [`BinaryField`], or a [`Context`] of that.
///
/// ```
/// use tft_poly::{BinaryField, FiniteField};
///
/// let field = BinaryField::new(0b111)?;
/// assert_eq!(field.field_order()?, [4]);
/// assert_eq!(field.field_product(&field.numbered(2), &field.field_sum(&2, &1)), 1);
/// # Ok::<(), tft_poly::Error>(())
/// ```
pub trait FiniteField: Algebra<Value: Ord> {
    /// The limbs of the number of elements, lowest first. The last is not 0.
    ///
    /// # Errors
    /// As for [`PrimeOrder::prime_order`].
    fn field_order(&self) -> Result<Vec<u64>, Error>;

    /// The element that `k` stands for as an input. Those below the field's order are distinct, and start with 0 and 1.
    fn numbered(&self, k: u64) -> Self::Value;

    /// x + y, for reduced values.
    #[inline]
    fn field_sum(&self, x: &Self::Value, y: &Self::Value) -> Self::Value {
        let mut sum = x.clone();
        self.product_setting().kind.add(&mut sum, y);
        sum
    }

    /// x·y, for reduced values.
    #[inline]
    fn field_product(&self, x: &Self::Value, y: &Self::Value) -> Self::Value {
        let mut product = x.clone();
        self.product_setting().kind.mul(&mut product, y);
        product
    }
}

impl<F: PrimeOrder + ?Sized> FiniteField for F {
    fn field_order(&self) -> Result<Vec<u64>, Error> {
        self.prime_order()
    }

    fn numbered(&self, k: u64) -> F::Value {
        self.image_of(k)
    }
}

impl FiniteField for BinaryField {
    fn field_order(&self) -> Result<Vec<u64>, Error> {
        Ok(1_u64.checked_shl(self.degree()).map_or(alloc::vec![0, 1], |order| alloc::vec![order]))
    }

    fn numbered(&self, mut k: u64) -> u64 {
        self.reduce(&mut k);
        k
    }
}

impl FiniteField for Context<'_, BinaryField> {
    fn field_order(&self) -> Result<Vec<u64>, Error> {
        self.ring().field_order()
    }

    fn numbered(&self, k: u64) -> u64 {
        self.ring().numbered(k)
    }
}
