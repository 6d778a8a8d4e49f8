//! What the host knows of the canvas beyond the recorded strokes: line art, and the selection.

use kurbo::{Line, Point, Rect};
use rayon::prelude::*;

use crate::history::{CROWD, Mark, View};
use crate::raster::{LineFinder, Lines, Mask, Region};
use crate::stroke::{Edge, Edges, envelope, polyline};

/// A blot with a shorter rim than this, in pixels of the picture, is no outline.
const SHORTEST_RIM: usize = 24;

/// An edge this near to parallel with a recorded stroke beside it is that stroke's own side.
const PARALLEL: f64 = 0.8;

#[derive(Debug, Default)]
pub(crate) struct Backdrop {
    pub(crate) line_art: Edges,
    /// `None` if there is no line art.
    finder: Option<LineFinder>,
    pub(crate) selection: Option<Selection>,
    pub(crate) assistants: Vec<super::Assistant>,
}

#[derive(Debug)]
pub(crate) struct Selection {
    pub(crate) region: Region,
    pub(crate) rim: Edges,
}

impl Selection {
    /// Only the `rims` are outlines.
    pub(crate) fn new(rims: &[Vec<Point>], region: Region) -> Self {
        let edges = rims.iter().flat_map(|rim| polyline::segments(rim.iter().copied()));
        Self { rim: Edges::bulk_load(edges.map(Edge::unrecorded).collect()), region }
    }
}

impl Backdrop {
    /// Takes the outlines in a picture, but for those that `history` has in better form.
    pub(crate) fn set_line_art(&mut self, lightness: Option<&Mask<'_>>, history: View<'_>) {
        let (finder, lines) = lightness.and_then(LineFinder::of).unzip();
        let edges = lines.map(|lines| edges_of(&lines, history));
        (self.finder, self.line_art) = (finder, Edges::bulk_load(edges.unwrap_or_default()));
    }

    /// Takes those in a part of the picture again.
    pub(crate) fn refine_line_art(&mut self, lightness: &Mask<'_>, history: View<'_>) {
        let Some(finder) = self.finder else { return };
        let area = lightness.area();
        let old: Vec<_> = self.line_art.drain_in_envelope_intersecting(envelope(area)).collect();
        let outer = old.into_iter().flat_map(|edge @ Edge { line, .. }| {
            let inner = polyline::clipped(line, area).unwrap_or(Line::new(line.p1, line.p1));
            [Line::new(line.p0, inner.p0), Line::new(inner.p1, line.p1)]
                .map(|line| Edge { line, ..edge })
        });
        let outer = outer.filter(|edge| edge.line.length() > 0.0);
        for edge in outer.chain(edges_of(&finder.find(lightness), history)) {
            self.line_art.insert(edge);
        }
    }

    pub(crate) fn set_selection(&mut self, selected: Option<&Mask<'_>>) {
        self.selection = selected.map(|mask| {
            let region = Region::of_pixels(mask, |column, row| mask.value(column, row) >= 128);
            Selection::new(&region.boundaries(0), region)
        });
    }
}

fn edges_of(lines: &Lines<'_>, history: View<'_>) -> Vec<Edge> {
    let (rims, slack) = (lines.region.boundaries(SHORTEST_RIM), 1.5 * lines.region.cell());
    let edges = rims.par_iter().flat_map_iter(|rim| unrecorded(rim, history, slack));
    let edges = edges.filter(|edge| lines.is_seen(edge.line));
    let edges = edges.map(|edge| Edge { is_faint: lines.is_faint(edge.line), ..edge });
    let covered = lines.covered_rims().into_par_iter();
    edges.chain(covered.flat_map_iter(|it| unrecorded(&[it.p0, it.p1], history, slack))).collect()
}

/// The edges of a rim that are not the sides or the tips of recorded strokes.
fn unrecorded(rim: &[Point], history: View<'_>, slack: f64) -> Vec<Edge> {
    let (mut kept, mut chain, mut is_own) = (Vec::new(), Vec::new(), true);
    for line in polyline::segments(rim.iter().copied()) {
        let around = Rect::from_points(line.p0, line.p1).inflate(8.0 * slack, 8.0 * slack);
        let mut beside = history
            .within(around)
            .take(CROWD)
            .filter_map(|mark| alignment(line, mark, slack))
            .peekable();
        let first = beside.peek().copied();
        match beside.find(|&cosine| cosine > PARALLEL).or(first) {
            Some(cosine) if cosine > PARALLEL => {
                // What lies wholly on recorded ink, between two sides, is a tip.
                kept.extend(chain.drain(..).filter(|_| !is_own));
                is_own = true;
            }
            touching => {
                is_own = is_own && (touching.is_some() || runs_over_ink(line, history, slack));
                chain.push(Edge::unrecorded(line));
            }
        }
    }
    kept.extend(chain.into_iter().filter(|_| !is_own));
    kept
}

/// Whether `line` passes from one recorded stroke to the next, as along hatches that run together.
fn runs_over_ink(line: Line, history: View<'_>, slack: f64) -> bool {
    let steps = (line.length() / slack).ceil().max(1.0);
    (0..=steps as usize).map(|step| line.p0.lerp(line.p1, step as f64 / steps)).all(|point| {
        let around = Rect::from_points(point, point).inflate(8.0 * slack, 8.0 * slack);
        let mut near = history.within(around).take(CROWD);
        near.any(|mark| alignment(Line::new(point, point), mark, slack).is_some())
    })
}

/// If `line` lies on the ink of `mark`, the cosine of the angle between them there.
fn alignment(line: Line, mark: &Mark, slack: f64) -> Option<f64> {
    let reach = f64::from(mark.stroke.size) / 2.0 + slack;
    let path = mark.stroke.points().chain(mark.stroke.points().last());
    let piece_by = |point: Point| {
        // Few pieces come near, and their bounds tell so quickest.
        let mut pieces = polyline::segments(path.clone())
            .filter(|it| Rect::from_points(it.p0, it.p1).inflate(reach, reach).contains(point));
        pieces.find(|&piece| polyline::distance_squared(piece, point) < reach * reach)
    };
    let piece = piece_by(line.p0)
        .and_then(|_| piece_by(line.p1))
        .and_then(|_| piece_by(line.midpoint()))?;
    Some(polyline::unit(piece.p1 - piece.p0).dot(polyline::unit(line.p1 - line.p0)).abs())
}
