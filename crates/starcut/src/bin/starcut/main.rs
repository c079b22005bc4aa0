//! The `starcut` command.

mod arguments;
mod centers;
mod compatible;
mod console;
mod estimate;
mod feed;
mod interrupt;
mod kinds;
mod measured;
mod morph;
mod pair;
mod solve;
mod source;
mod star;
mod summary;
mod target;
mod verify;

use std::process::ExitCode;

use arguments::{Arguments, Command};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    let outcome = match Arguments::from_command_line().command {
        Command::Star(star) => star::run(&star),
        Command::Convex(convex) => kinds::convex(&convex),
        Command::Spiral(cut) => kinds::run(&cut, starcut::spiral),
        Command::Monotone(cut) => kinds::run(&cut, starcut::monotone),
        Command::Uniform(uniform) => kinds::uniform(&uniform),
        Command::Area(area) => measured::area(&area),
        Command::Small(small) => measured::small(&small),
        Command::Compatible(arguments) => compatible::run(&arguments),
        Command::Morph(morph) => morph::run(&morph),
        Command::Completions { shell } => {
            console::print(&arguments::completions(shell)).map(|()| ExitCode::SUCCESS)
        }
        Command::Verify { result } => verify::run(&result),
    };
    outcome.unwrap_or_else(|error| {
        console::error(format_args!("{error:#}"));
        ExitCode::FAILURE
    })
}
