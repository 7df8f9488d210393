//! The benchmarks, with the peers that each needs.

use std::path::PathBuf;

use crate::shell::{Outcome, cargo, command, output, require, run, target_dir};

/// With gcc 12, FLINT's default flags drop `fft_small`, and `-march=native` may not compile.
const PEER_FLAGS: &str = if cfg!(target_arch = "x86_64") { "-O3 -march=haswell" } else { "-O3" };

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
    run(ratios.env("CFLAGS", PEER_FLAGS).env("GF2X_PREFIX", gf2x()?))
}

/// Builds gf2x from the source that lies beside Debian's binary, which has no PCLMULQDQ.
fn gf2x() -> Outcome<PathBuf> {
    let prefix = target_dir("gf2x");
    if prefix.join("lib/libgf2x.a").exists() {
        return Ok(prefix);
    }
    let listing =
        output(&mut command("apt-get download --print-uris libgf2x3")).unwrap_or_default();
    let (pool, _) = (listing.split('\'').nth(1).and_then(|address| address.rsplit_once('/')))
        .ok_or("apt does not know libgf2x3: run `apt-get update`")?;
    std::fs::create_dir_all(&prefix)?;
    let download = format!(
        "/usr/lib/apt/apt-helper download-file {pool}/gf2x_1.3.0.orig.tar.gz source.tar.gz"
    );
    run(command(&download).current_dir(&prefix))?;
    run(command("tar xf source.tar.gz").current_dir(&prefix))?;
    let source = &prefix.join("gf2x-1.3.0");
    let mut configure = command("sh configure --disable-shared --with-pic --prefix");
    run(configure.arg(&prefix).env("CFLAGS", PEER_FLAGS).current_dir(source))?;
    run(command("make install").current_dir(source))?;
    Ok(prefix)
}
