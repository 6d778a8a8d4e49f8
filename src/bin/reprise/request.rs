//! The arguments that all commands which make suggestions share.

use std::path::PathBuf;

use reprise::{Drawing, Engine, Options};

use crate::files::{self, Failure};

#[derive(clap::Args)]
pub(crate) struct Request {
    /// The drawing, as JSON
    pub(crate) drawing: PathBuf,
    /// Picks the variation among suggestions
    #[arg(long, default_value_t = 0)]
    seed: u64,
}

impl Request {
    /// The drawing, an engine that has seen none of its strokes yet, and the options to ask it with.
    pub(crate) fn open(&self) -> Result<(Drawing, Engine, Options), Failure> {
        let drawing = files::read_drawing(&self.drawing)?;
        let mut options = Options::new(drawing.width, drawing.height);
        options.seed = self.seed;
        Ok((drawing, Engine::new(), options))
    }
}
