//! The algebra beyond word moduli: over the integers, floats and arkworks' smallest fields.

use tft_poly::*;

use super::calls::IntegerCall;
use super::ours::{allocating, unchecked};
use super::peers;
use crate::inputs::{log_uniform, random, signed};
use crate::race::{Times, race, race_with};
use crate::section::Section;

ark_ff::define_field!(modulus = "2147483647", generator = "7", name = Mersenne31);

pub fn all() -> [Section; 4] {
    [
        Section::of_points(
            "integer-gcd",
            "gcds over the integers, degree 1,000, 100 bits",
            8,
            integer_gcd,
        ),
        Section::of_points(
            "small-ark",
            "`Ark` of 4 bytes against `Modulo`, mod 2^31 − 1",
            4,
            small_ark,
        ),
        Section::of_points(
            "tenfold-reals",
            "a call on 10n terms against 16 on n, over `Reals`",
            12,
            tenfold,
        ),
        Section::of_points("accurate", "`mul_accurate`, against `mul` over `Reals`", 4, accurate),
    ]
}

/// The gcd has any degree, and any share of the bits.
fn integer_gcd(point: usize) -> (String, Times) {
    let random = &mut random(point);
    let degree = [0, 1, 500].get(point).copied().unwrap_or_else(|| random.usize(..1000));
    let bits = if point < 3 { 50 } else { random.usize(5..95) };
    let mut sample = |len, bits| (0..len).map(|_| signed(random, bits) * 2 + 1).collect::<Vec<_>>();
    let common = sample(degree + 1, bits);
    let x = &[(); 2]
        .map(|()| mul(&Integers, &common, &sample(1001 - degree, 100 - bits)).expect("it fits"));
    let times = race_with(
        [allocating(|| gcd(&Integers, &x[0], &x[1]))],
        peers::flint_over_integers(IntegerCall::Gcd, x),
    );
    (format!("a gcd of degree {degree} and {bits} bits"), times)
}

fn small_ark(point: usize) -> (String, Times) {
    let random = &mut random(point);
    let p = (1 << 31) - 1;
    let len = if point == 0 { 1 << 16 } else { log_uniform(random, 100..=1 << 18) };
    let words = [(); 2].map(|()| (0..len).map(|_| random.u64(..p)).collect::<Vec<_>>());
    let elements =
        words.each_ref().map(|x| x.iter().map(|&x| Mersenne31::from(x)).collect::<Vec<_>>());
    let field = Ark::<Mersenne31>::default();
    let ring = Modulo::new(p).expect("not 0");
    let times = race(vec![
        unchecked("`Ark`", || mul(&field, &elements[0], &elements[1])),
        unchecked("`Modulo`", || mul(&ring, &words[0], &words[1])),
    ]);
    (format!("{len} terms"), times)
}

/// A linear call has a ratio of 1.6, and a quadratic one of 0.16.
fn tenfold(point: usize) -> (String, Times) {
    let name = ["inv", "div_rem", "log", "exp", "sqrt", "pow"][point / 2];
    let is_short = point.is_multiple_of(2);
    let operands = |n: usize| {
        let random = &mut random(point);
        let len = if is_short { 8 } else { n };
        // The other terms sum to less than the first, so there is no root in the unit disc.
        let mut f: Vec<_> = (0..len).map(|_| (random.f64() - 0.5) / len as f64).collect();
        f[0] = if name == "exp" { 0.0 } else { 1.0 };
        if name == "div_rem" {
            f.reverse();
        }
        (f, (0..n + len).map(|_| random.f64()).collect::<Vec<_>>(), n)
    };
    let run = |(f, dividend, n): &(Vec<f64>, Vec<f64>, usize)| match name {
        "inv" => series::inv(&Reals, f, *n),
        "div_rem" => div_rem(&Reals, dividend, f).map(|(q, _)| q),
        "log" => series::log(&Reals, f, *n),
        "exp" => series::exp(&Reals, f, *n),
        "sqrt" => series::sqrt(&Reals, f, *n),
        _ => series::pow(&Reals, f, 50, *n),
    };
    let [long, short] = &[100_000, 10_000].map(operands);
    let repeated = || (0..16).try_for_each(|_| run(short).map(drop));
    let times = race(vec![unchecked("10n", || run(long)), unchecked("16 × n", repeated)]);
    (format!("{name}, {} argument", if is_short { "short" } else { "long" }), times)
}

/// The values are uniform between 0 and 1.
fn accurate(point: usize) -> (String, Times) {
    let random = &mut random(point);
    let len = if point == 0 { 300_000 } else { log_uniform(random, 1000..=1_000_000) };
    let [a, b] = &[len; 2].map(|len| (0..len).map(|_| random.f64()).collect::<Vec<_>>());
    let times = race(vec![
        unchecked("accurate", || mul_accurate(a, b)),
        unchecked("`Reals`", || mul(&Reals, a, b)),
    ]);
    (format!("{len} terms"), times)
}
