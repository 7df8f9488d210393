//! The numbers in this crate that trade one cost against another, but for those in `plan/table.rs`, which
//! `cargo xtask fit` writes. No exact result depends on them, though some choose between methods that
//! round differently, or decide when a job on integers is refused as too large.
//!
//! Each says where it comes from. "Raced" means that both sides were timed on Zen 3 with AVX2. One
//! that is "by estimate" has not been timed by itself.

#![cfg_attr(
    not(all(feature = "bigint", feature = "complex")),
    allow(dead_code, reason = "some serve one feature")
)]

mod crossovers;

pub use crossovers::Crossovers;

// Planning

/// Operands this short take the definition on vectors. By estimate, it is done before any other
/// method could be costed.
pub const TRIVIAL_TERMS: usize = 40;

/// Whole words take the definition at once, if it multiplies this few pairs of them. Raced on 10 bits, where
/// the definition on vectors is soonest its rival.
pub const TRIVIAL_PAIRS: usize = 200;

/// Words of up to 30 bits take the definition on vectors at once, if it multiplies this few pairs of them. Raced.
pub const TRIVIAL_LANE_PAIRS: usize = 70 * 70;

/// Wider words take the definition at once, if it multiplies this few pairs of them. Raced.
pub const TRIVIAL_WIDE_PAIRS: usize = 45 * 45;

/// By estimate, the definition on vectors may lose if an operand has fewer terms than this, so that is planned.
pub const LEAST_LANE_TERMS: usize = 12;

/// Timed on Zen 3, a term on vectors of doubles costs this many on lanes of 64 bits.
pub const FUSED_TERM_RATIO: f64 = 2.7;

/// Timed on Zen 3, reducing a sum from vectors of doubles costs this many reductions of the definition.
pub const FUSED_OUTPUT_RATIO: f64 = 1.4;

/// With AVX2, this many lanes of doubles are idle at the ends of each row.
pub const FUSED_IDLE_LANES: f64 = 8.0;

/// Two residues share a word only if each coefficient has at most this many bits. Three wider slots are too
/// much for one row of digits.
pub const WIDEST_PAIRED_SLOT: u32 = 15;

/// By estimate, pairing residues and parting their product costs this many readings of each coefficient.
pub const PAIRING_PASSES: f64 = 2.0;

/// Big integers of this few limbs take num-bigint's product at once. Raced on Zen 2, digits lose to the
/// definition at 40 limbs, and win at 70.
pub const TRIVIAL_LIMBS: usize = 56;

/// By estimate, a shorter product's operands are searched sooner than its methods are costed.
pub const ALWAYS_SEARCHED: usize = 2000;

/// A floor under the layouts' costs is lowered to this, as their points may fall short of the
/// length. `tests/suite/methods.rs` checks that it hides no cheaper method.
pub const FLOOR_SHARE: f64 = 0.9;

/// Nodes of up to 2^this many elements are transformed within an L2 cache of 512 KiB.
pub const CACHED_LEVELS: u32 = 15;

/// num-bigint takes Karatsuba's method above this many limbs, as its source has it.
pub const BIGINT_KARATSUBA_LIMBS: f64 = 32.0;

/// Each level of num-bigint's Karatsuba's method costs three halves, and by estimate a little more for the sums.
pub const BIGINT_KARATSUBA_GROWTH: f64 = 1.55;

/// By estimate, a level of our own Karatsuba's method takes this many sums and copies for each term.
pub const KARATSUBA_SUMS_PER_TERM: f64 = 10.0;

/// By estimate, a level of our own Karatsuba's method has overheads worth this many sums.
pub const KARATSUBA_OVERHEAD: f64 = 40.0;

/// By estimate, reducing or carrying a big coefficient costs as much as this many pieces of it.
pub const CARRY_PIECES: f64 = 4.0;

/// By estimate, a product of two coefficients on flat limbs has overheads worth this many products of limbs.
pub const FLAT_PAIR_TERMS: f64 = 3.0;

/// Integers count as mixed where padding them all to the widest takes this many times their room.
/// By estimate, less would not repay sorting them by size.
pub const MIXED_WASTE: f64 = 1.5;

/// Mixed integers are tried in pieces of this many short operands. By estimate, the overlaps then cost little.
pub const MIXED_PIECE_RATIO: usize = 4;

/// A piece of mixed integers has this many terms at least. By estimate, its planning then costs little.
pub const LEAST_MIXED_PIECE: usize = 256;

/// Schönhage and Strassen's recursion ends below this many limbs, where the `schonhage` table starts
/// with a small lead over num-bigint.
pub const FERMAT_LIMBS: usize = 4000;

/// The elements of Schönhage and Strassen's ring have 4·2^this limbs at least. By estimate, the overheads of a butterfly on fewer
/// outweigh the smaller pointwise products.
pub const LEAST_FERMAT_TWOS: u32 = 4;

