//! The lines that the latest strokes may be drawn against: the context of section 6.2.
//!
//! The paper takes the two longest strokes nearby. Outlines are often gone over several times,
//! drawn in pieces, or not recorded at all, so we take them as loose edges from any source.

use std::sync::Arc;

use kurbo::{Line, Point, Rect, Vec2};
use rstar::PointDistance;
use smallvec::SmallVec;

use super::Scene;
use crate::history::{CROWD, Mark, View};
use crate::stroke::{Edge, Edges, Shape, envelope, polyline};

/// The most edges that are taken from the strokes around a place, where nobody has asked.
const MOST_NEAR: usize = 1200;

/// How many strokes are passed over, at most, for being accepted suggestions.
const FURTHEST: usize = 4096;
/// A stroke this many times longer than those that repeat is an outline, whatever else it is.
pub(crate) const LONG: f64 = 2.5;
/// Edges keep within these shares, of the repeating strokes' size and spacing, of their outline.
const TOLERANCE_SIZE: f64 = 0.015;
const TOLERANCE_SPACING: f64 = 0.05;
/// A line of motifs stops this share of a step short of an outline across its way.
const MARGIN: f64 = 0.3;
/// A line of motifs, or a track, goes on over a gap in its outline of up to so many steps.
pub(crate) const LONGEST_GAP: usize = 3;
/// A gap in an outline is bridged if it is narrower than this share of the blur.
const GAP: f64 = 0.4;

pub(crate) struct OutlineSet<'a> {
    recorded: Arc<Edges>,
    line_art: &'a Edges,
    rim: Option<&'a Edges>,
    has_faint: bool,
}

impl<'a> OutlineSet<'a> {
    /// The outlines around `centre` for marks that are `length` long and `spacing` apart.
    pub(crate) fn gather(scene: &Scene<'a>, centre: Point, length: f64, spacing: f64) -> Self {
        // Pieces of an outline may be shorter than a long hatch, but not than the gaps between.
        let shortest = (0.35 * length).min(3.0 * spacing).max(spacing);
        let is_outline =
            |mark: &Mark| mark.shape.length() > shortest && !is_hatch(mark, 3, scene.history);
        Self::near(scene, centre, length, spacing, is_outline)
    }

    /// All the lines that the artist drew in an `area`.
    pub(crate) fn within(
        scene: &Scene<'a>,
        area: Rect,
        length: f64,
        spacing: f64,
        is_outline: impl Fn(&Mark) -> bool,
    ) -> Self {
        let outlines =
            scene.history.within(area).filter(|mark| !mark.is_accepted() && is_outline(mark));
        Self::of(outlines, length, spacing, scene)
    }

    pub(crate) fn of(
        outlines: impl Iterator<Item = &'a Mark>,
        length: f64,
        spacing: f64,
        scene: &Scene<'a>,
    ) -> Self {
        let edges = outlines.flat_map(|mark| edges_of(mark, length, spacing));
        Self::with(Arc::new(Edges::bulk_load(edges.collect())), scene)
    }

    pub(crate) fn with(recorded: Arc<Edges>, scene: &Scene<'a>) -> Self {
        let (line_art, rim) = (&scene.backdrop.line_art, scene.selection.map(|it| &it.rim));
        Self { recorded, line_art, rim, has_faint: true }
    }

    pub(crate) fn pass_over_faint(&mut self) {
        self.has_faint = false;
    }

    pub(crate) fn add(&mut self, lines: impl Iterator<Item = Line>) {
        let all = self.recorded.iter().copied().chain(lines.map(Edge::unrecorded));
        self.recorded = Arc::new(Edges::bulk_load(all.collect()));
    }

    /// Takes out the recorded strokes with these ids.
    pub(crate) fn leave_out(&mut self, ids: impl IntoIterator<Item = usize>) {
        let ids: Vec<_> = ids.into_iter().collect();
        if !ids.is_empty() {
            let kept = self
                .recorded
                .iter()
                .filter(|edge| edge.source.is_none_or(|it| !ids.contains(&it.0)));
            self.recorded = Arc::new(Edges::bulk_load(kept.copied().collect()));
        }
    }

