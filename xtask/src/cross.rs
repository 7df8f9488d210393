//! The tests on other processors, most of them emulated.
//!
//! Other architectures are built with Debian's compiler, whose standard libraries are packages.

use std::path::PathBuf;
use std::process::Command;

use crate::bochs::{self, KERNEL_TESTS};
use crate::shell::{Outcome, cargo, command, output, require, run, target_dir};

const DEBIAN_RUSTC: &str = "/usr/bin/rustc";

/// A target that has neither `std` nor vector registers.
const BARE_METAL: &str = "x86_64-unknown-none";

struct Architecture {
    debian: &'static str,
    target: &'static str,
    gnu: &'static str,
    /// The dynamic loader, under an emulator if it needs one.
    runner: &'static str,
}

const ARCHITECTURES: [Architecture; 2] = [
    Architecture {
        debian: "arm64",
        target: "aarch64-unknown-linux-gnu",
        gnu: "aarch64-linux-gnu",
        runner: "qemu-aarch64 /usr/aarch64-linux-gnu/lib/ld-linux-aarch64.so.1",
    },
    Architecture {
        debian: "i386",
        target: "i686-unknown-linux-gnu",
        gnu: "i686-linux-gnu",
        // An x86-64 processor runs these itself.
        runner: "/usr/i686-linux-gnu/lib/ld-linux.so.2",
    },
];

/// Runs on each processor whose name contains `filter`.
pub fn all(filter: &str) -> Outcome {
    let is_chosen = |name: &str| name.to_lowercase().contains(&filter.to_lowercase());
    let models: Vec<_> =
        ["Haswell", "Nehalem"].into_iter().filter(|model| is_chosen(model)).collect();
    let architectures: Vec<_> =
        ARCHITECTURES.iter().filter(|other| is_chosen(other.target)).collect();
    let wide: Vec<_> = bochs::MODELS.iter().filter(|model| is_chosen(model.name)).collect();
    let needs_qemu = !models.is_empty() || !architectures.is_empty();
    if !needs_qemu && wide.is_empty() && !is_chosen(BARE_METAL) {
        let names = format!("haswell, nehalem, skylake, icelake, aarch64, i686 and {BARE_METAL}");
        return Err(format!("`{filter}` matches none of {names}").into());
    }
    if needs_qemu {
        under_qemu(&models, &architectures)?;
    }
    wide.into_iter().try_for_each(bochs::test)?;
    if is_chosen(BARE_METAL) { bare_metal() } else { Ok(()) }
}

fn under_qemu(models: &[&str], architectures: &[&Architecture]) -> Outcome {
    let mut packages = vec![("qemu-user".to_owned(), "qemu-x86_64 --version".to_owned())];
    for Architecture { debian, gnu, .. } in architectures {
        packages.push((format!("gcc-{gnu}"), format!("{gnu}-gcc --version")));
        packages.push((format!("libc6-dev-{debian}-cross"), format!("ls /usr/{gnu}/lib/libc.so")));
    }
    packages.extend(
        architectures.first().map(|_| ("rustc-web".into(), format!("{DEBIAN_RUSTC} --version"))),
    );
    require(
        &packages.iter().map(|(name, probe)| (name.as_str(), probe.as_str())).collect::<Vec<_>>(),
    )?;
    let sysroots =
        architectures.iter().map(|other| other.sysroot()).collect::<Outcome<Vec<_>>>()?;

    for model in models {
        let runner = format!("qemu-x86_64 -cpu {model},check=off");
        // Vectors of doubles are very slow to emulate, and any machine with AVX2 runs the rest itself.
        let filters = if *model == "Haswell" { KERNEL_TESTS } else { "" };
        run(tests("")
            .args(filters.split_whitespace())
            .env("CARGO_TARGET_X86_64_UNKNOWN_LINUX_GNU_RUNNER", runner))?;
    }
    for (Architecture { target, gnu, runner, .. }, sysroot) in architectures.iter().zip(sysroots) {
        let setting =
            |name| format!("CARGO_TARGET_{}_{name}", target.to_uppercase().replace('-', "_"));
        let mut tests = tests(&format!("--ignore-rust-version --target {target}"));
        tests.env("CARGO_TARGET_DIR", target_dir("cross"));
        tests
            .env("RUSTC", DEBIAN_RUSTC)
            .env("CARGO_ENCODED_RUSTFLAGS", format!("--sysroot={}", sysroot.display()));
        tests.env(setting("LINKER"), format!("{gnu}-gcc"));
        run(tests.env(setting("RUNNER"), format!("{runner} --library-path /usr/{gnu}/lib")))?;
    }
    Ok(())
}

/// Only generating code shows whether the kernels need registers that the target lacks.
fn bare_metal() -> Outcome {
    run(&mut command(&format!("rustup target add {BARE_METAL}")))?;
    run(&mut cargo(&format!(
        "build -p tft-poly -p tft-factor -p tft-plonky3 --no-default-features --features bigint,complex --target {BARE_METAL}"
    )))
}

/// The libraries' tests, with their overflow checks and range assertions. Emulation is some thirty
/// times slower, so the slow ones stay ignored, and those against 256-bit floats are skipped.
fn tests(options: &str) -> Command {
    let mut tests = cargo(&format!("test --tests -p tft-core -p tft-rings -p tft-poly {options}"));
    tests.args(["--", "--skip", "rule::"]).env("PROPTEST_CASES", "30");
    tests
}

impl Architecture {
    /// Downloads and unpacks the standard library, once per version of the compiler.
    fn sysroot(&self) -> Outcome<PathBuf> {
        let version = output(&mut command("dpkg-query -W -f ${Version} rustc-web"))
            .ok_or("rustc-web is not installed")?;
        let directory = target_dir("cross").join(format!("std-{version}-{}", self.debian));
        if !directory.join("usr").exists() {
            std::fs::create_dir_all(&directory)?;
            let mut download =
                command(&format!("apt-get download libstd-rust-web-dev:{}={version}", self.debian));
            run(download.current_dir(&directory)).map_err(|error| {
                format!(
                    "{error}. As root, first run:\n  dpkg --add-architecture {} && apt-get update",
                    self.debian
                )
            })?;
            let package =
                std::fs::read_dir(&directory)?.next().ok_or("nothing was downloaded")??;
            run(command("dpkg -x").arg(package.path()).arg(&directory))?;
        }
        Ok(directory.join("usr"))
    }
}
