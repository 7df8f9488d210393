//! `cargo xtask bench huge`: 2^30 + 1 values, transformed and inverted in their own 8 GiB.

use std::time::Instant;

use tft_benches::inputs::{GOLDILOCKS, words};
use tft_benches::process::{available_bytes, peak_resident_bytes};
use tft_benches::report::Outcome;
use tft_poly::{Fp64, itft, tft};

const LEN: usize = (1 << 30) + 1;
const BYTES: u64 = 8 * LEN as u64;

/// The input is made again when it is needed, since there is no room to keep it.
fn coefficients() -> impl Iterator<Item = u64> {
    words(30).take(LEN).map(|word| word % GOLDILOCKS)
}

/// x·y + z, by plain division.
fn mul_add(x: u64, y: u64, z: u64) -> u64 {
    ((u128::from(x) * u128::from(y) + u128::from(z)) % u128::from(GOLDILOCKS)) as u64
}

/// Point i, from the smallest primitive root, 7.
fn point(i: usize) -> u64 {
    let exponent = (GOLDILOCKS >> 32) * u64::from((i as u32).reverse_bits());
    (0..64).rev().fold(1, |y, bit| {
        mul_add(mul_add(y, y, 0), if exponent >> bit & 1 == 1 { 7 } else { 1 }, 0)
    })
}

fn main() -> Outcome {
    if let Some(available) = available_bytes().filter(|&available| available < BYTES) {
        return Err(
            format!("this needs {BYTES} bytes of memory, and {available} are available").into()
        );
    }
    let ring = Fp64::new(GOLDILOCKS)?;
    let mut x = Vec::new();
    x.try_reserve_exact(LEN)?;
    x.extend(coefficients());

    let samples = [1, 123_456_789, 987_654_321, LEN - 2, LEN - 1];
    eprintln!("evaluating directly at {} points", samples.len());
    let points = samples.map(point);
    let values = x
        .iter()
        .rev()
        .fold(points.map(|_| 0), |y, &c| std::array::from_fn(|i| mul_add(y[i], points[i], c)));

    let start = Instant::now();
    tft(&ring, &mut x)?;
    println!("tft of 2^30 + 1 values on {}: {:.1?}", ring.instruction_set(), start.elapsed());
    if samples.map(|i| x[i]) != values {
        return Err("the transform differs from direct evaluation".into());
    }
    let start = Instant::now();
    itft(&ring, &mut x)?;
    println!("itft: {:.1?}", start.elapsed());
    if !x.into_iter().eq(coefficients()) {
        return Err("the inverse did not restore the input".into());
    }

    let peak = peak_resident_bytes().ok_or("measuring peak memory needs Linux")?;
    let excess = 100.0 * (peak as f64 / BYTES as f64 - 1.0);
    println!("peak resident memory: {peak} bytes, {excess:.3}% over the data");
    if excess > 1.0 { Err("the peak is more than 1% over the data".into()) } else { Ok(()) }
}
