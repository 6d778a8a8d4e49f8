//! `reprise spread`

use std::num::NonZeroUsize;
use std::path::PathBuf;

use reprise::{
    Greys, Marking, Options, Overlap, Reference, Shade, Spread, Target, Task, TextureSet,
};

use crate::files::{self, Blame, Failure};
use crate::number::within;
use crate::request::Single;
use crate::{marking, picture};

/// Carry the texture that is being drawn over a target, and print the strokes as `suggest` does
#[derive(clap::Args)]
#[command(after_help = marking::TARGET_HELP)]
pub(crate) struct SpreadTexture {
    #[command(flatten)]
    request: Single,
    /// Where to put the texture
    #[arg(long, value_name = "MARKING", value_parser = marking::parse_target)]
    target: Target,
    /// The strokes to repeat, in place of the newest; one symbol is enough
    #[arg(long, value_name = "MARKING", value_parser = marking::parse, conflicts_with = "texture")]
    source: Option<Marking>,
    /// How symbols meet; without it, as the artist's do
    #[arg(long)]
    overlap: Option<Meeting>,
    /// How many strokes there are for each of the artist's in the same area
    #[arg(long, default_value_t = 1.0, value_parser = within(0.1..=10.0))]
    density: f64,
    /// Turns the texture clockwise
    #[arg(long, value_name = "DEGREES", default_value_t = 0.0, allow_negative_numbers = true)]
    #[arg(value_parser = within(-360.0..=360.0))]
    turn: f64,
    /// From -1, as if ruled, to 1, dashed off
    #[arg(long, default_value_t = 0.0, allow_negative_numbers = true)]
    #[arg(value_parser = within(-1.0..=1.0))]
    looseness: f64,
    /// Makes lines so many times as long, at the same spacing
    #[arg(long, default_value_t = 1.0, value_parser = within(0.1..=10.0))]
    length: f64,
    /// Let a path say only where the strokes go, and not turn them
    #[arg(long)]
    keep_angle: bool,
    /// Which shape around a point: 1 is the likeliest, and then come larger and smaller ones. Along
    /// a line, 2 is its other side
    #[arg(long, value_name = "NUMBER", default_value_t = NonZeroUsize::MIN)]
    shape: NonZeroUsize,
    /// Which reading of the form: 1 is the likeliest; others are flat, around, along or in perspective
    #[arg(long, value_name = "NUMBER")]
    guess: Option<NonZeroUsize>,
    /// A path that the strokes lie along; give it up to a few times
    #[arg(long, value_name = "MARKING", value_parser = marking::parse)]
    comb: Vec<Marking>,
    /// Keep a path's strokes within the lines around it, and symbols in a lasso off the lines
    #[arg(long)]
    stay_inside: bool,
    /// Spread this texture of a set, counting from 1, and not the one that is being drawn
    #[arg(long, value_name = "NUMBER")]
    texture: Option<NonZeroUsize>,
    /// A texture set from the docker; without it, the synthetic starter set
    #[arg(long, value_name = "SET.json", requires = "texture")]
    set: Option<PathBuf>,
    /// Times the size that the set's texture was drawn at
    #[arg(long, default_value_t = 1.0, value_parser = within(0.05..=20.0), requires = "texture")]
    scale: f64,
    /// A photo whose tone and flow the strokes take; it is centred on the canvas, as large as fits
    #[arg(long, value_name = "IMAGE")]
    reference: Option<PathBuf>,
    /// Greys that the ink is as dark as; the picture is stretched over the canvas
    #[arg(long, value_name = "IMAGE")]
    values: Option<PathBuf>,
    /// Shade the area as a rounded form, lit from here: clockwise from the top, so 315 is the upper left
    #[arg(long, value_name = "DEGREES", allow_negative_numbers = true)]
    #[arg(value_parser = within(-360.0..=360.0))]
    light: Option<f64>,
    /// From 0 to 1: how far the texture fades out, away from the edges and shadows of its area
    #[arg(long, default_value_t = 0.0, value_parser = within(0.0..=1.0))]
    indication: f64,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Meeting {
    /// They do not touch
    Apart,
    /// The nearer hides the farther
    Hide,
    /// Their lines cross
    Through,
}

impl SpreadTexture {
    pub(crate) fn run(self) -> Result<(), Failure> {
        let (single, source) = (&self.request, &self.request.request.drawing);
        let mut target = self.target.clone();
        (target.density, target.turn) = (self.density, self.turn.to_radians());
        (target.looseness, target.stays_inside) = (self.looseness, self.stay_inside);
        (target.length, target.keeps_angle, target.shape) =
            (self.length, self.keep_angle, self.shape.get() - 1);
        target.overlap = self.overlap.map(|meeting| match meeting {
            Meeting::Apart => Overlap::Apart,
            Meeting::Hide => Overlap::Hide,
            Meeting::Through => Overlap::Through,
        });
        let (drawing, engine, options) = single.open()?;
        let mut spread = match (self.texture, &self.source) {
            (Some(number), _) => self.kept(number, &options)?,
            (_, Some(marked)) => Spread::of_marked(&engine, marked, &options).blame(source)?,
            _ => Spread::new(&engine, &options).blame(source)?,
        };
        if let Some(path) = &self.reference {
            let (photo, canvas) = (picture::read(path)?, [drawing.width, drawing.height]);
            let photo = Reference::new(Some(&photo), None, canvas, &Task::new());
            photo.and_then(|photo| spread.follow(&photo, &engine)).blame(path)?;
        }
        let mut shade = Shade::default();
        (shade.light, shade.indication) = (self.light.map(f64::to_radians), self.indication);
        if let Some(path) = &self.values {
            let greys = Greys::new(&picture::read(path)?, [drawing.width, drawing.height]);
            shade.greys = Some(greys.blame(path)?);
        }
        spread.shade(shade).blame(source)?;
        self.comb.iter().for_each(|path| spread.comb(path));
        target.guess = self.guess.map_or(0, |number| number.get() - 1);
        let strokes = spread.add(&engine, &target).blame(source)?;
        if self.guess.is_some() {
            let (form, count) = spread.form();
            eprintln!("guess {} of {count}: {form}", target.guess % count + 1);
        }
        let inputs: Vec<_> =
            single.files().chain(&self.set).chain(&self.reference).chain(&self.values).collect();
        single.preview(&drawing, &strokes, &inputs)?;
        files::print_suggestions(&strokes)
    }

    fn kept(&self, number: NonZeroUsize, options: &Options) -> Result<Spread, Failure> {
        let set = match &self.set {
            Some(path) => TextureSet::from_json(&files::read(path)?).blame(path)?,
            None => TextureSet::starter(),
        };
        if number.get() > set.names().len() {
            let cause =
                format!("the set has {} textures, and no number {number}", set.names().len());
            return Err(Failure::Usage("--texture", cause));
        }
        let blamed = self.set.as_ref().unwrap_or(&self.request.request.drawing);
        Spread::of(&set, number.get() - 1, self.scale, options).blame(blamed)
    }
}
