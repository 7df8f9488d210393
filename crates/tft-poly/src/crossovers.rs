//! Every crossover between methods.
//!
//! Each is fitted to the lengths at which the two methods took the same time, for balanced operands
//! and for 10,000 terms by a few, with the IFMA, AVX2 and portable kernels of one Zen 4 core.

#![allow(dead_code, reason = "each feature uses its own")]

use tft_core::internal::Shape;
use tft_rings::InstructionSet;

/// How many direct terms take as long as a ring's transforms on `cover` elements.
#[inline]
pub fn direct_terms(shape: &Shape, cover: usize) -> usize {
    let per_element = if shape.min_node == 1 { 8 } else { 16 };
    cover.saturating_add(shape.min_node).saturating_mul(per_element)
}

/// [`direct_terms`] for a product through `primes` primes, `kept` of whose fields are made already, against
/// terms taken one word at a time.
pub fn crt_terms(len: usize, primes: usize, kept: usize) -> usize {
    let per_value = match InstructionSet::best() {
        InstructionSet::Avx512Ifma => 3,
        InstructionSet::Portable => 23,
        _ => 7,
    };
    len.saturating_mul(per_value * primes)
        .saturating_add(200 * primes + 3500 * primes.saturating_sub(kept))
}

/// The same for `Reals`.
pub fn real_terms(len: usize) -> usize {
    len.saturating_add(600).saturating_mul(14)
}

/// Whether num-bigint multiplies this many limbs sooner.
#[inline]
pub fn suits_num_bigint(short: usize, long: usize) -> bool {
    let is_within =
        |(limbs, area): (usize, usize)| short.saturating_sub(limbs).saturating_mul(long) < area;
    let least = (32, 22_000);
    is_within(least)
        || is_within(match InstructionSet::best() {
            InstructionSet::Avx512Ifma => least,
            InstructionSet::Portable => (130, 400_000),
            _ => (42, 47_000),
        })
}

/// Schönhage and Strassen's recursion ends when the shorter operand has fewer limbs than this.
pub const FERMAT_LIMBS: usize = 4000;

/// For `Integers`, in products of limbs: the overhead of one product of coefficients.
pub const BIGINT_TERM_COST: f64 = 100.0;

/// For `Integers`, in products of limbs: the cost of each limb of a packed product.
pub const PACKED_LIMB_COST: f64 = 30.0;
