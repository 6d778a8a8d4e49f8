//! The command line. Results go to standard output, messages to standard error.

mod calibrate;
mod clone;
mod content;
mod files;
mod fill;
mod guided;
mod ink;
mod lift;
mod marking;
mod number;
mod pencil;
mod picture;
mod plot;
mod progress;
mod render;
mod replay;
mod request;
mod spread;
mod suggest;

use std::process::ExitCode;

use clap::Parser;

/// Autocomplete for drawing: suggests the strokes that continue a drawing.
#[derive(Parser)]
#[command(version)]
enum Command {
    Suggest(suggest::Suggest),
    Replay(replay::Replay),
    Spread(spread::SpreadTexture),
    Clone(clone::CloneStrokes),
    Fill(fill::BatchFill),
    Render(render::Render),
    Pencil(pencil::DrawInPencil),
    Calibrate(calibrate::Calibrate),
    Ink(ink::PaintInInk),
    Lift(lift::Lift),
}

fn main() -> ExitCode {
    env_logger::init();
    let outcome = match Command::parse() {
        Command::Suggest(command) => command.run(),
        Command::Replay(command) => command.run(),
        Command::Spread(command) => command.run(),
        Command::Clone(command) => command.run(),
        Command::Fill(command) => command.run(),
        Command::Render(command) => command.run(),
        Command::Pencil(command) => command.run(),
        Command::Calibrate(command) => command.run(),
        Command::Ink(command) => command.run(),
        Command::Lift(command) => command.run(),
    };
    outcome.map_or_else(files::Failure::report, |()| ExitCode::SUCCESS)
}
