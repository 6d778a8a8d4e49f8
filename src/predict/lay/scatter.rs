//! A scattered texture, as the shared synthesizer needs to see it.

use kurbo::{Affine, Point, Rect, Vec2};
use rand::SeedableRng;
use rand_pcg::Pcg64Mcg;

use super::{OnPhoto, Placement};
use crate::noise;
use crate::predict::texture::{Motif, Texture};
use crate::synthesis::{Example, Field, Relaxation, Room, Site, Synthesizer};
use crate::task::Task;

/// A hand is less even than a photo's stippling should be.
const RELAXATION: Relaxation = Relaxation { iterations: 3, evenness: 0.3 };
/// The tidiest hand takes this many more iterations.
const TIDYING_ITERATIONS: f64 = 9.0;
/// Bounds the room of a site that has strayed onto bare paper.
const SPARSEST: f64 = 0.02;

pub(crate) struct Scatter {
    synthesizer: Synthesizer,
    /// At the origin. It is the same everywhere.
    room: Room,
    length: f64,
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

/// An area whose density and direction are a photo's, times and plus the artist's own.
struct Shaded<'a, F> {
    even: Even<F>,
    photo: &'a OnPhoto,
    density: f64,
    turn: f64,
    length: f64,
}

impl<F: Fn(Point) -> bool + Sync> Field for Shaded<'_, F> {
    #[inline]
    fn spacing(&self, point: Point) -> f32 {
        let is_open = self.even.spacing(point) > 0.0 && self.photo.density(point) > 0.0;
        if is_open { self.room(point).size.y as f32 } else { 0.0 }
    }

    #[inline]
    fn room(&self, centre: Point) -> Room {
        let way = self.even.room.way.atan2() + self.turn + self.photo.turn(centre);
        let density = (self.density * self.photo.density(centre)).max(SPARSEST);
        let spacing = Room::spacing_for(self.even.pitch().powi(2) / density, self.length);
        Room::new(centre, Vec2::from_angle(way), spacing, self.length)
    }

    fn bounds(&self) -> Rect {
        self.even.bounds
    }

    fn pitch(&self) -> f64 {
        self.even.pitch() / self.density.sqrt()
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
        let relaxation = Relaxation {
            iterations: RELAXATION.iterations + (TIDYING_ITERATIONS * texture.tidiness) as u32,
            evenness: RELAXATION.evenness.max(texture.tidiness),
        };
        Self { synthesizer: Synthesizer::new(&examples, relaxation), room, length: texture.length }
    }

    /// Maps the unit square to the paper that each motif has.
    pub(crate) fn cell(&self) -> Affine {
        cell_of(&self.room)
    }

    /// The same at another density. Strokes close up side by side, more than end to end.
    pub(crate) fn cell_at(&self, density: f64) -> Affine {
        let area = self.room.size.x * self.room.size.y / density;
        let spacing = Room::spacing_for(area, self.length);
        cell_of(&Room::new(Point::ZERO, self.room.way, spacing, self.length))
    }

    /// Sites in the part of `bounds` that `contains` them, among the `kin` that are there.
    pub(crate) fn sites(
        &self,
        bounds: Rect,
        contains: impl Fn(Point) -> bool + Sync,
        kin: &[Point],
        seed: u64,
    ) -> Vec<Site> {
        self.sites_in(&Even { room: self.room, bounds, contains }, kin, seed)
    }

    /// The same over a photo, with a density and a turn of the artist's beside the photo's.
    pub(crate) fn sites_on(
        &self,
        (photo, density, turn): (&OnPhoto, f64, f64),
        bounds: Rect,
        contains: impl Fn(Point) -> bool + Sync,
        kin: &[Point],
        seed: u64,
    ) -> Vec<Site> {
        let even = Even { room: self.room, bounds, contains };
        self.sites_in(&Shaded { even, photo, density, turn, length: self.length }, kin, seed)
    }

    fn sites_in(&self, field: &impl Field, kin: &[Point], seed: u64) -> Vec<Site> {
        let mut random = Pcg64Mcg::seed_from_u64(seed);
        let sites = self.synthesizer.scatter(field, kin, &mut random, &Task::new());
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

fn cell_of(room: &Room) -> Affine {
    Affine::scale_non_uniform(room.size.x, room.size.y).then_rotate(room.way.atan2())
}
