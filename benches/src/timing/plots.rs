//! Time and memory against length: of a product modulo a 50-bit prime, and of the algebra.

use std::process::Command;

use tft_poly::{Fp32, Fp64, mul};

use super::calls::{AlgebraCall, SeriesCall};
use super::ours::{self, allocating, ample};
use super::peers::{Tfhe, flint_modulo};
use super::{algebra, series};
use crate::inputs::{PRIME_30, PRIME_50, balanced};
use crate::process::{peak_resident_bytes, resident_bytes};
use crate::race::{Times, race};
use crate::report::{Outcome, Plot, Table};

const LIBRARIES: [&str; 4] = ["tft: mul", "tfhe-ntt", "FLINT", "tft: mul_into, no scratch"];

const MIB: f64 = (1 << 20) as f64;

/// Four octaves, with both sides of each power of two.
fn lengths() -> impl Iterator<Item = usize> {
    let octave =
        |k: u32| [(1 << k) + 1].into_iter().chain((9..=16).map(move |eighths| eighths << (k - 3)));
    (18..22).flat_map(octave).chain([(1 << 22) + 1, 9 << 19])
}

fn plot(y_label: &str, names: &[&str], rows: &[Vec<f64>], file: &str) -> Outcome {
    let line = |(i, name): (usize, &&str)| {
        (
            name.to_string(),
            lengths().zip(rows).map(|(len, row)| (len as f64 / 1e6, row[i])).collect(),
        )
    };
    let lines = names.iter().enumerate().map(line).collect();
    Plot {
        title: "A product modulo a 50-bit prime",
        x_label: "length of the product, in millions",
        y_label,
        lines,
    }
    .save(file)
}

/// Lengths are timed one after another, so each keeps its best of two sweeps, against slow spells.
pub fn time() -> Outcome {
    let ring = Fp64::new(PRIME_50)?;
    let mut rows = vec![vec![f64::INFINITY; 3]; lengths().count()];
    for sweep in 1..=2 {
        for (len, row) in lengths().zip(&mut rows) {
            eprintln!("time plot, sweep {sweep}: {len}");
            let x = balanced(len, |word| word % PRIME_50);
            let contenders = [ample(&ring, &x), Tfhe::product(PRIME_50, &x)]
                .into_iter()
                .chain(flint_modulo(PRIME_50, &x));
            for (best, (_, seconds)) in row.iter_mut().zip(race(contenders.collect())) {
                *best = best.min(seconds * 1e3);
            }
        }
    }
    plot("milliseconds", &["tft", "tfhe-ntt", "FLINT"], &rows, "time.svg")
}

/// Two calls on series and two on points, beside FLINT's.
pub fn algebra() -> Outcome {
    fn plot<C: Copy + std::fmt::Debug>(
        [title, file]: [&str; 2],
        calls: [C; 2],
        step: usize,
        times: impl Fn(C, usize) -> Times,
    ) -> Outcome {
        let jobs = calls.into_iter().flat_map(|call| (1..=12).map(move |i| (call, i * step)));
        let named = jobs.flat_map(|(call, n)| {
            let name = move |library| format!("{library}: {}", format!("{call:?}").to_lowercase());
            times(call, n).into_iter().map(move |(library, seconds)| (name(library), n, seconds))
        });
        Plot::of_races(title, "terms, in thousands", named).save(file)
    }
    let ring = &Fp32::new(PRIME_30)?;
    let m = PRIME_30.into();
    let calls = [SeriesCall::Inv, SeriesCall::Exp];
    plot(["Series modulo 998244353", "series.svg"], calls, 25_000, |call, n| {
        series::times(ring, m, call, n).0
    })?;
    let calls = [AlgebraCall::Evaluate, AlgebraCall::Interpolate];
    plot(["Points modulo 998244353", "points.svg"], calls, 4000, |call, n| {
        algebra::times(ring, m, call, n)
    })
}

/// Draws the plot, and gives the peaks at 2^22 + 1.
pub fn memory() -> Outcome<Table> {
    let mut rows = Vec::new();
    let mut table = Table::new(["length 2^22 + 1", "MiB", "outputs"]);
    for len in lengths() {
        eprintln!("memory plot: {len}");
        // A process of its own hides nothing in memory that an earlier product freed.
        let peak = |library| {
            let child = Command::new(std::env::current_exe()?)
                .args(["--peak", library, &len.to_string()])
                .output()?;
            Ok(String::from_utf8(child.stdout)?.trim().parse::<f64>()? / MIB)
        };
        let row = LIBRARIES.map(peak).into_iter().collect::<Outcome<Vec<_>>>()?;
        for (library, peak) in LIBRARIES.iter().zip(&row).filter(|_| len == (1 << 22) + 1) {
            table.push([
                library.to_string(),
                format!("{peak:.0}"),
                format!("{:.2}", peak * MIB / (8 * len) as f64),
            ]);
        }
        rows.push(row);
    }
    plot("peak MiB, with the output", &LIBRARIES, &rows, "memory.svg")?;
    Ok(table)
}

/// The bytes that one product adds to this process, with its plans and its output.
pub fn peak(library: &str, len: usize) -> Outcome<u64> {
    let ring = Fp64::new(PRIME_50)?;
    let x = balanced(len, |word| word % PRIME_50);
    // FLINT's contender copies the operands, and leaves its output untouched until it runs.
    let flint = flint_modulo(PRIME_50, &x).ok_or("the plots need `--peers`")?;
    let before = resident_bytes().ok_or("measuring memory needs Linux")?;
    let mut contender = match LIBRARIES.iter().position(|&name| name == library) {
        Some(0) => allocating(|| mul(&ring, &x[0], &x[1])),
        Some(1) => Tfhe::product(PRIME_50, &x),
        Some(2) => flint,
        _ => ours::into(&ring, &x, 0),
    };
    contender.time(1);
    Ok(peak_resident_bytes().ok_or("measuring memory needs Linux")? - before)
}
