//! `cargo xtask bench cliffs` and `cargo xtask fit`.

use tft_benches::planner::{cliffs, fit};
use tft_benches::report::Outcome;
use tft_poly::InstructionSet;

fn main() -> Outcome {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let (task, options) = arguments.split_first().ok_or("the task is `cliffs` or `fit`")?;
    let mut seed = 1;
    let mut named = Vec::new();
    for option in options {
        let set =
            InstructionSet::available().find(|set| format!("{set:?}").eq_ignore_ascii_case(option));
        match (set, option.parse()) {
            (Some(set), _) => named.push(set),
            (_, Ok(number)) => seed = number,
            _ => {
                let sets: Vec<_> = InstructionSet::available().collect();
                return Err(format!("`{option}` is neither a seed nor one of {sets:?}").into());
            }
        }
    }
    match (task.as_str(), &named[..]) {
        ("fit", []) => fit::run(seed, &InstructionSet::available().collect::<Vec<_>>()),
        ("fit", sets) => fit::run(seed, sets),
        (_, []) => cliffs::run(seed, InstructionSet::best()),
        (_, sets) => sets.iter().try_for_each(|&set| cliffs::run(seed, set)),
    }
}
