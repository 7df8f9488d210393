//! Operands that wait for a later walk: as spectra while an allowance of memory lasts, and then as coefficients.
//!
//! Through several primes, a spectrum is many times its coefficients, and a tree has some on each level.

use alloc::vec::Vec;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::coefficients::Kind;
use crate::error::Result;
use crate::product::sums::{Role, Summand, Summer};

/// The bytes that one call's spectra may yet take beyond their coefficients.
pub struct Allowance(AtomicUsize);

impl Allowance {
    pub fn new(bytes: usize) -> Self {
        Self(bytes.into())
    }

    /// Takes so many bytes, if they are left. Two threads that claim at once may be charged as one, which costs only memory.
    pub fn claim(&self, bytes: usize) -> bool {
        let left = self.0.load(Relaxed).checked_sub(bytes);
        left.inspect(|&left| self.0.store(left, Relaxed)).is_some()
    }
}

/// How many more bytes the spectra of two polynomials take than their coefficients.
pub fn surplus<V>(summands: &[Summand<V>; 2], coefficients: &[Vec<V>; 2]) -> usize {
    let spectra: usize = summands.iter().map(Summand::spectra_bytes).sum();
    spectra.saturating_sub(coefficients.iter().map(|f| size_of_val(&f[..])).sum())
}

/// Two polynomials, for one summer.
pub enum Retained<V> {
    Summands([Summand<V>; 2]),
    Coefficients([Vec<V>; 2]),
}

impl<V> Retained<V> {
    /// Keeps the summands, unless that is more than is left of an allowance.
    pub fn new(
        summands: [Summand<V>; 2],
        coefficients: [Vec<V>; 2],
        allowance: Option<&Allowance>,
    ) -> Self {
        if allowance.is_none_or(|allowance| allowance.claim(surplus(&summands, &coefficients))) {
            Self::Summands(summands)
        } else {
            Self::Coefficients(coefficients)
        }
    }

    /// Calls `work` with the summands, which are made anew unless they were kept.
    pub fn with_summands<K: Kind<Value = V> + ?Sized, T>(
        &self,
        summer: Summer<K>,
        work: impl FnOnce(&[Summand<V>; 2]) -> Result<T>,
    ) -> Result<T> {
        match self {
            Self::Summands(summands) => work(summands),
            Self::Coefficients([f, g]) => work(&summer.summands([f, g], Role::Polynomial)?),
        }
    }
}
