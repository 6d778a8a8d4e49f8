//! Goes on with a zigzag, a chain of loops or a row of scallops that was drawn in one stroke.
//!
//! In: the last stroke. Out: one stroke that begins where it ended, made of its own [`cycles`] in
//! a new order. This is beyond the paper, whose unit is the whole stroke.

mod cycles;

use kurbo::{Affine, Point, Vec2};

use super::{Guess, Support};
use crate::lay::Ghost;
use crate::noise;
use crate::scene::{Anchoring, OutlineSet, Outlines, Scene};
use crate::stroke::fit::{centroid, mean};
use crate::stroke::{Sample, Shape, Stroke};
use crate::texture::{ACROSS, row_direction};
use cycles::{Cycle, Cycles};

/// How many cycles are offered for each that was drawn; and how many if an outline then ends them.
const FREE_REACH: f64 = 1.5;
const BOUNDED_REACH: f64 = 12.0;
/// The share of the cycles that must advance, and not go back.
const ONWARD: f64 = 0.85;

/// A cycle to come.
struct Next<'a> {
    cycle: &'a Cycle,
    map: Affine,
}

/// The line that the cycles advance along.
struct Baseline {
    origin: Point,
    along: Vec2,
    /// A stroke that slides this way gets no further along.
    swing: Vec2,
}

impl Baseline {
    fn distance(&self, offset: Vec2) -> f64 {
        offset.cross(self.swing) / self.along.cross(self.swing)
    }
}

pub(super) fn suggest(scene: &Scene<'_>) -> Option<Guess> {
    let mark = scene.history.marks().next_back()?;
    let Cycles { whole, tail, swing } = Cycles::of(&mark.stroke)?;
    let centres: Vec<_> = whole.iter().map(|cycle| cycle.shape.centre()).collect();
    let along = row_direction(&centres, Some(swing))?;
    let swing = if along.cross(swing).abs() > ACROSS { swing } else { along.turn_90() };
    let baseline = Baseline { origin: centroid(centres.iter().copied()), along, swing };
    let step = mean(whole.iter().map(|cycle| baseline.distance(cycle.advance())));
    let onward = whole.iter().filter(|cycle| baseline.distance(cycle.advance()) > 0.0).count();
    if (onward as f64) < ONWARD * whole.len() as f64 {
        return None;
    }

    let last = &whole[whole.len() - 1];
    let outline_set = OutlineSet::gather(scene, last.shape.centre(), last.length, step);
    let [open, bounded] = [FREE_REACH, BOUNDED_REACH]
        .map(|reach| (reach * whole.len() as f64 * scene.reach()).ceil() as usize + 1);
    let mut next = plan(&whole, &baseline, bounded, outline_set.before(mark.id), scene);
    if next.len() == bounded
        || next.len() > open
            && !outline_set.before(mark.id).separate(
                last.shape.centre(),
                last.shape.centre() + along * (step * (next.len() + 2 * whole.len()) as f64),
            )
    {
        next.truncate(open);
    }
    // A fragment is not worth an accept.
    let stroke = (next.len() > 1).then(|| joined(&next, &mark.stroke, last, tail))?;
    let support = Support { strokes: 1, is_neat: true, is_confirmed: false }.score();
    Some(Guess { ghosts: vec![Ghost::of(vec![stroke])], support, ..Guess::default() })
}

