//! Tells accepted suggestions from the artist's own strokes, where they come with no origin.
//!
//! Every suggestion is one of the artist's strokes moved elsewhere, and no hand draws the same
//! samples twice.

use super::Mark;
use crate::stroke::{Pose, Stroke};

/// How many of the artist's own strokes back a model is sought.
const MODELS: usize = 64;
/// Any two strokes with fewer samples than this may agree by chance.
const FEWEST_SAMPLES: usize = 4;
/// A copy's samples lie this near to its model's, once moved, as a share of the stroke's radius; and
/// however long it is, within this many pixels.
const ROUNDING: [f64; 2] = [5e-4, 0.03];

/// Whether `mark` copies one of the marks that came `before` it.
pub(super) fn is_copy(mark: &Mark, before: &[Mark]) -> bool {
    let models = Mark::drawn(before).take(MODELS);
    let mut models = models.filter(|model| copies(&mark.stroke, &model.stroke));
    let Some(model) = models.next() else { return false };
    // A ruler or a program does draw one shape again, and from its second stroke on.
    let is_alone = || {
        let earlier = model.id.checked_sub(1).map_or(0.0, |id| before[id].shape.radius());
        !(0.5..2.0).contains(&(earlier / model.shape.radius()))
    };
    models.next().is_none() && !(model.id + 1 == mark.id && is_alone())
}

#[allow(clippy::float_cmp, reason = "a copy has its model's very time")]
fn copies(stroke: &Stroke, model: &Stroke) -> bool {
    let count = stroke.samples.len();
    let is_told = count == model.samples.len() && count >= FEWEST_SAMPLES;
    // A pen cannot come down twice at one moment. Without a clock, the shapes must tell.
    stroke.began == model.began
        && (stroke.began != 0.0 || (is_told && has_the_shape_of(stroke, model)))
}

fn has_the_shape_of(stroke: &Stroke, model: &Stroke) -> bool {
    let (ours, theirs) = (stroke.samples[0].point(), model.samples[0].point());
    let pairs = stroke.points().zip(model.points()).map(|(a, b)| (a - ours, b - theirs));
    let size = stroke.bounds().size().max_side();
    size > 0.0 && Pose::fit(pairs).misfit.sqrt() < ROUNDING[0].min(ROUNDING[1] / size)
}

#[cfg(test)]
mod tests {
    use kurbo::Affine;

    use crate::history::History;
    use crate::stroke::{Origin, Sample, Stroke};

    fn hook(tip: f32, began: f64) -> Stroke {
        let points = [(0.0, 0.0), (10.0, 1.0), (20.0, 3.0), (24.0, tip)];
        Stroke { began, ..Stroke::new(points.map(|(x, y)| Sample::at(x, y)).into()) }
    }

    fn accepted(strokes: Vec<Stroke>) -> Vec<bool> {
        let mut history = History::default();
        history.add(strokes);
        history.now().marks().map(crate::history::Mark::is_accepted).collect()
    }

    #[test]
    fn without_a_clock_a_copy_is_known_by_its_shape() {
        let copy = hook(9.0, 0.0).transformed(Affine::rotate(0.3).then_scale(1.2));
        let strokes = vec![hook(9.0, 0.0), hook(9.5, 0.0), copy, hook(8.0, 0.0)];
        assert_eq!(accepted(strokes), [false, false, true, false]);
    }

    #[test]
    fn an_origin_outranks_the_guess() {
        let with = |origin, stroke| Stroke { origin, ..stroke };
        let strokes = vec![
            with(Origin::Suggested { recipe: 1, motif: 1 }, hook(5.0, 10.0)),
            hook(9.0, 50.0),
            hook(9.5, 90.0),
            with(Origin::Hand, hook(9.0, 50.0)),
        ];
        assert_eq!(accepted(strokes), [true, false, false, false]);
    }

    #[test]
    fn strokes_that_are_all_one_shape_were_drawn() {
        assert_eq!(accepted(vec![hook(9.0, 0.0); 4]), [false; 4]);
    }

    #[test]
    fn with_a_clock_a_copy_is_known_by_its_time() {
        let stretched = hook(9.0, 50.0).transformed(Affine::scale_non_uniform(2.0, 1.0));
        assert_eq!(
            accepted(vec![hook(9.0, 50.0), hook(9.0, 900.0), stretched]),
            [false, false, true]
        );
    }
}
