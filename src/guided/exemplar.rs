//! The strokes that the artist is repeating (section 4.2.1): the latest, as far back as they have
//! one shape, and one colour or one segment of the photo beneath them.

use kurbo::Point;

use super::orientation::{ASKEW, heading, slant};
use super::reference::{Lab, Reference, strangeness};
use crate::history::{Mark, View};
use crate::stroke::fit::{deviation, median};
use crate::stroke::{Shape, polyline};

/// The most strokes in an exemplar.
pub(super) const MOST: usize = crate::synthesis::MOST_EXAMPLES;
/// The weights of lightness and the two hues, on scales of 255, and the deviation that they allow.
const COLOR_WEIGHTS: [f64; 3] = [0.12 * 2.55, 0.44, 0.44];
const COLOR_DEVIATION: f64 = 15.0;
/// A colour is a shade of another within this [`strangeness`].
const SAME_HUE: f32 = 22.0;
/// Marks are in one segment while this share of them are. A hand slips over an edge at times.
const SAME_SEGMENT: f64 = 0.85;
/// Marks on one thing have at least this cosine in a learned model.
const SAME_THING: f32 = 0.25;
/// Two strokes have one shape within a Fréchet distance of this share of their mean length.
const SAME_SHAPE: f64 = 0.38;
/// A stroke is a dot, whatever its shape, up to this many brush widths long.
const DOT: f64 = 2.0;
/// The last stroke belongs with the others within this many of their gaps, or their extent.
const NEIGHBOURLY: f64 = 5.0;

/// What the photo has in common under some marks.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shared {
    pub(super) color: bool,
    pub(super) segment: Option<usize>,
}

impl Shared {
    pub(super) fn under(marks: &[&Mark], reference: &Reference) -> Self {
        let colors: Vec<_> = marks.iter().map(|mark| color_under(mark, reference)).collect();
        let spread = |channel: usize| {
            COLOR_WEIGHTS[channel] * deviation(colors.iter().map(|color| color[channel].into()))
        };
        let mut segments: Vec<_> =
            marks.iter().map(|mark| reference.segment(mark.shape.middle())).collect();
        segments.sort_unstable();
        let commonest = segments.chunk_by(usize::eq).max_by_key(|run| run.len());
        Self {
            color: spread(0).hypot(spread(1)).hypot(spread(2)) < COLOR_DEVIATION,
            segment: commonest
                .filter(|run| run.len() as f64 >= SAME_SEGMENT * marks.len() as f64)
                .map(|run| run[0]),
        }
    }
}

/// At least `fewest` strokes, the latest first.
///
/// Accepted strokes say nothing new of the artist's hand, so they count only for want of others.
pub(super) fn find<'a>(
    history: View<'a>,
    reference: &Reference,
    fewest: usize,
) -> Option<Vec<&'a Mark>> {
    let mut by_hand: Vec<_> = history.drawn().take(MOST).collect();
    // Those before an accept were for the part that it filled.
    let since = 1 + by_hand.windows(2).take_while(|pair| pair[0].id == pair[1].id + 1).count();
    if since >= fewest {
        by_hand.truncate(since);
    }
    let any = history.marks().rev().take(MOST).collect();
    [by_hand, any]
        .into_iter()
        .map(|latest| on_one_thing(alike(latest, fewest), reference, fewest))
        .find(|marks| marks.len() >= fewest && !has_moved_on(marks))
}

fn alike(mut marks: Vec<&Mark>, fewest: usize) -> Vec<&Mark> {
    // One odd stroke is a poor measure of the others, so each need only be like most of the last
    // few.
    let latest = &marks[..marks.len().min(5)];
    let is_like = |mark: &&&Mark| {
        2 * latest.iter().filter(|other| are_alike(mark, other)).count() > latest.len()
    };
    marks.truncate(marks.iter().take_while(is_like).count());
    // Hatches that lie one way are not of a kind with earlier ones that lie another.
    let is_parallel =
        |pair: &&[&Mark]| slant(pair[0], polyline::unit(heading(pair[1]))).abs() < ASKEW;
    let parallel = 1 + marks.windows(2).take_while(is_parallel).count();
    if parallel >= fewest {
        marks.truncate(parallel);
    }
    marks
}

