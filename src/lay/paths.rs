//! Hatches for a tool that has no strokes of the artist's to copy, such as the pencil.

use std::sync::Arc;

use kurbo::{Affine, Point, Vec2};

use super::{Setting, fill_from_hand, strokes_of};
use crate::error::Result;
use crate::field::{Direction, Field};
use crate::history::History;
use crate::raster::Region;
use crate::scene::{Backdrop, Scene};
use crate::stroke::{Sample, Stroke};
use crate::task::Task;
use crate::texture::Swatch;

/// They are laid on a canvas where they are this many pixels apart, from a row of so many.
const SPACING: f64 = 8.0;
const EXAMPLES: u32 = 6;
const LOOSENESS: f64 = 0.7;

/// The lengths are in the units of the region that it is laid in.
#[derive(Clone, Copy)]
pub(crate) struct PlainHatching {
    pub(crate) spacing: f64,
    pub(crate) length: f64,
    pub(crate) seed: u64,
}

struct Ways<F>(F);

impl<F: Fn(Point) -> Option<Vec2> + Send + Sync> Direction for Ways<F> {
    fn at(&self, point: Point, way: Vec2) -> Vec2 {
        self.0(point).map_or(way, |own| own * own.dot(way).signum())
    }
}

impl PlainHatching {
    /// Strokes all over a region, along the unit vectors of a field. They fade where they crowd.
    pub(crate) fn strokes(
        self,
        region: Region,
        way: impl Fn(Point) -> Option<Vec2> + Send + Sync + 'static,
        task: &Task,
    ) -> Result<Vec<Stroke>> {
        let (scale, length) = (SPACING / self.spacing, self.length.max(5.0 * self.spacing));
        let (to_canvas, back) = (Affine::scale(scale), Affine::scale(1.0 / scale));
        let example = |row: u32| {
            let at = |step: u32| {
                Point::new(scale * length * f64::from(step) / 8.0, SPACING * f64::from(row))
            };
            Stroke {
                size: 1.0,
                ..Stroke::new((0..=8).map(|it| Sample::at(0.0, 0.0).moved_to(at(it))).collect())
            }
        };
        let texture = &Swatch::of(&(0..EXAMPLES).map(example).collect::<Vec<_>>(), false).texture();
        let field = &Field {
            directions: vec![Arc::new(Ways(move |it| way(back * it)))],
            ..Field::default()
        };
        let (history, backdrop, region) =
            (History::default(), &Backdrop::default(), region.transformed(to_canvas));
        let (history, canvas) = (history.now(), region.bounds());
        let scene = &Scene {
            history,
            backdrop,
            selection: None,
            canvas,
            tile: None,
            seed: self.seed,
            eagerness: 0.0,
            task,
        };
        let ghosts = fill_from_hand(
            &region,
            None,
            &Setting { texture, field, scene, looseness: LOOSENESS },
        )?;
        task.check()?;
        Ok(strokes_of(ghosts).iter().map(|stroke| stroke.transformed(back)).collect())
    }
}
