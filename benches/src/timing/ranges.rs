//! Races at random points of a range of rings and lengths, and at the edges of methods.

use tft_poly::num_bigint::{BigInt, BigUint};
use tft_poly::*;

use super::ours::{allocating, unchecked};
use super::peers;
use crate::inputs::{big_primes, log_uniform, natural, random, signed};
use crate::race::{Times, race, race_with};
use crate::section::Section;

/// How many points each range has.
const POINTS: usize = 32;

pub fn all() -> [Section; 5] {
    let range = |key, title, run: fn(usize) -> (String, Times)| Section {
        key,
        title,
        sizes: (0..POINTS).collect(),
        run: Box::new(run),
    };
    [
        range("any-modulo", "`Modulo` of 1 to 64 bits, 30 to 300,000 terms", |point| {
            modulo(point, false)
        }),
        range("long-modulo", "`Modulo`, about 10^6 terms by 4 to 30,000", |point| {
            modulo(point, true)
        }),
        range("any-integers", "`Integers` and `Int64`, 30 to 300,000 terms", integers),
        range("any-fpbig", "`FpBig` of 127 to 521 bits, 50 to 5,000 terms", big_field),
        Section {
            sizes: (0..4).collect(),
            ..range("neighbours", "a job, against an easier one beside it", neighbours)
        },
    ]
}

fn operands<T>(lens: [usize; 2], mut value: impl FnMut() -> T) -> [Vec<T>; 2] {
    lens.map(|len| (0..len).map(|_| value()).collect())
}

fn modulo(point: usize, is_long: bool) -> (String, Times) {
    let random = &mut random(point);
    let any = ((random.u64(..) | 1 << 63) >> random.u32(..63)).max(2);
    let m = [2, 3329].get(point % 16).copied().unwrap_or(any);
    let lens = match is_long {
        true => [random.usize(900_000..1_100_000), log_uniform(random, 4..=30_000)],
        false => [log_uniform(random, 30..=300_000); 2],
    };
    let ring = Modulo::new(m).expect("not 0");
    let x = operands(lens, || random.u64(..m));
    let label = format!("{} bits, {} terms", (m - 1).ilog2() + 1, lens[1]);
    (label, race_with([allocating(|| mul(&ring, &x[0], &x[1]))], peers::flint_modulo(m, &x)))
}

/// `Integers` of 20 to 1,000 bits, and at every fourth point `Int64` of 8 to 20.
fn integers(point: usize) -> (String, Times) {
    let random = &mut random(point);
    let is_word = point.is_multiple_of(4);
    let bits = log_uniform(random, if is_word { 8..=20 } else { 20..=1000 });
    let terms = log_uniform(random, 30..=300_000);
    let x = operands([terms; 2], || signed(random, bits));
    let label = format!("{bits} bits, {terms} terms");
    let flint = peers::flint_integers(&x, None);
    if !is_word {
        return (label, race_with([allocating(|| mul(&Integers, &x[0], &x[1]))], flint));
    }
    let [a, b] = x.map(|x| x.iter().filter_map(|x| x.try_into().ok()).collect::<Vec<i64>>());
    (format!("`Int64`, {label}"), race_with([allocating(|| mul(&Int64, &a, &b))], flint))
}

fn big_field(point: usize) -> (String, Times) {
    let random = &mut random(point);
    // The first point is the largest job over 2^127 − 1.
    let p = &big_primes()[1 + point % 6];
    let terms = if point == 0 { 5000 } else { log_uniform(random, 50..=5000) };
    let ring = FpBig::new(p).expect("a prime");
    let x = operands([terms; 2], || natural(random, p.bits() as usize) % p);
    let lifted = x.each_ref().map(|x| x.iter().cloned().map(BigInt::from).collect());
    let flint = peers::flint_integers(&lifted, Some(&p.clone().into()));
    (
        format!("{} bits, {terms} terms", p.bits()),
        race_with([allocating(|| mul(&ring, &x[0], &x[1]))], flint),
    )
}

/// Jobs that lie just past what one method can do, against jobs that it can.
fn neighbours(point: usize) -> (String, Times) {
    let random = &mut random(point);
    let (label, times) = match point {
        0 => {
            let ring = &Fp32::new(7681).expect("a prime");
            let [a, b] = &operands([4096; 2], || random.u32(..7681));
            let job = |name, len| unchecked(name, move || mul(ring, &a[..len], &b[..len]));
            (
                "`Fp32(7681)`, 4095 terms against 4096",
                race(vec![job("job", 4095), job("beside", 4096)]),
            )
        }
        1 => {
            let ring = &Fp32::new(65_537).expect("a prime");
            let [a, b] = &operands([1 << 19; 2], || random.u32(..65_537));
            let job = |name, n| unchecked(name, move || mul_low(ring, a, b, n));
            let times = race(vec![job("job", (1 << 19) - 600), job("beside", 1 << 19)]);
            ("`mul_low`, `Fp32(65537)`, 2^19 − 600 against 2^19", times)
        }
        2 => {
            let ring = &Fermat::new(64).expect("an exponent");
            let [a, b] = &operands([1500, 256], || ring.element(&BigUint::from(random.u64(..))));
            let job = |name, len| unchecked(name, move || mul(ring, a, &b[..len]));
            (
                "`Fermat(64)`, 1500 × 255 against × 256",
                race(vec![job("job", 255), job("beside", 256)]),
            )
        }
        _ => {
            let [a, b] = &operands([900; 2], || random.u64(..12_288));
            let job = |name, m| {
                let ring = Modulo::new(m).expect("not 0");
                unchecked(name, move || mul(&ring, a, b))
            };
            (
                "`Modulo(12289)` against 12288, 900 terms",
                race(vec![job("job", 12_289), job("beside", 12_288)]),
            )
        }
    };
    (label.into(), times)
}
