//! The arguments that all commands which make suggestions share.

use std::path::PathBuf;

use reprise::{Drawing, Engine, Mask, Options, Stroke};

use crate::files::{self, Blame, Failure};
use crate::number::within;
use crate::picture;

#[derive(clap::Args)]
pub(crate) struct Request {
    /// The drawing, as JSON
    pub(crate) drawing: PathBuf,
    /// From -1, quiet and brief, to 1, quick to suggest and far-reaching
    #[arg(long, default_value_t = 0.0, allow_negative_numbers = true)]
    #[arg(value_parser = within(-1.0..=1.0))]
    eagerness: f64,
    /// A picture whose lines serve as outlines; it is stretched over the canvas
    #[arg(long, value_name = "IMAGE")]
    line_art: Option<PathBuf>,
    /// A picture that is white where suggestions may go; it is stretched over the canvas
    #[arg(long, value_name = "IMAGE")]
    selection: Option<PathBuf>,
    /// Picks the variation among suggestions
    #[arg(long, default_value_t = 0)]
    seed: u64,
}

impl Request {
    /// The drawing, an engine that has seen none of its strokes yet, and the options to ask it
    /// with.
    pub(crate) fn open(&self) -> Result<(Drawing, Engine, Options), Failure> {
        let drawing = files::read_drawing(&self.drawing)?;
        let mut engine = Engine::new();
        let mut lay = |path: &Option<PathBuf>, backing, set: fn(&mut Engine, Option<&Mask<'_>>)| {
            let Some(path) = path else { return Ok(()) };
            let picture = picture::read(path)?;
            let grey = picture::lightness(&picture, backing);
            let mask = Mask::new(&grey, picture.width() as usize, picture.height() as usize)
                .and_then(|mask| mask.covering(drawing.width, drawing.height));
            set(&mut engine, Some(&mask.blame(path)?));
            Ok(())
        };
        lay(&self.line_art, u8::MAX, Engine::set_line_art)?;
        lay(&self.selection, 0, Engine::set_selection)?;
        let mut options = Options::new(drawing.width, drawing.height);
        (options.seed, options.eagerness) = (self.seed, self.eagerness);
        Ok((drawing, engine, options))
    }
}

/// A request that is answered once, after the last stroke.
#[derive(clap::Args)]
pub(crate) struct Single {
    #[command(flatten)]
    pub(crate) request: Request,
    /// Also write a picture of the drawing with the suggestions in red
    #[arg(long, value_name = "OUT.png")]
    preview: Option<PathBuf>,
}

impl Single {
    /// As [`Request::open`], with each stroke recorded as the docker would have.
    pub(crate) fn open(&self) -> Result<(Drawing, Engine, Options), Failure> {
        let (drawing, mut engine, options) = self.request.open()?;
        for stroke in &drawing.strokes {
            engine.add([stroke.clone()]).blame(&self.request.drawing)?;
        }
        Ok((drawing, engine, options))
    }

    /// The files that are read, which no result may replace.
    pub(crate) fn files(&self) -> impl Iterator<Item = &PathBuf> {
        let Request { drawing, line_art, selection, .. } = &self.request;
        [drawing].into_iter().chain(line_art).chain(selection)
    }

    pub(crate) fn preview(
        &self,
        drawing: &Drawing,
        suggestions: &[Stroke],
        inputs: &[&PathBuf],
    ) -> Result<(), Failure> {
        let Some(path) = &self.preview else { return Ok(()) };
        files::write(
            path,
            &reprise::preview_png(drawing, suggestions).blame(&self.request.drawing)?,
            inputs,
        )
    }
}
