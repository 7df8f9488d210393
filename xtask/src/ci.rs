//! What must pass before a change lands.

use crate::python;
use crate::shell::{Outcome, cargo, run, target_dir};

/// The crates to publish. Each is checked with none of these features, and with each alone.
pub const CRATES: [(&str, &[&str]); 5] = [
    ("tft-core", &["rayon"]),
    ("tft-rings", &["std", "bigint", "complex", "ark-ff-06"]),
    ("tft-poly", &["alloc", "std", "bigint", "complex", "rayon", "ark-ff-06"]),
    ("tft-factor", &["std", "bigint", "ark-ff-06"]),
    ("tft-plonky3", &["std", "parallel"]),
];

/// The part to run while working, with the quick tests whose names contain `filter`.
pub fn quick(filter: &str) -> Outcome {
    lint()?;
    run(&mut cargo(&format!("test --workspace --tests -- {filter}")))
}

fn lint() -> Outcome {
    run(&mut cargo("fmt --all --check"))?;
    run(&mut cargo("fmt --manifest-path fuzz/Cargo.toml --check"))?;
    run(&mut cargo(
        "clippy --workspace --all-targets --features tft-benches/timing,tft-benches/plonky3,tft-benches/slow-tests -- -D warnings",
    ))
}

pub fn all() -> Outcome {
    lint()?;
    // Clippy sees the benchmarks with their C peers, so this is the only check of them without.
    run(&mut cargo("check -p tft-benches --features timing --bins --benches"))?;
    // Only a release build has the unrolled kernels.
    run(&mut cargo("clippy --release -p tft-rings -- -D warnings"))?;
    run(cargo("clippy --manifest-path fuzz/Cargo.toml --no-default-features -- -D warnings")
        .env("CARGO_TARGET_DIR", target_dir("fuzz-check")))?;
    for (package, features) in CRATES {
        for feature in [""].iter().chain(features) {
            run(&mut cargo(&format!(
                "clippy -p {package} --no-default-features --features={feature} -- -D warnings"
            )))?;
        }
    }
    let packages = CRATES.map(|(name, _)| format!("--package={name}"));
    run(cargo("doc --no-deps --all-features").args(packages).env("RUSTDOCFLAGS", "-D warnings"))?;
    run(&mut cargo("test --workspace -- --include-ignored"))?;
    run(&mut cargo(
        "test --workspace --features tft-benches/plonky3,tft-benches/slow-tests,tft-plonky3/parallel --test naive --test switch --test proof --test peers --test ark_release --test ark_factors",
    ))?;
    run(&mut cargo("test --release -p tft-poly --tests -- --include-ignored"))?;
    unoptimised_stack()?;
    python::check()
}

/// Without optimisation, each move of a ring's tables is one more copy on the stack.
fn unoptimised_stack() -> Outcome {
    run(cargo("test --config profile.dev.opt-level=0 -p tft-poly --test memory new_rings")
        .env("TFT_UNOPTIMISED", "1")
        .env("CARGO_TARGET_DIR", target_dir("unoptimised")))
}
