//! Products by a matrix of half words: the inner loop between big integers and their residues.

use core::iter::zip;

use crate::InstructionSet;
use crate::vector::*;

/// One entry of each of 16 columns.
pub type Row = [u64; 16];

/// Sets `out[i]` to Σ `rows[j]`·`weights[i·stride + j]`. Rows and weights are below 2^32, and the
/// sums below 2^64.
pub fn combine_rows(
    ceiling: InstructionSet,
    out: &mut [Row],
    rows: &[Row],
    weights: &[u64],
    stride: usize,
) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if let Some(lanes) = Avx512::<u64>::within(ceiling) {
        return on_vectors::<_, 2>(lanes, out, rows, weights, stride);
    } else if let Some(lanes) = Avx2::<u64>::within(ceiling) {
        return on_vectors::<_, 4>(lanes, out, rows, weights, stride);
    }
    #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
    if let Some(lanes) = Neon::<u64>::within(ceiling) {
        return on_vectors::<_, 8>(lanes, out, rows, weights, stride);
    }
    let _ = ceiling;
    for (i, out) in out.iter_mut().enumerate() {
        let terms =
            |lane: usize| zip(rows, &weights[i * stride..]).map(move |(row, w)| row[lane] * w);
        *out = core::array::from_fn(|lane| terms(lane).sum());
    }
}

/// A row is `N` vectors. Two rows are made at a time, which halves the loads.
#[allow(dead_code, reason = "some targets have the portable lanes only")]
fn on_vectors<L: HalfLanes, const N: usize>(
    lanes: L,
    out: &mut [Row],
    rows: &[Row],
    weights: &[u64],
    stride: usize,
) {
    lanes.enter(
        #[inline(always)]
        move || {
            for (i, pair) in zip((0..).step_by(2), out.chunks_mut(2)) {
                let own = |k: usize| &weights[(i + k.min(pair.len() - 1)) * stride..][..rows.len()];
                let mut sums = [[L::Vector::ZERO; N]; 2];
                for (row, (&v, &w)) in zip(rows, zip(own(0), own(1))) {
                    let row = L::vectors(row);
                    let v = lanes.splat(v);
                    let w = lanes.splat(w);
                    unroll!(k < N => {
                        sums[0][k] = lanes.add(sums[0][k], lanes.mul_halves(row[k].0, v));
                        sums[1][k] = lanes.add(sums[1][k], lanes.mul_halves(row[k].0, w));
                    });
                }
                unroll!(k < N => L::vectors_mut(&mut pair[pair.len() - 1])[k].0 = sums[1][k]);
                unroll!(k < N => L::vectors_mut(&mut pair[0])[k].0 = sums[0][k]);
            }
        },
    );
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_width_agrees_with_the_portable_loop() {
        let word = |i: usize| (i as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 34;
        let rows: [Row; 4] =
            core::array::from_fn(|j| core::array::from_fn(|lane| word(16 * j + lane)));
        let weights: [u64; 15] = core::array::from_fn(|i| word(99 + i));
        let [mut expected, mut found] = [[[7; 16]; 3]; 2];
        combine_rows(InstructionSet::Portable, &mut expected, &rows, &weights, 5);
        assert_eq!(expected[2][9], (0..4).map(|j| rows[j][9] * weights[10 + j]).sum());
        let model = model::Model::<u64>::within(InstructionSet::Portable).unwrap();
        on_vectors::<_, 2>(model, &mut found, &rows, &weights, 5);
        assert_eq!(found, expected);
        for set in InstructionSet::available() {
            let mut found = [[7; 16]; 3];
            combine_rows(set, &mut found, &rows, &weights, 5);
            assert_eq!(found, expected, "{set}");
        }
    }
}
