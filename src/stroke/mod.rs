//! Strokes as the pen made them, and the geometry that compares them.

mod body;
pub(crate) mod chain;
mod color;
mod drawing;
mod edge;
pub(crate) mod fit;
mod hull;
mod marking;
mod origin;
mod passes;
pub(crate) mod polyline;
mod shape;
mod wobble;

use kurbo::{Affine, Point, Rect};

pub(crate) use body::Body;
pub use color::Color;
pub use drawing::Drawing;
pub(crate) use drawing::StoredStroke;
pub(crate) use edge::{Edge, Edges, envelope};
pub(crate) use hull::Hull;
pub use marking::Marking;
pub use origin::Origin;
pub(crate) use passes::{Pass, turning_points};
pub(crate) use shape::{Pose, Shape};

use crate::error::{Error, Result};

/// The largest coordinate or brush size, in pixels. An `f32` still resolves 1/16 px there.
pub(crate) const MAX_COORDINATE: f32 = 1e6;
/// The most samples in one stroke: over an hour of a 200 Hz pen.
const MAX_SAMPLES: usize = 1_000_000;

/// One reading of the pen.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sample {
    /// Pixels from the left of the canvas.
    pub x: f32,
    /// Pixels from the top of the canvas.
    pub y: f32,
    /// From 0 to 1. A mouse gives 1.
    pub pressure: f32,
    /// Milliseconds since the stroke began.
    pub time: f32,
}

impl Sample {
    /// A sample at full pressure and time zero.
    pub fn at(x: f32, y: f32) -> Self {
        Self { x, y, pressure: 1.0, time: 0.0 }
    }

    pub(crate) fn point(self) -> Point {
        Point::new(self.x.into(), self.y.into())
    }

    fn towards(self, other: Self, share: f32) -> Self {
        let mix = |a: f32, b: f32| a + (b - a) * share;
        Self {
            x: mix(self.x, other.x),
            y: mix(self.y, other.y),
            pressure: mix(self.pressure, other.pressure).clamp(0.0, 1.0),
            time: mix(self.time, other.time),
        }
    }

    pub(crate) fn moved_to(self, point: Point) -> Self {
        Self { x: point.x as f32, y: point.y as f32, ..self }
    }
}

/// One gesture from pen-down to pen-up. A single sample is a stipple.
///
/// Two strokes are equal if they paint the same at the same time, whoever made them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Stroke {
    /// The path, in drawing order.
    pub samples: Vec<Sample>,
    /// The brush's diameter at full pressure, in pixels.
    pub size: f32,
    /// The paint's colour.
    pub color: Color,
    /// When the pen came down, in milliseconds on any clock.
    pub began: f64,
    /// Who made it. Keep it with a suggestion that is accepted.
    pub origin: Origin,
}

impl PartialEq for Stroke {
    fn eq(&self, other: &Self) -> bool {
        let Self { samples, size, color, began, origin: _ } = self;
        (samples, size, color, began) == (&other.samples, &other.size, &other.color, &other.began)
    }
}

impl Stroke {
    /// A stroke of a dark pen, 3 px wide.
    pub fn new(samples: Vec<Sample>) -> Self {
        let color = Color::new(0x20, 0x20, 0x20);
        Self { samples, size: 3.0, color, began: 0.0, origin: Origin::Unknown }
    }

