//! The chart of a border: a straight band, bent along a line. Its x goes along that, and its y to the right.
//!
//! The band is measured along its own middle, so that motifs keep their size on the outside of a bend too.

use kurbo::{ParamCurve, Point, QuadBez};

use crate::scene::Track;
use crate::stroke::polyline;

/// A line has a corner where it turns by over so many radians, with this share of that in a third of the way.
const CORNER: f64 = 0.8;
const SUDDEN: f64 = 0.55;
/// This share of that way is left out at each side of a corner.
const BLUNT: f64 = 0.6;
/// No corner is taken for sharper than this, in radians.
const SHARPEST: f64 = 2.2;
/// A rounded corner has a radius of so many half breadths, which leaves its inner edge a little room.
const ROUNDING: f64 = 1.5;
/// The paper at each end of a square motif is about this share of it.
const LANE: f64 = 0.1;
/// A band passes over the waves of its line that are this share of a motif long.
const SMOOTHING: f64 = 0.3;

/// How a band takes the corners of its line.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Corners {
    Sharp,
    Round,
    /// Each side runs through the corner at its end, and the next begins beside it.
    Square,
}

/// Where a band lies beside its line, in pixels.
#[derive(Clone, Copy)]
pub(crate) struct Profile {
    pub(crate) middle: f64,
    pub(crate) half_breadth: f64,
    /// The length of a motif.
    pub(crate) repeat: f64,
    pub(crate) corners: Corners,
    /// The y at which the motifs join.
    pub(crate) level: f64,
}

/// A stretch of a band with no break in it.
pub(crate) struct Border {
    pub(crate) track: Track,
    /// How far along that each corner is.
    pub(crate) corners: Vec<f64>,
    /// At a square corner, how far the line that joins the motifs goes on: before its start, and past its end.
    pub(crate) leads: [f64; 2],
}

impl Border {
    /// One, or with square corners one for each side.
    pub(crate) fn along(line: &Track, profile: Profile) -> Vec<Self> {
        let scale = profile.repeat.max(2.0 * profile.half_breadth);
        // A hand rounds a corner or hooks there, so each side is taken from a little way on.
        let reach = (scale / 2.0).min(line.length() / 16.0);
        let (sides, turns) = sides(line, reach);
        let blunt = |turn: f64| if turn == 0.0 { 0.0 } else { BLUNT * reach };
        let Profile { middle, half_breadth, .. } = profile;
        let mitre = |turn: f64| (turn.clamp(-SHARPEST, SHARPEST) / 2.0).tan();
        let before = |side: usize| turns[(side + turns.len() - 1) % turns.len()];
        let is_ring = line.is_closed && turns == [0.0];
        let middle_of = |side: usize, [start, end]: [f64; 2]| {
            let own = Track::through(&sides[side], is_ring, 0.0)
                .smoothed(SMOOTHING * scale.max(2.0 * middle.abs()));
            let (from, to) = (
                middle * mitre(before(side)) - blunt(before(side)) + start,
                own.length() - middle * mitre(turns[side]) + blunt(turns[side]) + end,
            );
            own.beside([from, to.max(from + 1e-3)], middle)
        };
        let smoothing = (half_breadth / 4.0).max(scale / 16.0);
        if profile.corners == Corners::Square {
            let border = |side: usize| {
                let (first, last) = (mitre(before(side)), mitre(turns[side]));
                let paper = LANE * profile.repeat;
                let start = (half_breadth + paper) * first.abs();
                // The joining line ends on that of the side before, or else goes around the outside.
                let beyond = (paper * last).copysign(profile.level * last);
                let points = middle_of(side, [start, half_breadth * last.abs() + beyond]);
                let leads = [start - profile.level * first, -beyond];
                Self {
                    track: Track::through(&points, is_ring, smoothing),
                    corners: Vec::new(),
                    leads,
                }
            };
            return (0..sides.len()).map(border).collect();
        }
        let radius = if profile.corners == Corners::Round { ROUNDING * half_breadth } else { 0.0 };
        let cut = |side: usize, turn: f64| {
            (radius * mitre(turn).abs()).min(polyline::length(sides[side].iter().copied()) / 3.0)
        };
        let parts: Vec<_> = (0..sides.len())
            .map(|side| middle_of(side, [cut(side, before(side)), -cut(side, turns[side])]))
            .collect();
        let (mut points, mut apexes) = (Vec::new(), Vec::new());
        for (side, part) in parts.iter().enumerate() {
            points.extend(part);
            if turns[side] != 0.0 {
                let (end, last) = (part[part.len() - 1], part[part.len() - 2]);
                let corner = end + polyline::unit(end - last) * cut(side, turns[side]);
                let bend = QuadBez::new(end, corner, parts[(side + 1) % parts.len()][0]);
                points.extend((1..=8).map(|step| bend.eval(f64::from(step) / 8.0)));
                apexes.push(bend.eval(0.5));
            }
        }
        let track = Track::through(&points, line.is_closed, smoothing);
        let corners = apexes.into_iter().map(|apex| track.locate(apex)).collect();
        vec![Self { track, corners, leads: [0.0; 2] }]
    }
}

/// The parts of a line between its corners, which turn within some `reach`; and the turn after each.
fn sides(line: &Track, reach: f64) -> (Vec<Vec<Point>>, Vec<f64>) {
    let length = line.length();
    let turn = |place: f64, reach: f64| {
        let [before, here, after] = [-reach, 0.0, reach].map(|step| line.point(place + step));
        polyline::angle_between(here - before, after - here)
    };
    let count = (16.0 * length / reach).clamp(1.0, 1e5);
    let places = (0..count as u32).map(|number| length * f64::from(number) / count);
    let is_inner =
        |place: &f64| line.is_closed || (2.0 * reach..length - 2.0 * reach).contains(place);
    let mut bends: Vec<_> = places.filter(is_inner).map(|it| (it, turn(it, reach))).collect();
    bends.retain(|&(place, own)| own.abs() > CORNER && turn(place, reach / 3.0) / own > SUDDEN);
    bends.sort_by(|a, b| b.1.abs().total_cmp(&a.1.abs()));
    let mut corners: Vec<(f64, f64)> = Vec::new();
    for bend in bends {
        let is_far = |other: &(f64, f64)| {
            (bend.0 - other.0).abs().min(length - (bend.0 - other.0).abs()) > 3.0 * reach
        };
        corners.extend(corners.iter().all(is_far).then_some(bend));
    }
    corners.sort_by(|a, b| a.0.total_cmp(&b.0));
    match corners.first() {
        Some(&(first, turn)) if line.is_closed => corners.push((first + length, turn)),
        _ => corners = [vec![(0.0, 0.0)], corners, vec![(length, 0.0)]].concat(),
    }
    let inner = |(place, turn): (f64, f64), way: f64| {
        place + if turn == 0.0 { 0.0 } else { way * BLUNT * reach }
    };
    corners
        .windows(2)
        .map(|pair| (line.part([inner(pair[0], 1.0), inner(pair[1], -1.0)]), pair[1].1))
        .unzip()
}
