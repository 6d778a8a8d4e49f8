//! `reprise lift`

use std::path::PathBuf;

use reprise::{Drawing, Error, InkSet};

use crate::files::{self, Blame, Failure};
use crate::progress::watch;
use crate::{ink, picture};

/// Lift strokes from a painting into a style set, and print their corrected outlines as a drawing
#[derive(clap::Args)]
pub(crate) struct Lift {
    #[arg(value_name = "IMAGE")]
    painting: PathBuf,
    /// Rough marks in the painting's pixels: a drawing (.json), or an SVG
    marks: PathBuf,
    /// The set to add to; it is made if it is not there
    #[arg(short, long, value_name = "SET.json")]
    output: PathBuf,
    /// What the marks point out
    #[arg(long = "as", default_value = "stroke")]
    kind: Kind,
    /// Of a new set; without it, the name of its file
    #[arg(long)]
    name: Option<String>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Kind {
    /// Each is a line along a stroke's middle, or a loop around it
    Stroke,
    /// Each two are the sides of a stroke
    Sides,
    /// Each is a loop around a whole object
    Object,
    /// Each two are a loop around what shows of an object, and its whole outline
    Hidden,
}

impl Lift {
    pub(crate) fn run(self) -> Result<(), Failure> {
        let (painting, marks) =
            (picture::read(&self.painting)?, ink::read_paths(&self.marks, 96.0)?.strokes);
        let mut set = if self.output.exists() {
            ink::read_set(&self.output)?
        } else {
            InkSet::new(&self.name.unwrap_or_else(|| files::stem(&self.output)))
                .blame(&self.output)?
        };
        let together = if matches!(self.kind, Kind::Sides | Kind::Hidden) { 2 } else { 1 };
        if marks.is_empty() || marks.len() % together != 0 {
            let cause = format!("there are {} marks, and each piece takes {together}", marks.len());
            return Err(Error::Invalid(cause)).blame(&self.marks);
        }
        let mut outlines = Drawing::new(painting.width().into(), painting.height().into());
        for (number, marks) in (1..).step_by(together).zip(marks.chunks(together)) {
            let outline = watch("Lifting", |task| match self.kind {
                Kind::Stroke | Kind::Sides => set.lift_stroke_with(&painting, marks, task),
                Kind::Object | Kind::Hidden => set.lift_object_with(&painting, marks, task),
            });
            outlines
                .strokes
                .push(outline.blame(format!("{}: mark {number}", self.marks.display()))?);
        }
        let file = set.to_json().blame(&self.output)?;
        files::write(&self.output, file.as_bytes(), &[&self.painting, &self.marks])?;
        files::print(&outlines)
    }
}
