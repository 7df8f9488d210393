//! Arithmetic in characteristic 2: polynomials over GF(2) that are packed in words, and the fields GF(2^k).

#![allow(missing_docs, reason = "only the hidden `internal` module shows these")]

mod additive;
mod basis;
mod blocks;
mod field;
#[cfg(test)]
mod tests;

use tft_core::internal::Kernel;

use crate::InstructionSet;
use crate::slices::Loops;
use crate::vector::carryless::*;
pub use additive::{LEAST_NODE, point_product, twiddle};
pub use basis::{from_novel_basis, to_novel_basis};
pub use blocks::CARRYLESS_STEP;
pub use field::BinaryModulus;

/// The bulk arithmetic of one form of carry-less lanes. As a [`Kernel`] it is that of the additive transform over
/// GF(2^64), for lengths that are multiples of [`LEAST_NODE`]. Within each run of so many, values are in an order of
/// the kernel's own.
pub trait CarrylessKernel: Kernel<u64> + Sync {
    /// Multiplies each value of GF(2^64) by its own factor, or else by itself.
    fn multiply_values(&self, x: &mut [u64], factors: Option<&[u64]>);

    /// Adds c·y to x in GF(2^64), as far as both go.
    fn add_multiple(&self, x: &mut [u64], y: &[u32], c: u64);

    /// Adds a product of packed polynomials, in quadratic time, to as many words as both have.
    fn add_product(&self, sum: &mut [u64], long: &[u64], short: &[u64]);

    /// The product of two elements of a field.
    fn field_product(&self, field: &BinaryModulus, x: u64, y: u64) -> u64;

    /// Calls `work` with the loops of a field.
    fn with_loops(&self, field: BinaryModulus, work: &mut dyn FnMut(&dyn Loops<u64>));

    /// About how many times as long as on VPCLMULQDQ its work takes.
    fn slowness(&self) -> f64;
}

/// The one implementation, over any lanes.
struct OnLanes<L>(L);

impl<L: CarrylessLanes> CarrylessKernel for OnLanes<L> {
    fn multiply_values(&self, x: &mut [u64], factors: Option<&[u64]>) {
        additive::multiply_values(self.0, x, factors);
    }

    fn add_multiple(&self, x: &mut [u64], y: &[u32], c: u64) {
        additive::add_multiple(self.0, x, y, c);
    }

    fn add_product(&self, sum: &mut [u64], long: &[u64], short: &[u64]) {
        blocks::add_product(self.0, sum, long, short);
    }

    fn field_product(&self, field: &BinaryModulus, x: u64, y: u64) -> u64 {
        field::product(self.0, field, x, y)
    }

    fn with_loops(&self, field: BinaryModulus, work: &mut dyn FnMut(&dyn Loops<u64>)) {
        field::with_loops(self.0, field, work);
    }

    fn slowness(&self) -> f64 {
        if core::any::TypeId::of::<L>() == core::any::TypeId::of::<PortablePairs>() {
            20.0
        } else {
            4.0 / L::WORDS as f64
        }
    }
}

/// Calls `work` with the best kernel that needs no more than `ceiling`.
#[allow(unused_variables, reason = "some targets have the portable lanes only")]
#[inline]
pub fn with_carryless<T>(
    ceiling: InstructionSet,
    work: impl FnOnce(&dyn CarrylessKernel) -> T,
) -> T {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if let Some(lanes) = Vpclmul::within(ceiling) {
        return work(&OnLanes(lanes));
    } else if let Some(lanes) = Pclmul::within(ceiling) {
        return work(&OnLanes(lanes));
    }
    #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
    if let Some(lanes) = Pmull::within(ceiling) {
        return work(&OnLanes(lanes));
    }
    work(&OnLanes(PortablePairs))
}
