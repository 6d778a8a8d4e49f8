//! A layer's own pixels, of any depth, in tiles that exist only where the host gave them.

use std::collections::BTreeMap;
use std::ops::Range;

use half::f16;

use crate::error::{Error, Result, check_range};

/// Pixels a side.
pub(crate) const TILE: usize = 64;
/// The most channels: CMYK has this many, with its alpha.
pub(super) const CHANNELS: usize = 5;
pub(super) const ALPHA: usize = CHANNELS - 1;
/// A pixel is remembered to so many steps of each channel.
pub(super) const LEVELS: u8 = 15;
/// No pixel is further from the layer's origin.
const FURTHEST: i64 = 1 << 24;

/// A tile's column and row.
pub(super) type Place = [i32; 2];
/// Colours from 0 to 1 that are multiplied by the alpha, which comes last.
pub(super) type Paint = [f32; CHANNELS];
/// The step of each channel. A pixel that is all but clear has no colour.
pub(super) type Levels = [u8; CHANNELS];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Depth {
    U8,
    U16,
    F16,
    F32,
}

/// The alpha is the last channel. The order of the others does not matter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Format {
    pub(super) channels: usize,
    pub(super) depth: Depth,
}

impl Format {
    pub(crate) fn new(channels: usize, depth: Depth) -> Result<Self> {
        check_range("a count of channels", channels as f64, 1.0..=CHANNELS as f64)?;
        Ok(Self { channels, depth })
    }

    /// In bytes.
    pub(super) fn size(self) -> usize {
        self.channels
            * match self.depth {
                Depth::U8 => 1,
                Depth::U16 | Depth::F16 => 2,
                Depth::F32 => 4,
            }
    }

    /// The place in a [`Paint`] of each channel.
    fn slots(self) -> impl Iterator<Item = usize> {
        (0..self.channels - 1).chain([ALPHA])
    }

    /// Not multiplied by the alpha.
    fn values(self, pixel: &[u8]) -> [f32; CHANNELS] {
        let mut values = [0.0; CHANNELS];
        for (slot, own) in self.slots().zip(pixel.chunks_exact(self.size() / self.channels)) {
            values[slot] = match self.depth {
                Depth::U8 => f32::from(own[0]) / 255.0,
                Depth::U16 => f32::from(u16::from_le_bytes([own[0], own[1]])) / 65535.0,
                Depth::F16 => f16::from_le_bytes([own[0], own[1]]).to_f32(),
                Depth::F32 => f32::from_le_bytes([own[0], own[1], own[2], own[3]]),
            };
        }
        values
    }

    fn set_values(self, pixel: &mut [u8], values: [f32; CHANNELS]) {
        for (slot, own) in self.slots().zip(pixel.chunks_exact_mut(self.size() / self.channels)) {
            let value = values[slot];
            match self.depth {
                Depth::U8 => own[0] = (value * 255.0).round() as u8,
                Depth::U16 => {
                    own.copy_from_slice(&((value * 65535.0).round() as u16).to_le_bytes());
                }
                Depth::F16 => own.copy_from_slice(&f16::from_f32(value).to_le_bytes()),
                Depth::F32 => own.copy_from_slice(&value.to_le_bytes()),
            }
        }
    }

    pub(super) fn paint(self, pixel: &[u8]) -> Paint {
        let mut paint = self.values(pixel);
        let alpha = paint[ALPHA];
        paint[..ALPHA].iter_mut().for_each(|color| *color *= alpha);
        paint
    }

    pub(super) fn set_paint(self, pixel: &mut [u8], paint: Paint) {
        let alpha = paint[ALPHA].clamp(0.0, 1.0);
        let mut values = paint.map(|own| if alpha > 0.0 { (own / alpha).max(0.0) } else { 0.0 });
        values[ALPHA] = alpha;
        self.set_values(pixel, values);
    }

    pub(super) fn levels(self, pixel: &[u8]) -> Levels {
        let level = |value: f32| (value.clamp(0.0, 1.0) * f32::from(LEVELS) + 0.5) as u8;
        Some(self.values(pixel).map(level)).filter(|it| it[ALPHA] > 0).unwrap_or_default()
    }

