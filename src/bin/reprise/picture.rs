//! Reading pictures, and references.

use std::path::{Path, PathBuf};

use reprise::{Drawing, PhotoModel, Picture, Reference};

use crate::files::{self, Blame, Failure};
use crate::progress::watch;

pub(crate) fn read(path: &Path) -> Result<Picture, Failure> {
    let file = files::read(path)?;
    watch("Reading", |task| Picture::decode_with(&file, task)).blame(path)
}

/// A byte of lightness for each pixel, with `backing` showing where it is transparent.
pub(crate) fn lightness(picture: &Picture, backing: u8) -> Vec<u8> {
    let tone = |pixel: &[u8; 4]| {
        let [red, green, blue, alpha] = pixel.map(u32::from);
        let tone = (54 * red + 183 * green + 19 * blue) / 256;
        ((tone * alpha + u32::from(backing) * (255 - alpha)) / 255) as u8
    };
    picture.pixels().as_chunks().0.iter().map(tone).collect()
}

#[derive(clap::Args)]
pub(crate) struct Photo {
    /// A photo that guides the strokes; it is centred on the canvas, as large as fits
    #[arg(long, value_name = "IMAGE")]
    pub(crate) reference: Option<PathBuf>,
    /// A picture with a flat colour for each segment of the photo
    #[arg(long, value_name = "IMAGE", requires = "reference")]
    labels: Option<PathBuf>,
    /// The file model.safetensors of facebook/dinov2-small, with which regions keep to things
    #[arg(long, value_name = "FILE", requires = "reference")]
    model: Option<PathBuf>,
}

impl Photo {
    /// The reference for a drawing; with no photo, white paper.
    pub(crate) fn analyse(&self, drawing: &Drawing, source: &Path) -> Result<Reference, Failure> {
        let photo = self.reference.as_deref().map(read).transpose()?;
        let labels = self
            .labels
            .as_ref()
            .map(|path| Picture::decode_labels(&files::read(path)?).blame(path));
        let canvas = [drawing.width, drawing.height];
        let labels = labels.transpose()?;
        let analyse = |task: &_| Reference::new(photo.as_ref(), labels.as_ref(), canvas, task);
        let mut reference = watch("Studying the photo", analyse).blame(source)?;
        if let Some(path) = &self.model {
            let model = PhotoModel::decode(&files::read(path)?).blame(path)?;
            watch("Studying the photo", |task| reference.recognize(&model, task)).blame(path)?;
        }
        Ok(reference)
    }

    pub(crate) fn files(&self) -> impl Iterator<Item = &PathBuf> {
        self.reference.iter().chain(&self.labels).chain(&self.model)
    }
}
