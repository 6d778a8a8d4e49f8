//! A loose hand, and a way to judge what many such hands are offered.
//!
//! Its spacing is off by 35%, its lengths by 25% and its angles by 6 degrees, and its strokes end
//! in hooks. Every other hand has a clock, as a pen has; the rest are like a file without times.

use std::f64::consts::{PI, TAU};

use kurbo::{Affine, Point, Vec2};
use reprise::{Engine, Stroke};

use crate::hand::{Hand, Path, curve, moved};
use crate::judge::{engine_with, options, path_of, picture};
use crate::scenes::sketched;

/// Each scene is drawn by this many hands, and this many of them may be let down.
const HANDS: u64 = 30;
const LET_DOWN: usize = 3;

/// The way that hatches lie unless a test says otherwise: down, and a little to the left.
pub(crate) const SLANT: f64 = 2.0;

pub(crate) struct LooseHand {
    pub(crate) hand: Hand,
    has_clock: bool,
    pub(crate) strokes: Vec<Stroke>,
}

impl LooseHand {
    pub(crate) fn new(seed: u64) -> Self {
        Self { hand: Hand::new(seed, 0.4), has_clock: seed.is_multiple_of(2), strokes: Vec::new() }
    }

    pub(crate) fn draw(&mut self, path: &Path) {
        let mut stroke = self.hand.draw(path);
        stroke.size = 2.0;
        stroke.began = if self.has_clock { 400.0 * (self.strokes.len() + 1) as f64 } else { 0.0 };
        self.strokes.push(stroke);
    }

    /// An outline in short strokes, gone over twice.
    pub(crate) fn sketch(&mut self, outline: &Path) {
        for piece in sketched(outline, &mut self.hand) {
            self.draw(&piece);
        }
    }

    /// A step that was meant to be `spacing`.
    pub(crate) fn step(&mut self, spacing: f64) -> f64 {
        spacing * (1.0 + 0.35 * self.hand.normal()).max(0.2)
    }

    /// A bowed stroke with a hook, about `centre`.
    pub(crate) fn hatch(&mut self, centre: Point, length: f64, angle: f64) {
        let length = length * self.hand.between(0.75, 1.25);
        let angle = angle + 6_f64.to_radians() * self.hand.normal();
        self.line(centre, length, angle);
    }

    /// The same with no error in length or angle.
    pub(crate) fn line(&mut self, centre: Point, length: f64, angle: f64) {
        let (bow, hook) = (self.hand.between(0.02, 0.06), self.hand.between(0.0, 0.07));
        let shape = curve(16, |t| Point::new(t - 0.5, bow * (t * PI).sin() - hook * t.powi(12)));
        self.draw(&moved(
            &shape,
            Affine::rotate(angle).then_scale(length).then_translate(centre.to_vec2()),
        ));
    }

    /// Hatches from `from` along x, as far as `to` or until there are `most`.
    pub(crate) fn row(
        &mut self,
        from: Point,
        to: f64,
        most: usize,
        [spacing, length, angle]: [f64; 3],
    ) {
        let (mut x, way) = (from.x, (to - from.x).signum());
        for _ in 0..most {
            if (to - x) * way < 0.0 {
                break;
            }
            let y = from.y + 0.05 * length * self.hand.normal();
            self.hatch(Point::new(x, y), length, angle);
            x += way * self.step(spacing);
        }
    }

    /// Places in a band that is `breadth` wide, each with `area` to itself, roughly in order along
    /// x from the origin.
    pub(crate) fn band(&mut self, count: usize, breadth: f64, area: f64) -> Vec<Point> {
        let (length, mut places) = (count as f64 * area / breadth, Vec::<Point>::new());
        while places.len() < count {
            let place =
                Point::new(self.hand.between(0.0, length), self.hand.between(-0.5, 0.5) * breadth);
            if places.iter().all(|other| other.distance(place) > 0.55 * area.sqrt()) {
                places.push(place);
            }
        }
        places.sort_by_cached_key(|place| (place.x + area.sqrt() * self.hand.normal()) as i64);
        places
    }

    /// Three or four blades that fan upwards from `root`.
    pub(crate) fn tuft(&mut self, root: Point) {
        let blades = self.hand.between(3.0, 5.0) as u32;
        for blade in 0..blades {
            let angle = -PI / 2.0
                + (f64::from(blade) / f64::from(blades - 1) - 0.5) * 1.1
                + 0.1 * self.hand.normal();
            let (length, aside) =
                (30.0 * self.hand.between(0.75, 1.25), 2.0 * f64::from(blade) - 3.0);
            self.line(
                root + Vec2::new(aside, 0.0) + Vec2::from_angle(angle) * length / 2.0,
                length,
                angle,
            );
        }
    }

    /// One stroke of so many `cycles` from `start` along x. `shape` takes a share of a cycle to
    /// a point, for a step and a height of 1.
    pub(crate) fn chain(
        &mut self,
        start: Point,
        cycles: usize,
        [step, height]: [f64; 2],
        shape: fn(f64) -> Vec2,
    ) {
        let sizes: Vec<_> = (0..=cycles).map(|_| height * self.hand.between(0.8, 1.2)).collect();
        let (mut path, mut x) = (Vec::new(), 0.0);
        for sizes in sizes.windows(2) {
            let advance = self.step(step).midpoint(step);
            path.extend((0..24).map(|i| f64::from(i) / 24.0).map(|t| {
                let size = sizes[0] + (sizes[1] - sizes[0]) * t;
                start + Vec2::new(x + advance * t, 0.0) + shape(t) * size
            }));
            x += advance;
        }
        self.draw(&path);
    }

