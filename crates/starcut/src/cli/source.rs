//! Where input comes from.

use std::ffi::OsString;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};
use std::{fmt, fs};

use anyhow::{Context, Result, ensure};

use crate::cli::console;

#[derive(Clone)]
pub enum Source {
    StandardInput,
    File(PathBuf),
}

impl Source {
    /// The stream, and its length if it is a plain file.
    pub fn open(&self) -> Result<(Box<dyn Read + Send>, Option<u64>)> {
        let Self::File(path) = self else {
            if io::stdin().is_terminal() {
                let end = if cfg!(windows) { "Ctrl-Z" } else { "Ctrl-D" };
                console::note(format_args!("reading from the terminal; end with {end}"));
            }
            return Ok((Box::new(io::stdin()), None));
        };
        ensure!(!path.is_dir(), "cannot read {self}: it is a folder");
        let file = fs::File::open(path).with_context(|| format!("cannot read {self}"))?;
        let size = file.metadata().ok().map(|metadata| metadata.len()).filter(|&size| size > 0);
        Ok((Box::new(file), size))
    }

    pub fn path(&self) -> Option<&Path> {
        if let Self::File(path) = self { Some(path) } else { None }
    }

    pub fn is_terminal(&self) -> bool {
        matches!(self, Self::StandardInput) && io::stdin().is_terminal()
    }

    /// The whole content, which may be up to `most_mib` MiB long.
    pub fn read(&self, most_mib: u64) -> Result<Vec<u8>> {
        let (stream, size) = self.open()?;
        let (most, mut bytes) = (most_mib << 20, Vec::new());
        if size.is_none_or(|size| size <= most) {
            stream.take(most + 1).read_to_end(&mut bytes).with_context(|| format!("cannot read {self}"))?;
        }
        ensure!(
            size.unwrap_or(bytes.len() as u64) <= most,
            "{self}: the input is longer than {most_mib} MiB"
        );
        Ok(bytes)
    }
}

impl From<OsString> for Source {
    fn from(argument: OsString) -> Self {
        if argument == "-" { Self::StandardInput } else { Self::File(argument.into()) }
    }
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::StandardInput => f.write_str("standard input"),
            Self::File(path) => path.display().fmt(f),
        }
    }
}
