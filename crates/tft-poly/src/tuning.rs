//! Every number that trades one cost against another, but for those in `plan/table.rs`, which
//! `cargo xtask fit` writes. No exact result depends on them, though some choose between methods that
//! round differently, or decide when a job on integers is refused as too large.
//!
//! Each says where it comes from. "Raced" means that both sides were timed on Zen 3 with AVX2. One
//! that is "by estimate" has not been timed by itself, and `cargo xtask bench cliffs` watches over it.

#![cfg_attr(
    not(all(feature = "bigint", feature = "complex")),
    allow(dead_code, reason = "some serve one feature")
)]

// Planning

/// Operands this short take the definition on vectors. By estimate, it is done before any other
/// method could be costed.
pub const TRIVIAL_TERMS: usize = 40;

/// The same for big integers and num-bigint's product. Raced on Zen 2, digits lose to the
/// definition at 40 limbs, and win at 70.
pub const TRIVIAL_LIMBS: usize = 56;

/// By estimate, a shorter product's operands are searched sooner than its methods are costed.
pub const ALWAYS_SEARCHED: usize = 2000;

/// A floor under the layouts' costs is lowered to this, as their points may fall short of the
/// length. `tests/suite/methods.rs` checks that it hides no cheaper method.
pub const FLOOR_SHARE: f64 = 0.9;

/// Nodes of up to 2^this many elements are transformed within an L2 cache of 512 KiB.
pub const CACHED_LEVELS: u32 = 15;

/// num-bigint takes Karatsuba's method above this many limbs, as its source has it. Each level then
/// costs three halves, and by estimate a little more for the sums.
pub const BIGINT_KARATSUBA: (f64, f64) = (32.0, 1.55);

/// By estimate, a level of our own Karatsuba's method takes so many sums and copies per term, and
/// so many more.
pub const KARATSUBA_SUMS: (f64, f64) = (10.0, 40.0);

/// By estimate, reducing or carrying a big coefficient costs as much as this many pieces of it.
pub const CARRY_PIECES: f64 = 4.0;

/// Integers count as mixed where padding them all to the widest takes this many times their room.
/// By estimate, less would not repay sorting them by size.
pub const MIXED_WASTE: f64 = 1.5;

/// Mixed integers are tried in pieces of this many short operands, and of this many terms at
/// least. By estimate, the overlaps and the planning then cost little.
pub const MIXED_PIECE: (usize, usize) = (4, 256);

/// Schönhage and Strassen's recursion ends below this many limbs, where the `schonhage` table starts
/// with a small lead over num-bigint.
pub const FERMAT_LIMBS: usize = 4000;

/// Its elements have 4·2^this limbs at least. By estimate, the overheads of a butterfly on fewer
/// outweigh the smaller pointwise products.
pub const LEAST_FERMAT_TWOS: u32 = 4;

/// The nanoseconds that a correctly rounded product takes for each pair of terms by the definition, and
/// for each bit of an operand's band and each coefficient. Both were timed on Zen 5.
pub const ACCURATE_TERM: f64 = 6.0;
pub const ACCURATE_BIT: f64 = 0.2;

// Layouts

/// Lengths are rounded to this many bits after the first. Each is a node, which costs a pass over
/// both operands, and by estimate a fifth bit would save less than that.
pub const ROUNDING_BITS: u32 = 4;

/// By estimate, a further node of a short product on vectors costs more than the points it saves.
pub const MOST_NODES: u32 = 3;

/// One in this many parts of a rounding unit may be left over, for a short product. That works
/// within the unit, and needs four times its own length.
pub const LEFT_OVER: usize = 4;

/// Rows of digits that hold more than this in all have left an L2 cache of 512 KiB.
pub const CACHED_REALS: f64 = 65_536.0;

/// Digits are cut this many at a time, which stay in L1 for every node.
pub const DIGIT_STRIP: usize = 512;

/// Rows lie this much more than their length apart, so that their tiles fall in different sets of L1.
pub const ROW_GAP: usize = 72;

/// Digits are planned for norms this much above those of evenly spread ones. By estimate, all but
/// short operands of those stay within it.
pub const NORM_MARGIN: f64 = 1.12;

/// The widths of a big integer's digits: three and a bit fit in a word, and by estimate narrower
/// ones lose to primes.
pub const LIMB_DIGIT_BITS: core::ops::Range<usize> = 13..21;

/// Windows are tried at this many lengths. By estimate, longer ones only take more levels.
pub const WINDOW_SIZES: u32 = 9;

/// Below this many coefficients, shrinking windows end with the definition: a node would have two.
pub const LEAST_WINDOWED: usize = 16;

// Memory. These follow from the table in docs/products.md, which `tests/memory.rs` checks.

/// The bytes of scratch that any product may take. Gaps and alignment make it 8 MiB.
pub const FREE_SCRATCH: usize = (8 << 20) - (128 << 10);