    pub(super) fn set_levels(self, pixel: &mut [u8], levels: Levels) {
        self.set_values(pixel, levels.map(|own| f32::from(own) / f32::from(LEVELS)));
    }

    /// A clear pixel may have any colour.
    pub(super) fn are_same(self, one: &[u8], other: &[u8]) -> bool {
        one == other || [one, other].iter().all(|pixel| self.values(pixel)[ALPHA] == 0.0)
    }
}

/// A rectangle of pixels, counted from the layer's origin.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Patch {
    corner: [i64; 2],
    size: [i64; 2],
}

impl Patch {
    /// That has so many `bytes`, in rows with no padding.
    pub(crate) fn new(
        corner: [i64; 2],
        size: [u32; 2],
        bytes: usize,
        format: Format,
    ) -> Result<Self> {
        let size = size.map(i64::from);
        if corner.iter().chain(&size).any(|value| value.abs() > FURTHEST) {
            Err(Error::TooLarge(format!("a patch is past the limit of {FURTHEST} pixels")))
        } else if size.contains(&0) || size[0] * size[1] * format.size() as i64 != bytes as i64 {
            Err(Error::Invalid("a patch has no pixels, or not as many as its size says".into()))
        } else {
            Ok(Self { corner, size })
        }
    }

    pub(crate) fn is_whole_tiles(self) -> bool {
        self.corner.iter().chain(&self.size).all(|value| value % TILE as i64 == 0)
    }

    /// Each run of its pixels that lies in one tile: that tile, and the run's bytes there and here.
    fn runs(self, format: Format) -> impl Iterator<Item = (Place, Range<usize>, Range<usize>)> {
        let (Self { corner: [left, top], size: [width, height] }, side) = (self, TILE as i64);
        (top..top + height).flat_map(move |y| {
            (left.div_euclid(side)..=(left + width - 1).div_euclid(side)).map(move |column| {
                let (from, to) = (left.max(column * side), (left + width).min((column + 1) * side));
                let bytes = |first: i64| {
                    first as usize * format.size()..(first + to - from) as usize * format.size()
                };
                let in_tile = bytes(y.rem_euclid(side) * side + from - column * side);
                let place = [column as i32, y.div_euclid(side) as i32];
                (place, in_tile, bytes((y - top) * width + from - left))
            })
        })
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Sheet {
    pub(crate) format: Format,
    pub(super) tiles: BTreeMap<Place, Vec<u8>>,
}

impl Sheet {
    pub(crate) fn new(format: Format) -> Self {
        Self { format, tiles: BTreeMap::new() }
    }

    pub(crate) fn write(&mut self, patch: Patch, pixels: &[u8]) {
        let clear = || vec![0; TILE * TILE * self.format.size()];
        for (place, in_tile, in_patch) in patch.runs(self.format) {
            self.tiles.entry(place).or_insert_with(clear)[in_tile]
                .copy_from_slice(&pixels[in_patch]);
        }
    }

    /// The same with some patches over it. What they have outside its tiles is left out.
    pub(crate) fn under(&self, patches: &[(Patch, &[u8])]) -> Self {
        let mut sheet = self.clone();
        for &(patch, pixels) in patches {
            sheet.write(patch, pixels);
        }
        sheet.tiles.retain(|place, _| self.tiles.contains_key(place));
        sheet
    }

    /// Where it has no tile, the `pixels` stay as they are.
    pub(crate) fn read(&self, patch: Patch, pixels: &mut [u8]) {
        for (place, in_tile, in_patch) in patch.runs(self.format) {
            if let Some(tile) = self.tiles.get(&place) {
                pixels[in_patch].copy_from_slice(&tile[in_tile]);
            }
        }
    }

    /// Those of one of its tiles, row by row.
    pub(super) fn pixels(&self, place: Place) -> impl Iterator<Item = &[u8]> {
        self.tiles[&place].chunks_exact(self.format.size())
    }
}
