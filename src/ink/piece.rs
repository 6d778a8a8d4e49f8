//! A lifted stroke or object, and how a file holds it.

use base64::prelude::{BASE64_STANDARD, Engine};
use image::RgbaImage;
use kurbo::Point;
use serde::{Deserialize, Serialize};

use super::ground::Ink;
use super::sections::length;
use crate::error::{Error, Result, check_range};
use crate::raster::{Grid, Picture};
use crate::stored;

/// Evenly spaced places at which a piece's shape is kept.
pub(super) const STATIONS: usize = 96;
/// Ink that is paler than this, from 0 to 255, lies outside a stroke's outline.
const PALEST: u8 = 215;
/// Pixels along either side of a strip.
const LARGEST: u32 = 8192;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Piece {
    /// The middle line, as it lay in the painting.
    pub(super) spine: Vec<Point>,
    /// How far the strip reaches to either side at each point of the spine, in pixels.
    pub(super) reaches: Vec<f64>,
    /// The ink on white, straightened: a row for each pixel of the spine, from reach to reach.
    strip: Picture,
    /// An object is placed whole; a stroke bends.
    pub(super) is_object: bool,
    /// Whether it is used only when asked for: a stalk is as straight as a leaf, and no leaf.
    pub(super) is_special: bool,
    /// Empty if it has none.
    pub(super) name: String,
}

#[derive(Serialize, Deserialize)]
#[serde(expecting = "a lifted stroke")]
pub(super) struct StoredPiece {
    object: bool,
    special: bool,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    name: String,
    /// x, y and the reach.
    spine: Vec<[f32; 3]>,
    /// A PNG file, in Base64.
    strip: String,
}

impl Piece {
    /// Rounds as a file does, so that a set paints the same before and after it is saved.
    pub(super) fn new(
        spine: Vec<Point>,
        reaches: Vec<f64>,
        strip: &Grid<Ink>,
        is_object: bool,
    ) -> Self {
        let round = |value: f64| f64::from(value as f32);
        let pixel = |x: u32, y: u32| {
            let Ink { red, green, blue, .. } = strip[(x as usize, y as usize)];
            [red, green, blue, 0.0].map(|absorbed| (255.5 - 255.0 * absorbed) as u8).into()
        };
        Self {
            spine: spine
                .into_iter()
                .map(|point| Point::new(round(point.x), round(point.y)))
                .collect(),
            reaches: reaches.into_iter().map(round).collect(),
            strip: Picture(RgbaImage::from_fn(strip.width as u32, strip.height as u32, pixel)),
            is_object,
            is_special: is_object,
            name: String::new(),
        }
    }

    pub(super) fn length(&self) -> f64 {
        length(&self.spine)
    }

    /// Where the ink begins and ends across the strip, from -1 to 1, at a share of its length.
    pub(super) fn inked_span(&self, ahead: f64) -> Option<[f64; 2]> {
        let (width, height) = self.strip.0.dimensions();
        let row = (ahead * f64::from(height - 1)) as u32;
        let is_inked =
            |&x: &u32| self.strip.0.get_pixel(x, row).0[..3].iter().any(|&byte| byte < PALEST);
        let (first, last) = ((0..width).find(is_inked)?, (0..width).rfind(is_inked)?);
        Some([first, last + 1].map(|x| 2.0 * f64::from(x) / f64::from(width) - 1.0))
    }

    pub(super) fn widest(&self) -> f64 {
        2.0 * self.reaches.iter().copied().fold(0.0, f64::max)
    }

    /// Of its ink, where that is widest, in pixels.
    pub(super) fn inked_width(&self) -> f64 {
        let width = |(station, reach): (usize, &f64)| {
            let [left, right] = self.inked_span(station as f64 / (STATIONS - 1) as f64)?;
            Some((right - left) * reach)
        };
        self.reaches.iter().enumerate().filter_map(width).reduce(f64::max).unwrap_or(self.widest())
    }

    /// The share of the light that its darkest ink absorbs, but for a few pixels.
    pub(super) fn darkest(&self) -> f32 {
        let pixels = self.strip.pixels().as_chunks::<4>().0.iter();
        let mut lights: Vec<_> = pixels.map(|it| it[0].min(it[1]).min(it[2])).collect();
        let rank = lights.len() / 50;
        1.0 - f32::from(*lights.select_nth_unstable(rank).1) / 255.0
    }

    pub(super) fn ink(&self) -> Grid<Ink> {
        let absorbed = |pixel: &[u8; 4]| {
            let [red, green, blue, _] = pixel.map(|byte| 1.0 - f32::from(byte) / 255.0);
            Ink::new(red, green, blue)
        };
        let cells = self.strip.pixels().as_chunks().0.iter().map(absorbed).collect();
        Grid { cells, width: self.strip.width() as usize, height: self.strip.height() as usize }
    }

    pub(super) fn area(&self) -> usize {
        self.strip.pixels().len() / 4
    }

    /// As it would be, had the brush gone the other way, or had its sides been exchanged.
    pub(super) fn flipped(&self, is_reversed: bool, is_mirrored: bool) -> Self {
        let mut piece = self.clone();
        if is_reversed {
            piece.spine.reverse();
            piece.reaches.reverse();
            image::imageops::rotate180_in_place(&mut piece.strip.0);
        }
        if is_mirrored {
            piece.spine.iter_mut().for_each(|point| point.x = -point.x);
            image::imageops::flip_horizontal_in_place(&mut piece.strip.0);
        }
        piece
    }

    pub(super) fn store(&self) -> Result<StoredPiece> {
        let station =
            |(point, &reach): (&Point, &f64)| [point.x, point.y, reach].map(|value| value as f32);
        Ok(StoredPiece {
            object: self.is_object,
            special: self.is_special,
            name: self.name.clone(),
            spine: self.spine.iter().zip(&self.reaches).map(station).collect(),
            strip: BASE64_STANDARD.encode(self.strip.to_png()?),
        })
    }

    pub(super) fn validate(&self) -> Result<()> {
        if self.spine.len() != STATIONS {
            return Err(Error::Invalid(format!(
                "its spine has {} points, not {STATIONS}",
                self.spine.len()
            )));
        }
        if !self.name.is_empty() {
            stored::check_name(&self.name)?;
        }
        let most = f64::from(LARGEST);
        check_range("a length", self.length(), 1.0..=most)?;
        check_range(
            "a strip's side",
            self.strip.width().max(self.strip.height()).into(),
            2.0..=most,
        )?;
        self.reaches.iter().try_for_each(|&reach| check_range("a reach", reach, 0.5..=most / 2.0))
    }
}

impl StoredPiece {
    pub(super) fn read(self) -> Result<Piece> {
        let file = BASE64_STANDARD
            .decode(self.strip)
            .map_err(|error| Error::Invalid(format!("its picture is not Base64: {error}")))?;
        let piece = Piece {
            spine: self.spine.iter().map(|&[x, y, _]| Point::new(x.into(), y.into())).collect(),
            reaches: self.spine.iter().map(|&[.., reach]| reach.into()).collect(),
            strip: Picture::decode(&file)?,
            is_object: self.object,
            is_special: self.special || self.object,
            name: self.name,
        };
        piece.validate()?;
        Ok(piece)
    }
}
