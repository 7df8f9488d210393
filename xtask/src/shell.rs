//! Running other programs.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub type Outcome<T = ()> = Result<T, Box<dyn Error>>;

/// The workspace's directory.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask lies in the workspace")
}

/// A directory for one task's builds.
pub fn target_dir(name: &str) -> PathBuf {
    std::env::var_os("CARGO_TARGET_DIR")
        .map_or(root().join("target"), |dir| root().join(dir))
        .join(name)
}

/// A command to run in the workspace, from words that hold no spaces.
pub fn command(line: &str) -> Command {
    let mut words = line.split_whitespace();
    let mut command = Command::new(words.next().unwrap_or_default());
    command.args(words).current_dir(root());
    command
}

pub fn cargo(line: &str) -> Command {
    command(&format!("cargo {line}"))
}

fn describe(command: &Command) -> String {
    let words = std::iter::once(command.get_program()).chain(command.get_args());
    words.map(|word| word.to_string_lossy()).collect::<Vec<_>>().join(" ")
}

pub fn run(command: &mut Command) -> Outcome {
    eprintln!("$ {}", describe(command));
    match command.status() {
        Ok(status) if status.success() => Ok(()),
        Ok(status) => Err(format!("`{}` failed: {status}", describe(command)).into()),
        Err(error) => Err(format!("cannot run `{}`: {error}", describe(command)).into()),
    }
}

/// What the command prints, if it runs and succeeds.
pub fn output(command: &mut Command) -> Option<String> {
    let output =
        command.stdin(Stdio::null()).output().ok().filter(|output| output.status.success())?;
    Some(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

/// Fails with the Debian packages whose probing commands do not succeed.
pub fn require(packages: &[(&str, &str)]) -> Outcome {
    let missing = packages.iter().filter(|(_, probe)| output(&mut command(probe)).is_none());
    let names: Vec<_> = missing.map(|&(name, _)| name).collect();
    if names.is_empty() {
        return Ok(());
    }
    Err(format!("system packages are missing. On Debian:\n  apt-get install {}", names.join(" "))
        .into())
}
