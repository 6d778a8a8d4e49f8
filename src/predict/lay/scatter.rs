//! A scattered texture, as the shared synthesizer needs to see it.

use kurbo::{Affine, Point, Rect};
use rand::SeedableRng;
use rand_pcg::Pcg64Mcg;

use super::Placement;
use crate::noise;
use crate::predict::texture::{Motif, Texture};
use crate::synthesis::{Example, Field, Relaxation, Room, Site, Synthesizer};
use crate::task::Task;

/// A hand is less even than a photo's stippling should be.
const RELAXATION: Relaxation = Relaxation { iterations: 3, evenness: 0.3 };

pub(crate) struct Scatter {
    synthesizer: Synthesizer,
    /// At the origin. It is the same everywhere.
    room: Room,
}

/// An area of one density.
struct Even<F> {
    room: Room,
    bounds: Rect,
    contains: F,
}

impl<F: Fn(Point) -> bool + Sync> Field for Even<F> {
    #[inline]
    fn spacing(&self, point: Point) -> f32 {
        if self.bounds.contains(point) && (self.contains)(point) {
            self.room.size.y as f32
        } else {
            0.0
        }
    }

    #[inline]
    fn room(&self, centre: Point) -> Room {
        self.room.at(centre)
    }

    fn bounds(&self) -> Rect {
        self.bounds
    }

    fn pitch(&self) -> f64 {
        (self.room.size.x * self.room.size.y).sqrt()
    }

    fn finest(&self) -> f64 {
        0.0
    }
}

impl Scatter {
    pub(crate) fn new(texture: &Texture) -> Self {
        let room = Room::new(Point::ZERO, texture.way, texture.spacing, texture.length);
        let example = |model: &Motif| Example {
            id: model.number,
            room: room.at(model.shape.centre()),
            slant: texture.tilt(&model.shape).sin() as f32,
            color: [0.0; 3],
        };
        let examples: Vec<_> = texture.models.iter().map(example).collect();
        Self { synthesizer: Synthesizer::new(&examples, RELAXATION), room }
    }

    /// Maps the unit square to the paper that each motif has.
    pub(crate) fn cell(&self) -> Affine {
        Affine::scale_non_uniform(self.room.size.x, self.room.size.y)
            .then_rotate(self.room.way.atan2())
    }

    /// Sites in the part of `bounds` that `contains` them, among the `kin` that are there.
    pub(crate) fn sites(
        &self,
        bounds: Rect,
        contains: impl Fn(Point) -> bool + Sync,
        kin: &[Point],
        seed: u64,
    ) -> Vec<Site> {
        let (field, mut random) =
            (Even { room: self.room, bounds, contains }, Pcg64Mcg::seed_from_u64(seed));
        let sites = self.synthesizer.scatter(&field, kin, &mut random, &Task::new());
        sites.expect("nobody can cancel that task")
    }

    pub(in crate::predict) fn at<'t>(texture: &'t Texture, site: &Site) -> Placement<'t> {
        Placement::new(
            texture,
            site.example as usize,
            site.centre,
            noise::mix(site.jitter.into(), 0),
        )
    }
}
