//! Where results go, and in which format.

use std::fs;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use crate::io::{Format, OutputFile, Rendered, Writer};
use anyhow::{Context, Result, ensure};

use crate::cli::arguments::{Output, exit_with_usage_error};
use crate::cli::interrupt;
use crate::cli::source::Source;

pub enum Target {
    /// A person at a terminal.
    Summary,
    StandardOutput(Format),
    File(PathBuf, Format),
}

impl Target {
    /// Works out the target, and fails now if it could not be written after the search.
    /// It may not replace one of the `inputs`.
    pub fn prepare(output: &Output, inputs: &[&Source]) -> Result<Self> {
        let path = match &output.output {
            None if output.format.is_none() && io::stdout().is_terminal() => return Ok(Self::Summary),
            Some(path) if path != "-" => path,
            _ => return Ok(Self::StandardOutput(output.format.unwrap_or(Format::Json))),
        };
        let Some(format) = output.format.or_else(|| Format::from_path(path)) else {
            let names: Vec<_> = Format::ALL.iter().map(|format| format.name()).collect();
            exit_with_usage_error(&format!(
                "cannot tell a format from the name {}; end it in one of {}, or give --format",
                path.display(),
                names.join(", ")
            ));
        };
        probe(path, inputs).with_context(|| cannot_write(path))?;
        Ok(Self::File(path.clone(), format))
    }

    /// What to say if writing fails.
    pub fn failure(&self) -> String {
        match self {
            Self::File(path, _) => cannot_write(path),
            _ => "cannot write to standard output".to_owned(),
        }
    }

    pub fn format(&self) -> Option<Format> {
        match self {
            Self::Summary => None,
            Self::StandardOutput(format) | Self::File(_, format) => Some(*format),
        }
    }
}

/// The results on their way to a target. Nothing is touched before the first, since an earlier file
/// is worth more than an empty one.
pub struct Delivery<'a> {
    target: &'a Target,
    writer: Option<Writer<Sink>>,
    /// A failure that is all there is so far. Alone it is worth no file either.
    held_back: Option<Rendered>,
}

impl<'a> Delivery<'a> {
    pub fn new(target: &'a Target) -> Self {
        Self { target, writer: None, held_back: None }
    }

    pub fn add(&mut self, rendered: Rendered) -> Result<()> {
        let writer = match (&mut self.writer, self.target.format()) {
            (Some(writer), _) => writer,
            (None, Some(format)) => self.writer.insert(Writer::new(format, Sink::open(self.target)?)),
            (None, None) => return Ok(()),
        };
        let mut entries = self.held_back.take().into_iter().chain([rendered]);
        entries.try_for_each(|entry| writer.add(entry)).with_context(|| self.target.failure())
    }

    pub fn add_failure(&mut self, rendered: Rendered) -> Result<()> {
        if self.has_begun() || self.held_back.is_some() {
            return self.add(rendered);
        }
        self.held_back = Some(rendered);
        Ok(())
    }

    pub fn has_begun(&self) -> bool {
        self.writer.is_some()
    }

    pub fn finish(self) -> Result<()> {
        let Some(writer) = self.writer else { return Ok(()) };
        writer.finish().and_then(Sink::commit).with_context(|| self.target.failure())
    }
}

/// Whether the reader of the output has left, as `head` does.
pub fn is_broken_pipe(error: &anyhow::Error) -> bool {
    error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
}

pub enum Sink {
    StandardOutput(io::BufWriter<io::Stdout>),
    File(OutputFile),
}

impl Sink {
    pub fn open(target: &Target) -> Result<Self> {
        let Target::File(path, _) = target else {
            return Ok(Self::StandardOutput(io::BufWriter::new(io::stdout())));
        };
        let file = OutputFile::create(path).with_context(|| target.failure())?;
        interrupt::remove_on_abort(file.draft_path().map(Path::to_owned));
        Ok(Self::File(file))
    }

    pub fn commit(self) -> io::Result<()> {
        match self {
            Self::StandardOutput(mut stdout) => stdout.flush(),
            Self::File(file) => file.commit(),
        }
    }

    fn stream(&mut self) -> &mut dyn Write {
        match self {
            Self::StandardOutput(stdout) => stdout,
            Self::File(file) => file,
        }
    }
}

impl Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.stream().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream().flush()
    }
}

fn probe(path: &Path, inputs: &[&Source]) -> Result<()> {
    // Opening a named pipe would wait for its reader, and closing it would send that reader away.
    if fs::metadata(path).is_ok_and(|metadata| !metadata.is_file() && !metadata.is_dir()) {
        return Ok(());
    }
    let real = fs::canonicalize(path).ok();
    let is_it =
        |input: &&Source| matches!(input, Source::File(input) if fs::canonicalize(input).ok() == real);
    ensure!(real.is_none() || !inputs.iter().any(is_it), "it is an input file");
    OutputFile::create(path)?;
    Ok(())
}

fn cannot_write(path: &Path) -> String {
    format!("cannot write {}", path.display())
}
