//! How a hand follows a track (section 3.3), and how hard it presses on the way.
//!
//! The arm's minimum-jerk motion (equation 1) places control points at even steps of time. Each is
//! pushed along the normal by the squiggle, and a Catmull-Rom spline joins them. We measure all
//! this along the track, so that it serves curves too, and scale the squiggle down for small and
//! tightly bent shapes, which the paper's 5 px would spoil.

use kurbo::{Point, Vec2};

use super::line::Line;
use super::track::Span;
use crate::noise::{Perlin, mix, signed, smootherstep};
use crate::stroke::Color;
use crate::stroke::polyline::unit;

/// Millimetres, as all lengths here: the paper's 5 px at 100 ppi.
const SQUIGGLE: f64 = 1.27;
/// The size of shape from which the squiggle is whole.
const ARM_SWEEP: f64 = 190.0;
/// The paper's longest line. Beyond it, the time step shrinks with the length.
const LONGEST_STUDIED: f64 = 250.0;
/// The fingers' tremor, and the length of one swing.
const TREMOR: (f64, f64) = (0.028, 7.0);
/// The most that a line runs past its corner, and that a loop runs over its start.
const OVERSHOOT: f64 = 1.3;
const OVERLAP: f64 = 9.0;
/// A line is even up to the first length, and from the second has its whole taper and drift.
const LONG_LINE: (f64, f64) = (6.0, 35.0);
/// The pencil lands within the first length, and lifts off over the second.
const LANDING: f64 = 2.5;
const LIFTING: f64 = 11.0;
/// The lengths of one swing of the pressure, slow and quick, and of the width.
const DRIFT_SWINGS: [f64; 2] = [45.0, 12.0];
const WIDTH_NOISE: (f64, f64) = (0.045, 14.0);
/// The longest straight piece of a mark.
pub(super) const STEP: f64 = 3.0;

/// What the hand does alike on every line.
#[derive(Clone, Copy, Debug)]
pub(super) struct Hand {
    /// Pixels in a millimetre.
    pub(super) scale: f64,
    pub(super) wobble: f64,
    /// Of the pencil's line.
    pub(super) width: f64,
    pub(super) drift: f64,
}

/// What the pencil leaves between landing and lifting.
#[derive(Debug)]
pub(super) struct Mark {
    pub(super) touches: Vec<Touch>,
    pub(super) color: Color,
    pub(super) weight: f32,
    /// 1 or -1: which way round the graphite's strip lies.
    pub(super) side: f32,
}

/// One joint of a mark, in pixels.
#[derive(Clone, Copy, Debug)]
pub(super) struct Touch {
    pub(super) x: f32,
    pub(super) y: f32,
    pub(super) ahead_x: f32,
    pub(super) ahead_y: f32,
    /// The place in the graphite's strip.
    pub(super) along: f32,
    /// As shares of the usual.
    pub(super) width: f32,
    pub(super) pressure: f32,
}

/// The independent things that one seed decides.
#[derive(Clone, Copy)]
enum Whim {
    Squiggle,
    Tremor,
    Overshoot,
    Start,
    Pressure,
    Drift,
    Flutter,
    Width,
    Grain,
}

/// One line's departure from its track.
struct Gesture<'a> {
    hand: Hand,
    line: &'a Line<'a>,
    /// Distances along the track, and how far aside the hand is there.
    controls: Vec<(f64, f64)>,
    tremor: f64,
}

impl Hand {
    /// Draws the `spans` of a line, each with a share of its pressure.
    pub(super) fn draw(self, line: &Line<'_>, spans: &[(Span, f64)]) -> Vec<Mark> {
        let length = line.track.length();
        let whole = self.whole(line);
        let gesture = Gesture::new(self, line, &whole);
        if let [(span, pressure)] = spans
            && span.end - span.start >= length
        {
            return vec![gesture.mark(whole, *pressure)];
        }
        spans.iter().map(|(span, pressure)| gesture.mark(span.clone(), *pressure)).collect()
    }

