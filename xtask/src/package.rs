//! The published crates and the Python package, as a user would get them.

use std::fs;
use std::path::Path;

use crate::ci::CRATES;
use crate::python::Environment;
use crate::shell::{Outcome, cargo, command, root, run, target_dir};

const VERSION: &str = env!("CARGO_PKG_VERSION");

const LICENCES: [&str; 2] = ["LICENSE-APACHE", "LICENSE-MIT"];

const PROGRAM: &str = r#"
use p3_dft::TwoAdicSubgroupDft;
use p3_goldilocks::Goldilocks;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let ring = tft_rings::Fp32::new(998_244_353)?;
    let mut x = [1, 2, 3, 4, 5];
    tft_core::tft(&ring, &mut x)?;
    assert_eq!(x, [15, 3, 173_167_439, 825_076_920, 443_713_764]);
    assert_eq!(tft_poly::mul(&ring, &[2; 5000], &[3; 4000])?[4500], 6 * 4000);
    assert_eq!(tft_factor::roots(&ring, &[0, 0, 1])?, [(0, 2)]);
    let values = tft_plonky3::Tft::default().dft(Goldilocks::new_array([5, 2]).to_vec());
    assert_eq!(values, Goldilocks::new_array([7, 3]));
    println!("ok, on {}", ring.instruction_set());
    Ok(())
}
"#;

const SCRIPT: &str = r#"
import importlib.metadata, sys, tft_poly

package = importlib.metadata.distribution("tft-poly")
assert {"py.typed", "_native.pyi", *sys.argv[1:]} <= {file.name for file in package.files}
assert package.metadata.json["description"].count("tp.convolve")
assert tft_poly.convolve([2] * 5000, [3] * 4000)[4500] == 6 * 4000
print("ok, with", tft_poly.__file__)
"#;

pub fn all() -> Outcome {
    let outside = std::env::temp_dir().join(format!("tft-package-{}", std::process::id()));
    fs::create_dir(&outside)?;
    python(&outside)?;
    crates(&outside)?;
    Ok(fs::remove_dir_all(outside)?)
}

fn crates(outside: &Path) -> Outcome {
    let names = CRATES.map(|(name, _)| name);
    let built = target_dir("packaging");
    let mut package = cargo("package --allow-dirty --no-verify --target-dir");
    run(package.arg(&built).args(names.map(|name| format!("--package={name}"))))?;
    for name in names.map(|name| format!("{name}-{VERSION}")) {
        run(command("tar -xzf")
            .arg(built.join(format!("package/{name}.crate")))
            .current_dir(outside))?;
        for file in LICENCES.iter().chain(&["README.md"]) {
            fs::read(outside.join(&name).join(file)).map_err(|_| format!("{name} lacks {file}"))?;
        }
    }
    let each = |line: &dyn Fn(&str) -> String| names.map(line).join("\n");
    let released = each(&|name| format!("{name} = '{VERSION}'"));
    let unpacked = each(&|name| format!("{name} = {{ path = '../{name}-{VERSION}' }}"));
    for name in names {
        let mut check = cargo("check --all-targets --target-dir");
        check.arg(outside.join("target")).current_dir(outside.join(format!("{name}-{VERSION}")));
        for other in names.iter().filter(|&&other| other != name) {
            check.arg(format!("--config=patch.crates-io.{other}.path='../{other}-{VERSION}'"));
        }
        run(&mut check)?;
    }
    try_program(outside, "from-packages", &format!("{released}\n[patch.crates-io]\n{unpacked}"))?;
    try_program(outside, "from-git", &each(&|name| format!("{name} = {{ git = '{}' }}", url())))
}

fn url() -> String {
    format!("file://{}", root().display())
}

/// Builds and runs [`PROGRAM`] in a new project, with cargo's default profile.
fn try_program(outside: &Path, name: &str, dependencies: &str) -> Outcome {
    let project = outside.join(name);
    fs::create_dir_all(project.join("src"))?;
    fs::write(project.join("src/main.rs"), PROGRAM)?;
    let dependencies = format!("p3-dft = '0.8'\np3-goldilocks = '0.8'\n{dependencies}");
    fs::write(
        project.join("Cargo.toml"),
        format!("[package]\nname = '{name}'\nedition = '2024'\n[dependencies]\n{dependencies}\n"),
    )?;
    run(cargo("run --target-dir").arg(outside.join("target")).current_dir(project))
}

/// Installs the wheel, the source distribution and the last commit, each in a new environment.
fn python(outside: &Path) -> Outcome {
    let tools = Environment::with_tools()?;
    let git = format!("git+{}#subdirectory=crates/tft-python", url());
    let sources = [tools.wheel()?, tools.build("sdist", "sdist")?, git.into()];
    for (i, source) in sources.iter().enumerate() {
        let user = Environment::new(&outside.join(format!("venv-{i}")))?;
        let mut install = user.pip_install();
        run(install
            .arg(source)
            .current_dir(outside)
            .env("CARGO_TARGET_DIR", outside.join("target")))?;
        run(user.python("-c").arg(SCRIPT).args(LICENCES).current_dir(outside))?;
    }
    Ok(())
}
