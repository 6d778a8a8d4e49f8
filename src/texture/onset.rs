//! Whether the artist is drawing a texture, and not an outline or a word.
//!
//! The strokes of a texture look alike and lie beside one another. Those of a sketched outline
//! look alike too, but lie on one another or end to end; and letters do not look alike. So each
//! stroke is scored by the look-alikes beside it, less those under it, plus the habit of the
//! strokes before. The numbers were chosen on people's drawings: see docs/figures.md.

use kurbo::Rect;

use super::LATEST;
use super::likeness::{ALIKE, Look};
use crate::history::{Mark, View};
use crate::scene::Scene;
use crate::stroke::fit::median;
use crate::stroke::polyline;

/// A stroke repeats one that differs by less than this factor in size.
const SCALING: f64 = 1.8;
/// A stroke larger than this share of the canvas's diagonal is likelier a part of the design. The
/// larger it is, the more alike it must be, down to this share of the usual difference.
const LARGE: f64 = 0.2;
const STRICTEST: f64 = 0.3;
/// A stroke that is curved, and no scribble of over this many sizes, may be a letter.
const LETTER_LENGTH: f64 = 3.0;
/// Letters all cover about the same paper. Unless the pen's course too differs by less than this,
/// their likeness counts for only so much.
const SAME_COURSE: f64 = 0.3;
const ROUGH: f64 = 0.6;
/// A neighbour is beside a line if it is this far across for each step along.
const ABREAST: f64 = 0.45;
/// A neighbour lies on a stroke within this many brush widths, kept between these shares of its
/// size.
const RETRACE_WIDTHS: f64 = 5.0;
const LEAST_RETRACE: f64 = 0.05;
const MOST_RETRACE: f64 = 0.09;
/// It is too far to count beyond both this many sizes and this many brush widths.
const FAR_SIZES: f64 = 2.3;
const FAR_WIDTHS: f64 = 55.0;

/// The score that shows ghosts. Eagerness moves it by 1 either way.
const THRESHOLD: f64 = 3.5;
/// The most look-alikes that count, beside a stroke and under it; and what one under it costs.
const MOST_BESIDE: f64 = 4.0;
const MOST_UNDER: f64 = 3.0;
const UNDER_COST: f64 = 0.45;
/// What the stroke before adds for each of its look-alikes, and how that fades with each stroke.
const HABIT: f64 = 0.45;
const FADING: f64 = 0.5;
const MEMORY: usize = 6;
/// A stroke this many times larger than the last few, or so many of their sizes, of brush
/// widths and of the hand's hops away from them, owes nothing to habit.
const BREAK_SCALING: f64 = 2.5;
const BREAK_SIZES: f64 = 3.8;
const BREAK_WIDTHS: f64 = 8.0;
const BREAK_HOPS: f64 = 2.0;

/// The look-alikes of one stroke. A rough likeness counts for less than one.
#[derive(Clone, Copy, Default)]
struct Repeats {
    beside: f64,
    under: f64,
    /// How many of the two strokes just before it are beside it.
    in_turn: usize,
}

/// The latest marks, oldest first.
struct Recent<'a> {
    marks: Vec<&'a Mark>,
    looks: Vec<Look>,
    /// Of the canvas, in pixels.
    diagonal: f64,
}

impl<'a> Recent<'a> {
    /// Enough to score the last `count` of them.
    fn of(history: View<'a>, count: usize, canvas: Rect) -> Self {
        let marks = history.recent(count + LATEST);
        let diagonal = canvas.width().hypot(canvas.height());
        Self { looks: marks.iter().map(|mark| Look::of(mark)).collect(), marks, diagonal }
    }

    /// From 0 to 1, how well one stroke repeats another.
    fn likeness(&self, stroke: usize, other: usize) -> f64 {
        let (shape, look, theirs) =
            (&self.marks[stroke].shape, &self.looks[stroke], &self.looks[other]);
        let tolerance = ALIKE * (LARGE * self.diagonal / look.size).clamp(STRICTEST, 1.0);
        if !(look.is_sized_like(theirs, SCALING) && look.difference(theirs) < tolerance) {
            return 0.0;
        }
        let is_letter = !shape.is_straight()
            && shape.length() < LETTER_LENGTH * look.size
            && !look.are_dots(theirs);
        if is_letter && look.course_difference(theirs) > SAME_COURSE { ROUGH } else { 1.0 }
    }

