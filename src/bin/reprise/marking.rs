//! Markings as arguments.

use reprise::{Marking, Target};

pub(crate) const HELP: &str =
    r#"A MARKING is "path X,Y X,Y ...", "path:WIDTH X,Y ..." or "region X,Y X,Y X,Y ..."."#;

pub(crate) const TARGET_HELP: &str = r#"The MARKING is one of:
  "region X,Y X,Y X,Y ..."   the inside of a lasso
  "path X,Y X,Y ..."         a brushed path, 10 pixels wide
  "path:WIDTH X,Y X,Y ..."   one of that width; a point of the form X,Y,WIDTH has its own
  "point X,Y"                the area that the outlines close around the point
  "along X,Y"                the line nearest to the point; with more points, a path"#;

/// A path marks the strokes within half of this, in pixels, unless it gives a width.
const PATH_WIDTH: f32 = 10.0;

pub(crate) fn parse(text: &str) -> Result<Marking, String> {
    let (kind, words) = split(text);
    let points = words.map(point).collect::<Result<Vec<_>, _>>()?;
    let marking = match (kind, width(kind)) {
        ("region", _) => Marking::region(&points),
        (_, Some(width)) => Marking::path(&points, width),
        _ => return Err(r#"it must begin with "path", "path:WIDTH" or "region""#.into()),
    };
    marking.map_err(|error| error.to_string())
}

pub(crate) fn parse_target(text: &str) -> Result<Target, String> {
    let (kind, words) = split(text);
    let words: Vec<_> = words.collect();
    let target = match (kind, width(kind), &words[..]) {
        // A lasso or a plain path that goes nowhere is a tap.
        ("point" | "region" | "path", _, [only]) if numbers::<3>(only).is_none() => {
            point(only).map(|[x, y]| Target::point(x, y))?
        }
        ("along", ..) => {
            Target::along(&words.into_iter().map(point).collect::<Result<Vec<_>, _>>()?)
        }
        ("point", ..) => return Err("a point has one X,Y".into()),
        ("region", ..) => {
            Target::lasso(&words.into_iter().map(point).collect::<Result<Vec<_>, _>>()?)
        }
        (_, Some(width), _) => {
            let dab =
                |word| numbers(word).map_or_else(|| point(word).map(|[x, y]| [x, y, width]), Ok);
            Target::path(&words.into_iter().map(dab).collect::<Result<Vec<_>, _>>()?)
        }
        _ => {
            return Err(
                r#"it must begin with "region", "path", "path:WIDTH", "point" or "along""#.into()
            );
        }
    };
    target.map_err(|error| error.to_string())
}

/// The first word, and the rest.
fn split(text: &str) -> (&str, impl Iterator<Item = &str>) {
    let mut words = text.split_whitespace();
    (words.next().unwrap_or_default(), words)
}

/// The width that the first word of a path gives it.
fn width(kind: &str) -> Option<f32> {
    if kind == "path" { Some(PATH_WIDTH) } else { kind.strip_prefix("path:")?.parse().ok() }
}

fn point(word: &str) -> Result<[f32; 2], String> {
    numbers(word).ok_or_else(|| format!("{word:?} is not a point of the form X,Y"))
}

fn numbers<const COUNT: usize>(word: &str) -> Option<[f32; COUNT]> {
    word.split(',').map(|number| number.parse().ok()).collect::<Option<Vec<_>>>()?.try_into().ok()
}
