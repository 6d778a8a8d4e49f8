//! `reprise fill`

use std::path::PathBuf;

use reprise::{Edit, Marking};

use crate::files::{self, Blame, Failure};
use crate::guided::Guided;
use crate::number::{RESOLUTIONS, within};
use crate::plot::Pens;
use crate::{marking, render};

/// Fill a region with strokes like some of the drawing's, and print them as `suggest` does
///
/// The region is --region, or else --selection, or else the whole canvas.
#[derive(clap::Args)]
#[command(after_help = marking::HELP)]
pub(crate) struct BatchFill {
    #[command(flatten)]
    guided: Guided,
    /// The strokes to repeat; without it, the last 50
    #[arg(long, value_name = "MARKING", value_parser = marking::parse)]
    source: Option<Marking>,
    /// Write the filled drawing, and print nothing: SVG for a pen plotter, JSON or PNG, by its name
    #[arg(short, long, value_name = "OUT.svg")]
    output: Option<PathBuf>,
    /// For SVG: the drawing's pixels in an inch of the paper
    #[arg(long, default_value_t = 96.0, value_parser = within(RESOLUTIONS))]
    dpi: f64,
    #[command(flatten)]
    pens: Pens,
}

impl BatchFill {
    pub(crate) fn run(self) -> Result<(), Failure> {
        let Self { guided, source, output, dpi, pens } = self;
        let file = &guided.single.request.drawing;
        let mut guidance = guided.guidance();
        guidance.edits.insert(0, Edit::Selection);
        let everything = || Marking::region(&[[-1e6, -1e6], [1e6, -1e6], [1e6, 1e6], [-1e6, 1e6]]);
        guidance.exemplar = Some(source.map_or_else(everything, Ok).blame(file)?);
        let (mut drawing, strokes) = guided.answer(&guidance)?;
        let Some(output) = output else { return files::print_suggestions(&strokes) };
        drawing.strokes.extend(strokes);
        let plot = pens.plot(dpi, guidance.takes_color, true);
        files::write(
            &output,
            &render::picture(&output, &drawing, &plot).blame(file)?,
            &guided.files(),
        )
    }
}
