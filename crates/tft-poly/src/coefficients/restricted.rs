//! A choice of instruction set for the kinds of coefficient that hold nothing themselves.

use tft_rings::InstructionSet;
use tft_rings::internal::checked_set;

use super::traits::{Coefficients, Sealed};
use crate::RingError;
use crate::processor::Processor;
use crate::setting::Setting;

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

    #[inline]
    fn product_setting(&self) -> Setting<'_, K::ProductKind> {
        Setting { processor: Processor::serial(self.ceiling), ..self.kind.product_setting() }
    }
}
