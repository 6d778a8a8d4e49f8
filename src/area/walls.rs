//! Which of the recorded strokes are outlines to a texture.

use kurbo::{Line, Point, Rect};

use crate::history::{Mark, View};
use crate::scene::{LONG, OutlineSet, Scene, is_hatch, is_shading};
use crate::stroke::polyline;
use crate::texture::{MOST_MOTIFS, Texture};

/// A texture's outline is this many times longer than its strokes and its spacing. But a piece of
/// an outline need not be longer than this many spacings, however long the hatches are.
const LONGER: f64 = 1.5;
const PIECE: f64 = 8.0;
/// A shorter piece goes on from another if it begins within this share of its length of that, and
/// the cosine between them is over this.
const TOUCHING: f64 = 0.3;
const ONWARD: f64 = 0.7;
/// Two lines end in one corner if they come within this share of the shorter.
const CORNER: f64 = 0.2;
/// The edges of one figure are drawn within so many strokes of each other.
const FIGURE: usize = 10;
/// A kept texture's own strokes are sought among so many of the latest, which bounds the cost.
const FURTHEST_BACK: usize = 4096;

/// Those around `centre` that the artist may be drawing against: longer, and not its kin.
pub(crate) fn near<'a>(texture: &Texture, centre: Point, scene: &Scene<'a>) -> OutlineSet<'a> {
    let Texture { size, spacing, .. } = *texture;
    let shortest = (LONGER * size).clamp(LONGER * spacing, PIECE * spacing);
    let is_outline = |mark: &Mark| {
        let own = mark.shape.length();
        // An edge may look like the hatches beside it. The courses of a wall are parallel too.
        joins_corners(mark, texture, scene.history)
            || own > shortest
                && if texture.is_hatching() {
                    !(mark.is_accepted()
                        || texture.has_drawn(mark)
                        || is_shading(mark, scene.history))
                        && (own > LONG * size || !is_hatch(mark, 4, scene.history))
                } else {
                    !texture.is_kin(mark)
                        && (own > LONG * size || !is_hatch(mark, 3, scene.history))
                }
    };
    without_construction(OutlineSet::near(scene, centre, size, spacing, is_outline), texture, scene)
}

/// All in an `area` that a tap or a sweep keeps within. Three lines side by side may be a window.
pub(crate) fn within<'a>(texture: &Texture, area: Rect, scene: &Scene<'a>) -> OutlineSet<'a> {
    let (size, spacing) = (texture.size.max(texture.spacing), texture.spacing);
    // With no clock, a long edge that lies the way of the hatches would pass for a copy.
    // A few strokes in another place may show how it changes.
    let samples = texture.samples(scene.history);
    let is_own = |mark: &Mark| {
        samples.contains(&mark.id)
            || if texture.is_hatching() {
                texture.has_drawn(mark)
            } else {
                texture.is_copied_in(mark)
            }
    };
    let has_courses = texture.anchoring.is_some() && !texture.is_hatching();
    let is_outline = |mark: &Mark| {
        let own = mark.shape.length();
        let is_edge = (own > size.min(PIECE * spacing) || is_piece(mark, scene.history))
            && !is_own(mark)
            && (own > LONG * size || !is_hatch(mark, 4, scene.history))
            && (has_courses || !is_shading(mark, scene.history));
        is_edge || joins_corners(mark, texture, scene.history)
    };
    without_construction(OutlineSet::within(scene, area, size, spacing, is_outline), texture, scene)
}

fn without_construction<'a>(
    mut all: OutlineSet<'a>,
    texture: &Texture,
    scene: &Scene<'a>,
) -> OutlineSet<'a> {
    if !texture.is_hatching() {
        return all;
    }
    if texture.ids().len() > 0 {
        let hatches = texture.trail.iter().rev().take(MOST_MOTIFS);
        let hatches = hatches.map(|shape| Line::new(shape.ends()[0], shape.ends()[1]));
        all.pass_over(hatches, texture.spacing, scene.history);
    } else {
        // A kept texture has no place, but the strokes that it was kept from may be on this layer.
        let own = scene.history.drawn().take(FURTHEST_BACK).filter(|it| texture.has_drawn(it));
        all.pass_over(own.flat_map(Mark::lines).take(MOST_MOTIFS), texture.spacing, scene.history);
    }
    all
}

/// Whether a stroke makes a corner at each end with lines that were drawn with it. It then closes their
/// shape, as a cuff does a sleeve, however short it is or like the hatches.
fn joins_corners(mark: &Mark, texture: &Texture, history: View<'_>) -> bool {
    let (own, length) = (&mark.shape, mark.shape.length());
    let reach = (CORNER * length).min(texture.spacing / 2.0) + 2.0 * f64::from(mark.stroke.size);
    let is_hatched = || is_shading(mark, history);
    let makes_corner = |end: Point, mark: &Mark| {
        let other = &mark.shape;
        if !other.ends().iter().any(|it| it.distance(end) < reach) {
            return false;
        }
        // Tiles join one another too, and so do the strokes of close or dashed hatching.
        let is_other = other.length() > LONGER * length.max(texture.size)
            || (texture.has_length()
                && length > texture.size / 2.0
                && other.middle().distance(own.middle())
                    > (4.0 * reach).max(CORNER * length / 2.0)
                && polyline::unit(other.middle() - end).dot(polyline::unit(end - own.middle()))
                    < ONWARD);
        // Crossed layers of hatches end on the same outline.
        is_other && !(is_shading(mark, history) && is_hatched())
    };
    let meets = |end| history.around(mark.id, FIGURE).iter().any(|other| makes_corner(end, other));
    !mark.is_accepted() && length > reach && own.ends().into_iter().all(meets)
}

/// Whether a stroke and one that was drawn next to it are two pieces of a sketchy line.
fn is_piece(mark: &Mark, history: View<'_>) -> bool {
    let (own, reach) = (polyline::unit(mark.shape.chord()), TOUCHING * mark.shape.length());
    let goes_on = |other: &Mark| {
        let step = other.shape.centre() - mark.shape.centre();
        own.dot(polyline::unit(step)).abs() > ONWARD
            && own.dot(polyline::unit(other.shape.chord())).abs() > ONWARD
            && mark
                .shape
                .ends()
                .iter()
                .any(|&end| polyline::distance(&other.shape.points, end) < reach)
    };
    history.around(mark.id, 1).iter().any(goes_on)
}
