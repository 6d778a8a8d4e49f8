//! How a hand follows an ideal path (section 3.3), and how hard it presses on the way.
//!
//! The arm's minimum-jerk motion (equation 1) places control points at even steps of time. Each is
//! pushed along the normal by the squiggle, and a Catmull-Rom spline joins them. We measure all
//! this along the ideal path, so that it serves curves too, and scale the squiggle down for small
//! and tightly bent shapes, which the paper's 5 px would spoil.

use kurbo::{Point, Vec2};

use super::ideal_path::Span;
use super::line::Line;
use crate::noise::{Perlin, mix, signed, smootherstep};
use crate::stroke::Color;
use crate::stroke::polyline::unit;

// Lengths are in millimetres, as all here.

/// The paper's 5 px at 100 ppi.
const SQUIGGLE: f64 = 1.27;
/// The size of shape from which the squiggle is whole, and the power by which it grows until then.
const ARM_SWEEP: f64 = 190.0;
const SQUIGGLE_GROWTH: f64 = 0.7;
/// The squiggle and the tremor are at most these shares of a shape's size.
const SQUIGGLE_SHARE: f64 = 0.02;
const TREMOR_SHARE: f64 = 0.004;
/// Table 1: lines up to these lengths, 200 and 400 px, have 4 and 7 time steps. Longer ones have
/// 10.
const SHORT_MOTION: f64 = 50.8;
const MEDIUM_MOTION: f64 = 101.6;
/// The paper's longest line. Beyond it, the time step shrinks with the length.
const LONGEST_STUDIED: f64 = 250.0;
/// The share of a line, at each end, over which the squiggle sets in.
const HELD_END: f64 = 0.25;
/// How far beside its start a loop ends, in squiggles.
const LOOP_MISS: f64 = 0.7;
/// The fingers' tremor, and the length of one swing.
const TREMOR: f64 = 0.028;
const TREMOR_SWING: f64 = 7.0;
/// A looser hand than this adds squiggle, but no more tremor or overshoot.
const LOOSEST_FINGERS: f64 = 2.0;
/// The most that a line runs past its corner: as a length, and as a share of its own.
const OVERSHOOT: f64 = 1.3;
const OVERSHOOT_SHARE: f64 = 0.02;
/// The same for a loop that runs over its start, and the share by which that varies.
const OVERLAP: f64 = 9.0;
const OVERLAP_SHARE: f64 = 0.05;
const OVERLAP_JITTER: f64 = 0.4;

/// A short line is even. A long one has its whole taper and drift.
const SHORT_LINE: f64 = 6.0;
const LONG_LINE: f64 = 35.0;
/// The pencil lands within this length, and has come this share of the way at its first touch.
const LANDING: f64 = 2.5;
const FIRST_TOUCH: f64 = 0.35;
/// It lifts off over this length, but over no more than this share of the stroke.
const LIFTING: f64 = 11.0;
const LIFTING_SHARE: f64 = 0.25;
/// The shares of the pressure that are lacking as it lands, and as it lifts.
const LANDING_TAPER: f64 = 0.4;
const LIFTING_TAPER: f64 = 0.62;
/// Short strokes differ from each other by this many drifts, and long ones by one less.
const STROKE_JITTER: f64 = 1.5;
/// The pressure drifts slowly and flutters quickly: the depth of each, and the length of a swing.
const DRIFT: f64 = 0.7;
const DRIFT_SWING: f64 = 45.0;
const FLUTTER: f64 = 0.55;
const FLUTTER_SWING: f64 = 12.0;

/// Shares of the width: what is always there, and what the taper and the force each add.
const BASE_WIDTH: f64 = 0.55;
const TAPER_WIDTH: f64 = 0.3;
const FORCE_WIDTH: f64 = 0.15;
const NARROWEST: f64 = 0.4;
const WIDEST: f64 = 1.3;
/// The width's own ripple, and the length of one swing.
const WIDTH_NOISE: f64 = 0.045;
const WIDTH_SWING: f64 = 14.0;
/// A stroke begins this far into the graphite's strip, so that its cap never reaches back to zero,
/// and up to so much further.
const GRAIN_START: f64 = 50.0;
const GRAIN_JITTER: f64 = 250.0;

