//! What a method makes of an operand that is to serve several products.

use alloc::vec::Vec;

/// An operand, transformed. A method takes what it can use of this, and makes the rest itself.
#[derive(Clone)]
pub enum Spectra<V> {
    /// Nothing.
    None,
    /// On the first points of the ring's own kernel.
    Own(Vec<V>),
    /// The same, where the kernel's words are half as wide as the values.
    Narrowed(Vec<u32>),
    /// Modulo several primes.
    Primes(PrimeSpectra),
    /// Of reals, modulo x^L + 1 for each set bit L of twice the length, largest first.
    #[cfg(feature = "complex")]
    Halved(Vec<num_complex::Complex<f64>>),
}

/// A spectrum modulo each of the first primes of one family, one after another.
#[derive(Clone, Default)]
pub struct PrimeSpectra {
    /// How many each has.
    pub points: usize,
    pub narrow: Vec<u32>,
    pub wide: Vec<u64>,
    /// The bits that each coefficient took, if the operand was first packed into one integer.
    pub slot: Option<u64>,
}

impl PrimeSpectra {
    pub const NONE: &Self = &Self { points: 0, narrow: Vec::new(), wide: Vec::new(), slot: None };

    /// Those that serve a product in this slot.
    pub fn in_slot(&self, slot: Option<u64>) -> &Self {
        if slot == self.slot { self } else { Self::NONE }
    }
}

impl<V> Spectra<V> {
    pub(crate) fn own(&self) -> &[V] {
        if let Self::Own(spectrum) = self { spectrum } else { &[] }
    }

    pub(crate) fn narrowed(&self) -> &[u32] {
        if let Self::Narrowed(spectrum) = self { spectrum } else { &[] }
    }

    pub(crate) fn primes(&self) -> &PrimeSpectra {
        if let Self::Primes(spectra) = self { spectra } else { PrimeSpectra::NONE }
    }

    #[cfg(feature = "complex")]
    pub(crate) fn halved(&self) -> &[num_complex::Complex<f64>] {
        if let Self::Halved(spectra) = self { spectra } else { &[] }
    }
}
