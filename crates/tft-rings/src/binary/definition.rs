//! Products of packed polynomials by the definition, on pairs of words. A product of two pairs takes three of words,
//! by Karatsuba's method, and those are summed apart, so they are put together only once for each pair of the result.

use core::array::from_fn;
use core::iter::zip;

use crate::vector::carryless::CarrylessLanes;

/// The most words of the short operand that one pass over the long one takes. Their vectors stay in registers.
const BLOCK: usize = 8;

pub fn add_product<L: CarrylessLanes>(l: L, sum: &mut [u64], long: &[u64], short: &[u64]) {
    l.enter(
        #[inline(always)]
        move || {
            for (block, start) in zip(short.chunks(BLOCK), (0..).step_by(BLOCK)) {
                let sum = &mut sum[start..][..long.len() + block.len()];
                match block.len().div_ceil(2) {
                    1 => add_block::<L, 1>(l, sum, long, block),
                    2 => add_block::<L, 2>(l, sum, long, block),
                    3 => add_block::<L, 3>(l, sum, long, block),
                    _ => add_block::<L, 4>(l, sum, long, block),
                }
            }
        },
    );
}

/// A vector of pairs, and the sum of each pair's words.
#[inline(always)]
fn with_sums<L: CarrylessLanes>(l: L, x: L::Vector) -> [L::Vector; 2] {
    [x, l.xor(x, l.seconds(x, x))]
}

/// A vector of the first words, with zeros past their end.
#[inline(always)]
fn padded<L: CarrylessLanes>(l: L, x: &[u64]) -> L::Vector {
    l.load(&from_fn::<_, 4, _>(|i| x.get(i).copied().unwrap_or(0)))
}

/// Adds the product by a `block` of so many `PAIRS`, the last of which may lack a word.
#[inline(always)]
fn add_block<L: CarrylessLanes, const PAIRS: usize>(
    l: L,
    sum: &mut [u64],
    long: &[u64],
    block: &[u64],
) {
    let zero = l.splat(0);
    let word = |i: usize| block.get(i).copied().unwrap_or(0);
    let mut factors = [[zero; 2]; PAIRS];
    for (j, factor) in factors.iter_mut().enumerate() {
        *factor = with_sums(l, l.splat_pair([word(2 * j), word(2 * j + 1)]));
    }
    // Entry j is the vector that starts j pairs before the present one.
    let mut recent = [[zero; 2]; PAIRS];
    let mut carried = zero;
    for start in (0..sum.len()).step_by(L::WORDS) {
        let rest = long.get(start..).unwrap_or_default();
        let x = if rest.len() >= L::WORDS { l.load(rest) } else { padded(l, rest) };
        let earlier = recent;
        for (j, vector) in recent.iter_mut().enumerate() {
            *vector = match j.checked_sub(L::WORDS / 2) {
                Some(back) => earlier[back],
                None if j == 0 => with_sums(l, x),
                None => with_sums(l, l.straddle(earlier[0][0], x)),
            };
        }
        let [mut low, mut middle, mut high] = [zero; 3];
        for ([x, x_sums], [y, y_sums]) in zip(recent, factors) {
            low = l.xor(low, l.mul_firsts(x, y));
            middle = l.xor(middle, l.mul_firsts(x_sums, y_sums));
            high = l.xor(high, l.mul_seconds(x, y));
        }
        let middle = l.xor(middle, l.xor(low, high));
        let high = l.xor(high, l.seconds(middle, zero));
        let words = l.xor(l.xor(low, l.firsts(zero, middle)), l.straddle(carried, high));
        carried = high;
        let rest = &mut sum[start..];
        if rest.len() >= L::WORDS {
            l.store(rest, l.xor(l.load(rest), words));
        } else {
            let mut last = [0; 4];
            l.store(&mut last, words);
            zip(rest, last).for_each(|(sum, word)| *sum ^= word);
        }
    }
}