/// By estimate, the nanoseconds that a correctly rounded product takes for each pair of terms by the definition.
pub const ACCURATE_TERM: f64 = 6.0;

/// By estimate, the nanoseconds that a correctly rounded product takes for each coefficient and each bit of an
/// operand's band.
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

/// The bytes of scratch that any product may take. Gaps and alignment make it 32 MiB, past which glibc maps every
/// block anew.
pub const FREE_SCRATCH: usize = (32 << 20) - (128 << 10);

/// The doubles of scratch for a product by digits, which with their gaps take 8 MiB.
pub const DIGIT_SCRATCH: usize = ((8 << 20) - (128 << 10)) / 8;

/// The bytes of scratch in which a sum of products holds its residues modulo several primes. They stay in L2.
pub const SUM_SCRATCH: usize = 256 << 10;

/// By estimate, the allocator clears a shorter block more slowly than a loop does.
pub const UNTOUCHED_BYTES: usize = 4 << 10;

/// From this length on, a product spends time to keep within that table.
pub const LONG: usize = 1 << 17;

/// The scratch of a product over a ring's own kernel, in tenths of its length.
pub const OWN_TENTHS: usize = 4;

/// The scratch of a product modulo primes that are half as wide as its output, in tenths of its length.
pub const HALF_WIDTH_TENTHS: usize = 7;

/// The scratch of a product modulo primes that are as wide as its output, in tenths of its length.
pub const FULL_WIDTH_TENTHS: usize = 3;

/// glibc keeps 128 KiB free above its heap. The rest is for small blocks.
pub const HEAP_PADDING: usize = 144 << 10;

/// A vector keeps spare capacity of up to one value for each so many of its own.
pub const SPARE_RATIO: usize = 8;

/// A vector of any length keeps this much spare capacity besides.
pub const SPARE_VALUES: usize = 256;

// Blocking, from the sizes of caches and registers

/// Windows take about this many coefficients at a time through all the primes, within L2.
pub const L2_STRIP: usize = 1 << 14;

/// This many sums, with their terms, stay in L1.
pub const L1_STRIP: usize = 1024;

/// This many coefficients are combined at a time, from their primes or their digits, in AVX2's registers.
pub const REGISTER_BLOCK: usize = 8;

/// The definition on vectors holds this many sums in AVX2's registers.
pub const LANE_BLOCK: usize = 32;

/// The definition on vectors takes this many sums and this many factors at a time, on a few KiB of stack.
pub const LANE_STRIP: usize = 128;

// Characteristic 2. Times are nanoseconds with VPCLMULQDQ on Zen 3. `CARRYLESS_PAIR` is measured, and the rest are estimates.

/// Karatsuba's method ends at packed polynomials of this many words. By estimate, from the times of blocks.
pub const CARRYLESS_BASE_WORDS: usize = 56;

/// The time of a product of two words, within blocks.
pub const CARRYLESS_PAIR: f64 = 0.16;

/// The time of a word in a simple pass.
pub const CARRYLESS_WORD: f64 = 0.3;

/// The time to pack a coefficient modulo 2, or to unpack one.
pub const CARRYLESS_BIT: f64 = 0.3;

/// The time to pack an element of a binary field, or to unpack and reduce one.
pub const CARRYLESS_ELEMENT: f64 = 2.0;

/// The time to set up a product of coefficients that are packed.
pub const CARRYLESS_OVERHEAD: f64 = 80.0;

/// The time to set up an additive transform.
pub const ADDITIVE_OVERHEAD: f64 = 600.0;

/// The time of each point of an additive transform, for its change of basis and its product.
pub const ADDITIVE_POINT: f64 = 1.2;

/// The time of each point of an additive transform, for each level.
pub const ADDITIVE_LEVEL: f64 = 0.28;

// Several dimensions. Each is by estimate, unless it says otherwise.

/// A term of the definition on `i64` costs this many on doubles, as AVX2 has no product of whole words.
pub const INTEGER_LANE_COST: f64 = 3.0;

/// A term of the definition on complex numbers costs this many on doubles.
pub const COMPLEX_LANE_COST: f64 = 6.0;

/// A filter of this few terms always takes direct sums, if its values vectorise. `mul_nd` promises that.
pub const DIRECT_FILTER: usize = 32;

/// A batch is taken across lanes if each term of an item sums this few products of doubles, in the mean.
pub const BATCH_LANE_TERMS: f64 = 64.0;

/// An item with more terms is not taken across lanes, as its packets would be far from fitting in L1.
pub const LONGEST_LANE_ITEM: usize = 640;

/// Tiles are filled to this many terms where that wastes nothing. With their products they stay in L2.
pub const LEAST_TILE: usize = 1 << 14;

