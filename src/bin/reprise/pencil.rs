//! `reprise pencil`

use std::path::PathBuf;

use reprise::{
    Color, Drawing, Error, Pencil, PencilStyle, Picture, Shading, Sketch, Task, Tracing,
};

use crate::files::{self, Blame, Failure};
use crate::number::{RESOLUTIONS, within};

/// Draw an SVG, a drawing or a traced picture in pencil, on a clear PNG
#[derive(clap::Args)]
pub(crate) struct DrawInPencil {
    /// An SVG or SVGZ file; a drawing (.json); or a picture to trace
    #[arg(value_name = "IN.svg")]
    input: PathBuf,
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
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Fill {
    Hatch,
    Cross,
    Zigzag,
}

impl DrawInPencil {
    pub(crate) fn run(self) -> Result<(), Failure> {
        let read = |path| Pencil::from_json(&files::read(path)?).blame(path);
        let calibrated = self.profile.as_deref().map(read).transpose()?;
        let sketch = self.sketch(&files::read(&self.input)?).blame(&self.input)?;
        let pencil = calibrated.as_ref().unwrap_or(self.grade);
        let mut picture = sketch.draw(pencil, &self.style(), &Task::new()).blame(&self.input)?;
        for warning in sketch.warnings() {
            eprintln!("reprise: {}: warning: {warning}", self.input.display());
        }
        if let Some(paper) = self.paper {
            picture = picture.on_paper(paper);
        }
        let inputs: Vec<_> = self.profile.iter().chain([&self.input]).collect();
        files::write(&self.output, &picture.to_png().blame(&self.output)?, &inputs)
    }

    fn sketch(&self, file: &[u8]) -> Result<Sketch, Error> {
        match files::ending(&self.input).as_str() {
            "json" => Sketch::from_strokes(&Drawing::from_json(file)?, self.dpi),
            "png" | "jpg" | "jpeg" | "tif" | "tiff" | "webp" | "gif" | "bmp" => {
                let mut tracing = Tracing::default();
                (tracing.dpi, tracing.detail) = (self.dpi, self.detail);
                tracing.has_tone = !self.edges_only;
                Sketch::trace_with(&Picture::decode(file)?, &tracing, &Task::new())
            }
            _ => Sketch::from_svg(file),
        }
    }

    fn style(&self) -> PencilStyle {
        let mut style = PencilStyle::default();
        (style.dpi, style.seed, style.dash) = (self.dpi, self.seed, self.dash);
        (style.width, style.wobble, style.is_colored) = (self.width, self.wobble, self.color);
        style.shading = match self.fill {
            None => Shading::None,
            Some(Fill::Hatch) => Shading::Hatch,
            Some(Fill::Cross) => Shading::CrossHatch,
            Some(Fill::Zigzag) => Shading::Zigzag,
        };
        style
    }
}
