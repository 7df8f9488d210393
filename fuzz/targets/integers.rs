//! Big integers against num-bigint's own arithmetic, and the algebra over them against its definitions.
#![no_main]

use tft_fuzz::Draw;
use tft_poly::num_bigint::{BigInt, BigUint};
use tft_poly::*;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let draw = &mut Draw::new(bytes);
    match draw.choice(4) {
        0 => naturals(draw),
        1 => text(&String::from_utf8_lossy(bytes.get(1..).unwrap_or_default())),
        _ => polynomials(draw),
    }
});

/// Up to about 2^`bits` limbs, with runs of zeros and ones.
fn natural(draw: &mut Draw, bits: usize) -> BigUint {
    let len = draw.size(bits);
    let style = draw.choice(4);
    let cut = draw.choice(64);
    let limbs = (0..len).map(|_| match (style, draw.word()) {
        (0 | 1, word) => word,
        (2, word) => [0, !0, !0, word][word as usize % 4],
        _ => !0,
    });
    BigUint::from_bytes_le(&limbs.flat_map(u64::to_le_bytes).collect::<Vec<_>>()) >> cut
}

fn naturals(draw: &mut Draw) {
    let x = natural(draw, 11);
    let y = natural(draw, 10) + 1_u8;
    assert_eq!(div_rem_biguint(&x, &y).unwrap(), (&x / &y, &x % &y));
    let root = sqrt_biguint(&x);
    assert!(root.pow(2) <= x && x < (root + 1_u8).pow(2));
    assert_eq!(to_decimal(&x), x.to_string());
    assert_eq!(from_decimal(&x.to_string()).unwrap(), x.into());
}

fn text(text: &str) {
    let unsigned = text.trim().strip_prefix(['+', '-']).unwrap_or(text.trim());
    let is_number =
        unsigned.split('_').all(|run| !run.is_empty() && run.bytes().all(|c| c.is_ascii_digit()));
    assert_eq!(from_decimal(text).ok(), text.trim().parse().ok().filter(|_| is_number));
}

fn polynomials(draw: &mut Draw) {
    let bits = draw.choice(4);
    let [f, g, roots] = &[6, 6, 3].map(|len_bits| {
        let len = draw.size(len_bits);
        Vec::from_iter((0..len).map(|_| BigInt::from(natural(draw, bits)) * draw.one_of(&[1, -1])))
    });
    let x = BigInt::from(draw.word().cast_signed() >> draw.choice(64));
    let at = |f: &[BigInt], x: &BigInt| f.iter().rev().fold(BigInt::ZERO, |sum, c| sum * x + c);
    let ring = &Integers;
    assert_eq!(evaluate(ring, f, std::slice::from_ref(&x)).unwrap(), [at(f, &x)]);
    assert_eq!(at(&taylor_shift(ring, f, &x).unwrap(), &7.into()), at(f, &(&x + 7)));
    assert_eq!(at(&polynomial::pow(ring, roots, &[9]).unwrap(), &x), at(roots, &x).pow(9));
    let monic = &from_roots(ring, roots).unwrap();
    if f.iter().any(|c| c.bits() > 0) {
        assert_eq!(
            resultant(ring, monic, f).unwrap(),
            roots.iter().map(|root| at(f, root)).product()
        );
        let [a, b] = &[g, monic].map(|other| mul(ring, f, other).unwrap());
        assert_eq!(div_rem(ring, a, f).unwrap(), (Poly::new(ring, g.clone()).to_vec(), Vec::new()));
        let common = &gcd(ring, a, b).unwrap();
        assert!(
            [(a, common), (b, common), (common, f)]
                .iter()
                .all(|(a, b)| div_rem(ring, a, b).unwrap().1.is_empty())
        );
    }
}
