//! `reprise spread`

use reprise::{Spread, Target};

use crate::files::{self, Blame, Failure};
use crate::marking;
use crate::number::within;
use crate::request::Single;

/// Carry the texture that is being drawn over a target, and print the strokes as `suggest` does
#[derive(clap::Args)]
#[command(after_help = marking::TARGET_HELP)]
pub(crate) struct SpreadTexture {
    #[command(flatten)]
    request: Single,
    /// Where to put the texture
    #[arg(long, value_name = "MARKING", value_parser = marking::parse_target)]
    target: Target,
    /// How many strokes there are for each of the artist's in the same area
    #[arg(long, default_value_t = 1.0, value_parser = within(0.1..=10.0))]
    density: f64,
    /// Turns the texture clockwise
    #[arg(long, value_name = "DEGREES", default_value_t = 0.0, allow_negative_numbers = true)]
    #[arg(value_parser = within(-360.0..=360.0))]
    turn: f64,
}

impl SpreadTexture {
    pub(crate) fn run(self) -> Result<(), Failure> {
        let Self { request: single, mut target, density, turn } = self;
        (target.density, target.turn) = (density, turn.to_radians());
        let (drawing, engine, options) = single.open()?;
        let spread = Spread::new(&engine, &options);
        let strokes = spread.and_then(|mut spread| spread.add(&engine, &target));
        let strokes = strokes.blame(&single.request.drawing)?;
        single.preview(&drawing, &strokes, &single.files().collect::<Vec<_>>())?;
        files::print_suggestions(&strokes)
    }
}