    /// From where to where the hand draws a line that nothing interrupts.
    fn whole(self, line: &Line<'_>) -> Span {
        let length = line.track.length();
        if line.track.is_loop && line.inset == 0.0 {
            let start = length * line.whim(Whim::Start, 0).abs();
            let overlap =
                (0.05 * length).min(OVERLAP) * (1.0 + 0.4 * line.whim(Whim::Overshoot, 0));
            return start..start + length + overlap;
        }
        let most = (0.02 * length).min(OVERSHOOT).min(line.leeway) * self.wobble.min(2.0);
        let [before, after] = [0, 1].map(|end| most * line.whim(Whim::Overshoot, end).powi(2));
        -before..length + after
    }
}

impl Line<'_> {
    fn whim(&self, whim: Whim, number: u64) -> f64 {
        signed(self.noise(whim).0, number)
    }

    fn noise(&self, whim: Whim) -> Perlin {
        Perlin(mix(self.seed, whim as u64))
    }
}

impl<'a> Gesture<'a> {
    fn new(hand: Hand, line: &'a Line<'a>, whole: &Span) -> Self {
        let length = whole.end - whole.start;
        // Table 1: time steps of 0.5, 0.3 and 0.2, in a motion that lasts 2.
        let steps = match length {
            ..=50.8 => 4,
            ..=101.6 => 7,
            _ => (10.0 * length / LONGEST_STUDIED).max(10.0) as u64,
        };
        let size = line.track.bounds().size().to_vec2().length();
        let squiggle = (SQUIGGLE * (size / ARM_SWEEP).min(1.0).powf(0.7)).min(0.02 * size);
        let squiggle = hand.wobble * squiggle.min(line.leeway);
        let control = |step: u64| {
            let share = smootherstep(step as f64 / steps as f64);
            // The eye holds the ends in place. The arm is slow there, so the points crowd, and a
            // whole squiggle on each would make a hook.
            let freedom = (4.0 * share.min(1.0 - share)).min(1.0);
            let mut aside = freedom * line.whim(Whim::Squiggle, step);
            if line.track.is_loop {
                // The end of a loop passes beside its start.
                aside += (1.0 - freedom) * (share - 0.5) * line.whim(Whim::Start, 1).signum() * 0.7;
            }
            (whole.start + share * length, squiggle * aside)
        };
        let tremor = hand.wobble.min(2.0) * TREMOR.0.min(0.004 * size).min(line.leeway);
        Self { hand, line, controls: (0..=steps).map(control).collect(), tremor }
    }

    /// The Catmull-Rom spline through the controls, which are unevenly spaced.
    fn squiggle(&self, distance: f64) -> f64 {
        let (controls, last) = (&self.controls, self.controls.len() - 1);
        // Where the hand began a loop is not where its track begins.
        let is_behind = self.line.track.is_loop && distance < controls[0].0;
        let distance = distance + if is_behind { self.line.track.length() } else { 0.0 };
        let i = controls[1..last].partition_point(|control| control.0 <= distance);
        let slope = |i: usize| {
            let (before, after) = (controls[i.saturating_sub(1)], controls[(i + 1).min(last)]);
            (after.1 - before.1) / (after.0 - before.0)
        };
        let ((start, from), (end, to)) = (controls[i], controls[i + 1]);
        let t = ((distance - start) / (end - start)).clamp(0.0, 1.0);
        let bow = (end - start) * t * (1.0 - t) * ((1.0 - t) * slope(i) - t * slope(i + 1));
        from + (to - from) * t * t * (3.0 - 2.0 * t) + bow
    }

    fn place(&self, distance: f64) -> Point {
        let track = &self.line.track;
        // At a vertex, the normal lies between those of its two sides.
        let ahead = unit(track.at(distance - 1e-6).1 + track.at(distance + 1e-6).1);
        let tremor = self.tremor * self.line.noise(Whim::Tremor).at(distance / TREMOR.1);
        track.at(distance).0
            + ahead.turn_90() * (self.squiggle(distance) + tremor + self.line.inset)
    }

    /// The track's own vertices within a span, and enough places between them.
    fn stops(&self, span: &Span) -> Vec<f64> {
        let track = &self.line.track;
        let laps = [0.0, 1.0, 2.0].into_iter().take(if track.is_loop { 3 } else { 1 });
        let vertices = laps.flat_map(|lap| {
            track.distances[1..].iter().map(move |past| past + lap * track.length())
        });
        let step = ((span.end - span.start) / 6.0).clamp(0.5, STEP);
        let mut stops = vec![span.start];
        for next in
            vertices.filter(|&at| at > span.start + 0.02 && at < span.end - 0.02).chain([span.end])
        {
            let last = stops[stops.len() - 1];
            let parts = ((next - last) / step).ceil();
            stops.extend(
                (1..=parts as u32).map(|part| last + (next - last) * f64::from(part) / parts),
            );
        }
        stops
    }