/// Up to `most` cycles after the whole ones, as far as the outlines and the canvas allow.
fn plan<'a>(
    whole: &'a [Cycle],
    baseline: &Baseline,
    most: usize,
    outlines: Outlines<'_>,
    scene: &Scene<'_>,
) -> Vec<Next<'a>> {
    let Baseline { origin, along, swing } = *baseline;
    let is_crossed = |shape: &Shape| outlines.cross(shape.points.into_iter());
    let extents: Vec<_> = whole.iter().map(|cycle| extent(&cycle.shape, swing)).collect();
    let step = mean(whole.iter().map(|cycle| baseline.distance(cycle.advance())));
    let anchoring = Anchoring::fit(&extents.iter().collect::<Vec<_>>(), step, outlines)
        .filter(Anchoring::is_double);
    let is_contained = anchoring.is_none() && !whole.iter().any(|cycle| is_crossed(&cycle.shape));

    let last = &whole[whole.len() - 1];
    let mut far = baseline.distance(last.samples[0].point() + last.advance() - origin);
    let mut previous = extents[whole.len() - 1];
    let mut next = Vec::new();
    for number in 0..most {
        // Each round takes every cycle once, so that the line keeps its pace.
        let round = noise::mix(scene.seed, (number / whole.len()) as u64) as usize % whole.len();
        let model = (number + round) % whole.len();
        let cycle = &whole[model];
        let mut map =
            Affine::translate(along * (far - baseline.distance(cycle.samples[0].point() - origin)));
        let mut own = extents[model].transformed(map);
        if let Some(anchoring) = anchoring {
            let expected = previous.ends().map(|end| end + along * step);
            let Some(anchored) =
                anchoring.place(&own, expected, outlines).filter(|anchored| anchored.is_whole)
            else {
                break;
            };
            map = stretch(&own, &own.transformed(anchored.map)) * map;
            own = own.transformed(anchored.map);
        }
        let (from, to) = (previous.centre(), own.centre());
        let is_stopped = outlines.separate(from, to + along * (step / 2.0))
            || (is_contained && is_crossed(&cycle.shape.transformed(map)));
        if is_stopped || !scene.canvas.contains(to) {
            break;
        }
        far += baseline.distance(cycle.advance());
        previous = own;
        next.push(Next { cycle, map });
    }
    next
}

/// A line through a shape's centre, from its lowest along `swing` to its highest.
fn extent(shape: &Shape, swing: Vec2) -> Shape {
    let heights = shape.offsets().map(|offset| swing.dot(offset));
    let ends = [f64::min, f64::max]
        .map(|pick| shape.centre() + swing * heights.into_iter().fold(0.0, pick));
    Shape::of(ends.into_iter())
}

/// The map along one line's own direction that takes its ends to another's.
fn stretch(from: &Shape, to: &Shape) -> Affine {
    Affine::translate(-from.centre().to_vec2())
        .then_rotate(-from.chord().atan2())
        .then_scale_non_uniform(to.length() / from.length(), 1.0)
        .then_rotate(from.chord().atan2())
        .then_translate(to.centre().to_vec2())
}

/// One stroke of the cycles, less the `tail` that is drawn of the first, from where the pen lifted.
fn joined(next: &[Next<'_>], drawn: &Stroke, last: &Cycle, tail: f64) -> Stroke {
    let mut samples = vec![Sample { time: 0.0, ..drawn.samples[drawn.samples.len() - 1] }];
    for (number, Next { cycle, map }) in next.iter().enumerate() {
        let lengths = cycle.samples.windows(2).scan(0.0, |far, pair| {
            *far += pair[0].point().distance(pair[1].point());
            Some(*far)
        });
        let places: Vec<_> = [0.0].into_iter().chain(lengths).collect();
        let end = samples[samples.len() - 1];
        let miss = |i: usize| {
            (*map * cycle.samples[i].point()).distance(end.point())
                + (places[i] - tail * cycle.length / last.length).abs() / 2.0
        };
        let first = if number == 0 {
            (0..places.len() - 1).min_by(|&a, &b| miss(a).total_cmp(&miss(b))).unwrap_or(0)
        } else {
            0
        };
        // What the cycle misses the pen by fades out over the next half of it.
        let gap = end.point() - *map * cycle.samples[first].point();
        let start = cycle.samples[first];
        for (sample, place) in cycle.samples.iter().zip(&places).skip(first + 1) {
            let left = (1.0 - 2.0 * (place - places[first]) / cycle.length).max(0.0);
            let moved = sample.moved_to(*map * sample.point() + gap * left);
            samples.push(Sample { time: end.time + (sample.time - start.time), ..moved });
        }
    }
    Stroke { samples, ..*drawn }
}
