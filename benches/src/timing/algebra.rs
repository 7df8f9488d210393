//! Evaluation, interpolation, gcd and composition.

use tft_poly::*;

use super::calls::AlgebraCall::{self, *};
use super::fresh::{Figures, Suite, measure};
use super::ours::{allocating, unchecked};
use super::peers;
use super::series::{Residue, series};
use crate::inputs::{PRIME_30, balanced, log_uniform, random};
use crate::race::{Times, race, race_with};
use crate::report::Outcome;
use crate::section::Section;

/// FLINT is raced on the first seven.
const CALLS: [AlgebraCall; 9] =
    [Evaluate, Interpolate, FromRoots, TaylorShift, Xgcd, Compose, Revert, Gcd, Product];

const PRIME: u64 = 1_000_000_007;

pub(super) fn all() -> [Section; 4] {
    let field = || Fp32::new(PRIME_30).expect("a prime");
    let ring = || Modulo::new(PRIME).expect("not 0");
    [
        Section::of_points(
            "algebra-fp32",
            "points, gcd and composition, mod 998244353",
            28,
            move |point| against_flint(&field(), PRIME_30.into(), point),
        ),
        Section::of_points(
            "algebra-30",
            "points, gcd and composition, mod 10^9 + 7",
            28,
            move |point| against_flint(&ring(), PRIME, point),
        ),
        Section::of_points(
            "tenfold-fp32",
            "a call on 10n terms against 16 on n, mod 998244353",
            18,
            move |point| tenfold(&field(), PRIME_30.into(), point),
        ),
        Section::of_points("tenfold-30", "the same, mod 10^9 + 7", 9, move |point| {
            tenfold(&ring(), PRIME, 2 * point)
        }),
    ]
}

/// Two operands that meet the call's conditions. For the calls that take points, those are the second.
fn operands<W: TryFrom<u64>>(call: AlgebraCall, m: u64, n: usize) -> [Vec<W>; 2] {
    let points = (0..n as u64).map(|i| (i * 387_420_489 + 12_345) % m);
    match call {
        Xgcd | Gcd => [series(1, m, 3, n), series(2, m, 5, n - 1)],
        Compose | Revert => [series(1, m, 0, n), series(2, m, 0, n)],
        _ => [series(1, m, 3, n), points.filter_map(|x| x.try_into().ok()).collect()],
    }
}

fn run<R: Algebra>(
    ring: &R,
    call: AlgebraCall,
    [f, g]: &[Vec<R::Value>; 2],
) -> Result<Vec<R::Value>, Error> {
    match call {
        Evaluate => evaluate(ring, f, g),
        Interpolate => interpolate(ring, g, f),
        FromRoots => from_roots(ring, g),
        TaylorShift => taylor_shift(ring, f, &g[0]),
        Xgcd => xgcd(ring, f, g).map(|(g, s, t)| [g, s, t].concat()),
        Compose => series::compose(ring, f, g, f.len()),
        Revert => series::revert(ring, f, f.len()),
        Gcd => gcd(ring, f, g),
        Product => product(ring, &f.windows(2).collect::<Vec<_>>()),
    }
}

/// Each call has one point in each quarter of its range.
fn against_flint<R: Algebra<Value: Residue>>(ring: &R, m: u64, point: usize) -> (String, Times) {
    let call = CALLS[point / 4];
    let ends = if point / 4 < 4 {
        [100, 600, 3600, 22_000, 131_072]
    } else {
        [100, 375, 1400, 5300, 20_000]
    };
    let n = log_uniform(&mut random(point), ends[point % 4]..=ends[point % 4 + 1]);
    (format!("{call:?}, {n} terms"), times(ring, m, call, n))
}

/// Ours and FLINT's.
pub(super) fn times<R: Algebra<Value: Residue>>(
    ring: &R,
    m: u64,
    call: AlgebraCall,
    n: usize,
) -> Times {
    let x = &operands(call, m, n);
    race_with([allocating(|| run(ring, call, x))], peers::flint_algebra(call, m, x))
}

/// Each call starts from 10^4 terms, and from a random length up to three times that.
fn tenfold<R: Algebra<Value: TryFrom<u64>>>(ring: &R, m: u64, point: usize) -> (String, Times) {
    let call = CALLS[point / 2];
    let n = [10_000, log_uniform(&mut random(point), 10_000..=30_000)][point % 2];
    let [long, short] = &[10 * n, n].map(|n| operands(call, m, n));
    let repeated = || (0..16).try_for_each(|_| run(ring, call, short).map(drop));
    let times =
        race(vec![unchecked("10n", || run(ring, call, long)), unchecked("16 × n", repeated)]);
    (format!("{call:?}, {n} terms"), times)
}

/// The calls that keep the most, and one huge product.
pub const LONG_ALGEBRA: Suite = Suite {
    key: "long-algebra",
    names: &[
        "`evaluate`, 400,000 terms, mod 998244353",
        "`interpolate`, 400,000 terms, mod 998244353",
        "`compose`, 400,000 terms, mod 998244353",
        "`revert`, 400,000 terms, mod 998244353",
        "`xgcd`, 400,000 terms, mod 998244353",
        "`evaluate`, 400,000 terms, mod 10^9 + 7",
        "`interpolate`, 400,000 terms, mod 10^9 + 7",
        "`compose`, 400,000 terms, mod 10^9 + 7",
        "`revert`, 400,000 terms, mod 10^9 + 7",
        "`xgcd`, 400,000 terms, mod 10^9 + 7",
        "`evaluate`, 400,000 terms, mod 2^64 − 59",
        "`interpolate`, 400,000 terms, mod 2^64 − 59",
        "`compose`, 400,000 terms, mod 2^64 − 59",
        "`revert`, 400,000 terms, mod 2^64 − 59",
        "`xgcd`, 400,000 terms, mod 2^64 − 59",
        "`mul`, 10^8 terms in all, mod 2^64 − 59",
    ],
    job: long_job,
};

fn long_job(library: &str, job: usize) -> Outcome<Figures> {
    let calls = [Evaluate, Interpolate, Compose, Revert, Xgcd];
    let Some(&m) = [PRIME_30.into(), PRIME, u64::MAX - 58].get(job / calls.len()) else {
        let m = u64::MAX - 58;
        let ring = &Modulo::new(m)?;
        let x = &balanced(99_999_999, |word| word % m);
        return measure(
            library,
            [Some(allocating(|| mul(ring, &x[0], &x[1]))), peers::flint_modulo(m, x)],
        );
    };
    let call = calls[job % calls.len()];
    let ring = &Modulo::new(m)?;
    let x = &operands(call, m, 400_000);
    measure(library, [Some(allocating(|| run(ring, call, x))), peers::flint_algebra(call, m, x)])
}