    pub(crate) fn engine(&self) -> Engine {
        engine_with(&self.strokes)
    }

    /// What is offered, and then offered again each time that all of it is accepted.
    pub(crate) fn accept(&mut self, times: usize) -> Vec<Vec<Stroke>> {
        let mut engine = self.engine();
        let accept = |_| {
            let ghosts = engine.suggest(&options()).unwrap();
            engine.add(ghosts.clone()).unwrap();
            ghosts
        };
        (0..times).map(accept).collect()
    }
}

pub(crate) fn zigzag(t: f64) -> Vec2 {
    Vec2::new(-0.25, 1.0) * (0.5 - (2.0 * t - 1.0).abs())
}

pub(crate) fn looped(t: f64) -> Vec2 {
    Vec2::from_angle(TAU * t) / 2.0
}

pub(crate) fn scallop(t: f64) -> Vec2 {
    Vec2::new(-0.1 * (TAU * t).sin(), (PI * t).sin())
}

/// The strokes to show, and what is wrong with them if anything is.
pub(crate) type Verdict = (Vec<Stroke>, Result<(), String>);

/// Has many hands draw a scene, and checks that nine in ten get what they should.
#[track_caller]
pub(crate) fn for_most_hands(trial: impl Fn(&mut LooseHand) -> Verdict) {
    let mut faults = Vec::new();
    for seed in 0..HANDS {
        let mut hand = LooseHand::new(seed);
        let (ghosts, verdict) = trial(&mut hand);
        if seed == 0 || (verdict.is_err() && faults.is_empty()) {
            picture(&hand.strokes, &ghosts);
        }
        faults.extend(verdict.err().map(|fault| format!("hand {seed}: {fault}")));
    }
    assert!(faults.len() <= LET_DOWN, "{}", faults.join("\n"));
}

/// Fails with `what` and the value, unless that is in range.
pub(crate) fn within(
    what: &str,
    value: f64,
    range: std::ops::RangeInclusive<f64>,
) -> Result<(), String> {
    range
        .contains(&value)
        .then_some(())
        .ok_or_else(|| format!("{what} is {value:.2}, and not in {range:.2?}"))
}

pub(crate) fn centre(stroke: &Stroke) -> Point {
    let path = path_of(stroke);
    (path.iter().map(|point| point.to_vec2()).sum::<Vec2>() / path.len() as f64).to_point()
}

pub(crate) fn chord(stroke: &Stroke) -> Vec2 {
    let path = path_of(stroke);
    path[path.len() - 1] - path[0]
}

/// The angle from the line at `angle` to a stroke, in degrees from -90 to 90.
pub(crate) fn slant(stroke: &Stroke, angle: f64) -> f64 {
    ((chord(stroke).atan2() - angle + PI / 2.0).rem_euclid(PI) - PI / 2.0).to_degrees()
}

pub(crate) fn mean(strokes: &[Stroke], measure: impl Fn(&Stroke) -> f64) -> f64 {
    strokes.iter().map(measure).sum::<f64>() / strokes.len() as f64
}

pub(crate) fn most(strokes: &[Stroke], measure: impl Fn(&Stroke) -> f64) -> f64 {
    strokes.iter().map(measure).fold(f64::NAN, f64::max)
}

pub(crate) fn deviation(strokes: &[Stroke], measure: impl Fn(&Stroke) -> f64) -> f64 {
    let usual = mean(strokes, &measure);
    mean(strokes, |stroke| (measure(stroke) - usual).powi(2)).sqrt()
}

/// The mean step along x from one stroke of a row to the next.
pub(crate) fn pace(row: &[Stroke]) -> f64 {
    (most(row, |stroke| centre(stroke).x) + most(row, |stroke| -centre(stroke).x))
        / (row.len() as f64 - 1.0)
}

/// How far the furthest point of some strokes is outside a disc.
pub(crate) fn overshoot(strokes: &[Stroke], (middle, radius): (Point, f64)) -> f64 {
    strokes
        .iter()
        .flat_map(path_of)
        .map(|point| point.distance(middle) - radius)
        .fold(0.0, f64::max)
}

/// The share of some places that have ink within `reach`.
pub(crate) fn covered(places: impl Iterator<Item = Point>, strokes: &[Stroke], reach: f64) -> f64 {
    let paths: Vec<_> = strokes.iter().map(path_of).collect();
    let is_near = |place: Point| {
        paths.iter().any(|path| {
            path[0].distance(place) < 500.0
                && path.iter().any(|point| point.distance(place) < reach)
        })
    };
    let found: Vec<_> = places.map(is_near).collect();
    found.iter().filter(|&&is_found| is_found).count() as f64 / found.len() as f64
}

/// Points 20 px apart all over the canvas.
pub(crate) fn probes() -> impl Iterator<Item = Point> {
    (0..40).flat_map(|row| {
        (0..50).map(move |column| Point::new(20.0 * f64::from(column), 20.0 * f64::from(row)))
    })
}
