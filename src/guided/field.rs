//! The paper's mask, radius map and orientation map in one: where sites may be, and their rooms.

use std::collections::VecDeque;

use kurbo::{Point, Rect};

use super::Reference;
use super::density::Density;
use super::orientation::Orientation;
use crate::raster::{Grid, Region};
use crate::synthesis::{Field, Room};

/// The most marks along the side of a cell. It bounds the work on a vast canvas.
const FINEST: f64 = 8.0;
/// Sites may lie this share of the strokes' length outside the region, so that the strokes, once
/// trimmed, reach its edge everywhere.
const OVERHANG: f64 = 0.3;
/// Marks a cell inside the region that stays bare, so that the overhang does not open it.
const BARE: f32 = -1.0;

pub(super) struct PhotoField<'a> {
    pub(super) reference: &'a Reference,
    pub(super) orientation: &'a Orientation,
    /// In pixels, on the reference's grid; 0 where no site may be.
    spacings: Grid<f32>,
    /// Cells to a pixel.
    scale: f64,
    usual: f64,
    length: f64,
    /// Around all that is not 0.
    bounds: Rect,
    /// The side of the square that a site has on average, in pixels.
    pitch: f64,
    /// Whether strokes are chosen by the colour beneath them: the image term of equation 2.
    pub(super) heeds_color: bool,
}

impl<'a> PhotoField<'a> {
    /// `region` is on the reference's grid.
    pub(super) fn new(
        region: &Region,
        reference: &'a Reference,
        orientation: &'a Orientation,
        density: Density,
        length: f64,
    ) -> Self {
        let (cells, cell) = (region.cells(), reference.cell);
        let mut spacings = Grid::from_fn(cells.width, cells.height, |x, y| {
            let middle = Point::new((x as f64 + 0.5) * cell, (y as f64 + 0.5) * cell);
            let spacing = match (cells[(x, y)], density.is_even()) {
                (false, _) => return 0.0,
                (true, true) => Some(density.spacing),
                (true, false) => density.gap(reference.tone(middle, density.spacing)),
            };
            spacing.map_or(BARE, |spacing| spacing.max(cell / FINEST) as f32)
        });
        let overhang = if length > density.spacing { OVERHANG * length } else { 0.0 };
        spread(&mut spacings, (overhang / cell) as u32);
        spacings.cells.iter_mut().for_each(|spacing| *spacing = spacing.max(0.0));
        let bounds = region.bounds().inflate(overhang, overhang);
        let usual = density.spacing.max(cell / FINEST);
        let mut field = Self {
            reference,
            orientation,
            spacings,
            scale: 1.0 / cell,
            usual,
            length,
            bounds,
            pitch: usual,
            heeds_color: true,
        };
        let open = field.spacings.cells.iter().filter(|&&spacing| spacing > 0.0).count();
        if open > 0 {
            field.pitch = cell * (open as f64 / field.capacity()).sqrt();
        }
        field
    }

    /// About how many sites there is room for.
    pub(super) fn capacity(&self) -> f64 {
        let open = self.spacings.cells.iter().filter(|&&spacing| spacing > 0.0);
        open.map(|&spacing| self.sites_in_cell(spacing)).sum()
    }

    /// Closes all but the cells nearest to `point` that have room for `count` beside the `kin`.
    pub(super) fn keep_near(&mut self, point: Point, count: usize, kin: &[Point]) {
        let mut room = self.spacings.map(|spacing| self.sites_in_cell(spacing));
        for &centre in kin.iter().filter(|&&centre| self.spacing(centre) > 0.0) {
            let cell = room.number_at(self.reference.locate(centre));
            room.cells[cell] -= 1.0;
        }
        let place = self.reference.locate(point);
        let mut cells: Vec<_> =
            (0..room.cells.len()).filter(|&cell| self.spacings.cells[cell] > 0.0).collect();
        cells.sort_by_cached_key(|&cell| room.middle(cell).distance_squared(place).to_bits());
        let mut left = count as f64;
        for cell in cells {
            if left > 0.0 {
                left -= room.cells[cell];
            } else {
                self.spacings.cells[cell] = 0.0;
            }
        }
    }

    fn sites_in_cell(&self, spacing: f32) -> f64 {
        let room = Room::new(Point::ZERO, (1.0, 0.0).into(), spacing.into(), self.length).size;
        if spacing > 0.0 { self.reference.cell.powi(2) / (room.x * room.y) } else { 0.0 }
    }
}

impl Field for PhotoField<'_> {
    #[inline]
    fn spacing(&self, point: Point) -> f32 {
        let (x, y) = (point.x * self.scale, point.y * self.scale);
        let (column, row) = (x as u32 as usize, y as u32 as usize);
        let is_on_grid =
            x >= 0.0 && y >= 0.0 && column < self.spacings.width && row < self.spacings.height;
        if is_on_grid { self.spacings[(column, row)] } else { 0.0 }
    }

    #[inline]
    fn room(&self, centre: Point) -> Room {
        let spacing = f64::from(self.spacing(centre));
        let spacing = if spacing > 0.0 { spacing } else { self.usual };
        Room::new(centre, self.orientation.at(centre), spacing, self.length)
    }

    fn bounds(&self) -> Rect {
        self.bounds
    }

    fn pitch(&self) -> f64 {
        self.pitch
    }

    fn finest(&self) -> f64 {
        self.reference.cell
    }

    #[inline]
    fn ground(&self, room: &Room) -> Option<[f32; 3]> {
        self.heeds_color.then(|| self.reference.color(room.origin, room.size.y).into())
    }
}

/// Gives the cells within `reach` of open ones the value of the nearest.
fn spread(spacings: &mut Grid<f32>, reach: u32) {
    let open = (0..spacings.cells.len()).filter(|&cell| reach > 0 && spacings.cells[cell] > 0.0);
    let mut queue: VecDeque<_> = open.map(|cell| (cell, 0)).collect();
    while let Some((cell, distance)) = queue.pop_front() {
        for other in spacings.beside(cell) {
            if distance < reach && spacings.cells[other] == 0.0 {
                spacings.cells[other] = spacings.cells[cell];
                queue.push_back((other, distance + 1));
            }
        }
    }
}
