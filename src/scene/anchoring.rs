//! Hatches that end on outlines, and go on doing so: the constraint term of equation 14.

use kurbo::{Affine, Line, Point, Vec2};

use super::outlines::Outlines;
use crate::noise;
use crate::stroke::fit::{deviation, mean};
use crate::stroke::{Shape, polyline};

/// An end is on an outline within this share of the length, plus as much again at most of the
/// share below of the spacing.
const AIM_LENGTH: f64 = 0.13;
const AIM_SPACING: f64 = 0.5;
/// The share of the hatches that must end on an outline for the rest to.
const QUORUM: f64 = 0.65;
/// From one hatch to the next, an end may move by this share of the length and this many spacings.
const LEAP_LENGTH: f64 = 0.4;
const LEAP_SPACING: f64 = 1.5;

/// Lines run on past a corner by up to this many spacings.
const CORNER: f64 = 3.0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Anchoring {
    /// For each end that is on an outline, how far past it the artist goes, in pixels.
    overshoots: [Option<f64>; 2],
    /// The deviation of that.
    scatter: f64,
    /// Outlines this close together are one that was gone over.
    blur: f64,
    spacing: f64,
}

/// A hatch with its ends put on the outlines.
pub(crate) struct Anchored {
    /// Takes the hatch there.
    pub(crate) map: Affine,
    /// Whether each end that should have found an outline did.
    pub(crate) is_whole: bool,
}

/// How near to an outline an end must come to be on it.
fn aim(length: f64, spacing: f64) -> f64 {
    AIM_LENGTH * length + (AIM_SPACING * spacing).min(AIM_LENGTH * length)
}

/// Unit vectors out through the start and the end.
fn outwards(shape: &Shape) -> [Vec2; 2] {
    let along = polyline::unit(shape.chord());
    [-along, along]
}

impl Anchoring {
    /// How these aligned shapes meet the outlines, if either end does.
    pub(crate) fn fit(shapes: &[&Shape], spacing: f64, outlines: Outlines<'_>) -> Option<Self> {
        if shapes.iter().any(|shape| !shape.is_line()) {
            return None;
        }
        let length = mean(shapes.iter().map(|shape| shape.length()));
        let aim = aim(length, spacing);
        let blur = aim / 2.0;
        let overshoot = |end: usize| {
            let met = shapes.iter().filter_map(|shape| {
                outlines.meet(shape.ends()[end], outwards(shape)[end], [aim, aim], blur)
            });
            let met: Vec<_> = met.collect();
            let (short, scatter) = (mean(met.iter().copied()), deviation(met.iter().copied()));
            // A miss that is small against the scatter was no habit, but chance.
            let habit = short * short / (short * short + scatter * scatter).max(f64::MIN_POSITIVE);
            (met.len() as f64 >= QUORUM * shapes.len() as f64).then_some((-short * habit, scatter))
        };
        let ends = [0, 1].map(overshoot);
        let overshoots = ends.map(|end| end.map(|it| it.0));
        let scatter = mean(ends.iter().flatten().map(|it| it.1)).min(spacing);
        overshoots.iter().any(Option::is_some).then_some(Self {
            overshoots,
            scatter,
            blur,
            spacing,
        })
    }

    /// With both ends on outlines, for hatches of this length.
    pub(crate) fn double(length: f64, spacing: f64) -> Self {
        Self { overshoots: [Some(0.0); 2], scatter: 0.0, blur: aim(length, spacing) / 2.0, spacing }
    }

    pub(crate) fn is_double(&self) -> bool {
        self.overshoots.iter().all(Option::is_some)
    }

    /// Puts the ends of `shape` on the outlines, looking for them abreast of the points `expected`.
    /// With one end free the hatch slides; with none it stretches. Fails if no room is left.
    pub(crate) fn place(
        &self,
        shape: &Shape,
        expected: [Point; 2],
        outlines: Outlines<'_>,
    ) -> Option<Anchored> {
        let (ends, along) = (shape.ends(), polyline::unit(shape.chord()));
        // Distances along the hatch's own line, from its start.
        let mut at = expected.map(|point| along.dot(point - ends[0]));
        let length = (at[1] - at[0]).max(0.0);
        let leap = LEAP_LENGTH * length + LEAP_SPACING * self.spacing.min(length);
        let mut is_whole = true;
        for (end, sign) in [(0, -1.0), (1, 1.0)] {
            let Some(overshoot) = self.overshoots[end] else { continue };
            let from = ends[0] + along * (at[end] - sign * overshoot);
            // Not past the middle, where the other end's outline would be found.
            let inwards =
                leap.min(if self.is_double() { length / 2.0 - overshoot } else { length }).max(0.0);
            match outlines.meet(from, along * sign, [inwards, leap], self.blur.min(length / 4.0)) {
                Some(ahead) => at[end] += sign * ahead,
                None => is_whole = false,
            }
        }
        let own = shape.chord().length();
        let [start, end] = match self.overshoots {
            [Some(_), None] => [at[0], at[0] + own],
            [None, Some(_)] => [at[1] - own, at[1]],
            _ => at,
        };
        (end - start > 0.02 * own).then(|| Anchored { map: stretch(shape, start, end), is_whole })
    }

    /// A line with each end moved to the nearest outline, if both have one within `reach`.
    pub(crate) fn snap(&self, line: Line, reach: f64, outlines: Outlines<'_>) -> Option<Line> {
        let (along, inwards) = (polyline::unit(line.p1 - line.p0), reach.min(line.length() / 2.0));
        let end = |point: Point, ahead: Vec2| {
            let blur = self.blur.min(self.spacing);
            let met = point + ahead * outlines.meet(point, ahead, [inwards, reach], blur)?;
            // At a corner, that may be a line which runs on past it.
            let inner = met - ahead * blur;
            let sooner =
                outlines.meet(inner, ahead, [(CORNER * self.spacing).min(inwards), 0.0], 0.0);
            Some(sooner.map_or(met, |back| inner + ahead * back))
        };
        Some(Line::new(end(line.p0, -along)?, end(line.p1, along)?))
    }

    /// How far past its outlines a hatch of some `length` goes, with a `share` of the hand's misses.
    pub(crate) fn overshoots(&self, seed: u64, share: f64, length: f64) -> [f64; 2] {
        [0, 1].map(|end| {
            let miss = self.scatter * noise::signed(seed, 11 + end as u64);
            (share * (self.overshoots[end].unwrap_or(0.0) + miss))
                .clamp(-length / 4.0, length / 4.0)
        })
    }

    /// The ends of a hatch through `point` that runs to the first outline each way, within `reach`.
    pub(crate) fn between(
        &self,
        point: Point,
        along: Vec2,
        reach: f64,
        outlines: Outlines<'_>,
    ) -> Option<[Point; 2]> {
        let end = |overshoot: Option<f64>, ahead: Vec2| {
            let far = outlines.meet(point, ahead, [0.0, reach], self.blur)?;
            Some(point + ahead * (far + overshoot?))
        };
        Some([end(self.overshoots[0], -along)?, end(self.overshoots[1], along)?])
    }
}

/// Maps a hatch's ends to these distances from its start, along its own line.
fn stretch(shape: &Shape, start: f64, end: f64) -> Affine {
    let (from, along) = (shape.ends()[0], polyline::unit(shape.chord()));
    shape.laid_between([from + along * start, from + along * end])
}
