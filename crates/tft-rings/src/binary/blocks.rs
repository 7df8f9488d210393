//! Short products of packed polynomials. They are cut into *blocks* of up to eight words, which Karatsuba's method
//! multiplies in registers. Each pair of words in a vector belongs to a block of its own.

use core::iter::zip;

use crate::vector::carryless::CarrylessLanes;

/// The long operand is taken this many words at a time on the widest lanes. Other lengths are padded.
pub const CARRYLESS_STEP: usize = 16;

/// The most words in a block. Longer ones would leave the registers.
const BLOCK: usize = 8;

/// Adds the product to as many words as both operands have.
pub fn add_product<L: CarrylessLanes>(l: L, sum: &mut [u64], long: &[u64], short: &[u64]) {
    let (steps, rest) = long.as_chunks::<CARRYLESS_STEP>();
    // A few words past the last step are better as a block than padded to a step.
    if (1..=BLOCK).contains(&rest.len()) && short.len() > BLOCK {
        add_rows(l, sum, steps.as_flattened(), short);
        add_rows(l, &mut sum[long.len() - rest.len()..], short, rest);
    } else {
        add_rows(l, sum, long, short);
    }
}

/// Adds a *row* for each block of the `factor`: its product by all the `terms`.
fn add_rows<L: CarrylessLanes>(l: L, sum: &mut [u64], terms: &[u64], factor: &[u64]) {
    let (steps, rest) = terms.as_chunks::<CARRYLESS_STEP>();
    let padded = &mut [0; CARRYLESS_STEP];
    zip(&mut *padded, rest).for_each(|(word, &term)| *word = term);
    let terms = Terms { whole: steps.as_flattened(), padded, rest: rest.len() };
    l.enter(
        #[inline(always)]
        move || {
            for (block, start) in zip(factor.chunks(BLOCK), (0..).step_by(BLOCK)) {
                let sum = &mut sum[start..];
                match block.len() {
                    ..=2 => add_row::<L, Pair<L>>(l, sum, terms, block),
                    3..=4 => add_row::<L, [Pair<L>; 2]>(l, sum, terms, block),
                    _ => add_row::<L, [[Pair<L>; 2]; 2]>(l, sum, terms, block),
                }
            }
        },
    );
}

/// An operand as its `whole` steps, and a `rest` of so many words, which are `padded` to one more.
#[derive(Clone, Copy)]
struct Terms<'a> {
    whole: &'a [u64],
    padded: &'a [u64; CARRYLESS_STEP],
    rest: usize,
}

/// One block for each pair that a vector has. Vector i holds pair i of each.
trait Blocks<L: CarrylessLanes>: Copy {
    const PAIRS: usize;

    /// The blocks whose vectors are those from number `first` on.
    fn from_fn(first: usize, vector: impl Fn(usize) -> L::Vector + Copy) -> Self;

    fn vector(&self, i: usize) -> L::Vector;

    fn plus(self, l: L, other: Self) -> Self;

    /// The low halves of the products, and the high ones.
    fn times(self, l: L, other: Self) -> [Self; 2];
}

#[derive(Clone, Copy)]
struct Pair<L: CarrylessLanes>(L::Vector);

impl<L: CarrylessLanes> Blocks<L> for Pair<L> {
    const PAIRS: usize = 1;

    #[inline(always)]
    fn from_fn(first: usize, vector: impl Fn(usize) -> L::Vector + Copy) -> Self {
        Self(vector(first))
    }

    #[inline(always)]
    fn vector(&self, _: usize) -> L::Vector {
        self.0
    }

    #[inline(always)]
    fn plus(self, l: L, other: Self) -> Self {
        Self(l.xor(self.0, other.0))
    }

    #[inline(always)]
    fn times(self, l: L, other: Self) -> [Self; 2] {
        let (x, y) = (self.0, other.0);
        let low = l.mul_firsts(x, y);
        let high = l.mul_seconds(x, y);
        let of_sums = l.mul_firsts(l.xor(x, l.seconds(x, x)), l.xor(y, l.seconds(y, y)));
        let middle = l.xor(of_sums, l.xor(low, high));
        let zero = l.splat(0);
        [Self(l.xor(low, l.firsts(zero, middle))), Self(l.xor(high, l.seconds(middle, zero)))]
    }
}

impl<L: CarrylessLanes, B: Blocks<L>> Blocks<L> for [B; 2] {
    const PAIRS: usize = 2 * B::PAIRS;

    #[inline(always)]
    fn from_fn(first: usize, vector: impl Fn(usize) -> L::Vector + Copy) -> Self {
        [B::from_fn(first, vector), B::from_fn(first + B::PAIRS, vector)]
    }

