//! The proved bounds, against measured errors.

use std::fmt::Debug;
use std::vec;
use std::vec::Vec;

use super::roots::{ROOT_ERROR, TABLE_ERROR, fixed_sine, root};
use super::*;

#[test]
fn every_root_is_within_its_bound() {
    const BITS: u32 = 22;
    let quarter = 1_i128 << (BITS - 2);
    let one = 2_f64.powi(62);
    let sine = |k: i128| {
        let half = k / (2 * quarter) % 2;
        let k = k % (2 * quarter);
        fixed_sine(k.min(2 * quarter - k), BITS) * (1 - 2 * half)
    };
    for k in (0..4 * quarter).filter(|k| k % 4 == 0 || k % 61 == 0) {
        let found = root((k as u64) << (64 - BITS));
        let angle = k as f64 / quarter as f64;
        assert!(
            (sine(k) as f64 / one - (angle * core::f64::consts::FRAC_PI_2).sin()).abs() < 1e-15
        );
        let [x, y] =
            [(found[0] * one) as i128 - sine(k + quarter), (found[1] * one) as i128 - sine(k)];
        let bound = if k % (quarter / 64) == 0 { TABLE_ERROR } else { ROOT_ERROR };
        assert!((x as f64).hypot(y as f64) <= bound * 512.0, "{k}");
    }
}

/// Signs that put all of a row's energy at one point, or spread it evenly.
fn signs(pattern: usize, len: usize) -> Vec<i64> {
    let is_negative = |k: usize| match pattern {
        0 => false,
        1 => k % 2 == 1,
        2 => (k * 1235 + len / 2) % (2 * len) >= len,
        _ => (k as u64 * k as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 63 == 1,
    };
    (0..len).map(|k| if is_negative(k) { -32_767 } else { 32_767 }).collect()
}

/// An operand of so many rows, each with the next pattern of signs.
fn operand(first_pattern: usize, shape: Shape) -> Vec<i64> {
    (0..shape.rows).flat_map(|row| signs((first_pattern + row * row) % 4, shape.len)).collect()
}

/// Holds the rows in `found` to the bound, as the sum of the products of these pairs of operands.
fn check_sum(found: &[f64], pairs: &[[&[i64]; 2]], shape: Shape, context: impl Debug) {
    let Shape { rows, len, .. } = shape;
    for row in 0..2 * rows - 1 {
        let meeting = (row + 1).saturating_sub(rows)..rows.min(row + 1);
        let terms: Vec<_> = pairs
            .iter()
            .flat_map(|[a, b]| meeting.clone().map(|i| [&a[i * len..], &b[(row - i) * len..]]))
            .collect();
        let bound = error_bound(len, terms.len()) * terms.len() as f64 * energy(len);
        for k in (0..len).step_by((len / 32) | 1) {
            let coefficient = |[a, b]: &[&[i64]; 2]| {
                let term = |i: usize| a[i] * if i <= k { b[k - i] } else { -b[len + k - i] };
                (0..len).map(term).sum::<i64>()
            };
            let error = found[row * len + k] - terms.iter().map(coefficient).sum::<i64>() as f64;
            assert!(error.abs() <= bound, "{context:?}, row {row} of {rows} × {len}: {error}");
        }
    }
}

/// The sum of the squares in a row of signs.
fn energy(len: usize) -> f64 {
    len as f64 * 32_767.0 * 32_767.0
}

/// Takes two operands through each visit that multiplies.
fn check_tasks(kernel: &dyn SplitKernel, shape: Shape, patterns: [usize; 2]) {
    let [a, b] = &patterns.map(|pattern| operand(pattern, shape));
    let spare = &mut vec![0.0; spare_reals(2 * shape.rows, shape.len)];
    let mut visit = |visit, operands: &[&[i64]]| {
        let mut rows: Vec<_> = operands.concat().into_iter().map(|x| x as f64).collect();
        rows.resize(2 * shape.rows * shape.len, 0.0);
        assert!(operands.is_empty() || kernel.energy(&rows[..shape.len]) == energy(shape.len));
        kernel.visit(visit, Shape { operands: operands.len(), ..shape }, &mut rows, spare);
        rows
    };
    let [x, y] = &[a, b].map(|operand| visit(Visit::Spectrum, &[operand]));
    let both = [[&x[..], y], [y, y]];
    check_sum(&visit(Visit::Product(Some(y)), &[a]), &[[a, b]], shape, ("kept", patterns));
    check_sum(&visit(Visit::Product(None), &[a, b]), &[[a, b]], shape, ("product", patterns));
    check_sum(&visit(Visit::Sum(&both), &[]), &[[a, b], [b, b]], shape, ("sum", patterns));
}

#[test]
fn errors_stay_under_the_bound() {
    for set in InstructionSet::available() {
        for (rows, most_bits) in [(1, 18), (2, 15), (3, 12), (MAX_ROWS, 11)] {
            for len in (5..=most_bits).map(|bits| 1 << bits) {
                let shape = Shape { rows, operands: 1, stride: len, start: 0, len };
                for patterns in [[0, 0], [1, 1], [2, 2], [3, 3], [0, 2], [1, 3]] {
                    with_split_kernel(set, &mut |kernel| check_tasks(kernel, shape, patterns));
                }
            }
        }
    }
}
