//! Computes 300000! by a product tree, with three ways to multiply.

use std::ops::Range;
use std::time::Instant;

use tft_poly::num_bigint::BigUint;
use tft_poly::{mul_biguint, schonhage_strassen};

type Multiply = fn(&BigUint, &BigUint) -> BigUint;

fn product(factors: Range<u32>, multiply: Multiply) -> BigUint {
    if factors.len() <= 32 {
        return factors.product();
    }
    let middle = factors.start.midpoint(factors.end);
    multiply(&product(factors.start..middle, multiply), &product(middle..factors.end, multiply))
}

fn main() {
    let methods: [(_, Multiply); _] = [
        ("num-bigint", |x, y| x * y),
        ("schonhage_strassen", schonhage_strassen),
        ("mul_biguint", mul_biguint),
    ];
    let factorials = methods.map(|(name, multiply)| {
        let start = Instant::now();
        let factorial = product(1..300_001, multiply);
        println!("{name:>18}: {} bits in {:.1?}", factorial.bits(), start.elapsed());
        factorial
    });
    assert!(factorials.iter().all(|factorial| *factorial == factorials[0]));
}