    fn repeats(&self, stroke: usize) -> Repeats {
        let (shape, look) = (&self.marks[stroke].shape, &self.looks[stroke]);
        let (along, is_line) = (polyline::unit(shape.chord()), shape.is_line());
        let [least, most] = [LEAST_RETRACE, MOST_RETRACE].map(|share| share * look.size);
        let far = (FAR_SIZES * look.size).max(FAR_WIDTHS * look.brush);
        let mut repeats = Repeats::default();
        for other in stroke.saturating_sub(LATEST)..stroke {
            let (likeness, theirs) = (self.likeness(stroke, other), &self.looks[other]);
            if likeness == 0.0 {
                continue;
            }
            let (offset, gap) = (theirs.centre - look.centre, shape.gap(&self.marks[other].shape));
            let are_dots = look.are_dots(theirs);
            let retrace = if are_dots {
                look.brush / 2.0
            } else {
                (RETRACE_WIDTHS * look.brush).clamp(least, most)
            };
            let is_abreast = along.cross(offset).abs() > ABREAST * along.dot(offset).abs();
            if gap <= retrace {
                repeats.under += likeness;
            } else if gap < far && (is_abreast || are_dots || !is_line) {
                repeats.beside += likeness;
                repeats.in_turn += usize::from(stroke - other <= 2);
            }
        }
        repeats
    }

    /// Whether a stroke is of about the size of those before it, and near them.
    fn keeps_to_habit(&self, stroke: usize) -> bool {
        let (look, looks) = (&self.looks[stroke], &self.looks[..stroke]);
        let usual = median(looks.iter().rev().take(3).map(|look| look.size)).max(2.0 * look.brush);
        let hop = median(
            looks.windows(2).rev().take(3).map(|pair| pair[0].centre.distance(pair[1].centre)),
        );
        let reach = (BREAK_SIZES * usual).max(BREAK_WIDTHS * look.brush).max(BREAK_HOPS * hop);
        let is_near = |mark: &&Mark| mark.shape.gap(&self.marks[stroke].shape) < reach;
        look.size < BREAK_SCALING * usual
            && self.marks[..stroke].iter().rev().take(LATEST).any(is_near)
    }

    /// The score of a stroke, from the `repeats` of it and of those before it, the latest first.
    fn score(&self, stroke: usize, repeats: &[Repeats]) -> f64 {
        let worth = |repeats: &Repeats| repeats.beside.min(MOST_BESIDE);
        let habit = repeats[1..]
            .iter()
            .rev()
            .fold(0.0, |habit, repeats| FADING * habit + HABIT * worth(repeats));
        let habit = if self.keeps_to_habit(stroke) { habit } else { 0.0 };
        worth(&repeats[0]) - UNDER_COST * repeats[0].under.min(MOST_UNDER) + habit
    }
}

/// If a texture is under way, its latest stroke: the last one, or one just before a slip.
pub(crate) fn under_way<'a>(scene: &Scene<'a>) -> Option<&'a Mark> {
    let recent = Recent::of(scene.history, 1 + MEMORY, scene.canvas);
    let last = recent.marks.len().checked_sub(1)?;
    let repeats: Vec<_> =
        (0..=last).rev().take(1 + MEMORY).map(|stroke| recent.repeats(stroke)).collect();
    let back = repeats.iter().position(|repeats| repeats.beside > 0.0)?;
    (recent.score(last, &repeats) >= THRESHOLD - scene.eagerness).then(|| recent.marks[last - back])
}

/// The latest of the last `count` strokes that plainly repeats those before it.
pub(super) fn latest_repeat(history: View<'_>, count: usize, canvas: Rect) -> Option<&Mark> {
    let recent = Recent::of(history, count, canvas);
    let mut latest = (0..recent.marks.len()).rev().take(count);
    let is_repeat = |repeats: Repeats| {
        repeats.in_turn == 2
            || (repeats.in_turn == 1 && repeats.beside >= 3.0 && repeats.under == 0.0)
    };
    latest.find(|&stroke| is_repeat(recent.repeats(stroke))).map(|stroke| recent.marks[stroke])
}
