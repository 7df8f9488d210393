//! The benchmarks, with the peers that each needs.

use crate::shell::{Outcome, cargo, command, require, run, target_dir};

pub fn rust_peers(filter: &str) -> Outcome {
    run(&mut cargo(&format!("bench -p tft-benches --features timing --bench rings -- {filter}")))?;
    run(&mut cargo(&format!(
        "run --release -p tft-benches --features timing --bin ratios -- {filter}"
    )))
}

/// With the default mangling, every vector loop has the one name `enter::with_avx2`.
pub fn profile(filter: &str) -> Outcome {
    require(&[("linux-perf", "perf --version")])?;
    let directory = target_dir("profile");
    let data = directory.join("perf.data");
    run(cargo("build --release -p tft-benches --features timing --bin ratios --target-dir")
        .arg(&directory)
        .env("RUSTFLAGS", "-C symbol-mangling-version=v0"))?;
    // Virtual machines often lack the hardware's counters.
    let mut record = command("perf record --event cpu-clock --output");
    run(record.arg(&data).arg(directory.join("release/ratios")).arg(filter))?;
    run(command("perf report --stdio --sort symbol --percent-limit 0.5 --input").arg(&data))
}

pub fn planner(arguments: &[&str]) -> Outcome {
    run(cargo("run --release -p tft-benches --features timing --bin planner --").args(arguments))
}

/// Plonky3 picks its vectors when it is compiled.
pub fn provers(filter: &str) -> Outcome {
    let mut provers =
        cargo("run --release -p tft-benches --features plonky3 --bin provers --target-dir");
    run(provers
        .arg(target_dir("native"))
        .args(["--", filter])
        .env("RUSTFLAGS", "-C target-cpu=native"))
}

pub fn all_peers(filter: &str) -> Outcome {
    require(&[
        ("gcc", "cc --version"),
        ("make", "make --version"),
        ("autoconf", "autoconf --version"),
        ("automake", "automake --version"),
        ("libtool", "libtoolize --version"),
        ("libgmp-dev", "cc -E -x c -include gmp.h -"),
        ("libmpfr-dev", "cc -E -x c -include mpfr.h -"),
    ])?;
    eprintln!("The first run builds FLINT, which takes several minutes.");
    let mut ratios =
        cargo("run --release -p tft-benches --features peers --bin ratios --target-dir");
    ratios.arg(target_dir("peers")).args(["--", filter]);
    // With gcc 12, FLINT's default flags drop `fft_small`, and `-march=native` may not compile.
    if cfg!(target_arch = "x86_64") {
        ratios.env("CFLAGS", "-O3 -march=haswell");
    }
    run(&mut ratios)
}
