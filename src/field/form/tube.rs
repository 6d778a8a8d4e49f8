//! Whether strokes go around a shape, or along it.

use super::along::{Along, lengthwise};
use super::around::Around;
use super::clues::LOOSE;
use super::spine::{self, slenderness};
use super::{Clues, Form, Ground, Surface};
use crate::raster::Region;
use crate::stroke::fit::{deviation, mean};
use crate::stroke::{Shape, polyline};

/// Arcs around a shape cross at least this share of it.
const CROSSING: f64 = 0.45;
/// A shape is plainly a tube if it is this many times as long as it is wide, and no tube if under this.
const TUBES: [f64; 2] = [1.3, 0.8];
/// Any bowed line suits a shape that is not plainly a tube. There they must miss straight ones by this sine.
const ROUND: f64 = 0.22;
/// Asked for a form, the artist's strokes say which way the shape lies, if that makes it this share as
/// slender as it can be.
const RIVAL: f64 = 0.75;
/// Straight strokes that lie along an outlined shape to within this sine mean to follow it, if it is this
/// many times as long as it is wide, and its spine turns by this deviation, in radians.
const FOLLOWING: f64 = 0.13;
const SLENDER: f64 = 2.2;
const BENT: f64 = 0.12;
/// That tube must be this share of the shape. The ground around a house is no lock of hair.
const WHOLE: f64 = 0.7;

/// The form that the strokes on some `ground` speak for.
pub(super) fn implied(clues: &Clues<'_>, ground: Ground<'_>) -> Option<Surface> {
    let shape = ground.region().filter(|_| clues.has_lines() && !clues.texture.are_tiles())?;
    let are_round = clues.flat_misfit() > ROUND;
    let is_crossed = |it: &Around| {
        clues.are_explained_by(it)
            && mean(clues.lines().map(Shape::length)) > CROSSING * it.width
            && it.slenderness > if are_round { TUBES[1] } else { TUBES[0] }
    };
    let around = (clues.flat_misfit() > LOOSE).then(|| Around::of(clues, shape)).filter(is_crossed);
    let free = Along::from(clues, shape);
    let spine = || spine::through(clues.centre(), &free, shape);
    let is_explained =
        clues.are_explained_by(&free) && (are_round || slenderness(&spine()) > TUBES[0]);
    let is_along =
        is_explained || (!matches!(ground, Ground::Area(_)) && is_followed(&free, clues, shape));
    // Strands along a lock are arcs across it too, if it is taken for a very short tube.
    if let Some(around) =
        around.filter(|it| !is_along || it.slenderness > TUBES[0].max(slenderness(&spine())))
    {
        return Some(Surface::new(Form::Around, Box::new(around), clues));
    }
    let along = if is_explained {
        Along::of(shape, &clues.pieces_in(shape).collect::<Vec<_>>(), true)
    } else {
        free
    };
    is_along.then(|| Surface::new(Form::Along, Box::new(along), clues))
}

/// Kept arcs that spanned a shape wrap a tube.
pub(super) fn implied_by_look(clues: &Clues<'_>, shape: &Region) -> Option<Surface> {
    let are_arcs = clues.texture.anchoring.is_some() && clues.bulge().length() > 2.0 * LOOSE;
    let around = are_arcs
        .then(|| Around::lengthwise(clues, shape))
        .filter(|it| it.slenderness > TUBES[0])?;
    Some(Surface::new(Form::Around, Box::new(around), clues))
}

pub(super) fn around(clues: &Clues<'_>, shape: &Region) -> Surface {
    let (own, usual) = (Around::of(clues, shape), Around::lengthwise(clues, shape));
    let is_own = own.slenderness > RIVAL * usual.slenderness && clues.are_explained_by(&own);
    Surface::asked(Form::Around, Box::new(if is_own { own } else { usual }), clues)
}

pub(super) fn along(clues: &Clues<'_>, shape: &Region) -> Surface {
    let (own, start) = (Along::from(clues, shape), lengthwise(shape));
    let usual = Along::of(shape, &[start], false);
    let [ours, theirs] =
        [&own, &usual].map(|it| slenderness(&spine::through(start.midpoint(), it, shape)));
    Surface::asked(Form::Along, Box::new(if ours > RIVAL * theirs { own } else { usual }), clues)
}

fn is_followed(along: &Along, clues: &Clues<'_>, shape: &Region) -> bool {
    let is_slender_and_bent = || {
        let spine = spine::through(clues.centre(), along, shape);
        let turns =
            spine.iter().map(|it| polyline::angle_between(spine[spine.len() / 2].ahead, it.ahead));
        let covered: f64 = spine
            .windows(2)
            .map(|it| it[0].middle.distance(it[1].middle) * 2.0 * it[0].half_width)
            .sum();
        slenderness(&spine) > SLENDER && deviation(turns) > BENT && covered > WHOLE * shape.area()
    };
    clues.misfit(along) < FOLLOWING.min(2.0 * clues.flat_misfit() + FOLLOWING / 2.0)
        && is_slender_and_bent()
}
