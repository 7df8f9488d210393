//! Packed polynomials over GF(2), and binary fields, against arithmetic on one bit at a time.
#![no_main]

use tft_fuzz::Draw;
use tft_poly::*;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let draw = &mut Draw::new(bytes);
    let first = (1 << 64 | u128::from(draw.word())) >> draw.choice(64);
    let Some(field) = (first..first + 999).find_map(|m| BinaryField::new(m).ok()) else { return };
    let field = &field.with_instruction_set(draw.set()).unwrap();
    let [f, g] = &[12, 11].map(|bits| {
        let len = draw.size(bits);
        Vec::from_iter((0..len).map(|_| draw.word()))
    });
    let m = field.modulus();
    let x = draw.word();
    let is_product = |h: &[u64], x| value(h, x, m) == times(value(f, x, m), value(g, x, m), m);
    assert!(is_product(&mul(field, f, g).unwrap(), x));

    let mut packed = vec![0; f.len() + g.len()];
    Context::new(field).mul_carryless(&mut packed, f, g).unwrap();
    // The value at t^64 is the remainder of the packed polynomial.
    assert!(is_product(&packed, times(1 << 32, 1 << 32, m)));

    if let Ok((quotient, remainder)) = div_rem(field, f, g) {
        assert!(remainder.len() < g.len());
        assert_eq!(
            times(value(&quotient, x, m), value(g, x, m), m) ^ value(&remainder, x, m),
            value(f, x, m)
        );
    }
    let points = &f[..f.len().min(20)];
    let roots = tft_factor::roots(field, &from_roots(field, points).unwrap()).unwrap();
    let mut expected = Vec::from_iter(points.iter().map(|&point| times(point, 1, m)));
    expected.sort_unstable();
    assert!(roots.into_iter().flat_map(|(root, count)| vec![root; count]).eq(expected));
});

/// x·y modulo m.
fn times(x: u64, y: u64, m: u128) -> u64 {
    let mut product =
        (0..64).fold(0, |sum, i| sum ^ (u128::from(y >> i & 1) * (u128::from(x) << i)));
    while let Some(shift) = m.leading_zeros().checked_sub(product.leading_zeros()) {
        product ^= m << shift;
    }
    product as u64
}

fn value(f: &[u64], x: u64, m: u128) -> u64 {
    times(f.iter().rev().fold(0, |sum, c| times(sum, x, m) ^ c), 1, m)
}
