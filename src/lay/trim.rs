//! Takes out of some ghosts what the artist has brushed over or lassoed.

use kurbo::{Line, ParamCurve, Point};

use super::{Ghost, Setting};
use crate::area::Area;
use crate::noise;
use crate::raster::Region;
use crate::stroke::{Marking, Origin, Stroke, polyline};
use crate::texture::AtEdge;

/// A line is trimmed if it is this many spacings long. Anything smaller goes whole, or stays.
const LONG: f64 = 3.5;
/// What is left of it goes too unless it is this many spacings long, and this many brush widths.
const STUB_SPACINGS: f64 = 0.8;
const STUB_WIDTHS: f64 = 3.0;

pub(crate) struct Trimmer<'a> {
    marking: &'a Marking,
    region: Region,
    spacing: f64,
    has_lines: bool,
}

impl<'a> Trimmer<'a> {
    pub(crate) fn new(marking: &'a Marking, setting: &Setting<'_>) -> Self {
        let (Setting { texture, field, .. }, Marking { points, radius, .. }) = (*setting, marking);
        let bounds = polyline::bounds(points.iter().copied()).inflate(radius + 1.0, radius + 1.0);
        let mut region =
            Region::of_polygon(if marking.is_region { points } else { &[] }, bounds, 1.0);
        region.include((!marking.is_region).then(|| (points.clone(), *radius)));
        let spacing = texture.spacing / field.density.max(1.0);
        Self { marking, region, spacing, has_lines: texture.at_edge == AtEdge::Stretch }
    }

    /// What is left of a ghost, or `None` if that is all of it.
    pub(crate) fn trim(&self, ghost: &Ghost) -> Option<Vec<Ghost>> {
        let stroke = match &ghost.strokes[..] {
            [own] if self.has_lines && polyline::length(own.points()) > LONG * self.spacing => own,
            all => return all.iter().any(|it| self.marking.covers(it)).then(Vec::new),
        };
        let kept = self.outside(&stroke.points().collect::<Vec<_>>())?;
        let shortest = (STUB_SPACINGS * self.spacing).max(STUB_WIDTHS * f64::from(stroke.size));
        let lanes = ghost.lines.iter().flat_map(|&line| {
            let parts = self.outside(&[line.p0, line.p1]).unwrap_or(vec![[0.0, 1.0]]);
            parts.into_iter().map(move |[from, to]| line.subsegment(from..to))
        });
        let lanes: Vec<Line> = lanes.filter(|lane| lane.length() > self.spacing / 2.0).collect();
        let pieces = kept.into_iter().map(|part| {
            piece(stroke, part, !stroke.passes().is_empty() && !stroke.shape().is_line())
        });
        let pieces = pieces.filter(|piece| polyline::length(piece.points()) > shortest);
        let mut ghosts: Vec<_> =
            (1..).zip(pieces).map(|(number, piece)| numbered(piece, ghost, number)).collect();
        if let Some(first) = ghosts.first_mut() {
            first.lines = lanes.into();
        }
        Some(ghosts)
    }

    /// The parts of a path that are not marked, unless that is all of it.
    fn outside(&self, path: &[Point]) -> Option<Vec<[f64; 2]>> {
        let reach = self.marking.radius;
        let bounds = polyline::bounds(self.marking.points.iter().copied()).inflate(reach, reach);
        if !bounds.overlaps(polyline::bounds(path.iter().copied())) {
            return None;
        }
        let marked = Area { region: Some(&self.region), walls: None }.parts(path);
        (!marked.is_empty()).then(|| polyline::without(marked.into_vec()))
    }
}

/// A piece of one line has the whole line's taper.
fn piece(stroke: &Stroke, part: [f64; 2], is_zigzag: bool) -> Stroke {
    if is_zigzag {
        return stroke.slice(part);
    }
    let mut piece = stroke.part(part);
    piece
        .samples
        .iter_mut()
        .zip(&stroke.samples)
        .for_each(|(own, whole)| own.pressure = whole.pressure);
    piece
}

/// Each piece is a motif of its own, which can be accepted alone.
fn numbered(mut piece: Stroke, whole: &Ghost, number: u64) -> Ghost {
    let id = noise::mix(whole.id, number);
    if let Origin::Suggested { motif, .. } = &mut piece.origin {
        *motif = id as u32;
    }
    Ghost { id, lines: [].into_iter().collect(), ..Ghost::of(vec![piece]) }
}
