//! The arguments that the commands which fill a region share.

use std::path::PathBuf;

use reprise::{Drawing, Edit, Guidance, Marking, Stroke};

use crate::files::{self, Blame, Failure};
use crate::marking;
use crate::number::within;
use crate::picture::Photo;
use crate::progress::watch;
use crate::request::Single;

#[derive(clap::Args)]
pub(crate) struct Guided {
    #[command(flatten)]
    pub(crate) single: Single,
    #[command(flatten)]
    pub(crate) photo: Photo,
    /// Where to fill, in place of the region that would be inferred
    #[arg(long, value_name = "MARKING", value_parser = marking::parse)]
    region: Option<Marking>,
    /// Add to the region
    #[arg(long, value_name = "MARKING", value_parser = marking::parse)]
    add: Vec<Marking>,
    /// Then take out of the region
    #[arg(long, value_name = "MARKING", value_parser = marking::parse)]
    subtract: Vec<Marking>,
    /// Then widen the region, or below 0 narrow it
    #[arg(long, value_name = "PIXELS", allow_negative_numbers = true)]
    #[arg(value_parser = within(-1e6..=1e6))]
    grow: Option<f64>,
    /// The gap between strokes
    #[arg(long, value_name = "PIXELS", value_parser = within(0.5..=1e6))]
    spacing: Option<f64>,
    /// The share of the spacing that is added from black to white, from -10 to 10
    #[arg(long, allow_negative_numbers = true, value_parser = within(-10.0..=10.0))]
    lightness: Option<f64>,
    /// The share of the spacing that is taken away on the strongest edges, from -10 to 10
    #[arg(long, allow_negative_numbers = true, value_parser = within(-10.0..=10.0))]
    gradient: Option<f64>,
    /// Whether the strokes turn with the photo's edges
    #[arg(long, value_name = "true|false", hide_possible_values = true)]
    flow: Option<bool>,
    /// Turn the strokes under a path to lie along it
    #[arg(long, value_name = "MARKING", value_parser = marking::parse)]
    comb: Vec<Marking>,
    /// Give each stroke the colour of the photo beneath it
    #[arg(long, requires = "reference")]
    photo_color: bool,
    /// Also write a picture that is white inside the region, and black elsewhere
    #[arg(long, value_name = "MASK.png")]
    pub(crate) region_out: Option<PathBuf>,
}

impl Guided {
    pub(crate) fn guidance(&self) -> Guidance {
        let mut guidance = Guidance::default();
        guidance.edits = (self.region.iter().cloned().map(Edit::Replace))
            .chain(self.add.iter().cloned().map(Edit::Add))
            .chain(self.subtract.iter().cloned().map(Edit::Subtract))
            .chain(self.grow.map(Edit::Grow))
            .chain(self.comb.iter().cloned().map(Edit::Comb))
            .collect();
        (guidance.spacing, guidance.follows_flow) = (self.spacing, self.flow);
        (guidance.lightness, guidance.gradient) = (self.lightness, self.gradient);
        guidance.takes_color = self.photo_color;
        guidance
    }

    /// Whether anything is asked for that only a fill can give.
    pub(crate) fn is_used(&self) -> bool {
        self.photo.reference.is_some() || self.guidance() != Guidance::default()
    }

    pub(crate) fn files(&self) -> Vec<&PathBuf> {
        self.single.files().chain(self.photo.files()).collect()
    }

    /// The drawing and its suggestions. The pictures that were asked for are written.
    pub(crate) fn answer(&self, guidance: &Guidance) -> Result<(Drawing, Vec<Stroke>), Failure> {
        let source = &self.single.request.drawing;
        let (drawing, engine, options) = self.single.open()?;
        let reference = self.photo.analyse(&drawing, source)?;
        let proposal =
            watch("Filling", |task| engine.suggest_guided(&reference, guidance, &options, task))
                .blame(source)?;
        if let Some(fill) = &proposal.fill {
            log::info!(
                "{} strokes repeated: spacing {:.1}, lightness {:.2}, gradient {:.2}, flow {}, \
                 {} guesses",
                fill.exemplar.len(),
                fill.spacing,
                fill.lightness,
                fill.gradient,
                fill.follows_flow,
                fill.guesses
            );
        }
        if let Some(path) = &self.region_out {
            let (width, height) = (drawing.width.ceil() as u32, drawing.height.ceil() as u32);
            let mask = proposal.mask(width, height);
            files::write(path, &mask.and_then(|mask| mask.to_png()).blame(source)?, &self.files())?;
        }
        self.single.preview(&drawing, &proposal.strokes, &self.files())?;
        Ok((drawing, proposal.strokes))
    }
}
