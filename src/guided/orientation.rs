//! The way that strokes lie at each place (section 4.2.3): with the photo's flow, or all one way.

use kurbo::{Point, Vec2};
use nalgebra::{Rotation2, Vector2};

use super::Reference;
use crate::history::Mark;
use crate::raster::{Grain, Grid};
use crate::stroke::fit::{mean, median};
use crate::stroke::{Marking, polyline};

/// Strokes follow the flow when their angles to it deviate by less than this, in degrees.
const FOLLOWING: f64 = 15.0;
/// Strokes within this many degrees of the flow, or of its normal, mean to be on it.
const ALIGNED: f64 = 18.0;
/// Two strokes lie different ways when their [`slant`]s differ by this.
pub(super) const ASKEW: f32 = 0.45;
/// The least clarity of a flow that can be seen.
const CLEAR: f64 = 0.03;
/// The flow ignores detail finer than this share of a stroke's length.
const DETAIL: f64 = 0.8;
/// A comb's pull fades out this many times its radius away.
const COMB_REACH: f64 = 2.5;
/// The way along a stroke is followed in this many steps each side of its middle.
const STEPS: usize = 6;

#[derive(Clone)]
pub(super) struct Orientation {
    pub(super) follows_flow: bool,
    /// Whether it is the same everywhere.
    pub(super) is_uniform: bool,
    /// The exemplar's own way. Of the field's two senses, the nearer to this is taken.
    bearing: Vec2,
    grains: Grid<Vector2<f32>>,
    /// The side of a cell, in pixels.
    cell: f64,
}

impl Orientation {
    /// The field that the exemplar lies along. `follow` overrules whether that is the flow.
    pub(super) fn infer(exemplar: &[&Mark], reference: &Reference, follow: Option<bool>) -> Self {
        let length = median(exemplar.iter().map(|mark| mark.shape.length()));
        let (grains, span) = reference.flow.smoothed(DETAIL * length / reference.cell);
        let mut field = Self {
            follows_flow: true,
            is_uniform: false,
            bearing: Vec2::ZERO,
            grains,
            cell: span * reference.cell,
        };

        // A dot has no direction.
        let lines = exemplar.iter().filter(|mark| heading(mark).length() > mark.stroke.size.into());
        let (fixed, spread) = agreement(lines.clone().map(|mark| heading(mark)));
        let against_flow = lines.clone().filter_map(|mark| {
            let flow = field.grain(mark.shape.centre()).direction()?;
            Some(Vec2::new(flow.dot(heading(mark)), flow.cross(heading(mark))))
        });
        let is_known = 2 * against_flow.clone().count() > exemplar.len();
        let (offset, spread_on_flow) = agreement(against_flow);
        let angle = f64::from(offset.y.atan2(offset.x)).to_degrees().abs() / 2.0;
        // Where the flow is straight, any parallel strokes keep their angle to it. So they must
        // lie along a flow that the artist can see, or else turn as it does.
        let clarity = mean(exemplar.iter().map(|mark| {
            let place = reference.locate(mark.shape.centre());
            reference.flow.clarity(place, 2.0 * length / reference.cell).into()
        }));
        let lies_along = clarity > CLEAR && angle.min(90.0 - angle) < ALIGNED;
        let is_meant = spread_on_flow < if lies_along { 2.0 * spread + 4.0 } else { spread / 2.0 };
        let follows = is_known && spread_on_flow < FOLLOWING && is_meant;

        field.follows_flow = follow.unwrap_or(follows);
        field.is_uniform = !field.follows_flow;
        // Strokes that are told to follow the flow, and did not, lie along it.
        let turn = Rotation2::new(if follows { offset.y.atan2(offset.x) } else { 0.0 });
        let fixed = fixed.try_normalize(1e-6).unwrap_or(Vector2::x());
        field.bearing = Grain(fixed).direction().unwrap_or_default();
        for grain in &mut field.grains.cells {
            let flow = (turn * *grain).try_normalize(1e-6).filter(|_| field.follows_flow);
            *grain = flow.unwrap_or(fixed);
        }
        field
    }

