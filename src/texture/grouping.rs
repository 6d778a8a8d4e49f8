//! Groups strokes into the motifs that are repeated as one: tufts, leaves, crosses.

use std::ops::Range;

use kurbo::Vec2;

use super::Look;
use crate::history::Mark;
use crate::stroke::fit::{mean, median};
use crate::stroke::{Origin, Shape, polyline};

/// The most strokes in a motif.
const LARGEST: usize = 8;
/// How many of the latest hops decide what is a jump.
const WINDOW: usize = 32;
/// The shortest jump between motifs is this many times the longest hop within one.
const CONTRAST: f64 = 1.5;
/// And the usual jump is this many times the usual hop.
const USUAL_CONTRAST: f64 = 3.0;
/// Hops under this share of a stroke's size are all the same: the strokes touch.
const TOUCHING: f64 = 0.05;
/// The share of the motifs that must have more than one stroke.
const QUORUM: f64 = 0.7;
/// Parallel lines are a motif only in bundles of up to so many; more are a short row.
const LARGEST_BUNDLE: f64 = 4.0;
/// A motif fans out if a stroke is curved, or the sine between two is over this.
const FANNED: f64 = 0.4;
/// Strokes that lie one way and join make a row, as scales do, if each moves on by this share of
/// its size.
const ONWARD: f64 = 0.55;

/// How far the hand moves between two strokes: from root to root, and where they are nearest.
/// The tips of two tufts may touch; the strokes of a leaf or a cross begin anywhere.
fn hop(from: &Shape, to: &Shape) -> [f64; 2] {
    let ([a, b], [c, d]) = (from.ends(), to.ends());
    let pairs = [(a, c), (a, d), (b, c), (b, d), (from.centre(), to.centre())];
    let least = pairs.map(|(one, other)| one.distance(other)).into_iter().fold(f64::MAX, f64::min);
    [a.distance(c), least].map(|hop| hop.max(TOUCHING * from.size()))
}

/// The motifs, as ranges of the marks. They are single strokes unless there are plainly clusters.
/// Accepted strokes know their motifs.
pub(super) fn group(marks: &[&Mark]) -> Vec<Range<usize>> {
    let recorded = |next: usize| match [next - 1, next].map(|it| marks[it].stroke.origin) {
        [one @ Origin::Suggested { .. }, other @ Origin::Suggested { .. }] => Some(one != other),
        _ => None,
    };
    let both: Vec<_> = marks.windows(2).map(|pair| hop(&pair[0].shape, &pair[1].shape)).collect();
    let clusters = |measure: usize| {
        let hops: Vec<_> = both.iter().map(|hop| hop[measure]).collect();
        let jump = jump(&hops[hops.len().saturating_sub(WINDOW)..])?;
        Some(split(marks.len(), |next| recorded(next).unwrap_or(hops[next - 1] > jump)))
            .filter(|groups| are_clusters(groups, marks))
    };
    angles(marks, &both)
        .or_else(|| (0..2).find_map(clusters))
        .unwrap_or_else(|| split(marks.len(), |next| recorded(next).unwrap_or(true)))
}

/// Two lines by turns that meet in an angle, such as a brick's bed and its joint. They touch the next
/// pair too, and so leave no jump.
fn angles(marks: &[&Mark], hops: &[[f64; 2]]) -> Option<Vec<Range<usize>>> {
    let sine = |pair: [usize; 2]| {
        let [one, other] = pair.map(|it| polyline::unit(marks[it].shape.chord()));
        one.cross(other).abs()
    };
    let is_angle = |first: usize| {
        let shorter = marks[first].shape.size().min(marks[first + 1].shape.size());
        sine([first, first + 1]) > 2.0 * FANNED
            && hops[first][1] < shorter / 2.0
            && sine([first, 0]) < FANNED
            && marks[first].shape.is_straight()
    };
    let count = marks.len() / 2;
    (count >= 4 && (0..count).all(|pair| is_angle(2 * pair)))
        .then(|| split(marks.len(), |next| next % 2 == 0))
}

