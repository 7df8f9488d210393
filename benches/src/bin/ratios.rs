//! `cargo xtask bench`: tables of time ratios. With the C peers, it writes them to the docs.

use tft_benches::accuracy::errors;
use tft_benches::report::{Outcome, Table, length_label, splice};
use tft_benches::section::measure_all;
use tft_benches::timing::fresh::Suite;
use tft_benches::timing::{algebra, factoring, plots, sections};
use tft_poly::ComplexField;

const WRITES_DOCS: bool = cfg!(feature = "peers");

const SUITES: [Suite; 2] = [factoring::LONG_ROOTS, algebra::LONG_ALGEBRA];

fn main() -> Outcome {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if let [flag, library, len] = &arguments[..]
        && flag == "--peak"
    {
        println!("{}", plots::peak(library, len.parse()?)?);
        return Ok(());
    }
    if let [flag, key, library, job] = &arguments[..]
        && flag == "--fresh"
    {
        let suite = SUITES.iter().find(|suite| suite.key == key).ok_or("there is no such suite")?;
        let [seconds, bytes, digest] = (suite.job)(library, job.parse()?)?;
        println!("{seconds} {bytes} {digest}");
        return Ok(());
    }
    let filter = arguments.first().map_or("", String::as_str);
    let groups = sections::all();
    let keys: Vec<_> = groups
        .iter()
        .flat_map(|(_, sections)| sections)
        .map(|section| section.key)
        .chain(["accuracy", "plots"])
        .chain(SUITES.map(|suite| suite.key))
        .collect();
    if !keys.iter().any(|key| key.contains(filter)) {
        println!("No table of ratios matches `{filter}`. They are: {}.", keys.join(", "));
        return Ok(());
    }

    let (summary, details) = measure_all(&groups, filter);
    // The summary and its tables come from one run.
    if WRITES_DOCS && filter.is_empty() {
        splice("performance.md", "summary", &summary)?;
        splice("measurements.md", "ratios", &details)?;
    }
    if "accuracy".contains(filter) {
        publish("rings.md", "accuracy", &accuracy())?;
    }
    for suite in SUITES.iter().filter(|suite| WRITES_DOCS && suite.key.contains(filter)) {
        publish("performance.md", suite.key, &suite.table()?)?;
    }
    if WRITES_DOCS && "plots".contains(filter) {
        plots::time()?;
        plots::algebra()?;
        publish("performance.md", "memory", &plots::memory()?)?;
    }
    Ok(())
}

fn publish(page: &str, key: &str, table: &Table) -> Outcome {
    println!("{table}");
    if WRITES_DOCS { splice(page, key, &table.to_string()) } else { Ok(()) }
}

fn accuracy() -> Table {
    let mut table =
        Table::new(["length", "f64 `tft`", "f64 round trip", "f32 `tft`", "f32 round trip"]);
    for len in [1000, 1 << 14, 777_777, (1 << 20) - 1, 1 << 20, (1 << 20) + 1] {
        let double = errors(&ComplexField::<f64>::new(), len, |x| x);
        let single = errors(&ComplexField::<f32>::new(), len, |x| x as f32);
        table.push(
            [length_label(len)]
                .into_iter()
                .chain([double, single].concat().iter().map(|error| format!("{error:.1e}"))),
        );
    }
    table
}
