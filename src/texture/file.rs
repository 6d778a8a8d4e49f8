//! A swatch as the files of texture sets and of recipes have it.

use serde::{Deserialize, Serialize};

use super::swatch::{MOST_KEPT, MOST_STORED};
use super::{AtEdge, Overlap, Swatch};
use crate::error::{Error, Result};
use crate::stroke::{StoredStroke, Stroke};

#[derive(Clone, Serialize, Deserialize)]
#[serde(expecting = "a texture")]
pub(crate) struct StoredTexture<S> {
    pub(crate) name: String,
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

impl StoredTexture<Stroke> {
    pub(crate) fn of(name: &str, swatch: &Swatch) -> Self {
        Self {
            name: name.into(),
            spans: swatch.spans,
            symbols: swatch.are_symbols,
            overlap: swatch.overlap,
            edge: Some(swatch.at_edge),
            motifs: Some(swatch.motifs.iter().map(Vec::len).collect()),
            strokes: swatch.strokes().cloned().collect(),
        }
    }
}

impl StoredTexture<StoredStroke> {
    pub(crate) fn read(self) -> Result<Swatch> {
        let strokes = StoredStroke::read_all(self.strokes)?;
        let count = strokes.len();
        let are_symbols = self.symbols && self.motifs.is_some();
        let most = if are_symbols { MOST_STORED } else { MOST_KEPT };
        if !(1..=most).contains(&count) {
            let kind = if count == 0 { Error::Invalid } else { Error::TooLarge };
            return Err(kind(format!("it has {count} strokes, not 1 to {most}")));
        }
        let mut swatch =
            Swatch { are_symbols, overlap: self.overlap, ..Swatch::of(&strokes, self.spans) };
        swatch.at_edge = self.edge.unwrap_or(swatch.at_edge);
        if let Some(sizes) = self.motifs {
            if sizes.iter().any(|size| !(1..=count).contains(size))
                || sizes.iter().sum::<usize>() != count
            {
                return Err(Error::Invalid(format!(
                    "its motifs do not add up to its {count} strokes"
                )));
            }
            let mut rest = strokes.into_iter();
            swatch.motifs =
                sizes.into_iter().map(|size| rest.by_ref().take(size).collect()).collect();
        }
        Ok(swatch)
    }
}
