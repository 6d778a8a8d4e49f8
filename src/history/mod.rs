//! One layer's strokes in drawing order, with undo, redo and search by place.

mod archive;
mod container;
mod copies;
mod touches;
mod view;

use std::collections::BTreeMap;

use kurbo::{Line, Point, Rect};
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};

use crate::stroke::{Origin, Pass, Shape, Stroke, envelope, polyline};
pub(crate) use container::Container;
pub(crate) use view::View;

/// How many strokes around a place are looked at, which bounds the cost in a crowd.
pub(crate) const CROWD: usize = 256;
/// A stroke is erased once this many of its shape's 16 points have lost their ink.
const ERASED_POINTS: u32 = 8;

/// A stroke whose ends are this share of its length apart has no room for a hook.
const PLAIN: f64 = 0.96;

type Indexed = GeomWithData<Rectangle<[f64; 2]>, usize>;

/// A stroke in the history.
#[derive(Debug)]
pub(crate) struct Mark {
    /// Its place in the drawing order.
    pub(crate) id: usize,
    /// The whole gesture, even if the pen lost touch on the way.
    pub(crate) stroke: Stroke,
    pub(crate) shape: Shape,
    /// If it goes on from the mark before, and so stands for that too: the stroke as it was given.
    touch: Option<Box<Stroke>>,
    /// If it is a line, or goes to and fro: its passes, and the line that each lies on.
    passes: Box<[(Pass, Line)]>,
    /// A bit for each point of the shape that was last seen without ink.
    bare: u16,
    /// Whether a step that is in force has taken it off the canvas.
    is_replaced: bool,
    /// The closed figure that this stroke completed.
    container: Option<Box<Container>>,
    /// The id of the latest mark, up to this one, that is not an accepted suggestion.
    last_drawn: Option<usize>,
}

impl Mark {
    /// A stroke of the artist's that closes no figure.
    pub(crate) fn new(id: usize, stroke: Stroke) -> Self {
        let shape = Shape::of(stroke.points());
        let is_plain = shape.chord().length() > PLAIN * polyline::length(stroke.points());
        let passes = if is_plain {
            vec![0..=stroke.samples.len() - 1]
        } else if shape.is_angle() {
            Vec::new()
        } else {
            stroke.passes()
        };
        let passes = passes.into_iter().map(|pass| (pass.clone(), stroke.line_of(&pass))).collect();
        Self {
            id,
            stroke,
            shape,
            touch: None,
            passes,
            bare: 0,
            is_replaced: false,
            container: None,
            last_drawn: Some(id),
        }
    }

    /// The stroke as it was given.
    pub(crate) fn given(&self) -> &Stroke {
        self.touch.as_deref().unwrap_or(&self.stroke)
    }

    pub(crate) fn passes(&self) -> impl Iterator<Item = Stroke> {
        self.passes.iter().map(|(pass, _)| self.stroke.pass(pass))
    }

    pub(crate) fn lines(
        &self,
    ) -> impl DoubleEndedIterator<Item = Line> + ExactSizeIterator + Clone {
        self.passes.iter().map(|(_, line)| *line)
    }

    /// The same mark with another stroke.
    pub(crate) fn with(&self, stroke: Stroke) -> Self {
        Self { last_drawn: self.last_drawn, ..Self::new(self.id, stroke) }
    }

    pub(crate) fn is_inked(&self) -> bool {
        self.bare.count_ones() < ERASED_POINTS && !self.is_replaced
    }

    /// Whether it is an accepted suggestion, and so says nothing new of the artist's hand.
    pub(crate) fn is_accepted(&self) -> bool {
        self.last_drawn != Some(self.id)
    }

    /// Whether it has no clock and no origin. A neat hand then passes for a copy of itself.
    pub(crate) fn is_untold(&self) -> bool {
        self.stroke.began == 0.0 && self.stroke.origin == Origin::Unknown
    }

    pub(crate) fn may_be_drawn(&self) -> bool {
        !self.is_accepted() || self.is_untold()
    }

    /// Those of all the `marks` that are not accepted suggestions, the latest first.
    fn drawn(marks: &[Self]) -> impl Iterator<Item = &Self> + Clone {
        let before = |end: usize| Some(&marks[marks[..end].last()?.last_drawn?]);
        std::iter::successors(before(marks.len()), move |mark| before(mark.id))
    }

    fn indexed_container(&self) -> Option<Indexed> {
        Some(Indexed::new(envelope(self.container.as_ref()?.bounds).into(), self.id))
    }

    fn indexed(&self) -> Indexed {
        Indexed::new(envelope(self.stroke.bounds()).into(), self.id)
    }
}

