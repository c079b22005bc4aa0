//! Where results go, and in which format.

use std::fs::{self, OpenOptions};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use starcut::io::Format;
use tempfile::NamedTempFile;

use crate::arguments::{Job, exit_with_usage_error};
use crate::source::Source;

pub enum Target {
    /// A person at a terminal.
    Summary,
    StandardOutput(Format),
    File(PathBuf, Format),
}

impl Target {
    /// Works out the target, and fails now if it could not be written after the search.
    /// It may replace neither the job's input nor one of the `other_inputs`.
    pub fn prepare(job: &Job, other_inputs: &[Source]) -> Result<Self> {
        let path = match &job.output {
            None if job.format.is_none() && io::stdout().is_terminal() => return Ok(Self::Summary),
            Some(path) if path != "-" => path,
            _ => return Ok(Self::StandardOutput(job.format.unwrap_or(Format::Json))),
        };
        let Some(format) = job.format.or_else(|| Format::from_path(path)) else {
            let names: Vec<_> = Format::ALL.iter().map(|format| format.name()).collect();
            exit_with_usage_error(&format!(
                "cannot tell a format from the name {}; end it in one of {}, or give --format",
                path.display(),
                names.join(", ")
            ));
        };
        probe(path, other_inputs.iter().chain([&job.input])).with_context(|| cannot_write(path))?;
        Ok(Self::File(path.clone(), format))
    }

    pub fn format(&self) -> Option<Format> {
        match self {
            Self::Summary => None,
            Self::StandardOutput(format) | Self::File(_, format) => Some(*format),
        }
    }
}

/// Replaces the file at `path` in one step, so that it is never seen half-written.
pub fn write_file(path: &Path, content: &str) -> Result<()> {
    let write = || -> io::Result<()> {
        if is_stream(path) {
            return fs::write(path, content);
        }
        let path = resolve(path);
        let mut draft = draft_beside(&path)?;
        draft.write_all(content.as_bytes())?;
        if let Ok(old) = fs::metadata(&path) {
            draft.as_file().set_permissions(old.permissions())?;
        }
        draft.as_file().sync_all()?;
        draft.persist(&path)?;
        Ok(())
    };
    write().with_context(|| cannot_write(path))
}

fn probe<'a>(path: &Path, mut inputs: impl Iterator<Item = &'a Source>) -> Result<()> {
    if path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator) {
        bail!("it is a folder");
    }
    if is_stream(path) {
        return Ok(());
    }
    let path = resolve(path);
    if path.exists() && inputs.any(|input| matches!(input, Source::File(input) if resolve(input) == path)) {
        bail!("it is an input file");
    }
    match OpenOptions::new().write(true).open(&path) {
        Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error.into()),
        _ => {}
    }
    // The draft is dropped at once, so that an interrupted search leaves nothing behind.
    draft_beside(&path)?;
    Ok(())
}

/// Devices and named pipes are written to, never replaced.
fn is_stream(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|metadata| !metadata.is_file())
}

/// Follows links, so that the file is replaced and the link is kept.
fn resolve(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
}

fn draft_beside(path: &Path) -> io::Result<NamedTempFile> {
    let folder = path.parent().filter(|folder| *folder != "").unwrap_or(Path::new("."));
    // Unlike the crate's own way, this gives the usual permissions, and errors without the draft's name.
    let create = |draft: &Path| OpenOptions::new().write(true).create_new(true).open(draft);
    tempfile::Builder::new().prefix(".starcut-").make_in(folder, create)
}

fn cannot_write(path: &Path) -> String {
    format!("cannot write {}", path.display())
}
