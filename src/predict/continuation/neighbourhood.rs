//! How unlike the surroundings of two strokes are (section 5.2, equation 5).
//!
//! The paper compares them in a frame that the user or an outline gives. We fit the frame, so
//! that the rays of a fan match, and charge a little for turning and scaling it.

use kurbo::{Affine, Point};
use pathfinding::kuhn_munkres::kuhn_munkres_min;
use pathfinding::matrix::Matrix;

use crate::history::Mark;
use crate::stroke::{Pose, Shape};

/// Strokes just before this one that count as neighbours, in order (section 7).
const IN_TIME: usize = 2;
/// Other nearby strokes that count, in any order (section 7).
const IN_SPACE: usize = 4;
/// The most that one neighbour can cost, so that a stray stroke does not hide a match.
const STRANGER: f64 = 0.25;
/// The cost of turning the frame by a radian, or of scaling it by e.
const FRAME_COST: f64 = 0.1;
/// The weight of colour and size against geometry: the paper's alpha.
const APPEARANCE_WEIGHT: f64 = 0.1;
/// The assignment solver takes whole numbers.
const COST_UNIT: f64 = 1e-6;

/// A stroke and those that were on the canvas around it when it was drawn.
pub(super) struct Neighbourhood<'a> {
    mark: &'a Mark,
    in_time: Vec<&'a Shape>,
    in_space: Vec<&'a Shape>,
    /// The length, in pixels, that differences are measured against.
    unit: f64,
}

/// Two neighbourhoods laid over each other.
pub(super) struct Overlay {
    frame: Affine,
    /// The dissimilarity of the two strokes and of their neighbours in time.
    pub(super) cost: f64,
}

impl<'a> Neighbourhood<'a> {
    /// The neighbourhood of `mark`, which was drawn just after `earlier`.
    pub(super) fn new(mark: &'a Mark, earlier: &[&'a Mark]) -> Self {
        let centre = mark.shape.centre();
        let away = |shape: &Shape| shape.centre().distance(centre);
        let mut before = earlier.iter().rev().map(|mark| &mark.shape);
        let in_time: Vec<_> = before.by_ref().take(IN_TIME).collect();
        let mut others: Vec<_> = before.map(|shape| (away(shape), shape)).collect();
        others.sort_by(|a, b| a.0.total_cmp(&b.0));
        let step = in_time.first().map_or(0.0, |shape| away(shape));
        Self {
            mark,
            in_time,
            in_space: others.into_iter().take(IN_SPACE).map(|(_, shape)| shape).collect(),
            unit: mark.shape.radius().hypot(step / 2.0).max(mark.stroke.size.into()),
        }
    }

    /// Lays `other` over this one, with the neighbours in time paired in drawing order.
    pub(super) fn overlay(&self, other: &Self) -> Overlay {
        let (ours, theirs) = (&self.mark.shape, other.mark.shape.aligned_with(&self.mark.shape));
        let (here, there) = (ours.centre(), theirs.centre());
        let offset = |shape: &Shape, from: Point| shape.centre() - from;
        // The step from the previous stroke is all that gives a stipple a direction.
        let steps = other.in_time.iter().zip(&self.in_time).take(1);
        let steps = steps.map(|(theirs, ours)| (offset(theirs, there), offset(ours, here)));
        let pose = Pose::fit(theirs.offsets().into_iter().zip(ours.offsets()).chain(steps));
        let frame = pose.carry(there, here);

        let neighbours = (0..IN_TIME).map(|i| match (self.in_time.get(i), other.in_time.get(i)) {
            (Some(ours), Some(theirs)) => self.difference(ours, theirs, frame).min(STRANGER),
            _ => STRANGER,
        });
        let cost = self.difference(ours, &theirs, frame)
            + neighbours.sum::<f64>() / IN_TIME as f64
            + FRAME_COST * (pose.angle.powi(2) + pose.scale.ln().powi(2))
            + APPEARANCE_WEIGHT * appearance_difference(self.mark, other.mark);
        Overlay { frame, cost }
    }

    /// The dissimilarity of the neighbours in space, paired by the Hungarian method.
    pub(super) fn spatial_cost(&self, other: &Self, overlay: &Overlay) -> f64 {
        let costs = Matrix::from_fn(IN_SPACE, IN_SPACE, |(row, column)| {
            let cost = match (self.in_space.get(row), other.in_space.get(column)) {
                (Some(ours), Some(theirs)) => {
                    self.difference(ours, theirs, overlay.frame).min(STRANGER)
                }
                (None, None) => 0.0,
                _ => STRANGER,
            };
            (cost / COST_UNIT).round() as i64
        });
        kuhn_munkres_min(&costs).0 as f64 * COST_UNIT / IN_SPACE as f64
    }

    fn difference(&self, ours: &Shape, theirs: &Shape, frame: Affine) -> f64 {
        (theirs.transformed(frame).aligned_with(ours).distance(ours) / self.unit).powi(2)
    }
}

fn appearance_difference(one: &Mark, other: &Mark) -> f64 {
    let (one, other) = (&one.stroke, &other.stroke);
    let channels = one.color.channels().into_iter().zip(other.color.channels());
    let color: f64 = channels.map(|(a, b)| ((a - b) / 255.0).powi(2)).sum();
    color + f64::from(one.size / other.size).ln().powi(2)
}
