//! The named arrays in a model's file.

use safetensors::{Dtype, SafeTensorError, SafeTensors};

use crate::error::{Error, Result};

const WANTED: &str = "model.safetensors of facebook/dinov2-small";

pub(super) struct Weights<'a>(SafeTensors<'a>);

impl<'a> Weights<'a> {
    pub(super) fn new(file: &'a [u8]) -> Result<Self> {
        // A file of this kind begins with the length of its index, which is JSON.
        let has_index = file.get(8) == Some(&b'{');
        SafeTensors::deserialize(file).map(Self).map_err(|error| {
            Error::Invalid(match error {
                SafeTensorError::MetadataIncompleteBuffer
                | SafeTensorError::InvalidHeaderLength
                    if has_index =>
                {
                    "the model is cut off; download it again".into()
                }
                _ => format!("this is no model; Reprise needs {WANTED}"),
            })
        })
    }

    /// An array that must have `count` numbers.
    pub(super) fn get(&self, name: &str, count: usize) -> Result<Vec<f32>> {
        let array = self.0.tensor(name).ok().filter(|array| {
            array.dtype() == Dtype::F32 && array.data().len() == count * size_of::<f32>()
        });
        let array = array
            .ok_or_else(|| Error::Invalid(format!("this is another model, and not {WANTED}")))?;
        Ok(array.data().as_chunks().0.iter().copied().map(f32::from_le_bytes).collect())
    }
}
