use std::vec;
use std::vec::Vec;

use tft_core::internal::{Point, forward, inverse};

use super::*;

/// Calls `check` with each form of the lanes that the processor has.
fn on_every_form(check: impl Fn(&dyn CarrylessKernel)) {
    check(&OnLanes(PortablePairs));
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    Pclmul::within(InstructionSet::best()).into_iter().for_each(|lanes| check(&OnLanes(lanes)));
    with_carryless(InstructionSet::best(), check);
}

fn words(seed: usize, len: usize) -> Vec<u64> {
    let mix = |x: u64| (x ^ x >> 31).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    (0..len).map(|i| if i % 7 == 3 { !0 } else { mix(mix((1000 * seed + i + 1) as u64)) }).collect()
}

fn bitwise(x: u64, y: u64) -> u128 {
    (0..64).filter(|i| y >> i & 1 == 1).fold(0, |sum, i| sum ^ u128::from(x) << i)
}

fn bitwise_modulo(x: u64, y: u64, m: u128) -> u64 {
    let degree = m.ilog2();
    (degree..128)
        .rev()
        .fold(bitwise(x, y), |rest, i| rest ^ ((rest >> i & 1) * (m << (i - degree)))) as u64
}

const POINTS_MODULUS: u128 = 1 << 64 | 0x1b;

#[test]
fn the_definition_is_bitwise_at_every_length() {
    for long in 0..=200 {
        for short in [0, 1, 2, 3, 16, 17, long % 64, 64] {
            let [a, b, start] = &[words(1, long), words(2, short), words(3, long + short)];
            let mut expected = start.clone();
            for (i, j) in (0..long).flat_map(|i| (0..short).map(move |j| (i, j))) {
                let product = bitwise(a[i], b[j]);
                expected[i + j] ^= product as u64;
                expected[i + j + 1] ^= (product >> 64) as u64;
            }
            on_every_form(|kernel| {
                let mut sum = start.clone();
                kernel.add_product(&mut sum, a, b);
                assert_eq!(sum, expected, "{long} by {short}");
            });
        }
    }
}

#[test]
fn the_transform_gives_the_values_at_the_first_points() {
    for len in (2 * LEAST_NODE..=600).step_by(LEAST_NODE).chain([4096 + 2048 + 8]) {
        let f = &words(len, len);
        let value = |i| {
            f.iter()
                .rev()
                .fold(0, |sum, c| bitwise_modulo(sum, twiddle(Point(i)), POINTS_MODULUS) ^ c)
        };
        // Within a run, the order is the kernel's own.
        let runs = [0, len / 16 * 8, len - 8]
            .map(|start| (start, Vec::from_iter((start..start + 8).map(value))));
        on_every_form(|kernel| {
            let mut x = f.clone();
            to_novel_basis(InstructionSet::best(), &mut x);
            forward(kernel, &mut x, 1);
            for (start, values) in &runs {
                assert!(values.iter().all(|value| x[*start..start + 8].contains(value)), "{len}");
            }
            inverse(kernel, &mut x, 1);
            from_novel_basis(InstructionSet::best(), &mut x);
            assert_eq!(x, *f);
        });
    }
}

#[test]
fn fields_are_bitwise() {
    for m in [
        2,
        3,
        7,
        0x13,
        0x11d,
        1 << 32 | 0x8d,
        1 << 63 | 3,
        POINTS_MODULUS,
        1 << 64 | 0xd << 60 | 1 << 63 | 1,
    ] {
        let field = BinaryModulus::new(m).unwrap();
        let [x, y] = &[1, 2]
            .map(|seed| Vec::from_iter(words(seed, 37).into_iter().map(|x| field.reduce(x))));
        let expected = Vec::from_iter((0..37).map(|i| bitwise_modulo(x[i], y[i], m)));
        assert!(x.iter().zip(words(1, 37)).all(|(&x, word)| x == bitwise_modulo(word, 1, m)));
        assert!(x.iter().all(|&x| field.inverse(x).is_none_or(|y| bitwise_modulo(x, y, m) == 1)));
        on_every_form(|kernel| {
            assert!((0..37).all(|i| kernel.field_product(&field, x[i], y[i]) == expected[i]));
            kernel.with_loops(field, &mut |loops| {
                for len in [1, 3, 37] {
                    let mut products = x[..len].to_vec();
                    loops.multiply(&mut products, y);
                    assert_eq!(products, expected[..len]);
                }
                let mut values = vec![x[0]; 5];
                loops.horner(&mut values, y);
                assert_eq!(
                    values,
                    [y.iter().rev().fold(0, |sum, c| bitwise_modulo(sum, x[0], m) ^ c); 5]
                );
            });
        });
    }
}

#[test]
fn reducible_moduli_have_a_factor_of_the_degree_that_is_named() {
    for m in 2..1 << 11 {
        let least =
            (2..1_u128 << (u128::ilog2(m) / 2 + 1)).find(|&d| bitwise_modulo(m as u64, 1, d) == 0);
        assert_eq!(
            BinaryModulus::new(m).unwrap().least_factor_degree(),
            least.map(u128::ilog2),
            "{m:b}"
        );
    }
}
