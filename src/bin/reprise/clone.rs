//! `reprise clone`

use reprise::Marking;

use crate::files::{self, Blame, Failure};
use crate::marking;
use crate::request::Single;

/// Draw some of the strokes anew along a path or inside a region, and print them as `suggest` does
#[derive(clap::Args)]
#[command(after_help = marking::HELP)]
pub(crate) struct CloneStrokes {
    #[command(flatten)]
    request: Single,
    /// The strokes to learn from
    #[arg(long, value_name = "MARKING", value_parser = marking::parse)]
    source: Marking,
    /// Where to draw them
    #[arg(long, value_name = "MARKING", value_parser = marking::parse)]
    target: Marking,
}

impl CloneStrokes {
    pub(crate) fn run(self) -> Result<(), Failure> {
        let Self { request: single, source, target } = self;
        let (drawing, engine, options) = single.open()?;
        let strokes =
            engine.clone_strokes(&source, &target, &options).blame(&single.request.drawing)?;
        single.preview(&drawing, &strokes, &single.files().collect::<Vec<_>>())?;
        files::print_suggestions(&strokes)
    }
}
