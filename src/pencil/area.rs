//! The inside of a filled path: what it hides, clips, or is hatched in.

use kurbo::{Line, PathEl, Point, Rect, Vec2};

use super::ideal_path::{IdealPath, Span, TOLERANCE};
use crate::stroke::fit::mean;
use crate::stroke::{Edge, Edges, envelope, polyline};
use crate::svg::Silhouette;

/// A line within this many millimetres of the rim, and along it, is on the rim.
pub(super) const RIM: f64 = 0.06;
/// An area that seems thinner than this is measured again, at so many points. It surely has this
/// share of what they find.
const THICK: f64 = 4.0;
const SAMPLES: u32 = 64;
const SURE_SHARE: f64 = 0.6;

#[derive(Debug)]
pub(super) struct Interior {
    rings: Vec<Vec<Point>>,
    edges: Edges,
    is_even_odd: bool,
    pub(super) bounds: Rect,
    /// Twice the area over the perimeter: of a letter, the width of its strokes.
    pub(super) thickness: f64,
    pub(super) perimeter: f64,
}

impl Interior {
    pub(super) fn of(silhouette: &Silhouette) -> Self {
        let mut rings: Vec<Vec<Point>> = Vec::new();
        kurbo::flatten(&silhouette.path, TOLERANCE, |element| match (element, rings.last_mut()) {
            (PathEl::MoveTo(start), _) => rings.push(vec![start]),
            (PathEl::LineTo(next), Some(ring)) => ring.push(next),
            _ => {}
        });
        let sides = rings.iter().flat_map(|ring| polyline::sides(ring));
        let mut area = Self {
            edges: Edges::bulk_load(sides.clone().map(Edge::unrecorded).collect()),
            is_even_odd: silhouette.is_even_odd,
            bounds: polyline::bounds(rings.iter().flatten().copied()),
            thickness: 0.0,
            perimeter: sides.map(Line::length).sum(),
            rings: Vec::new(),
        };
        // Holes run either way round, so each ring is asked which of its sides is in.
        let size = rings.iter().map(|ring| {
            let longest = polyline::sides(ring).max_by(|a, b| a.length().total_cmp(&b.length()));
            let side = longest.map_or(0.0, |side| area.side(side.midpoint(), side.p1 - side.p0));
            side * polyline::area(ring)
        });
        let perimeter = area.perimeter;
        let thickness = |size: f64| 2.0 * size / perimeter.max(TOLERANCE);
        area.thickness = thickness(size.sum::<f64>().abs());
        // Rings that cross themselves or each other cancel out.
        if area.thickness < THICK {
            area.thickness = area.thickness.max(thickness(SURE_SHARE * area.sampled_size()));
        }
        Self { rings, ..area }
    }

    /// In their order.
    pub(super) fn sides(&self) -> impl Iterator<Item = Line> {
        self.rings.iter().flat_map(|ring| polyline::sides(ring))
    }

    /// From points that are spread by the golden ratio.
    fn sampled_size(&self) -> f64 {
        let (corner, size) = (self.bounds.origin(), self.bounds.size());
        let is_in = |step: f64| {
            let (across, down) = (step / f64::from(SAMPLES), (0.618_034 * step).fract());
            self.contains(corner + (across * size.width, down * size.height))
        };
        size.area() * mean((0..SAMPLES).map(|step| is_in(f64::from(step) + 0.5).into()))
    }

    pub(super) fn contains(&self, point: Point) -> bool {
        if !self.bounds.contains(point) {
            return false;
        }
        let ray = envelope(Rect::new(point.x, point.y, self.bounds.x1, point.y));
        let turns = self
            .edges
            .locate_in_envelope_intersecting(ray)
            .map(|edge| polyline::winding(edge.line, point));
        let winding: i32 = turns.sum();
        if self.is_even_odd { winding % 2 != 0 } else { winding != 0 }
    }

    /// Whether the rim may pass through a rectangle.
    pub(super) fn has_rim_in(&self, area: Rect) -> bool {
        let corners =
            [(area.x0, area.y0), (area.x1, area.y0), (area.x0, area.y1), (area.x1, area.y1)];
        self.edges.locate_in_envelope_intersecting(envelope(area)).any(|Edge { line, .. }| {
            let sides =
                corners.map(|corner| (line.p1 - line.p0).cross(Point::from(corner) - line.p0));
            sides.iter().any(|&side| side >= 0.0) && sides.iter().any(|&side| side <= 0.0)
        })
    }

    /// At a point of the rim: 1 if the inside is to the right of `ahead`, and -1 if to the left.
    pub(super) fn side(&self, point: Point, ahead: Vec2) -> f64 {
        let right = 2.0 * TOLERANCE * polyline::unit(ahead).turn_90();
        f64::from(self.contains(point + right)) - f64::from(self.contains(point - right))
    }

    /// The parts of an ideal path that are inside or on the rim.
    pub(super) fn spans(&self, ideal: &IdealPath) -> Vec<Span> {
        let mut cuts = vec![0.0, ideal.length()];
        for (step, start) in polyline::segments(ideal.points.iter().copied()).zip(&ideal.distances)
        {
            let near = self
                .edges
                .locate_in_envelope_intersecting(envelope(Rect::from_points(step.p0, step.p1)));
            let shares = near.filter_map(|edge| polyline::crossing(step, edge.line));
            cuts.extend(shares.map(|share| start + share * step.length()));
        }
        cuts.sort_by(f64::total_cmp);
        let mut spans: Vec<Span> = Vec::new();
        for ends in cuts.windows(2).filter(|ends| ends[1] - ends[0] > 1e-9) {
            let is_kept = |share: f64| {
                let (point, ahead) = ideal.at(ends[0] + share * (ends[1] - ends[0]));
                [RIM, -RIM].iter().any(|&by| self.contains(point + by * ahead.turn_90()))
            };
            // A line may run along the rim for a while, and then leave it without crossing.
            if [0.25, 0.5, 0.75].into_iter().all(is_kept) {
                match spans.last_mut() {
                    Some(last) if ends[0] - last.end < RIM => last.end = ends[1],
                    _ => spans.push(ends[0]..ends[1]),
                }
            }
        }
        spans
    }
}
