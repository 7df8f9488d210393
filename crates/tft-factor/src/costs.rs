//! What each step costs, in products modulo a polynomial of degree n. No result depends on these.

/// Up to this many roots are divided out one at a time, each up to this many times.
pub const DIVIDED_OUT: (usize, usize) = (7, 20);

/// Up to this many points for each root, trying them all is the quickest.
pub const POINTS_PER_ROOT: u64 = 6;

/// Graeffe's method serves from this degree on, if it needs no more than so many points for each root.
pub const GRAEFFE: (usize, u64) = (12, 64);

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

/// Applying one. The last term is for its product of matrices.
pub fn composition(n: usize) -> usize {
    2 + n.isqrt() / 6 + n / 250
}
