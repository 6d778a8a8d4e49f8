//! A learned model that says what each part of a photo is like: the small `DINOv2`, of Oquab and
//! others (2023).
//!
//! In: a picture, in square tiles. Out: a unit vector for each tile. Tiles on the same kind of
//! thing get vectors that point the same way, whatever their colour.

mod layers;
mod weights;

use std::fmt;

use nalgebra::Vector3;

use crate::error::{Error, Result};
use crate::raster::Grid;
use crate::task::Task;
pub(super) use layers::dot_products;
use layers::{Block, Linear, Norm};
use weights::Weights;

/// The side of a tile, in pixels.
pub(super) const TILE: usize = 14;
/// The length of a tile's vector.
pub(super) const WIDTH: usize = 384;
const BLOCKS: usize = 12;
/// The tiles along each side of the pictures that the model learned from.
const LEARNED_SIDE: usize = 37;
/// Of the red, green and blue in those pictures.
const MEAN: [f32; 3] = [0.485, 0.456, 0.406];
const DEVIATION: [f32; 3] = [0.229, 0.224, 0.225];

/// A learned model, with which a [`Reference`](crate::Reference) tells the things in a photo apart.
pub struct PhotoModel {
    embedding: Linear,
    /// The vector that stands for the whole picture.
    summary: Vec<f32>,
    /// What is added to that, and then to each tile of a square picture, to say where it is.
    places: Vec<f32>,
    blocks: Vec<Block>,
    norm: Norm,
}

impl PhotoModel {
    /// Reads the file `model.safetensors` of `facebook/dinov2-small`.
    ///
    /// # Errors
    /// When the file is cut off, is of another kind, or holds another model.
    pub fn decode(file: &[u8]) -> Result<Self> {
        let weights = Weights::new(file)?;
        let block = |number| Block::read(&weights, &format!("encoder.layer.{number}"));
        let projection = "embeddings.patch_embeddings.projection";
        Ok(Self {
            embedding: Linear::read(&weights, projection, 3 * TILE * TILE, WIDTH)?,
            summary: weights.get("embeddings.cls_token", WIDTH)?,
            places: weights
                .get("embeddings.position_embeddings", (1 + LEARNED_SIDE.pow(2)) * WIDTH)?,
            blocks: (0..BLOCKS).map(block).collect::<Result<_>>()?,
            norm: Norm::read(&weights, "layernorm")?,
        })
    }

    /// The vectors of the tiles, row after row. The `picture` is in sRGB, from 0 to 1.
    pub(super) fn describe(&self, picture: &Grid<Vector3<f32>>, task: &Task) -> Result<Vec<f32>> {
        let (columns, rows) = (picture.width / TILE, picture.height / TILE);
        let mut vectors = self.summary.clone();
        vectors.extend(self.embedding.apply(&tiles(picture)));
        let places = self.places_of(columns, rows);
        vectors.iter_mut().zip(places).for_each(|(value, place)| *value += place);
        for (done, block) in self.blocks.iter().enumerate() {
            task.reach(done as f64 / BLOCKS as f64)?;
            block.apply(&mut vectors);
        }
        let mut vectors = self.norm.apply(&vectors[WIDTH..]);
        for vector in vectors.chunks_mut(WIDTH) {
            let length = vector.iter().map(|value| value * value).sum::<f32>().sqrt();
            if !length.is_normal() {
                return Err(Error::Invalid("the model's numbers are damaged".into()));
            }
            for value in vector {
                *value /= length;
            }
        }
        Ok(vectors)
    }

    /// The learned places, stretched to a picture of another shape.
    fn places_of(&self, columns: usize, rows: usize) -> Vec<f32> {
        let (first, learned) = self.places.split_at(WIDTH);
        let mut places = first.to_vec();
        places.resize((1 + columns * rows) * WIDTH, 0.0);
        for (tile, place) in places[WIDTH..].chunks_mut(WIDTH).enumerate() {
            for (y, down) in cubic_taps(tile / columns, rows) {
                for (x, across) in cubic_taps(tile % columns, columns) {
                    let source = &learned[(y * LEARNED_SIDE + x) * WIDTH..];
                    place.iter_mut().zip(source).for_each(|(sum, own)| *sum += down * across * own);
                }
            }
        }
        places
    }
}

impl fmt::Debug for PhotoModel {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("PhotoModel").finish_non_exhaustive()
    }
}

/// Each tile's red, then its green and its blue.
fn tiles(picture: &Grid<Vector3<f32>>) -> Vec<f32> {
    let square = |width: usize, height: usize| {
        (0..height).flat_map(move |y| (0..width).map(move |x| (x, y)))
    };
    let mut values = Vec::with_capacity(3 * picture.cells.len());
    for (column, row) in square(picture.width / TILE, picture.height / TILE) {
        for channel in 0..3 {
            values.extend(square(TILE, TILE).map(|(x, y)| {
                let pixel = picture[(column * TILE + x, row * TILE + y)];
                (pixel[channel] - MEAN[channel]) / DEVIATION[channel]
            }));
        }
    }
    values
}

/// The four learned places around one of `count`, with their weights in Keys's cubic.
fn cubic_taps(index: usize, count: usize) -> [(usize, f32); 4] {
    /// As in the model's training.
    const SHARPNESS: f32 = -0.75;
    let at = (index as f32 + 0.5) * LEARNED_SIDE as f32 / count as f32 - 0.5;
    [-1.0, 0.0, 1.0, 2.0].map(|step| {
        let tap = at.floor() + step;
        let away = (tap - at).abs();
        let weight = if away <= 1.0 {
            ((SHARPNESS + 2.0) * away - (SHARPNESS + 3.0)) * away * away + 1.0
        } else {
            SHARPNESS * (away - 1.0) * (away - 2.0).powi(2)
        };
        ((tap as usize).min(LEARNED_SIDE - 1), weight)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The numbers are those of `Dinov2Model` in Hugging Face's Transformers, for the same picture.
    #[test]
    #[ignore = "needs the model's file in REPRISE_MODEL, as `make test-rust` gives it"]
    fn the_vectors_are_those_of_the_reference_implementation() {
        let file = std::fs::read(std::env::var_os("REPRISE_MODEL").unwrap()).unwrap();
        let picture = Grid::from_fn(126, 84, |x, y| {
            let (x, y) = (x as f32, y as f32);
            let disc = f32::from((x - 60.0).hypot(y - 40.0) < 25.0);
            Vector3::new(x / 126.0, 0.5 + 0.5 * (y / 5.0).sin(), disc)
        });
        let vectors = PhotoModel::decode(&file).unwrap().describe(&picture, &Task::new()).unwrap();
        for (tile, wanted) in [
            (0, [-0.05072, -0.05146, -0.02324, 0.00978]),
            (22, [-0.03128, -0.05851, -0.02678, -0.00602]),
            (53, [-0.04781, -0.04494, -0.03038, -0.07290]),
        ] {
            let found = [0, 100, 200, 383].map(|part| vectors[tile * WIDTH + part]);
            assert!(found.iter().zip(wanted).all(|(a, b)| (a - b).abs() < 5e-5), "{found:?}");
        }
    }
}