    pub(crate) fn points(&self) -> impl ExactSizeIterator<Item = Point> + Clone + '_ {
        self.samples.iter().map(|sample| sample.point())
    }

    pub(crate) fn bounds(&self) -> Rect {
        polyline::bounds(self.points())
    }

    pub(crate) fn shape(&self) -> Shape {
        Shape::of(self.points())
    }

    pub(crate) fn mean_pressure(&self) -> f64 {
        let total: f64 = self.samples.iter().map(|sample| f64::from(sample.pressure)).sum();
        total / self.samples.len() as f64
    }

    pub(crate) fn transformed(&self, map: Affine) -> Self {
        self.warped(|point| map * point)
    }

    pub(crate) fn warped(&self, map: impl Fn(Point) -> Point) -> Self {
        let moved = self.samples.iter().map(|sample| sample.moved_to(map(sample.point())));
        Self { samples: moved.collect(), ..*self }
    }

    /// The part between two shares of the way through its samples, with as many of them.
    pub(crate) fn part(&self, [from, to]: [f64; 2]) -> Self {
        let last = (self.samples.len() - 1).max(1) as f64;
        let sample = |number: usize| self.sample_at(from + (to - from) * number as f64 / last);
        Self { samples: (0..self.samples.len()).map(sample).collect(), ..*self }
    }

    /// The same part, with only the samples that it has there.
    pub(crate) fn slice(&self, [from, to]: [f64; 2]) -> Self {
        let last = (self.samples.len() - 1) as f64;
        let inner =
            ((from * last) as usize + 1..(to * last).ceil() as usize).map(|i| self.samples[i]);
        let samples = [self.sample_at(from)].into_iter().chain(inner).chain([self.sample_at(to)]);
        Self { samples: samples.collect(), ..*self }
    }

    /// Has it drawn from its other end, at the same pace.
    /// Its parts that lie in an `area`, cut at the edge of that.
    pub(crate) fn within(&self, area: Rect) -> Vec<Self> {
        if area.contains_rect(self.bounds()) {
            return vec![self.clone()];
        }
        let mut parts: Vec<Self> = Vec::new();
        let mut goes_on = false;
        for pair in self.samples.windows(2) {
            let whole = kurbo::Line::new(pair[0].point(), pair[1].point());
            let Some(line) = polyline::clipped(whole, area) else {
                goes_on = false;
                continue;
            };
            let [from, to] = [line.p0, line.p1].map(|point| {
                let held =
                    Point::new(point.x.clamp(area.x0, area.x1), point.y.clamp(area.y0, area.y1));
                pair[0].towards(pair[1], polyline::foot(whole, point) as f32).moved_to(held)
            });
            match parts.last_mut().filter(|_| goes_on) {
                Some(part) => part.samples.push(to),
                None => parts.push(Self { samples: vec![from, to], ..*self }),
            }
            goes_on = line.p1.distance(whole.p1) < 1e-6;
        }
        parts
    }

    pub(crate) fn reverse(&mut self) {
        let end = self.samples[self.samples.len() - 1].time;
        self.samples.reverse();
        self.samples.iter_mut().for_each(|sample| sample.time = end - sample.time);
    }

    /// With its ends on two points. Each sample gives way to the nearer.
    pub(crate) fn between(&self, ends: [Point; 2]) -> Self {
        let last = self.samples.len() - 1;
        let misses = [ends[0] - self.samples[0].point(), ends[1] - self.samples[last].point()];
        let moved = |(number, own): (usize, &Sample)| {
            own.moved_to(
                own.point() + misses[0].lerp(misses[1], number as f64 / last.max(1) as f64),
            )
        };
        Self { samples: self.samples.iter().enumerate().map(moved).collect(), ..*self }
    }

    /// At a share of the way through its samples.
    pub(crate) fn sample_at(&self, share: f64) -> Sample {
        let place = share.clamp(0.0, 1.0) * (self.samples.len() - 1) as f64;
        self.samples[place as usize]
            .towards(self.samples[place.ceil() as usize], place.fract() as f32)
    }

    /// The share of the way through its samples at which it has gone some `distance`.
    pub(crate) fn share_at(&self, mut distance: f64) -> f64 {
        for (number, line) in polyline::segments(self.points()).enumerate() {
            if distance < line.length() {
                return (number as f64 + distance / line.length())
                    / (self.samples.len() - 1) as f64;
            }
            distance -= line.length();
        }
        1.0
    }

    /// The samples, with more between them wherever they are over `spacing` apart.
    pub(crate) fn subdivided(&self, spacing: f64) -> Vec<Sample> {
        let mut fine = vec![self.samples[0]];
        for pair in self.samples.windows(2) {
            let (from, to) = (pair[0], pair[1]);
            let parts = (from.point().distance(to.point()) / spacing).ceil().max(1.0) as u32;
            fine.extend((1..=parts).map(|part| from.towards(to, part as f32 / parts as f32)));
        }
        fine
    }

    /// Checks what all later geometry takes for granted.
    pub(crate) fn validate(&self) -> Result<()> {
        let count = self.samples.len();
        if count == 0 {
            return Err(Error::Invalid("it has no points".into()));
        }
        if count > MAX_SAMPLES {
            return Err(Error::TooLarge(format!(
                "it has {count} points; the limit is {MAX_SAMPLES}"
            )));
        }
        if !(self.size > 0.0 && self.size <= MAX_COORDINATE) {
            let size = self.size;
            let kind = if size > MAX_COORDINATE && size.is_finite() {
                Error::TooLarge
            } else {
                Error::Invalid
            };
            return Err(kind(format!("size {size} is not above 0 and up to {MAX_COORDINATE}")));
        }
        for (number, &Sample { x, y, pressure, time }) in (1..).zip(&self.samples) {
            let cause = if !(x.abs() <= MAX_COORDINATE && y.abs() <= MAX_COORDINATE) {
                format!("({x}, {y}) is not within {MAX_COORDINATE} px of the origin")
            } else if !(0.0..=1.0).contains(&pressure) {
                format!("pressure {pressure} is not from 0 to 1")
            } else if !(time.is_finite() && self.began.is_finite()) {
                "its time is not a finite number".into()
            } else {
                continue;
            };
            return Err(Error::Invalid(format!("point {number}: {cause}")));
        }
        Ok(())
    }
}

/// Checks a batch, and names the first bad stroke by its place, counting from 1.
pub(crate) fn validate_all(strokes: &[Stroke]) -> Result<()> {
    (1..).zip(strokes).try_for_each(|(number, stroke)| {
        stroke.validate().map_err(|error| error.within(format_args!("stroke {number}")))
    })
}

/// Checks the size of a canvas, in pixels.
pub(crate) fn validate_canvas(width: f64, height: f64) -> Result<()> {
    if [width, height].iter().all(|&side| side > 0.0 && side <= MAX_COORDINATE.into()) {
        return Ok(());
    }
    let is_sound = [width, height].iter().all(|&side| side > 0.0 && side.is_finite());
    let kind = if is_sound { Error::TooLarge } else { Error::Invalid };
    Err(kind(format!(
        "the canvas is {width} x {height} px; each side must be above 0 and up to {MAX_COORDINATE}"
    )))
}
