//! Goes on over the form that the artist's strokes show: around a limb, along a wall, or about a focus.

use std::sync::Arc;

use kurbo::Point;

use super::situation::Situation;
use crate::area::{around_marks, walls};
use crate::field::{Form, Ground, Readings, Surface};
use crate::lay::{Ghost, fill_from_hand, keep_near};
use crate::predict::{Guess, MOST_SHOWN, Support};
use crate::raster::Region;
use crate::scene::Scene;
use crate::stroke::fit::{mean, median};
use crate::stroke::{Shape, polyline};
use crate::texture::{AtEdge, LATEST, Texture};

/// The fewest strokes that show a form unasked.
const FEWEST: usize = 5;
/// A rival keeps to the form if the sine between them is under this on average.
const KEEPING: f64 = 0.05;
/// A line comes from an outline, or from the page's edge, that is within this share of its length.
const REACHING: f64 = 0.12;
/// An open-ended guess is chosen from among this many times as many of the nearest places.
const CHOICE: f64 = 6.0;

/// `None` if there is no form, or a `rival` keeps to it.
pub(super) fn go_on(latest: &Texture, rival: &Guess, scene: &Scene<'_>) -> Option<Guess> {
    let (history, last) = (scene.history, scene.history.marks().next_back()?);
    // Accepted strokes say nothing new of the form, and would only blur it.
    let drawn = last.is_accepted().then(|| Texture::going_on(history.drawn().next()?, history));
    let texture = drawn.as_ref().map_or(Some(latest), Option::as_ref)?;
    let hinted = Readings::new(texture, Ground::Open, None, scene);
    let count = hinted.patches().iter().map(|patch| patch.marks.len()).sum::<usize>();
    let is_copy = || {
        hinted
            .patches()
            .iter()
            .flat_map(|it| &it.marks)
            .any(|it| it.stroke.began.total_cmp(&last.stroke.began).is_eq())
    };
    if count < FEWEST || !hinted.may_have_form() || !is_copy() {
        return None;
    }
    let is_asked = last.is_accepted() || hinted.patches().len() > 1;
    Situation::of(texture.clone(), scene, |situation| {
        let mut outlines = walls::near(situation.texture, texture.last().centre(), scene);
        outlines
            .leave_out(hinted.patches().iter().skip(1).flat_map(|it| &it.marks).map(|it| it.id));
        let situation = &Situation { outlines: outlines.all(), ..*situation };
        let shape = around_marks(situation.texture, situation.outlines, scene);
        let surface = Readings::new(situation.texture, Ground::within(shape.as_ref()), None, scene)
            .likeliest();
        let surface = Arc::new(surface.filter(|it| it.form != Form::Blend)?);
        if !(is_asked || rival.ghosts.is_empty() || surface.texture.are_tiles())
            && keeps_to(rival, &surface)
        {
            return None;
        }
        let spans = surface.texture.span.is_infinite() || surface.texture.at_edge == AtEdge::Cut;
        let is_whole = if surface.focus().is_some() { is_asked } else { shape.is_some() && spans };
        let mut region = shape.unwrap_or_else(|| Region::whole(scene.canvas, texture.spacing));
        if let Some((point, radius)) =
            surface.focus().and_then(|it| Some((it, outer_radius(it, situation)?)))
        {
            region.retain(|own| own.distance(point) < radius);
        }
        let (field, most) = (&mut None, if is_whole { MOST_SHOWN } else { situation.count(true) });
        let setting = situation.setting.on(Some(&surface), field);
        if surface.focus().is_none() {
            keep_near(
                &mut region,
                (CHOICE * (most + count) as f64).min(MOST_SHOWN as f64),
                &[setting],
            );
        }
        let mut ghosts = fill_from_hand(&region, Some(situation.outlines), &setting).ok()?;
        let (hand, trail) = (last.shape.centre(), &texture.trail);
        let onward = polyline::unit(hand - trail[trail.len().saturating_sub(FEWEST)].centre());
        let remoteness =
            |ghost: &Ghost| ghost.place.distance(hand) - onward.dot(ghost.place - hand) / 2.0;
        ghosts.sort_by_cached_key(|ghost| remoteness(ghost).to_bits());
        ghosts.truncate(most);
        let support = Support { strokes: count, is_neat: false, is_confirmed: true }.score();
        Some(Guess {
            form: surface.form,
            is_anchored: true,
            support,
            ..situation.guess(ghosts, LATEST)
        })
    })
}

fn keeps_to(rival: &Guess, surface: &Surface) -> bool {
    let pieces = |shape: Shape| polyline::segments(shape.points.into_iter().step_by(5));
    let sines = rival.ghosts.iter().flat_map(|ghost| pieces(ghost.shape())).map(|piece| {
        surface.axes(piece.midpoint())[0].cross(polyline::unit(piece.p1 - piece.p0)).abs()
    });
    mean(sines) < KEEPING
}

/// How far from their focus the artist's lines begin. `None` if that is at an edge.
fn outer_radius(focus: Point, situation: &Situation<'_>) -> Option<f64> {
    let Situation { texture, scene, outlines, .. } = *situation;
    let outer =
        |shape: &Shape| shape.ends().into_iter().max_by_key(|it| it.distance(focus).to_bits());
    let (ends, reach) = (texture.latest().iter().filter_map(outer), REACHING * texture.size);
    let is_free = |end: &Point| {
        scene.canvas.inset(-reach).contains(*end) && outlines.nearest(*end, reach).is_none()
    };
    (2 * ends.clone().filter(is_free).count() > texture.latest().len())
        .then(|| median(ends.map(|end| end.distance(focus))))
}
