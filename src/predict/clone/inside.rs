//! Fills a region with a source's hatching or motifs. A lasso that is drawn roughly around, or
//! within, a closed outline means that outline.

use kurbo::{Affine, Line, Point, Vec2};
use rand::RngExt;

use super::source::Source;
use crate::predict::context::{Outlines, lay_between};
use crate::predict::fill::{Layout, enclosure, has_room, scatter};
use crate::predict::{MAX_SUGGESTIONS, Scene};
use crate::stroke::fit::{centroid, mean};
use crate::stroke::{Stroke, polyline};

/// A hatch goes on past the lasso for this share of its length there, to reach an outline.
const OUTREACH: f64 = 0.35;
/// A clone keeps this share of the spacing from strokes that are there.
const CLEARANCE: f64 = 0.35;
/// Rows of motifs lie this many times their height apart.
const LEADING: f64 = 1.2;

pub(super) fn fill(
    source: &Source<'_>,
    lasso: &[Point],
    outlines: Outlines<'_>,
    scene: &Scene<'_>,
) -> Vec<Stroke> {
    if source.is_hatching {
        hatch(source, lasso, outlines, scene)
    } else {
        strew(source, lasso, outlines, scene)
    }
}

/// The parts of an endless line through `point` that lie in the lasso.
fn chords(lasso: &[Point], point: Point, along: Vec2) -> Vec<Line> {
    let far = lasso.iter().map(|corner| corner.distance(point)).fold(1.0, f64::max) * 2.0;
    let line = Line::new(point - along * far, point + along * far);
    let mut shares: Vec<_> =
        polyline::sides(lasso).filter_map(|side| polyline::crossing(line, side)).collect();
    shares.sort_by(f64::total_cmp);
    let pieces = polyline::segments(shares.iter().map(|&share| line.p0.lerp(line.p1, share)));
    pieces
        .filter(|piece| piece.length() > 0.0 && polyline::encloses(lasso, piece.midpoint()))
        .collect()
}

fn hatch(
    source: &Source<'_>,
    lasso: &[Point],
    outlines: Outlines<'_>,
    scene: &Scene<'_>,
) -> Vec<Stroke> {
    let motifs = &source.motifs;
    let along = polyline::unit(motifs.iter().map(|motif| motif.shape.chord()).sum());
    let across = along.turn_90();
    let steps: Vec<_> = motifs
        .windows(2)
        .map(|pair| across.dot(pair[1].shape.centre() - pair[0].shape.centre()).abs())
        .collect();
    let usual = mean(steps.iter().copied()).max(source.spacing / 2.0);
    let offsets = || lasso.iter().map(|corner| across.dot(*corner - lasso[0]));
    let (mut offset, last) =
        (offsets().fold(0.0, f64::min) + usual / 2.0, offsets().fold(0.0, f64::max));

    // Each hatch as the lasso cuts it, and as the outlines do.
    let mut hatches = Vec::new();
    let mut random = scene.random(0);
    while offset < last && hatches.len() < MAX_SUGGESTIONS {
        let model = random.random_range(0..steps.len() as u32) as usize;
        for chord in chords(lasso, lasso[0] + across * offset, along) {
            let reach = chord.length() * (0.5 + OUTREACH);
            let spanned =
                source.span.and_then(|span| span.between(chord.midpoint(), along, reach, outlines));
            hatches.push((&motifs[model], [chord.p0, chord.p1], spanned));
        }
        offset += steps[model].clamp(usual / 2.0, 1.5 * usual).midpoint(usual);
    }
    let is_outlined = 2 * hatches.iter().filter(|hatch| hatch.2.is_some()).count() > hatches.len();
    let laid = hatches.into_iter().filter_map(|(motif, cut, spanned)| {
        let ends = if is_outlined { spanned? } else { cut };
        let map = lay_between(&motif.shape, ends);
        let is_clear = ends[0].distance(ends[1]) > usual / 2.0
            && !scene.is_taken(&motif.shape.transformed(map), CLEARANCE * usual);
        is_clear.then(|| motif.strokes(map))
    });
    laid.flatten().collect()
}

fn strew(
    source: &Source<'_>,
    lasso: &[Point],
    outlines: Outlines<'_>,
    scene: &Scene<'_>,
) -> Vec<Stroke> {
    let layout = source.layout.clone().unwrap_or_else(|| rows(source));
    let middle = centroid(lasso.iter().copied());
    let widest = chords(lasso, middle, Vec2::new(1.0, 0.0))
        .into_iter()
        .max_by(|a, b| a.length().total_cmp(&b.length()));
    let Some(start) = widest.map(|chord| chord.midpoint()) else { return Vec::new() };
    let figure =
        enclosure(&[start], layout.spacing, outlines).filter(|region| region.contains(start));

    let (mut strokes, mut random) = (Vec::new(), scene.random(1));
    let mut visit = |point| {
        let is_inside = polyline::encloses(lasso, point)
            && figure.as_ref().is_none_or(|region| region.contains(point));
        let motif = &source.motifs[random.random_range(0..source.motifs.len() as u32) as usize];
        let shift = Affine::translate(point - motif.shape.centre());
        if is_inside && has_room(&motif.shape.transformed(shift), &layout, outlines, scene) {
            strokes.extend(motif.strokes(shift));
        }
        is_inside
    };
    visit(start);
    scatter(&layout.through(start), &[start], &mut scene.random(0), visit);
    strokes
}

/// Staggered rows like the source's one.
fn rows(source: &Source<'_>) -> Layout {
    let course = &source.course;
    let along = polyline::unit(course[course.len() - 1] - course[0]);
    let along = if along.hypot2() > 0.0 { along } else { Vec2::new(1.0, 0.0) };
    let extent = |way: Vec2, points: &mut dyn Iterator<Item = Point>| {
        polyline::bounds(points.map(|point| Point::new(way.dot(point.to_vec2()), 0.0))).width()
    };
    let length = extent(along, &mut source.motifs.iter().map(|motif| motif.shape.centre()));
    let step = (length / (source.motifs.len() - 1).max(1) as f64).max(source.spacing);
    let height = mean(
        source
            .motifs
            .iter()
            .map(|motif| extent(along.turn_90(), &mut motif.shape.points.into_iter())),
    );
    let (a, b) =
        (along * step, along * step / 2.0 + along.turn_90() * (LEADING * height).max(0.87 * step));
    Layout::on_lattice(Affine::new([a.x, a.y, b.x, b.y, 0.0, 0.0]), 0.08 * step)
}
