//! `reprise clone`

use reprise::Marking;

use crate::files::Failure;
use crate::request::Single;

/// A path marks the strokes within half of this, in pixels, unless it gives a width.
const PATH_WIDTH: f32 = 10.0;

/// Draw some of the strokes anew along a path or inside a region, and print them as `suggest` does
#[derive(clap::Args)]
#[command(
    after_help = "A MARKING is \"path X,Y X,Y ...\", \"path:WIDTH X,Y ...\" or \"region X,Y X,Y X,Y ...\"."
)]
pub(crate) struct CloneStrokes {
    #[command(flatten)]
    request: Single,
    /// The strokes to learn from
    #[arg(long, value_name = "MARKING", value_parser = marking)]
    source: Marking,
    /// Where to draw them
    #[arg(long, value_name = "MARKING", value_parser = marking)]
    target: Marking,
}

impl CloneStrokes {
    pub(crate) fn run(self) -> Result<(), Failure> {
        self.request
            .answer(|engine, options| engine.clone_strokes(&self.source, &self.target, options))
    }
}

fn marking(text: &str) -> Result<Marking, String> {
    let mut words = text.split_whitespace();
    let kind = words.next().unwrap_or_default();
    let point = |word: &str| {
        let numbers =
            word.split_once(',').and_then(|(x, y)| Some([x.parse().ok()?, y.parse().ok()?]));
        numbers.ok_or_else(|| format!("{word:?} is not a point of the form X,Y"))
    };
    let points = words.map(point).collect::<Result<Vec<_>, _>>()?;
    let marking = match (kind, kind.strip_prefix("path:").map(str::parse)) {
        ("region", _) => Marking::region(&points),
        ("path", _) => Marking::path(&points, PATH_WIDTH),
        (_, Some(Ok(width))) => Marking::path(&points, width),
        _ => return Err("it must begin with \"path\", \"path:WIDTH\" or \"region\"".into()),
    };
    marking.map_err(|error| error.to_string())
}
