//! Fits strokes to the edges of an area. A line is made shorter, not cut, so it keeps its taper.

use kurbo::{Affine, Line, ParamCurve, Point};

use super::Placement;
use crate::predict::Ghost;
use crate::predict::context::{Outlines, lay_between};
use crate::predict::texture::Texture;
use crate::stroke::{Stroke, polyline};

/// How many points of a line are tried, and how often the step to an edge is then halved.
const PROBES: u32 = 8;
const HALVINGS: usize = 5;
/// The share of a motif that is no line that must be inside.
const INSIDE: f64 = 0.5;
/// A line is left out rather than shortened to under this share of itself.
const SHORTEST: f64 = 0.4;
/// A stroke is cut to one of so many steps, and left out rather than cut to under this share.
const CUT_STEPS: usize = 32;
const SHORTEST_CUT: f64 = 0.2;

/// What keeps a placement inside an area and on one side of the outlines, if anything does.
pub(in crate::predict) fn fit(
    placement: &Placement<'_>,
    texture: &Texture,
    contains: impl Fn(Point) -> bool,
    outlines: Option<Outlines<'_>>,
) -> Option<Affine> {
    let shape = placement.shape();
    if !texture.is_lines || shape.straightness() < 0.5 {
        let inside = shape.points.iter().filter(|&&point| contains(point)).count();
        let mut pieces = polyline::segments(shape.points.into_iter().step_by(3));
        let crosses = outlines
            .is_some_and(|outlines| pieces.any(|piece| outlines.separate(piece.p0, piece.p1)));
        return (inside as f64 >= INSIDE * shape.points.len() as f64 && !crosses)
            .then_some(Affine::IDENTITY);
    }
    let [start, end] = shape.ends();
    let whole = Line::new(start, end);
    let parts = chords(whole, PROBES, contains, outlines);
    let part = parts.into_iter().max_by(|a, b| a.length().total_cmp(&b.length()))?;
    // Ragged fur looks right at an edge. Rows of hatches would leave a gap there.
    let shortest = if outlines.is_some() && texture.rows.is_some() {
        SHORTEST.min(texture.spacing / whole.length())
    } else {
        SHORTEST
    };
    match part.length() / whole.length() {
        kept if kept > 0.999 => Some(Affine::IDENTITY),
        kept if kept > shortest => Some(lay_between(&shape, [part.p0, part.p1])),
        _ => None,
    }
}

/// Cuts each stroke down to its longest part that `contains` holds, and that no outline crosses.
/// Tiles and bricks end so at the edge of their roof or wall.
pub(in crate::predict) fn cut(
    ghost: Ghost,
    contains: impl Fn(Point) -> bool,
    outlines: Outlines<'_>,
) -> Option<Ghost> {
    let share = |step: usize| step as f64 / CUT_STEPS as f64;
    let longest_part = |stroke: Stroke| {
        let points: Vec<_> =
            (0..=CUT_STEPS).map(|step| stroke.sample_at(share(step)).point()).collect();
        let (mut start, mut best) = (0, [0, 0]);
        for end in 1..=CUT_STEPS {
            let [from, to] = [points[end - 1], points[end]];
            if !(contains(from) && contains(to)) || outlines.separate(from, to) {
                start = end;
            } else if end - start > best[1] - best[0] {
                best = [start, end];
            }
        }
        match best[1] - best[0] {
            CUT_STEPS => Some(stroke),
            steps => (share(steps) > SHORTEST_CUT).then(|| stroke.part(best.map(share))),
        }
    };
    let strokes: Vec<_> = ghost.strokes.into_iter().filter_map(longest_part).collect();
    (!strokes.is_empty()).then_some(Ghost { strokes, ..ghost })
}

/// The parts of a line that lie in an area, found with so many `probes`. Each ends on the
/// outlines, if it meets any from its middle outwards.
pub(in crate::predict) fn chords(
    line: Line,
    probes: u32,
    contains: impl Fn(Point) -> bool,
    outlines: Option<Outlines<'_>>,
) -> Vec<Line> {
    let at = |probe: u32| line.eval(f64::from(probe) / f64::from(probes));
    let edge = |mut inside: Point, mut outside: Point| {
        for _ in 0..HALVINGS {
            let middle = inside.midpoint(outside);
            *(if contains(middle) { &mut inside } else { &mut outside }) = middle;
        }
        inside
    };
    let (mut parts, mut start) = (Vec::new(), contains(line.p0).then_some(line.p0));
    for probe in 1..=probes {
        match (start, contains(at(probe))) {
            (None, true) => start = Some(edge(at(probe), at(probe - 1))),
            (Some(from), false) => {
                parts.push(Line::new(from, edge(at(probe - 1), at(probe))));
                start = None;
            }
            _ => {}
        }
    }
    parts.extend(start.map(|from| Line::new(from, line.p1)));
    if let Some(outlines) = outlines {
        for part in &mut parts {
            let stop = |end: Point| {
                let half = Line::new(part.midpoint(), end);
                half.eval(outlines.crossings(half).map(|(share, _)| share).fold(1.0, f64::min))
            };
            *part = Line::new(stop(part.p0), stop(part.p1));
        }
    }
    parts
}
