//! The Python package, in a virtual environment of its own.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::shell::{Outcome, cargo, command, output, root, run, target_dir};

pub struct Environment {
    interpreter: PathBuf,
}

impl Environment {
    /// The one in `directory`, which is made if it is new.
    pub fn new(directory: &Path) -> Outcome<Self> {
        let (system, own) = if cfg!(windows) {
            ("python", "Scripts/python.exe")
        } else {
            ("python3", "bin/python")
        };
        if !directory.join(own).exists() {
            output(command(system).arg("--version")).ok_or("this needs Python 3.11 or later")?;
            run(command(system).args(["-m", "venv"]).arg(directory))?;
        }
        Ok(Self { interpreter: directory.join(own) })
    }

    /// The one that has the tools.
    pub fn with_tools() -> Outcome<Self> {
        let environment = Self::new(&target_dir("python/venv"))?;
        run(environment.pip_install().args(["-r", "requirements-dev.txt"]))?;
        Ok(environment)
    }

    /// The interpreter, in the package's directory, with words that hold no spaces.
    pub fn python(&self, line: &str) -> Command {
        let mut python = Command::new(&self.interpreter);
        python.args(line.split_whitespace()).current_dir(root().join("crates/tft-python"));
        python.env("PYTHONDONTWRITEBYTECODE", "1");
        python
    }

    pub fn pip_install(&self) -> Command {
        self.python("-m pip install --quiet --disable-pip-version-check")
    }

    /// Has maturin make a wheel or a source distribution, alone in a `directory`.
    pub fn build(&self, task: &str, directory: &str) -> Outcome<PathBuf> {
        let out = target_dir("python").join(directory);
        if out.exists() {
            fs::remove_dir_all(&out)?;
        }
        let mut maturin = self.python(&format!("-m maturin {task} --out"));
        run(maturin.arg(&out).env("PYO3_PYTHON", &self.interpreter))?;
        Ok(fs::read_dir(out)?.next().ok_or("maturin made nothing")??.path())
    }

    pub fn wheel(&self) -> Outcome<PathBuf> {
        self.build("build --release", "wheel")
    }

    fn install_wheel(&self) -> Outcome {
        run(self.pip_install().args(["--force-reinstall", "--no-deps"]).arg(self.wheel()?))
    }
}

pub fn check() -> Outcome {
    let environment = Environment::with_tools()?;
    environment.install_wheel()?;
    let tools =
        ["ruff format --check", "ruff check", "mypy", "mypy.stubtest tft_poly", "pytest -q"];
    tools.iter().try_for_each(|tool| run(&mut environment.python(&format!("-m {tool}"))))
}

pub fn bench(filter: &str) -> Outcome {
    let environment = Environment::with_tools()?;
    run(environment.pip_install().args(["gmpy2", "python-flint", "opencv-python-headless"]))?;
    environment.install_wheel()?;
    run(&mut cargo("build --release -p tft-benches --bin product"))?;
    run(environment.python("bench/main.py").arg(target_dir("release/product")).arg(filter))
}
