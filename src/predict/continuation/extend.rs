//! Where a steady hand would put a pattern's next strokes, and where it would stop.

use kurbo::{Affine, Point};

use super::pattern::Pattern;
use crate::scene::{LONGEST_GAP, Scene};
use crate::stroke::Shape;

/// A pattern that has shrunk or grown by this factor, in size or in spacing, has run its course.
const SPENT: f64 = 3.0;

/// A stroke to come.
pub(super) struct Planned {
    /// Its number in the run.
    pub(super) number: usize,
    pub(super) place: f64,
    /// Maps its role's shape to the canvas.
    pub(super) map: Affine,
    pub(super) shape: Shape,
}

/// The latest stroke of a role, drawn or not.
struct Trail {
    place: f64,
    shape: Shape,
    /// Whether outlines across the way stop this role: the artist has crossed none so far.
    is_fenced: bool,
}

/// The next `reach` strokes, or fewer where the pattern, the outlines or the canvas end.
pub(super) fn extend(pattern: &Pattern<'_>, reach: usize, scene: &Scene<'_>) -> Vec<Planned> {
    let Pattern { run, pace, places, outlines, .. } = pattern;
    let mut trails: Vec<_> = (0..run.period).map(|role| trail(pattern, role)).collect();
    let mut ghosts = Vec::new();
    // Strokes in a gap of their outline count only if the outline resumes.
    let (mut sure, mut last_whole) = (0, run.members.len());
    for number in run.members.len()..run.members.len() + reach {
        let (repeat, role) = (number / run.period, number % run.period);
        let place = places.get(repeat).copied().unwrap_or_else(|| pace.place(repeat));
        let stride = (pace.place(repeat + 1) - pace.place(repeat)) / pace.step();
        let trail = &mut trails[role];
        let Some((map, is_whole)) = place_stroke(pattern, role, place, stride, trail) else {
            break;
        };

        let shape = pattern.roles[role].shape.transformed(map);
        let (from, to) = (trail.shape.centre(), shape.centre());
        let is_stopped = trail.is_fenced && outlines.stop(from, to);
        if is_stopped
            || !scene.canvas.contains(to)
            || number > last_whole + LONGEST_GAP * run.period
        {
            break;
        }
        (trail.place, trail.shape) = (place, shape);
        if !scene.has_painted(&shape, run.rooms[role] * stride.min(1.0)) {
            ghosts.push(Planned { number, place, map, shape });
        }
        if is_whole {
            (sure, last_whole) = (ghosts.len(), number);
        }
    }
    ghosts.truncate(sure);
    ghosts
}

fn trail(pattern: &Pattern<'_>, role: usize) -> Trail {
    let Pattern { run, outlines, .. } = pattern;
    let repeat = run.role(role).len() - 1;
    let centres: Vec<Point> = run.role(role).map(|member| member.shape.centre()).collect();
    let has_crossed = centres.windows(2).any(|pair| outlines.separate(pair[0], pair[1]));
    Trail {
        place: pattern.pace.place(repeat),
        shape: pattern.roles[role].shape.transformed(pattern.ideals[repeat * run.period + role]),
        // Leaves pass other branches; their own says where they end.
        is_fenced: !has_crossed && (pattern.route.followed().is_none() || pattern.is_anchored()),
    }
}

/// Maps a role's shape to `place`, and tells whether its ends found their outlines.
fn place_stroke(
    pattern: &Pattern<'_>,
    role: usize,
    place: f64,
    stride: f64,
    trail: &Trail,
) -> Option<(Affine, bool)> {
    let Pattern { pace, places, route, roles, .. } = pattern;
    let step = pace.step().abs();
    let has_lapped = (place - places[0]).abs() > route.lap() - step / 2.0;
    let thrives = |factor: f64| (1.0 / SPENT..SPENT).contains(&factor);
    if has_lapped
        || !route.reaches(role, place)
        || !thrives(stride)
        || !thrives(roles[role].ideal(place).scale)
    {
        return None;
    }
    let free = pattern.ideal(role, place);
    let Some(anchoring) = roles[role].anchoring else {
        return Some((free, true));
    };
    let onward = free * pattern.ideal(role, trail.place).inverse();
    let expected = trail.shape.ends().map(|end| onward * end);
    let anchored =
        anchoring.place(&roles[role].shape.transformed(free), expected, pattern.outlines)?;
    Some((anchored.map * free, anchored.is_whole))
}
