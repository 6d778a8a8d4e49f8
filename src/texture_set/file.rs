//! A texture set's file.

use serde::{Deserialize, Serialize};

use super::TextureSet;
use crate::error::{Error, Result};
use crate::stored;
use crate::stroke::{StoredStroke, Stroke};
use crate::texture::{AtEdge, MOST_KEPT, MOST_STORED, Overlap, Swatch};

/// The latest version of the format.
const VERSION: u32 = 2;

#[derive(Serialize, Deserialize)]
struct StoredSet<S> {
    name: String,
    textures: Vec<StoredTexture<S>>,
}

#[derive(Serialize, Deserialize)]
#[serde(expecting = "a texture")]
struct StoredTexture<S> {
    name: String,
    #[serde(default)]
    spans: bool,
    /// Version 1 has neither this nor `motifs`, and both are then found from the strokes.
    edge: Option<AtEdge>,
    /// How many of the strokes each motif has.
    motifs: Option<Vec<usize>>,
    /// Whether those are whole symbols.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    symbols: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    overlap: Option<Overlap>,
    strokes: Vec<S>,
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
            let pushed = swatch_of(texture).and_then(|swatch| set.push(&name, swatch));
            pushed.map_err(|error| error.within(format_args!("texture {number}")))?;
        }
        Ok(set)
    }

    /// The set as a file.
    pub fn to_json(&self) -> String {
        let textures = self.textures.iter().map(|(name, swatch)| StoredTexture {
            name: name.clone(),
            spans: swatch.spans,
            symbols: swatch.are_symbols,
            overlap: swatch.overlap,
            edge: Some(swatch.at_edge),
            motifs: Some(swatch.motifs.iter().map(Vec::len).collect()),
            strokes: swatch.strokes().collect::<Vec<&Stroke>>(),
        });
        stored::write(&StoredSet { name: self.name.clone(), textures: textures.collect() }, VERSION)
    }
}

fn swatch_of(stored: StoredTexture<StoredStroke>) -> Result<Swatch> {
    let strokes = StoredStroke::read_all(stored.strokes)?;
    let count = strokes.len();
    let are_symbols = stored.symbols && stored.motifs.is_some();
    let most = if are_symbols { MOST_STORED } else { MOST_KEPT };
    if !(1..=most).contains(&count) {
        let kind = if count == 0 { Error::Invalid } else { Error::TooLarge };
        return Err(kind(format!("it has {count} strokes, not 1 to {most}")));
    }
    let mut swatch =
        Swatch { are_symbols, overlap: stored.overlap, ..Swatch::of(&strokes, stored.spans) };
    swatch.at_edge = stored.edge.unwrap_or(swatch.at_edge);
    if let Some(sizes) = stored.motifs {
        if sizes.iter().any(|size| !(1..=count).contains(size))
            || sizes.iter().sum::<usize>() != count
        {
            return Err(Error::Invalid(format!("its motifs do not add up to its {count} strokes")));
        }
        let mut rest = strokes.into_iter();
        swatch.motifs = sizes.into_iter().map(|size| rest.by_ref().take(size).collect()).collect();
    }
    Ok(swatch)
}
