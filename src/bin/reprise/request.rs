//! The arguments that all commands which make suggestions share.

use std::path::PathBuf;

use reprise::{Drawing, Engine, Mask, Options, Stroke};

use crate::files::{self, Blame, Failure};
use crate::picture;

#[derive(clap::Args)]
pub(crate) struct Request {
    /// The drawing, as JSON
    pub(crate) drawing: PathBuf,
    /// From -1, quiet and brief, to 1, quick to suggest and far-reaching
    #[arg(long, default_value_t = 0.0, allow_negative_numbers = true, value_parser = eagerness)]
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

fn eagerness(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|value| (-1.0..=1.0).contains(value))
        .ok_or("it must be a number from -1 to 1")
}

impl Request {
    /// The drawing, an engine that has seen none of its strokes yet, and the options to ask it with.
    pub(crate) fn open(&self) -> Result<(Drawing, Engine, Options), Failure> {
        let drawing = files::read_drawing(&self.drawing)?;
        let mut engine = Engine::new();
        let mut lay = |path: &Option<PathBuf>, backing, set: fn(&mut Engine, Option<&Mask<'_>>)| {
            let Some(path) = path else { return Ok(()) };
            let grey = picture::read_grey(path, backing)?;
            let mask = Mask::new(&grey, grey.width() as usize, grey.height() as usize);
            set(
                &mut engine,
                Some(
                    &mask
                        .and_then(|mask| mask.covering(drawing.width, drawing.height))
                        .blame(path)?,
                ),
            );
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
    request: Request,
    /// Also write a picture of the drawing with the suggestions in red
    #[arg(long, value_name = "OUT.png")]
    preview: Option<PathBuf>,
}

impl Single {
    pub(crate) fn answer(
        &self,
        ask: impl FnOnce(&Engine, &Options) -> Result<Vec<Stroke>, reprise::Error>,
    ) -> Result<(), Failure> {
        let source = &self.request.drawing;
        let (drawing, mut engine, options) = self.request.open()?;
        engine.add(drawing.strokes.iter().cloned()).blame(source)?;
        let suggestions = ask(&engine, &options).blame(source)?;
        if let Some(preview) = &self.preview {
            files::write_preview(preview, source, &drawing, &suggestions)?;
        }
        files::print_suggestions(&suggestions)
    }
}
