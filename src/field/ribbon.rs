//! The chart beside an outline that strokes follow, as leaves do a branch or grass a bank: the local
//! frame of Xing's section 6.2.

use kurbo::{Affine, Point, Vec2};

use super::Frame;
use crate::scene::{Outlines, Track};
use crate::stroke::fit::{deviation, mean};
use crate::stroke::{Shape, polyline};
use crate::texture::{LATEST, MOST_MOTIFS, Texture};

/// A loose texture's line is within this many of its motifs' sizes, plus this many spacings.
const NEAR_SIZES: f64 = 1.5;
const NEAR_SPACINGS: f64 = 2.5;
/// For each step along it, they may drift this far aside; and their band may be this broad for its
/// length.
const DRIFT: f64 = 0.3;
const BREADTH: f64 = 0.7;

/// An outline, and where some points lie beside it.
#[derive(Debug)]
pub(crate) struct Ribbon {
    pub(crate) track: Track,
    /// How far along the track each point is.
    pub(crate) places: Vec<f64>,
    /// From there, along the track and to its right. A point that is not abreast lies past its end.
    pub(crate) offsets: Vec<Vec2>,
}

impl Ribbon {
    /// Traces the outline that is within `reach` of the last of the `points`, the way that the hand
    /// is `heading` there.
    pub(crate) fn beside(
        points: &[Point],
        heading: Vec2,
        [reach, step]: [f64; 2],
        outlines: Outlines<'_>,
    ) -> Option<Self> {
        let last = *points.last()?;
        let edge = outlines.nearest(last, reach)?;
        let heading = edge.direction() * edge.direction().dot(heading).signum();
        let extent = polyline::bounds(points.iter().copied()).size().to_vec2().length();
        let behind = ((2.0 * extent + reach) / step) as usize;
        let track = Track::trace(outlines, edge.nearest(last), heading, step, behind)?;
        let places = track.places(points.iter().copied());
        let offset = |(&point, &place): (&Point, &f64)| track.frame(place).inverse() * point;
        let offsets = points.iter().zip(&places).map(offset).map(Point::to_vec2).collect();
        Some(Self { track, places, offsets })
    }
}

/// The part of a ribbon that a loose texture keeps to.
pub(crate) struct Band {
    track: Track,
    /// Where on the track the latest motif is, and how far to its side the motifs lie.
    start: f64,
    aside: f64,
    /// How far the motifs' centres go to either side of that.
    pub(crate) half_breadth: f64,
    /// The track's heading under the latest motifs, if the strokes turn with it.
    heading: Option<f64>,
}

impl Band {
    /// Beside the line near the hand that the latest motifs have kept their distance from, if any.
    pub(crate) fn of(texture: &Texture, outlines: Outlines<'_>) -> Option<Self> {
        let count = texture.accepted.clamp(2 * LATEST, MOST_MOTIFS).min(texture.trail.len());
        let shapes = &texture.trail[texture.trail.len() - count..];
        let centres: Vec<_> = shapes.iter().map(Shape::centre).collect();
        let reach = NEAR_SIZES * texture.size + NEAR_SPACINGS * texture.spacing;
        let step = texture.spacing.max(0.3 * texture.size);
        let Ribbon { track, places, offsets } =
            Ribbon::beside(&centres, centres[count - 1] - centres[0], [reach, step], outlines)?;

        let (start, half) = (places[count - 1], count / 2);
        let shift = |values: &[f64]| {
            mean(values[half..].iter().copied()) - mean(values[..half].iter().copied())
        };
        let asides: Vec<_> = offsets.iter().map(|offset| offset.y).collect();
        let breadth = deviation(asides.iter().copied());
        let keeps_to_it = shift(&asides).abs() < DRIFT * shift(&places)
            && breadth < BREADTH * deviation(places.iter().copied())
            && offsets[half..].iter().all(|offset| offset.x.abs() < 2.0 * step);
        if !keeps_to_it || (!track.is_closed && track.length() - start < 2.0 * step) {
            return None;
        }

        // Equation 18: the strokes turn with the line if their angle to it is the steadier. Where
        // the line has been too straight to tell, those that lie along it turn.
        let way = track.heading(start);
        let headings = || places.iter().map(|&place| way.cross(track.heading(place)).asin());
        let tilts = || shapes.iter().map(|shape| texture.tilt(shape));
        let global = deviation(tilts());
        let local = deviation(tilts().zip(headings()).map(|(tilt, heading)| tilt - heading));
        let is_plain = (global - local).abs() > 0.25 * global.max(local);
        let turns = if is_plain { local < global } else { texture.way.dot(way).abs() > 0.6 };
        let heading = turns.then(|| way.atan2() + mean(headings()));
        Some(Self {
            start,
            aside: mean(asides),
            half_breadth: 3_f64.sqrt() * breadth,
            heading,
            track,
        })
    }

    /// The way on, at the hand.
    pub(crate) fn way(&self) -> Vec2 {
        self.track.heading(self.start)
    }

    /// Its middle, abreast of the hand.
    pub(crate) fn middle(&self) -> Point {
        self.track.frame(self.start) * Point::new(0.0, self.aside)
    }

    /// The frame at a `site` of the plane, in which the band runs straight through `origin` along
    /// `way`. `None` past the line's end, or once round.
    pub(crate) fn frame(&self, site: Point, origin: Point, way: Vec2) -> Option<Frame> {
        let straight = Affine::translate(-origin.to_vec2()).then_rotate(-way.atan2());
        let ahead = (straight * site).x;
        let place = self.start + ahead;
        let left = self.track.length() - if self.track.is_closed { 0.0 } else { self.start };
        let map = self.track.frame(place) * straight.then_translate(Vec2::new(-ahead, self.aside));
        let turn = self.heading.map_or(0.0, |heading| self.track.heading(place).atan2() - heading);
        (ahead < left).then_some(Frame { map, turn })
    }
}
