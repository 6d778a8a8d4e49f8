//! A texture on a plane in perspective.

use kurbo::{Point, Vec2};

use super::clues::{AGREEING, EXPLAINED, FANNED};
use super::{Clues, Form, Geometry, Scale, Surface};
use crate::field::Plane;
use crate::stroke::fit::centroid;
use crate::stroke::polyline;
use crate::texture::{AtEdge, Texture};

/// A plane recedes if its far corner looks this many times smaller than its near one.
const RECEDING: f64 = 1.12;
/// On a plane, lines within this sine of one of its sides mean to run along that.
const MEANT: f64 = 0.35;

struct Perspective {
    plane: Plane,
    /// How the strokes lie on flat paper. `None` if they stand on the plane, as grass does.
    way: Option<Vec2>,
    /// How they lie then.
    upright: Vec2,
}

impl Geometry for Perspective {
    fn axes(&self, point: Point) -> [Vec2; 2] {
        let carried = |way: Vec2| {
            [way, way.turn_90()].map(|it| polyline::unit(self.plane.carried(it, point)))
        };
        self.way.map_or([self.upright, self.upright.turn_90()], carried)
    }

    fn scale(&self, point: Point) -> Scale {
        let way = self.way.unwrap_or(Vec2::new(1.0, 0.0));
        let [along, across] = [way, way.turn_90()].map(|it| self.plane.carried(it, point));
        let (size, nearness) = (along.length().max(1e-9), self.plane.nearness(point).max(0.0));
        match self.way {
            Some(_) => Scale { size, spacing: along.cross(across).abs() / size },
            None => Scale { size: nearness, spacing: nearness },
        }
    }

    fn tone(&self, point: Point) -> f64 {
        f64::from(self.plane.nearness(point) > 0.0)
    }

    fn plane(&self) -> Option<&Plane> {
        Some(&self.plane)
    }
}

/// If the strokes were drawn on the plane with these `corners`, and along its sides. Hatches must also
/// converge with those, unless the artist has made it `their_own`.
pub(super) fn implied(
    corners: [Point; 4],
    clues: &Clues<'_>,
    is_their_own: bool,
) -> Option<Surface> {
    let (surface, agrees) = drawn_on(corners, clues)?;
    let aim = clues.aim(|point| surface.axes(point)[0]);
    let converges = clues.flat_aim() > FANNED / 3.0 && aim < EXPLAINED * clues.flat_aim();
    (agrees && (is_their_own || converges || !surface.texture.has_length())).then_some(surface)
}

/// Kept tiles recede with a wall that stands upright.
pub(super) fn implied_by_look(corners: [Point; 4], clues: &Clues<'_>) -> Option<Surface> {
    let uprights =
        polyline::sides(&corners).filter(|it| polyline::unit(it.p1 - it.p0).x.abs() < AGREEING);
    let is_wall = clues.texture.at_edge == AtEdge::Cut && uprights.count() == 2 && recedes(corners);
    is_wall.then(|| asked(corners, clues))?
}

/// Strokes from elsewhere have their own size in its middle.
pub(super) fn asked(corners: [Point; 4], clues: &Clues<'_>) -> Option<Surface> {
    let anew = || {
        Some(charted(
            Plane::through(corners).ok()?.anchored_at(centroid(corners))?,
            clues.texture.clone(),
        ))
    };
    drawn_on(corners, clues).map(|it| it.0).or_else(anew)
}

pub(super) fn recedes(corners: [Point; 4]) -> bool {
    Plane::through(corners).is_ok_and(|plane| {
        let nearness = corners.map(|corner| plane.nearness(corner));
        nearness.iter().any(|near| nearness.iter().any(|far| *near > RECEDING * far))
    })
}

/// If the latest patch lies on the plane: its surface, and whether its lines or rows run along the sides.
fn drawn_on(corners: [Point; 4], clues: &Clues<'_>) -> Option<(Surface, bool)> {
    let patch = clues.patches.first().filter(|it| polyline::encloses(&corners, it.centre))?;
    let plane = Plane::through(corners).ok()?.anchored_at(patch.centre)?;
    let flat = clues.texture.mapped_from(patch, |point| plane.flat(point).unwrap_or(point));
    if flat.has_length() && !stands(&flat) {
        let way = axis_near(flat.way, MEANT).unwrap_or(flat.way);
        let geometry = Perspective { plane, way: Some(way), upright: way };
        let agrees =
            axis_near(flat.way, AGREEING).is_some() && (flat.follows_lanes() || flat.is_in_rows());
        return Some((Surface::new(Form::Perspective, Box::new(geometry), clues), agrees));
    }
    let Some(rows) = &flat.rows else {
        return Some((charted(plane, clues.texture.clone()), false));
    };
    Some(match axis_near(polyline::unit(rows.step()), 2.0 * AGREEING) {
        Some(axis) => {
            let are_courses = flat.at_edge == AtEdge::Cut || flat.is_in_rows();
            (charted(plane, flat.with_rows_along(axis)), are_courses)
        }
        None => (charted(plane, flat), false),
    })
}

/// Whether its motifs stand on a plane, as tufts and blades do. Lines and rows lie in it.
fn stands(texture: &Texture) -> bool {
    let lies_down = texture.has_length() && texture.way.x.abs() > MEANT;
    !(texture.rows.is_some() || texture.follows_lanes() || lies_down)
}

fn charted(plane: Plane, texture: Texture) -> Surface {
    let way = (!stands(&texture)).then_some(texture.way);
    Surface::charted(Box::new(Perspective { plane, way, upright: texture.way }), texture)
}

/// The axis of flat paper that is within some `sine` of a unit vector.
fn axis_near(way: Vec2, sine: f64) -> Option<Vec2> {
    let axes = [Vec2::new(way.x.signum(), 0.0), Vec2::new(0.0, way.y.signum())];
    axes.into_iter().find(|axis| axis.cross(way).abs() < sine)
}
