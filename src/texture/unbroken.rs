//! A border that was drawn in one stroke, such as a key pattern or a row of loops. Each repeat is a motif.
//!
//! The pen comes back to the same course after some length of ink, and that is the repeat. A hand is not
//! exact, so each repeat ends where the course is most like that at the start of the first.

use kurbo::{Point, Vec2};

use super::grouping::split;
use super::{AtEdge, MOST_MOTIFS, Rows, Texture};
use crate::history::Mark;
use crate::stroke::fit::mean;
use crate::stroke::{Sample, Stroke, polyline};

/// A stroke is measured at so many points, and a repeat has at least so many.
const POINTS: usize = 384;
const SHORTEST: usize = 10;
/// The pen is on the same course if the mean cosine between its two headings is over this.
const SAME: f64 = 0.6;
/// The shortest repeat is meant that does nearly as well as the best: this share.
const NEARLY: f64 = 0.8;
/// One repeat may be this share longer or shorter than the one before.
const SLACK: f64 = 0.3;
/// A repeat has at least this many times as much ink as it advances. It advances by so many brush widths.
const WINDING: f64 = 1.08;
const ADVANCE: f64 = 2.0;
/// The repeats go on in a line if together they get this share as far as they could.
const ONWARD: f64 = 0.85;
/// How much a cut at a border's foot is preferred. That is the inner edge of a frame, where corners join best.
const FOOT: f64 = 0.06;
/// The pen lands and lifts within this share of a stroke's usual pressure, at most.
const LIGHTEST: f32 = 0.85;

impl Texture {
    /// `None` unless the stroke has at least the `fewest` repeats.
    pub(super) fn unbroken(mark: &Mark, fewest: usize) -> Option<Self> {
        let pieces: Vec<_> =
            repeats(&mark.stroke, fewest)?.into_iter().map(|it| mark.with(it)).collect();
        let pieces: Vec<_> = pieces.iter().collect();
        let mut texture = Self::scattered(&pieces, &split(pieces.len(), |_| true), 0, MOST_MOTIFS);
        let (first, last) = (&pieces[0].stroke, &pieces[pieces.len() - 1].stroke);
        let step =
            (last.sample_at(1.0).point() - first.sample_at(0.0).point()) / pieces.len() as f64;
        let rows = Rows::in_line(&texture.trail, step);
        (texture.is_unbroken, texture.bodies, texture.spacing) = (true, None, rows.spacing());
        texture.rows = Some(rows);
        texture.members.dedup_by_key(|member| member.0);
        texture.set_at_edge(AtEdge::Cut);
        Some(texture)
    }
}

fn repeats(stroke: &Stroke, fewest: usize) -> Option<Vec<Stroke>> {
    let length = polyline::length(stroke.points());
    if stroke.samples.len() < 3 * fewest || length < WINDING * stroke.shape().chord().length() {
        return None;
    }
    let step = length / POINTS as f64;
    let points: Vec<_> = polyline::walk(stroke.points(), step).take(POINTS + 1).collect();
    let drift = (points[POINTS] - points[0]) / POINTS as f64;
    let course: Vec<_> = points.windows(2).map(|pair| pair[1] - pair[0] - drift).collect();
    let lag = repeat_length(&course, fewest)?;
    let ends = ends(&course, clearest(&points, lag), lag);
    let advances = || ends.windows(2).map(|pair| points[pair[1]] - points[pair[0]]);
    let advance = mean(advances().map(Vec2::length));
    let is_border = ends.len() >= fewest.max(2)
        && (ADVANCE * f64::from(stroke.size)..lag as f64 * step / WINDING).contains(&advance)
        && advances().sum::<Vec2>().length() > ONWARD * advances().map(Vec2::length).sum::<f64>();
    let places: Vec<_> = ends.iter().map(|&end| end as f64 / POINTS as f64).collect();
    let least = LIGHTEST * stroke.mean_pressure() as f32;
    let piece = |pair: &[f64]| {
        let mut piece = stroke.slice([pair[0], pair[1]].map(|it| stroke.share_at(it * length)));
        let start = piece.samples[0].time;
        for sample in &mut piece.samples {
            *sample = Sample {
                pressure: sample.pressure.max(least),
                time: sample.time - start,
                ..*sample
            };
        }
        piece
    };
    is_border.then(|| places.windows(2).map(piece).collect())
}

/// The mean cosine between two stretches of a course, as long as the shorter.
fn agreement(one: &[Vec2], other: &[Vec2]) -> f64 {
    let pairs = || one.iter().zip(other);
    pairs().map(|(a, b)| a.dot(*b)).sum::<f64>()
        / pairs().map(|(a, b)| a.hypot2().midpoint(b.hypot2())).sum::<f64>().max(1e-12)
}

/// In points.
fn repeat_length(course: &[Vec2], fewest: usize) -> Option<usize> {
    let longest = (POINTS as f64 / (fewest as f64 - SLACK)) as usize;
    let scores: Vec<_> = (0..=longest + 1).map(|lag| agreement(course, &course[lag..])).collect();
    // Any course agrees with itself until it has turned away once.
    let first = scores.iter().position(|&score| score < 0.0)?.max(SHORTEST);
    let peaks = (first..=longest).filter(|&it| scores[it] >= scores[it - 1].max(scores[it + 1]));
    let best = peaks.clone().map(|lag| scores[lag]).fold(0.0, f64::max);
    peaks.into_iter().find(|&lag| scores[lag] > SAME.max(NEARLY * best))
}

/// The point of the second repeat where the border is best cut: at its foot, and with no other ink abreast.
fn clearest(points: &[Point], lag: usize) -> usize {
    let along = polyline::unit(points[POINTS] - points[0]);
    let ahead = |point: usize| along.dot(points[point] - points[0]);
    let (first, advance) = ((POINTS - lag) / 2, ahead(POINTS) * lag as f64 / POINTS as f64);
    let cost = |own: &usize| {
        let others = own.saturating_sub(lag)..(own + lag).min(POINTS);
        // Ink that is abreast counts for most, and any other for less the further it is.
        let nearness =
            others.map(|other| (-((ahead(other) - ahead(*own)) / advance * 8.0).powi(2)).exp());
        let aside =
            polyline::facing(along, Vec2::new(1.0, 0.25)).cross(points[*own] - points[0]) / advance;
        ((nearness.sum::<f64>() / lag as f64 - FOOT * aside) * 1e6) as i64
    };
    (first..first + lag).min_by_key(cost).unwrap_or(first)
}

/// Where the repeats end, in order, given one such point.
fn ends(course: &[Vec2], known: usize, lag: usize) -> Vec<usize> {
    let (half, slack) = (lag / 2, (SLACK * lag as f64) as usize);
    let likeness = |own: usize| {
        let before = half.min(own).min(known);
        let after = half.min(POINTS - own).min(POINTS - known);
        agreement(&course[own - before..own + after], &course[known - before..known + after])
    };
    let near = |guess: Option<usize>| {
        let guess = guess.filter(|&it| it <= POINTS)?;
        let all = guess.saturating_sub(slack)..=(guess + slack).min(POINTS);
        all.max_by(|&a, &b| likeness(a).total_cmp(&likeness(b))).filter(|&it| likeness(it) > SAME)
    };
    let mut ends: Vec<_> =
        std::iter::successors(Some(known), |it| near(it.checked_sub(lag))).collect();
    ends.reverse();
    ends.extend(std::iter::successors(near(Some(known + lag)), |it| near(Some(it + lag))));
    ends
}
