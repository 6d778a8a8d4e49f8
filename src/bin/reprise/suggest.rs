//! `reprise suggest`

use crate::files::{self, Blame, Failure};
use crate::guided::Guided;
use crate::marking;

/// Print what the docker would show after the last stroke, as one line of JSON
#[derive(clap::Args)]
#[command(after_help = marking::HELP)]
pub(crate) struct Suggest {
    #[command(flatten)]
    guided: Guided,
}

impl Suggest {
    pub(crate) fn run(self) -> Result<(), Failure> {
        let Self { guided } = self;
        if guided.is_used() {
            return files::print_suggestions(&guided.answer(&guided.guidance())?.1);
        }
        if guided.region_out.is_some() {
            let cause = "there is no region without --reference or --region";
            return Err(Failure::Usage("--region-out", cause.into()));
        }
        let (drawing, engine, options) = guided.single.open()?;
        let strokes = engine.suggest(&options).blame(&guided.single.request.drawing)?;
        guided.single.preview(&drawing, &strokes, &guided.files())?;
        files::print_suggestions(&strokes)
    }
}
