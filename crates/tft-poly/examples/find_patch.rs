//! Finds a patch in an image, by the least sum of squared differences at every offset.
//!
//! That sum is Σ image² − 2·Σ image·patch + Σ patch², and the first two are correlations. They are exact, so a perfect
//! match scores exactly 0, and one pixel that is off by one scores exactly 1.

use tft_poly::{Error, Int64, mul_nd_range};

const IMAGE: [usize; 2] = [1080, 1920];
const PATCH: [usize; 2] = [64, 96];

/// Grey levels that look like noise.
fn pixel(row: usize, column: usize) -> i64 {
    let mixed = ((row * IMAGE[1] + column) as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    ((mixed ^ mixed >> 32).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 56) as i64
}

/// The pixels of a box of some `shape`, whose top left corner is at `corner`.
fn crop(corner: [usize; 2], shape: [usize; 2]) -> Vec<i64> {
    (0..shape[0] * shape[1])
        .map(|i| pixel(corner[0] + i / shape[1], corner[1] + i % shape[1]))
        .collect()
}

/// Σ image·patch at each offset where the whole patch lies within the image.
fn correlate(image: &[i64], patch: &[i64]) -> Result<Vec<i64>, Error> {
    // Reversing the values of an array reverses each of its axes.
    let mirrored: Vec<_> = patch.iter().rev().copied().collect();
    let within = [0, 1].map(|axis| PATCH[axis] - 1..IMAGE[axis]);
    mul_nd_range(&Int64, image, &IMAGE, &mirrored, &PATCH, &within)
}

fn main() -> Result<(), Error> {
    let image = crop([0, 0], IMAGE);
    let mut patch = crop([700, 1234], PATCH);
    patch[5] ^= 1;

    let squares: Vec<_> = image.iter().map(|x| x * x).collect();
    let energies = correlate(&squares, &vec![1; patch.len()])?;
    let products = correlate(&image, &patch)?;
    let own: i64 = patch.iter().map(|x| x * x).sum();
    let scores = energies.iter().zip(products).map(|(energy, product)| energy - 2 * product + own);

    let (score, place) = scores.zip(0..).min().expect("the patch fits the image");
    let width = IMAGE[1] - PATCH[1] + 1;
    println!(
        "The patch is at row {}, column {}, with a squared error of {score}.",
        place / width,
        place % width
    );
    assert_eq!((score, place), (1, 700 * width + 1234));
    Ok(())
}
