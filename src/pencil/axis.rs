//! The middle lines of a thin filled shape, such as a letter or a brush stroke that was stored as its outline.
//!
//! From each place on the rim, a disc shrinks until it fits inside (Ma, Bae and Choi, 2012). Its centre is then on the
//! medial axis, and its size is the line's width there.

use kurbo::{BezPath, Line, ParamCurve, Point};
use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::area::Interior;
use super::ideal_path::TOLERANCE;
use crate::stroke::chain::chained;
use crate::stroke::{Edge, polyline};
use crate::svg::Reading;

/// The rim is looked at in steps of this share of the shape's thickness, within these millimetres. A long one has
/// at most so many.
const STEP: f64 = 0.5;
const STEPS: [f64; 2] = [0.04, 1.0];
const MOST_STEPS: f64 = 200_000.0;
/// A disc that touches at two places with a larger cosine between them only reaches into a corner.
const OPPOSITE: f64 = -0.3;
/// No line has a radius of more than so many thicknesses, or else millimetres. What is wider is a patch.
const WIDEST: [f64; 2] = [1.5, 2.5];
const ROUNDS: usize = 12;

/// A centre and a radius.
type Disc = (Point, f64);

pub(super) struct Axis {
    /// The rim in short pieces, each with its number and the side that the inside is on.
    rim: RTree<GeomWithData<Edge, usize>>,
    lines: Vec<Vec<Disc>>,
    radius: f64,
}

impl Axis {
    pub(super) fn of(area: &Interior) -> Self {
        let step =
            (STEP * area.thickness).clamp(STEPS[0], STEPS[1]).max(area.perimeter / MOST_STEPS);
        let pieces = area.sides().flat_map(|side| {
            let count = (side.length() / step).ceil();
            (0..count as u32)
                .map(move |it| side.subsegment(f64::from(it) / count..f64::from(it + 1) / count))
        });
        // Where outlines overlap, a piece has the inside on both of its sides.
        let inward = |it: Line| match area.side(it.midpoint(), it.p1 - it.p0) {
            0.0 => None,
            side => Some(if side > 0.0 { it } else { it.reversed() }),
        };
        let pieces: Vec<_> = pieces.filter_map(inward).map(Edge::unrecorded).collect();
        let numbered =
            pieces.iter().zip(0..).map(|(&edge, number)| GeomWithData::new(edge, number));
        let radius = (WIDEST[0] * area.thickness).max(WIDEST[1]);
        let mut axis =
            Self { rim: RTree::bulk_load(numbered.collect()), lines: Vec::new(), radius };

        let discs = pieces.iter().zip(0..).filter_map(|(edge, number)| axis.disc(edge, number));
        // At a fine tip, one may slip out through the other side.
        let discs: Vec<_> = discs.filter(|disc| area.contains(disc.0)).collect();
        let runs: Vec<_> =
            discs.chunk_by(|a, b| a.0.distance(b.0) < 2.0 * step).map(<[_]>::to_vec).collect();
        axis.lines = chained(&runs, |it| it.0, (area.thickness + 2.0 * step, 3), -0.5);
        for line in &mut axis.lines {
            let (first, last) = (line[0], line[line.len() - 1]);
            let is_ring = line.len() > 12 && first.0.distance(last.0) < first.1 + 2.0 * step;
            line.extend(is_ring.then_some(first));
        }
        axis
    }

    /// The largest that touches a numbered piece of the rim, unless the piece across from that gives it too.
    fn disc(&self, edge: &Edge, number: usize) -> Option<Disc> {
        let (foot, inward) = (edge.line.midpoint(), edge.direction().turn_90());
        let (mut radius, mut contact) = (self.radius, None);
        for _ in 0..ROUNDS {
            let centre = foot + inward * radius;
            let nearest = self.rim.nearest_neighbor([centre.x, centre.y])?;
            let point = nearest.geom().nearest(centre);
            if point.distance(centre) > 0.98 * radius - TOLERANCE {
                break;
            }
            radius = (point - foot).hypot2() / (2.0 * (point - foot).dot(inward)).max(1e-12);
            contact = Some((point, nearest.data));
        }
        let centre = foot + inward * radius;
        let is_own = |(point, other): (Point, usize)| {
            other > number && polyline::unit(point - centre).dot(-inward) < OPPOSITE
        };
        contact.is_none_or(is_own).then_some((centre, radius))
    }

    /// `None` if it has no line.
    pub(super) fn widest(&self) -> Option<f64> {
        self.lines.iter().flatten().map(|disc| 2.0 * disc.1).reduce(f64::max)
    }

    pub(super) fn length(&self) -> f64 {
        self.lines.iter().map(|line| polyline::length(line.iter().map(|disc| disc.0))).sum()
    }

    pub(super) fn is_branched(&self) -> bool {
        self.lines.len() > 1
    }

    /// Each with its widths.
    pub(super) fn lines(&self) -> impl Iterator<Item = (BezPath, Vec<Reading>)> {
        self.lines.iter().map(|discs| {
            let points = polyline::smoothed(&discs.iter().map(|it| it.0).collect::<Vec<_>>(), 0.7);
            let mut path = BezPath::new();
            path.move_to(points[0]);
            let mut distance = 0.0;
            let readings = points.iter().zip(discs).map(|(&point, disc)| {
                distance += path.current_position().map_or(0.0, |last| last.distance(point));
                path.line_to(point);
                Reading { distance, width: 2.0 * disc.1, pressure: 1.0 }
            });
            let readings = readings.collect();
            (path, readings)
        })
    }

    /// Whether the lines leave some of the shape bare.
    pub(super) fn has_patches(&self) -> bool {
        self.widest() >= Some(2.0 * self.radius)
    }

    /// Whether a point inside the shape is in such a part.
    pub(super) fn is_in_patch(&self, point: Point) -> bool {
        self.rim.locate_within_distance([point.x, point.y], self.radius.powi(2)).next().is_none()
    }
}
