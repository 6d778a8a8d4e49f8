//! The strokes that the artist is repeating on a photo (section 4.2.1): the latest look-alikes, as
//! far back as they have one colour, one segment or one thing beneath them.

use super::cut::Shared;
use super::reference::{Reference, strangeness};
use crate::field::Lab;
use crate::history::{Mark, View};
use crate::stroke::fit::deviation;
#[cfg(feature = "model")]
use crate::stroke::fit::median;
use crate::texture::{FEWEST, MOST_MOTIFS, look_alikes, members};

/// The weights of lightness and the two hues, on scales of 255, and the deviation that they allow.
const COLOR_WEIGHTS: [f64; 3] = [0.12 * 2.55, 0.44, 0.44];
const COLOR_DEVIATION: f64 = 15.0;
/// A colour is a shade of another within this [`strangeness`].
const SAME_HUE: f32 = 22.0;
/// Marks are in one segment while this share of them are. A hand slips over an edge at times.
const SAME_SEGMENT: f64 = 0.85;
/// Marks on one thing have at least this cosine in a learned model.
#[cfg(feature = "model")]
const SAME_THING: f32 = 0.25;
/// A mark belongs with the others within this many of their gaps.
#[cfg(feature = "model")]
const NEIGHBOURLY: f64 = 5.0;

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

/// At least `fewest` strokes, oldest first.
///
/// Accepted strokes say nothing new of the artist's hand, so they count only for want of others.
pub(super) fn find<'a>(
    history: View<'a>,
    reference: &Reference,
    fewest: usize,
) -> Option<Vec<&'a Mark>> {
    let mut drawn: Vec<_> = history.drawn().take(MOST_MOTIFS).collect();
    // Those before an accept were for the part that it filled.
    let since = 1 + drawn.windows(2).take_while(|pair| pair[0].id == pair[1].id + 1).count();
    if since >= fewest {
        drawn.truncate(since);
    }
    let chosen = |latest: Vec<&'a Mark>| {
        let alike = look_alikes(latest.into_iter()).into_iter().rev().collect();
        let mut marks = on_one_thing(alike, reference, fewest);
        // The last stroke may begin something new, away from the rest.
        let has_company = members(history.before(marks.first()?.id + 1)).len() >= FEWEST;
        marks.reverse();
        (marks.len() >= fewest && has_company).then_some(marks)
    };
    chosen(drawn).or_else(|| chosen(history.marks().rev().take(MOST_MOTIFS).collect()))
}

/// Both lists have the latest first.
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
        let count = by_color.max(by_segment);
        #[cfg(feature = "model")]
        let count = count.max(by_likeness(&marks, reference, fewest));
        count
    };

    // On stripes or spots no colour lasts, but each comes round again.
    let recent = marks.len().min(2 * fewest);
    let is_mottled =
        colors.iter().take(2).all(|&color| is_like_any(color, &colors[recent / 2..recent]));
    marks.truncate(if count < fewest && is_mottled && recent > fewest { recent } else { count });
    marks
}

/// How many of the marks lie together on one thing, if a learned model has looked.
#[cfg(feature = "model")]
fn by_likeness(marks: &[&Mark], reference: &Reference, fewest: usize) -> usize {
    let Some(likeness) = reference.likeness.as_ref().filter(|_| marks.len() >= fewest) else {
        return 0;
    };
    let middles: Vec<_> = marks.iter().map(|mark| mark.shape.middle()).collect();
    let patch = |mark: usize| reference.patches.at(reference.photo.locate(middles[mark]));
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
    reference.photo.color(mark.shape.middle(), mark.stroke.size.into())
}
