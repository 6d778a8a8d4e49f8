//! `reprise suggest`

use std::path::PathBuf;

use crate::files::{self, Blame, Failure};
use crate::request::Request;

/// Print what the docker would show after the last stroke, as one line of JSON
#[derive(clap::Args)]
pub(crate) struct Suggest {
    #[command(flatten)]
    request: Request,
    /// Also write a picture of the drawing with the suggestions in red
    #[arg(long, value_name = "OUT.png")]
    preview: Option<PathBuf>,
}

impl Suggest {
    pub(crate) fn run(self) -> Result<(), Failure> {
        let source = &self.request.drawing;
        let (drawing, mut engine, options) = self.request.open()?;
        engine.add(drawing.strokes.iter().cloned()).blame(source)?;
        let suggestions = engine.suggest(&options).blame(source)?;
        if let Some(preview) = &self.preview {
            files::write_preview(preview, source, &drawing, &suggestions)?;
        }
        files::print_suggestions(&suggestions)
    }
}
