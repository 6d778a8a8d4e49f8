//! The one step from a site to strokes: they are bent along the field, and fitted to the area.

use kurbo::{Affine, Line, ParamCurve, Point};

use smallvec::SmallVec;

use super::{Ink, Site};
use crate::area::Area;
use crate::field::{Field, Streamline};
use crate::scene::{Outlines, Scene, Seam};
use crate::stroke::{MAX_COORDINATE, Origin, Shape, Stroke, polyline};
use crate::texture::{AtEdge, Overlap};

/// A stroke is left out rather than shortened to under this share of itself. That would leave a gap
/// at a wall or among tiles, so there it may go down to this many brush widths.
const SHORTEST: f64 = 0.4;
const STUB: f64 = 4.0;
/// A stroke that is cut or bent is followed in so many straight pieces.
const PIECES: u32 = 24;

/// A symbol keeps so many brush widths from a wall.
const CLEARANCE: f64 = 1.5;

/// One motif to come.
#[derive(Clone, Debug)]
pub(crate) struct Ghost {
    /// That of its site.
    pub(crate) id: u64,
    pub(crate) strokes: Vec<Stroke>,
    /// That of its site. The lanes of hatches have them from 0 to 1, in the order that halves their gaps.
    pub(crate) rank: f32,
    /// Where a steady hand would put it.
    pub(crate) place: Point,
    /// The same for each line in it that can stretch.
    pub(crate) lines: SmallVec<[Line; 1]>,
    /// Whether it is a whole symbol, whose hidden lines are still to be cut away.
    pub(crate) hides: bool,
}

impl Ghost {
    /// For strokes that stand apart from any texture.
    pub(crate) fn of(strokes: Vec<Stroke>) -> Self {
        let place = Shape::whole(strokes.iter().map(Stroke::shape)).centre();
        let id = crate::noise::mix(place.x.to_bits(), place.y.to_bits());
        Self { id, strokes, rank: 0.0, place, lines: SmallVec::new(), hides: false }
    }

    /// One for each motif of some strokes. Those of no known motif are taken in groups of `count`.
    pub(crate) fn each_of(strokes: &[Stroke], count: usize) -> Vec<Self> {
        let is_known = |run: &[Stroke]| matches!(run[0].origin, Origin::Suggested { .. });
        let runs = strokes.chunk_by(|one, next| one.origin == next.origin);
        let motifs = runs.flat_map(|run| run.chunks(if is_known(run) { run.len() } else { count }));
        motifs.map(|motif| Self::of(motif.to_vec())).collect()
    }

    pub(crate) fn shape(&self) -> Shape {
        Shape::whole(self.strokes.iter().map(Stroke::shape))
    }
}

/// `None` if the area has no room for it.
pub(crate) fn draw(site: &Site<'_>, field: &Field, area: Area<'_>) -> Option<Ghost> {
    let (motif, shape) = (site.motif, site.shape());
    let line = site.way.filter(|_| field.bends());
    let line = line.and_then(|way| Streamline::of(field, shape.centre(), way, shape.size() / 2.0));
    let bend = |point: Point| line.as_ref().map_or(point, |line| line.bend(point));
    // Stones are cut by a wall, but not by a lasso.
    let is_whole = site.overlap.is_some() && area.walls.is_none();
    let at_edge = if is_whole { AtEdge::Drop } else { motif.at_edge };
    let fitting = match at_edge {
        _ if area.is_everywhere() => Affine::IDENTITY,
        AtEdge::Stretch => {
            let chord = shape.line();
            let part = match line {
                Some(_) => area.part(&pieces(|share| bend(chord.eval(share))), site.place),
                None if shape.is_straight() => area.part(&shape.ends(), site.place),
                None => area.part(&shape.points, site.place),
            }?;
            match kept(part, chord.length(), &motif.strokes[0], area.walls.is_some())? {
                1.0 => Affine::IDENTITY,
                _ => shape.laid_between(part.map(|share| chord.eval(share))),
            }
        }
        AtEdge::Drop => {
            let points = shape.points.map(bend);
            let inside = points.iter().filter(|&&point| area.contains(point)).count();
            let is_touched = area.walls.is_some_and(|walls| {
                (site.overlap.is_some() && touches(site, walls))
                    || walls.cross(points.into_iter().step_by(3))
                    || walls.nearest(shape.centre(), motif.strokes[0].size.into()).is_some()
            });
            (2 * inside >= points.len() && !is_touched).then_some(Affine::IDENTITY)?
        }
        AtEdge::Cut => Affine::IDENTITY,
    };
    let (map, warp) = (fitting * site.map(), site.warp());
    let stroke = |own: &Stroke| {
        let straight = own.warped(|point| map * warp(point));
        let mut stroke = line.as_ref().map(|line| line.bent(&straight)).unwrap_or(straight);
        if at_edge == AtEdge::Cut {
            stroke = cut(stroke, area, site.place)?;
        }
        Some(inked(stroke, site, field))
    };
    let strokes: Vec<_> = motif.strokes.iter().filter_map(stroke).collect();
    let claim = site.way.filter(|_| motif.at_edge == AtEdge::Stretch).map(|way| {
        let [start, end] =
            shape.ends().map(|end| site.place + way * way.dot(fitting * end - site.place));
        Line::new(start, end)
    });
    (!strokes.is_empty()).then_some(Ghost {
        id: site.id,
        strokes,
        rank: site.rank as f32,
        place: site.place,
        lines: claim.into_iter().collect(),
        hides: site.overlap == Some(Overlap::Hide),
    })
}

