//! Files that are replaced in one step, and so are never seen half-written.

use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use itertools::Itertools;
use tempfile::TempPath;

use super::{Format, Writer};
use crate::Record;

/// As many links in a row as Linux follows.
const MOST_LINKS: usize = 40;

/// Writes results to a file, whole or not at all, in the format that its extension names.
///
/// It returns the [warnings](super::Rendered::warnings), each with the result that it is about.
///
/// # Errors
/// Fails if the extension names no format, or the file cannot be written.
pub fn write_file(path: impl AsRef<Path>, records: &[Record]) -> io::Result<Vec<String>> {
    let path = path.as_ref();
    let format = Format::from_path(path).ok_or_else(|| {
        let names = Format::ALL.iter().map(|format| format.name()).join(", ");
        io::Error::new(ErrorKind::InvalidInput, format!("the file's name must end in one of {names}"))
    })?;
    let mut writer = Writer::new(format, OutputFile::create(path)?);
    let mut warnings = Vec::new();
    for (record, place) in records.iter().zip(1..) {
        let rendered = format.render(record, place);
        warnings.extend(rendered.warnings().iter().map(|text| format!("{}: {text}", record.label(place))));
        writer.add(rendered)?;
    }
    writer.finish()?.commit()?;
    Ok(warnings)
}

/// A buffered file that takes its place only at [`OutputFile::commit`].
///
/// Until then the content goes to a draft in the same folder. Dropping this removes the draft and
/// leaves an older file as it was. A link is kept and its target replaced, with the same permissions.
/// Devices and pipes cannot be replaced, and are written to directly.
#[derive(Debug)]
pub struct OutputFile {
    // Declared first, so that it is closed before the draft is removed.
    file: BufWriter<File>,
    draft: Option<TempPath>,
    destination: PathBuf,
}

impl OutputFile {
    /// Starts a file.
    ///
    /// # Errors
    /// Fails for a folder, a read-only file, or a place that cannot be written.
    pub fn create(path: impl AsRef<Path>) -> io::Result<Self> {
        let path = path.as_ref();
        if path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator) {
            return Err(io::Error::new(ErrorKind::IsADirectory, "it is a folder"));
        }
        let old = match fs::metadata(path) {
            Ok(old) => Some(old),
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        let destination = follow_links(path);
        if old.as_ref().is_some_and(|old| !old.is_file() || names_a_descriptor(&destination)) {
            let file = OpenOptions::new().append(true).open(path)?;
            return Ok(Self { file: BufWriter::new(file), draft: None, destination });
        }
        if let Some(old) = &old {
            // Renaming over a file needs no right to write to it, so that is asked for here.
            if old.permissions().readonly() {
                return Err(io::Error::new(ErrorKind::PermissionDenied, "it is read-only"));
            }
            OpenOptions::new().write(true).open(&destination)?;
        }
        let (file, draft) = draft_beside(&destination)?;
        if let Some(old) = old {
            file.set_permissions(old.permissions())?;
        }
        Ok(Self { file: BufWriter::new(file), draft: Some(draft), destination })
    }

    /// The draft, for a signal handler to remove if the process ends without dropping this.
    /// Devices and pipes have none.
    pub fn draft_path(&self) -> Option<&Path> {
        self.draft.as_deref()
    }

    /// Puts the file in its place, once its content is on the disk.
    ///
    /// # Errors
    /// Fails if the content cannot be written out, or the draft cannot be renamed.
    pub fn commit(mut self) -> io::Result<()> {
        self.file.flush()?;
        let Some(draft) = self.draft else { return Ok(()) };
        self.file.get_ref().sync_all()?;
        drop(self.file);
        Ok(draft.persist(&self.destination)?)
    }
}

impl Write for OutputFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

/// Where a chain of links ends, even if no file is there yet.
fn follow_links(path: &Path) -> PathBuf {
    let follow = |link: &PathBuf| {
        let target = fs::read_link(link).ok().filter(|_| !names_a_descriptor(link))?;
        Some(folder_of(link).join(target))
    };
    let chain = std::iter::successors(Some(path.to_owned()), follow);
    chain.take(MOST_LINKS + 1).last().unwrap_or_default()
}

/// `/dev/stdout` leads here. The file behind it is open elsewhere, and must not be swapped.
fn names_a_descriptor(path: &Path) -> bool {
    path.starts_with("/dev/fd") || path.starts_with("/proc/self/fd")
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| *folder != "").unwrap_or(Path::new("."))
}

fn draft_beside(path: &Path) -> io::Result<(File, TempPath)> {
    // Unlike the crate's own way, this gives the usual permissions, and errors without the draft's name.
    let create = |draft: &Path| OpenOptions::new().write(true).create_new(true).open(draft);
    Ok(tempfile::Builder::new().prefix(".starcut-").make_in(folder_of(path), create)?.into_parts())
}
