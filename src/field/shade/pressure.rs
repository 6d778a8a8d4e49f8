//! The tone that the pen paints. Each sweep draws it towards its own density, as a soft brush would,
//! and so going over a place can lighten it as well as darken it.

use kurbo::{Point, Rect};

use crate::area::Dab;
use crate::noise::smootherstep;
use crate::raster::Grid;
use crate::stroke::polyline;

/// The most cells along a side.
const LONGEST_SIDE: f64 = 600.0;
/// Dabs are this share of their radius apart, and each goes this share of the way to its density.
const SPACING: f64 = 0.25;
const FLOW: f64 = 0.55;
/// A dab fades out between these shares of its radius.
const SOFTNESS: [f64; 2] = [0.25, 1.3];
/// Below this density the paper is bare.
const FAINTEST: f32 = 0.03;

/// Multiplies the tone.
pub(crate) struct Pressure {
    densities: Grid<f32>,
    bounds: Rect,
    /// Of a cell, in pixels.
    side: f64,
}

impl Pressure {
    /// Of some `sweeps` over paper that had one density `before`. They are followed in `bounds`, to
    /// within about a `detail` of pixels.
    pub(crate) fn new(before: f32, sweeps: &[&[Dab]], bounds: Rect, detail: f64) -> Self {
        let side = detail.max(bounds.size().max_side() / LONGEST_SIDE);
        let count = |length: f64| if sweeps.is_empty() { 1 } else { (length / side) as usize + 1 };
        let densities = Grid::filled(count(bounds.width()), count(bounds.height()), before);
        let mut pressure = Self { densities, bounds, side };
        for dabs in sweeps {
            pressure.sweep(dabs);
        }
        pressure
    }

    #[inline]
    pub(super) fn at(&self, point: Point) -> f32 {
        match self.densities.cells[..] {
            [even] => even,
            _ => Some(self.densities.sample(self.locate(point)))
                .filter(|&it| it > FAINTEST)
                .unwrap_or(0.0),
        }
    }

    #[inline]
    fn locate(&self, point: Point) -> Point {
        ((point - self.bounds.origin()) / self.side).to_point()
    }

    fn sweep(&mut self, dabs: &[Dab]) {
        let mut last = dabs[0];
        self.dab(last);
        for &next in dabs {
            let step = SPACING * last.radius.min(next.radius).max(self.side);
            let (from, steps) = (last, last.centre.distance(next.centre) / step);
            for share in (1..=steps as u32).map(|count| f64::from(count) / steps) {
                last = Dab {
                    centre: from.centre.lerp(next.centre, share),
                    radius: from.radius + (next.radius - from.radius) * share,
                    density: from.density + (next.density - from.density) * share,
                };
                self.dab(last);
            }
        }
    }

    fn dab(&mut self, dab: Dab) {
        let (centre, radius) = (self.locate(dab.centre), (dab.radius / self.side).max(1.0));
        let Rect { x0, y0, x1, y1 } = polyline::around(centre, SOFTNESS[1] * radius).expand();
        for y in y0 as usize..(y1 as usize).min(self.densities.height) {
            for x in x0 as usize..(x1 as usize).min(self.densities.width) {
                let far = Point::new(x as f64 + 0.5, y as f64 + 0.5).distance(centre) / radius;
                let weight = FLOW * smootherstep((SOFTNESS[1] - far) / (SOFTNESS[1] - SOFTNESS[0]));
                let own = &mut self.densities[(x, y)];
                *own += (dab.density as f32 - *own) * weight as f32;
            }
        }
    }
}
