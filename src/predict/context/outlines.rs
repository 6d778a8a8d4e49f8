//! The lines that the latest strokes may be drawn against: the context of section 6.2.
//!
//! The paper takes the two longest strokes nearby. Outlines are often gone over several times,
//! drawn in pieces, or not recorded at all, so we take them as loose edges from any source.

use kurbo::{Line, Point, Rect, Vec2};
use rstar::PointDistance;

use super::backdrop::Backdrop;
use crate::history::{Mark, View};
use crate::predict::Scene;
use crate::stroke::{Edge, Edges, Shape, envelope, polyline};

/// How many strokes around the last one are looked at, and how many edges are taken from them.
const NEIGHBOURS: usize = 256;
const MAX_EDGES: usize = 1200;
/// Edges keep within these shares, of the repeating strokes' size and spacing, of their outline.
const TOLERANCE_SIZE: f64 = 0.015;
const TOLERANCE_SPACING: f64 = 0.05;
/// Edges are no longer than this many such sizes, so that each has a pressure of its own.
const LONGEST_EDGE: f64 = 1.0;
/// A gap in an outline is bridged if it is narrower than this share of the blur.
const GAP: f64 = 0.4;

pub(crate) struct Sketch<'a> {
    recorded: Edges,
    backdrop: &'a Backdrop,
}

impl<'a> Sketch<'a> {
    /// The outlines around `centre` for marks that are `length` long and `spacing` apart.
    pub(crate) fn gather(scene: &Scene<'a>, centre: Point, length: f64, spacing: f64) -> Self {
        // Pieces of an outline may be shorter than a long hatch, but not than the gaps between.
        let shortest = (0.35 * length).min(3.0 * spacing).max(spacing);
        let size = length.max(spacing);
        let tolerance = (TOLERANCE_SIZE * size).min(TOLERANCE_SPACING * spacing).max(0.002 * size);
        let near = scene.history.nearest(centre).take(NEIGHBOURS);
        let outlines =
            near.filter(|mark| mark.shape.length() > shortest && !is_hatch(mark, scene.history));
        let edges = outlines.flat_map(|mark| edges_of(mark, size, tolerance)).take(MAX_EDGES);
        Self { recorded: Edges::bulk_load(edges.collect()), backdrop: scene.backdrop }
    }

    /// The outlines that were there before the stroke with this id.
    pub(crate) fn before(&self, id: usize) -> Outlines<'_> {
        Outlines { sketch: self, before: id }
    }
}

fn edges_of(mark: &Mark, size: f64, tolerance: f64) -> Vec<Edge> {
    let path: Vec<_> = mark.stroke.points().collect();
    let corners = polyline::simplified(&path, tolerance);
    let mut edges = Vec::new();
    for pair in corners.windows(2) {
        let chord = Edge::unrecorded(Line::new(path[pair[0]], path[pair[1]]));
        let mut from = pair[0];
        for to in pair[0] + 1..=pair[1] {
            if to == pair[1] || path[from].distance(path[to]) > LONGEST_EDGE * size {
                let pressure =
                    mark.stroke.samples[from].pressure.midpoint(mark.stroke.samples[to].pressure);
                let [start, end] = [from, to].map(|i| chord.nearest(path[i]));
                edges.push(Edge { line: Line::new(start, end), source: Some((mark.id, pressure)) });
                from = to;
            }
        }
    }
    edges
}

/// Whether a mark is one of three in a row that lie side by side: shading, and no outline.
fn is_hatch(mark: &Mark, history: View<'_>) -> bool {
    let aside = |from: &Shape, to: &Shape| {
        let (chord, step) = (from.chord(), to.centre() - from.centre());
        let (length, along) = (chord.length(), polyline::unit(chord));
        let is_parallel = along.cross(polyline::unit(to.chord())).abs() < 0.3;
        let is_beside = along.dot(step).abs() < 0.35 * length
            && (0.6..1.7).contains(&(to.chord().length() / length));
        let across = step - along * along.dot(step);
        (is_parallel && is_beside && (0.035..0.6).contains(&(across.length() / length)))
            .then_some(across)
    };
    history.around(mark.id, 2).windows(3).any(|three| {
        let steps =
            aside(&three[0].shape, &three[1].shape).zip(aside(&three[1].shape, &three[2].shape));
        steps.is_some_and(|(first, second)| first.dot(second) > 0.0)
    })
}

#[derive(Clone, Copy)]
pub(crate) struct Outlines<'a> {
    sketch: &'a Sketch<'a>,
    before: usize,
}

impl<'a> Outlines<'a> {
    fn trees(self) -> impl Iterator<Item = &'a Edges> {
        let Sketch { recorded, backdrop } = self.sketch;
        [recorded, &backdrop.line_art]
            .into_iter()
            .chain(backdrop.selection.as_ref().map(|selection| &selection.rim))
    }

    fn admits(self, edge: &Edge) -> bool {
        edge.source.is_none_or(|(id, _)| id < self.before)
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
