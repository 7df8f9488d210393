//! The workspace's tasks.

mod bench;
mod bochs;
mod ci;
mod cross;
mod fuzz;
mod package;
mod python;
mod semver;
mod shell;

use std::process::ExitCode;

use shell::{Outcome, cargo, run};

const USAGE: &str = "\
usage: cargo xtask TASK

  check [FILTER]            formatting, lints and the quick tests
  ci                        those, and features, docs, the slow tests and Python
  python                    build the wheel, and check and test it
  bench [FILTER]            criterion, then time ratios against the Rust peers
  bench --peers [FILTER]    ratios against FLINT, GMP and gf2x too, written to docs/
  bench cliffs [SEED] [SET] random jobs: the planner's choice against every method
  bench provers [FILTER]    extending columns against Plonky3, written to docs/
  bench python [FILTER]     the wheel against NumPy, SciPy, python-flint and gmpy2
  bench huge                transform and invert 8 GiB in place
  profile FILTER            those ratios under perf, with a name for each vector loop
  fit [SEED] [SET]          refit the planner's constants to this processor
  counts [--csv]            operation counts against the paper's bounds
  cross [FILTER]            the tests on other processors, under emulation
  fuzz [FILTER] [SECONDS]   each fuzz target, for ten minutes by default
  semver                    the public API against that of the last release
  package                   build the crates and the wheel, and try them as a user would";

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match task(&arguments.iter().map(String::as_str).collect::<Vec<_>>()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

fn task(arguments: &[&str]) -> Outcome {
    let is_filter = |word: &str| !word.starts_with('-');
    match *arguments {
        ["check"] => ci::quick(""),
        ["check", filter] if is_filter(filter) => ci::quick(filter),
        ["ci"] => ci::all(),
        ["python"] => python::check(),
        ["bench", "python"] => python::bench(""),
        ["bench", "python", filter] => python::bench(filter),
        ["bench", "huge"] => run(&mut cargo("run --release -p tft-benches --bin huge")),
        ["bench", "cliffs", ..] => bench::planner(&arguments[1..]),
        ["bench", "provers"] => bench::provers(""),
        ["bench", "provers", filter] => bench::provers(filter),
        ["profile", filter] if is_filter(filter) => bench::profile(filter),
        ["fit", ..] => bench::planner(arguments),
        ["bench"] => bench::rust_peers(""),
        ["bench", "--peers"] => bench::all_peers(""),
        ["bench", filter] if is_filter(filter) => bench::rust_peers(filter),
        ["bench", "--peers", filter] | ["bench", filter, "--peers"] if is_filter(filter) => {
            bench::all_peers(filter)
        }
        ["counts"] | ["counts", "--csv"] => {
            run(cargo("run --quiet -p tft-benches --bin counts --").args(&arguments[1..]))
        }
        ["cross"] => cross::all(""),
        ["cross", filter] if is_filter(filter) => cross::all(filter),
        ["fuzz"] => fuzz::all("", "600"),
        ["fuzz", filter] => fuzz::all(filter, "600"),
        ["fuzz", filter, seconds] => fuzz::all(filter, seconds),
        ["semver"] => semver::check(),
        [bochs::RUNNER, model, program, ref arguments @ ..] => {
            bochs::emulate(model, program, arguments)
        }
        ["package"] => package::all(),
        ["help" | "--help" | "-h"] => {
            println!("{USAGE}");
            Ok(())
        }
        _ => Err(USAGE.into()),
    }
}
