//! Coefficients of several words, whatever holds them.

use alloc::vec::Vec;

use tft_core::internal::Storage;

use crate::error::Result;
use crate::job::{Job, Lengths};
use crate::plan::costs::OtherCosts;
use crate::spectra::WordSpectra;

/// An operand whose coefficients are integers.
#[derive(Clone, Copy)]
pub struct Bigs<'a> {
    pub len: usize,
    /// No magnitude has more bits than this.
    pub bits: u64,
    /// Writes a coefficient's magnitude to zeros that hold it, and tells whether it is negative.
    pub read: &'a dyn Fn(usize, &mut [u64]) -> bool,
}

impl Job<Bigs<'_>> {
    pub(crate) fn counts(self) -> Job<usize> {
        self.map(|operand| operand.len)
    }
}

/// Takes the next coefficient of a product: whether it is negative, and limbs of its magnitude.
pub type Emit<'a> = &'a mut dyn FnMut(bool, &mut [u64]);

/// Replaces an integer by its residue.
pub type Reduce<'a> = &'a dyn Fn(&mut [u64]);

/// Where the coefficients of a product go.
pub struct Output<'a> {
    pub emit: Emit<'a>,
    /// The bits of a modulus, if any integer that is congruent to a coefficient will do.
    pub modulus: Option<(u64, Reduce<'a>)>,
}

/// The width that holds any coefficient of the product, with its sign.
pub fn slot_bits(job: Lengths, [a, b]: [u64; 2]) -> u64 {
    a + b + u64::from(job.short().next_power_of_two().ilog2()) + 1
}

/// What the coefficients of a product are made into.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Made {
    #[cfg_attr(not(feature = "bigint"), allow(dead_code, reason = "they need num-bigint"))]
    Integers,
    Floats,
    /// Residues as wide as the operands'.
    Elements(Storage),
}

/// A product of big coefficients, before its packing is chosen.
#[derive(Clone, Copy)]
pub struct BigJob<'a> {
    pub job: Lengths,
    /// The most bits in a coefficient of each operand.
    pub bits: [u64; 2],
    pub made: Made,
    /// What is kept of `b`.
    pub spectra: &'a WordSpectra,
}

impl BigJob<'_> {
    /// How many coefficients are read from `b`.
    pub(super) fn own_b(&self) -> usize {
        if self.job.is_square { 0 } else { self.job.b }
    }

    /// The cost of making a coefficient from an integer of so many bits.
    pub(super) fn making(&self, costs: &OtherCosts, bits: u64) -> f64 {
        let [limbs, modulus] = [bits, self.bits[0]].map(|bits| bits.div_ceil(64) as f64);
        let on_heap = |limbs: f64| if limbs > 1.0 { costs.allocation } else { 0.0 };
        costs.coefficient_limb * limbs
            + match self.made {
                Made::Integers => on_heap(limbs),
                Made::Floats => 0.0,
                Made::Elements(Storage::Inline) => costs.division_row * (limbs - modulus + 1.0),
                Made::Elements(Storage::Heap) => {
                    on_heap(modulus)
                        + (costs.division_row + costs.limb_term * modulus) * (limbs - modulus + 1.0)
                }
                Made::Elements(Storage::Fermat) => {
                    costs.fermat_product / 2.0 + 2.0 * costs.ring_limb * limbs
                }
            }
    }
}

/// Zeros that hold this many bits.
pub fn zero_limbs(bits: u64) -> Result<Vec<u64>> {
    crate::buffers::zeroed(usize::try_from(bits.div_ceil(64)).unwrap_or(usize::MAX))
}

/// Sets x to !x + carry if `flip`, or else to x + carry.
#[inline]
pub fn flip_and_add(limbs: &mut [u64], flip: bool, mut carry: bool) {
    let mask = u64::from(flip).wrapping_neg();
    for limb in limbs {
        (*limb, carry) = (*limb ^ mask).overflowing_add(carry.into());
    }
}

/// Turns the low `bits` bits of `limbs`, in two's complement, into the magnitude of their value
/// plus `carry`, and tells whether the value is negative.
#[inline]
pub fn to_magnitude(limbs: &mut [u64], bits: u64, carry: bool) -> bool {
    let top = &mut limbs[limbs.len() - 1];
    let unused = bits.wrapping_neg() % 64;
    let extended = (*top << unused).cast_signed() >> unused;
    *top = extended.cast_unsigned();
    let is_negative = extended < 0;
    flip_and_add(limbs, is_negative, is_negative != carry);
    is_negative
}
