//! One product within several memory budgets: whatever the output leaves over is scratch.

use std::error::Error;
use std::time::Instant;

use tft_poly::{Fp32, mul_into};

fn main() -> Result<(), Box<dyn Error>> {
    let ring = Fp32::new(998_244_353)?;
    let (a, b): (Vec<u32>, Vec<u32>) = ((1..=1_500_000).collect(), vec![1; 1_500_000]);
    let len = a.len() + b.len() - 1;

    for budget in [len, len + len / 10, len + len / 2, 2 * len] {
        let mut arena = vec![u32::MAX; budget];
        let (out, scratch) = arena.split_at_mut(len);
        let start = Instant::now();
        mul_into(&ring, out, &a, &b, scratch)?;
        println!("{:4.1} MB in all: {:.1?}", 4e-6 * budget as f64, start.elapsed());
        assert_eq!(out[99], 5050, "1 + 2 + ... + 100");
    }
    Ok(())
}
