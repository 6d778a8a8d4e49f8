//! A texture set's file.

use serde::{Deserialize, Serialize};

use super::TextureSet;
use crate::error::Result;
use crate::stored;
use crate::texture::StoredTexture;

/// The latest version of the format.
const VERSION: u32 = 2;

#[derive(Serialize, Deserialize)]
struct StoredSet<S> {
    name: String,
    textures: Vec<StoredTexture<S>>,
}

impl TextureSet {
    /// Reads a texture set's file.
    ///
    /// # Errors
    /// When it is not one, is damaged, is past the limits, or is of a later version.
    pub fn from_json(file: &[u8]) -> Result<Self> {
        let StoredSet { name, textures } = stored::read(file, "a texture set", VERSION)?;
        let mut set = Self::new(&name)?;
        for (number, texture) in (1..).zip(textures) {
            let name = texture.name.clone();
            let pushed = texture.read().and_then(|swatch| set.push(&name, swatch));
            pushed.map_err(|error| error.within(format_args!("texture {number}")))?;
        }
        Ok(set)
    }

    /// The set as a file.
    pub fn to_json(&self) -> String {
        let textures = self.textures.iter().map(|(name, swatch)| StoredTexture::of(name, swatch));
        stored::write(&StoredSet { name: self.name.clone(), textures: textures.collect() }, VERSION)
    }
}
