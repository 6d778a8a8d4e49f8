//! The drawing format: JSON, in pixels, y down, strokes in drawing order.

use serde::{Deserialize, Serialize, Serializer};

use super::{Origin, Sample, Stroke, validate_all, validate_canvas};
use crate::error::{Error, Result};
use crate::stored;

/// The latest version of the format. A file that names none is version 1.
const VERSION: u32 = 1;

/// A canvas and the strokes on it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Drawing {
    /// In pixels.
    pub width: f64,
    /// In pixels.
    pub height: f64,
    /// In drawing order.
    pub strokes: Vec<Stroke>,
}

#[derive(Deserialize)]
struct StoredDrawing {
    width: f64,
    height: f64,
    strokes: Vec<StoredStroke>,
}

#[derive(Clone, Deserialize)]
#[serde(expecting = "a stroke: an object with points")]
pub(crate) struct StoredStroke {
    points: Vec<Vec<Option<f64>>>,
    size: Option<f32>,
    color: Option<String>,
    /// Another program may have a key of this name, with any value.
    origin: Option<serde_json::Value>,
}

impl Drawing {
    /// An empty canvas.
    pub fn new(width: f64, height: f64) -> Self {
        Self { width, height, strokes: Vec::new() }
    }

    /// Reads a drawing in UTF-8 or UTF-16, with or without a byte-order mark.
    ///
    /// # Errors
    /// When the text is not a drawing, is of a later version, or holds a value out of range.
    pub fn from_json(bytes: &[u8]) -> Result<Self> {
        let StoredDrawing { width, height, strokes } = stored::read(bytes, "a drawing", VERSION)?;
        validate_canvas(width, height)?;
        Ok(Self { width, height, strokes: StoredStroke::read_all(strokes)? })
    }

    /// The drawing as a file.
    ///
    /// # Errors
    /// When a value is out of range, so that the file could not be read back.
    pub fn to_json(&self) -> Result<String> {
        validate_canvas(self.width, self.height)?;
        validate_all(&self.strokes)?;
        serde_json::to_string(self).map_err(|error| Error::Invalid(error.to_string()))
    }
}

impl StoredStroke {
    /// The strokes, which are then sound.
    pub(crate) fn read_all(stored: Vec<Self>) -> Result<Vec<Stroke>> {
        let read = |(number, stored): (usize, Self)| {
            stored.read().map_err(|error| error.within(format_args!("stroke {number}")))
        };
        let strokes = (1..).zip(stored).map(read).collect::<Result<Vec<_>>>()?;
        validate_all(&strokes)?;
        Ok(strokes)
    }

    fn read(self) -> Result<Stroke> {
        let mut stroke = Stroke::new(Vec::with_capacity(self.points.len()));
        let field = |point: &[Option<f64>], i: usize| point.get(i).copied().flatten();
        stroke.began = self.points.iter().find_map(|point| field(point, 3)).unwrap_or(0.0);
        for (number, point) in (1..).zip(&self.points) {
            let (Some(x), Some(y)) = (field(point, 0), field(point, 1)) else {
                return Err(Error::Invalid(format!("point {number}: it needs both x and y")));
            };
            stroke.samples.push(Sample {
                x: x as f32,
                y: y as f32,
                pressure: field(point, 2).unwrap_or(1.0) as f32,
                time: field(point, 3).map_or(0.0, |time| time - stroke.began) as f32,
            });
        }
        stroke.size = self.size.unwrap_or(stroke.size);
        stroke.color = self.color.map_or(Ok(stroke.color), |color| color.parse())?;
        let origin = self.origin.and_then(|origin| serde_json::from_value(origin).ok());
        Ok(Stroke { origin: origin.unwrap_or_default(), ..stroke })
    }
}

impl Serialize for Stroke {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Written {
            points: Vec<(f32, f32, f32, f64)>,
            size: f32,
            color: String,
            #[serde(skip_serializing_if = "Option::is_none")]
            origin: Option<Origin>,
        }
        let point = |s: &Sample| (s.x, s.y, s.pressure, self.began + f64::from(s.time));
        let points = self.samples.iter().map(point).collect();
        let origin = Some(self.origin).filter(|&origin| origin != Origin::Unknown);
        Written { points, size: self.size, color: self.color.to_string(), origin }
            .serialize(serializer)
    }
}

impl Serialize for Drawing {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Written<'a> {
            version: u32,
            width: f64,
            height: f64,
            strokes: &'a [Stroke],
        }
        let Self { width, height, ref strokes } = *self;
        Written { version: VERSION, width, height, strokes }.serialize(serializer)
    }
}