    pub(crate) fn into_recorded(self) -> Arc<Edges> {
        self.recorded
    }

    pub(crate) fn near(
        scene: &Scene<'a>,
        centre: Point,
        length: f64,
        spacing: f64,
        is_outline: impl Fn(&Mark) -> bool,
    ) -> Self {
        let size = length.max(spacing);
        // However many suggestions were accepted in a shape, its outline is still found.
        let near = scene
            .history
            .nearest(centre)
            .take(FURTHEST)
            .filter(|mark| !mark.is_accepted() || mark.shape.length() > LONG * size);
        let outlines = near.take(CROWD).filter(|mark| is_outline(mark));
        let edges = outlines.flat_map(|mark| edges_of(mark, length, spacing)).take(MOST_NEAR);
        Self::with(Arc::new(Edges::bulk_load(edges.collect())), scene)
    }

    pub(crate) fn all(&self) -> Outlines<'_> {
        self.before(usize::MAX)
    }

    /// The outlines that were there before the stroke with this id.
    pub(crate) fn before(&self, id: usize) -> Outlines<'_> {
        Outlines { outline_set: self, before: id }
    }
}

/// None is longer than the marks that repeat, so that each has a pressure of its own.
fn edges_of(mark: &Mark, length: f64, spacing: f64) -> Vec<Edge> {
    let size = length.max(spacing);
    let tolerance = (TOLERANCE_SIZE * size).min(TOLERANCE_SPACING * spacing).max(0.002 * size);
    let path: Vec<_> = mark.stroke.points().collect();
    let corners = polyline::simplified(&path, tolerance);
    let mut edges = Vec::new();
    for pair in corners.windows(2) {
        let chord = Edge::unrecorded(Line::new(path[pair[0]], path[pair[1]]));
        let mut from = pair[0];
        for to in pair[0] + 1..=pair[1] {
            if to == pair[1] || path[from].distance(path[to]) > size {
                let pressure =
                    mark.stroke.samples[from].pressure.midpoint(mark.stroke.samples[to].pressure);
                let [start, end] = [from, to].map(|i| chord.nearest(path[i]));
                edges.push(Edge {
                    line: Line::new(start, end),
                    source: Some((mark.id, pressure)),
                    is_faint: false,
                });
                from = to;
            }
        }
    }
    edges
}

/// Whether a mark is one of `count` like ones that lie side by side: shading, and no outline.
pub(crate) fn is_hatch(mark: &Mark, count: usize, history: View<'_>) -> bool {
    let (length, along) = (mark.shape.chord().length(), polyline::unit(mark.shape.chord()));
    let aside = |other: &Mark| {
        let (chord, step) = (other.shape.chord(), other.shape.centre() - mark.shape.centre());
        let is_beside = along.cross(polyline::unit(chord)).abs() < 0.4
            && along.dot(step).abs() < 0.4 * length
            && (0.5..2.0).contains(&(chord.length() / length));
        Some(along.cross(step) / length).filter(|aside| is_beside && aside.abs() < 1.3)
    };
    let mut asides: SmallVec<[f64; 9]> =
        history.around(mark.id, 4).iter().filter_map(aside).collect();
    asides.sort_by(f64::total_cmp);
    // A line that was gone over again has one place.
    asides.dedup_by(|next, kept| *next - *kept < 0.035);
    asides.windows(count).any(|run| run.windows(2).all(|pair| pair[1] - pair[0] < 0.6))
}

#[derive(Clone, Copy)]
pub(crate) struct Outlines<'a> {
    outline_set: &'a OutlineSet<'a>,
    before: usize,
}

