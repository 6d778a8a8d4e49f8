//! One layer's strokes in drawing order, with undo, redo and search by place.

use kurbo::{Point, Rect};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use crate::stroke::{Shape, Stroke};

/// A stroke is erased once this many of its shape's 16 points have lost their ink.
const ERASED_POINTS: u32 = 8;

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
}

impl Mark {
    fn is_inked(&self) -> bool {
        self.bare.count_ones() < ERASED_POINTS
    }

    fn indexed(&self) -> Indexed {
        Indexed::new(envelope(self.stroke.bounds()).into(), self.id)
    }
}

fn envelope(area: Rect) -> AABB<[f64; 2]> {
    AABB::from_corners([area.x0, area.y0], [area.x1, area.y1])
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
}

impl History {
    /// Adds strokes as one step, and forgets the steps that were undone.
    pub(crate) fn add(&mut self, strokes: Vec<Stroke>) {
        self.marks.truncate(self.end());
        self.steps.truncate(self.done);
        for mut stroke in strokes {
            stroke.samples.shrink_to_fit();
            let shape = Shape::of(stroke.points());
            self.marks.push(Mark { id: self.marks.len(), stroke, shape, bare: 0 });
        }
        self.steps.push(self.marks.len());
        self.redo();
    }

    pub(crate) fn undo(&mut self) -> bool {
        if self.done == 0 {
            return false;
        }
        let end = self.end();
        self.done -= 1;
        for mark in &self.marks[self.end()..end] {
            self.index.remove(&mark.indexed());
        }
        true
    }

    pub(crate) fn redo(&mut self) -> bool {
        if self.done == self.steps.len() {
            return false;
        }
        let start = self.end();
        self.done += 1;
        for mark in &self.marks[start..self.end()] {
            self.index.insert(mark.indexed());
        }
        true
    }

    /// The marks on the canvas, oldest first.
    pub(crate) fn marks(&self) -> impl DoubleEndedIterator<Item = &Mark> {
        self.marks[..self.end()].iter().filter(|mark| mark.is_inked())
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

    fn end(&self) -> usize {
        self.done.checked_sub(1).map_or(0, |last| self.steps[last])
    }
}