/// Each tiling that is costed has rows this many times as long as the last.
pub const TILE_GROWTH: f64 = 1.15;

/// The nanoseconds that a tile takes to set up.
pub const TILE_OVERHEAD: f64 = 1000.0;

/// Laying out a tile, and adding up its product, cost this many passes over doubles.
pub const TILE_PASSES: f64 = 3.0;

/// A tile of more bytes leaves the cache, with its product and its spectra.
pub const UNCACHED_TILE_BYTES: usize = 2 << 20;

/// The passes that such a tile costs, with the faults of its fresh pages.
pub const UNCACHED_TILE_PASSES: f64 = 12.0;

/// A tile's product takes up to this many times its own memory.
pub const TILE_BUFFERS: usize = 5;

/// Threads share up to this many of the least tiles at a time.
pub const TILES_AT_ONCE: usize = 64;

/// This many values of each operand stand for all, when tilings are costed.
pub const SAMPLED_VALUES: usize = 64;

// Threads and stops. Work is counted in words: as much as a transform of so many takes.

/// Work on this many words takes some tens of microseconds, and so repays handing half to another thread.
pub const SHARED_WORDS: usize = 1 << 14;

/// By estimate, a single pass over this many words counts for one.
pub const PASS_RATIO: usize = 4;

/// From outside the pool, its threads must be woken and waited for, which takes this many times the work to repay.
pub const WAKING_RATIO: usize = 8;

/// Work on this many words takes a few milliseconds, and is cut up so that a stop can be polled.
pub const POLLED_WORDS: usize = 1 << 19;

/// A loop whose steps take up to some microseconds each polls the stop once in this many.
pub const POLLED_STEPS: usize = 256;

/// Threads share windows if there are this many, as each half transforms the short operand again.
pub const SHARED_WINDOWS: usize = 16;

/// By estimate, building or walking a product tree counts for this many words for each point.
pub const TREE_WORDS_PER_POINT: usize = 32;

/// By estimate, a product modulo a polynomial counts for this many words for each of its terms.
pub const MODULAR_WORDS_PER_TERM: usize = 6;

/// By estimate, this many multiplications in a product of matrices count for one word.
pub const MATRIX_TERMS_PER_WORD: usize = 8;

// Kept operands

/// With fewer factors of 2 in p − 1, a prime's transforms are too short to serve a product.
pub const MIN_TWO_ADICITY: u32 = 5;

/// By estimate, a shorter factor is not worth the planning that its transforms take.
pub const LEAST_KEPT: usize = 32;

/// By estimate, an operand over this many times as long as a factor meets it in windows.
pub const WINDOWED_RATIO: usize = 32;

/// A product with a kept factor takes two transforms of three, and all else.
pub const KEPT_SHARE: f64 = 0.72;

/// The bytes that a product tree's spectra may take. With more, a tree of 400,000 points would near FLINT's memory.
pub const TREE_ALLOWANCE: usize = 16 << 20;

/// The bytes that a composition's spectra may take, chosen as for [`TREE_ALLOWANCE`].
pub const COMPOSITION_ALLOWANCE: usize = 40 << 20;

/// This many operands count against an allowance, so that a call which is large in any case keeps few spectra.
pub const HELD_OPERANDS: usize = 5;

/// Once the allowance is spent, a subtree of up to this many points is dropped, and built again for each walk.
/// Its spectra then take up to some 8 MiB for the time of that walk.
pub const PRUNED_POINTS: usize = 1 << 14;

// The algebra

/// By estimate, each term of a quotient by long division costs as much as this many products besides its own.
pub const QUOTIENT_TERM_PRODUCTS: usize = 12;

/// By estimate, residues of up to this many limbs are multiplied soonest by the definition.
pub const FLAT_LIMBS: usize = 40;

/// By estimate, the overheads of a sum of products on flat limbs are those of this many more limbs in each residue.
pub const FLAT_OVERHEAD_LIMBS: usize = 2;

/// By estimate, a quotient of this few terms is taken from a residue soonest a term at a time.
pub const FEW_QUOTIENT_TERMS: usize = 3;

/// By estimate, a quotient of up to this share of the modulus's degree is taken soonest by a division of its own.
pub const SHORT_QUOTIENT_RATIO: usize = 4;

/// By estimate, an operand that lacks less than this share of a planned length is best padded to it.
pub const PADDED_RATIO: usize = 8;

/// A recurrence of floats is stepped through for at most this many products, which take some seconds.
pub const STEPPED_PRODUCTS: u64 = 1_000_000_000;

/// Where a term is further off than stepping reaches, this many products are spent on seeing whether the sequence repeats.
pub const TRIAL_PRODUCTS: u64 = STEPPED_PRODUCTS / 32;

