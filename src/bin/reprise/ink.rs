//! `reprise ink`

use std::path::{Path, PathBuf};

use reprise::{Color, Drawing, Error, InkColor, InkSet, InkStyle, Inked, Picture};

use crate::content::Content;
use crate::files::{self, Blame, Failure};
use crate::number::{RESOLUTIONS, within};
use crate::picture;
use crate::progress::watch;

/// Paint plain paths as strokes of ink, on a clear PNG
#[derive(clap::Args)]
#[allow(clippy::struct_excessive_bools, reason = "each is a flag")]
pub(crate) struct PaintInInk {
    /// A drawing (.json), or an SVG
    #[arg(value_name = "PATHS")]
    paths: PathBuf,
    #[arg(short, long, value_name = "OUT.png")]
    output: PathBuf,
    /// A style set from `reprise lift`; without it, the synthetic starter set
    #[arg(long, value_name = "SET.json")]
    style: Option<PathBuf>,
    /// Use this stroke or object of the set, counting from 1, and not the likest
    #[arg(long, value_name = "NUMBER")]
    stroke: Option<std::num::NonZeroUsize>,
    /// A photo that guides the tone; it is centred on the canvas, as large as fits
    #[arg(long, value_name = "IMAGE")]
    reference: Option<PathBuf>,
    /// Times the strokes' natural width: 0.1 to 10
    #[arg(long, default_value_t = 1.0, value_parser = within(0.1..=10.0))]
    width: f64,
    /// Make strokes thinner where the pen was lighter
    #[arg(long)]
    pressure: bool,
    /// Make strokes as wide as their paths' brushes; without it, a longer stroke is wider
    #[arg(long)]
    brush_size: bool,
    /// Paint each path in its own colour, and not in that of the lifted stroke
    #[arg(long)]
    color: bool,
    /// Paint in the colours of the photo
    #[arg(long, requires = "reference")]
    photo_color: bool,
    /// Lay the painting on paper of this colour
    #[arg(long, value_name = "#RRGGBB")]
    paper: Option<Color>,
    /// Pixels in an inch of an SVG
    #[arg(long, default_value_t = 96.0, value_parser = within(RESOLUTIONS))]
    dpi: f64,
}

impl PaintInInk {
    pub(crate) fn run(self) -> Result<(), Failure> {
        let set = self.style.as_deref().map_or_else(|| Ok(InkSet::starter()), read_set)?;
        if let Some(number) = self.stroke.filter(|number| number.get() > set.count()) {
            let cause = format!("the set has {} strokes, and no number {number}", set.count());
            return Err(Failure::Usage("--stroke", cause));
        }
        let photo = self.reference.as_deref().map(picture::read).transpose()?;
        let drawing = read_paths(&self.paths, self.dpi)?;
        let mut style = InkStyle::new(drawing.width, drawing.height);
        (style.width, style.uses_pressure) = (self.width, self.pressure);
        style.choice = self.stroke.map(|number| number.get() - 1);
        (style.uses_size, style.is_varied) = (self.brush_size, drawing.strokes.len() > 1);
        style.color = match (self.photo_color, self.color) {
            (true, _) => InkColor::Photo,
            (_, true) => InkColor::Path,
            _ => InkColor::Lifted,
        };
        let inked =
            watch("Painting", |task| set.paint(&drawing.strokes, &style, photo.as_ref(), task));
        let mut picture = inked.and_then(|inked| on_canvas(&inked, &drawing)).blame(&self.paths)?;
        if let Some(paper) = self.paper {
            picture = picture.on_paper(paper);
        }
        let inputs: Vec<_> =
            self.style.iter().chain(&self.reference).chain([&self.paths]).collect();
        files::write(&self.output, &picture.to_png().blame(&self.output)?, &inputs)
    }
}

pub(crate) fn read_set(path: &Path) -> Result<InkSet, Failure> {
    InkSet::from_json(&files::read(path)?).blame(path)
}

pub(crate) fn read_paths(path: &Path, dpi: f64) -> Result<Drawing, Failure> {
    let file = files::read(path)?;
    match Content::of(&file) {
        Content::Svg => watch("Reading", |task| Drawing::from_svg_with(&file, dpi, task)),
        Content::Json | Content::Picture => Drawing::from_json(&file),
    }
    .blame(path)
}

fn on_canvas(inked: &Inked, canvas: &Drawing) -> Result<Picture, Error> {
    inked.picture.placed(inked.x, inked.y, canvas.width.ceil() as u32, canvas.height.ceil() as u32)
}
