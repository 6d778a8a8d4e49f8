//! `reprise replay`

use crate::files::{self, Blame, Failure};
use crate::request::Request;

/// Print a line of suggestions after each stroke, from that stroke and earlier ones only
#[derive(clap::Args)]
pub(crate) struct Replay {
    #[command(flatten)]
    request: Request,
}

impl Replay {
    pub(crate) fn run(self) -> Result<(), Failure> {
        let source = &self.request.drawing;
        let (drawing, mut engine, options) = self.request.open()?;
        for stroke in drawing.strokes {
            engine.add([stroke]).blame(source)?;
            files::print_suggestions(&engine.suggest(&options).blame(source)?)?;
        }
        Ok(())
    }
}
