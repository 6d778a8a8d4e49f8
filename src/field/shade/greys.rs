//! Rough values that the artist has painted, or those of a photo.

use std::fmt;
use std::sync::Arc;

use kurbo::{Point, Rect, Vec2};

use crate::error::{Error, Result};
use crate::raster::{Grid, Picture, Pyramid};
use crate::stroke::{Stroke, polyline, validate_canvas};

/// The most cells along a side.
const LONGEST_SIDE: usize = 2048;
/// Anything lighter is white: the skirt of an airbrush, or the noise of a JPEG.
const PALEST: f32 = 0.012;
/// Hatching swallows small details, such as eyes and lips. So a photo's difference from its surroundings,
/// of so many times the side of a square, is added again so many times. Over this much, it needs no more.
const SURROUNDINGS: f64 = 12.0;
const ACCENT: f32 = 1.0;
const STARK: f32 = 0.2;
/// What red, green and blue add to a grey, in 256ths (Rec. 601).
const LUMA: [u32; 3] = [77, 150, 29];

/// How dark a picture is at each place of a canvas. Its clones share their memory.
#[derive(Clone)]
pub struct Greys {
    darkness: Arc<Pyramid<f32>>,
    /// The cells in a pixel of the canvas, across and down.
    scale: Vec2,
    is_photo: bool,
}

impl Greys {
    /// Of a `picture` on white paper, stretched over a canvas of `width` by `height` pixels.
    ///
    /// # Errors
    /// When the canvas is out of range, or the picture is empty or all white.
    pub fn new(picture: &Picture, [width, height]: [f64; 2]) -> Result<Self> {
        validate_canvas(width, height)?;
        let (pixels, wide, high) = (
            picture.pixels().as_chunks::<4>().0,
            picture.width() as usize,
            picture.height() as usize,
        );
        let step = wide.max(high).div_ceil(LONGEST_SIDE);
        let ink = |&[red, green, blue, alpha]: &[u8; 4]| {
            let luma =
                LUMA[0] * u32::from(red) + LUMA[1] * u32::from(green) + LUMA[2] * u32::from(blue);
            (255 * 256 - luma) * u32::from(alpha)
        };
        let grid = Grid::from_fn(wide.div_ceil(step), high.div_ceil(step), |x, y| {
            let (columns, rows) =
                (x * step..wide.min((x + 1) * step), y * step..high.min((y + 1) * step));
            let count = (columns.len() * rows.len()) as f32;
            let all = rows.flat_map(|row| &pixels[row * wide..][columns.clone()]);
            all.map(ink).sum::<u32>() as f32 / (255.0 * 256.0 * 255.0 * count)
        });
        if grid.cells.iter().all(|&darkness| darkness < PALEST) {
            let state = if pixels.iter().all(|it| it[3] == 0) { "empty" } else { "all white" };
            return Err(Error::Invalid(format!("the greys are {state}: paint some shadows first")));
        }
        let scale = Vec2::new(wide as f64 / width, high as f64 / height) / step as f64;
        Ok(Self { darkness: Arc::new(Pyramid::new(grid)), scale, is_photo: false })
    }

    /// Of a photo, whose cells have this `side` in pixels.
    pub(crate) fn of_photo(darkness: Grid<f32>, side: f64) -> Self {
        Self {
            darkness: Arc::new(Pyramid::new(darkness)),
            scale: Vec2::splat(1.0 / side),
            is_photo: true,
        }
    }

    /// The tone that some `strokes`, a `spacing` apart, give a canvas.
    pub(crate) fn of_strokes(strokes: &[Stroke], spacing: f64, canvas: Rect) -> Self {
        let side = (spacing / 2.0).max(canvas.x1.max(canvas.y1) / LONGEST_SIDE as f64);
        let [width, height] = [canvas.x1, canvas.y1].map(|it| (it / side) as usize + 1);
        let mut ink = Grid::filled(width, height, 0.0);
        for stroke in strokes {
            let length = polyline::length(stroke.points());
            let count = (length / side) as u32 + 1;
            for sample in
                (0..count).map(|it| stroke.sample_at((f64::from(it) + 0.5) / f64::from(count)))
            {
                let width = f64::from(stroke.size * sample.pressure);
                let cell = ink.number_at((sample.point().to_vec2() / side).to_point());
                ink.cells[cell] +=
                    (width * (length + width) / f64::from(count) / (side * side)) as f32;
            }
        }
        Self { is_photo: false, ..Self::of_photo(ink.blurred(2.0).map(|it| it.min(1.0)), side) }
    }

    /// They leave all the paper bare.
    pub(crate) fn white() -> Self {
        Self { is_photo: false, ..Self::of_photo(Grid::filled(1, 1, 0.0), 1.0) }
    }

    /// The mean of a square of the canvas.
    #[inline]
    pub(super) fn at(&self, point: Point, side: f64) -> f32 {
        let place = Point::new(point.x * self.scale.x, point.y * self.scale.y);
        let mean = |side: f64| self.darkness.mean(place, side * self.scale.x);
        match mean(side) {
            ..PALEST => 0.0,
            own if self.is_photo => (own
                + ACCENT * (own - mean(SURROUNDINGS * side)).clamp(-STARK, STARK))
            .clamp(0.0, 1.0),
            own => own,
        }
    }
}

impl fmt::Debug for Greys {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Greys").finish_non_exhaustive()
    }
}
