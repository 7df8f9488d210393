//! Packed polynomials over GF(2), and binary fields, at random sizes.

use tft_poly::*;

use super::calls::BinaryCall;
use super::ours::{NAME, allocating};
use super::peers;
use crate::inputs::{log_uniform, random};
use crate::race::{Answer, Contender, Times, race, race_with};
use crate::section::Section;

const BALANCED_POINTS: usize = 16;

/// How many points each call has in each field.
const FIELD_POINTS: usize = 3;

pub fn all() -> [Section; 3] {
    [
        Section::of_points(
            "carryless",
            "GF(2)[x], 16 to 10^6 words each, and long by short",
            BALANCED_POINTS + 8,
            carryless,
        ),
        Section::of_points(
            "binary-fields",
            "GF(2^8), GF(2^32), GF(2^64): products, gcds, roots",
            9 * FIELD_POINTS,
            fields,
        ),
        Section::of_points(
            "past-a-power",
            "GF(2)[x], one word past a power of two",
            8,
            past_a_power,
        ),
    ]
}

/// A random size in part `part` of so many, which are equal on a logarithmic scale.
fn size(random: &mut fastrand::Rng, [low, high]: [f64; 2], part: usize, parts: usize) -> usize {
    let [start, end] =
        [part, part + 1].map(|i| (low * (high / low).powf(i as f64 / parts as f64)) as usize);
    log_uniform(random, start..=end)
}

fn packed([x, y]: [&[u64]; 2]) -> Contender<'_> {
    let run = |out: &mut Vec<u64>| mul_carryless(out, x, y).expect("it fits");
    Contender::new(NAME, vec![0; x.len() + y.len()], run, |out| Answer::words(out))
}

fn carryless(point: usize) -> (String, Times) {
    let random = &mut random(point);
    let lens = match point.checked_sub(BALANCED_POINTS) {
        None => [size(random, [16.0, 1e6], point, BALANCED_POINTS); 2],
        Some(part) => [log_uniform(random, 100_000..=1_000_000), size(random, [1.0, 3e4], part, 8)],
    };
    let [x, y] = &lens.map(|len| Vec::from_iter((0..len).map(|_| random.u64(..))));
    (format!("{} by {} words", lens[0], lens[1]), race_with([packed([x, y])], peers::gf2x([x, y])))
}

fn past_a_power(point: usize) -> (String, Times) {
    let random = &mut random(point);
    let len = 32 << (2 * point);
    let [x, y] = &[len + 1, len].map(|len| Vec::from_iter((0..len).map(|_| random.u64(..))));
    let unchecked = |name, x| {
        let run = move |out: &mut Vec<u64>| mul_carryless(out, x, y).expect("it fits");
        Contender::new(name, vec![0; x.len() + len], run, |_| Answer::Unchecked)
    };
    (format!("{len} words"), race(vec![unchecked(NAME, x), unchecked("at the power", &x[1..])]))
}

fn fields(point: usize) -> (String, Times) {
    use BinaryCall::*;
    let random = &mut random(point);
    let (call, most) = [(Product, 1e5), (Gcd, 1e5), (Roots, 5e3)][point / FIELD_POINTS / 3];
    let modulus = [0x11d, 0x1_0000_008d, 1 << 64 | 0x1b][point / FIELD_POINTS % 3];
    let field = &BinaryField::new(modulus).expect("it is irreducible");
    let degree = size(random, [30.0, most], point % FIELD_POINTS, FIELD_POINTS);
    let mut sample =
        || Vec::from_iter((0..degree).map(|_| field.numbered(random.u64(..))).chain([1]));
    let x = &match call {
        Roots => [from_roots(field, &sample()[1..]).expect("it fits"), Vec::new()],
        _ => [sample(), sample()],
    };
    let [f, g] = x;
    let ours = allocating(|| match call {
        Product => mul(field, f, g),
        Gcd => gcd(field, f, g),
        Roots => Ok(vec![tft_factor::roots(field, f)?.len() as u64]),
    });
    (
        format!("{call:?}, GF(2^{}), degree {degree}", field.degree()),
        race_with([ours], peers::flint_binary(call, modulus, x)),
    )
}
