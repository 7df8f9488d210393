//! Where the algebra changes from one method to another.

use tft_core::internal::Elements;
use tft_rings::internal::HALF_WORD;

use super::SHORT_RECURRENCE;

/// A ring counts as transforming its own values if it does so for products of this length.
const OWN_PRODUCT: usize = 1 << 11;

/// Up to which size each call's direct method is the quicker. A test can force either side of each.
///
/// Those for words were raced. Those for flat limbs and for binary fields are estimates.
#[derive(Clone, Copy, Debug)]
pub struct Crossovers {
    /// The terms of an inverse by its recurrence, against Newton's iteration.
    pub inverse: usize,
    /// The terms of a quotient by its recurrence, against Newton's iteration.
    pub quotient: usize,
    /// The terms of an exponential by its recurrence, against Newton's iteration.
    pub exp: usize,
    /// The terms of a square root by its recurrence, against Newton's iteration.
    pub sqrt: usize,
    /// The terms of a power by its recurrence, against a logarithm and an exponential.
    pub pow: usize,
    /// The terms that Horner's rule evaluates, against building a tree and walking down it.
    pub horner: usize,
    /// The terms that Horner's rule evaluates, against walking down a tree that is built anyway.
    pub horner_beside_tree: usize,
    /// The total degree of the quotients that Euclid's algorithm takes one at a time, against the half-gcd.
    pub euclid: usize,
    /// The degree from which Euclid's algorithm runs to its end, where no cofactors are wanted.
    pub plain_euclid: usize,
    /// The terms of an outer series for Brent and Kung's composition, against Kinoshita and Li's.
    pub baby_steps: usize,
    /// The terms of a series that is reverted by Newton's iteration, against Lagrange's formula.
    pub reversion: usize,
    /// A power of a series of this few terms takes its recurrence at any length.
    pub sparse_pow: usize,
    /// What a logarithm and an exponential count for, in products, against squaring.
    pub log_and_exp: f64,
    /// The degree of a modulus for a table of remainders, against products by its inverse.
    pub table: usize,
    /// The degree of a modulus for a table of remainders, where the table's sums fit in a lane.
    pub lane_table: usize,
    /// The degree of a modulus, times the limbs of a residue and their overhead, for long division on flat limbs.
    pub flat_modulus: usize,
    /// The terms of the shorter of a divisor and a quotient, times the limbs of a residue and their overhead, for long
    /// division on flat limbs.
    pub flat_division: usize,
    /// A series of this few terms has a recurrence that is quicker at any length.
    pub sparse_series: usize,
    /// The products of a long division of words, against Newton's iteration.
    pub long_division: usize,
    /// The terms that Horner's rule shifts, against products.
    pub shift: usize,
    /// A composition is by halves if it has at most this many times the terms that are wanted.
    pub halves_ratio: usize,
    /// The weights of a recurrence of floats that is solved a term at a time, against the relaxed method.
    pub relaxed_floats: usize,
    /// The weights of a recurrence of integers that is solved a term at a time, against the relaxed method.
    pub relaxed_integers: usize,
    /// The terms of a sequence of floats that are stepped through, against Bostan and Mori's method.
    pub stepped_terms: u64,
    /// The multiplications of the textbook's composition or reversion of floats, against the fast methods.
    pub float_composition: f64,
}

#[rustfmt::skip]
impl Crossovers {
    /// For words of up to 31 bits, in a ring that transforms them itself.
    pub const HALF_WORD_FIELD: Self = Self {
        inverse: 200, quotient: 330, exp: 460, sqrt: 520, pow: 280, horner: 600,
        horner_beside_tree: 440, euclid: 64, plain_euclid: 700, baby_steps: 350,
        reversion: 220, table: 24, ..Self::BIG
    };
    /// For words of up to 31 bits whose products go through other primes, or digits.
    pub const HALF_WORDS: Self = Self {
        inverse: 280, quotient: 540, exp: 800, sqrt: 800, pow: 800, horner: 1000,
        horner_beside_tree: 700, euclid: 64, plain_euclid: 700, baby_steps: 600,
        reversion: 500, table: 24, ..Self::BIG
    };
    /// For wider words, in a ring that transforms them itself.
    pub const WORD_FIELD: Self = Self {
        inverse: 48, quotient: 64, exp: 128, sqrt: 128, pow: 80, horner: 100,
        horner_beside_tree: 64, euclid: 32, plain_euclid: 250, baby_steps: 100,
        reversion: 64, ..Self::BIG
    };
    /// For wider words whose products go through other primes, or digits.
    pub const WORDS: Self = Self {
        inverse: 160, quotient: 200, exp: 340, sqrt: 380, pow: 360, horner: 200,
        horner_beside_tree: 128, euclid: 32, plain_euclid: 250, baby_steps: 200,
        reversion: 128, ..Self::BIG
    };
    /// For binary fields. These are estimates.
    pub const BINARY: Self = Self {
        inverse: 100, quotient: 160, horner: 400, horner_beside_tree: 250, euclid: 48,
        plain_euclid: 500, ..Self::BIG
    };
    /// For residues on the heap, whose short jobs are done on flat limbs.
    pub const FLAT: Self = Self { euclid: 48, plain_euclid: 200, ..Self::BIG };
    /// For other residues of several words.
    pub const BIG: Self = Self {
        inverse: 32, quotient: 32, exp: 48, sqrt: 48, pow: 32, horner: 64,
        horner_beside_tree: 32, euclid: 16, plain_euclid: 32, baby_steps: 300,
        reversion: 128, sparse_pow: 9, log_and_exp: 5.5, table: 36, lane_table: 80,
        flat_modulus: 210, flat_division: 500, sparse_series: 9, long_division: 2000, shift: 16, halves_ratio: 4,
        relaxed_floats: SHORT_RECURRENCE, relaxed_integers: 16, stepped_terms: 1 << 14,
        float_composition: 1e4,
    };
    /// For all other values. A caller's ring may round without saying so, and then a logarithm that diverges
    /// would lose all digits. So powers are by squaring, unless that is four times as slow.
    pub const OTHERS: Self = Self { pow: 0, sparse_pow: 0, log_and_exp: 22.0, ..Self::BIG };
}

impl Crossovers {
    /// The crossovers of a ring with these elements, which transforms them itself for products of up to this length.
    #[inline]
    pub(crate) fn of<V>(elements: &Elements<V>, longest_own_product: usize) -> &'static Self {
        let of_words = |m: u64| match (m <= HALF_WORD, longest_own_product >= OWN_PRODUCT) {
            (true, true) => &Self::HALF_WORD_FIELD,
            (true, false) => &Self::HALF_WORDS,
            (false, true) => &Self::WORD_FIELD,
            (false, false) => &Self::WORDS,
        };
        match *elements {
            Elements::Narrow(m, _) => of_words(m.into()),
            Elements::Wide(m, _) => of_words(m),
            Elements::Limbs(lift) if lift.modulus_limbs().is_some() => &Self::FLAT,
            Elements::Limbs(_) => &Self::BIG,
            Elements::Singles(_) | Elements::Doubles(_) | Elements::Opaque => &Self::OTHERS,
        }
    }
}
