//! Where input comes from.

use std::ffi::OsString;
use std::io::{self, IsTerminal, Read};
use std::path::PathBuf;
use std::{fmt, fs};

use anyhow::{Context, Result};

use crate::console;

#[derive(Clone)]
pub enum Source {
    StandardInput,
    File(PathBuf),
}

impl Source {
    pub fn read(&self) -> Result<Vec<u8>> {
        let bytes = match self {
            Self::File(path) => fs::read(path),
            Self::StandardInput => {
                if io::stdin().is_terminal() {
                    let end = if cfg!(windows) { "Ctrl-Z" } else { "Ctrl-D" };
                    console::note(format_args!("reading from the terminal; end with {end}"));
                }
                let mut bytes = Vec::new();
                io::stdin().read_to_end(&mut bytes).map(|_| bytes)
            }
        };
        bytes.with_context(|| format!("cannot read {self}"))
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
