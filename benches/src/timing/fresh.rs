//! The time and the memory of long jobs beside FLINT's, each in a process of its own.

use std::process::Command;

use super::ours::NAME;
use crate::process::{forget_peak, peak_resident_bytes, resident_bytes};
use crate::race::{Answer, Contender};
use crate::report::{Outcome, Table};
use crate::section::duration;

/// The seconds and the bytes that a job takes, and a digest of its result.
pub type Figures = [f64; 3];

/// The jobs of one table.
pub struct Suite {
    pub key: &'static str,
    pub names: &'static [&'static str],
    /// Runs the job of some number by the library that is named, in this process.
    pub job: fn(&str, usize) -> Outcome<Figures>,
}

impl Suite {
    /// Runs each job by both libraries. This program must answer `--fresh KEY LIBRARY NUMBER`.
    pub fn table(&self) -> Outcome<Table> {
        let mut table = Table::new(["job", "tft", "FLINT", "ratio", "tft, MiB", "FLINT, MiB"]);
        for (job, &name) in self.names.iter().enumerate() {
            eprintln!("{}: {name}", self.key);
            let [ours, flint] = [NAME, "FLINT"].map(|library| -> Outcome<Figures> {
                let arguments = ["--fresh", self.key, library, &job.to_string()];
                let text = Command::new(std::env::current_exe()?).args(arguments).output()?.stdout;
                let figures = str::from_utf8(&text)?.split_whitespace().map(str::parse);
                figures
                    .collect::<Result<Vec<_>, _>>()?
                    .try_into()
                    .map_err(|_| "the job failed".into())
            });
            let [own, own_bytes, own_digest] = ours?;
            let [other, other_bytes, other_digest] = flint?;
            assert_eq!(own_digest, other_digest, "{name}");
            let mib = |bytes: f64| format!("{:.1}", bytes / f64::from(1 << 20));
            let ratio = format!("{:.1}", other / own);
            table.push([
                name.into(),
                duration(own),
                duration(other),
                ratio,
                mib(own_bytes),
                mib(other_bytes),
            ]);
        }
        Ok(table)
    }
}

/// Runs the contender that has the name `library`, once.
pub fn measure(library: &str, contenders: [Option<Contender>; 2]) -> Outcome<Figures> {
    let chosen = contenders.into_iter().flatten().find(|contender| contender.name == library);
    let mut contender = chosen.ok_or("FLINT needs `--peers`")?;
    forget_peak()?;
    let before = resident_bytes();
    let seconds = contender.time(1);
    let (peak, before) = peak_resident_bytes().zip(before).ok_or("measuring memory needs Linux")?;
    let Answer::Words(words) = contender.answer() else { return Err("there is no answer".into()) };
    let digest = words
        .into_iter()
        .fold(0, |digest: u64, word| (digest ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15));
    Ok([seconds, (peak - before) as f64, (digest >> 32) as f64])
}
