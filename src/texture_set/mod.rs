//! Textures that are kept under a name, to be spread in any drawing.

mod file;
mod starter;

use kurbo::Affine;

use crate::area::Target;
use crate::engine::{Engine, Options};
use crate::error::{Error, Result, check_range};
use crate::raster::{Picture, picture_of};
use crate::spread::Spread;
use crate::stored;
use crate::stroke::Stroke;
use crate::texture::Swatch;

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
#[derive(Clone, Debug, PartialEq)]
pub struct TextureSet {
    name: String,
    /// Each with its name.
    textures: Vec<(String, Swatch)>,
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

    /// Fourteen textures that a program drew, with a brush of 4 px.
    pub fn starter() -> Self {
        Self { name: "Starter (synthetic)".into(), textures: starter::swatches() }
    }

    /// As it was given.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Those of its textures, in order.
    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.textures.iter().map(|(name, _)| name.as_str())
    }

    /// Adds the texture of a spread as the last.
    ///
    /// # Errors
    /// When the name is empty, too long or not one line, or the set is full.
    pub fn keep(&mut self, name: &str, spread: &Spread) -> Result<()> {
        self.push(name, spread.swatch.clone())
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
        let swatch = Swatch { spans: false, ..self.swatch(index)?.clone() };
        let (texture, [fewest, most]) = (swatch.texture(), SHOWN_SPACINGS);
        let (spacing, size) = (texture.spacing, texture.size);
        // A few symbols say more than many.
        let fewest = if texture.are_symbols || texture.is_unbroken { SHOWN_MOTIFS } else { fewest };
        let shown = (SHOWN_MOTIFS * size).clamp(fewest * spacing, most * spacing);
        let zoom = f64::from(THUMBNAIL[1]) / shown;
        // Wider all round, so that the texture runs off the picture.
        let [width, height] = THUMBNAIL.map(|side| f64::from(side) / zoom + 2.0 * size);
        let (right, bottom) = (width as f32, height as f32);
        let all = Target::lasso(&[[0.0, 0.0], [right, 0.0], [right, bottom], [0.0, bottom]])?;
        let strokes = Spread::with(swatch, texture, &Options::new(width, height))
            .add(&Engine::new(), &all)?;
        let map = Affine::translate((-size, -size)).then_scale(zoom);
        let shrunk = |stroke: &Stroke| Stroke {
            size: (stroke.size * zoom as f32).max(THINNEST),
            ..stroke.transformed(map)
        };
        picture_of(&strokes.iter().map(shrunk).collect::<Vec<_>>(), THUMBNAIL)
    }

    fn swatch(&self, index: usize) -> Result<&Swatch> {
        let count = self.textures.len();
        self.textures
            .get(index)
            .map(|(_, swatch)| swatch)
            .ok_or_else(|| Error::Invalid(format!("the set has only {count} textures")))
    }

    fn push(&mut self, name: &str, swatch: Swatch) -> Result<()> {
        stored::check_name(name)?;
        if self.textures.len() >= MOST_TEXTURES {
            return Err(Error::TooLarge(format!("a set holds at most {MOST_TEXTURES} textures")));
        }
        self.textures.push((name.trim().into(), swatch));
        Ok(())
    }
}

impl Spread {
    /// Takes a texture of a set, counting from 0, at `scale` times the size that it was drawn at.
    ///
    /// # Errors
    /// When there is no such texture, an option is out of range, or the scale is not from 0.05
    /// to 20.
    pub fn of(set: &TextureSet, index: usize, scale: f64, options: &Options) -> Result<Self> {
        Engine::new().scene(options)?;
        check_range("a scale", scale, 0.05..=20.0)?;
        let mut swatch = set.swatch(index)?.clone();
        let map = Affine::scale_about(scale, swatch.motifs[0][0].bounds().center());
        for stroke in swatch.motifs.iter_mut().flatten() {
            *stroke = Stroke { size: stroke.size * scale as f32, ..stroke.transformed(map) };
            stroke.validate()?;
        }
        let mut texture = swatch.texture();
        texture.resizing[0] = scale;
        Ok(Self::with(swatch, texture, options))
    }
}