/// The longest and the shortest straight piece of a stroke. Between them, it has so many pieces.
pub(super) const STEP: f64 = 3.0;
const SHORTEST_STEP: f64 = 0.5;
const FEWEST_PIECES: f64 = 6.0;
/// A vertex this near to a stroke's end is left out.
const AT_THE_END: f64 = 0.02;
/// The rim of the pencil's point: how far out in widths, and what is left of width and pressure.
const RIM: [(f64, f32, f32); 2] = [(0.25, 0.85, 0.8), (0.65, 0.5, 0.0)];
/// Enough to tell the two sides of a vertex apart.
const EPSILON: f64 = 1e-6;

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
pub(super) struct PencilStroke {
    pub(super) touches: Vec<Touch>,
    pub(super) color: Color,
    pub(super) weight: f32,
    /// 1 or -1: which way round the graphite's strip lies.
    pub(super) side: f32,
}

impl PencilStroke {
    /// The touches without the rim of the pencil's point at each end.
    pub(super) fn path(&self) -> &[Touch] {
        &self.touches[RIM.len()..self.touches.len() - RIM.len()]
    }
}

/// One joint of a stroke, in pixels.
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
enum Jitter {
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

/// One line's departure from its ideal path.
struct Departure<'a> {
    hand: Hand,
    line: &'a Line<'a>,
    /// Distances along the ideal path, and how far aside the hand is there.
    controls: Vec<(f64, f64)>,
    tremor: f64,
}

impl Hand {
    /// Draws the `spans` of a line, each with a share of its pressure.
    pub(super) fn draw(self, line: &Line<'_>, spans: &[(Span, f64)]) -> Vec<PencilStroke> {
        let length = line.ideal.length();
        let whole = self.whole(line);
        let departure = Departure::new(self, line, &whole);
        if let [(span, pressure)] = spans
            && span.end - span.start >= length
        {
            return vec![departure.stroke(whole, *pressure)];
        }
        spans.iter().map(|(span, pressure)| departure.stroke(span.clone(), *pressure)).collect()
    }

    /// From where to where the hand draws a line that nothing interrupts.
    fn whole(self, line: &Line<'_>) -> Span {
        let length = line.ideal.length();
        if line.ideal.is_loop {
            let start = length * line.jitter(Jitter::Start, 0).abs();
            let overlap = (OVERLAP_SHARE * length).min(OVERLAP)
                * (1.0 + OVERLAP_JITTER * line.jitter(Jitter::Overshoot, 0));
            return start..start + length + overlap;
        }
        let most = (OVERSHOOT_SHARE * length).min(OVERSHOOT).min(line.leeway)
            * self.wobble.min(LOOSEST_FINGERS);
        let [before, after] = [0, 1].map(|end| most * line.jitter(Jitter::Overshoot, end).powi(2));
        -before..length + after
    }
}

impl Line<'_> {
    fn jitter(&self, jitter: Jitter, number: u64) -> f64 {
        signed(self.noise(jitter).0, number)
    }

    fn noise(&self, jitter: Jitter) -> Perlin {
        Perlin(mix(self.seed, jitter as u64))
    }
}

impl<'a> Departure<'a> {
    fn new(hand: Hand, line: &'a Line<'a>, whole: &Span) -> Self {
        let length = whole.end - whole.start;
        // Table 1: time steps of 0.5, 0.3 and 0.2, in a motion that lasts 2.
        let steps = match length {
            ..=SHORT_MOTION => 4,
            ..=MEDIUM_MOTION => 7,
            _ => (10.0 * length / LONGEST_STUDIED).max(10.0) as u64,
        };
        let size = line.ideal.bounds().size().to_vec2().length();
        let squiggle = (SQUIGGLE * (size / ARM_SWEEP).min(1.0).powf(SQUIGGLE_GROWTH))
            .min(SQUIGGLE_SHARE * size);
        let squiggle = hand.wobble * squiggle.min(line.leeway);
        let control = |step: u64| {
            let share = smootherstep(step as f64 / steps as f64);
            // The eye holds the ends in place. The arm is slow there, so the points crowd, and a
            // whole squiggle on each would make a hook.
            let freedom = (share.min(1.0 - share) / HELD_END).min(1.0);
            let mut aside = freedom * line.jitter(Jitter::Squiggle, step);
            if line.ideal.is_loop {
                // The end of a loop passes beside its start.
                aside += (1.0 - freedom)
                    * (share - 0.5)
                    * line.jitter(Jitter::Start, 1).signum()
                    * LOOP_MISS;
            }
            (whole.start + share * length, squiggle * aside)
        };
        let tremor =
            hand.wobble.min(LOOSEST_FINGERS) * TREMOR.min(TREMOR_SHARE * size).min(line.leeway);
        Self { hand, line, controls: (0..=steps).map(control).collect(), tremor }
    }

