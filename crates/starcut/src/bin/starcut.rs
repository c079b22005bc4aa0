//! The `starcut` command.

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    starcut::cli::run(std::env::args_os().collect())
}
