//! The command line. Results go to standard output, messages to standard error.

mod clone;
mod files;
mod fill;
mod guided;
mod marking;
mod picture;
mod render;
mod replay;
mod request;
mod suggest;

use std::process::ExitCode;

use clap::Parser;

/// Autocomplete for drawing: suggests the strokes that continue a drawing.
#[derive(Parser)]
#[command(version)]
enum Command {
    Suggest(suggest::Suggest),
    Replay(replay::Replay),
    Clone(clone::CloneStrokes),
    Fill(fill::BatchFill),
    Render(render::Render),
}

fn main() -> ExitCode {
    env_logger::init();
    let outcome = match Command::parse() {
        Command::Suggest(command) => command.run(),
        Command::Replay(command) => command.run(),
        Command::Clone(command) => command.run(),
        Command::Fill(command) => command.run(),
        Command::Render(command) => command.run(),
    };
    outcome.map_or_else(files::Failure::report, |()| ExitCode::SUCCESS)
}
