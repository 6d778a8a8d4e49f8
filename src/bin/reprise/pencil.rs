//! `reprise pencil`

use std::path::PathBuf;

use reprise::{Color, Drawing, Error, Pencil, PencilStyle, Picture, Shading, Sketch, Tracing};

use crate::content::Content;
use crate::files::{self, Blame, Failure};
use crate::number::{RESOLUTIONS, within};
use crate::plot::Pens;
use crate::progress::watch;

/// Draw an SVG, a drawing or a traced picture in pencil, on a clear PNG or as SVG for a plotter
#[derive(clap::Args)]
pub(crate) struct DrawInPencil {
    /// An SVG or SVGZ file; a drawing (.json); or a picture to trace
    #[arg(value_name = "IN.svg")]
    input: PathBuf,
    /// A PNG; or if its name ends in .svg, the paths that the hand takes
    #[arg(short, long, value_name = "OUT.png")]
    output: PathBuf,
    /// 2H, H, F, HB, B, 3B, 6B or 8B
    #[arg(long, default_value = "HB", value_parser = Pencil::grade)]
    grade: &'static Pencil,
    /// A pencil from `reprise calibrate`, in place of a grade
    #[arg(long, value_name = "PENCIL.json", conflicts_with = "grade")]
    profile: Option<PathBuf>,
    /// Dash the outlines, in groups of 1, 2 or 3
    #[arg(long, default_value_t = 0, value_parser = clap::value_parser!(u32).range(0..=3))]
    dash: u32,
    /// Pixels in an inch. A drawing or a picture keeps its pixels, and takes its size from this
    #[arg(long, default_value_t = 96.0, value_parser = within(RESOLUTIONS))]
    dpi: f64,
    /// The same seed repeats the picture
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Times the pencil's own width: 0.25 to 8
    #[arg(long, default_value_t = 1.0, value_parser = within(0.25..=8.0))]
    width: f64,
    /// Times the hand's usual unsteadiness: 0 to 4
    #[arg(long, default_value_t = 1.0, value_parser = within(0.0..=4.0))]
    wobble: f64,
    /// Shade filled shapes
    #[arg(long)]
    fill: Option<Fill>,
    /// Shade each shape as a rounded form, lit from here: clockwise from the top, so 315 is the upper left
    #[arg(long, value_name = "DEGREES", allow_negative_numbers = true)]
    #[arg(value_parser = within(-360.0..=360.0))]
    light: Option<f64>,
    /// Use coloured pencils, in each shape's own colour
    #[arg(long)]
    color: bool,
    /// Lay the drawing on paper of this colour
    #[arg(long, value_name = "#RRGGBB")]
    paper: Option<Color>,
    /// How much of a picture is traced: 0 to 1
    #[arg(long, default_value_t = 0.5, value_parser = within(0.0..=1.0))]
    detail: f64,
    /// Draw only the edges of a photo, and do not shade it
    #[arg(long)]
    edges_only: bool,
    #[command(flatten)]
    pens: Pens,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Fill {
    Hatch,
    Cross,
    Zigzag,
    /// Strokes that go around each shape
    Form,
}

impl DrawInPencil {
    pub(crate) fn run(self) -> Result<(), Failure> {
        let read = |path| Pencil::from_json(&files::read(path)?).blame(path);
        let calibrated = self.profile.as_deref().map(read).transpose()?;
        let file = files::read(&self.input)?;
        let sketch = self.sketch(&file).blame(&self.input)?;
        let pencil = calibrated.as_ref().unwrap_or(self.grade);
        let result = if files::ending(&self.output) == "svg" {
            let plot = self.pens.plot(self.dpi, Content::of(&file) == Content::Picture, true);
            let paths = watch("Drawing", |task| sketch.paths(pencil, &self.style(), task));
            paths.and_then(|paths| plot.svg(&paths)).map(String::into_bytes)
        } else {
            let picture = watch("Drawing", |task| sketch.draw(pencil, &self.style(), task));
            picture.and_then(|picture| {
                self.paper.into_iter().fold(picture, Picture::on_paper).to_png()
            })
        };
        let result = result.blame(&self.input)?;
        for warning in sketch.warnings() {
            eprintln!("reprise: {}: warning: {warning}", self.input.display());
        }
        let inputs: Vec<_> = self.profile.iter().chain([&self.input]).collect();
        files::write(&self.output, &result, &inputs)
    }

    fn sketch(&self, file: &[u8]) -> Result<Sketch, Error> {
        match Content::of(file) {
            Content::Json => Sketch::from_strokes(&Drawing::from_json(file)?, self.dpi),
            Content::Svg => watch("Reading", |task| Sketch::from_svg_with(file, task)),
            Content::Picture => {
                let mut tracing = Tracing::default();
                (tracing.dpi, tracing.detail) = (self.dpi, self.detail);
                tracing.has_tone = !self.edges_only;
                let picture = watch("Reading", |task| Picture::decode_with(file, task))?;
                watch("Tracing", |task| Sketch::trace_with(&picture, &tracing, task))
            }
        }
    }

    fn style(&self) -> PencilStyle {
        let mut style = PencilStyle::default();
        (style.dpi, style.seed, style.dash) = (self.dpi, self.seed, self.dash);
        (style.width, style.wobble, style.is_colored) = (self.width, self.wobble, self.color);
        style.is_on_dark_paper = self.paper.is_some_and(|paper| paper.green < 128);
        style.light = self.light.map(f64::to_radians);
        style.shading = match self.fill {
            None if self.light.is_none() => Shading::None,
            None | Some(Fill::Form) => Shading::Form,
            Some(Fill::Hatch) => Shading::Hatch,
            Some(Fill::Cross) => Shading::CrossHatch,
            Some(Fill::Zigzag) => Shading::Zigzag,
        };
        style
    }
}