impl<'a> Outlines<'a> {
    fn trees(self) -> impl Iterator<Item = &'a Edges> {
        let OutlineSet { recorded, line_art, rim, .. } = self.outline_set;
        [&**recorded, *line_art].into_iter().chain(*rim)
    }

    fn admits(self, edge: &Edge) -> bool {
        edge.source.is_none_or(|(id, _)| id < self.before)
            && (self.outline_set.has_faint || !edge.is_faint)
    }

    /// The bounds of all the outlines.
    pub(crate) fn extent(self) -> Option<Rect> {
        let roots = self.trees().filter(|tree| tree.size() > 0).map(|tree| tree.root().envelope());
        roots
            .map(|all| Rect::new(all.lower()[0], all.lower()[1], all.upper()[0], all.upper()[1]))
            .reduce(|a, b| a.union(b))
    }

    /// The edges whose bounds meet `area`.
    pub(crate) fn within(self, area: Rect) -> impl Iterator<Item = &'a Edge> {
        let found =
            self.trees().flat_map(move |tree| tree.locate_in_envelope_intersecting(envelope(area)));
        found.filter(move |edge| self.admits(edge))
    }

    /// The edge nearest to `point`, if there is one within `reach`.
    pub(crate) fn nearest(self, point: Point, reach: f64) -> Option<&'a Edge> {
        let near = self.within(Rect::from_points(point, point).inflate(reach, reach));
        let measured = near.map(|edge| (edge.distance_2(&[point.x, point.y]), edge));
        measured
            .filter(|(distance, _)| *distance <= reach * reach)
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map(|(_, edge)| edge)
    }

    /// The edges that cross `probe`, each with how far along it, from 0 to 1.
    pub(crate) fn crossings(self, probe: Line) -> impl Iterator<Item = (f64, &'a Edge)> {
        let near = self.within(Rect::from_points(probe.p0, probe.p1));
        near.filter_map(move |edge| Some((polyline::crossing(probe, edge.line)?, edge)))
    }

    pub(crate) fn separate(self, from: Point, to: Point) -> bool {
        self.crossings(Line::new(from, to)).next().is_some()
    }

    /// Whether one lies across the step from one motif to the next, or just beyond.
    pub(crate) fn stop(self, from: Point, to: Point) -> bool {
        self.separate(from, from.lerp(to, 1.0 + MARGIN))
    }

    /// Whether one crosses a path.
    pub(crate) fn cross(self, path: impl Iterator<Item = Point> + Clone) -> bool {
        polyline::segments(path).any(|piece| self.separate(piece.p0, piece.p1))
    }

    /// Whether the hand has crossed one on its way from any of these strokes to the next.
    pub(crate) fn lie_between(self, shapes: &[Shape]) -> bool {
        shapes.windows(2).any(|pair| self.separate(pair[0].centre(), pair[1].centre()))
    }

    /// How far from `point` along the unit vector `ahead` the nearest outline lies, within
    /// `behind` and `beyond`. Lines closer together than `blur` count as one, at their middle.
    pub(crate) fn meet(self, point: Point, ahead: Vec2, reach: [f64; 2], blur: f64) -> Option<f64> {
        self.hit(point, ahead, reach, blur).or_else(|| {
            // A hand leaves gaps, as where a loop closes. The line goes on at both sides of one.
            let aside = ahead.turn_90() * GAP * blur;
            let left = self.hit(point - aside, ahead, reach, blur)?;
            let right = self.hit(point + aside, ahead, reach, blur)?;
            ((left - right).abs() <= 2.0 * blur).then(|| left.midpoint(right))
        })
    }

    fn hit(self, point: Point, ahead: Vec2, [behind, beyond]: [f64; 2], blur: f64) -> Option<f64> {
        let probe = Line::new(point - ahead * behind, point + ahead * beyond);
        let met: Vec<_> =
            self.crossings(probe).map(|(share, _)| share * (behind + beyond) - behind).collect();
        let nearest = met.iter().copied().min_by(|a, b| a.abs().total_cmp(&b.abs()))?;
        let bundle = met.iter().filter(|&&other| (other - nearest).abs() <= blur);
        Some(bundle.clone().sum::<f64>() / bundle.count() as f64)
    }
}