    fn mark(&self, span: Span, share: f64) -> Mark {
        let (Hand { scale, drift, .. }, line) = (self.hand, self.line);
        let length = span.end - span.start;
        let long = smootherstep((length - LONG_LINE.0) / (LONG_LINE.1 - LONG_LINE.0));
        let own = (100.0 * span.start) as i64 as u64;
        let even =
            share * line.pressure * (1.0 + drift * (1.5 - long) * line.whim(Whim::Pressure, own));
        // Far enough in that a cap never reaches back to zero.
        let grain = 50.0 + 250.0 * line.whim(Whim::Grain, 0).abs() - span.start.min(0.0);
        let touch = |distance: f64| {
            let landed = smootherstep(0.35 + 0.65 * (distance - span.start) / LANDING);
            let lifted = 1.0 - ((span.end - distance) / LIFTING.min(length / 4.0)).min(1.0);
            let taper = 1.0 - long * (0.4 * (1.0 - landed) + 0.62 * lifted * lifted);
            let swings = 0.7 * line.noise(Whim::Drift).at(distance / DRIFT_SWINGS[0])
                + 0.55 * line.noise(Whim::Flutter).at(distance / DRIFT_SWINGS[1]);
            let force = taper * (1.0 + long * drift * swings) * line.force(distance);
            let ripple = WIDTH_NOISE.0 * line.noise(Whim::Width).at(distance / WIDTH_NOISE.1);
            let Point { x, y } = self.place(distance);
            Touch {
                x: (scale * x) as f32,
                y: (scale * y) as f32,
                ahead_x: 0.0,
                ahead_y: 0.0,
                along: (scale * (grain + distance)) as f32,
                width: (0.55 + 0.3 * taper + 0.15 * force + ripple).clamp(0.4, 1.3) as f32,
                pressure: (even * force).max(0.0) as f32,
            }
        };
        let mut touches: Vec<_> = self.stops(&span).into_iter().map(touch).collect();
        let [start, end] = [span.start + 1e-6, span.end - 1e-6].map(|at| line.track.at(at).1);
        round_off(&mut touches, [start, end], scale * self.hand.width * line.weight);
        join(&mut touches);
        let side = line.whim(Whim::Grain, 1).signum() as f32;
        Mark { touches, color: line.color, weight: line.weight as f32, side }
    }
}

/// Adds the rim of the pencil's point, `width` pixels wide, beyond each end.
fn round_off(touches: &mut Vec<Touch>, headings: [Vec2; 2], width: f64) {
    /// How far out in widths, and what is left of the width and the pressure.
    const RIM: [(f64, f32, f32); 2] = [(0.25, 0.85, 0.8), (0.65, 0.5, 0.0)];
    let cap = |end: Touch, ahead: Vec2, sign: f64| {
        RIM.map(|(out, narrowing, easing)| {
            let out = sign * out * width.max(1.0) * f64::from(end.width);
            Touch {
                x: end.x + (out * ahead.x) as f32,
                y: end.y + (out * ahead.y) as f32,
                along: end.along + out as f32,
                width: end.width * narrowing,
                pressure: end.pressure * easing,
                ..end
            }
        })
    };
    touches.reserve_exact(2 * RIM.len());
    touches.extend(cap(touches[touches.len() - 1], headings[1], 1.0));
    touches.splice(..0, cap(touches[0], headings[0], -1.0).into_iter().rev());
}

/// Points each joint between the pieces that meet there.
fn join(touches: &mut [Touch]) {
    let mut before = Vec2::ZERO;
    for i in 0..touches.len() {
        let (here, next) = (touches[i], touches[(i + 1).min(touches.len() - 1)]);
        let after = unit(Vec2::new((next.x - here.x).into(), (next.y - here.y).into()));
        let ahead = before + after;
        (touches[i].ahead_x, touches[i].ahead_y, before) = (ahead.x as f32, ahead.y as f32, after);
    }
}
