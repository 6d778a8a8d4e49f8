//! Rough values that the artist has painted, or those of a photo.

use std::fmt;
use std::sync::Arc;

use kurbo::{Point, Vec2};
use palette::{FromColor, Srgb};

use crate::error::{Error, Result};
use crate::field::{Lab, Photo};
use crate::raster::{Grid, Picture, Pyramid};
use crate::stroke::validate_canvas;

/// The most cells along a side.
const LONGEST_SIDE: usize = 2048;
/// Anything lighter is white: the skirt of an airbrush, or the noise of a JPEG.
const PALEST: f32 = 0.012;
/// What red, green and blue add to a grey, in 256ths (Rec. 601).
const LUMA: [u32; 3] = [77, 150, 29];

/// How dark a picture is at each place of a canvas. Its clones share their memory.
#[derive(Clone)]
pub struct Greys {
    darkness: Arc<Pyramid<f32>>,
    /// The cells in a pixel of the canvas, across and down.
    scale: Vec2,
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
        Ok(Self { darkness: Arc::new(Pyramid::new(grid)), scale })
    }

    pub(crate) fn of_photo(photo: &Photo) -> Self {
        // Lightness is not quite the grey that a painting program shows.
        let darkness: Vec<_> = (0..=1000_u16)
            .map(|it| {
                1.0 - Srgb::from_color(palette::Lab::new(f32::from(it) / 10.0, 0.0, 0.0)).green
            })
            .collect();
        let grid =
            photo.colors.0[0].map(|lab: Lab| darkness[((10.0 * lab.x + 0.5) as usize).min(1000)]);
        Self { darkness: Arc::new(Pyramid::new(grid)), scale: Vec2::splat(1.0 / photo.cell) }
    }

    /// The mean of a square of the canvas.
    #[inline]
    pub(super) fn at(&self, point: Point, side: f64) -> f32 {
        let place = Point::new(point.x * self.scale.x, point.y * self.scale.y);
        Some(self.darkness.mean(place, side * self.scale.x))
            .filter(|&it| it >= PALEST)
            .unwrap_or(0.0)
    }
}

impl fmt::Debug for Greys {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Greys").finish_non_exhaustive()
    }
}
