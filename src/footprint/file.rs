//! A footprint as compact bytes, to keep in a document.
//!
//! After the magic come three bytes: the version, the count of channels and the depth. A zlib stream
//! follows. It begins with the [`alphas`] of all the tiles, after their length in four bytes. Each tile
//! then has its column and its row, in four bytes each. Each colour has a plane of bytes with its
//! levels, less the colour before it. Last come the inked pixels as they were before.

use std::io::{Read, Write};

use flate2::Compression;
use flate2::read::ZlibDecoder;
use flate2::write::ZlibEncoder;

use super::alphas::{self, INKED};
use super::sheet::{ALPHA, Depth, Format, Levels, Place, TILE};
use super::{Footprint, Print};
use crate::error::{Error, Result};

const MAGIC: &[u8] = b"RPRF";
const VERSION: u8 = 1;
/// In the order of their numbers.
const DEPTHS: [Depth; 4] = [Depth::U8, Depth::U16, Depth::F16, Depth::F32];
/// Bytes once unpacked.
const LARGEST: u64 = 1 << 30;
const MOST_TILES: usize = 1 << 16;
/// No tile is further from the layer's origin, in tiles.
const FURTHEST: u32 = 1 << 20;

impl Footprint {
    /// Empty if it has no ink.
    pub(crate) fn to_bytes(&self) -> Vec<u8> {
        if self.prints.values().all(|print| print.before.is_empty()) {
            return Vec::new();
        }
        self.packed().expect("memory takes every write")
    }

    fn packed(&self) -> std::io::Result<Vec<u8>> {
        let Format { channels, depth } = self.format;
        let head = [MAGIC, &[VERSION, channels as u8, depth as u8]].concat();
        let mut file = ZlibEncoder::new(head, Compression::default());
        let alphas = alphas::packed(self.prints.values().map(alphas_of))?;
        file.write_all(&(alphas.len() as u32).to_le_bytes())?;
        file.write_all(&alphas)?;
        for (&place, print) in &self.prints {
            file.write_all(&packed(place, print, channels))?;
        }
        file.finish()
    }

    pub(crate) fn from_bytes(file: &[u8]) -> Result<Self> {
        let damaged = |cause: &str| Error::Invalid(format!("a damaged footprint: {cause}"));
        let (format, packed) = match file.strip_prefix(MAGIC) {
            Some([VERSION, channels, depth, packed @ ..]) => {
                let depth =
                    DEPTHS.get(usize::from(*depth)).ok_or_else(|| damaged("it has no depth"))?;
                (Format::new((*channels).into(), *depth)?, packed)
            }
            Some(&[found, ..]) if found > VERSION => {
                return Err(Error::NewerFormat { found: found.into(), known: VERSION.into() });
            }
            _ => return Err(damaged("it does not begin as one")),
        };
        let mut body = Vec::new();
        let read = ZlibDecoder::new(packed).take(LARGEST).read_to_end(&mut body);
        read.map_err(|error| damaged(&error.to_string()))?;
        let (mut footprint, mut rest) = (Self::new(format), &body[..]);
        let mut alphas = (four_bytes(&mut rest).map(u32::from_le_bytes))
            .and_then(|length| alphas::unpacked(rest.split_off(..length as usize)?).ok())
            .into_iter()
            .flatten()
            .take(MOST_TILES);
        while !rest.is_empty() {
            let tile = alphas.next().and_then(|alphas| unpacked(&alphas, &mut rest, format));
            let (place, print) = tile.ok_or_else(|| damaged("a tile is cut short"))?;
            footprint.prints.insert(place, print);
        }
        Ok(footprint)
    }
}

fn alphas_of(print: &Print) -> Vec<u8> {
    let pixels = print.after.iter().zip(&print.is_inked);
    pixels.map(|(levels, &is_inked)| levels[ALPHA] + INKED * u8::from(is_inked)).collect()
}

fn packed(place: Place, print: &Print, channels: usize) -> Vec<u8> {
    let mut bytes = place.map(i32::to_le_bytes).concat();
    for color in 0..channels - 1 {
        // A clear pixel repeats the one before, so that ink of one colour costs nothing here.
        let mut last = 0;
        bytes.extend(print.after.iter().map(|levels| {
            if levels[ALPHA] > 0 {
                last = levels[color].wrapping_sub(earlier(*levels, color)) % INKED;
            }
            last
        }));
    }
    bytes.extend(&print.before);
    bytes
}

fn four_bytes(rest: &mut &[u8]) -> Option<[u8; 4]> {
    rest.split_off(..4)?.try_into().ok()
}

fn unpacked(alphas: &[u8], rest: &mut &[u8], format: Format) -> Option<(Place, Print)> {
    let mut number = || {
        let number = i32::from_le_bytes(four_bytes(rest)?);
        (number.unsigned_abs() <= FURTHEST).then_some(number)
    };
    let place = [number()?, number()?];
    let mut after: Vec<Levels> = alphas.iter().map(|byte| [0, 0, 0, 0, byte % INKED]).collect();
    for color in 0..format.channels - 1 {
        let pixels = after.iter_mut().zip(rest.split_off(..TILE * TILE)?);
        for (levels, step) in pixels.filter(|(levels, _)| levels[ALPHA] > 0) {
            levels[color] = step.wrapping_add(earlier(*levels, color)) % INKED;
        }
    }
    let is_inked: Vec<_> = alphas.iter().map(|&byte| byte >= INKED).collect();
    let count = is_inked.iter().filter(|&&it| it).count();
    let before = rest.split_off(..count * format.size())?.to_vec();
    Some((place, Print { after, is_inked, before }))
}

/// The level of the colour before one.
fn earlier(levels: Levels, color: usize) -> u8 {
    color.checked_sub(1).map_or(0, |before| levels[before])
}
