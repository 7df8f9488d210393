//! Coverage-guided fuzzing, with the targets in `fuzz/`.

use crate::shell::{Outcome, cargo, output, run};

const TARGETS: [&str; 7] =
    ["transforms", "products", "algebra", "integers", "binary", "factors", "parser"];

/// Runs each target whose name contains `filter` for so many `seconds`.
pub fn all(filter: &str, seconds: &str) -> Outcome {
    let seconds: u32 =
        seconds.parse().map_err(|_| format!("`{seconds}` is not a number of seconds"))?;
    let targets: Vec<_> = TARGETS.into_iter().filter(|target| target.contains(filter)).collect();
    if targets.is_empty() {
        return Err(format!("`{filter}` matches none of {}", TARGETS.join(", ")).into());
    }
    output(&mut cargo("fuzz --version")).ok_or("first run `cargo install --locked cargo-fuzz`")?;
    for target in targets {
        // A sanitizer would need a nightly compiler. The range assertions are on.
        run(&mut cargo(&format!(
            "fuzz run --sanitizer none --codegen-units 16 {target} -- -max_total_time={seconds} -max_len=256 -len_control=0"
        )))?;
    }
    Ok(())
}