#[derive(Debug, Default)]
pub(crate) struct History {
    /// Undone marks stay at the end until a new step replaces them.
    marks: Vec<Mark>,
    /// How many marks there are after each step.
    steps: Vec<usize>,
    /// The marks that a numbered step takes off the canvas, for each that does.
    replaced: BTreeMap<usize, Vec<usize>>,
    /// How many steps are in force.
    done: usize,
    /// The bounds of the marks in force.
    index: RTree<Indexed>,
    /// The bounds of their containers.
    containers: RTree<Indexed>,
}

impl History {
    /// Adds strokes as one step, and forgets the steps that were undone.
    pub(crate) fn add(&mut self, strokes: Vec<Stroke>) {
        self.marks.truncate(self.end());
        self.steps.truncate(self.done);
        self.replaced.split_off(&self.done);
        for mut stroke in strokes {
            stroke.samples.shrink_to_fit();
            let id = self.marks.len();
            let mut mark = Mark::new(id, stroke);

            let is_accepted = match mark.stroke.origin {
                Origin::Hand => false,
                Origin::Suggested { .. } => true,
                Origin::Unknown => copies::is_copy(&mark, &self.marks),
            };
            if is_accepted {
                mark.last_drawn = self.marks.last().and_then(|before| before.last_drawn);
            } else if let Some(whole) = self.gesture_with(&mark.stroke) {
                mark = Mark { touch: Some(Box::new(mark.stroke)), ..Mark::new(id, whole) };
            }
            mark.container =
                Container::closed_by(&mark, View { history: self, end: id, hidden: &[] })
                    .map(Box::new);
            self.marks.push(mark);
            self.enter(id);
        }
        self.steps.push(self.marks.len());
        self.done += 1;
    }

    /// The same, and that step takes the marks with some `ids` off the canvas.
    pub(crate) fn replace(&mut self, mut ids: Vec<usize>, strokes: Vec<Stroke>) {
        ids.retain(|&id| id < self.end() && !self.marks[id].is_replaced);
        self.add(strokes);
        self.replaced.insert(self.done - 1, ids);
        self.set_replaced(self.done - 1, true);
    }

    fn set_replaced(&mut self, step: usize, is_replaced: bool) {
        for &id in self.replaced.get(&step).into_iter().flatten() {
            self.marks[id].is_replaced = is_replaced;
        }
    }

    pub(crate) fn undo(&mut self) -> bool {
        if self.done == 0 {
            return false;
        }
        let end = self.end();
        self.done -= 1;
        self.set_replaced(self.done, false);
        for mark in &self.marks[self.end()..end] {
            self.index.remove(&mark.indexed());
            mark.indexed_container().and_then(|container| self.containers.remove(&container));
        }
        true
    }

    pub(crate) fn redo(&mut self) -> bool {
        if self.done == self.steps.len() {
            return false;
        }
        let start = self.end();
        self.set_replaced(self.done, true);
        self.done += 1;
        (start..self.end()).for_each(|id| self.enter(id));
        true
    }

    /// The marks on the canvas.
    pub(crate) fn now(&self) -> View<'_> {
        View { history: self, end: self.end(), hidden: &[] }
    }

    /// Notes which marks in `area` still have ink, by asking `has_ink` about a point and a radius.
    ///
    /// Erasure is a state and not a step, so a mark returns when its ink does.
    pub(crate) fn check_ink(&mut self, area: Rect, has_ink: impl Fn(Point, f64) -> Option<bool>) {
        for entry in self.index.locate_in_envelope_intersecting(envelope(area)) {
            let mark = &mut self.marks[entry.data];
            for (bit, &point) in mark.shape.points.iter().enumerate() {
                match has_ink(point, f64::from(mark.stroke.size) / 2.0) {
                    Some(true) => mark.bare &= !(1 << bit),
                    Some(false) => mark.bare |= 1 << bit,
                    None => {}
                }
            }
        }
    }

    /// The last gesture and a new stroke as one, if the pen only lost touch between them.
    fn gesture_with(&self, stroke: &Stroke) -> Option<Stroke> {
        let touches = self.marks.iter().rev().take_while(|mark| mark.touch.is_some()).count() + 1;
        let before = self
            .marks
            .last()
            .filter(|mark| !mark.is_accepted() && touches < touches::MOST_TOUCHES)?;
        touches::joined(&before.stroke, stroke)
    }

    /// The strokes that are neither undone nor erased, as they were given.
    pub(crate) fn strokes(&self) -> impl Iterator<Item = &Stroke> {
        self.marks[..self.end()].iter().filter(|mark| mark.is_inked()).map(Mark::given)
    }

    fn enter(&mut self, id: usize) {
        self.index.insert(self.marks[id].indexed());
        if let Some(container) = self.marks[id].indexed_container() {
            self.containers.insert(container);
        }
    }

    fn end(&self) -> usize {
        self.done.checked_sub(1).map_or(0, |last| self.steps[last])
    }
}
