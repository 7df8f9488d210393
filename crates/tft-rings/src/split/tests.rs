//! The proved bounds, against measured errors.

use std::vec;
use std::vec::Vec;

use super::roots::{ROOT_ERROR, TABLE_ERROR, fixed_sine, root};
use super::*;

#[test]
fn every_root_is_within_its_bound() {
    const BITS: u32 = 22;
    let (quarter, one) = (1_i128 << (BITS - 2), 2_f64.powi(62));
    let sine = |k: i128| {
        let (half, k) = (k / (2 * quarter) % 2, k % (2 * quarter));
        fixed_sine(k.min(2 * quarter - k), BITS) * (1 - 2 * half)
    };
    for k in (0..4 * quarter).filter(|k| k % 4 == 0 || k % 61 == 0) {
        let (found, angle) = (root((k as u64) << (64 - BITS)), k as f64 / quarter as f64);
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

#[test]
fn errors_stay_under_the_bound() {
    for (set, bits) in
        InstructionSet::available().flat_map(|set| (5..=18).map(move |bits| (set, bits)))
    {
        let len = 1_usize << bits;
        for (first, second) in [(0, 0), (1, 1), (2, 2), (3, 3), (0, 2), (1, 3)] {
            let (a, b) = (signs(first, len), signs(second, len));
            let [mut x, mut y] = [&a, &b].map(|x| x.iter().map(|&x| x as f64).collect::<Vec<_>>());
            let (shape, spare) = (
                Shape { rows: 1, operands: 1, stride: len, start: 0, len },
                &mut vec![0.0; spare_reals(1, len)],
            );
            let energy = len as f64 * 32_767.0 * 32_767.0;
            with_split_kernel(set, &mut |kernel| {
                assert_eq!(kernel.energy(&x), energy);
                kernel.visit(Task::Spectrum, shape, &mut y, spare);
                kernel.visit(Task::Product(Some(&y)), shape, &mut x, spare);
            });
            for k in (0..len).step_by((len / 32) | 1) {
                let term = |i: usize| a[i] * if i <= k { b[k - i] } else { -b[len + k - i] };
                let error = (x[k] - (0..len).map(term).sum::<i64>() as f64).abs();
                assert!(
                    error <= error_bound(len, 1) * energy,
                    "{set}, {len}, {first}, {second}: {error}"
                );
            }
        }
    }
}
