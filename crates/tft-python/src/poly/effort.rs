//! How much of a call threads can share, as the length of a product that has as much. These decide only whether
//! threads are started.

/// With a shorter operand, a product or a division is one pass over the other.
const FEW_TERMS: usize = 64;

/// A sum, or another single pass over the terms.
pub const LINEAR: usize = 0;

pub fn product<T>(a: &[T], b: &[T]) -> usize {
    if a.len().min(b.len()) < FEW_TERMS { LINEAR } else { a.len() + b.len() }
}

pub fn division<T>(a: &[T], b: &[T]) -> usize {
    product(a.get(b.len()..).unwrap_or_default(), b)
}

pub fn gcd<T>(a: &[T], b: &[T]) -> usize {
    4 * a.len().min(b.len())
}

/// A product tree over so many points, or a composition to so many terms.
pub fn tree(len: usize) -> usize {
    len.saturating_mul(16)
}

pub fn factoring<T>(f: &[T]) -> usize {
    f.len().saturating_mul(128)
}

/// The power f^e, for the limbs of e.
pub fn power<T>(f: &[T], e: &[u64]) -> usize {
    let e = if let [e] = *e { usize::try_from(e).unwrap_or(usize::MAX) } else { e.len() };
    f.len().saturating_sub(1).saturating_mul(e)
}
