//! `reprise render`

use std::path::PathBuf;

use crate::files::{self, Failure};

/// Draw a drawing's strokes on white, with a plain round pen
#[derive(clap::Args)]
pub(crate) struct Render {
    /// The drawing, as JSON
    drawing: PathBuf,
    /// The picture to write
    #[arg(short, long, value_name = "OUT.png")]
    output: PathBuf,
}

impl Render {
    pub(crate) fn run(self) -> Result<(), Failure> {
        let drawing = files::read_drawing(&self.drawing)?;
        files::write_preview(&self.output, &self.drawing, &drawing, &[])
    }
}
