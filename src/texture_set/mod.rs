//! Textures that are kept under a name, to be spread in any drawing.

mod starter;

use kurbo::Affine;
use serde::{Deserialize, Serialize};

use crate::engine::{Engine, Options};
use crate::error::{Error, Result};
use crate::predict::{MOST_KEPT, Spreader, Target};
use crate::raster::{Picture, picture_of};
use crate::spread::Spread;
use crate::stored;
use crate::stroke::{StoredStroke, Stroke};

/// The latest version of the file's format.
const VERSION: u32 = 1;
const MOST_TEXTURES: usize = 500;
/// In pixels.
const THUMBNAIL: [u32; 2] = [96, 64];
/// A thumbnail is as high as this many spacings, or this many motifs, whichever is more. Long
/// hatches may run out of it, and so it is at most this many spacings high.
const SHOWN_SPACINGS: [f64; 2] = [3.5, 9.0];
const SHOWN_MOTIFS: f64 = 1.7;
/// The thinnest brush in a thumbnail, in its pixels.
const THINNEST: f32 = 2.2;

/// A named collection of textures. Each is the few strokes that the artist drew of it.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct TextureSet {
    name: String,
    textures: Vec<Swatch>,
}

/// One texture of a set.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "a texture")]
pub(crate) struct Swatch<S = Stroke> {
    name: String,
    /// Whether its hatches ran from outline to outline.
    #[serde(default)]
    pub(crate) spans: bool,
    /// In drawing order.
    pub(crate) strokes: Vec<S>,
}

#[derive(Deserialize)]
struct StoredSet {
    name: String,
    textures: Vec<Swatch<StoredStroke>>,
}

impl TextureSet {
    /// An empty set.
    ///
    /// # Errors
    /// When the name is empty, too long, or not one line.
    pub fn new(name: &str) -> Result<Self> {
        stored::check_name(name)?;
        Ok(Self { name: name.trim().into(), textures: Vec::new() })
    }

    /// Seven textures that a program drew, with a brush of 4 px.
    pub fn starter() -> Self {
        Self { name: "Starter (synthetic)".into(), textures: starter::swatches() }
    }

    /// Reads a texture set's file.
    ///
    /// # Errors
    /// When it is not one, is damaged, is past the limits, or is of a later version.
    pub fn from_json(file: &[u8]) -> Result<Self> {
        let StoredSet { name, textures } = stored::read(file, "a texture set", VERSION)?;
        let mut set = Self::new(&name)?;
        for (number, Swatch { name, spans, strokes }) in (1..).zip(textures) {
            StoredStroke::read_all(strokes)
                .and_then(|strokes| set.push(&name, spans, strokes))
                .map_err(|error| error.within(format_args!("texture {number}")))?;
        }
        Ok(set)
    }

    /// The set as a file.
    pub fn to_json(&self) -> String {
        stored::write(self, VERSION)
    }

    /// As it was given.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Those of its textures, in order.
    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.textures.iter().map(|swatch| swatch.name.as_str())
    }

    /// Adds the texture of a spread as the last.
    ///
    /// # Errors
    /// When the name is empty, too long or not one line, or the set is full.
    pub fn keep(&mut self, name: &str, spread: &Spread) -> Result<()> {
        self.push(name, spread.spreader.spans(), spread.source().cloned().collect())
    }

    /// Takes out a texture, counting from 0.
    ///
    /// # Errors
    /// When there is no such one.
    pub fn remove(&mut self, index: usize) -> Result<()> {
        self.swatch(index)?;
        self.textures.remove(index);
        Ok(())
    }

    /// A patch of one texture in black on white, 96 by 64 pixels.
    ///
    /// # Errors
    /// When there is no such one, or its strokes are too small or too large to be spread.
    pub fn thumbnail(&self, index: usize) -> Result<Picture> {
        let mut spreader = Spreader::apart(&self.swatch(index)?.strokes, false);
        let ([spacing, size], [fewest, most]) = (spreader.spacing_and_size(), SHOWN_SPACINGS);
        let shown = (SHOWN_MOTIFS * size).clamp(fewest * spacing, most * spacing);
        let zoom = f64::from(THUMBNAIL[1]) / shown;
        // Wider all round, so that the texture runs off the picture.
        let [width, height] = THUMBNAIL.map(|side| f64::from(side) / zoom + 2.0 * size);
        let (right, bottom) = (width as f32, height as f32);
        let all = Target::lasso(&[[0.0, 0.0], [right, 0.0], [right, bottom], [0.0, bottom]])?;
        let strokes = spreader.add(&all, &Engine::new().scene(&Options::new(width, height))?)?;
        let map = Affine::translate((-size, -size)).then_scale(zoom);
        let shrunk = |stroke: &Stroke| Stroke {
            size: (stroke.size * zoom as f32).max(THINNEST),
            ..stroke.transformed(map)
        };
        picture_of(&strokes.iter().map(shrunk).collect::<Vec<_>>(), THUMBNAIL)
    }

    pub(crate) fn swatch(&self, index: usize) -> Result<&Swatch> {
        let count = self.textures.len();
        self.textures
            .get(index)
            .ok_or_else(|| Error::Invalid(format!("the set has only {count} textures")))
    }

    fn push(&mut self, name: &str, spans: bool, strokes: Vec<Stroke>) -> Result<()> {
        stored::check_name(name)?;
        if !(1..=MOST_KEPT).contains(&strokes.len()) {
            let count = strokes.len();
            return Err(Error::Invalid(format!("it has {count} strokes, not 1 to {MOST_KEPT}")));
        }
        if self.textures.len() >= MOST_TEXTURES {
            return Err(Error::TooLarge(format!("a set holds at most {MOST_TEXTURES} textures")));
        }
        self.textures.push(Swatch { name: name.trim().into(), spans, strokes });
        Ok(())
    }
}
