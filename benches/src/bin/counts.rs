//! `cargo xtask counts`: operation counts against length, and the paper's bounds.

use std::io::{self, Write};

use tft_benches::baselines::{Algorithm, Transform, algorithms, first_form, padded};
use tft_benches::counting::{Counting, Counts, lengths};
use tft_benches::report::{Outcome, Plot, Table, length_label, splice};

const SHOWN: [usize; 7] = [1023, 1024, 1025, 49_152, 65_535, 65_536, 65_537];

fn main() -> Outcome {
    let [coxon, ..] = algorithms();
    for len in lengths().chain(SHOWN) {
        for (transform, bound) in [
            (coxon.forward, Counts::forward_bound(len)),
            (coxon.inverse, Counts::inverse_bound(len)),
        ] {
            let counts = Counts::of(transform, len);
            if !counts.is_within(bound) {
                return Err(
                    format!("at length {len}, {counts:?} breaks the bound {bound:?}").into()
                );
            }
        }
    }
    if std::env::args().any(|argument| argument == "--csv") {
        return csv().or_else(|error| {
            if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error.into()) }
        });
    }
    let tables = tables();
    println!("{tables}");
    splice("algorithm.md", "counts", &tables)?;
    plot()?;
    println!(
        "Every bound holds. The tables are in docs/algorithm.md, and the plot in docs/counts.svg."
    );
    Ok(())
}

fn csv() -> io::Result<()> {
    let mut out = io::stdout().lock();
    writeln!(out, "algorithm,direction,len,root_muls,half_muls,adds")?;
    for Algorithm { name, forward, inverse } in algorithms() {
        for (direction, transform) in [("forward", forward), ("inverse", inverse)] {
            for len in lengths() {
                let Counts { root_muls, half_muls, adds } = Counts::of(transform, len);
                writeln!(out, "{name},{direction},{len},{root_muls},{half_muls},{adds}")?;
            }
        }
    }
    Ok(())
}

/// A row or a line: its name, and its counts at any length.
type Series = (&'static str, Box<dyn Fn(usize) -> Counts>);

fn counted((name, transform): (&'static str, Transform<Counting>)) -> Series {
    (name, Box::new(move |len| Counts::of(transform, len)))
}

fn forward() -> Vec<Series> {
    let mut series =
        Vec::from(algorithms().map(|algorithm| counted((algorithm.name, algorithm.forward))));
    series.push(counted(("padded", |ring, x| drop(padded::forward(ring, x)))));
    series.push(("bound", Box::new(Counts::forward_bound)));
    series.insert(1, counted(("first form", first_form::forward)));
    series
}

fn inverse() -> Vec<Series> {
    let mut series =
        Vec::from(algorithms().map(|algorithm| counted((algorithm.name, algorithm.inverse))));
    series.push(counted(("padded", |ring, x| {
        drop(padded::inverse(ring, vec![(); x.len().next_power_of_two()], x.len()))
    })));
    series.push(("bound", Box::new(Counts::inverse_bound)));
    series
}

fn tables() -> String {
    let table = |title: &str, series: Vec<Series>, kind: fn(Counts) -> usize| {
        let mut table = Table::new([title.to_owned()].into_iter().chain(SHOWN.map(length_label)));
        for (name, counts) in series {
            table.push(
                [name.to_owned()].into_iter().chain(SHOWN.map(|len| kind(counts(len)).to_string())),
            );
        }
        table.to_string()
    };
    [
        table("Forward: × ω^i", forward(), |counts| counts.root_muls),
        table("Forward: + and −", forward(), |counts| counts.adds),
        table("Inverse: × ω^i", inverse(), |counts| counts.root_muls),
        table("Inverse: × 2^−i", inverse(), |counts| counts.half_muls),
        table("Inverse: + and −", inverse(), |counts| counts.adds),
    ]
    .join("\n")
}

fn plot() -> Outcome {
    let line = |(name, counts): Series| {
        let points = (2..=1025).map(|len| (len as f64, counts(len).root_muls as f64));
        (name.to_owned(), points.collect())
    };
    // The first form would hide the line of the final one.
    let lines = forward().into_iter().filter(|(name, _)| *name != "first form").map(line).collect();
    Plot {
        title: "The forward transform",
        x_label: "length",
        y_label: "multiplications by powers of ω",
        lines,
    }
    .save("counts.svg")
}
