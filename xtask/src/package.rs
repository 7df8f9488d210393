//! The published crates, as a user would get them.

use std::fs;
use std::path::Path;

use crate::shell::{Outcome, cargo, command, root, run, target_dir};

const CRATES: [&str; 4] = ["tft-core", "tft-rings", "tft-poly", "tft-factor"];

const PROGRAM: &str = r#"
fn main() -> Result<(), Box<dyn std::error::Error>> {
    let ring = tft_rings::Fp32::new(998_244_353)?;
    let mut x = [1, 2, 3, 4, 5];
    tft_core::tft(&ring, &mut x)?;
    assert_eq!(x, [15, 3, 173_167_439, 825_076_920, 443_713_764]);
    assert_eq!(tft_poly::mul(&ring, &[2; 5000], &[3; 4000])?[4500], 6 * 4000);
    assert_eq!(tft_factor::roots(&ring, &[0, 0, 1])?, [(0, 2)]);
    println!("ok, on {}", ring.instruction_set());
    Ok(())
}
"#;

pub fn all() -> Outcome {
    let (version, built) = (env!("CARGO_PKG_VERSION"), target_dir("packaging"));
    let mut package = cargo("package --allow-dirty --no-verify --target-dir");
    run(package.arg(&built).args(CRATES.map(|name| format!("--package={name}"))))?;

    let outside = std::env::temp_dir().join(format!("tft-package-{}", std::process::id()));
    fs::create_dir(&outside)?;
    for name in CRATES {
        run(command("tar -xzf")
            .arg(built.join(format!("package/{name}-{version}.crate")))
            .current_dir(&outside))?;
    }
    let each = |line: &dyn Fn(&str) -> String| CRATES.map(line).join("\n");
    let released = each(&|name| format!("{name} = '{version}'"));
    let unpacked = each(&|name| format!("{name} = {{ path = '../{name}-{version}' }}"));
    try_program(&outside, "from-packages", &format!("{released}\n[patch.crates-io]\n{unpacked}"))?;
    try_program(
        &outside,
        "from-git",
        &each(&|name| format!("{name} = {{ git = 'file://{}' }}", root().display())),
    )?;
    Ok(fs::remove_dir_all(outside)?)
}

/// Builds and runs [`PROGRAM`] in a new project, with cargo's default profile.
fn try_program(outside: &Path, name: &str, dependencies: &str) -> Outcome {
    let project = outside.join(name);
    fs::create_dir_all(project.join("src"))?;
    fs::write(project.join("src/main.rs"), PROGRAM)?;
    fs::write(
        project.join("Cargo.toml"),
        format!("[package]\nname = '{name}'\nedition = '2024'\n[dependencies]\n{dependencies}\n"),
    )?;
    run(cargo("run --target-dir").arg(outside.join("target")).current_dir(project))
}
