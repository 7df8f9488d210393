//! Operands that wait for a later walk: as spectra while an allowance of memory lasts, and then as coefficients.
//!
//! Through several primes, a spectrum is many times its coefficients, and a tree has some on each level.

use alloc::vec::Vec;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::error::Result;
use crate::product::sums::Summand;
use crate::tuning::HELD_OPERANDS;

/// The bytes that one call's spectra may yet take.
pub struct Allowance(AtomicUsize);

impl Allowance {
    /// So many bytes, less what a call on these `values` holds in any case.
    pub fn new<V>(bytes: usize, values: &[V]) -> Self {
        Self(bytes.saturating_sub(size_of_val(values).saturating_mul(HELD_OPERANDS)).into())
    }

    /// Takes so many bytes, if they are left. Two threads that claim at once may be charged as one, which costs only memory.
    pub fn claim(&self, bytes: usize) -> bool {
        let left = self.0.load(Relaxed).checked_sub(bytes);
        left.inspect(|&left| self.0.store(left, Relaxed)).is_some()
    }
}

/// The bytes that the spectra of two summands take.
pub fn spectra_bytes<V>(summands: &[Summand<V>; 2]) -> usize {
    summands.iter().map(Summand::spectra_bytes).sum()
}

/// Two summands, or the `N` polynomials that they can be made from.
#[allow(clippy::large_enum_variant, reason = "most are summands, which a box would only slow")]
pub enum Retained<V, const N: usize> {
    Summands([Summand<V>; 2]),
    Source([Vec<V>; N]),
}

impl<V, const N: usize> Retained<V, N> {
    /// Keeps the summands, unless they exceed their `source` by more than is left of an allowance.
    pub fn new(
        summands: [Summand<V>; 2],
        source: [Vec<V>; N],
        allowance: Option<&Allowance>,
    ) -> Self {
        let least = source.iter().map(|f| size_of_val(&f[..])).sum();
        let surplus = spectra_bytes(&summands).saturating_sub(least);
        if allowance.is_none_or(|allowance| allowance.claim(surplus)) {
            Self::Summands(summands)
        } else {
            Self::Source(source)
        }
    }

    /// Calls `work` with the summands, which `remake` gives unless they were kept.
    pub fn with_summands<T>(
        &self,
        remake: impl FnOnce(&[Vec<V>; N]) -> Result<[Summand<V>; 2]>,
        work: impl FnOnce(&[Summand<V>; 2]) -> Result<T>,
    ) -> Result<T> {
        match self {
            Self::Summands(summands) => work(summands),
            Self::Source(source) => work(&remake(source)?),
        }
    }
}
