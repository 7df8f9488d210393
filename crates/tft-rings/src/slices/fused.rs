//! Products of words by the definition, on vectors of doubles. Two fused multiply-adds split each term exactly.
//!
//! For x·y < 2^102, h = x·y + 2^103 is rounded to a multiple of 2^51, and what that loses is an integer of at most
//! 2^50. So l = x·y − (h − 2^103) + 3·2^51 is exact. Each of h and l stays within one binade, where its bits are
//! linear in its value, so they are summed as integers.

#![allow(dead_code, reason = "some targets have the portable lanes only")]

use core::iter::zip;

use super::WordModulus;
use crate::InstructionSet;
#[allow(unused_imports, reason = "some targets have the portable lanes only")]
use crate::vector::*;

/// Every word is below 2^this.
pub const FUSED_BITS: u32 = 51;

/// The most terms of the short operand. By then a transform is quicker.
pub const FUSED_TERMS: usize = 192;

/// How many coefficients share one window of the long operand.
const STRIP: usize = 128;

/// How many vectors of coefficients are summed at once, in twice as many registers. With four, AVX2 spills.
const VECTORS: usize = 2;

const HIGH_OFFSET: f64 = (1_u128 << 103) as f64;
const LOW_OFFSET: f64 = (3_u64 << FUSED_BITS) as f64;

/// Writes coefficients of a product from number `first` on. They all lie within it.
///
/// # Panics
/// If the instruction set is the portable one, which fuses nothing, or if `short` has over [`FUSED_TERMS`].
#[allow(unused_variables, reason = "some targets have the portable lanes only")]
pub fn fused_product(
    ceiling: InstructionSet,
    ring: WordModulus,
    out: &mut [u64],
    [long, short]: [&[u64]; 2],
    first: usize,
) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if let Some(lanes) = Avx512::<u64>::within(ceiling) {
        return product(lanes, ring, out, [long, short], first);
    } else if let Some(lanes) = Avx2::<u64>::within(ceiling) {
        return product(lanes, ring, out, [long, short], first);
    }
    #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
    if let Some(lanes) = Neon::<u64>::within(ceiling) {
        return product(lanes, ring, out, [long, short], first);
    }
    panic!("{ceiling} has no fused multiply-add");
}

fn product<L: FloatLanes + WordLanes<Elem = u64>>(
    lanes: L,
    ring: WordModulus,
    out: &mut [u64],
    [long, short]: [&[u64]; 2],
    first: usize,
) {
    lanes.enter(
        #[inline(always)]
        move || {
            let width = VECTORS * L::LANES;
            let top = short.len() - 1;
            let mut factors = [0; FUSED_TERMS];
            zip(&mut factors[..short.len()], short).for_each(|(factor, &y)| *factor = double(y));
            let mut window = [0; STRIP + FUSED_TERMS];
            for (out, start) in zip(out.chunks_mut(STRIP), (first..).step_by(STRIP)) {
                // Term j of the short operand meets the strip from `window[top − j]` on. Zeros lie before the long one.
                let (padding, rest) = window[..top + STRIP].split_at_mut(top.saturating_sub(start));
                let source = &long[start.saturating_sub(top)..];
                let (covered, bare) = rest.split_at_mut(source.len().min(rest.len()));
                padding.fill(0);
                zip(covered, source).for_each(|(lane, &x)| *lane = double(x));
                bare.fill(0);

                for (out, offset) in zip(out.chunks_mut(width), (0..).step_by(width)) {
                    let degree = start + offset;
                    let rows = (degree + 1).saturating_sub(long.len())
                        ..short.len().min(degree + out.len());
                    let sums =
                        sum_rows(lanes, &window[offset + short.len() - rows.end..], &factors[rows]);
                    for (out, (high, low)) in zip(out, zip(sums[0], sums[1])) {
                        let sum = (u128::from(high) << FUSED_BITS)
                            .wrapping_add_signed(low.cast_signed().into());
                        *out = ring.remainder(sum);
                    }
                }
            }
        },
    );
}

/// The high and the signed low parts of the first sums, where the last of the `factors` meets the start of the `window`.
#[inline(always)]
fn sum_rows<L: FloatLanes + WordLanes<Elem = u64>>(
    lanes: L,
    window: &[u64],
    factors: &[u64],
) -> [[u64; 8 * VECTORS]; 2] {
    let offsets = [HIGH_OFFSET, LOW_OFFSET];
    let [high_offset, both_offsets] =
        [lanes.word(HIGH_OFFSET.to_bits()), lanes.word((HIGH_OFFSET + LOW_OFFSET).to_bits())];
    let start =
        |part: usize| offsets[part].to_bits().wrapping_mul(factors.len() as u64).wrapping_neg();
    let mut highs = [lanes.word(start(0)); VECTORS];
    let mut lows = [lanes.word(start(1)); VECTORS];
    for (row, &factor) in zip(window.windows(VECTORS * L::LANES), factors.iter().rev()) {
        let y = lanes.word(factor);
        let row = L::vectors(row);
        unroll!(k < VECTORS => {
            let high = lanes.fmul_add(row[k].0, y, high_offset);
            let low = lanes.fmul_add(row[k].0, y, lanes.fsub(both_offsets, high));
            highs[k] = lanes.add(highs[k], high);
            lows[k] = lanes.add(lows[k], low);
        });
    }
    let mut sums = [[0; _]; 2];
    unroll!(k < VECTORS => {
        L::vectors_mut(&mut sums[0])[k].0 = highs[k];
        L::vectors_mut(&mut sums[1])[k].0 = lows[k];
    });
    sums
}

/// The bits of a word below 2^52, as a double. Unlike a cast, this vectorises.
#[inline(always)]
fn double(x: u64) -> u64 {
    const OFFSET: f64 = (1_u64 << 52) as f64;
    (f64::from_bits(x | OFFSET.to_bits()) - OFFSET).to_bits()
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;
    use crate::word::Modulus;

    fn check<L: FloatLanes + WordLanes<Elem = u64>>() {
        let Some(lanes) = L::within(InstructionSet::best()) else { return };
        let ring = WordModulus(Some(Modulus::new(u64::MAX - 58)));
        let most = (1 << FUSED_BITS) - 1;
        // The largest words, ties in the rounding, and scattered words.
        let words: [fn(u64) -> u64; 3] =
            [|_| !0, |i| (2 * i + 1) << 25, |i| i.wrapping_mul(0x9e37_79b9_7f4a_7c15)];
        for (word, lens) in words.into_iter().flat_map(|word| {
            [[1, 1], [41, 41], [300, 5], [400, FUSED_TERMS]].map(|lens| (word, lens))
        }) {
            let [long, short] =
                lens.map(|len| (0..len as u64).map(|i| word(i) & most).collect::<Vec<_>>());
            let mut sums = std::vec![0_u128; long.len() + short.len() - 1];
            for (i, &x) in long.iter().enumerate() {
                zip(&mut sums[i..], &short)
                    .for_each(|(sum, &y)| *sum += u128::from(x) * u128::from(y));
            }
            for first in [0, sums.len() / 3] {
                let mut out = std::vec![0; sums.len() - first];
                product(lanes, ring, &mut out, [&long, &short], first);
                assert!(
                    zip(out, &sums[first..])
                        .all(|(x, sum)| u128::from(x) == sum % u128::from(u64::MAX - 58)),
                    "{lens:?}"
                );
            }
        }
    }

    #[test]
    fn sums_are_exact() {
        check::<model::Model<u64>>();
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        check::<Avx2<u64>>();
    }
}