/// The same in doubles, for a product by digits.
pub const DIGIT_SCRATCH: usize = FREE_SCRATCH / 8;

/// From this length on, a product spends time to keep within that table.
pub const LONG: usize = 1 << 17;

/// The scratch of a product over a ring's own kernel, in tenths of its length.
pub const OWN_TENTHS: usize = 4;

/// That of a product modulo primes, if they are half as wide as its output, and if not.
pub const PRIME_TENTHS: (usize, usize) = (7, 3);

/// glibc keeps 128 KiB free above its heap. The rest is for small blocks.
pub const HEAP_PADDING: usize = 144 << 10;

/// A vector gives back spare capacity past this share of its length, and this many values.
pub const SPARE_CAPACITY: (usize, usize) = (8, 256);

// Blocking, from the sizes of caches and registers

/// Windows take about this many coefficients at a time through all the primes, within L2.
pub const L2_STRIP: usize = 1 << 14;

/// This many sums, with their terms, stay in L1.
pub const L1_STRIP: usize = 1024;

/// The definition on vectors holds this many sums in AVX2's registers,
pub const LANE_BLOCK: usize = 32;

/// and takes this many sums and this many factors at a time, on a few KiB of stack.
pub const LANE_STRIP: usize = 128;

/// Work on this many words takes some tens of microseconds, and so repays waking a thread.
pub const SHARED_WORDS: usize = 1 << 15;

// Kept operands

/// With fewer factors of 2 in p − 1, a prime's transforms are too short to serve a product.
pub const MIN_TWO_ADICITY: u32 = 5;

/// By estimate, a shorter factor is not worth the planning that its transforms take.
pub const LEAST_KEPT: usize = 32;

/// By estimate, an operand over this many times as long as a factor meets it in windows.
pub const WINDOWED_RATIO: usize = 32;

/// A product with a kept factor takes two transforms of three, and all else.
pub const KEPT_SHARE: f64 = 0.72;

// The algebra

/// Up to these degrees, a product modulo a polynomial is quickest by a table of remainders: for moduli of
/// up to 28 bits, whose sums fit in a lane, for those of up to 31, and for the rest. Raced on Zen 2.
pub const TABLE_DEGREES: [usize; 3] = [80, 24, 36];

/// By estimate, long division of words is the quickest up to this many products, where each term of the
/// quotient counts for this many more.
pub const LONG_DIVISION: (usize, usize) = (2000, 12);

/// By estimate, a quotient of this few terms is taken from a residue soonest a term at a time,
pub const FEW_QUOTIENT_TERMS: usize = 3;

/// and one of up to this share of the modulus's degree by a division of its own.
pub const SHORT_QUOTIENT_RATIO: usize = 4;

/// By estimate, an operand that lacks less than this share of a planned length is best padded to it.
pub const PADDED_RATIO: usize = 8;

/// By estimate, this many terms of a recurrence of floats are stepped through as soon as they are leapt.
pub const STEPPED_TERMS: u64 = 1 << 14;

/// A recurrence of floats is stepped through for at most this many products, which take some seconds.
pub const STEPPED_PRODUCTS: u64 = 1_000_000_000;

/// Where a term is further off than that, this many are spent on seeing whether the sequence repeats.
pub const TRIAL_PRODUCTS: u64 = STEPPED_PRODUCTS / 32;

/// By estimate, a term of integers that is this many degrees along repays a search for a shorter recurrence.
pub const FAR_TERM_RATIO: u64 = 256;

/// By estimate, a shorter block of a quotient is mostly overheads.
pub const LEAST_BLOCK: usize = 128;

/// By estimate, an inverse over this many times as long as its divisor is quicker as a quotient.
pub const SHORT_DIVISOR_RATIO: usize = 8;

/// By estimate, a series of this few terms has a recurrence that is quicker at any length.
pub const SPARSE_SERIES: usize = 9;

/// By estimate, a power by its recurrence costs this many products, where that is used.
pub const RECURRENCE_PRODUCTS: f64 = 3.0;

/// By estimate, this many terms are shifted soonest by Horner's rule.
pub const SHIFTED_BY_HORNER: usize = 16;

/// By estimate, Horner's rule at a few points matches a tree until a third of its crossover.
pub const FEW_POINTS_RATIO: usize = 3;

/// Rows shorter than a vector of half words are copied a column at a time.
pub const SHORT_ROW: usize = 8;

/// By estimate, a recurrence of floats with this few weights is quickest a term at a time, and so is a
/// product of floats by this few terms.
pub const SHORT_RECURRENCE: usize = 256;

/// By estimate, a relaxed recurrence takes this many floats, or this many integers, a term at a time.
pub const RELAXED_LEAF: (usize, usize) = (64, 16);

/// A division of floats in place takes this many weights of each term by the definition. More would let
/// transforms serve divisors that decay more slowly, and would take longer.
pub const NEAR_WEIGHTS: usize = 32;

