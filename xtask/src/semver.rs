//! The public API against that of the last release.

use crate::ci::CRATES;
use crate::shell::{Outcome, cargo, output, run};

const RELEASE: &str = "5b6a054";

pub fn check() -> Outcome {
    output(&mut cargo("semver-checks --version"))
        .ok_or("first run `cargo install --locked cargo-semver-checks`")?;
    let packages = CRATES.map(|(name, _)| format!("--package={name}"));
    // The version has not changed, which before 1.0 would be taken to allow any break.
    let check =
        format!("semver-checks --all-features --release-type minor --baseline-rev {RELEASE}");
    run(cargo(&check).args(packages))
}
