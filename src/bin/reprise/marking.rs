//! Markings as arguments.

use reprise::Marking;

pub(crate) const HELP: &str =
    r#"A MARKING is "path X,Y X,Y ...", "path:WIDTH X,Y ..." or "region X,Y X,Y X,Y ..."."#;

/// A path marks the strokes within half of this, in pixels, unless it gives a width.
const PATH_WIDTH: f32 = 10.0;

pub(crate) fn parse(text: &str) -> Result<Marking, String> {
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