    /// Turns the field to lie along a gesture, wholly under it and less so around.
    pub(super) fn comb(&mut self, gesture: &Marking) {
        let radius = gesture.radius.max(self.cell);
        let reach = COMB_REACH * radius;
        // Steps of a radius do not see the pen's tremor.
        let steps = (polyline::length(gesture.points.iter().copied()) / radius).ceil().min(500.0);
        let spacing = polyline::length(gesture.points.iter().copied()) / steps.max(1.0);
        let path: Vec<_> = polyline::walk(gesture.points.iter().copied(), spacing)
            .take(steps as usize + 1)
            .collect();
        let area = polyline::bounds(path.iter().copied()).inflate(reach, reach);
        let Self { grains, cell, .. } = &*self;
        self.grains = Grid::from_fn(grains.width, grains.height, |x, y| {
            let point = Point::new((x as f64 + 0.5) * cell, (y as f64 + 0.5) * cell);
            let (mut combed, mut hold) = (Vector2::zeros(), 0.0_f32);
            for piece in polyline::segments(path.iter().copied()).filter(|_| area.contains(point)) {
                let away =
                    (polyline::distance_squared(piece, point).sqrt() - radius) / (reach - radius);
                let pull = (1.0 - away.clamp(0.0, 1.0).powi(2)).powi(2) as f32;
                combed += Grain::of(piece.p1 - piece.p0).0 * pull;
                hold = hold.max(pull);
            }
            let own = grains[(x, y)];
            // Turning, and not mixing: two grains at right angles would cancel.
            Rotation2::new(hold * own.perp(&combed).atan2(own.dot(&combed))) * own
        });
        self.is_uniform = false;
    }

    /// The field of a crossing layer, at an angle in radians to this one.
    pub(super) fn turned(&self, angle: f64) -> Self {
        let (turn, way) = (Rotation2::new(2.0 * angle as f32), Vec2::from_angle(angle));
        let bearing = self.bearing * way.x + self.bearing.turn_90() * way.y;
        Self { bearing, grains: self.grains.map(|grain| turn * grain), ..*self }
    }

    /// A unit vector.
    #[inline]
    pub(super) fn at(&self, point: Point) -> Vec2 {
        if self.is_uniform {
            return self.bearing;
        }
        let way = self.grain(point).direction().unwrap_or(self.bearing);
        way * way.dot(self.bearing).signum()
    }

    /// The line of the field through `middle`, for `reach` pixels each way.
    pub(super) fn streamline(&self, middle: Point, reach: f64) -> Streamline {
        let step = reach / STEPS as f64;
        let mut stations = [(middle, self.at(middle)); 2 * STEPS + 1];
        for sign in [-1, 1] {
            let (mut point, mut ahead) = stations[STEPS];
            for number in 1..=STEPS as isize {
                let onward = |from: Point, ahead: Vec2| {
                    let way = self.at(from);
                    way * way.dot(ahead).signum()
                };
                let stride = step * sign as f64;
                point += onward(point + ahead * stride / 2.0, ahead) * stride;
                ahead = onward(point, ahead);
                stations[STEPS.wrapping_add_signed(sign * number)] = (point, ahead);
            }
        }
        Streamline { stations, step }
    }

    #[inline]
    fn grain(&self, point: Point) -> Grain {
        Grain(self.grains.sample((point.to_vec2() / self.cell).to_point()))
    }
}

pub(super) struct Streamline {
    /// Each with the way ahead.
    stations: [(Point, Vec2); 2 * STEPS + 1],
    step: f64,
}

impl Streamline {
    /// The point that is `offset.x` along the line from its middle, and `offset.y` to its right.
    pub(super) fn place(&self, offset: Vec2) -> Point {
        let along = offset.x / self.step.max(1e-9) + STEPS as f64;
        let before = (along as usize).min(2 * STEPS - 1);
        let ([from, to], share) =
            ([before, before + 1].map(|i| self.stations[i]), along - before as f64);
        from.0.lerp(to.0, share) + from.1.lerp(to.1, share).turn_90() * offset.y
    }
}

/// A stroke's dominant direction (figure 9a): the mean of the vectors from its start to each of its
/// points, doubled, so that a straight line's is the line itself.
pub(super) fn heading(mark: &Mark) -> Vec2 {
    if mark.shape.is_loop { Vec2::ZERO } else { 2.0 * (mark.shape.centre() - mark.shape.points[0]) }
}

/// The sine of the angle from a unit vector to a stroke, which fades to 0 for a dot.
pub(super) fn slant(mark: &Mark, way: Vec2) -> f32 {
    let heading = heading(mark);
    let sine = way.cross(heading) * way.dot(heading).signum();
    (sine / heading.length().max(3.0 * f64::from(mark.stroke.size))) as f32
}

/// The mean grain of some directions, and their deviation from it in degrees.
fn agreement(directions: impl Iterator<Item = Vec2>) -> (Vector2<f32>, f64) {
    let grains: Vec<_> = directions.map(|way| Grain::of(polyline::unit(way)).0).collect();
    let mean = grains.iter().sum::<Vector2<f32>>() / grains.len().max(1) as f32;
    (mean, (-2.0 * f64::from(mean.norm()).min(1.0).ln()).sqrt().to_degrees() / 2.0)
}
