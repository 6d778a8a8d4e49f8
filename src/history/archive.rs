//! A history as compact bytes, to keep in a document.
//!
//! After the magic and a version byte comes a zlib stream of variable-length integers. Each step is
//! a count of strokes, and then those. A stroke is its count of samples, size, colour, start, origin
//! and samples. Each sample is the change from the one before, in the units below.
//!
//! An origin is 0 if unknown, 1 for the artist's hand, or 2 and then a recipe and a motif. Version 1
//! has no origins.

use std::io::{Read, Write};

use flate2::Compression;
use flate2::read::ZlibDecoder;
use flate2::write::ZlibEncoder;

use super::History;
use crate::error::{Error, Result};
use crate::stroke::{Color, Origin, Sample, Stroke, validate_all};

const MAGIC: &[u8] = b"RPRH";
const VERSION: u8 = 2;
/// Steps in a pixel, in the whole pressure, and in a millisecond: for x, y, pressure and time.
const UNITS: [f64; 4] = [32.0, 32.0, 1024.0, 1.0];
/// Bytes once unpacked: about fifty million samples.
const LARGEST: u64 = 256 << 20;

impl History {
    /// The strokes on the canvas, step by step. What is undone or erased is left out.
    pub(crate) fn pack(&self) -> Vec<u8> {
        let (mut body, mut last, mut start) = (Vec::new(), [0; 4], 0);
        for &end in &self.steps[..self.done] {
            let marks = &self.marks[std::mem::replace(&mut start, end)..end];
            let strokes: Vec<_> =
                marks.iter().filter(|mark| mark.is_inked()).map(super::Mark::given).collect();
            if !strokes.is_empty() {
                put(&mut body, strokes.len() as i64);
            }
            for &Stroke { ref samples, size, color, began, origin } in strokes {
                let color = u32::from_be_bytes([0, color.red, color.green, color.blue]);
                for value in
                    [samples.len() as i64, size.to_bits().into(), color.into(), began as i64]
                {
                    put(&mut body, value);
                }
                put_origin(&mut body, origin);
                for &Sample { x, y, pressure, time } in samples {
                    for ((value, unit), last) in
                        [x, y, pressure, time].into_iter().zip(UNITS).zip(&mut last)
                    {
                        let whole = (f64::from(value) * unit).round() as i64;
                        put(&mut body, whole.wrapping_sub(std::mem::replace(last, whole)));
                    }
                }
            }
        }
        let mut file = ZlibEncoder::new([MAGIC, &[VERSION]].concat(), Compression::new(3));
        file.write_all(&body).and_then(|()| file.finish()).expect("memory takes every write")
    }

    pub(crate) fn unpack(file: &[u8]) -> Result<Self> {
        let damaged = |cause: &str| Error::Invalid(format!("a damaged stroke history: {cause}"));
        let (version, packed) = match file.strip_prefix(MAGIC) {
            Some([version @ 1..=VERSION, packed @ ..]) => (*version, packed),
            Some(&[found, ..]) if found > VERSION => {
                return Err(Error::NewerFormat { found: found.into(), known: VERSION.into() });
            }
            _ => return Err(damaged("it does not begin as one")),
        };
        let mut body = Vec::new();
        ZlibDecoder::new(packed)
            .take(LARGEST + 1)
            .read_to_end(&mut body)
            .map_err(|error| damaged(&error.to_string()))?;
        if body.len() as u64 > LARGEST {
            return Err(Error::TooLarge(format!(
                "the stroke history is past the limit of {} MiB",
                LARGEST >> 20
            )));
        }
        let (mut history, mut rest, mut last) = (Self::default(), &body[..], [0; 4]);
        while !rest.is_empty() {
            let step = take(&mut rest).and_then(|count| {
                (0..count).map(|_| take_stroke(&mut rest, &mut last, version)).collect()
            });
            let strokes: Vec<_> = step
                .filter(|strokes: &Vec<_>| !strokes.is_empty())
                .ok_or_else(|| damaged("a step is cut short"))?;
            validate_all(&strokes).map_err(|error| error.within("a damaged stroke history"))?;
            history.add(strokes);
        }
        Ok(history)
    }
}

fn take_stroke(rest: &mut &[u8], last: &mut [i64; 4], version: u8) -> Option<Stroke> {
    let [count, size, color, began] = [take(rest)?, take(rest)?, take(rest)?, take(rest)?];
    let origin = if version > 1 { take_origin(rest)? } else { Origin::Unknown };
    let sample = |_| {
        for value in &mut *last {
            *value = value.wrapping_add(take(rest)?);
        }
        let [x, y, pressure, time] = std::array::from_fn(|i| (last[i] as f64 / UNITS[i]) as f32);
        Some(Sample { x, y, pressure, time })
    };
    let [_, red, green, blue] = (color as u32).to_be_bytes();
    Some(Stroke {
        samples: (0..count).map(sample).collect::<Option<_>>()?,
        size: f32::from_bits(size as u32),
        color: Color::new(red, green, blue),
        began: began as f64,
        origin,
    })
}

fn put_origin(bytes: &mut Vec<u8>, origin: Origin) {
    let values: &[u32] = match origin {
        Origin::Unknown => &[0],
        Origin::Hand => &[1],
        Origin::Suggested { recipe, motif } => &[2, recipe, motif],
    };
    for &value in values {
        put(bytes, value.into());
    }
}

fn take_origin(rest: &mut &[u8]) -> Option<Origin> {
    let mut number = || u32::try_from(take(rest)?).ok();
    match number()? {
        0 => Some(Origin::Unknown),
        1 => Some(Origin::Hand),
        2 => Some(Origin::Suggested { recipe: number()?, motif: number()? }),
        _ => None,
    }
}

/// Seven bits a byte, the lowest first, with the sign in the lowest bit (zigzag LEB128).
fn put(bytes: &mut Vec<u8>, value: i64) {
    let mut bits = ((value << 1) ^ (value >> 63)) as u64;
    while bits >= 0x80 {
        bytes.push(bits as u8 | 0x80);
        bits >>= 7;
    }
    bytes.push(bits as u8);
}

fn take(bytes: &mut &[u8]) -> Option<i64> {
    let length = bytes.iter().take(10).position(|&byte| byte < 0x80)? + 1;
    let bits = bytes
        .split_off(..length)?
        .iter()
        .rev()
        .fold(0, |bits, &byte| bits << 7 | u64::from(byte & 0x7f));
    Some((bits >> 1) as i64 ^ -((bits & 1) as i64))
}
