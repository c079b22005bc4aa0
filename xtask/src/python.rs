//! Virtual environments with the Python package in them.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use crate::files::{target_folder, workspace};

const NEEDS_PYTHON: &str =
    "this needs Python 3.11 or later with its module `venv`; PYTHON may name an interpreter";

pub fn package() -> PathBuf {
    workspace().join("crates/starcut-python")
}

pub struct Environment {
    folder: PathBuf,
}

impl Environment {
    /// The one in `target/NAME`. It is made anew if the requirements or the choice of interpreter have changed.
    pub fn prepare(name: &str, requirements: &Path) -> Result<Self> {
        let environment = Self { folder: std::path::absolute(target_folder().join(name))? };
        let interpreter =
            env::var("PYTHON").unwrap_or(if cfg!(windows) { "python" } else { "python3" }.to_owned());
        // Scripts in an environment name its folder, so a copy of it would use the original.
        let wanted =
            format!("{interpreter}\n{}\n{}", environment.folder.display(), fs::read_to_string(requirements)?);
        let stamp = environment.folder.join("starcut-stamp");
        if fs::read_to_string(&stamp).ok().as_ref() != Some(&wanted) {
            let check = "import sys; sys.exit(sys.version_info < (3, 11))";
            succeed(Command::new(&interpreter).args(["-c", check])).context(NEEDS_PYTHON)?;
            succeed(Command::new(&interpreter).args(["-m", "venv", "--clear"]).arg(&environment.folder))
                .context(NEEDS_PYTHON)?;
            let install = "-m pip install --quiet --no-compile --disable-pip-version-check --requirement";
            succeed(environment.python().args(install.split(' ')).arg(requirements))?;
            fs::write(stamp, wanted)?;
        }
        Ok(environment)
    }

    pub fn python(&self) -> Command {
        let mut python =
            Command::new(self.folder.join(if cfg!(windows) { "Scripts/python" } else { "bin/python" }));
        // pip has compiled nothing, so each process would compile its imports again.
        python.env_remove("PYTHONDONTWRITEBYTECODE");
        python
    }

    /// Puts the package in, with the library that cargo has built in the folder of this profile.
    ///
    /// maturin would build for one package alone, and so compile every crate again with other features.
    pub fn install(&self, profile: &str) -> Result<()> {
        let asked =
            self.python().args(["-c", "import sysconfig; print(sysconfig.get_path('platlib'))"]).output()?;
        ensure!(asked.status.success(), "{} is broken; remove it", self.folder.display());
        let home = Path::new(String::from_utf8(asked.stdout)?.trim()).join("starcut");
        if home.exists() {
            fs::remove_dir_all(&home)?;
        }
        fs::create_dir(&home)?;
        for entry in fs::read_dir(package().join("python/starcut"))? {
            let entry = entry?;
            if entry.path().is_file() {
                fs::copy(entry.path(), home.join(entry.file_name()))?;
            }
        }
        let library = target_folder().join(profile).join(format!("{DLL_PREFIX}starcut_python{DLL_SUFFIX}"));
        let module = home.join(if cfg!(windows) { "_native.pyd" } else { "_native.abi3.so" });
        fs::copy(&library, module).with_context(|| format!("cannot copy {}", library.display()))?;
        Ok(())
    }
}

pub fn succeed(command: &mut Command) -> Result<()> {
    let status = command.status().with_context(|| format!("cannot run {:?}", command.get_program()))?;
    ensure!(status.success(), "{command:?} failed");
    Ok(())
}
