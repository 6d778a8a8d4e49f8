//! `reprise render`

use std::path::{Path, PathBuf};

use reprise::{Drawing, Error};

use crate::files::{self, Blame, Failure};

/// Draw a drawing's strokes on white, with a plain round pen
#[derive(clap::Args)]
pub(crate) struct Render {
    /// The drawing, as JSON
    drawing: PathBuf,
    /// The picture to write: SVG for a pen plotter if its name ends in .svg, or else PNG
    #[arg(short, long, value_name = "OUT.png")]
    output: PathBuf,
}

impl Render {
    pub(crate) fn run(self) -> Result<(), Failure> {
        let drawing = files::read_drawing(&self.drawing)?;
        files::write(
            &self.output,
            &picture(&self.output, &drawing).blame(&self.drawing)?,
            &[&self.drawing],
        )
    }
}

/// The drawing in the format that a file's name asks for.
pub(crate) fn picture(path: &Path, drawing: &Drawing) -> Result<Vec<u8>, Error> {
    match files::ending(path).as_str() {
        "svg" => reprise::strokes_svg(drawing).map(String::into_bytes),
        "json" => drawing.to_json().map(String::into_bytes),
        _ => reprise::preview_png(drawing, &[]),
    }
}
