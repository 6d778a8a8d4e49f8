//! A shape as a rounded form: its tones under a light, and the ways that go around it.

use std::sync::Arc;

use kurbo::{Affine, Point, Rect, Vec2};
use nalgebra::Vector3;

use super::area::Interior;
use super::layers::{ONSETS, Ways};
use crate::field::{Light, Relief};
use crate::raster::{Grid, Region};
use crate::stroke::polyline::unit;

/// The shape is measured in so many cells along its longer side.
const CELLS: f64 = 160.0;
/// Each layer goes around an axis of its own. This is its angle to the light in radians, and how far it leans
/// towards the eye.
const AXES: [(f64, f32); ONSETS.len()] = [(0.0, 0.6), (0.6, 0.35), (-0.55, 0.45), (0.25, 0.6)];
/// With no light, the lines lie as a right hand has them for one from the upper left.
const USUAL_LIGHT: f64 = -0.8;
/// How dark the darkest shadow on white is, for its share of ink; and the share of its own tone that a shape
/// keeps in the highlight, if it is pale and if it is black.
const SHADOW: f64 = 1.15;
const HIGHLIGHT: [f64; 2] = [0.2, 0.55];

pub(super) struct Form {
    relief: Arc<Relief>,
    light: Option<f64>,
}

impl Form {
    pub(super) fn of(area: &Interior, light: Option<f64>) -> Self {
        let Rect { x0, y0, .. } = area.bounds;
        let side = area.bounds.size().max_side() / CELLS;
        let to_page = Affine::scale(side).then_translate(Vec2::new(x0, y0));
        let [width, height] =
            [area.bounds.width(), area.bounds.height()].map(|it| (it / side) as usize + 1);
        let cells = Grid::from_fn(width, height, |x, y| {
            area.contains(to_page * Point::new(x as f64 + 0.5, y as f64 + 0.5))
        });
        Self { relief: Arc::new(Relief::of(&Region::new(cells, to_page))), light }
    }

    /// The darkness at a point, where the paint has its `own`.
    pub(super) fn lit(&self, point: Point, own: f64) -> f64 {
        let Some(light) = self.light.map(Light::new) else { return own };
        let shadow = SHADOW * f64::from(light.shadow(self.relief.normal(point)));
        let kept = HIGHLIGHT[0] + (HIGHLIGHT[1] - HIGHLIGHT[0]) * own;
        let own = own * (kept + (1.0 - kept) * (2.0 * shadow).min(1.0));
        1.0 - (1.0 - own) * (1.0 - shadow)
    }

    pub(super) fn ways(&self) -> Ways {
        let relief = Arc::clone(&self.relief);
        let axes = AXES.map(|(turn, lean)| {
            let aside = -Vec2::from_angle(self.light.unwrap_or(USUAL_LIGHT) + turn).turn_90();
            Vector3::new(aside.x as f32, aside.y as f32, lean)
        });
        Arc::new(move |layer, point| {
            let way = relief.normal(point).cross(&axes[layer]);
            Some(unit(Vec2::new(way.x.into(), way.y.into()))).filter(|&it| it != Vec2::ZERO)
        })
    }
}
