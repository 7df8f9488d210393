//! The public API against that of the last release.

use crate::shell::{Outcome, cargo, output, run};

const RELEASE: &str = "d9b6e5f";

pub fn check() -> Outcome {
    output(&mut cargo("semver-checks --version"))
        .ok_or("first run `cargo install --locked cargo-semver-checks`")?;
    // The version has not changed, which before 1.0 would be taken to allow any break.
    run(&mut cargo(&format!(
        "semver-checks -p tft-core -p tft-rings -p tft-poly --all-features --release-type minor --baseline-rev {RELEASE}"
    )))
}
