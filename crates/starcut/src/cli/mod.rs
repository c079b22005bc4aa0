//! The `starcut` command, for the binary and for the Python package. It is no part of the stable interface.

mod arguments;
mod centers;
mod compatible;
mod console;
mod digest;
mod estimate;
mod feed;
mod interrupt;
mod kinds;
mod morph;
mod pair;
mod solve;
mod source;
mod summary;
mod target;
mod verify;

use std::ffi::OsString;
use std::path::Path;
use std::process::ExitCode;

use arguments::{EXAMPLES, Run, Subcommand};
use clap::error::{ContextKind, ContextValue};
use clap::{Args, Command};
use starcut_polygon::kinds::Kind;

/// Runs the command line in `words`, of which the first names the program.
///
/// Call it once, as all that the process does: it takes over signals, and exits on wrong usage.
pub fn run(words: Vec<OsString>) -> ExitCode {
    console::look_for_terminal();
    // Building all grammars takes as long as cutting a small polygon.
    let first = words.get(1).cloned().unwrap_or_default();
    let named = subcommands().find(|subcommand| first == subcommand.name);
    let commands: Vec<_> = named.map_or_else(|| subcommands().collect(), |named| vec![named]);
    let matches =
        grammar(&commands).try_get_matches_from(words).unwrap_or_else(|error| with_tip(error).exit());
    let outcome =
        commands.iter().find_map(|command| matches.subcommand_matches(command.name).map(command.run));
    outcome.expect("the grammar requires a command").unwrap_or_else(|error| {
        console::error(format_args!("{error:#}"));
        ExitCode::FAILURE
    })
}

fn subcommands() -> impl Iterator<Item = Subcommand> {
    Kind::ALL.into_iter().map(kinds::subcommand).chain([
        Subcommand::of::<morph::Arguments>("morph"),
        Subcommand::of::<verify::Verify>("verify"),
        Subcommand::of::<Completions>("completions"),
    ])
}

fn grammar(subcommands: &[Subcommand]) -> Command {
    let subcommands = subcommands.iter().map(|one| (one.grammar)(Command::new(one.name)));
    let about = "Cuts polygons into the fewest simple pieces, exactly, and proves it";
    let root = Command::new("starcut").version(env!("CARGO_PKG_VERSION")).about(about).after_help(EXAMPLES);
    root.max_term_width(100).subcommand_required(true).arg_required_else_help(true).subcommands(subcommands)
}

/// Adds a tip for a file that stands where the command should.
fn with_tip(mut error: clap::Error) -> clap::Error {
    if let Some(ContextValue::String(word)) = error.get(ContextKind::InvalidSubcommand)
        && Path::new(word).is_file()
    {
        let tip = format!("to cut the polygons of this file, run `starcut star {word}`");
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
    }
    error
}

/// Print a script that completes commands and options in a shell
///
/// For bash, add `source <(starcut completions bash)` to ~/.bashrc.
#[derive(Args)]
struct Completions {
    /// The shell
    shell: clap_complete::Shell,
}

impl Run for Completions {
    fn run(&self) -> anyhow::Result<ExitCode> {
        let (mut grammar, mut script) = (grammar(&Vec::from_iter(subcommands())), Vec::new());
        clap_complete::generate(self.shell, &mut grammar, "starcut", &mut script);
        console::print(&String::from_utf8_lossy(&script)).map(|()| ExitCode::SUCCESS)
    }
}