/// Whether any line of a symbol comes near a wall.
fn touches(site: &Site<'_>, walls: Outlines<'_>) -> bool {
    let (map, reach) = (site.map(), CLEARANCE * f64::from(site.motif.strokes[0].size));
    site.motif.strokes.iter().any(|stroke| {
        let around = map.transform_rect_bbox(stroke.bounds()).inflate(reach, reach);
        let path = || stroke.points().map(|point| map * point);
        walls.within(around).next().is_some()
            && (walls.cross(path()) || path().any(|point| walls.nearest(point, reach).is_some()))
    })
}

/// The same for a site of one stroke, whose `line` has been traced within the area already.
pub(super) fn draw_along(site: &Site<'_>, line: &Streamline, field: &Field) -> Stroke {
    inked(line.bent(&site.motif.strokes[0].transformed(site.map())), site, field)
}

fn inked(mut stroke: Stroke, site: &Site<'_>, field: &Field) -> Stroke {
    let own = Ink { color: stroke.color, size: stroke.size, firmness: 1.0 };
    let Ink { color, size, firmness } = site.ink.unwrap_or(own);
    (stroke.color, stroke.size) = (color, size);
    for sample in &mut stroke.samples {
        sample.pressure = (f64::from(sample.pressure) * firmness * site.firmness).min(1.0) as f32;
    }
    if let Some(photo) = &field.paint {
        stroke.color = photo.paint(stroke.sample_at(0.5).point(), 2.0 * f64::from(stroke.size));
    }
    stroke
}

/// What the artist may be shown of some ghosts, which lie about `gap` apart: those on the canvas, cut
/// to the selection and clear of the seam. Each stroke gets its origin.
pub(crate) fn admit(
    mut ghosts: Vec<Ghost>,
    recipe: u32,
    (seam, gap): (&mut Seam, f64),
    scene: &Scene<'_>,
) -> Vec<Ghost> {
    let region = scene.selection.map(|selection| &selection.region);
    let range = polyline::around(Point::ZERO, MAX_COORDINATE.into());
    ghosts.retain_mut(|Ghost { id, strokes, place, .. }| {
        let admitted = std::mem::take(strokes).into_iter().filter_map(|stroke| {
            let bounds = stroke.bounds();
            let is_far = bounds.is_finite() && !range.contains_rect(bounds);
            let fault = stroke.validate().err();
            debug_assert!(is_far || fault.is_none(), "a ghost is unsound: {fault:?}");
            let stroke = (fault.is_none() && bounds.overlaps(scene.canvas)).then_some(stroke)?;
            let origin = Origin::Suggested { recipe, motif: *id as u32 };
            cut(Stroke { origin, ..stroke }, Area { region, walls: None }, *place)
        });
        *strokes = seam.admit(admitted.collect(), gap, scene);
        !strokes.is_empty()
    });
    ghosts
}

pub(crate) fn strokes_of(ghosts: Vec<Ghost>) -> Vec<Stroke> {
    ghosts.into_iter().flat_map(|ghost| ghost.strokes).collect()
}

/// The longest part of a stroke that lies in the area.
fn cut(stroke: Stroke, area: Area<'_>, place: Point) -> Option<Stroke> {
    if area.is_everywhere() {
        return Some(stroke);
    }
    let path = pieces(|share| stroke.sample_at(share).point());
    let part = area.part(&path, place)?;
    match kept(part, polyline::length(path.into_iter()), &stroke, true)? {
        1.0 => Some(stroke),
        _ => Some(stroke.part(part)),
    }
}

/// The share that a part is of a stroke of this `length`, if that is worth drawing.
fn kept([from, to]: [f64; 2], length: f64, stroke: &Stroke, is_edged: bool) -> Option<f64> {
    let is_stub = (to - from) * length <= STUB * f64::from(stroke.size);
    (to - from > SHORTEST || (is_edged && !is_stub)).then_some(to - from)
}

fn pieces(path: impl Fn(f64) -> Point) -> Vec<Point> {
    (0..=PIECES).map(|piece| path(f64::from(piece) / f64::from(PIECES))).collect()
}
