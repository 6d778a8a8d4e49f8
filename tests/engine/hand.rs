//! A hand that draws what it is told, a little off each time.

use std::f64::consts::{PI, TAU};

use kurbo::{Affine, Point, Vec2};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;
use reprise::{Sample, Stroke};

/// What the hand means to draw.
pub(crate) type Path = Vec<Point>;

pub(crate) fn curve(points: usize, at: impl Fn(f64) -> Point) -> Path {
    (0..points).map(|i| at(i as f64 / (points - 1) as f64)).collect()
}

pub(crate) fn line(from: impl Into<Point>, to: impl Into<Point>) -> Path {
    let (from, to) = (from.into(), to.into());
    curve(12, |t| from.lerp(to, t))
}

pub(crate) fn circle(centre: impl Into<Point>, radius: f64) -> Path {
    let centre = centre.into();
    curve(72, |t| centre + Vec2::from_angle(t * TAU) * radius)
}

pub(crate) fn moved(path: &Path, map: Affine) -> Path {
    path.iter().map(|&point| map * point).collect()
}

/// Two sides and a vein, from the origin along x.
pub(crate) fn leaf(length: f64) -> [Path; 3] {
    let side = |bulge: f64| curve(14, |t| Point::new(t * length, bulge * length * (t * PI).sin()));
    [side(0.25), side(-0.25), line((0.0, 0.0), (0.7 * length, 0.0))]
}

/// Slanted hatches, 14 px apart.
pub(crate) fn hatches(count: usize) -> Vec<Path> {
    (0..count)
        .map(|i| 100.0 + 14.0 * i as f64)
        .map(|x| line((x + 20.0, 100.0), (x, 180.0)))
        .collect()
}

/// A path as a ruler would draw it.
pub(crate) fn exactly(path: &Path) -> Stroke {
    Stroke::new(path.iter().map(|point| Sample::at(point.x as f32, point.y as f32)).collect())
}

pub(crate) struct Hand {
    random: Pcg64Mcg,
    /// The standard deviation of each end of a stroke, in pixels.
    shake: f64,
}

impl Hand {
    pub(crate) fn new(seed: u64, shake: f64) -> Self {
        Self { random: Pcg64Mcg::seed_from_u64(seed), shake }
    }

    pub(crate) fn between(&mut self, low: f64, high: f64) -> f64 {
        self.random.random_range(low..high)
    }

    pub(crate) fn draw(&mut self, path: &Path) -> Stroke {
        let [start, end, bow] = [1.0, 1.0, 0.5].map(|share| self.slip() * share);
        let firmness = self.between(0.8, 1.0);
        let sample = |(i, &point): (usize, &Point)| {
            let t = i as f64 / (path.len() - 1).max(1) as f64;
            let at = point + start.lerp(end, t) + bow * (t * PI).sin();
            let pressure = firmness * (0.5 + 0.5 * (t * PI).sin());
            Sample {
                x: at.x as f32,
                y: at.y as f32,
                pressure: pressure as f32,
                time: 8.0 * i as f32,
            }
        };
        Stroke::new(path.iter().enumerate().map(sample).collect())
    }

    pub(crate) fn draw_all(&mut self, paths: &[Path]) -> Vec<Stroke> {
        paths.iter().map(|path| self.draw(path)).collect()
    }

    /// The sum of three uniform values is nearly normal, with a deviation of 1.
    pub(crate) fn normal(&mut self) -> f64 {
        (0..3).map(|_| self.between(-1.0, 1.0)).sum()
    }

    fn slip(&mut self) -> Vec2 {
        Vec2::new(self.normal(), self.normal()) * self.shake
    }
}
