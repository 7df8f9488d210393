//! Series, division and products that wrap around.

use tft_poly::*;

use super::calls::SERIES_EXPONENT;
use super::calls::SeriesCall::{self, *};
use super::ours::{Comparable, allocating, unchecked};
use super::peers::{self, Tfhe};
use crate::inputs::{GOLDILOCKS, PRIME_30, PRIME_50, log_uniform, random, words};
use crate::race::{Answer, Contender, Times, race, race_with};
use crate::report::length_label;
use crate::section::Section;

const CALLS: [SeriesCall; 7] = [Inv, Div, Log, Exp, Sqrt, Pow, DivRem];

pub trait Residue: Comparable + Copy + Into<u64> + TryFrom<u64> {}

impl Residue for u32 {}
impl Residue for u64 {}

pub fn all() -> [Section; 6] {
    [
        Section::of_points("series-fp32", "series and division, mod 998244353", 28, |point| {
            against_flint(&Fp32::new(PRIME_30).expect("a prime"), PRIME_30.into(), point)
        }),
        Section::of_points("series-30", "series and division, mod 10^9 + 7", 28, |point| {
            modulo(1_000_000_007, point)
        }),
        Section::of_points("series-64", "series and division, mod 2^64 − 59", 28, |point| {
            modulo(u64::MAX - 58, point)
        }),
        Section::of_points("negacyclic", "`mul_negacyclic`, n = 256 to 32,768", 24, negacyclic),
        Section::of_points("into-eighth", "`_into` calls, n/8 of scratch against 2n", 9, |point| {
            in_place(point, 1)
        }),
        Section::of_points("into-none", "`_into` calls, no scratch against 2n", 9, |point| {
            in_place(point, 0)
        }),
    ]
}

fn modulo(m: u64, point: usize) -> (String, Times) {
    against_flint(&Modulo::new(m).expect("not 0"), m, point)
}

/// A series of `len` terms that starts with `constant`.
pub fn series<W: TryFrom<u64>>(seed: u64, m: u64, constant: u64, len: usize) -> Vec<W> {
    let terms = [constant].into_iter().chain(words(seed).map(|word| word % (m - 1) + 1));
    terms.take(len).filter_map(|word| word.try_into().ok()).collect()
}

/// Each call has one point in each quarter of the range from 100 to 300,000 terms.
fn against_flint<R: Algebra<Value: Residue>>(ring: &R, m: u64, point: usize) -> (String, Times) {
    const ENDS: [usize; 5] = [100, 740, 5500, 40_000, 300_000];
    let call = CALLS[point / 4];
    let n = log_uniform(&mut random(point), ENDS[point % 4]..=ENDS[point % 4 + 1]);
    let (times, product) = times(ring, m, call, n);
    (format!("{call:?}, {n} terms, {:.1} products", times[0].1 / product), times)
}

/// Ours and FLINT's, and the time of one product beside them.
pub fn times<R: Algebra<Value = W>, W: Residue>(
    ring: &R,
    m: u64,
    call: SeriesCall,
    n: usize,
) -> (Times, f64) {
    let f = &series::<W>(1, m, (call != Exp).into(), if call == DivRem { 2 * n - 1 } else { n });
    let g = &series::<W>(2, m, 5, n);
    let ours = allocating(|| match call {
        Inv => series::inv(ring, f, n),
        Div => series::div(ring, f, g, n),
        Log => series::log(ring, f, n),
        Exp => series::exp(ring, f, n),
        Sqrt => series::sqrt(ring, f, n),
        Pow => series::pow(ring, f, SERIES_EXPONENT, n),
        DivRem => div_rem(ring, f, g).map(|(q, r)| [q, r].concat()),
    });
    let mut times = race_with(
        [ours, unchecked("mul", || mul(ring, &f[..n], g))],
        peers::flint_series(call, m, [f, g]),
    );
    let (_, product) = times.remove(1);
    (times, product)
}

fn negacyclic(point: usize) -> (String, Times) {
    fn times<R: Coefficients<Value = W>, W>(ring: &R, p: W, n: usize) -> Times
    where
        W: Residue + Tfhe,
    {
        let x = [1, 2].map(|seed| series(seed, p.into(), 1, n));
        race(vec![allocating(|| mul_negacyclic(ring, &x[0], &x[1], n)), Tfhe::wrapped(p, &x, n)])
    }
    let p = [PRIME_30.into(), PRIME_50, GOLDILOCKS][point / 8];
    let n = 256 << (point % 8);
    let times = match u32::try_from(p) {
        Ok(p) => times(&Fp32::new(p).expect("a prime"), p, n),
        Err(_) => times(&Fp64::new(p).expect("a prime"), p, n),
    };
    (format!("{} bits, {}", p.ilog2() + 1, length_label(n)), times)
}

fn in_place(point: usize, eighths: usize) -> (String, Times) {
    let call = [Inv, Div, DivRem][point / 3];
    let n = [
        log_uniform(&mut random(point), 10_000..=100_000),
        log_uniform(&mut random(point), 100_000..=999_999),
        1_000_000,
    ][point % 3];
    let ring = &Fp32::new(PRIME_30).expect("a prime");
    let m = PRIME_30.into();
    let f = &series::<u32>(1, m, 1, 2 * n - 1);
    let g = &series::<u32>(2, m, 5, n);
    let contender = |(name, scratch)| {
        let run = move |[q, r, scratch]: &mut [Vec<u32>; 3]| {
            let outcome = match call {
                Inv => series::inv_into(ring, q, g, scratch),
                Div => series::div_into(ring, q, f, g, scratch),
                _ => div_rem_into(ring, q, r, f, g, scratch),
            };
            outcome.expect("the ring has the roots");
        };
        Contender::new(name, [n, n - 1, scratch].map(|len| vec![0; len]), run, |[q, r, _]| {
            Answer::words(&[&q[..], r].concat())
        })
    };
    (
        format!("{call:?}, {n} terms"),
        race([("little", eighths * n / 8), ("2n", 2 * n)].map(contender).into()),
    )
}
