//! Every measured crossover between methods. `cargo xtask bench crossover` times both sides.

#![allow(dead_code, reason = "each feature uses its own")]

use tft_core::internal::Shape;
use tft_rings::InstructionSet;

/// A ring's transforms cost as much as this many direct terms per element that they cover.
pub fn direct_terms(shape: &Shape) -> usize {
    match shape.min_node {
        1 => 6,
        _ => 24,
    }
}

/// The same for products through other primes, against terms taken one word at a time.
pub fn crt_is_slower(terms: usize, len: usize, primes: usize) -> bool {
    let (per_value, per_prime) = match InstructionSet::best() {
        InstructionSet::Avx512Ifma => (8, 3000),
        InstructionSet::Portable => (50, 4000),
        _ => (16, 4000),
    };
    terms <= primes.saturating_mul(len.saturating_mul(per_value).saturating_add(per_prime))
}

/// The same for `Reals`.
pub const REAL_DIRECT_TERMS: usize = 24;

/// Operands shorter than this are multiplied directly, in a ring with too few roots.
pub const KARATSUBA_LEN: usize = 12;

/// num-bigint is faster while the shorter operand has fewer limbs than this.
pub fn biguint_limbs() -> u64 {
    match InstructionSet::best() {
        InstructionSet::Avx512Ifma => MIN_BIGUINT_LIMBS,
        InstructionSet::Portable => 1500,
        _ => 300,
    }
}

/// The least value of [`biguint_limbs`].
pub const MIN_BIGUINT_LIMBS: u64 = 160;

/// Schönhage and Strassen's recursion ends when the shorter operand has fewer limbs than this.
pub const FERMAT_LIMBS: usize = 1000;

/// For `Integers`, in products of limbs: the overhead of one product of coefficients.
pub const BIGINT_TERM_COST: f64 = 100.0;

/// For `Integers`, in products of limbs: the cost of each limb of a packed product.
pub const PACKED_LIMB_COST: f64 = 60.0;

/// A pass over fewer words than this stays on one thread.
pub const SHARED_WORDS: usize = 1 << 15;
