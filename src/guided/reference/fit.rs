//! Lays a picture of any size on the grid: centred, as large as fits, and in proportion.

use std::ops::Range;

use image::imageops::{FilterType, resize};
use kurbo::Size;
use palette::{FromColor, LinSrgb, Srgb};

use super::Lab;
use crate::raster::{Grid, Picture};

/// The pixels of a picture under each column and each row of a grid.
struct Fit {
    columns: Vec<Range<u32>>,
    rows: Vec<Range<u32>>,
}

/// The cells along a side.
fn count(extent: f64) -> u32 {
    ((extent - 1e-6).ceil() as u32).max(1)
}

/// Pixels to a cell.
fn scale(picture: &Picture, extent: Size) -> f64 {
    (f64::from(picture.width()) / extent.width).max(f64::from(picture.height()) / extent.height)
}

impl Fit {
    fn new(picture: &Picture, extent: Size) -> Self {
        let scale = scale(picture, extent);
        let spans = |cells: f64, pixels: u32| {
            let edge = |cell: f64| (cell - cells / 2.0) * scale + f64::from(pixels) / 2.0;
            let span = |cell| {
                let [from, middle, to] = [0.0, 0.5, 1.0].map(|share| edge(f64::from(cell) + share));
                // A cell that the picture's edge cuts through is in.
                if to <= 0.01 || from >= f64::from(pixels) - 0.01 {
                    return 0..0;
                }
                let nearest = (middle as u32).min(pixels - 1);
                (from.round() as u32).min(nearest)..(to.round() as u32).clamp(nearest + 1, pixels)
            };
            (0..count(cells)).map(span).collect()
        };
        Self {
            columns: spans(extent.width, picture.width()),
            rows: spans(extent.height, picture.height()),
        }
    }

    fn grid<T: Copy + Send + Sync>(
        &self,
        value: impl Fn(Range<u32>, Range<u32>) -> T + Sync,
    ) -> Grid<T> {
        Grid::from_fn(self.columns.len(), self.rows.len(), |x, y| {
            value(self.columns[x].clone(), self.rows[y].clone())
        })
    }
}

pub(super) fn paper(extent: Size) -> (Grid<Lab>, Grid<bool>) {
    let opaque = Grid::filled(count(extent.width) as usize, count(extent.height) as usize, true);
    (opaque.map(|_| Lab::new(100.0, 0.0, 0.0)), opaque)
}

/// The photo's colours over white paper, and where it is more opaque than not.
pub(super) fn colors(photo: &Picture, extent: Size) -> (Grid<Lab>, Grid<bool>) {
    // Enlarged pixels would have square edges, which the flow would follow.
    let scale = scale(photo, extent);
    let enlarged = (scale < 0.99).then(|| {
        let side = |pixels| ((f64::from(pixels) / scale).round() as u32).max(1);
        Picture(resize(&photo.0, side(photo.width()), side(photo.height()), FilterType::Triangle))
    });
    let photo = enlarged.as_ref().unwrap_or(photo);

    let cells = Fit::new(photo, extent).grid(|columns, rows| {
        let share = 1.0 / (255 * (columns.len() * rows.len()).max(1)) as f32;
        let (mut light, mut cover) = (LinSrgb::new(0.0, 0.0, 0.0), 0.0);
        for (x, y) in rows.flat_map(|y| columns.clone().map(move |x| (x, y))) {
            let [red, green, blue, alpha] = photo.0[(x, y)].0;
            light += Srgb::new(red, green, blue).into_linear::<f32>() * (f32::from(alpha) * share);
            cover += f32::from(alpha) * share;
        }
        let lab = palette::Lab::from_color(light + (1.0 - cover));
        (Lab::new(lab.l, lab.a, lab.b), cover >= 0.5)
    });
    (cells.map(|cell| cell.0), cells.map(|cell| cell.1))
}

/// A number for each flat colour. All that is transparent is 0.
pub(super) fn labels(labels: &Picture, extent: Size) -> Grid<u32> {
    Fit::new(labels, extent).grid(|columns, rows| {
        if columns.is_empty() || rows.is_empty() {
            return 0;
        }
        let middle = (columns.start.midpoint(columns.end - 1), rows.start.midpoint(rows.end - 1));
        let [red, green, blue, alpha] = labels.0[middle].0;
        if alpha < 128 { 0 } else { u32::from_be_bytes([1, red, green, blue]) }
    })
}
