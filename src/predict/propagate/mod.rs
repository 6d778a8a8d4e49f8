//! Gives containers like the one being filled the same contents (section 3.1, figure 5).
//!
//! The paper finds the other containers through its neighbourhoods. We keep closed figures in the
//! history, so that every one is found however far away it lies, and whatever its proportions.
//! Open strokes that get the same leaves are [`stems`].

mod mapping;
pub(super) mod stems;

use mapping::Mapping;

use super::Prediction;
use crate::history::{CROWD, Container, Mark, View};
use crate::lay::Ghost;
use crate::scene::Scene;
use crate::stroke::{Color, Stroke};
use crate::texture::{FEWEST, LATEST};

/// About the most strokes at once, for the nearest containers. Accepting them brings the next.
const BATCH: usize = 400;
/// A container with more strokes than this in it holds a picture, not a decoration.
const MOST_CONTENTS: usize = 96;
/// Two strokes within a gap of this share of their container's width are the same.
const SAME: f64 = 0.09;
/// Contents within this distance of their container's colour, in channels of 255, follow that
/// colour.
const KINDRED: f64 = 110.0;

/// Adds to a `prediction` the strokes for containers like the one that `last` is in.
pub(super) fn propagate(last: &Mark, prediction: Prediction, scene: &Scene<'_>) -> Prediction {
    let history = scene.history;
    let Some(own) =
        history.container_around(last).and_then(|container| Filled::of(container, history))
    else {
        return prediction;
    };
    let mut suggested = prediction.ghosts;
    let container = own.container;
    let is_similar =
        |other: &&Container| container.is_apart_from(other) && Mapping::may_exist(container, other);

    // Whole symbols differ in their counts of ticks. Only a container with none lacks any.
    let near = history.containers_near(container.centre()).take(LATEST).filter(is_similar);
    let are_whole =
        prediction.texture.as_ref().is_some_and(|it| it.are_symbols && it.unfinished.is_none())
            && near.filter(|other| !has_fewer(other, 1, history)).count() + 1 >= FEWEST;

    // An artist who begins a second window by hand is on the way to what the first one has.
    let before = history.marks().rev().skip(own.contents.len()).take(1);
    let previous = before
        .filter_map(|mark| history.container_around(mark))
        .find(is_similar)
        .filter(|_| !are_whole);
    let previous = previous.and_then(|container| Filled::of(container, history));
    if previous.as_ref().is_some_and(|previous| previous.contents.len() == own.contents.len()) {
        // And one who has drawn as much in it is done with it.
        suggested.clear();
    }
    let finished =
        previous.as_ref().and_then(|fuller| Some((fuller, fuller.complete(&own, history)?)));
    let (source, rest) = finished.unwrap_or((&own, Vec::new()));

    let mut strokes = Vec::new();
    let mut done: Vec<&Container> = Vec::new();
    for other in history.containers_near(container.centre()).take(CROWD).filter(is_similar) {
        if strokes.len() < BATCH
            && has_fewer(other, if are_whole { 1 } else { source.contents.len() }, history)
            && done.iter().all(|container| container.is_apart_from(other))
            && let Some(missing) =
                Filled::of(other, history).and_then(|target| source.complete(&target, history))
        {
            strokes.extend(missing);
            done.push(other);
        }
    }
    if !rest.is_empty() {
        suggested = rest;
    } else if !strokes.is_empty() {
        // Outside this container, the other containers are the better evidence.
        let is_texture = own.contents.len() >= FEWEST;
        suggested.retain(|ghost| is_texture && container.encloses(ghost.place));
    }
    let is_anchored = prediction.is_anchored || !strokes.is_empty();
    let texture = prediction.texture.filter(|_| strokes.is_empty());
    Prediction {
        ghosts: [suggested, strokes].concat(),
        texture,
        is_anchored,
        ..Prediction::default()
    }
}

/// A quick test, which spares the exact one for containers that have as much in them as `count`.
fn has_fewer(container: &Container, count: usize, history: View<'_>) -> bool {
    let others = history
        .within(container.bounds)
        .take(2 * MOST_CONTENTS)
        .filter(|mark| !container.sides.contains(&mark.id));
    others
        .filter(|mark| container.is_well_around(mark.shape.middle()))
        .nth(count.saturating_sub(1))
        .is_none()
}

/// A container with what is in it, oldest first.
pub(super) struct Filled<'a> {
    pub(super) container: &'a Container,
    pub(super) contents: Vec<&'a Mark>,
}

impl<'a> Filled<'a> {
    pub(super) fn of(container: &'a Container, history: View<'a>) -> Option<Self> {
        let near: Vec<_> = history.within(container.bounds).take(2 * MOST_CONTENTS + 1).collect();
        if near.len() > 2 * MOST_CONTENTS {
            return None;
        }
        let mut contents: Vec<_> = near
            .into_iter()
            .filter(|mark| !container.sides.contains(&mark.id) && container.holds(&mark.shape))
            .collect();
        contents.sort_by_key(|mark| mark.id);
        (contents.len() <= MOST_CONTENTS).then_some(Self { container, contents })
    }

    /// The strokes that `target` lacks of ours. `None` if it is unlike, or filled another way.
    pub(super) fn complete(&self, target: &Self, history: View<'_>) -> Option<Vec<Ghost>> {
        if target.contents.len() >= self.contents.len() {
            return None;
        }
        let mapping = Mapping::between(self.container, target.container)?;
        let mut missing: Vec<_> =
            self.contents.iter().map(|mark| mapping.carry(&mark.stroke)).collect();
        if !target.contents.is_empty() {
            let mut shapes: Vec<_> = missing.iter().map(Stroke::shape).collect();
            for drawn in &target.contents {
                let gaps = shapes.iter().map(|shape| shape.gap(&drawn.shape)).enumerate();
                let nearest = gaps.min_by(|a, b| a.1.total_cmp(&b.1));
                let (same, _) =
                    nearest.filter(|(_, gap)| *gap < SAME * target.container.area.sqrt())?;
                shapes.remove(same);
                missing.remove(same);
            }
        }
        let [ours, theirs] = [self.container, target.container]
            .map(|container| &history.mark(container.sides[0]).stroke);
        for stroke in &mut missing {
            stroke.color = recolor(stroke.color, ours.color, theirs.color);
            stroke.size *= theirs.size / ours.size;
        }
        Some(missing.into_iter().map(|stroke| Ghost::of(vec![stroke])).collect())
    }
}

/// A dark vein in a green leaf becomes a dark vein in a red one; black bars stay black.
fn recolor(own: Color, container: Color, other_container: Color) -> Color {
    let [own_channels, from, to] = [own, container, other_container].map(Color::channels);
    let offsets: [f64; 3] = std::array::from_fn(|i| own_channels[i] - from[i]);
    let is_kindred = offsets.iter().map(|offset| offset * offset).sum::<f64>().sqrt() < KINDRED;
    if is_kindred { Color::from_channels(std::array::from_fn(|i| to[i] + offsets[i])) } else { own }
}