/// Cuts `count` things into ranges, before each for which `begins` holds.
pub(super) fn split(count: usize, mut begins: impl FnMut(usize) -> bool) -> Vec<Range<usize>> {
    let starts: Vec<_> = (0..count).filter(|&i| i == 0 || begins(i)).chain([count]).collect();
    starts.windows(2).map(|pair| pair[0]..pair[1]).collect()
}

/// The length that parts short hops from long jumps, if there are the two kinds.
fn jump(hops: &[f64]) -> Option<f64> {
    let mut sorted = hops.to_vec();
    sorted.sort_by(f64::total_cmp);
    let count = sorted.len();
    // A motif has from two to LARGEST strokes, which bounds the share of jumps.
    let cuts = (count * 2 / 5).max(1)..count.saturating_sub((count / LARGEST).max(2) - 1);
    let contrast = |cut: usize| sorted[cut] / sorted[cut - 1].max(f64::MIN_POSITIVE);
    let cut = cuts.max_by(|&a, &b| contrast(a).total_cmp(&contrast(b)))?;
    let [short, long] = [&sorted[..cut], &sorted[cut..]].map(|part| median(part.iter().copied()));
    (contrast(cut) > CONTRAST && long > USUAL_CONTRAST * short)
        .then(|| (sorted[cut - 1] * sorted[cut]).sqrt())
}

fn are_clusters(groups: &[Range<usize>], marks: &[&Mark]) -> bool {
    // The last may be unfinished.
    let whole = &groups[groups.len().saturating_sub(WINDOW / 2)..groups.len() - 1];
    let is_motif = |group: &Range<usize>| (2..=LARGEST).contains(&group.len());
    let usual = median(whole.iter().map(|group| group.len() as f64));
    let is_usual =
        |group: &Range<usize>| is_motif(group) && (group.len() as f64 - usual).abs() <= usual / 2.0;
    let is_fan = |group: &Range<usize>| {
        let ways = || marks[group.clone()].iter().map(|mark| polyline::unit(mark.shape.chord()));
        let are_curved = marks[group.clone()].iter().any(|mark| !mark.shape.is_straight());
        (are_curved || ways().any(|one| ways().any(|other| one.cross(other).abs() > FANNED)))
            && !is_short_row(&marks[group.clone()])
    };
    let share = |holds: &dyn Fn(&Range<usize>) -> bool| {
        mean(whole.iter().map(|group| f64::from(holds(group))))
    };
    let latest = &groups[groups.len() - 1];
    share(&is_usual) >= QUORUM
        && latest.len() <= LARGEST
        && latest.len() as f64 <= 2.0 * usual
        && (share(&is_fan) >= QUORUM
            || (whole.len() >= 3
                && usual <= LARGEST_BUNDLE
                && !is_short_row(&marks[whole[0].clone()])))
}

fn is_short_row(marks: &[&Mark]) -> bool {
    let (first, last) = (&marks[0].shape, &marks[marks.len() - 1].shape);
    let hop = |pair: &[&Mark]| pair[1].shape.centre() - pair[0].shape.centre();
    if marks.iter().all(|mark| Look::of(mark).may_be_a_dot()) {
        let line = polyline::unit(last.centre() - first.centre());
        let is_onward = |step: Vec2| line.cross(step).abs() < FANNED * line.dot(step);
        return marks.len() >= 4 && marks.windows(2).map(hop).all(is_onward);
    }
    let way = polyline::unit(first.chord());
    let is_along = |mark: &&Mark| {
        let own = polyline::unit(mark.shape.chord());
        own.dot(way) > 0.0 && own.cross(way).abs() < FANNED
    };
    marks.len() >= 3
        && marks.iter().all(is_along)
        && (last.centre() - first.centre()).dot(way).abs()
            > ONWARD * first.size() * (marks.len() - 1) as f64
}
