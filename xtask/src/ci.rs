//! What must pass before a change lands.

use crate::python;
use crate::shell::{Outcome, cargo, run};

/// Each published crate is checked with none of these, and with each alone.
const FEATURES: [(&str, &[&str]); 4] = [
    ("tft-core", &["rayon"]),
    ("tft-rings", &["std", "bigint", "complex", "ark-ff-06"]),
    ("tft-poly", &["alloc", "std", "bigint", "complex", "rayon", "ark-ff-06"]),
    ("tft-factor", &["std", "bigint", "ark-ff-06"]),
];

pub fn all() -> Outcome {
    run(&mut cargo("fmt --all --check"))?;
    run(&mut cargo("fmt --manifest-path fuzz/Cargo.toml --check"))?;
    run(&mut cargo(
        "clippy --workspace --all-targets --features tft-benches/timing,tft-benches/plonky3,tft-benches/slow-tests -- -D warnings",
    ))?;
    // Only a release build has the unrolled kernels.
    run(&mut cargo("clippy --release -p tft-rings -- -D warnings"))?;
    for (package, features) in FEATURES {
        for feature in [""].iter().chain(features) {
            run(&mut cargo(&format!(
                "clippy -p {package} --no-default-features --features={feature} -- -D warnings"
            )))?;
        }
    }
    run(cargo("doc --no-deps -p tft-core -p tft-rings -p tft-poly -p tft-factor --all-features")
        .env("RUSTDOCFLAGS", "-D warnings"))?;
    run(&mut cargo("test --workspace -- --include-ignored"))?;
    run(&mut cargo(
        "test --workspace --features tft-benches/plonky3,tft-benches/slow-tests --test plonky3 --test peers --test ark_release --test ark_factors",
    ))?;
    run(&mut cargo("test --release -p tft-poly --tests -- --include-ignored"))?;
    python::check()
}