    #[inline(always)]
    fn vector(&self, i: usize) -> L::Vector {
        self[i / B::PAIRS].vector(i % B::PAIRS)
    }

    #[inline(always)]
    fn plus(self, l: L, other: Self) -> Self {
        [self[0].plus(l, other[0]), self[1].plus(l, other[1])]
    }

    #[inline(always)]
    fn times(self, l: L, other: Self) -> [Self; 2] {
        let low = self[0].times(l, other[0]);
        let high = self[1].times(l, other[1]);
        let of_sums = self[0].plus(l, self[1]).times(l, other[0].plus(l, other[1]));
        let shared = low[1].plus(l, high[0]);
        [
            [low[0], shared.plus(l, low[0]).plus(l, of_sums[0])],
            [shared.plus(l, high[1]).plus(l, of_sums[1]), high[1]],
        ]
    }
}

/// Adds the product by one `block`, which may lack words.
#[inline(always)]
fn add_row<L: CarrylessLanes, B: Blocks<L>>(l: L, sum: &mut [u64], terms: Terms, block: &[u64]) {
    let step = B::PAIRS * L::WORDS;
    let word = |i: usize| block.get(i).copied().unwrap_or(0);
    let factor = B::from_fn(
        0,
        #[inline(always)]
        |i| l.splat_pair([word(2 * i), word(2 * i + 1)]),
    );
    let zeros = B::from_fn(
        0,
        #[inline(always)]
        |_| l.splat(0),
    );
    let mut carried = zeros;
    let (under, mut above) = sum.split_at_mut(terms.whole.len());
    for (sum, words) in zip(under.chunks_exact_mut(step), terms.whole.chunks_exact(step)) {
        let product = load::<L, B>(l, words).times(l, factor);
        add(l, sum, carry(l, &mut carried, product));
    }
    for words in terms.padded.chunks_exact(step).take(terms.rest.div_ceil(step)) {
        let product = load::<L, B>(l, words).times(l, factor);
        add_clipped(l, &mut above, carry(l, &mut carried, product));
    }
    add_clipped(l, &mut above, carry(l, &mut carried, [zeros; 2]));
}

/// The low half of each product, plus the high half of the one before it. The last high half is `carried` to the next step.
#[inline(always)]
fn carry<L: CarrylessLanes, B: Blocks<L>>(l: L, carried: &mut B, [low, high]: [B; 2]) -> B {
    let earlier = core::mem::replace(carried, high);
    let from_below = B::from_fn(
        0,
        #[inline(always)]
        |i| l.straddle(earlier.vector(i), high.vector(i)),
    );
    low.plus(l, from_below)
}

/// [`add`], as far as the sum goes. That is then moved past the blocks.
#[inline(always)]
fn add_clipped<L: CarrylessLanes, B: Blocks<L>>(l: L, sum: &mut &mut [u64], blocks: B) {
    let step = B::PAIRS * L::WORDS;
    if let Some(own) = sum.split_off_mut(..step) {
        return add(l, own, blocks);
    }
    let words = &mut [0; CARRYLESS_STEP][..step];
    add(l, words, blocks);
    zip(core::mem::take(sum), words).for_each(|(sum, word)| *sum ^= *word);
}

/// Whether the blocks' vectors are those that lie in memory.
#[inline(always)]
fn is_in_order<L: CarrylessLanes, B: Blocks<L>>() -> bool {
    B::PAIRS == 1 || L::WORDS == 2
}

/// The blocks that lie one after another in some words.
#[inline(always)]
fn load<L: CarrylessLanes, B: Blocks<L>>(l: L, words: &[u64]) -> B {
    B::from_fn(
        0,
        #[inline(always)]
        |i| {
            if is_in_order::<L, B>() {
                return l.load(&words[i * L::WORDS..]);
            }
            let first = &words[i / 2 * L::WORDS..];
            l.exchange_pairs(l.load(first), l.load(&first[2 * B::PAIRS..]))[i % 2]
        },
    )
}

/// Adds blocks to the words where [`load`] would find them.
#[inline(always)]
fn add<L: CarrylessLanes, B: Blocks<L>>(l: L, sum: &mut [u64], blocks: B) {
    unroll!(i < B::PAIRS => {
        let vector = if is_in_order::<L, B>() {
            blocks.vector(i)
        } else {
            l.exchange_pairs(blocks.vector(2 * i % B::PAIRS), blocks.vector((2 * i + 1) % B::PAIRS))[2 * i / B::PAIRS]
        };
        let sum = &mut sum[i * L::WORDS..];
        l.store(sum, l.xor(l.load(sum), vector));
    });
}
