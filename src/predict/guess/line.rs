//! A line that a texture runs beside, as grass does along a bank: the paper's shared context.

use kurbo::{Affine, Point, Vec2};

use super::Situation;
use crate::predict::context::Track;
use crate::predict::lay::Placement;
use crate::stroke::fit::{deviation, mean};
use crate::stroke::{Shape, polyline};

/// How many of the latest motifs say whether they follow a line; and how many after a long accept.
const WITNESSES: usize = 20;
const MOST_WITNESSES: usize = 48;
/// How far a line is traced from the hand.
const STEPS_BEHIND: usize = 40;
const STEPS_AHEAD: usize = 240;
/// A line is near within this many of the motifs' sizes, plus this many spacings.
const NEAR_SIZES: f64 = 1.5;
const NEAR_SPACINGS: f64 = 2.5;
/// For each step along it, they may drift this far aside; and their band may be this broad for its
/// length.
const DRIFT: f64 = 0.3;
const BREADTH: f64 = 0.7;
/// How much further than usual a guess goes when it has a line to follow.
pub(super) const CONFIDENCE: f64 = 1.3;

pub(super) struct FollowedLine {
    track: Track,
    /// Where on the track the latest motif is, and how far to its side the motifs lie.
    start: f64,
    aside: f64,
    /// How far the motifs' centres go to either side of that.
    pub(super) half_breadth: f64,
    /// The track's heading under the witnesses, if the strokes turn with it.
    heading: Option<f64>,
}

impl FollowedLine {
    /// The line near the hand that the latest motifs have kept their distance from, if any.
    pub(super) fn find(situation: &Situation<'_>) -> Option<Self> {
        let Situation { texture, outlines, .. } = *situation;
        let shapes = &texture.trail[texture
            .trail
            .len()
            .saturating_sub(texture.accepted.clamp(WITNESSES, MOST_WITNESSES))..];
        let centres: Vec<_> = shapes.iter().map(Shape::centre).collect();
        let (first, last) = (centres[0], centres[centres.len() - 1]);
        let edge =
            outlines.nearest(last, NEAR_SIZES * texture.size + NEAR_SPACINGS * texture.spacing)?;
        let heading = edge.direction() * edge.direction().dot(last - first).signum();
        let step = texture.spacing.max(0.3 * texture.size);
        let track =
            Track::trace(outlines, edge.nearest(last), heading, step, [STEPS_BEHIND, STEPS_AHEAD])?;

        let start = track.locate(last);
        let places: Vec<_> =
            centres.iter().map(|&centre| track.locate_near(centre, start)).collect();
        let locals: Vec<_> = centres
            .iter()
            .zip(&places)
            .map(|(&centre, &place)| track.frame(place).inverse() * centre)
            .collect();
        let half = centres.len() / 2;
        let shift = |values: &[f64]| {
            mean(values[half..].iter().copied()) - mean(values[..half].iter().copied())
        };
        let asides: Vec<_> = locals.iter().map(|local| local.y).collect();
        let keeps_to_it = shift(&asides).abs() < DRIFT * shift(&places)
            && deviation(asides.iter().copied()) < BREADTH * deviation(places.iter().copied())
            && locals[half..].iter().all(|local| local.x.abs() < 2.0 * step);
        if !keeps_to_it || (!track.is_closed && track.length() - start < 2.0 * step) {
            return None;
        }

        // Equation 18: the strokes turn with the line if their angle to it is the steadier. Where
        // the line has been too straight to tell, those that lie along it turn.
        let headings: Vec<_> = places
            .iter()
            .map(|&place| track.heading(start).cross(track.heading(place)).asin())
            .collect();
        let tilts = || shapes.iter().map(|shape| texture.tilt(shape));
        let (global, local) = (
            deviation(tilts()),
            deviation(tilts().zip(&headings).map(|(tilt, heading)| tilt - heading)),
        );
        let is_plain = (global - local).abs() > 0.25 * global.max(local);
        let turns = if is_plain {
            local < global
        } else {
            texture.way.dot(track.heading(start)).abs() > 0.6
        };
        let heading = turns.then(|| track.heading(start).atan2() + mean(headings));
        let half_breadth = 3_f64.sqrt() * deviation(asides.iter().copied());
        Some(Self { start, aside: mean(asides), half_breadth, heading, track })
    }

    /// The way on, at the hand.
    pub(super) fn way(&self) -> Vec2 {
        self.track.heading(self.start)
    }

    /// The middle of the band of motifs, abreast of the hand.
    pub(super) fn middle(&self) -> Point {
        self.track.frame(self.start) * Point::new(0.0, self.aside)
    }

    /// Moves a placement from beside the straight line through `origin` along `way` to beside the
    /// middle of the band. `None` past the line's end, or once round.
    pub(super) fn bend<'t>(
        &self,
        placement: Placement<'t>,
        origin: Point,
        way: Vec2,
    ) -> Option<Placement<'t>> {
        let way = polyline::unit(way);
        let (ahead, aside) =
            (way.dot(placement.place - origin), way.cross(placement.place - origin));
        let place = self.start + ahead;
        let left = self.track.length() - if self.track.is_closed { 0.0 } else { self.start };
        let straight = Affine::translate(-placement.place.to_vec2()).then_rotate(-way.atan2());
        let to_canvas =
            self.track.frame(place) * straight.then_translate(Vec2::new(0.0, self.aside + aside));
        let turn = self.heading.map_or(0.0, |heading| self.track.heading(place).atan2() - heading);
        (ahead < left).then(|| placement.carried(to_canvas, turn))
    }
}
