//! Figures for lines that a hand has drawn already.

use kurbo::{BezPath, Cap, Join, PathEl, Point};

use super::plan::USUAL_OUTLINE;
use crate::stroke::{Color, Stroke, polyline};
use crate::svg::{Figure, Outline, Paint, Reading, Silhouette};

/// A pen's jitter is smoothed away within this many pixels.
const JITTER: f64 = 0.35;

/// One place of a line, in pixels.
#[derive(Clone, Copy)]
pub(super) struct Station {
    pub(super) point: Point,
    /// `None` for the pencil's own.
    pub(super) width: Option<f64>,
    /// As a share of the usual.
    pub(super) pressure: f64,
}

/// Even the lightest touch of a pen is meant to show.
pub(super) fn pressed(point: Point, pressure: f64) -> Station {
    Station { point, width: None, pressure: 0.25 + 0.75 * pressure.sqrt() }
}

/// A stroke of two points is a straight line that is still to be drawn. A `pixel` is so many millimetres.
pub(super) fn of_stroke(stroke: &Stroke, pixel: f64) -> Figure {
    let stations: Vec<_> =
        stroke.samples.iter().map(|it| pressed(it.point(), it.pressure.into())).collect();
    let mut figure = figure(&stations, stroke.color, pixel);
    if let (2, Some(outline)) = (stations.len(), &mut figure.outline) {
        outline.width = f64::from(stroke.size) * pixel;
        (figure.readings, figure.is_by_hand) = (Vec::new(), false);
    }
    figure
}

pub(super) fn figure(stations: &[Station], color: Color, pixel: f64) -> Figure {
    let points: Vec<_> =
        stations.iter().map(|it| (it.point.to_vec2() * pixel).to_point()).collect();
    let kept: Vec<_> =
        polyline::simplified(&points, JITTER * pixel).into_iter().map(|i| points[i]).collect();
    let distances = polyline::distances(points.iter().copied());
    let readings =
        stations.iter().zip(distances).map(|(&Station { width, pressure, .. }, distance)| {
            Reading { distance, width: width.map_or(USUAL_OUTLINE, |it| it * pixel), pressure }
        });
    let (paint, width) = (Paint::solid(color), USUAL_OUTLINE);
    Figure {
        outline: Some(Outline { paint, width, cap: Cap::Round, join: Join::Round, dashes: None }),
        readings: readings.collect(),
        is_by_hand: true,
        ..Figure::new(Silhouette { path: rounded(&kept), is_even_odd: false })
    }
}

/// A polyline with its gentle vertices rounded, since a pen's readings are samples of a curve.
fn rounded(points: &[Point]) -> BezPath {
    let mut path = vec![PathEl::MoveTo(points[0])];
    for three in points.windows(3) {
        let (before, after) = (three[1] - three[0], three[2] - three[1]);
        let (before_unit, after_unit) = (polyline::unit(before), polyline::unit(after));
        let cut = 0.4 * before.length().min(after.length()).min(5.0);
        if before_unit.dot(after_unit) > 0.4 {
            path.push(PathEl::LineTo(three[1] - cut * before_unit));
            path.push(PathEl::QuadTo(three[1], three[1] + cut * after_unit));
        } else {
            path.push(PathEl::LineTo(three[1]));
        }
    }
    path.push(PathEl::LineTo(points[points.len() - 1]));
    BezPath::from_vec(path)
}
