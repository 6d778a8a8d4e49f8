//! One layer's strokes in drawing order, with undo, redo and search by place.

mod archive;
mod frame;

use kurbo::{Point, Rect};
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};

use crate::stroke::{Shape, Stroke, envelope};
pub(crate) use frame::Frame;

/// A stroke is erased once this many of its shape's 16 points have lost their ink.
const ERASED_POINTS: u32 = 8;
/// How many frames around a stroke are looked at.
const NESTED_FRAMES: usize = 12;

type Indexed = GeomWithData<Rectangle<[f64; 2]>, usize>;

/// A stroke in the history.
#[derive(Debug)]
pub(crate) struct Mark {
    /// Its place in the drawing order.
    pub(crate) id: usize,
    pub(crate) stroke: Stroke,
    pub(crate) shape: Shape,
    /// A bit for each point of the shape that was last seen without ink.
    bare: u16,
    /// The closed figure that this stroke completed.
    frame: Option<Box<Frame>>,
}

impl Mark {
    pub(crate) fn is_inked(&self) -> bool {
        self.bare.count_ones() < ERASED_POINTS
    }

    fn indexed_frame(&self) -> Option<Indexed> {
        Some(Indexed::new(envelope(self.frame.as_ref()?.bounds).into(), self.id))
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
    /// How many steps are in force.
    done: usize,
    /// The bounds of the marks in force.
    index: RTree<Indexed>,
    /// The bounds of their frames.
    frames: RTree<Indexed>,
}

impl History {
    /// Adds strokes as one step, and forgets the steps that were undone.
    pub(crate) fn add(&mut self, strokes: Vec<Stroke>) {
        self.marks.truncate(self.end());
        self.steps.truncate(self.done);
        for mut stroke in strokes {
            stroke.samples.shrink_to_fit();
            let shape = Shape::of(stroke.points());
            let mut mark = Mark { id: self.marks.len(), stroke, shape, bare: 0, frame: None };
            mark.frame = Frame::closed_by(&mark, self).map(Box::new);
            self.marks.push(mark);
            self.enter(self.marks.len() - 1);
        }
        self.steps.push(self.marks.len());
        self.done += 1;
    }

    pub(crate) fn undo(&mut self) -> bool {
        if self.done == 0 {
            return false;
        }
        let end = self.end();
        self.done -= 1;
        for mark in &self.marks[self.end()..end] {
            self.index.remove(&mark.indexed());
            mark.indexed_frame().and_then(|frame| self.frames.remove(&frame));
        }
        true
    }

    pub(crate) fn redo(&mut self) -> bool {
        if self.done == self.steps.len() {
            return false;
        }
        let start = self.end();
        self.done += 1;
        (start..self.end()).for_each(|id| self.enter(id));
        true
    }

    /// The marks on the canvas, oldest first.
    pub(crate) fn marks(&self) -> impl DoubleEndedIterator<Item = &Mark> {
        self.marks[..self.end()].iter().filter(|mark| mark.is_inked())
    }

    /// The marks on the canvas that were each a step of their own, as drawn strokes are.
    pub(crate) fn drawn_singly(&self) -> impl DoubleEndedIterator<Item = &Mark> {
        let start = |step: usize| step.checked_sub(1).map_or(0, |before| self.steps[before]);
        let single = (0..self.done).filter(move |&step| self.steps[step] == start(step) + 1);
        single.map(move |step| &self.marks[start(step)]).filter(|mark| mark.is_inked())
    }

    /// The last `count` marks on the canvas, oldest first.
    pub(crate) fn recent(&self, count: usize) -> Vec<&Mark> {
        let mut recent: Vec<_> = self.marks().rev().take(count).collect();
        recent.reverse();
        recent
    }

    /// The marks on the canvas, by the distance of their bounds from `point`.
    pub(crate) fn nearest(&self, point: Point) -> impl Iterator<Item = &Mark> {
        let found = self.index.nearest_neighbor_iter([point.x, point.y]);
        found.map(|entry| &self.marks[entry.data]).filter(|mark| mark.is_inked())
    }

    /// The marks on the canvas whose bounds meet `area`, in no order.
    pub(crate) fn within(&self, area: Rect) -> impl Iterator<Item = &Mark> {
        let found = self.index.locate_in_envelope_intersecting(envelope(area));
        found.map(|entry| &self.marks[entry.data]).filter(|mark| mark.is_inked())
    }

    /// The closed figures on the canvas, by the distance of their bounds from `point`.
    pub(crate) fn frames_near(&self, point: Point) -> impl Iterator<Item = &Frame> {
        let found = self.frames.nearest_neighbor_iter([point.x, point.y]);
        let frames = found.filter_map(|entry| self.marks[entry.data].frame.as_deref());
        frames.filter(|frame| frame.sides.iter().all(|&id| self.marks[id].is_inked()))
    }

    /// The smallest frame that `mark` was drawn in.
    pub(crate) fn frame_around(&self, mark: &Mark) -> Option<&Frame> {
        let near = self.frames_near(mark.shape.centre()).take(NESTED_FRAMES);
        let around = near.filter(|frame| {
            frame.sides.iter().all(|&side| side < mark.id) && frame.holds(&mark.shape)
        });
        around.min_by(|a, b| a.area.total_cmp(&b.area))
    }

    pub(crate) fn mark(&self, id: usize) -> &Mark {
        &self.marks[id]
    }

    /// The marks up to `reach` before and after one in the drawing order, and itself.
    pub(crate) fn around(&self, id: usize, reach: usize) -> &[Mark] {
        &self.marks[id.saturating_sub(reach)..(id + reach + 1).min(self.end())]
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

    /// Whether a mark is part of a frame already. A leaf's midrib must not close one of its halves.
    fn is_side(&self, mark: &Mark) -> bool {
        let near = self.frames.locate_in_envelope_intersecting(envelope(mark.stroke.bounds()));
        near.filter_map(|entry| self.marks[entry.data].frame.as_ref())
            .take(NESTED_FRAMES)
            .any(|frame| frame.sides.contains(&mark.id))
    }

    fn enter(&mut self, id: usize) {
        self.index.insert(self.marks[id].indexed());
        if let Some(frame) = self.marks[id].indexed_frame() {
            self.frames.insert(frame);
        }
    }

    fn end(&self) -> usize {
        self.done.checked_sub(1).map_or(0, |last| self.steps[last])
    }
}