    /// The Catmull-Rom spline through the controls, which are unevenly spaced.
    fn squiggle(&self, distance: f64) -> f64 {
        let (controls, last) = (&self.controls, self.controls.len() - 1);
        // Where the hand began a loop is not where its ideal path begins.
        let is_behind = self.line.ideal.is_loop && distance < controls[0].0;
        let distance = distance + if is_behind { self.line.ideal.length() } else { 0.0 };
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
        let ideal = &self.line.ideal;
        // At a vertex, the normal lies between those of its two sides.
        let ahead = unit(ideal.at(distance - EPSILON).1 + ideal.at(distance + EPSILON).1);
        let tremor = self.tremor * self.line.noise(Jitter::Tremor).at(distance / TREMOR_SWING);
        ideal.at(distance).0 + ahead.turn_90() * (self.squiggle(distance) + tremor)
    }

    /// The ideal path's own vertices within a span, and enough places between them.
    fn stops(&self, span: &Span) -> Vec<f64> {
        let ideal = &self.line.ideal;
        let laps = [0.0, 1.0, 2.0].into_iter().take(if ideal.is_loop { 3 } else { 1 });
        let vertices = laps.flat_map(|lap| {
            ideal.distances[1..].iter().map(move |past| past + lap * ideal.length())
        });
        // It must not step over what changes along the line.
        let gaps = self.line.readings.len().saturating_sub(1);
        let longest = if gaps > 1 { STEP.min(ideal.length() / gaps as f64) } else { STEP };
        let step = ((span.end - span.start) / FEWEST_PIECES).min(longest).max(SHORTEST_STEP);
        let mut stops = vec![span.start];
        for next in vertices
            .filter(|&at| at > span.start + AT_THE_END && at < span.end - AT_THE_END)
            .chain([span.end])
        {
            let last = stops[stops.len() - 1];
            let parts = ((next - last) / step).ceil();
            stops.extend(
                (1..=parts as u32).map(|part| last + (next - last) * f64::from(part) / parts),
            );
        }
        stops
    }

    fn stroke(&self, span: Span, share: f64) -> PencilStroke {
        let (Hand { scale, drift, .. }, line) = (self.hand, self.line);
        let length = span.end - span.start;
        let long = smootherstep((length - SHORT_LINE) / (LONG_LINE - SHORT_LINE));
        // Each dash of a line has a number of its own.
        let own = (100.0 * span.start) as i64 as u64;
        let even = share
            * line.pressure
            * (1.0 + drift * (STROKE_JITTER - long) * line.jitter(Jitter::Pressure, own));
        let grain =
            GRAIN_START + GRAIN_JITTER * line.jitter(Jitter::Grain, 0).abs() - span.start.min(0.0);
        let touch = |distance: f64| {
            let landed =
                smootherstep(FIRST_TOUCH + (1.0 - FIRST_TOUCH) * (distance - span.start) / LANDING);
            let lifted =
                1.0 - ((span.end - distance) / LIFTING.min(LIFTING_SHARE * length)).min(1.0);
            let taper =
                1.0 - long * (LANDING_TAPER * (1.0 - landed) + LIFTING_TAPER * lifted * lifted);
            let swings = DRIFT * line.noise(Jitter::Drift).at(distance / DRIFT_SWING)
                + FLUTTER * line.noise(Jitter::Flutter).at(distance / FLUTTER_SWING);
            let [breadth, pressure] = line.shares(distance);
            let force = taper * (1.0 + long * drift * swings) * pressure;
            let ripple = WIDTH_NOISE * line.noise(Jitter::Width).at(distance / WIDTH_SWING);
            let width = BASE_WIDTH + TAPER_WIDTH * taper + FORCE_WIDTH * force + ripple;
            let Point { x, y } = self.place(distance);
            Touch {
                x: (scale * x) as f32,
                y: (scale * y) as f32,
                ahead_x: 0.0,
                ahead_y: 0.0,
                along: (scale * (grain + distance)) as f32,
                width: (breadth * width.clamp(NARROWEST, WIDEST)) as f32,
                pressure: (even * force).max(0.0) as f32,
            }
        };
        let mut touches: Vec<_> = self.stops(&span).into_iter().map(touch).collect();
        let [start, end] = [span.start + EPSILON, span.end - EPSILON].map(|at| line.ideal.at(at).1);
        round_off(&mut touches, [start, end], scale * self.hand.width * line.weight);
        join(&mut touches);
        let side = line.jitter(Jitter::Grain, 1).signum() as f32;
        PencilStroke { touches, color: line.color, weight: line.weight as f32, side }
    }
}

/// Adds the rim of the pencil's point, `width` pixels wide, beyond each end.
fn round_off(touches: &mut Vec<Touch>, headings: [Vec2; 2], width: f64) {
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