/// By estimate, a term of integers that is this many degrees along repays a search for a shorter recurrence.
pub const FAR_TERM_RATIO: u64 = 256;

/// By estimate, a shorter block of a quotient is mostly overheads.
pub const LEAST_BLOCK: usize = 128;

/// By estimate, an inverse over this many times as long as its divisor is quicker as a quotient.
pub const SHORT_DIVISOR_RATIO: usize = 8;

/// By estimate, a power by its recurrence costs this many products, where that is used.
pub const RECURRENCE_PRODUCTS: f64 = 3.0;

/// By estimate, Horner's rule at a few points matches a tree until a third of its crossover.
pub const FEW_POINTS_RATIO: usize = 3;

/// Rows shorter than a vector of half words are copied a column at a time.
pub const SHORT_ROW: usize = 8;

/// By estimate, a recurrence of floats with this few weights is quickest a term at a time.
pub const SHORT_RECURRENCE: usize = 256;

/// By estimate, a relaxed recurrence takes this many floats a term at a time.
pub const RELAXED_FLOATS: usize = 64;

/// A division of floats in place takes this many weights of each term by the definition. More would let
/// transforms serve divisors that decay more slowly, and would take longer.
pub const NEAR_WEIGHTS: usize = 31;

/// By estimate, the nanoseconds of a term of a product by the definition in twice the precision.
pub const PRECISE_TERM: f64 = 3.0;

/// By estimate, this many terms of a polynomial of integers are evaluated soonest by Horner's rule.
pub const HORNER_BLOCK: usize = 16;

/// From this exponent on, squaring takes more products than a recurrence has levels, by estimate,
/// and multiplies a float's error towards 10^−12.
pub const LARGE_EXPONENT: u64 = 1 << 10;

/// A call on integers is first tried on up to this share of its length, which adds as much to its time.
pub const REHEARSED_SHARE: usize = 32;

/// By estimate, long division is the quickest until both the divisor and the quotient have more limbs than this.
pub const LONG_DIVISION_LIMBS: usize = 150;

/// By estimate, a reciprocal that serves several quotients repays from this many limbs on.
pub const SHARED_DIVISION_LIMBS: usize = 64;

/// By estimate, an integer of this many limbs goes to decimal digits, or back, soonest a limb at a time.
pub const DECIMAL_LIMBS: usize = 24;

/// By estimate, Horner's rule at a word is the quickest until the powers of that have this many bits.
pub const HORNER_BITS: u64 = 4096;

/// By estimate, this many integers are shifted by a word soonest by Horner's rule.
pub const WORD_SHIFT_TERMS: usize = 160;

/// By estimate, a quotient of integers is quickest as one of big integers, if both it and the divisor have this
/// many terms.
pub const SUBSTITUTED_TERMS: usize = 3;

/// By estimate, polynomials of this many bits in all have their gcd found soonest from one of integers.
pub const HEURISTIC_GCD_BITS: u64 = 64 * 400;

/// By estimate, this many primes have their residues combined soonest by one sum for each coefficient.
pub const LEAF_PRIMES: usize = 32;

/// By estimate, integers of up to this many limbs are reduced soonest modulo one prime at a time.
pub const REDUCED_LIMBS: usize = 1024;

/// By estimate, primes of 30 bits are quicker than those of 61 once a polynomial has this many terms, and one more
/// for each two limbs of a coefficient.
pub const NARROW_PRIME_TERMS: usize = 16;

/// Each batch of primes adds one for each this many before it. By estimate, the primes that are wasted then cost as
/// much as the trials between batches.
pub const BATCH_RATIO: usize = 4;

/// How much memory a method takes for a result of integers.
#[derive(Clone, Copy)]
pub struct Appetite {
    /// A result of fewer bits is never refused for how it grows. The slowest refusal in `tests/integers.rs`
    /// then takes about a second.
    pub never_refused_bits: f64,
    /// How many times its result the method needs in all.
    pub working_room: f64,
}

/// The appetite of a short recurrence, which is solved a term at a time.
pub const BY_TERMS: Appetite =
    Appetite { never_refused_bits: (512 << 20) as f64, working_room: 2.0 };

/// The appetite of any other method. Kronecker substitution holds its operands and result twice over, at full width.
pub const BY_PRODUCTS: Appetite =
    Appetite { never_refused_bits: (4 << 20) as f64, working_room: 8.0 };

/// Less memory than this is taken for granted. Asking for it would cost short products their lead.
pub const UNCHECKED_BYTES: usize = 32 << 20;

/// By estimate, this many terms show whether a quotient of integers grows as its divisor's inverse does.
pub const QUOTIENT_SAMPLE: usize = 128;

/// By estimate, a table of this many inverses takes longer than factoring the modulus does.
pub const LONG_TABLE: usize = 1 << 16;
