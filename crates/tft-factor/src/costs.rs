//! What each step costs, in products modulo a polynomial of degree n. No result depends on these.

/// Up to this many roots are divided out one at a time.
pub const FEW_ROOTS: usize = 7;

/// A root is divided out one factor at a time up to this multiplicity.
pub const LOW_MULTIPLICITY: usize = 20;

/// Up to this many points for each root, trying them all is the quickest.
pub const POINTS_PER_ROOT: u64 = 6;

/// Graeffe's method serves from this degree on.
pub const GRAEFFE_DEGREE: usize = 12;

/// Graeffe's method serves if it needs no more than this many points for each root.
pub const GRAEFFE_POINTS_PER_ROOT: u64 = 64;

/// This many residues are multiplied in one call. That gives threads enough to share, and holds few at once.
pub const FACTORS_AT_ONCE: usize = 32;

/// A gcd of two residues.
pub fn gcd(n: usize) -> usize {
    4 + n.isqrt() / 3
}

/// Taking a residue to a power of so many bits.
pub fn power(bits: usize) -> usize {
    bits + bits / 8 - 1
}

/// Making a `Substitution`.
pub fn substitution(n: usize) -> usize {
    5 * n.isqrt() / 2
}

/// Applying a `Substitution`. The last term is for its product of matrices.
pub fn composition(n: usize) -> usize {
    2 + n.isqrt() / 6 + n / 250
}