/// By estimate, a composition of floats for which Horner's rule takes this few multiplications is done
/// before one in twice the precision would be.
pub const FEW_MULTIPLICATIONS: f64 = 1e8;

/// The nanoseconds of a term of a product by the definition in twice the precision, timed on Zen 5.
pub const PRECISE_TERM: f64 = 3.0;

/// By estimate, a composition is quickest by halves if it has at most this many times the terms that
/// are wanted.
pub const COMPOSED_BY_HALVES: usize = 4;

/// By estimate, this many terms of a polynomial of integers are evaluated soonest by Horner's rule.
pub const HORNER_BLOCK: usize = 16;

/// From this exponent on, squaring takes more products than a recurrence has levels, by estimate,
/// and multiplies a float's error towards 10^−12.
pub const LARGE_EXPONENT: u64 = 1 << 10;

/// A call on integers is first tried on up to this share of its length, which adds as much to its time.
pub const REHEARSED_SHARE: usize = 32;

/// A result of fewer bits is never refused for how it grows: from a recurrence, and from any other
/// method. The slowest refusal in `tests/integers.rs` then takes about a second.
pub const NEVER_REFUSED_BITS: (f64, f64) = ((512 << 20) as f64, (4 << 20) as f64);

/// How many times its result a call on integers needs in all: by a short recurrence, and otherwise.
/// A product by Kronecker substitution holds its operands and result twice over, and at full width.
pub const WORKING_ROOM: (f64, f64) = (2.0, 8.0);

/// Less memory than this is taken for granted. Asking for it would cost short products their lead.
pub const UNCHECKED_BYTES: usize = 32 << 20;

/// By estimate, this many terms show whether a quotient of integers grows as its divisor's inverse does.
pub const QUOTIENT_SAMPLE: usize = 128;

/// By estimate, a table of this many inverses takes longer than factoring the modulus does.
pub const LONG_TABLE: usize = 1 << 16;

/// Up to which length each call's direct algorithm is the quicker. All were raced.
#[derive(Clone, Copy)]
pub struct Crossovers {
    // Recurrences, against Newton's iteration.
    pub inverse: usize,
    pub quotient: usize,
    pub exp: usize,
    pub sqrt: usize,
    pub pow: usize,
    /// Horner's rule, against building a tree and walking down it.
    pub horner: usize,
    /// The same, where the tree is built anyway.
    pub horner_beside_tree: usize,
    /// Euclid's algorithm a quotient at a time, by their total degree.
    pub euclid: usize,
    /// The same to the end, by degree, where no cofactors are wanted.
    pub plain_euclid: usize,
    /// Brent and Kung's composition, by the terms of the outer series.
    pub baby_steps: usize,
    /// Reversion by Newton's iteration, against Lagrange's formula, by the terms of the series.
    pub reversion: usize,
    /// A power of a series of this few terms takes its recurrence at any length.
    pub sparse_pow: usize,
    /// What a logarithm and an exponential count for, in products, against squaring.
    pub log_and_exp: f64,
}

#[rustfmt::skip]
impl Crossovers {
    /// Words of up to 31 bits, in a ring that transforms them itself.
    pub const HALF_WORD_FIELD: Self = Self {
        inverse: 200, quotient: 330, exp: 460, sqrt: 520, pow: 280, horner: 600,
        horner_beside_tree: 440, euclid: 64, plain_euclid: 700, baby_steps: 350,
        reversion: 220, ..Self::BIG
    };
    pub const HALF_WORDS: Self = Self {
        inverse: 240, quotient: 400, exp: 1000, sqrt: 950, pow: 700, horner: 1000,
        horner_beside_tree: 700, euclid: 64, plain_euclid: 700, baby_steps: 600,
        reversion: 500, ..Self::BIG
    };
    pub const WORD_FIELD: Self = Self {
        inverse: 48, quotient: 64, exp: 128, sqrt: 128, pow: 80, horner: 100,
        horner_beside_tree: 64, euclid: 32, plain_euclid: 250, baby_steps: 100,
        reversion: 64, ..Self::BIG
    };
    pub const WORDS: Self = Self {
        inverse: 300, quotient: 420, exp: 720, sqrt: 760, pow: 560, horner: 200,
        horner_beside_tree: 128, euclid: 32, plain_euclid: 250, baby_steps: 200,
        reversion: 128, ..Self::BIG
    };
    pub const BIG: Self = Self {
        inverse: 32, quotient: 32, exp: 48, sqrt: 48, pow: 32, horner: 64,
        horner_beside_tree: 32, euclid: 16, plain_euclid: 32, baby_steps: 300,
        reversion: 128, sparse_pow: SPARSE_SERIES, log_and_exp: 5.5,
    };
    /// A caller's ring may round without saying so, and then a logarithm that diverges would lose
    /// all digits. So powers are by squaring, unless that is four times as slow.
    pub const OTHERS: Self = Self { pow: 0, sparse_pow: 0, log_and_exp: 22.0, ..Self::BIG };
}
