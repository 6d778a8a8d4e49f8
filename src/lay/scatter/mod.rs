//! The sites of a scatter over all of an area, from the [`synthesis`](super::synthesis).

use kurbo::{Affine, Point, Rect, Vec2};
use rand::SeedableRng;
use rand_pcg::Pcg64Mcg;

use super::synthesis::{Example, Paper, Relaxation, Spot, Synthesizer};
use super::{Setting, Site};
use crate::error::Result;
use crate::field::Frame;
use crate::noise;
use crate::raster::Grid;
use crate::stroke::fit::{mean, turned};
use crate::texture::{Motif, Room};

/// A hand scatters unevenly. A photo's tone would be lost in that, and gets the paper's own rounds.
const LOOSE: Relaxation = Relaxation { iterations: 3, evenness: 0.3 };
const EVEN: Relaxation = Relaxation { iterations: 15, evenness: 1.0 };
/// A tone is read three times in each spacing, but at most so often along a side of the area.
const MOST_CELLS: f64 = 1280.0;
/// Below this tone the paper stays bare.
const FAINTEST: f32 = 1e-6;

/// Sites in `bounds`, among the `kin` that are there. Where one may be, `foothold` gives the point
/// whose tone it takes.
pub(crate) fn scatter<'t>(
    bounds: Rect,
    foothold: impl Fn(Point) -> Option<Point> + Sync,
    kin: &[Point],
    setting: &Setting<'t>,
) -> Result<Vec<Site<'t>>> {
    let evenness = if setting.field.tone.is_some() { 1.0 } else { setting.tidiness() };
    let relaxation = Relaxation {
        iterations: LOOSE.iterations
            + (f64::from(EVEN.iterations - LOOSE.iterations) * evenness) as u32,
        evenness: LOOSE.evenness.max(EVEN.evenness * evenness),
    };
    relaxed(&Rooms::new(bounds, foothold, setting), kin, relaxation)
}

fn relaxed<'t>(
    rooms: &Rooms<'t, impl Fn(Point) -> Option<Point> + Sync>,
    kin: &[Point],
    relaxation: Relaxation,
) -> Result<Vec<Site<'t>>> {
    let Setting { texture, field, scene, .. } = rooms.setting;
    let example = |motif: &Motif| {
        let centre = motif.shape.centre();
        let (way, tone) = match field.ground {
            Some(_) => (
                field.adjusted(1.0, -field.turn).way_at(centre, texture.way),
                field.tone_at(centre),
            ),
            None => (texture.way, 1.0),
        };
        let room = texture.room(centre, way, if tone > 0.0 { tone } else { 1.0 });
        let color = rooms.ground(&room).unwrap_or_default();
        Example { id: motif.number, room, slant: motif.tilt.sin() as f32, color }
    };
    let examples: Vec<_> = texture.motifs.iter().map(example).collect();
    let mut random = Pcg64Mcg::seed_from_u64(scene.seed);
    let spots =
        Synthesizer::new(&examples, relaxation).scatter(rooms, kin, &mut random, scene.task)?;
    let site = |Spot { centre, example, jitter }| {
        let id = noise::mix(jitter.into(), 0);
        let motif = rooms.setting.motif_at(centre, id, example.into());
        let site =
            Site::varied(motif, id, centre, &rooms.setting).scaled(field.scale_at(centre).size);
        site.carried(Frame { map: Affine::IDENTITY, turn: field.turn })
    };
    Ok(spots.into_iter().map(site).collect())
}

/// A texture's rooms in a field: Chen's mask, radius map and orientation map in one.
struct Rooms<'t, F> {
    setting: Setting<'t>,
    bounds: Rect,
    foothold: F,
    /// Where the tone is 1, and nothing bends the texture.
    usual: Room,
    /// If the tone varies: the spacing in each cell, or 0 for bare paper; and the cells in a pixel.
    spacings: Option<(Grid<f32>, f64)>,
    pitch: f64,
}

impl<'t, F: Fn(Point) -> Option<Point> + Sync> Rooms<'t, F> {
    fn new(bounds: Rect, foothold: F, setting: &Setting<'t>) -> Self {
        let Setting { texture, field, .. } = *setting;
        let way = turned(texture.way, Vec2::from_angle(field.turn));
        let usual = texture.room(Point::ZERO, way, field.density);
        let mut pitch = usual.area().sqrt();
        let spacings = (field.tone.is_some() || field.surface.is_some()).then(|| {
            let cell = (usual.size.y / 3.0).max(bounds.size().max_side() / MOST_CELLS);
            let [width, height] =
                [bounds.width(), bounds.height()].map(|it| (it / cell) as usize + 1);
            let tones = Grid::from_fn(width, height, |x, y| {
                let middle = bounds.origin() + Vec2::new(x as f64 + 0.5, y as f64 + 0.5) * cell;
                let place = foothold(middle).unwrap_or(middle);
                (field.tone_at(place) as f32, field.scale_at(place).spacing as f32)
            });
            let inked = tones.cells.iter().filter(|it| it.0 > 0.0);
            pitch /=
                mean(inked.map(|(tone, scale)| (tone / (scale * scale)).into())).max(1.0).sqrt();
            let spacing = |(tone, scale): (f32, f32)| {
                let room = texture.room(Point::ZERO, way, field.density * f64::from(tone));
                if tone > FAINTEST { room.size.y as f32 * scale } else { 0.0 }
            };
            (tones.map(spacing), 1.0 / cell)
        });
        Self { setting: *setting, bounds, foothold, usual, spacings, pitch }
    }

    #[inline]
    fn spacing_by_tone(&self, point: Point) -> Option<f32> {
        let (spacings, scale) = self.spacings.as_ref()?;
        Some(spacings.nearest(((point - self.bounds.origin()) * *scale).to_point()))
    }
}

impl<F: Fn(Point) -> Option<Point> + Sync> Paper for Rooms<'_, F> {
    #[inline]
    fn spacing(&self, point: Point) -> f32 {
        if !(self.bounds.contains(point) && (self.foothold)(point).is_some()) {
            return 0.0;
        }
        self.spacing_by_tone(point).unwrap_or(self.usual.size.y as f32)
    }

    #[inline]
    fn room(&self, centre: Point) -> Room {
        let Setting { texture, field, .. } = self.setting;
        if !field.varies() {
            return self.usual.at(centre);
        }
        let spacing = self.spacing_by_tone(centre).filter(|&spacing| spacing > 0.0);
        let way =
            if texture.has_way() { field.way_at(centre, self.usual.way) } else { self.usual.way };
        Room::new(
            centre,
            way,
            spacing.map_or(self.usual.size.y, f64::from),
            texture.length * field.scale_at(centre).size,
        )
    }

    fn bounds(&self) -> Rect {
        self.bounds
    }

    fn pitch(&self) -> f64 {
        self.pitch
    }

    #[inline]
    fn ground(&self, room: &Room) -> Option<[f32; 3]> {
        Some(self.setting.field.ground.as_ref()?.color(room.origin, room.size.y).into())
    }
}

#[cfg(test)]
mod tests;
