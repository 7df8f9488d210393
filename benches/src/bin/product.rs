//! `product MODULUS LEN` prints the best time of one `mul` over `Modulo`, and the growth in peak memory.
//! `cargo xtask bench python` holds `convolve` against those.

use std::time::Instant;

use tft_benches::inputs::words;
use tft_benches::process::{peak_resident_bytes, resident_bytes};
use tft_benches::report::Outcome;
use tft_poly::{Modulo, mul};

fn main() -> Outcome {
    let [_, modulus, len] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: product MODULUS LEN".into());
    };
    let (m, len) = (modulus.parse()?, len.parse()?);
    let [a, b] = [1, 2].map(|seed| words(seed).take(len).map(|x| x % m).collect::<Vec<_>>());
    let ring = Modulo::new(m)?;
    let before = resident_bytes();
    mul(&ring, &a, &b)?;
    let (after, before) = peak_resident_bytes().zip(before).ok_or("peak memory needs Linux")?;
    let mut best = f64::INFINITY;
    for _ in 0..5 {
        let start = Instant::now();
        std::hint::black_box(mul(&ring, &a, &b)?);
        best = best.min(start.elapsed().as_secs_f64());
    }
    println!("{best} {}", after - before);
    Ok(())
}
