//! Products of packed polynomials by the definition, on pairs of words. A product of two pairs takes three of words,
//! by Karatsuba's method, and those are summed apart, so they are put together only once for each pair of the result.

use core::iter::zip;

use crate::vector::carryless::CarrylessLanes;

/// The most words in the short operand, and in each strip of the long one.
pub const DEFINITION_WORDS: usize = 64;

pub fn add_product<L: CarrylessLanes>(l: L, sum: &mut [u64], long: &[u64], short: &[u64]) {
    // Clearing takes time, so the buffers come in two sizes.
    if long.len().max(short.len()) <= 16 {
        return add_strip::<L, { 16 + 6 }>(l, sum, long, short);
    }
    for (strip, start) in zip(long.chunks(DEFINITION_WORDS), (0..).step_by(DEFINITION_WORDS)) {
        add_strip::<L, { DEFINITION_WORDS + 6 }>(
            l,
            &mut sum[start..][..strip.len() + short.len()],
            strip,
            short,
        );
    }
}

/// Both operands have at most `ROOM` − 6 words.
fn add_strip<L: CarrylessLanes, const ROOM: usize>(l: L, sum: &mut [u64], a: &[u64], b: &[u64]) {
    l.enter(
        #[inline(always)]
        move || {
            // A pair of zeros on each side lets a vector reach past the ends.
            let mut window = [0; ROOM];
            window[2..][..a.len()].copy_from_slice(a);
            let (pairs, odd) = b.as_chunks::<2>();
            let zero = l.splat(0);
            let mut carried = zero;
            for start in (0..sum.len()).step_by(L::WORDS) {
                let mut sums = [zero; 3];
                let mut add = core::convert::identity(
                    #[inline(always)]
                    |j: usize, pair: [u64; 2]| {
                        let (x, y) = (l.load(&window[start + 2 - 2 * j..]), l.splat_pair(pair));
                        let middle =
                            l.mul_firsts(l.xor(x, l.seconds(x, x)), l.xor(y, l.seconds(y, y)));
                        sums = [
                            l.xor(sums[0], l.mul_firsts(x, y)),
                            l.xor(sums[1], middle),
                            l.xor(sums[2], l.mul_seconds(x, y)),
                        ];
                    },
                );
                let reaching =
                    (start / 2 + 1).saturating_sub(a.len().div_ceil(2))..(start + L::WORDS) / 2;
                for (j, &pair) in
                    zip(reaching.clone(), pairs.get(reaching.start..).unwrap_or_default())
                {
                    add(j, pair);
                }
                if let [last] = *odd
                    && reaching.contains(&pairs.len())
                {
                    add(pairs.len(), [last, 0]);
                }
                let [low, middle, high] = sums;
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
        },
    );
}
