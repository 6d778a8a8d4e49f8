//! Packs the alphas of a footprint's tiles, which are most of its bytes.
//!
//! The edge of a stroke goes on as it does to the left and above. An arithmetic coder learns how, and
//! needs half the room that zlib does. Each value is one bit for whether it repeats its left neighbour, and if
//! not, its own five bits from the highest. Each bit has its own odds for each [`Odds::after`].

use std::io::Result;

use cabac::vp8::{VP8Context, VP8Reader, VP8Writer};
use cabac::{CabacReader, CabacWriter};

use super::sheet::{LEVELS, TILE};

/// A value is the level of a pixel's alpha, and this much more if it was inked.
pub(super) const INKED: u8 = LEVELS + 1;
const VALUES: usize = 2 * INKED as usize;
/// So many levels are told apart in the nearest two neighbours, and in those at the corners.
const FINE: usize = 9;
const ROUGH: usize = 4;

/// Of each bit, after each kind of neighbourhood.
struct Odds(Vec<[VP8Context; VALUES]>);

impl Odds {
    fn new() -> Self {
        Self(vec![[VP8Context::new(); VALUES]; 2 * (FINE * ROUGH).pow(2)])
    }

    /// For the value that follows some `earlier` ones of its tile. With its left neighbour.
    fn after(&mut self, earlier: &[u8]) -> (&mut [VP8Context; VALUES], u8) {
        let column = earlier.len() % TILE;
        let back = |steps: usize, is_in_tile: bool| {
            earlier.len().checked_sub(steps).filter(|_| is_in_tile).map_or(0, |at| earlier[at])
        };
        let sides = [back(1, column > 0), back(TILE, true)];
        let corners = [back(TILE + 1, column > 0), back(TILE - 1, column + 1 < TILE)];
        let mut kind = usize::from(sides[0].max(sides[1]) >= INKED);
        for (side, corner) in sides.into_iter().zip(corners) {
            kind = kind * FINE + usize::from((side % INKED).div_ceil(2));
            kind = kind * ROUGH + usize::from((corner % INKED).div_ceil(5));
        }
        (&mut self.0[kind], sides[0])
    }
}

pub(super) fn packed(tiles: impl Iterator<Item = Vec<u8>>) -> Result<Vec<u8>> {
    let (mut bytes, mut odds) = (Vec::new(), Odds::new());
    let mut writer = VP8Writer::new(&mut bytes)?;
    for tile in tiles {
        for (number, &value) in tile.iter().enumerate() {
            let (odds, left) = odds.after(&tile[..number]);
            writer.put(value != left, &mut odds[0])?;
            if value != left {
                // After a leading one, the bits so far number the odds of the next.
                let path = VALUES + usize::from(value);
                for bit in (0..VALUES.ilog2()).rev() {
                    writer.put(path >> bit & 1 == 1, &mut odds[path >> (bit + 1)])?;
                }
            }
        }
    }
    writer.finish()?;
    Ok(bytes)
}

/// Any bytes give some tiles, without end.
pub(super) fn unpacked(bytes: &[u8]) -> Result<impl Iterator<Item = Vec<u8>>> {
    let (mut reader, mut odds) = (VP8Reader::new(bytes)?, Odds::new());
    Ok(std::iter::from_fn(move || {
        let mut tile = Vec::with_capacity(TILE * TILE);
        while tile.len() < TILE * TILE {
            let (odds, left) = odds.after(&tile);
            let is_new = reader.get(&mut odds[0]).ok()?;
            let mut path = if is_new { 1 } else { VALUES + usize::from(left) };
            while path < VALUES {
                path = 2 * path + usize::from(reader.get(&mut odds[path]).ok()?);
            }
            tile.push((path - VALUES) as u8);
        }
        Some(tile)
    }))
}
