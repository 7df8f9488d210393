//! A choice of instruction set for the kinds of coefficient that hold nothing themselves.

use alloc::vec::Vec;

use tft_rings::InstructionSet;
use tft_rings::internal::checked_set;

use super::traits::{Algebra, Coefficients, Sealed};
use crate::{Error, RingError};

/// The coefficients `K`, whose products use no more than one instruction set.
///
/// It comes from [`Int64::with_instruction_set`](crate::Int64::with_instruction_set), or from the
/// same method of `Integers` or `Reals`.
///
/// ```
/// use tft_poly::{InstructionSet::Portable, Int64, Restricted};
///
/// let ring: Restricted<Int64> = Int64.with_instruction_set(Portable)?;
/// assert_eq!(ring.instruction_set(), Portable);
/// # Ok::<(), tft_poly::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Restricted<K> {
    kind: K,
    ceiling: InstructionSet,
}

impl<K> Restricted<K> {
    pub(super) fn new(kind: K, ceiling: InstructionSet) -> Result<Self, RingError> {
        Ok(Self { kind, ceiling: checked_set(ceiling)? })
    }

    /// The most that products use.
    pub fn instruction_set(&self) -> InstructionSet {
        self.ceiling
    }
}

impl<K> Sealed for Restricted<K> {}

impl<K: Coefficients> Coefficients for Restricted<K> {
    type Value = K::Value;
    type ProductKind = K::ProductKind;

    fn product_kind(&self) -> &K::ProductKind {
        self.kind.product_kind()
    }

    fn product_ceiling(&self) -> InstructionSet {
        self.ceiling
    }
}

impl<K: Algebra> Algebra for Restricted<K> {
    fn own_gcd(
        &self,
        set: InstructionSet,
        operands: [&[K::Value]; 2],
        with_cofactors: bool,
    ) -> Option<Result<[Vec<K::Value>; 3], Error>> {
        self.kind.own_gcd(set, operands, with_cofactors)
    }

    fn own_recurrence(
        &self,
        set: InstructionSet,
        terms: &[K::Value],
    ) -> Option<Result<Vec<K::Value>, Error>> {
        self.kind.own_recurrence(set, terms)
    }
}
