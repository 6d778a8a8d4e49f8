//! Makes one line of the many short segments that note-taking and CAD programs store a curve as.

use kurbo::{BezPath, ParamCurve, ParamCurveArclen, PathEl};

use super::scene::{Figure, Outline, Reading, Silhouette};
use crate::stroke::chain::{End, Link, chains};
use crate::stroke::polyline::unit;

/// In millimetres: ends this near each other meet, and a segment this long is short.
const MEETING: f64 = 0.05;
const SHORT: f64 = 4.0;
/// The cosine of the sharpest turn between two short segments, at one of them, and between two long ones.
const TURNS: [f64; 3] = [-2.0, 0.8, 0.99];
const ACCURACY: f64 = 0.01;

/// One open subpath.
struct Segment<'a> {
    figure: &'a Figure,
    path: BezPath,
    length: f64,
}

/// The same figures, from the back to the front, with fewer and longer lines.
pub(super) fn joined(figures: &[Figure]) -> Vec<Figure> {
    let runs = figures.chunk_by(|one, next| look(one).is_some() && look(one) == look(next));
    runs.flat_map(|run| look(&run[0]).and_then(|_| join(run)).unwrap_or_else(|| run.to_vec()))
        .collect()
}

/// All but the width of a figure that is only solid, open lines. A pen's pressure changes the width.
fn look(figure: &Figure) -> Option<impl PartialEq> {
    let Outline { paint, dashes, .. } = figure.outline.as_ref()?;
    let is_open = !figure.silhouette.path.elements().contains(&PathEl::ClosePath);
    (is_open && figure.fill.is_none() && dashes.is_none()).then_some((
        paint.color,
        paint.opacity,
        figure.blend,
        &figure.stencils,
    ))
}

/// `None` if nothing joins.
fn join(figures: &[Figure]) -> Option<Vec<Figure>> {
    let segments: Vec<_> = figures.iter().flat_map(Segment::all).collect();
    let ends: Vec<_> = segments.iter().map(Segment::ends).collect();
    let mut chains = chains(&ends, MEETING, |pair, cosine| {
        let long = pair.iter().filter(|&&it| segments[it].length > SHORT).count();
        let [one, other] = pair.map(|it| segments[it].width());
        cosine > TURNS[long] && (long == 0 || one.max(other) < 2.0 * one.min(other))
    });
    chains.sort_by_key(|chain| chain[0].path);
    let figure = |chain: &Vec<Link>| {
        let (mut path, mut readings, mut length) = (BezPath::new(), Vec::new(), 0.0);
        for link in chain {
            let own = &segments[link.path];
            let piece =
                if link.is_reversed { own.path.reverse_subpaths() } else { own.path.clone() };
            path.extend(piece.into_iter().skip(usize::from(!path.elements().is_empty())));
            readings.push(Reading {
                distance: length + own.length / 2.0,
                width: own.width(),
                pressure: 1.0,
            });
            length += own.length;
        }
        let first = segments[chain[0].path].figure;
        let width = readings.iter().map(|it| it.width).fold(0.0, f64::max);
        let is_even = readings.iter().all(|it| it.width >= width);
        Figure {
            silhouette: Silhouette { path, is_even_odd: false },
            outline: first.outline.clone().map(|outline| Outline { width, ..outline }),
            readings: if is_even { Vec::new() } else { readings },
            blend: first.blend,
            place: first.place,
            blends_from: first.blends_from,
            stencils: first.stencils.clone(),
            ..Figure::new(Silhouette::default())
        }
    };
    (chains.len() < segments.len()).then(|| chains.iter().map(figure).collect())
}

impl<'a> Segment<'a> {
    fn all(figure: &'a Figure) -> impl Iterator<Item = Self> {
        let elements = figure.silhouette.path.elements();
        let subpaths = elements.chunk_by(|_, next| !matches!(next, PathEl::MoveTo(_)));
        subpaths.filter(|it| it.len() > 1).map(move |elements| {
            let path: BezPath = elements.iter().copied().collect();
            Self { figure, length: path.segments().map(|it| it.arclen(ACCURACY)).sum(), path }
        })
    }

    fn width(&self) -> f64 {
        self.figure.outline.as_ref().map_or(0.0, |outline| outline.width)
    }

    fn ends(&self) -> [End; 2] {
        let last = self.path.elements().len() - 1;
        [(1, 0.0, 0.01), (last, 1.0, 0.99)].map(|(number, end, inner)| {
            let at = |share| self.path.get_seg(number).map(|it| it.eval(share)).unwrap_or_default();
            End { point: at(end), inward: unit(at(inner) - at(end)) }
        })
    }
}
