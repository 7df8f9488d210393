//! What a method makes of an operand that is to serve several products.

use alloc::boxed::Box;
use alloc::vec::Vec;

use tft_rings::internal::MAX_ROWS;

/// An operand, transformed. A method takes what it can use of this, and makes the rest itself.
#[derive(Clone)]
pub enum Spectra<V> {
    /// Nothing.
    None,
    /// On the first points of the ring's own kernel.
    Own(Vec<V>),
    /// On the first points, where the kernel's words are half as wide as the values.
    Narrowed(Vec<u32>),
    /// The spectra of exact words: modulo several primes, or in digits.
    Words(WordSpectra),
    /// The spectra of reals, as one row.
    #[cfg(feature = "complex")]
    Row(Box<RowSpectra>),
}

/// A spectrum modulo each of the first primes of one family, one after another, or else those of digits.
#[derive(Clone, Default)]
pub struct WordSpectra {
    /// How many points each spectrum has.
    pub points: usize,
    pub narrow: Vec<u32>,
    pub wide: Vec<u64>,
    /// The bits that each coefficient took, if the operand was first packed into one integer.
    pub slot: Option<u64>,
    pub digits: Option<Box<DigitSpectra>>,
}

/// How words become signed digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cut {
    /// No word's magnitude is above 2^(bits − 1).
    pub bits: u32,
    pub count: usize,
}

/// The most nodes of a period. Its longest is at most 2^(this − 1) times its shortest.
pub const MAX_NODES: usize = 4;

/// The sum of the squares of the digits, by node and row.
pub type Energies = [[f64; MAX_ROWS]; MAX_NODES];

/// The spectra of an operand's rows of reals.
#[derive(Clone)]
pub struct RowSpectra {
    pub period: usize,
    pub values: Vec<f64>,
    /// How many values lie before the first row.
    pub skip: usize,
    pub energies: Energies,
}

/// The spectra of an operand's rows of digits.
#[derive(Clone)]
pub struct DigitSpectra {
    pub cut: Cut,
    pub rows: RowSpectra,
}

impl Cut {
    /// The bits of each digit.
    pub fn width(self) -> u32 {
        self.bits.div_ceil(self.count as u32).max(2)
    }

    /// No digit's magnitude is above this.
    pub fn largest(self) -> f64 {
        (1_i64 << (self.width() - 1)) as f64
    }

    /// The cut into one more digit.
    pub fn finer(self) -> Self {
        Self { count: self.count + 1, ..self }
    }
}

impl DigitSpectra {
    pub fn serves(&self, cut: Cut, period: usize) -> bool {
        (self.cut, self.rows.period) == (cut, period)
    }
}

impl RowSpectra {
    pub fn rows(&self) -> &[f64] {
        &self.values[self.skip..]
    }
}

impl WordSpectra {
    pub const NONE: &Self =
        &Self { points: 0, narrow: Vec::new(), wide: Vec::new(), slot: None, digits: None };

    pub fn digits(&self) -> Option<&DigitSpectra> {
        self.digits.as_deref()
    }

    /// The spectra that serve a product in this slot.
    pub fn in_slot(&self, slot: Option<u64>) -> &Self {
        if slot == self.slot { self } else { Self::NONE }
    }
}

impl<V> Spectra<V> {
    /// The bytes that the transformed values take.
    pub(crate) fn bytes(&self) -> usize {
        let WordSpectra { narrow, wide, digits, .. } = self.words();
        let rows = digits.as_ref().map_or(0, |digits| size_of_val(digits.rows.rows()));
        size_of_val(self.own())
            + size_of_val(self.narrowed())
            + size_of_val(&narrow[..])
            + size_of_val(&wide[..])
            + rows
    }

    pub(crate) fn own(&self) -> &[V] {
        if let Self::Own(spectrum) = self { spectrum } else { &[] }
    }

    pub(crate) fn narrowed(&self) -> &[u32] {
        if let Self::Narrowed(spectrum) = self { spectrum } else { &[] }
    }

    pub(crate) fn words(&self) -> &WordSpectra {
        if let Self::Words(spectra) = self { spectra } else { WordSpectra::NONE }
    }

    #[cfg(feature = "complex")]
    pub(crate) fn row(&self) -> Option<&RowSpectra> {
        if let Self::Row(spectra) = self { Some(spectra) } else { None }
    }
}