fn on_one_thing<'a>(
    mut marks: Vec<&'a Mark>,
    reference: &Reference,
    fewest: usize,
) -> Vec<&'a Mark> {
    let colors: Vec<_> = marks.iter().map(|mark| color_under(mark, reference)).collect();
    let is_like_any = |color: Lab, others: &[Lab]| {
        others.iter().any(|&other| strangeness(color, other) < SAME_HUE)
    };
    // A deviation hides the first few marks on another thing, and they would draw that into the
    // region.
    let by_color = (2..marks.len()).find(|&count| {
        !(Shared::under(&marks[..=count], reference).color
            && is_like_any(colors[count], &colors[..count]))
    });
    let by_color = by_color.unwrap_or(marks.len());
    let segments: Vec<_> =
        marks.iter().map(|mark| reference.segment(mark.shape.middle())).collect();
    let by_segment = (1..=marks.len()).rev().find(|&count| {
        segments[count - 1] == segments[0]
            && Shared::under(&marks[..count], reference).segment.is_some()
    });
    let by_segment = by_segment.unwrap_or(0);
    let count = if reference.labels.is_some() && by_segment >= fewest {
        by_segment
    } else {
        by_color.max(by_segment).max(by_likeness(&marks, reference, fewest))
    };

    // On stripes or spots no colour lasts, but each comes round again.
    let recent = marks.len().min(2 * fewest);
    let is_mottled =
        colors.iter().take(2).all(|&color| is_like_any(color, &colors[recent / 2..recent]));
    marks.truncate(if count < fewest && is_mottled && recent > fewest { recent } else { count });
    marks
}

/// How many of the marks lie together on one thing, if a learned model has looked.
fn by_likeness(marks: &[&Mark], reference: &Reference, fewest: usize) -> usize {
    let Some(likeness) = reference.likeness.as_ref().filter(|_| marks.len() >= fewest) else {
        return 0;
    };
    let middles: Vec<_> = marks.iter().map(|mark| mark.shape.middle()).collect();
    let patch = |mark: usize| reference.patches.at(reference.locate(middles[mark]));
    let gap_among = |mark: usize, count: usize| {
        let others = (0..count).filter(|&other| other != mark);
        others.map(|other| middles[other].distance(middles[mark])).fold(f64::MAX, f64::min)
    };
    let usual = median((0..fewest).map(|mark| gap_among(mark, fewest)));
    let belongs = |mark: usize| {
        let others = 0..mark.max(fewest);
        let is_like =
            |other| other != mark && likeness.between(patch(mark), patch(other)) > SAME_THING;
        gap_among(mark, others.end) < NEIGHBOURLY * usual && others.into_iter().any(is_like)
    };
    (0..marks.len()).take_while(|&mark| belongs(mark)).count()
}

fn color_under(mark: &Mark, reference: &Reference) -> Lab {
    reference.color(mark.shape.middle(), mark.stroke.size.into())
}

/// Whether the last stroke begins something new, away from the rest.
fn has_moved_on(marks: &[&Mark]) -> bool {
    let centres: Vec<_> = marks.iter().map(|mark| mark.shape.centre()).collect();
    let distances = |from: Point, to: &[Point]| {
        let mut distances: Vec<_> = to.iter().map(|other| other.distance(from)).collect();
        distances.sort_by(f64::total_cmp);
        distances
    };
    let gap = median(centres.iter().map(|&centre| distances(centre, &centres)[1]));
    let extent = median(distances(centres[2], &centres[2..]));
    distances(centres[0], &centres)[2] > (NEIGHBOURLY * gap).max(2.0 * extent)
}

/// Whether two strokes have one shape, however they are turned.
pub(super) fn are_alike(one: &Mark, other: &Mark) -> bool {
    let (ours, theirs) = (&one.shape, other.shape.aligned_with(&one.shape));
    let dot = DOT * f64::from(one.stroke.size.max(other.stroke.size));
    let length = ours.length().midpoint(theirs.length());
    let mut pose = theirs.pose_to(ours);
    pose.scale = 1.0;
    let theirs = theirs.transformed(pose.carry(theirs.centre(), ours.centre()));
    frechet(ours, &theirs) < (SAME_SHAPE * length).max(dot / 2.0)
}

/// The discrete Fréchet distance, by the table of Eiter and Mannila.
fn frechet(one: &Shape, other: &Shape) -> f64 {
    let mut above = other.points.map(|_| f64::INFINITY);
    let mut corner = 0.0;
    for point in one.points {
        let mut left = f64::INFINITY;
        for (cell, theirs) in above.iter_mut().zip(other.points) {
            left = point.distance_squared(theirs).max(left.min(*cell).min(corner));
            corner = std::mem::replace(cell, left);
        }
        corner = f64::INFINITY;
    }
    above[above.len() - 1].sqrt()
}
