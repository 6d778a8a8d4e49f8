//! `reprise render`

use std::path::{Path, PathBuf};

use reprise::{Drawing, Error, Plot};

use crate::files::{self, Blame, Failure};
use crate::number::{RESOLUTIONS, within};
use crate::plot::Pens;

/// Draw a drawing's strokes on white, with a plain round pen
#[derive(clap::Args)]
pub(crate) struct Render {
    /// The drawing, as JSON
    drawing: PathBuf,
    /// The picture to write: SVG for a pen plotter if its name ends in .svg, or else PNG
    #[arg(short, long, value_name = "OUT.png")]
    output: PathBuf,
    /// For SVG: the drawing's pixels in an inch of the paper
    #[arg(long, default_value_t = 96.0, value_parser = within(RESOLUTIONS))]
    dpi: f64,
    #[command(flatten)]
    pens: Pens,
    /// For SVG: order the strokes so that the lifted pen travels little, and not as they were drawn
    #[arg(long)]
    sort: bool,
}

impl Render {
    pub(crate) fn run(self) -> Result<(), Failure> {
        let drawing = files::read_drawing(&self.drawing)?;
        files::write(
            &self.output,
            &picture(&self.output, &drawing, &self.pens.plot(self.dpi, false, self.sort))
                .blame(&self.drawing)?,
            &[&self.drawing],
        )
    }
}

/// The drawing in the format that a file's name asks for.
pub(crate) fn picture(path: &Path, drawing: &Drawing, plot: &Plot) -> Result<Vec<u8>, Error> {
    match files::ending(path).as_str() {
        "svg" => plot.svg(drawing).map(String::into_bytes),
        "json" => drawing.to_json().map(String::into_bytes),
        _ => reprise::preview_png(drawing, &[]),
    }
}
